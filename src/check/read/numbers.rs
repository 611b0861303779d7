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
    let rows = sampled_rows(columns[0])
        .into_iter()
        .map(move |i| columns.map(|column| column.cell(i)));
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
        is_no_chance([x, values], |[x, y]| {
            let slack = y.half_unit() + slope * x.half_unit() + APPROXIMATION;
            let mut known = [function.truth(x.value)]
                .into_iter()
                .chain(function.sums(x.value).take(TERMS_TRIED));
            // Far from 0, any x gives nearly 0 or ±1.
            let digits = ((y.value - y.value.round()).abs() / slack).log10() - BY_CHANCE;
            let is_telling = digits > 0.0 && y.half_unit() < COARSEST && y.value != 0.5;
            known
                .any(|value| (y.value - value).abs() <= slack)
                .then_some(if is_telling { digits } else { 0.0 })
        })
    };
    [Function::Erf, Function::Cdf]
        .into_iter()
        .any(|function| fits(function, 0.0) || fits(function, STEEPEST))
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
            ((y.value - density).abs() <= slack).then_some((density / slack).log10().max(0.0))
        })
    };
    [Function::Erf, Function::Cdf]
        .into_iter()
        .any(|function| fits(function, 1.0) || fits(function, function.slope(0.0)))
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

/// Whether the `errors` are those of the `values`: absolute, relative or in per cent, and of either
/// sign.
pub fn support_as_error(
    x: &Column,
    errors: &Column,
    values: &Column,
    yardstick: Yardstick<'_>,
) -> Support {
    struct Row {
        error: Cell,
        value: f64,
        yardstick: f64,
        /// How much of their difference printing may have made or hidden.
        slack: f64,
    }
    let other = match yardstick {
        Yardstick::Truth(_) => x,
        Yardstick::Column(column) => column,
    };
    let row = |[error, value, other]: [Cell; 3]| {
        let (yardstick, slack) = match yardstick {
            Yardstick::Truth(function) => (function.truth(other.value), slack_of_x(other)),
            Yardstick::Column(_) => (other.value, rounding(other)),
        };
        Row {
            error,
            value: value.value,
            yardstick,
            slack: slack + rounding(value) + SUBTRACTION,
        }
    };
    let rows: Vec<_> = sample([errors, values, other]).map(row).collect();

    // `unit` gives the difference for which the error's 1 stands.
    let support_in = |unit: fn(&Row) -> f64| {
        let mut digits = 0.0;
        for row in &rows {
            let stated = (row.error.value * unit(row)).abs();
            // A program that works in 32-bit floats rounds its error to them too.
            let slack =
                row.slack + row.error.half_unit() * unit(row).abs() + APPROXIMATION * stated;
            if (stated - (row.value - row.yardstick).abs()).abs() > slack {
                return Support::Contradicted;
            }
            digits += (stated / slack).log10().max(0.0);
        }
        if are_telling(digits, errors) {
            Support::Confirmed
        } else {
            Support::Possible
        }
    };
    let units: [fn(&Row) -> f64; 5] = [
        |_| 1.0,
        |row| row.yardstick,
        |row| row.value,
        |row| row.yardstick / 100.0,
        |row| row.value / 100.0,
    ];
    let best = units.into_iter().map(support_in).max();
    best.filter(|_| !rows.is_empty())
        .unwrap_or(Support::Contradicted)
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
