//! The rows on which a column is compared with a formula, how far it may miss, and when its
//! agreement is too good for chance.

use crate::check::table::{Cell, Column};
use std::collections::BTreeSet;

/// The rows that are taken from the start of a column, and again from all over it. That is all of a
/// table that was typed or pasted, and keeps the cost the same for a million rows.
const SAMPLE: usize = 24;
/// What a fit may lose besides the print-out's rounding: 32-bit floats and handbook formulas stay
/// within it.
pub const APPROXIMATION: f64 = 1e-6;
/// No slope of these functions is above that of erf at 0, which is 1.13.
pub const STEEPEST: f64 = 1.2;
/// The coarsest rounding of a value that is any evidence: half a unit of the third decimal place.
pub const COARSEST: f64 = 5.1e-4;

/// The cells of the first rows and of a spread of the others, where every one of these columns has a
/// finite number, be it that of a time.
pub fn sample<const N: usize>(columns: [&Column; N]) -> impl Iterator<Item = [Cell; N]> {
    sample_with(0, columns)
}

/// The same, with this `row` among them.
pub fn sample_with<const N: usize>(
    row: usize,
    columns: [&Column; N],
) -> impl Iterator<Item = [Cell; N]> {
    let first_rows = 0..columns[0].length.min(SAMPLE);
    let rows = BTreeSet::from_iter(first_rows.chain(columns[0].spread(SAMPLE)).chain([row]));
    let cells = move |row: usize| columns.map(|column| column.cell(row));
    let rows = rows.into_iter().map(cells);
    rows.filter(|row| row.iter().all(|cell| cell.value.is_finite()))
}

/// Whether the agreement is too good for chance: four digits in all, or two in a single row.
/// Unrelated numbers share four digits once in 10,000 times.
pub fn is_beyond_chance(digits: f64, column: &Column) -> bool {
    const IN_ALL: f64 = 4.0;
    const IN_EACH_ROW: f64 = 2.0;
    digits >= IN_ALL.min(IN_EACH_ROW * column.length as f64)
}

/// Whether a sample of rows all fit, to enough digits to rule out chance. `digits` gives those of a
/// row that fits.
pub fn agrees_beyond_chance<const N: usize>(
    columns: [&Column; N],
    digits: impl Fn([Cell; N]) -> Option<f64>,
) -> bool {
    let all: Option<f64> = sample(columns).map(digits).sum();
    all.is_some_and(|all| is_beyond_chance(all, columns[0]))
}

/// How far the function may have moved because x was rounded. A short x, such as 0.25, is taken as typed.
pub fn slack_of_x(x: Cell) -> f64 {
    if x.half_unit() < COARSEST {
        STEEPEST * x.half_unit()
    } else {
        0.0
    }
}

/// How far printing may have moved a value. One as short as 1 or 0.5 has only lost its trailing
/// zeros.
pub fn rounding(value: Cell) -> f64 {
    const AT_TWO_PLACES: f64 = 5e-3;
    value.half_unit().min(AT_TWO_PLACES)
}
