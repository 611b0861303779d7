//! What a sample of a column's numbers shows it to be.

use crate::check::Function;
use crate::check::table::{Cell, Column};
use std::collections::BTreeSet;

/// The rows, the columns and the terms that are tried for a fit.
const SAMPLE: usize = 24;
pub const COLUMNS_TRIED: usize = 16;
const TERMS_TRIED: usize = 100;
/// The digits that must fit in all, beyond those of each value that one of many partial sums may have by chance.
const TELLING_DIGITS: f64 = 4.0;
const BY_CHANCE: f64 = 1.0;
/// What a fit may lose besides the print-out's rounding: 32-bit floats and handbook formulas stay within it.
const APPROXIMATION: f64 = 1e-6;
/// What a difference of two doubles near 1 may lose.
const SUBTRACTION: f64 = 1e-15;
/// No slope of these functions is above that of erf at 0, which is 1.13.
const STEEPEST: f64 = 1.2;
/// The coarsest rounding of a value that is any evidence: half a unit of the third decimal place.
const COARSEST: f64 = 5.1e-4;

/// Whether a sample of rows all fit, to enough digits to rule out chance. `digits` gives those of a row that fits.
fn is_no_chance<const N: usize>(columns: [&Column; N], digits: impl Fn([Cell; N]) -> Option<f64>) -> bool {
    let length = columns[0].length;
    let rows = BTreeSet::from_iter(columns[0].spread(SAMPLE).chain(0..length.min(SAMPLE)));
    let rows = rows.into_iter().map(|i| columns.map(|column| column.cell(i)));
    let all: Option<f64> = rows.filter(|row| row.iter().all(Cell::is_number)).map(digits).sum();
    all.is_some_and(|all| all >= TELLING_DIGITS.min(2.0 * length as f64))
}

/// Whether the `values` are erf, Φ or a partial sum at x, which is exact or was rounded.
pub fn fits_closely(x: &Column, values: &Column) -> bool {
    let fits = |function: Function, slope: f64| {
        is_no_chance([x, values], |[x, y]| {
            let slack = y.half_unit() + slope * x.half_unit() + APPROXIMATION;
            let mut known = [function.truth(x.value)].into_iter().chain(function.sums(x.value).take(TERMS_TRIED));
            // Far from 0, any x gives nearly 0 or ±1.
            let digits = ((y.value - y.value.round()).abs() / slack).log10() - BY_CHANCE;
            let is_telling = digits > 0.0 && y.half_unit() < COARSEST && y.value != 0.5;
            known.any(|value| (y.value - value).abs() <= slack).then_some(if is_telling { digits } else { 0.0 })
        })
    };
    [Function::Erf, Function::Cdf].into_iter().any(|function| fits(function, 0.0) || fits(function, STEEPEST))
}

/// Whether the `errors` are those of the `values`: absolute, relative or in per cent, and of either sign.
pub fn is_error_of(x: &Column, values: &Column, errors: &Column) -> bool {
    let fits = |function: Function, scale: fn(f64) -> f64| {
        is_no_chance([x, values, errors], |[x, y, error]| {
            let truth = function.truth(x.value);
            let (own, slack) = (error.value.abs() * scale(truth), error.half_unit() * scale(truth));
            let slack = slack + y.half_unit() + SUBTRACTION;
            ((own - (y.value - truth).abs()).abs() <= slack).then_some((own / slack).log10().max(0.0))
        })
    };
    let scales: [fn(f64) -> f64; 3] = [|_| 1.0, f64::abs, |truth| truth.abs() / 100.0];
    [Function::Erf, Function::Cdf].into_iter().any(|function| scales.iter().any(|&scale| fits(function, scale)))
}

/// Whether some other column fits closely, with the i-th as x.
pub fn is_borne_out(columns: &[Column], i: usize) -> bool {
    (0..columns.len().min(COLUMNS_TRIED)).any(|other| other != i && fits_closely(&columns[i], &columns[other]))
}

/// The first column that is eligible as x and is borne out.
pub fn fitting_x(columns: &[Column], is_eligible: impl Fn(usize) -> bool) -> Option<usize> {
    let mut tried = (0..columns.len()).filter(|&i| i < COLUMNS_TRIED || i + 1 == columns.len());
    tried.find(|&i| is_eligible(i) && is_borne_out(columns, i))
}
