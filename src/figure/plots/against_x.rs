//! What the figures of the relative error against x share: a labelled curve for each drawn n, and the
//! bound.

use crate::figure::chart::prelude::*;

/// Two doubles that differ at all differ by more than this.
const FLOOR: f64 = 1e-16;

/// The x of each point of a curve, and its relative error there.
pub type Points = Vec<(f64, f64)>;

/// Whether the figure keeps a margin for labels on the right of its frame.
#[derive(Clone, Copy, PartialEq)]
pub enum Margin {
    Kept,
    None,
}

/// Draws a figure with a margin, and once more without if no label went there. `draw` tells whether
/// one did.
pub fn with_margin_if_used(page: &Page, draw: impl Fn(Margin) -> Result<bool>) -> Result<()> {
    if !draw(Margin::Kept)? {
        page.clear();
        draw(Margin::None)?;
    }
    Ok(())
}

pub fn x_axis(page: &Page, study: &Study, x: &[f64], y: &Axis, margin: Margin) -> Axis {
    let room = match margin {
        Margin::Kept => {
            labels::margin(page, [labels::widest_for_series(&study.curves.drawn_terms)])
        }
        Margin::None => 0.0,
    };
    Axis::across(page, y.label_room(), room, |ruler| {
        Axis::of_x(x, 0.0, ruler)
    })
}

/// A logarithmic axis from `bottom` to `top`, or on to the bound. It does not stretch to a bound below
/// all that doubles can measure.
pub fn y_axis(page: &Page, study: &Study, title: &str, (mut bottom, mut top): (f64, f64)) -> Axis {
    let bound = study.parameters.bound.value().to_f64();
    if bound >= FLOOR {
        bottom = bottom.min(bound);
        top = top.max(bound);
    }
    Axis::logarithmic(title, (bottom, top), FLOOR, Ruler::full_height(page))
}

/// A curve without the points at its two ends whose lines the frame's sides hide.
pub fn clear_of_frame<'a>(page: &Page, points: &'a [(f64, f64)]) -> &'a [(f64, f64)] {
    /// The frame takes more than this share of the page's width.
    const LEAST_FRAME: f64 = 0.7;
    let (Some(&(first, _)), Some(&(last, _))) = (points.first(), points.last()) else {
        return points;
    };
    let hidden = (last - first) * labels::BESIDE_FRAME * page.em / (LEAST_FRAME * page.room());
    let start = points.partition_point(|&(x, _)| x <= first + hidden) - 1;
    let end = points.partition_point(|&(x, _)| x < last - hidden);
    &points[start.min(end)..=start.max(end)]
}

pub fn errors(points: &[(f64, f64)]) -> impl Iterator<Item = f64> {
    points.iter().map(|&(_, error)| error)
}

pub fn all_errors(curves: &[Points]) -> impl Iterator<Item = f64> {
    curves.iter().flat_map(|curve| errors(curve))
}

/// The lowest of the curves' peaks, without those that the frame's sides hide.
pub fn lowest_peak(page: &Page, curves: &[Points]) -> f64 {
    let peaks = curves
        .iter()
        .map(|curve| peak(errors(clear_of_frame(page, curve))));
    let (lowest, _) = extent(peaks);
    lowest
}

fn shows_bound(study: &Study, y: &Axis) -> bool {
    let bound = study.parameters.bound.value().to_f64();
    bound >= y.floor && y.share(bound) > 0.0
}

pub fn bound_entry(study: &Study, y: &Axis) -> Entry {
    let bound = legend::bound_label(&study.parameters.bound);
    if shows_bound(study, y) {
        (Key::Line(BOUND), format!("bound, {bound}"))
    } else {
        (
            Key::Symbol("↓"),
            format!("bound, {bound}, is below the axis"),
        )
    }
}

/// A line towards an error of 0 would drop straight down, unless the axis has a floor that stands for
/// 0 too. At x = 0 every error is 0, whatever n is.
pub fn is_gap(&(x, error): &(f64, f64), y: &Axis) -> bool {
    let has_place_for_0 = y.floor > 0.0;
    error == 0.0 && (x == 0.0 || !has_place_for_0)
}

/// Draws the bound, the `curves` of the drawn n, the frame and the labels. It tells whether a label
/// went into the margin.
pub fn draw(
    page: &Page,
    study: &Study,
    chart: &mut Chart,
    curves: &[Points],
    margin: Margin,
) -> Result<bool> {
    let y_axis = chart::axes(chart).1.clone();
    let bound_line = if shows_bound(study, &y_axis) {
        series::level(chart, study.parameters.bound.value().to_f64(), BOUND)?
    } else {
        Trace::new()
    };
    let is_gap = |point: &(f64, f64)| is_gap(point, &y_axis);
    let mut labelled = Vec::new();
    for (&n, points) in study.curves.drawn_terms.iter().zip(curves) {
        let drawn = series::broken_curve(chart, points, theme::series(study, n), is_gap)?;
        labelled.push(Curve::series(study, n, drawn.trace(chart)));
    }
    chart::close_frame(chart)?;
    match margin {
        Margin::Kept => labels::place(page, chart, labelled, &bound_line),
        Margin::None => labels::place_inside(page, chart, labelled, &bound_line),
    }
}
