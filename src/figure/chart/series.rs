//! Draws lines and marks. plotters moves a point that is outside the frame onto it, which bends the
//! line, so these are clipped first.

use super::theme::{Mark, Pen};
use super::{Chart, axes};
use crate::figure::page::backend::in_points;
use crate::figure::page::geometry::{Point, Rect, clip, point2, thinned};
use anyhow::Result;

/// Up to this many points, a curve shows each of them: its lines are only a guide.
pub const FEW_POINTS: usize = 25;
/// The frame in shares of each axis, with a hair to spare for rounding.
const FRAME: Rect = Rect::new(point2(-1e-9, -1e-9), point2(1.0 + 1e-9, 1.0 + 1e-9));

/// The visible stretches of a curve, on the page.
pub type Trace = Vec<Vec<Point>>;

pub fn zipped(x: &[f64], y: &[f64]) -> Vec<(f64, f64)> {
    x.iter().copied().zip(y.iter().copied()).collect()
}

/// The stretches of a line that the frame shows, in the values of the axes.
pub struct Clipped(Vec<Vec<(f64, f64)>>);

impl Clipped {
    pub fn new(chart: &Chart, points: &[(f64, f64)]) -> Self {
        let (x_axis, y_axis) = axes(chart);
        let in_shares =
            |&(x, y): &(f64, f64)| point2(x_axis.share(x), y_axis.share(y.max(y_axis.floor)));
        let in_values = |share: &Point| (x_axis.value(share.x), y_axis.value(share.y));

        let shares: Vec<_> = points.iter().map(in_shares).collect();
        let mut pieces = Vec::new();
        for piece in clip(&shares, &FRAME) {
            pieces.push(piece.iter().map(in_values).collect());
        }
        Self(pieces)
    }

    /// Where it is on the page, so that labels can find it or keep off it.
    pub fn trace(&self, chart: &Chart) -> Trace {
        let on_page = |point: &(f64, f64)| in_points(chart.backend_coord(point));
        let mut trace = Trace::new();
        for piece in &self.0 {
            let points: Vec<_> = piece.iter().map(on_page).collect();
            trace.push(thinned(&points));
        }
        trace
    }
}

/// Draws a line through the points, and returns what shows of it.
pub fn line(chart: &mut Chart, points: &[(f64, f64)], pen: Pen) -> Result<Clipped> {
    let clipped = Clipped::new(chart, points);
    for piece in &clipped.0 {
        chart.draw_series(pen.through(piece.clone()))?;
    }
    Ok(clipped)
}

/// Draws a mark at each point that the frame shows.
pub fn marks(chart: &mut Chart, points: &[(f64, f64)], mark: Mark) -> Result<()> {
    let (x_axis, y_axis) = axes(chart);
    let mut shown = Vec::new();
    for &(x, y) in points {
        let y = y.max(y_axis.floor);
        if FRAME.contains_inclusive(point2(x_axis.share(x), y_axis.share(y))) {
            shown.push(mark.at((x, y), x_axis.ruler.em));
        }
    }
    chart.draw_series(shown)?;
    Ok(())
}

/// Draws a [`line`] through samples, which are marked if they are few.
pub fn curve(chart: &mut Chart, points: &[(f64, f64)], pen: Pen) -> Result<Clipped> {
    broken_curve(chart, points, pen, |_| false)
}

/// Draws a [`curve`] that ends before each sample that `is_gap`, and starts again after it.
pub fn broken_curve(
    chart: &mut Chart,
    points: &[(f64, f64)],
    pen: Pen,
    is_gap: impl Fn(&(f64, f64)) -> bool,
) -> Result<Clipped> {
    let mut pieces = Vec::new();
    for stretch in points.split(is_gap) {
        if points.len() <= FEW_POINTS {
            // A little wider than the line, however wide that is.
            let radius = 0.6 + 0.6 * pen.width;
            marks(chart, stretch, Mark::Dot(pen.colour, radius))?;
        } else if stretch.len() == 1 {
            // There may be hundreds, so each is hardly wider than the line.
            marks(chart, stretch, Mark::Dot(pen.colour, 0.6 * pen.width))?;
        }
        let Clipped(shown) = match *stretch {
            // A label finds a lone dot as a line of no length.
            [lone] => Clipped::new(chart, &[lone, lone]),
            _ => line(chart, stretch, pen)?,
        };
        pieces.extend(shown);
    }
    Ok(Clipped(pieces))
}

/// Draws a horizontal line across the frame, and returns where it is.
pub fn level(chart: &mut Chart, y: f64, pen: Pen) -> Result<Trace> {
    let ends = across(chart, y);
    Ok(line(chart, &ends, pen)?.trace(chart))
}

/// The points at this height on both sides of the frame.
pub fn across(chart: &Chart, y: f64) -> [(f64, f64); 2] {
    [(chart.x_range().start, y), (chart.x_range().end, y)]
}

/// The chart's frame, on the page.
pub fn frame(chart: &Chart) -> Rect {
    let (x, y) = chart.plotting_area().get_pixel_range();
    Rect::new(in_points((x.start, y.start)), in_points((x.end, y.end)))
}
