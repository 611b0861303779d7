//! Whether one column's numbers are the errors of another's.

use super::agreement::{APPROXIMATION, is_beyond_chance, rounding, sample_with, slack_of_x};
use crate::check::Function;
use crate::check::table::{Cell, Column};

/// What a difference of two doubles near 1 may lose: a few units of their last place, 2.2e-16.
const SUBTRACTION: f64 = 1e-15;

/// How well the numbers show that a column is an error.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Support {
    Contradicted,
    /// Every row could be that error, but the digits are too few to show it, as with 3e-9 beside
    /// values of six decimal places.
    Possible,
    Confirmed,
}

/// What a program may have compared its values with.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    Truth(Function),
    Column(&'a Column),
}

/// A column that may hold errors.
pub struct Errors<'a> {
    column: &'a Column,
    /// The row of the largest, which matters most, and which a sample may miss.
    largest: usize,
}

impl<'a> Errors<'a> {
    pub fn new(column: &'a Column) -> Self {
        let numbers = column
            .cells()
            .enumerate()
            .filter(|(_, cell)| cell.is_number());
        let sizes = numbers.map(|(row, cell)| (row, cell.value.abs()));
        let largest = sizes
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(0, |(row, _)| row);
        Self { column, largest }
    }
}

/// Whether the `errors` are those of the `values`, in one of these `units` and of either sign.
pub fn support_as_error(
    x: &Column,
    errors: &Errors<'_>,
    values: &Column,
    reference: Reference<'_>,
    units: &[Unit],
) -> Support {
    let rows = comparisons(x, errors, values, reference);
    if rows.is_empty() {
        return Support::Contradicted;
    }
    let in_each_unit = units
        .iter()
        .map(|&unit| support_in(unit, &rows, errors.column));
    in_each_unit.fold(Support::Contradicted, Support::max)
}

/// One row's value, what it may have been compared with, and the error that the row states.
pub struct Comparison {
    error: Cell,
    value: f64,
    reference: f64,
    /// How much of the difference printing may have made or hidden.
    slack: f64,
}

/// The difference for which an error of 1 stands.
pub type Unit = fn(&Comparison) -> f64;

/// The units that an error may have: absolute, relative to either number, and those two in per cent.
/// 100 times the absolute error is seldom printed, so that needs a heading which claims an error.
pub fn units(is_headed_as_error: bool) -> &'static [Unit] {
    const UNITS: &[Unit] = &[
        |_| 1.0 / 100.0,
        |_| 1.0,
        |row| row.reference,
        |row| row.value,
        |row| row.reference / 100.0,
        |row| row.value / 100.0,
    ];
    if is_headed_as_error {
        UNITS
    } else {
        &UNITS[1..]
    }
}

fn comparisons(
    x: &Column,
    errors: &Errors<'_>,
    values: &Column,
    reference: Reference<'_>,
) -> Vec<Comparison> {
    let comparison = |error: Cell, value: Cell, reference: f64, its_slack: f64| Comparison {
        error,
        value: value.value,
        reference,
        slack: its_slack + rounding(value) + SUBTRACTION,
    };
    match reference {
        Reference::Truth(function) => sample_with(errors.largest, [errors.column, values, x])
            .map(|[error, value, x]| {
                comparison(error, value, function.truth(x.value), slack_of_x(x))
            })
            .collect(),
        Reference::Column(column) => sample_with(errors.largest, [errors.column, values, column])
            .map(|[error, value, other]| comparison(error, value, other.value, rounding(other)))
            .collect(),
    }
}

fn support_in(unit: Unit, rows: &[Comparison], errors: &Column) -> Support {
    let mut digits = 0.0;
    for row in rows {
        let stated = (row.error.value * unit(row)).abs();
        let found = (row.value - row.reference).abs();
        // A program that works in 32-bit floats rounds its error to them too.
        let slack = row.slack + row.error.half_unit() * unit(row).abs() + APPROXIMATION * stated;
        if (stated - found).abs() > slack {
            return Support::Contradicted;
        }
        digits += (stated / slack).log10().max(0.0);
    }
    if is_beyond_chance(digits, errors) {
        Support::Confirmed
    } else {
        Support::Possible
    }
}
