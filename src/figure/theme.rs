//! Sizes in points, colours and pens.

use plotters::style::RGBColor;

/// Seven inches: the text width of a two-column journal page.
pub const WIDTH: f64 = 504.0;
pub const TICK_TEXT: f64 = 8.0;
pub const TEXT: f64 = 9.0;

pub const INK: RGBColor = RGBColor(0x1a, 0x1a, 0x1a);
pub const GREY: RGBColor = RGBColor(0x70, 0x70, 0x70);
pub const SHADE: RGBColor = RGBColor(0xea, 0xea, 0xea);
// From Okabe and Ito's palette for colour-blind readers.
pub const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
pub const VERMILION: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
pub const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
pub const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
pub const PURPLE: RGBColor = RGBColor(0xcc, 0x79, 0xa7);

pub const FRAME: Pen = Pen::solid(INK, 0.6);
pub const GRID: Pen = Pen::solid(RGBColor(0xd8, 0xd8, 0xd8), 0.35);
pub const BOUND: Pen = Pen::solid(GREY, 0.9).dashed(6.0, 3.0);

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: RGBColor,
    pub width: f64,
    /// The length of a dash and of a gap.
    pub dash: Option<(f64, f64)>,
}

impl Pen {
    pub const fn solid(colour: RGBColor, width: f64) -> Self {
        Self { colour, width, dash: None }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dash: Some((dash, gap)), ..self }
    }
}

/// The pen of the i-th of several curves. Neighbours differ in dashes as well as in colour.
pub fn curve(i: usize) -> Pen {
    let pen = Pen::solid([BLUE, VERMILION, INK, GREEN, ORANGE, PURPLE, GREY][i % 7], 1.1);
    match i % 3 {
        0 => pen,
        1 => pen.dashed(4.5, 1.5),
        _ => pen.dashed(1.3, 1.3),
    }
}

/// A symbol at a point.
#[derive(Clone, Copy)]
pub enum Mark {
    /// Filled, with this radius.
    Dot(RGBColor, f64),
    /// Open, with this radius.
    Ring(RGBColor, f64),
    /// A triangle that points down, for a value below the axis.
    Below(RGBColor),
}
