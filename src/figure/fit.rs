//! Draws a figure within a height. How many lines its legend and its titles take is known only once it
//! is drawn, so it is drawn again, with its frames lowered by what was too much.

use super::page::Page;
use super::page::scene::Scene;
use super::scene;
use crate::config::Design;
use crate::config::design::{Length, POINTS_PER_MM};
use crate::study::Study;
use anyhow::Result;

/// A lower frame may need another line for a title, so one more drawing is not always enough.
const MOST_REDRAWINGS: usize = 4;

/// In points.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: Option<f64>,
    pub font_size: f64,
    /// What the frames give up to meet the height.
    pub excess: f64,
}

impl Size {
    pub fn of(design: &Design) -> Self {
        Self {
            width: design.width.points(),
            height: design.height.as_ref().map(Length::points),
            font_size: design.font_size.to_f64(),
            excess: 0.0,
        }
    }

    pub fn page(self) -> Page {
        let mut page = Page::new(self.width, self.font_size);
        page.height = self.height;
        page.excess = self.excess;
        page
    }
}

/// A figure, and the size for which it was drawn.
pub struct Fitted {
    pub scene: Scene,
    pub size: Size,
}

impl Fitted {
    /// As near to the size as the figure's frames allow.
    pub fn new(name: &str, study: &Study, size: Size) -> Result<Self> {
        let drawn = |size: Size| scene(name, study, size.page()).map(|scene| Self { scene, size });
        let mut fitted = drawn(size)?;
        for _ in 0..MOST_REDRAWINGS {
            if fitted.too_much() == 0.0 {
                break;
            }
            let excess = fitted.size.excess + fitted.too_much().ceil();
            fitted = drawn(Size { excess, ..size })?;
        }
        Ok(fitted)
    }

    /// If it cannot be read at this height, it gets the least at which it can, in whole millimetres.
    pub fn or_at_its_least(name: &str, study: &Study, size: Size) -> Result<Self> {
        let fitted = Self::new(name, study, size)?;
        let Some(height) = size.height.filter(|_| !fitted.fits()) else {
            return Ok(fitted);
        };
        let unlimited = Self::new(
            name,
            study,
            Size {
                height: Some(f64::INFINITY),
                ..size
            },
        )?;
        let in_millimetres = |points: f64| (points / POINTS_PER_MM).ceil() as u32;
        // A layout's estimate of its own height is a little generous.
        let enough = in_millimetres(unlimited.scene.height + size.font_size);
        for millimetres in in_millimetres(height)..=enough {
            let height = Some(f64::from(millimetres) * POINTS_PER_MM);
            let taller = Self::new(name, study, Size { height, ..size })?;
            if taller.fits() {
                return Ok(taller);
            }
        }
        Ok(unlimited)
    }

    fn too_much(&self) -> f64 {
        let most = self.size.height.unwrap_or(f64::INFINITY);
        (self.scene.height - most).max(0.0)
    }

    pub fn fits(&self) -> bool {
        self.too_much() == 0.0 && self.scene.misplaced_label().is_none()
    }
}
