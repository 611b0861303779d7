//! A drawn curve that is to get a label, and how neighbours come to share one.

use crate::figure::chart::series::Trace;
use crate::figure::chart::theme::{self, Pen};
use crate::figure::page::backend::{THINNEST, in_units};
use crate::figure::page::geometry::{Point, Rect, around, crosses, is_beside_a_side};
use crate::figure::page::{Page, font};
use crate::study::Study;
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Between the first and the last n of a shared label.
pub const DASH: char = '–';
/// The places along a curve that are tried.
const PLACES: u32 = 96;

/// The side on which curves get their labels.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// Where this side of a frame is.
    pub fn of(self, frame: Rect) -> f64 {
        match self {
            Self::Left => frame.min.x,
            Self::Right => frame.max.x,
        }
    }
}

pub struct Curve {
    pub(super) text: String,
    colour: RGBColor,
    pub(super) trace: Trace,
    /// Whether it may share a label such as "16–20" with its neighbours in the list.
    pub(super) may_share: bool,
}

impl Curve {
    pub fn named(text: String, pen: Pen, trace: Trace) -> Self {
        Self {
            text,
            colour: pen.colour,
            trace,
            may_share: false,
        }
    }

    /// The curve of n terms. The highlighted one keeps a label of its own.
    pub fn series(study: &Study, n: u32, trace: Trace) -> Self {
        let may_share = study.highlighted() != Some(n);
        Self {
            may_share,
            ..Self::named(n.to_string(), theme::series(study, n), trace)
        }
    }

    /// Writes a text in its colour.
    pub(super) fn write(&self, page: &Page, text: &str, at: Point, anchor: HPos) -> Result<()> {
        let style = font(page.small).pos(Pos::new(anchor, VPos::Center));
        page.root
            .draw_text(text, &style.color(&self.colour), in_units(at))?;
        Ok(())
    }

    /// Draws a thin line in its colour, which leads the eye to its label.
    pub(super) fn draw_leader(&self, page: &Page, ends: [Point; 2]) -> Result<()> {
        let pen = Pen::solid(self.colour, THINNEST);
        page.root.draw(&PathElement::new(ends.map(in_units), pen))?;
        Ok(())
    }

    /// Its outermost point on one side.
    pub(super) fn end(&self, side: Side) -> Option<Point> {
        match side {
            Side::Left => self.trace.first()?.first().copied(),
            Side::Right => self.trace.last()?.last().copied(),
        }
    }

    /// Forgets the steep ends that run along a side of the frame, within `near` of it, since nobody
    /// sees them. A curve that has no other part keeps them.
    pub(super) fn keep_clear_of(&mut self, frame: Rect, near: f64) {
        /// The slope from which a line cannot be told from an upright one.
        const STEEP: f64 = 5.0;
        let is_hidden = |ends: &[Point]| {
            let step = (ends[1] - ends[0]).abs();
            step.y > STEEP * step.x && is_beside_a_side(ends, &frame, near)
        };
        let seen_part = |piece: &Vec<Point>| {
            let first = piece.windows(2).position(|ends| !is_hidden(ends))?;
            let last = piece.windows(2).rposition(|ends| !is_hidden(ends))?;
            Some(piece[first..=last + 1].to_vec())
        };
        let seen: Trace = self.trace.iter().filter_map(seen_part).collect();
        if !seen.is_empty() {
            self.trace = seen;
        }
    }

    /// Points at equal distances along it, or its dots if it has no length.
    pub(super) fn places(&self) -> Vec<Point> {
        let segments = || self.trace.iter().flat_map(|piece| piece.windows(2));
        let whole_length: f64 = segments().map(|ends| ends[0].distance_to(ends[1])).sum();
        if whole_length == 0.0 {
            return self.trace.concat();
        }
        let step = whole_length / f64::from(PLACES);

        let mut places = Vec::new();
        // The distance of the next place from the start of the segment.
        let mut next = step / 2.0;
        for ends in segments() {
            let length = ends[0].distance_to(ends[1]);
            while next < length {
                places.push(ends[0].lerp(ends[1], next / length));
                next += step;
            }
            next -= length;
        }
        places
    }

    /// The highest point of each stretch that comes within `near` of the curve's top. A symmetric
    /// curve has two.
    pub(super) fn peaks(&self, near: f64) -> Vec<Point> {
        let tops = self.trace.iter().filter_map(|piece| highest(piece));
        let mut peaks: Vec<_> = tops.collect();
        if let Some(top) = highest(&peaks) {
            peaks.retain(|peak| peak.y - top.y <= near);
        }
        peaks
    }

    pub(super) fn crosses(&self, rect: &Rect) -> bool {
        self.trace.iter().any(|piece| crosses(piece, rect))
    }

    /// Whether the other curve passes near every place of this one.
    fn runs_along(&self, other: &Self, near: f64) -> bool {
        let mut places = self.places().into_iter();
        places.all(|place| other.crosses(&around(place, near, near)))
    }
}

fn highest(points: &[Point]) -> Option<Point> {
    points.iter().copied().min_by(|a, b| a.y.total_cmp(&b.y))
}

/// One label for neighbours such as "16" and "20", or "12–16" and "20".
pub fn joined(first: &str, last: &str) -> String {
    let from = first.split_once(DASH).map_or(first, |(from, _)| from);
    let to = last.rsplit_once(DASH).map_or(last, |(_, to)| to);
    format!("{from}{DASH}{to}")
}

/// Neighbours that stay within `near` of each other all along become one curve.
pub fn merged(curves: Vec<Curve>, near: f64) -> Vec<Curve> {
    let are_one = |a: &Curve, b: &Curve| {
        a.may_share && b.may_share && a.runs_along(b, near) && b.runs_along(a, near)
    };
    let mut kept: Vec<Curve> = Vec::new();
    for curve in curves {
        match kept.last_mut() {
            Some(earlier) if are_one(earlier, &curve) => {
                earlier.text = joined(&earlier.text, &curve.text);
                // The later one was drawn on top.
                earlier.colour = curve.colour;
            }
            _ => kept.push(curve),
        }
    }
    kept
}
