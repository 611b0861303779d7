//! Series for `draw_series`. plotters moves a point that is outside the frame onto it, which bends
//! the line, so these are clipped first.

use super::theme::{Element, Mark, Pen};
use super::{Chart, axes};
use crate::figure::page::backend::in_points;
use crate::figure::page::geometry::{Point, Rect, clip, point2, thinned};

/// Up to this many points, a curve shows each of them: its lines are only a guide.
pub const FEW_POINTS: usize = 25;
/// The frame in shares of each axis, with a hair to spare for rounding.
const FRAME: Rect = Rect::new(point2(-1e-9, -1e-9), point2(1.0 + 1e-9, 1.0 + 1e-9));

type Series = Vec<Element<(f64, f64)>>;
/// The visible stretches of a curve, on the page.
pub type Trace = Vec<Vec<Point>>;

pub fn zipped(x: &[f64], y: &[f64]) -> Vec<(f64, f64)> {
    x.iter().copied().zip(y.iter().copied()).collect()
}

/// The stretches of a line that the frame shows.
fn clipped(chart: &Chart, points: &[(f64, f64)]) -> Vec<Vec<(f64, f64)>> {
    let (x, y) = axes(chart);
    let shares: Vec<_> = points
        .iter()
        .map(|point| point2(x.share(point.0), y.share(point.1.max(y.floor))))
        .collect();
    let values = |piece: Vec<Point>| {
        piece
            .iter()
            .map(|share| (x.value(share.x), y.value(share.y)))
            .collect()
    };
    clip(&shares, &FRAME).into_iter().map(values).collect()
}

pub fn line(chart: &Chart, points: &[(f64, f64)], pen: Pen) -> Series {
    clipped(chart, points)
        .into_iter()
        .flat_map(|piece| pen.through(piece))
        .collect()
}

pub fn marks(chart: &Chart, points: &[(f64, f64)], mark: Mark) -> Series {
    let (x, y) = axes(chart);
    let floored = points.iter().map(|point| (point.0, point.1.max(y.floor)));
    let shown = floored
        .filter(|point| FRAME.contains_inclusive(point2(x.share(point.0), y.share(point.1))));
    shown.map(|point| mark.at(point, x.ruler.em)).collect()
}

/// A line through samples, which are marked if they are few.
pub fn curve(chart: &Chart, points: &[(f64, f64)], pen: Pen) -> Series {
    let marked = if points.len() <= FEW_POINTS {
        points
    } else {
        &[]
    };
    let mut series = marks(chart, marked, Mark::Dot(pen.colour, 0.6 + 0.6 * pen.width));
    series.extend(line(chart, points, pen));
    series
}

/// The ends of a horizontal line across the frame.
pub fn level(chart: &Chart, y: f64) -> [(f64, f64); 2] {
    [(chart.x_range().start, y), (chart.x_range().end, y)]
}

/// Where [`line`] draws, so that labels can find it or keep off it.
pub fn trace(chart: &Chart, points: &[(f64, f64)]) -> Trace {
    let on_page = |piece: Vec<_>| {
        piece
            .iter()
            .map(|point| in_points(chart.backend_coord(point)))
            .collect::<Vec<_>>()
    };
    clipped(chart, points)
        .into_iter()
        .map(|piece| thinned(&on_page(piece)))
        .collect()
}

/// The chart's frame, on the page.
pub fn frame(chart: &Chart) -> Rect {
    let (x, y) = chart.plotting_area().get_pixel_range();
    Rect::new(in_points((x.start, y.start)), in_points((x.end, y.end)))
}
