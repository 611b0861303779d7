//! What x may have been before it was rounded: an even grid.

use super::precision::{FEWEST_DIGITS, Precision};
use crate::check::table::{Cell, Column};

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
