//! Labels curves directly: in the right margin where their ends can be told apart, and otherwise on
//! the curve or beside it. Every curve gets a label.

use super::Chart;
use super::axis::extent;
use super::series::{self, Trace};
use super::theme::{self, Pen};
use crate::figure::page::backend::{THINNEST, corners, in_units};
use crate::figure::page::geometry::{Point, Rect, crosses, point2, size2, vec2};
use crate::figure::page::lettering::widest;
use crate::figure::page::{Page, font};
use crate::study::Study;
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In ems: from the frame to a label in the margin.
const LEADER: f64 = 1.2;
/// In ems: ends nearer to each other than this look like one.
const SAME_END: f64 = 0.1;
/// The places along a curve that are tried.
const PLACES: u32 = 96;

pub struct Curve {
    text: String,
    colour: RGBColor,
    pub trace: Trace,
    /// Whether it may share a label such as "16–20" with its neighbours in the list.
    may_share: bool,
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
    fn write(&self, page: &Page, text: &str, at: Point, anchor: HPos) -> Result<()> {
        let style = font(page.small).pos(Pos::new(anchor, VPos::Center));
        Ok(page
            .root
            .draw_text(text, &style.color(&self.colour), in_units(at))?)
    }

    /// Its last point, if that is at the right side of the frame.
    fn end(&self, frame: Rect) -> Option<Point> {
        self.trace
            .last()?
            .last()
            .copied()
            .filter(|end| end.x > frame.max.x - 0.005 * frame.width())
    }

    /// Points at equal distances along it.
    fn places(&self) -> Vec<Point> {
        let segments = || self.trace.iter().flat_map(|piece| piece.windows(2));
        let step = segments()
            .map(|pair| pair[0].distance_to(pair[1]))
            .sum::<f64>()
            / f64::from(PLACES);
        let (mut places, mut next) = (Vec::new(), step / 2.0);
        for pair in segments() {
            let length = pair[0].distance_to(pair[1]);
            while next < length {
                places.push(pair[0].lerp(pair[1], next / length));
                next += step;
            }
            next -= length;
        }
        places
    }
}

fn around(centre: Point, width: f64, height: f64) -> Rect {
    Rect::new(centre, centre).inflate(width / 2.0, height / 2.0)
}

/// The margin, in points, that these labels need.
pub fn margin(page: &Page, texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
    LEADER * page.em + widest(texts, page.small)
}

/// The widest label that curves for these ascending values of n can get.
///
/// Which curves share a label is known only once they are drawn, so there is always room for a
/// shared one.
pub fn widest_for_series(terms: &[u32]) -> String {
    match terms {
        [] => String::new(),
        [only] => only.to_string(),
        // All digits are equally wide.
        [.., last] => format!("{last}\u{2013}{last}"),
    }
}

/// One label for neighbours such as "16" and "20", or "12–16" and "20".
fn joined(first: &str, last: &str) -> String {
    let first = first
        .split_once('\u{2013}')
        .map_or(first, |(first, _)| first);
    format!(
        "{first}\u{2013}{}",
        last.rsplit_once('\u{2013}').map_or(last, |(_, last)| last)
    )
}

/// Neighbours that stay within `near` of each other all along become one curve.
fn merged(mut curves: Vec<Curve>, near: f64) -> Vec<Curve> {
    curves.dedup_by(|later, kept| {
        let runs_along = |a: &Curve, b: &Curve| {
            let is_passed = |place: Point| {
                b.trace
                    .iter()
                    .any(|line| crosses(line, &around(place, near, near)))
            };
            a.places().into_iter().all(is_passed)
        };
        let is_same =
            later.may_share && kept.may_share && runs_along(kept, later) && runs_along(later, kept);
        if is_same {
            (kept.text, kept.colour) = (joined(&kept.text, &later.text), later.colour);
        }
        is_same
    });
    curves
}

/// Labels each curve, keeping off the `obstacles`. The frame must have its [`margin`].
pub fn place(page: &Page, chart: &Chart, curves: Vec<Curve>, obstacles: &Trace) -> Result<()> {
    let (frame, same_end) = (series::frame(chart), SAME_END * page.em);
    let curves = &merged(curves, same_end);
    let is_near = |a: Point, b: Point| (a.y - b.y).abs() < same_end;
    // Each entry is the first and the last curve that share a label, with the end of the last.
    let mut shared: Vec<(usize, usize, Point)> = Vec::new();
    for (i, curve) in curves.iter().enumerate() {
        let Some(end) = curve.end(frame) else {
            if !on_curve(page, frame, curves, i, obstacles, true)? {
                beside_curve(page, frame, curves, curve)?;
            }
            continue;
        };
        let is_crowded = curves
            .iter()
            .filter(|other| other.end(frame).is_some_and(|at| is_near(at, end)))
            .count()
            > 1;
        if is_crowded && on_curve(page, frame, curves, i, obstacles, false)? {
            continue;
        }
        match shared.last_mut() {
            Some((_, last, at))
                if *last + 1 == i
                    && is_near(*at, end)
                    && curve.may_share
                    && curves[*last].may_share =>
            {
                (*last, *at) = (i, end);
            }
            _ => shared.push((i, i, end)),
        }
    }

    // Of curves that end together, the later one is the higher, as its n is larger.
    let height = |&(_, last, end): &(usize, usize, Point)| end.y - 0.01 * last as f64;
    shared.sort_by(|a, b| height(a).total_cmp(&height(b)));
    let wanted: Vec<_> = shared.iter().map(|(.., end)| end.y).collect();
    let heights = spread(&wanted, 1.08 * page.small, frame.min.y, frame.max.y);
    for (&(first, last, end), y) in shared.iter().zip(heights) {
        let (from, to) = (&curves[first], &curves[last]);
        let text = if first == last {
            to.text.clone()
        } else {
            joined(&from.text, &to.text)
        };
        let x = frame.max.x + LEADER * page.em;
        let leader = [
            (frame.max.x + 0.15 * page.em, end.y),
            (x - 0.2 * page.em, y),
        ];
        page.root.draw(&PathElement::new(
            leader.map(in_units),
            Pen::solid(to.colour, THINNEST),
        ))?;
        to.write(page, &text, point2(x, y), HPos::Left)?;
    }
    Ok(())
}

/// Writes the i-th curve's label in a gap cut into it, and returns whether there was room.
///
/// The label never touches another. It may hide part of another line only if `must`.
fn on_curve(
    page: &Page,
    frame: Rect,
    curves: &[Curve],
    i: usize,
    obstacles: &Trace,
    must: bool,
) -> Result<bool> {
    let (curve, size) = (&curves[i], page.small);
    let others = curves
        .iter()
        .enumerate()
        .filter(|(other, _)| *other != i)
        .flat_map(|(_, other)| &other.trace);
    let lines: Vec<_> = others.chain(obstacles).collect();
    let taken: Vec<_> = page
        .lettered()
        .iter()
        .map(|text| text.inflate(0.15 * size, 0.15 * size))
        .collect();
    let gap = (widest([&curve.text], size) + 0.2 * size, 0.95 * size);
    let mut boxes: Vec<_> = curve
        .places()
        .into_iter()
        .map(|place| around(place, gap.0, gap.1))
        .collect();
    boxes.retain(|box_| {
        frame.inflate(-0.1 * size, -0.1 * size).contains_box(box_)
            && !taken.iter().any(|label| label.intersects(box_))
    });
    // Labels make a row if they all prefer one height. The slight tilt picks the right arm of a
    // symmetric curve.
    let cost = |box_: &Rect| {
        (box_.center().y - frame.min.y - 0.4 * frame.height()).abs() - 0.08 * box_.min.x
    };
    boxes.sort_by(|a, b| cost(a).total_cmp(&cost(b)));

    let clear_by = |room: f64| {
        boxes.iter().find(|box_| {
            !lines
                .iter()
                .any(|line| crosses(line, &box_.inflate(room, room)))
        })
    };
    let Some(chosen) = clear_by(0.3 * size)
        .or_else(|| clear_by(0.0))
        .or(boxes.first().filter(|_| must))
    else {
        return Ok(false);
    };
    page.root
        .draw(&Rectangle::new(corners(*chosen), WHITE.filled()))?;
    curve.write(page, &curve.text, chosen.center(), HPos::Center)?;
    Ok(true)
}

/// Writes a label in the free place nearest to its curve's highest point, with a leader to that
/// point.
///
/// If no place is free it is written all the same, and the finished scene shows the overlap.
fn beside_curve(page: &Page, frame: Rect, curves: &[Curve], curve: &Curve) -> Result<()> {
    let size = page.small;
    let points = curve.trace.iter().flatten().copied();
    let peak = points
        .min_by(|a, b| a.y.total_cmp(&b.y))
        .unwrap_or(frame.center());
    let width = widest([&curve.text], size) + 0.4 * size;
    let height = 1.2 * size;

    let mut spots = Vec::new();
    let step = size / 2.0;
    for column in 0..=((frame.width() - width) / step) as u32 {
        for row in 0..=((frame.height() - height) / step) as u32 {
            let corner = frame.min + vec2(f64::from(column), f64::from(row)) * step;
            spots.push(Rect::from_origin_and_size(corner, size2(width, height)));
        }
    }
    let leader_end = |spot: &Rect| peak.clamp(spot.min, spot.max);
    spots.sort_by(|a, b| {
        peak.distance_to(leader_end(a))
            .total_cmp(&peak.distance_to(leader_end(b)))
    });

    let taken = page.lettered();
    let mut free = spots
        .iter()
        .filter(|spot| !taken.iter().any(|label| label.intersects(spot)));
    let is_clear = |spot: &&Rect| {
        let mut lines = curves.iter().flat_map(|curve| &curve.trace);
        !lines.any(|line| crosses(line, &spot.inflate(step, step)))
    };
    let chosen = free
        .clone()
        .find(is_clear)
        .or(free.next())
        .unwrap_or(&spots[0]);
    let leader = [peak, leader_end(chosen)].map(in_units);
    page.root.draw(&PathElement::new(
        leader,
        Pen::solid(curve.colour, THINNEST),
    ))?;
    curve.write(page, &curve.text, chosen.center(), HPos::Center)
}

/// Heights near the ascending `wanted` ones that are `gap` apart, from `top` to `bottom`.
fn spread(wanted: &[f64], gap: f64, top: f64, bottom: f64) -> Vec<f64> {
    // With the gaps taken out the heights only have to ascend. So they do halfway between the most
    // so far and the least to come.
    let bare: Vec<_> = wanted
        .iter()
        .enumerate()
        .map(|(i, height)| height - i as f64 * gap)
        .collect();
    let halfway = |i: usize| {
        extent(bare[..=i].iter().copied())
            .1
            .midpoint(extent(bare[i..].iter().copied()).0)
    };
    let lowest = bottom - wanted.len().saturating_sub(1) as f64 * gap;
    (0..bare.len())
        .map(|i| halfway(i).min(lowest).max(top) + i as f64 * gap)
        .collect()
}
