//! The room that an axis has on the page, which decides its ticks.

use crate::figure::page::Page;

/// The room that an axis has, in points.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub length: f64,
    /// The length along which its title may run: its own, unless several panels share the title.
    pub title_length: f64,
    /// The font size of its title.
    pub em: f64,
    /// The font size of its labels.
    pub size: f64,
    pub is_horizontal: bool,
}

impl Ruler {
    pub fn across(page: &Page, length: f64) -> Self {
        Self {
            length,
            title_length: length,
            em: page.em,
            size: page.small,
            is_horizontal: true,
        }
    }

    pub fn up(page: &Page, length: f64) -> Self {
        Self {
            is_horizontal: false,
            ..Self::across(page, length)
        }
    }

    /// The height that looks best for a figure's only chart. A narrow figure is nearer to a square than a
    /// wide one.
    pub fn wanted_height(page: &Page) -> f64 {
        const SHARE_OF_WIDTH: f64 = 0.44;
        const FEWEST_EMS: f64 = 19.0;
        (SHARE_OF_WIDTH * page.width).max(FEWEST_EMS * page.em)
    }

    /// For the y axis of such a chart, within the figure's height.
    pub fn full_height(page: &Page) -> Self {
        /// In ems. On a shorter logarithmic axis, there may be room for one tick only.
        const LOWEST: f64 = 9.0;
        let left = Self::wanted_height(page) - page.excess;
        Self::up(page, left.max(LOWEST * page.em))
    }
}
