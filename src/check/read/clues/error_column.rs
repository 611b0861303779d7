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
pub enum Reference {
    /// This function of the column of x.
    Truth(Function),
    /// Another column's own numbers.
    AsPrinted,
}

/// A column that may hold errors.
pub struct Errors<'a> {
    column: &'a Column,
    /// The row of the largest, which matters most, and which a sample may miss.
    largest: usize,
    units: &'static [Unit],
}

/// The difference for which an error of 1 stands, given the reference and the value.
type Unit = fn(f64, f64) -> f64;

/// The units that an error may have: absolute, relative to either number, and those three in per cent.
const UNITS: &[Unit] = &[
    |_, _| 1.0 / 100.0,
    |_, _| 1.0,
    |exact, _| exact,
    |_, value| value,
    |exact, _| exact / 100.0,
    |_, value| value / 100.0,
];

impl<'a> Errors<'a> {
    pub fn new(column: &'a Column, is_headed_so: bool) -> Self {
        let size = |&row: &usize| column.cell(row).value.abs();
        let rows = (0..column.length).filter(|&row| column.cell(row).is_number());
        let largest = rows.max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        // 100 times the absolute error is seldom printed, so that needs a heading.
        let units = if is_headed_so { UNITS } else { &UNITS[1..] };
        Self {
            column,
            largest,
            units,
        }
    }

    /// Whether they are those of the `values` against the `reference` that a `source` column gives, in
    /// some unit and of either sign.
    pub fn support(&self, values: &Column, source: &Column, reference: Reference) -> Support {
        let rows: Vec<_> = sample_with(self.largest, [values, source, self.column]).collect();
        let support_in = |&unit: &Unit| {
            let digits = rows
                .iter()
                .map(|&row| digits_that_fit(row, reference, unit));
            match digits.sum() {
                Some(digits) if is_beyond_chance(digits, self.column) => Support::Confirmed,
                Some(_) if !rows.is_empty() => Support::Possible,
                _ => Support::Contradicted,
            }
        };
        let best = self.units.iter().map(support_in).max();
        best.unwrap_or(Support::Contradicted)
    }
}

/// The digits of a row's error that the others confirm, unless they contradict it.
fn digits_that_fit(
    [value, source, error]: [Cell; 3],
    reference: Reference,
    unit: Unit,
) -> Option<f64> {
    let (exact, slack_of_exact) = match reference {
        Reference::Truth(function) => (function.truth(source.value), slack_of_x(source)),
        Reference::AsPrinted => (source.value, rounding(source)),
    };
    let unit = unit(exact, value.value).abs();
    let stated = error.value.abs() * unit;
    let found = (value.value - exact).abs();
    let by_printing = slack_of_exact + rounding(value) + error.half_unit() * unit;
    // A program that works in 32-bit floats rounds its error to them too.
    let slack = by_printing + SUBTRACTION + APPROXIMATION * stated;
    let is_contradicted = (stated - found).abs() > slack;
    (!is_contradicted).then(|| (stated / slack).log10().max(0.0))
}
