//! Labels inside the frame: in a gap that is cut into the curve, or failing that beside it.
//!
//! Constants are in ems of the labels' font.

use super::curve::Curve;
use super::{BESIDE_FRAME, INDISTINCT};
use crate::figure::chart::series::Trace;
use crate::figure::page::Page;
use crate::figure::page::backend::corners;
use crate::figure::page::geometry::{
    Point, Rect, around, crosses, grown, is_beside_a_side, size2, vec2,
};
use crate::figure::page::lettering::widest;
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

/// What a gap is wider than its text, and its height.
const GAP_PADDING: f64 = 0.2;
const GAP_HEIGHT: f64 = 0.95;
/// How far a gap keeps from the frame, from other text, and if it can from other lines.
const FROM_FRAME: f64 = 0.1;
const FROM_TEXT: f64 = 0.15;
const FROM_LINES: f64 = 0.3;
/// How far it keeps from a peak, so that the slopes on both sides still show.
const FROM_PEAK: f64 = 1.0;
/// What a label beside its curve takes beyond its text's width, and its height.
const SPOT_PADDING: f64 = 0.4;
const SPOT_HEIGHT: f64 = 1.2;
/// A longer leader from a peak would look like a part of the curve.
const LONGEST_LEADER: f64 = 1.5;

pub struct InFrame<'a> {
    pub page: &'a Page,
    pub frame: Rect,
    pub curves: &'a [Curve],
    /// Other lines that a label should not hide.
    pub obstacles: &'a Trace,
}

impl InFrame<'_> {
    /// Labels the i-th curve, even if that hides part of another line, but never over its peak.
    pub fn label_anywhere(&self, i: usize) -> Result<()> {
        if let Some(gap) = self.clear_gap(i) {
            return self.write_in_gap(i, gap);
        }
        let gaps = self.gaps(i);
        let off_peak = gaps.iter().position(|gap| !self.hides_peak(i, gap));
        if off_peak == Some(0) {
            return self.write_in_gap(i, gaps[0]);
        }
        let curve = &self.curves[i];
        let (spot, [peak, end]) = self.spot_beside(curve);
        if let Some(best) = off_peak
            && peak.distance_to(end) > LONGEST_LEADER * self.page.small
        {
            return self.write_in_gap(i, gaps[best]);
        }
        curve.draw_leader(self.page, [peak, end])?;
        curve.write(self.page, &curve.text, spot.center(), HPos::Center)
    }

    /// The best place on the i-th curve at which its label hides neither its peak nor another line.
    pub fn clear_gap(&self, i: usize) -> Option<Rect> {
        let mut gaps = self.gaps(i);
        gaps.retain(|gap| !self.hides_peak(i, gap));
        let clear_by = |room: f64| {
            gaps.iter()
                .copied()
                .find(|gap| !self.hides_another_line(i, &grown(gap, room)))
        };
        clear_by(FROM_LINES * self.page.small).or_else(|| clear_by(0.0))
    }

    pub fn write_in_gap(&self, i: usize, gap: Rect) -> Result<()> {
        let curve = &self.curves[i];
        self.page
            .root
            .draw(&Rectangle::new(corners(gap), WHITE.filled()))?;
        curve.write(self.page, &curve.text, gap.center(), HPos::Center)
    }

    /// On a curve of errors, the peak is the largest error, which is what a reader looks for.
    fn hides_peak(&self, i: usize, gap: &Rect) -> bool {
        let blanked = grown(gap, FROM_PEAK * self.page.small);
        let peaks = self.curves[i].peaks(INDISTINCT * self.page.em);
        peaks.into_iter().any(|peak| blanked.contains(peak))
    }

    fn hides_another_line(&self, i: usize, rect: &Rect) -> bool {
        let mut others = (0..self.curves.len()).filter(|&other| other != i);
        others.any(|other| self.curves[other].crosses(rect))
            || self.obstacles.iter().any(|line| crosses(line, rect))
    }

    /// The places on the i-th curve at which its label is in the frame and touches no text, the
    /// best first.
    fn gaps(&self, i: usize) -> Vec<Rect> {
        let curve = &self.curves[i];
        let size = self.page.small;
        let width = widest([&curve.text], size) + GAP_PADDING * size;
        let inside = grown(&self.frame, -FROM_FRAME * size);
        let texts = self.page.lettered();

        let mut gaps = Vec::new();
        for place in curve.places() {
            let gap = around(place, width, GAP_HEIGHT * size);
            let touches = |text: &Rect| grown(text, FROM_TEXT * size).intersects(&gap);
            if inside.contains_box(&gap) && !texts.iter().any(touches) {
                gaps.push(gap);
            }
        }
        gaps.sort_by(|a, b| self.cost(a).total_cmp(&self.cost(b)));
        gaps
    }

    /// Labels make a row if they all prefer one height. A slight tilt picks the right arm of a
    /// symmetric curve.
    fn cost(&self, gap: &Rect) -> f64 {
        /// As a share of the frame's height, from the top.
        const ROW: f64 = 0.4;
        const TILT: f64 = 0.08;
        let from_row = gap.center().y - self.frame.min.y - ROW * self.frame.height();
        from_row.abs() - TILT * gap.min.x
    }

    /// The free place for a label that is nearest to its curve's highest point, and the ends of a
    /// leader from that point.
    ///
    /// If no place is free it gives one all the same, and the finished scene shows the overlap.
    fn spot_beside(&self, curve: &Curve) -> (Rect, [Point; 2]) {
        let points = curve.trace.iter().flatten().copied();
        let peak = points
            .min_by(|a, b| a.y.total_cmp(&b.y))
            .unwrap_or(self.frame.center());
        let leader_end = |spot: &Rect| peak.clamp(spot.min, spot.max);
        let distance = |spot: &Rect| peak.distance_to(leader_end(spot));

        let step = self.page.small / 2.0;
        let mut spots = self.spots(curve, step);
        spots.sort_by(|a, b| distance(a).total_cmp(&distance(b)));

        let texts = self.page.lettered();
        let is_free = |spot: &&Rect| !texts.iter().any(|text| text.intersects(spot));
        let is_clear = |spot: &&Rect| {
            !self
                .curves
                .iter()
                .any(|any| any.crosses(&grown(spot, step)))
        };
        // A side of the frame hides a leader that runs along it.
        let near = BESIDE_FRAME * self.page.em;
        let shows_leader =
            |spot: &&Rect| !is_beside_a_side(&[peak, leader_end(spot)], &self.frame, near);
        let clear = spots
            .iter()
            .filter(is_free)
            .filter(shows_leader)
            .find(is_clear);
        let chosen = clear.or(spots.iter().find(is_free)).unwrap_or(&spots[0]);
        (*chosen, [peak, leader_end(chosen)])
    }

    /// Boxes for a curve's label all over the frame, `step` apart. There is at least one.
    fn spots(&self, curve: &Curve, step: f64) -> Vec<Rect> {
        let size = self.page.small;
        let width = widest([&curve.text], size) + SPOT_PADDING * size;
        let height = SPOT_HEIGHT * size;
        let last_column = ((self.frame.width() - width) / step) as u32;
        let last_row = ((self.frame.height() - height) / step) as u32;

        let mut spots = Vec::new();
        for column in 0..=last_column {
            for row in 0..=last_row {
                let corner = self.frame.min + vec2(f64::from(column), f64::from(row)) * step;
                spots.push(Rect::from_origin_and_size(corner, size2(width, height)));
            }
        }
        spots
    }
}
