//! The page that plotters draws on: our backend, the scene that it keeps, and a file for each
//! format.
//!
//! All three formats read the same scene, so they show the same picture.

pub mod backend;
pub mod font;
pub mod geometry;
pub mod lettering;
mod pdf;
mod png;
pub mod scene;
mod svg;

pub use pdf::pdf;
pub use png::png;
pub use svg::svg;

use backend::{Backend, in_points, units};
use geometry::Rect;
use plotters::coord::Shift;
use plotters::prelude::*;
use scene::{Label, Scene};
use std::{cell::RefCell, rc::Rc};

/// The font size, in points, beside which lines and marks have the sizes that they are given.
pub const NOMINAL_FONT: f64 = 8.0;

/// In points: the width of a sheet of letter paper. A figure that is any wider is taken to be for a
/// slide, unless it is given a height.
const PAPER_WIDTH: f64 = 8.5 * 72.0;
/// In points: the height of a standard slide.
const SLIDE_HEIGHT: f64 = 7.5 * 72.0;

pub type Area = DrawingArea<Backend, Shift>;

/// A page whose height follows from what is drawn on it. Lengths are in points.
pub struct Page {
    pub width: f64,
    /// The most that the figure may take, if that was asked for.
    pub height: Option<f64>,
    /// What its frames must give up, since an earlier drawing was taller than that.
    pub excess: f64,
    /// The font size of titles, which is also the unit of every margin.
    pub em: f64,
    /// The font size of ticks, legends and the labels of curves.
    pub small: f64,
    /// The blank border.
    pub edge: f64,
    /// The whole page, border included.
    pub root: Area,
    backend: Rc<RefCell<Backend>>,
}

/// Our one typeface, at a size in points.
pub fn font(size: f64) -> TextStyle<'static> {
    (FontFamily::SansSerif, size).into()
}

impl Page {
    pub fn new(width: f64, em: f64) -> Self {
        /// In points. Journals accept no smaller text.
        const SMALLEST: f64 = 6.0;
        /// In ems.
        const EDGE: f64 = 0.25;
        let backend = Backend::new(units(width), em / NOMINAL_FONT);
        let backend = Rc::new(RefCell::new(backend));
        Self {
            width,
            height: None,
            excess: 0.0,
            em,
            small: (em - 1.0).max(SMALLEST),
            edge: EDGE * em,
            root: (&backend).into(),
            backend,
        }
    }

    /// The width inside the border.
    pub fn room(&self) -> f64 {
        self.width - 2.0 * self.edge
    }

    /// The height that a drawing may take, from the top of `free` on, if there is a limit. By default
    /// that is a slide's, for a figure as wide as one.
    pub fn height_left(&self, free: &Area) -> Option<f64> {
        let on_slide = (self.width > PAPER_WIDTH).then_some(SLIDE_HEIGHT);
        let top = in_points(free.get_base_pixel()).y;
        // The page's height is rounded up to a whole point.
        Some(self.height.or(on_slide)? - top - self.edge - 1.0 - self.excess)
    }

    /// The boxes of the text so far.
    pub fn lettered(&self) -> Vec<Rect> {
        self.backend
            .borrow()
            .labels
            .iter()
            .map(Label::bounds)
            .collect()
    }

    /// Takes off all that has been drawn.
    pub fn clear(&self) {
        let mut backend = self.backend.borrow_mut();
        backend.shapes.clear();
        backend.labels.clear();
    }

    /// The page ends below its lowest label.
    pub fn finish(self, title: &'static str) -> Scene {
        let bottom = self
            .lettered()
            .iter()
            .map(|text| text.max.y)
            .fold(0.0, f64::max);
        let Backend { shapes, labels, .. } = self.backend.take();
        Scene {
            title,
            width: self.width,
            height: (bottom + self.edge).ceil(),
            shapes,
            labels,
        }
    }
}
