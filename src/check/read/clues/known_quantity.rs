//! What a sample of a column's numbers shows it to be.

use crate::check::Function;
use crate::check::table::{Cell, Column};
use std::collections::BTreeSet;

/// The rows, the columns and the terms that are tried for a fit.
const SAMPLE: usize = 24;
pub const COLUMNS_TRIED: usize = 16;
const TERMS_TRIED: usize = 100;
/// The digits that must fit in all, beyond those of each value that one of many partial sums may
/// have by chance.
const TELLING_DIGITS: f64 = 4.0;
const BY_CHANCE: f64 = 1.0;
/// What a fit may lose besides the print-out's rounding: 32-bit floats and handbook formulas stay
/// within it.
const APPROXIMATION: f64 = 1e-6;
/// What a difference of two doubles near 1 may lose.
const SUBTRACTION: f64 = 1e-15;
/// No slope of these functions is above that of erf at 0, which is 1.13.
const STEEPEST: f64 = 1.2;
/// The coarsest rounding of a value that is any evidence: half a unit of the third decimal place.
const COARSEST: f64 = 5.1e-4;

/// The numbers of the first rows, and of a spread of the others.
fn sampled_rows(column: &Column) -> BTreeSet<usize> {
    column
        .spread(SAMPLE)
        .chain(0..column.length.min(SAMPLE))
        .collect()
}

/// The cells of those sampled rows in which every one of these columns has a finite number.
pub fn sample<const N: usize>(columns: [&Column; N]) -> impl Iterator<Item = [Cell; N]> {
    let cells = move |row: usize| columns.map(|column| column.cell(row));
    let rows = sampled_rows(columns[0]).into_iter().map(cells);
    rows.filter(|row| row.iter().all(Cell::is_number))
}

/// Whether so many digits that fit rule out chance, in a column this long.
fn are_telling(digits: f64, column: &Column) -> bool {
    digits >= TELLING_DIGITS.min(2.0 * column.length as f64)
}

/// Whether a sample of rows all fit, to enough digits to rule out chance. `digits` gives those of a
/// row that fits.
fn is_no_chance<const N: usize>(
    columns: [&Column; N],
    digits: impl Fn([Cell; N]) -> Option<f64>,
) -> bool {
    let all: Option<f64> = sample(columns).map(digits).sum();
    all.is_some_and(|all| are_telling(all, columns[0]))
}

/// Whether the `values` are erf, Φ or a partial sum at x, which is exact or was rounded.
pub fn fits_closely(x: &Column, values: &Column) -> bool {
    let fits = |function: Function, slope: f64| {
        is_no_chance([x, values], |[x, value]| {
            digits_that_fit(function, slope, x, value)
        })
    };
    [Function::Erf, Function::Cdf]
        .into_iter()
        .any(|function| fits(function, 0.0) || fits(function, STEEPEST))
}

/// The telling digits of a value, if it is the function or a partial sum. The rounding of x may
/// have moved it at this `slope`.
fn digits_that_fit(function: Function, slope: f64, x: Cell, value: Cell) -> Option<f64> {
    let slack = value.half_unit() + slope * x.half_unit() + APPROXIMATION;
    let fits = |known: f64| (value.value - known).abs() <= slack;
    let mut sums = function.sums(x.value).take(TERMS_TRIED);
    if !fits(function.truth(x.value)) && !sums.any(fits) {
        return None;
    }
    // Far from 0, any x gives nearly 0 or ±1.
    let from_whole = (value.value - value.value.round()).abs();
    let digits = (from_whole / slack).log10() - BY_CHANCE;
    let is_telling = digits > 0.0 && value.half_unit() < COARSEST && value.value != 0.5;
    Some(if is_telling { digits } else { 0.0 })
}

/// How far the function may have moved because x was rounded. A short x is taken as typed.
fn slack_of_x(x: Cell) -> f64 {
    if x.half_unit() < COARSEST {
        STEEPEST * x.half_unit()
    } else {
        0.0
    }
}

/// Whether the `values` are the slope of erf or of Φ, with its constant factor or without.
pub fn is_density(x: &Column, values: &Column) -> bool {
    let fits = |function: Function, divisor: f64| {
        is_no_chance([x, values], |[x, y]| {
            let slack = y.half_unit() + slack_of_x(x) + APPROXIMATION;
            let density = function.slope(x.value) / divisor;
            let digits = (density / slack).log10().max(0.0);
            let fits = (y.value - density).abs() <= slack;
            fits.then_some(digits)
        })
    };
    [Function::Erf, Function::Cdf]
        .into_iter()
        .any(|function| fits(function, 1.0) || fits(function, function.slope(0.0)))
}

/// Whether the `values` are 1 − erf(x).
pub fn is_erfc(x: &Column, values: &Column) -> bool {
    let fits = |[x, value]: [Cell; 2]| {
        let erfc = 1.0 - Function::Erf.truth(x.value);
        (value.value - erfc).abs() <= rounding(value) + slack_of_x(x) + APPROXIMATION
    };
    let mut rows = sample([x, values]).peekable();
    rows.peek().is_some() && rows.all(fits)
}

/// How far printing may have moved a value. One as short as 1 or 0.5 has only lost its trailing
/// zeros.
fn rounding(value: Cell) -> f64 {
    const AT_TWO_PLACES: f64 = 5e-3;
    value.half_unit().min(AT_TWO_PLACES)
}

/// How well the numbers bear out that a column is an error.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Support {
    Contradicted,
    /// Every row could be that error, but the digits are too few to show it.
    Possible,
    Confirmed,
}

/// What a program may have compared its values with.
#[derive(Clone, Copy)]
pub enum Yardstick<'a> {
    Truth(Function),
    Column(&'a Column),
}

/// Whether the `errors` are those of the `values`, in one of these `units` and of either sign.
pub fn support_as_error(
    x: &Column,
    errors: &Column,
    values: &Column,
    yardstick: Yardstick<'_>,
    units: &[Unit],
) -> Support {
    let rows = comparisons(x, errors, values, yardstick);
    if rows.is_empty() {
        return Support::Contradicted;
    }
    let in_each_unit = units.iter().map(|&unit| support_in(unit, &rows, errors));
    in_each_unit.fold(Support::Contradicted, Support::max)
}

/// One row's value, what it may have been compared with, and the error that the row states.
pub struct Comparison {
    error: Cell,
    value: f64,
    yardstick: f64,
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
        |row| row.yardstick,
        |row| row.value,
        |row| row.yardstick / 100.0,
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
    errors: &Column,
    values: &Column,
    yardstick: Yardstick<'_>,
) -> Vec<Comparison> {
    let comparison = |error: Cell, value: Cell, yardstick: f64, its_slack: f64| Comparison {
        error,
        value: value.value,
        yardstick,
        slack: its_slack + rounding(value) + SUBTRACTION,
    };
    match yardstick {
        Yardstick::Truth(function) => sample([errors, values, x])
            .map(|[error, value, x]| {
                comparison(error, value, function.truth(x.value), slack_of_x(x))
            })
            .collect(),
        Yardstick::Column(column) => sample([errors, values, column])
            .map(|[error, value, other]| comparison(error, value, other.value, rounding(other)))
            .collect(),
    }
}

fn support_in(unit: Unit, rows: &[Comparison], errors: &Column) -> Support {
    let mut digits = 0.0;
    for row in rows {
        let stated = (row.error.value * unit(row)).abs();
        let found = (row.value - row.yardstick).abs();
        // A program that works in 32-bit floats rounds its error to them too.
        let slack = row.slack + row.error.half_unit() * unit(row).abs() + APPROXIMATION * stated;
        if (stated - found).abs() > slack {
            return Support::Contradicted;
        }
        digits += (stated / slack).log10().max(0.0);
    }
    if are_telling(digits, errors) {
        Support::Confirmed
    } else {
        Support::Possible
    }
}

/// Whether some other column fits closely, with the i-th as x.
pub fn is_borne_out(columns: &[Column], i: usize) -> bool {
    (0..columns.len().min(COLUMNS_TRIED))
        .any(|other| other != i && fits_closely(&columns[i], &columns[other]))
}

/// The first column that is eligible as x and is borne out.
pub fn fitting_x(columns: &[Column], is_eligible: impl Fn(usize) -> bool) -> Option<usize> {
    let mut tried = (0..columns.len()).filter(|&i| i < COLUMNS_TRIED || i + 1 == columns.len());
    tried.find(|&i| is_eligible(i) && is_borne_out(columns, i))
}
