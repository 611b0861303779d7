//! A finished drawing: shapes, with text on top, and no transparency. Lengths are in points, from
//! the top left corner.

use super::font::{EM, Glyph};
use super::geometry::{Point, Rect, size2, vec2};
use super::lettering::Line;
use plotters::style::text_anchor::HPos;
use tiny_skia::{Path, Transform};

/// Half the height of a digit, in ems.
const MIDDLE: f64 = 0.365;

pub struct Scene {
    pub title: &'static str,
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
}

pub struct Shape {
    /// Straight and cubic segments only, as PDF has no others.
    pub path: Path,
    pub rgb: (u8, u8, u8),
    /// The width of the line, whose joins are round and whose ends are flat; `None` to fill the
    /// path.
    pub stroke: Option<f32>,
    /// The length of a dash and of a gap.
    pub dash: Option<[f32; 2]>,
}

pub struct Label {
    pub line: Line,
    /// Where the anchor is, on the line through the middle of the digits.
    pub at: Point,
    pub anchor: HPos,
    /// Whether it reads upward.
    pub is_turned: bool,
    pub rgb: (u8, u8, u8),
}

impl Label {
    /// How much of the line comes before its anchor.
    pub fn lead(&self) -> f64 {
        match self.anchor {
            HPos::Left => 0.0,
            HPos::Center => self.line.width / 2.0,
            HPos::Right => self.line.width,
        }
    }

    /// The page's point at this distance along the line, and this height above its baseline.
    pub fn point(&self, along: f64, above: f64) -> Point {
        let forward = along - self.lead();
        let down = MIDDLE * self.line.size - above;
        if self.is_turned {
            self.at + vec2(down, -forward)
        } else {
            self.at + vec2(forward, down)
        }
    }

    /// Takes coordinates that start at [`Self::point`], have y pointing up and are in units of
    /// `scale`, to the page's.
    pub fn transform(&self, along: f64, above: f64, scale: f64) -> Transform {
        let (x, y) = self.point(along, above).to_f32().into();
        let scale = scale as f32;
        if self.is_turned {
            Transform::from_row(0.0, -scale, -scale, 0.0, x, y)
        } else {
            Transform::from_row(scale, 0.0, 0.0, -scale, x, y)
        }
    }

    /// Each glyph, with what takes its outline to the page.
    pub fn glyphs(&self) -> impl Iterator<Item = (&'static Glyph, Transform)> {
        let runs = self.line.runs.iter();
        runs.flat_map(move |run| {
            run.glyphs()
                .map(move |(glyph, x)| (glyph, self.transform(x, run.rise, run.size / EM)))
        })
    }

    pub fn bounds(&self) -> Rect {
        let top_of_start = self.point(0.0, self.line.ascent());
        let foot_of_end = self.point(self.line.width, -self.line.descent());
        Rect::from_points([top_of_start, foot_of_end])
    }
}

impl Scene {
    /// The first label that overlaps another or leaves the page.
    pub fn misplaced_label(&self) -> Option<&Label> {
        let page = Rect::from_size(size2(self.width, self.height));
        let mut taken: Vec<Rect> = Vec::new();
        for label in &self.labels {
            let bounds = label.bounds();
            if !page.contains_box(&bounds) || taken.iter().any(|other| other.intersects(&bounds)) {
                return Some(label);
            }
            taken.push(bounds);
        }
        None
    }
}
