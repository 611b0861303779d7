//! Labels curves directly: in a margin where their ends can be told apart, and otherwise on
//! the curve or beside it. Every curve that shows gets a label.

mod curve;
mod in_frame;
mod in_margin;

pub use curve::Curve;
pub use in_margin::margin;

use super::Chart;
use super::series::{self, Trace};
use crate::figure::page::Page;
use crate::figure::page::geometry::Rect;
use anyhow::Result;
use curve::{DASH, Side};
use in_frame::InFrame;
use in_margin::InMargin;

/// In ems: curves nearer to each other than this look like one.
pub const INDISTINCT: f64 = 0.1;
/// In ems: a steep line this near to a side of the frame looks like a part of that side.
pub const BESIDE_FRAME: f64 = 0.3;

/// The widest label that curves for these ascending values of n can get.
///
/// Which curves share a label is known only once they are drawn, so there is always room for a
/// shared one.
pub fn widest_for_series(terms: &[u32]) -> String {
    match terms {
        [] => String::new(),
        [only] => only.to_string(),
        // All digits are equally wide.
        [.., last] => format!("{last}{DASH}{last}"),
    }
}

/// Labels each curve, keeping off the `obstacles`. The frame must have its [`margin`] on the right.
///
/// Like the other ways to place labels, it tells whether any went into a margin.
pub fn place(page: &Page, chart: &Chart, curves: Vec<Curve>, obstacles: &Trace) -> Result<bool> {
    place_around(
        page,
        series::frame(chart),
        Some(Side::Right),
        curves,
        obstacles,
    )
}

/// Labels each curve in a frame that has no margin.
pub fn place_inside(
    page: &Page,
    chart: &Chart,
    curves: Vec<Curve>,
    obstacles: &Trace,
) -> Result<bool> {
    place_around(page, series::frame(chart), None, curves, obstacles)
}

/// Labels each curve from the left. The y axis has the room outside the frame there, so the curves
/// must leave the first `margin` points inside it free.
pub fn place_on_left(
    page: &Page,
    chart: &Chart,
    curves: Vec<Curve>,
    margin: f64,
    obstacles: &Trace,
) -> Result<bool> {
    let mut frame = series::frame(chart);
    frame.min.x += margin;
    place_around(page, frame, Some(Side::Left), curves, obstacles)
}

/// The room that [`place_on_left`] needs for these labels, in points.
pub fn left_margin(page: &Page, texts: impl IntoIterator<Item = impl AsRef<str>>) -> f64 {
    /// In ems: from the frame to the widest label.
    const BEFORE_LABELS: f64 = 0.4;
    margin(page, texts) + BEFORE_LABELS * page.em
}

/// `frame` is the part of the chart that the curves span, and `side` is where it has a margin.
fn place_around(
    page: &Page,
    frame: Rect,
    side: Option<Side>,
    mut curves: Vec<Curve>,
    obstacles: &Trace,
) -> Result<bool> {
    curves.retain(|curve| !curve.trace.is_empty());
    for curve in &mut curves {
        curve.keep_clear_of(frame, BESIDE_FRAME * page.em);
    }
    let curves = &curve::merged(curves, INDISTINCT * page.em);
    let in_frame = InFrame {
        page,
        frame,
        curves,
        obstacles,
    };
    let Some(side) = side else {
        for i in 0..curves.len() {
            in_frame.label_anywhere(i)?;
        }
        return Ok(false);
    };
    let mut in_margin = InMargin::new(page, frame, side, curves);

    for (i, curve) in curves.iter().enumerate() {
        let Some(end) = in_margin.end_of(curve) else {
            in_frame.label_anywhere(i)?;
            continue;
        };
        // A label at a crowded end would not say which curve it means.
        if in_margin.is_crowded(end)
            && let Some(gap) = in_frame.clear_gap(i)
        {
            in_frame.write_in_gap(i, gap)?;
        } else {
            in_margin.add(i, end);
        }
    }
    let is_used = !in_margin.is_empty();
    in_margin.draw()?;
    Ok(is_used)
}
