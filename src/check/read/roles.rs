//! The evidence for what a column is: first its heading, then whether it fits a known function closely.

use crate::check::Function;
use crate::check::table::{Cell, Column, Kind};
use std::collections::BTreeSet;

/// Words that add nothing to a heading, as in "z score" or "number of terms".
const FILLERS: [&str; 8] = ["value", "values", "val", "score", "number", "num", "of", "used"];
const INDICES: [&str; 10] = ["i", "#", "id", "idx", "index", "row", "no", "no.", "nr", "nr."];
/// Parts of the headings of errors, and of other quantities that programs print beside their values.
const ASIDES: [&str; 13] =
    ["err", "diff", "deviat", "resid", "delta", "\u{3b4}", "\u{3b5}", "ulp", "fehler", " - ", "pdf", "density", "time"];
const VALUES: [&str; 11] =
    ["result", "output", "erf", "cdf", "phi", "\u{3c6}", "approx", "series", "prob", "(x)", "(z)"];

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

/// What a heading says that its column is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    X,
    Value,
    /// A count of terms.
    Terms,
    Index,
    /// An error, or something else that is not the function.
    Aside,
    Unsaid,
}

impl Role {
    pub fn of(heading: &str) -> Self {
        let name = heading.to_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        match words.filter(|word| !FILLERS.contains(word)).collect::<Vec<_>>()[..] {
            _ if INDICES.contains(&name.as_str()) || name.starts_with("unnamed: ") => Self::Index,
            ["x" | "z"] | [.., "input" | "arg" | "argument"] => Self::X,
            ["n" | "terms" | "nterms" | "iter" | "iterations"] | ["n", "terms"] => Self::Terms,
            _ if has(&["func", "funk"]) => Self::Value,
            ["term"] | ["last", "term"] | ["rel" | "abs" | "pct" | "percent" | "e"] | ["eps" | "epsilon", ..] => {
                Self::Aside
            }
            _ if has(&ASIDES) => Self::Aside,
            // As in "x_series".
            ["x" | "z", ..] => Self::Unsaid,
            _ if has(&VALUES) => Self::Value,
            _ => Self::Unsaid,
        }
    }
}

/// What its heading says, unless that is a count and the numbers cannot be.
pub fn role(column: &Column) -> Role {
    let said = Role::of(column.name.as_deref().unwrap_or_default());
    let can_count = || is_whole(column) && !column.cells().any(|cell| cell.value < 0.0);
    if said == Role::Terms && !can_count() { Role::Unsaid } else { said }
}

fn is_whole(column: &Column) -> bool {
    !column.is_empty() && column.cells().all(|cell| cell.kind == Kind::Empty || cell.value.fract() == 0.0)
}

/// Words throughout.
pub fn is_labels(column: &Column) -> bool {
    column.cells().all(|cell| matches!(cell.kind, Kind::Text | Kind::Empty)) && !column.is_empty()
}

/// Whole numbers that are headed as an index or a count is, or that count up past 1, or stand still above it in front.
pub fn is_index(column: &Column, has_header: bool) -> bool {
    let is_corner = has_header && column.name.is_none() && column.start == 0;
    let goes_by = |size: f64| steps(column).nth(1).is_some() && steps(column).all(|step| step == size);
    let counts = || goes_by(1.0) || column.start == 0 && goes_by(0.0);
    let passes_one = || column.cells().any(|cell| cell.value.abs() > 1.0);
    is_whole(column) && (is_corner || matches!(role(column), Role::Index | Role::Terms) || counts() && passes_one())
}

/// From each value to the next.
pub fn steps(column: &Column) -> impl Iterator<Item = f64> {
    let values = column.cells().filter(Cell::is_value).map(|cell| cell.value);
    values.clone().zip(values.skip(1)).map(|(a, b)| b - a)
}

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
