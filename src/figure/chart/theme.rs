//! Colours, pens and marks. Lengths are in points beside text of 8 points, and grow with the font.

use crate::figure::page::backend::{Backend, Drawn, in_units, units};
use crate::study::Study;
use plotters::element::{Drawable, PointCollection};
use plotters::prelude::*;
use plotters_backend::BackendCoord;

/// Anything that plotters can draw at coordinates of the type `C`.
pub type Element<C> = DynElement<'static, Backend, C>;

/// In ems: the length of a tick. plotters puts its label twice as far from the frame.
pub const TICK: f64 = 0.275;
/// In ems: the room below a frame for the labels of its ticks.
pub const LABELS_BELOW: f64 = 1.6;

pub const INK: RGBColor = RGBColor(0x00, 0x00, 0x00);
pub const GREY: RGBColor = RGBColor(0x70, 0x70, 0x70);
pub const SHADE: RGBColor = RGBColor(0xe8, 0xe8, 0xe8);
/// Behind whatever meets the bound.
pub const TINT: RGBColor = RGBColor(0xfe, 0xf3, 0xd8);
// From Okabe and Ito's palette for colour-blind readers.
pub const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
pub const VERMILION: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
pub const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);

pub const FRAME: Pen = Pen::solid(INK, 0.5);
pub const GRID: Pen = Pen::solid(RGBColor(0xe2, 0xe2, 0xe2), 0.4);
pub const BOUND: Pen = Pen::solid(INK, 0.6).dashed(3.5, 2.0);
/// For the one curve that a figure is about. It is wider as well, for the sake of greyscale.
pub const HIGHLIGHT: Pen = Pen::solid(VERMILION, 1.3);

/// The width of every other curve of the series.
pub const SERIES_WIDTH: f64 = 0.65;

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: RGBColor,
    pub width: f64,
    /// The length of a dash and of a gap.
    pub dash: Option<[f64; 2]>,
}

impl Pen {
    pub const fn solid(colour: RGBColor, width: f64) -> Self {
        Self {
            colour,
            width,
            dash: None,
        }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self {
            dash: Some([dash, gap]),
            ..self
        }
    }

    /// The line through these points.
    pub fn through<C: Clone + 'static>(self, points: Vec<C>) -> Vec<Element<C>> {
        match self.dash {
            None => LineSeries::new(points, self).collect(),
            Some(dash) => vec![
                Dashed {
                    points,
                    style: self.into(),
                    dash: dash.map(units),
                }
                .into_dyn(),
            ],
        }
    }
}

/// Without its dashes.
impl From<Pen> for ShapeStyle {
    fn from(pen: Pen) -> Self {
        pen.colour.stroke_width(units(pen.width) as u32)
    }
}

/// A dashed line that stays one path. plotters' own makes each dash a separate line, which nobody
/// could edit.
struct Dashed<C> {
    points: Vec<C>,
    style: ShapeStyle,
    dash: [i32; 2],
}

impl<'a, C> PointCollection<'a, C> for &'a Dashed<C> {
    type Point = &'a C;
    type IntoIter = &'a [C];

    fn point_iter(self) -> &'a [C] {
        &self.points
    }
}

impl<C> Drawable<Backend> for Dashed<C> {
    fn draw<I: Iterator<Item = BackendCoord>>(
        &self,
        points: I,
        backend: &mut Backend,
        _: (u32, u32),
    ) -> Drawn {
        backend.draw_dashed(points.collect(), &self.style, self.dash)
    }
}

/// The colour of the i-th of `count` curves in order: from green through blue to purple, and ever
/// darker.
pub fn ramp(i: usize, count: usize) -> RGBColor {
    const GREEN: [f64; 3] = [46.0, 158.0, 96.0];
    const BLUE: [f64; 3] = [33.0, 105.0, 165.0];
    const PURPLE: [f64; 3] = [68.0, 16.0, 104.0];
    // Green is at 0, blue at 1 and purple at 2.
    let place = if count > 1 {
        2.0 * i as f64 / (count - 1) as f64
    } else {
        1.0
    };
    if place <= 1.0 {
        blend(GREEN, BLUE, place)
    } else {
        blend(BLUE, PURPLE, place - 1.0)
    }
}

fn blend(from: [f64; 3], to: [f64; 3], share: f64) -> RGBColor {
    let channel = |k: usize| (from[k] + share * (to[k] - from[k])) as u8;
    RGBColor(channel(0), channel(1), channel(2))
}

/// The pen for n terms, one of the values that the study draws.
pub fn series(study: &Study, n: u32) -> Pen {
    if study.highlighted() == Some(n) {
        return HIGHLIGHT;
    }
    let drawn = &study.curves.drawn_terms;
    let colour = ramp(drawn.partition_point(|&other| other < n), drawn.len());
    Pen::solid(colour, SERIES_WIDTH)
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

impl Mark {
    /// This symbol at a point, beside text of this size.
    pub fn at<C: Clone + 'static>(self, point: C, em: f64) -> Element<C> {
        const RING_WIDTH: f64 = 0.7;
        /// In ems, from the point.
        const TRIANGLE: [(f64, f64); 3] = [(-0.25, -0.25), (0.25, -0.25), (0.0, 0.25)];
        match self {
            Self::Dot(colour, radius) => {
                Circle::new(point, units(radius), colour.filled()).into_dyn()
            }
            Self::Ring(colour, radius) => {
                Circle::new(point, units(radius), Pen::solid(colour, RING_WIDTH)).into_dyn()
            }
            Self::Below(colour) => {
                let corners = TRIANGLE.map(|(x, y)| in_units((x * em, y * em)));
                (EmptyElement::at(point) + Polygon::new(corners, colour)).into_dyn()
            }
        }
    }
}
