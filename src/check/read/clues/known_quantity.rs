//! Whether a column's numbers are erf, Φ, a partial sum of either, or a density.

use super::agreement::{APPROXIMATION, COARSEST, STEEPEST, agrees_beyond_chance, slack_of_x};
use crate::check::Function;
use crate::check::table::{Cell, Column};

/// The columns that are compared with each other. The work grows with their square, and the paper's
/// whole experiment has 13.
pub const COLUMNS_TRIED: usize = 16;
/// The partial sums that are tried. At |x| = 6, where erf is 1 in doubles, 54 terms meet 0.33%.
const TERMS_TRIED: usize = 100;
/// Among so many partial sums, one is likely to have the first digit of any value.
const BY_CHANCE: f64 = 1.0;

/// Whether the `values` are erf, Φ or a partial sum at x, which is exact or was rounded.
pub fn fits_closely(x: &Column, values: &Column) -> bool {
    let fits = |function: Function, slope: f64| {
        agrees_beyond_chance([x, values], |[x, value]| {
            digits_that_fit(function, slope, x, value)
        })
    };
    [Function::Erf, Function::Cdf]
        .into_iter()
        .any(|function| fits(function, 0.0) || fits(function, STEEPEST))
}

/// The digits of a value that chance would not give, if it is the function or a partial sum. The rounding of x may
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
    let counts = digits > 0.0 && value.half_unit() < COARSEST && value.value != 0.5;
    Some(if counts { digits } else { 0.0 })
}

/// Whether the `values` are the slope of erf or of Φ, with its constant factor or without.
pub fn is_density(x: &Column, values: &Column) -> bool {
    let fits = |function: Function, divisor: f64| {
        agrees_beyond_chance([x, values], |[x, y]| {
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

/// Whether some other column is a known function of the i-th.
pub fn works_as_x(columns: &[Column], i: usize) -> bool {
    (0..columns.len().min(COLUMNS_TRIED))
        .any(|other| other != i && fits_closely(&columns[i], &columns[other]))
}

/// The first column that is eligible as x and works as x.
pub fn fitting_x(columns: &[Column], is_eligible: impl Fn(usize) -> bool) -> Option<usize> {
    let mut tried = (0..columns.len()).filter(|&i| i < COLUMNS_TRIED || i + 1 == columns.len());
    tried.find(|&i| is_eligible(i) && works_as_x(columns, i))
}
