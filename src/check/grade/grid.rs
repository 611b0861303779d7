//! What x may have been before it was rounded: an even grid, or a list with one longer number.

use super::point::{Point, Points};
use super::precision::{FEWEST_DIGITS, Precision};
use crate::check::Function;
use crate::check::table::{Cell, Column};
use crate::series::bisect;

/// How unequal two steps may come out, as a share of the unit of x, since the values have errors of
/// their own.
const UNEVEN: f64 = 0.2;
/// The share that a series may leave out, a little above the paper's bound. Where the function is
/// flat, that hides which x a value has.
const LEFT_OUT: f64 = 4e-3;

/// The even grid from the first x to the last, if x is short, and that grid prints as x but is not
/// x.
pub fn even_grid(x: &Column, precision: Precision) -> Option<Column> {
    if precision.digits() >= FEWEST_DIGITS || !x.cells().all(|cell| cell.is_number()) {
        return None;
    }
    let first = x.cell(0).value;
    let last = x.cell(x.length - 1).value;
    let steps = (x.length - 1).max(1) as f64;
    let on_grid = |row: usize| (first * (steps - row as f64) + last * row as f64) / steps;

    let noise = 4.0 * f64::EPSILON * first.abs().max(last.abs());
    let gap = |row: usize| (on_grid(row) - x.cell(row).value).abs() - noise;
    let prints_as_x = (0..x.length).all(|row| gap(row) <= precision.rounding(x.cell(row)));
    let differs_from_x = (0..x.length).any(|row| gap(row) > 0.0);
    if !prints_as_x || !differs_from_x {
        return None;
    }
    let cells = (0..x.length).map(on_grid).map(Cell::exact);
    Some(x.with_cells(cells.collect()))
}

/// Whether the x at which the function has these values may be evenly spaced, each near its printed
/// x. Unlike [`even_grid`], this allows that the ends were rounded too.
pub fn may_be_on_a_grid(points: &Points<'_>) -> bool {
    let x_by_value = |point: Point| {
        let at = |value: f64| nearest_x(points.function(), value, &point);
        let leeway = UNEVEN * point.x_rounding / 2.0;
        let whole_sum = point.value + LEFT_OUT * (point.value - points.function().truth(0.0));
        let least = at(point.value.min(whole_sum) - point.rounding) - leeway;
        least..=at(point.value.max(whole_sum) + point.rounding) + leeway
    };
    let ranges: Vec<_> = points.finite().map(x_by_value).collect();
    ranges.windows(3).all(|three| {
        let [before, middle, after] = [&three[0], &three[1], &three[2]];
        let least_midpoint = before.start().midpoint(*after.start());
        let most_midpoint = before.end().midpoint(*after.end());
        least_midpoint <= *middle.end() && *middle.start() <= most_midpoint
    })
}

/// x with two more digits in the row that misses most, which are those that its value calls for.
pub fn with_one_longer(x: &Column, points: &Points<'_>) -> Option<Column> {
    let worst = points
        .sample()
        .iter()
        .max_by(|a, b| a.error().total_cmp(&b.error()))?;
    let finer_unit = 2.0 * worst.x_rounding / 100.0;
    let called_for = nearest_x(points.function(), worst.value, worst);
    let mut cells: Vec<_> = x.cells().collect();
    cells[worst.row] = Cell::exact((called_for / finer_unit).round() * finer_unit);
    Some(x.with_cells(cells))
}

/// Of the x within a unit of this point's, the one at which the function is nearest to a value. The
/// function rises, so halving finds it.
fn nearest_x(function: Function, value: f64, point: &Point) -> f64 {
    /// These leave a thousandth of the unit of x.
    const HALVINGS: u32 = 11;
    let unit = 2.0 * point.x_rounding;
    let within_a_unit = [point.x - unit, point.x + unit];
    let [low, _] = bisect(within_a_unit, HALVINGS, |x| function.truth(x) >= value);
    low
}
