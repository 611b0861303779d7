//! Labels in a margin beside the curves, each with a leader to the end of its curve.

use super::curve::{Curve, Side, joined};
use super::{BESIDE_FRAME, INDISTINCT};
use crate::figure::chart::axis::{extent, peak};
use crate::figure::page::Page;
use crate::figure::page::geometry::{Point, Rect, point2};
use crate::figure::page::lettering::widest;
use anyhow::Result;
use plotters::style::text_anchor::HPos;

/// In ems: from the frame to a label, and the gaps that its leader leaves on either side.
const TO_LABEL: f64 = 1.2;
const BEFORE_LEADER: f64 = 0.15;
const AFTER_LEADER: f64 = 0.2;
/// From one label to the next, in ems of their font.
const SPACING: f64 = 1.08;
/// In those ems: from the middle of a label to a line of the frame.
const FROM_FRAME: f64 = 0.65;

/// The margin, in points, that these labels need.
pub fn margin(page: &Page, texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
    TO_LABEL * page.em + widest(texts, page.small)
}

/// Neighbours in the list of curves that end together, and share a label.
struct Group {
    first: usize,
    last: usize,
    /// Where the last one ends.
    end: Point,
}

/// Gathers the labels, since each one's place depends on all the others.
pub struct InMargin<'a> {
    page: &'a Page,
    frame: Rect,
    side: Side,
    curves: &'a [Curve],
    groups: Vec<Group>,
}

impl<'a> InMargin<'a> {
    pub fn new(page: &'a Page, frame: Rect, side: Side, curves: &'a [Curve]) -> Self {
        Self {
            page,
            frame,
            side,
            curves,
            groups: Vec::new(),
        }
    }

    fn are_together(&self, a: Point, b: Point) -> bool {
        (a.y - b.y).abs() < INDISTINCT * self.page.em
    }

    /// A curve's outermost point on this side, if that is at the frame.
    pub fn end_of(&self, curve: &Curve) -> Option<Point> {
        /// As a share of the frame's width.
        const NEAR: f64 = 0.005;
        let near = (NEAR * self.frame.width()).max(BESIDE_FRAME * self.page.em);
        let end = curve.end(self.side)?;
        ((end.x - self.side.of(self.frame)).abs() < near).then_some(end)
    }

    fn ends(&self) -> impl Iterator<Item = Point> {
        self.curves.iter().filter_map(|curve| self.end_of(curve))
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Whether more than one curve ends here.
    pub fn is_crowded(&self, end: Point) -> bool {
        let together = self.ends().filter(|&other| self.are_together(other, end));
        together.count() > 1
    }

    /// Orders the labels from the top. Those that end together keep the order that the ends have
    /// as a whole.
    fn sort(&mut self) {
        /// In points for each place in the list of curves.
        const TIE_BREAK: f64 = 0.01;
        let heights: Vec<_> = self.ends().map(|end| end.y).collect();
        let later_is_lower = heights.last() > heights.first();
        let tie_break = if later_is_lower {
            TIE_BREAK
        } else {
            -TIE_BREAK
        };
        let rank = |group: &Group| group.end.y + tie_break * group.last as f64;
        self.groups.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    }

    /// Takes in the i-th curve. Curves must come in the order of their list.
    pub fn add(&mut self, i: usize, end: Point) {
        let can_join = |group: &Group| {
            let may_share = self.curves[group.last].may_share && self.curves[i].may_share;
            group.last + 1 == i && may_share && self.are_together(group.end, end)
        };
        let mut first = i;
        if self.groups.last().is_some_and(can_join)
            && let Some(group) = self.groups.pop()
        {
            first = group.first;
        }
        self.groups.push(Group {
            first,
            last: i,
            end,
        });
    }

    pub fn draw(mut self) -> Result<()> {
        let Self { page, frame, .. } = self;
        self.sort();
        let wanted: Vec<_> = self.groups.iter().map(|group| group.end.y).collect();
        // On the left, the labels stand between the top and the bottom line of the frame.
        let clearance = match self.side {
            Side::Left => FROM_FRAME * page.small,
            Side::Right => 0.0,
        };
        let top = frame.min.y + clearance;
        let bottom = frame.max.y - clearance;
        let heights = spread(&wanted, SPACING * page.small, top, bottom);

        let (outwards, anchor) = match self.side {
            Side::Left => (-page.em, HPos::Right),
            Side::Right => (page.em, HPos::Left),
        };
        let edge = self.side.of(frame);
        let x = edge + TO_LABEL * outwards;
        for (group, y) in self.groups.iter().zip(heights) {
            let last = &self.curves[group.last];
            let text = if group.first == group.last {
                last.text.clone()
            } else {
                joined(&self.curves[group.first].text, &last.text)
            };
            let from = point2(edge + BEFORE_LEADER * outwards, group.end.y);
            let to = point2(x - AFTER_LEADER * outwards, y);
            last.draw_leader(page, [from, to])?;
            last.write(page, &text, point2(x, y), anchor)?;
        }
        Ok(())
    }
}

/// Heights near the ascending `wanted` ones that are `gap` apart, from `top` to `bottom`.
fn spread(wanted: &[f64], gap: f64, top: f64, bottom: f64) -> Vec<f64> {
    // With the gaps taken out, the heights only have to ascend. They do if each is halfway between
    // the most so far and the least to come.
    let gaps_above = |i: usize| i as f64 * gap;
    let bare: Vec<_> = (0..wanted.len())
        .map(|i| wanted[i] - gaps_above(i))
        .collect();
    let lowest = bottom - gaps_above(wanted.len().saturating_sub(1));

    let mut heights = Vec::new();
    for i in 0..bare.len() {
        let most_so_far = peak(bare[..=i].iter().copied());
        let (least_to_come, _) = extent(bare[i..].iter().copied());
        let halfway = most_so_far.midpoint(least_to_come);
        heights.push(halfway.min(lowest).max(top) + gaps_above(i));
    }
    heights
}
