//! What a column is: the true function, the series with some n, or neither.
//!
//! A candidate's misfit is its largest distance from the column beyond what
//! printing and ordinary arithmetic explain: relative for erf, absolute for Φ.

use super::evidence::{self, CONVINCING};
use super::point::{ARITHMETIC, LIBRARY_FIT, Point, Points, SERIES_FIT};
use crate::check::Function;
use crate::check::table::Column;
use crate::input::MAX_TERMS;
use serde::Serialize;
use std::collections::BTreeSet;

/// Below this misfit with the function, which is 45 units of the last place of a double at 1, a
/// truncation cannot be told from rounding.
const DISTINCT: f64 = 1e-14;
/// The absolute error of erf by eq. 29, which is all that it has near 0.
const CANCELLATION: f64 = 2.0 * f64::EPSILON;
/// A column is the series only if that fits this many times better than the function does. That is
/// one more digit.
const BETTER: f64 = 10.0;
/// It is near the series if that fits to these four digits, and [`BETTER`] squared times better.
const NEAR: f64 = 1e-4;
/// Below this, near the end of their range, doubles have lost their relative accuracy.
const SMALLEST_SCALE: f64 = 1e-290;

/// What a column's values are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Identity {
    /// The true function, to 1e-9 or to the file's digits.
    Function,
    /// The series, cut off.
    Series {
        /// The fewest terms that fit.
        fewest: u32,
        /// The most terms that fit: more than `fewest` if the digits cannot tell.
        most: u32,
    },
    /// Something else.
    Neither {
        /// A number of terms that fits far better than the function does, if any.
        near: Option<u32>,
    },
    /// The series, with a number of terms that differs from row to row.
    SeriesByRow {
        /// The least of [`super::Grade::row_terms`].
        fewest: u32,
        /// The most of them.
        most: u32,
    },
}

impl Identity {
    /// The number of terms, if the column is the series and the digits leave only one.
    pub fn terms(self) -> Option<u32> {
        match self {
            Self::Series { fewest, most } if fewest == most => Some(fewest),
            _ => None,
        }
    }

    /// Writes the JSON keys `kind`, `matches_terms` and `terms_range`.
    pub(super) fn keys<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Keys {
            kind: &'static str,
            matches_terms: Option<u32>,
            terms_range: Option<[u32; 2]>,
        }
        let (kind, terms_range) = match *self {
            Self::Function => ("function", None),
            Self::Series { fewest, most } | Self::SeriesByRow { fewest, most } => {
                ("series", Some([fewest, most]))
            }
            Self::Neither { .. } => ("neither", None),
        };
        Keys {
            kind,
            matches_terms: self.terms(),
            terms_range,
        }
        .serialize(serializer)
    }
}

/// How far a point is from what a candidate predicts, beyond the `slack` of its print-out.
fn misfit(function: Function, point: &Point, predicted: f64, slack: f64) -> f64 {
    let scale = match function {
        Function::Erf => predicted.abs().max(SMALLEST_SCALE),
        Function::Cdf => 1.0,
    };
    let unexplained = (point.value - predicted).abs() - slack;
    (unexplained / scale - ARITHMETIC).max(0.0)
}

/// The misfit of a partial `sum`, which the one `before` it lacks a term of.
fn sum_misfit(function: Function, point: &Point, before: f64, sum: f64) -> f64 {
    // A truncated sum's slope differs from the function's by at most 2x times its last term. That
    // term itself changes by about the same share within the rounding of x.
    let share = 2.0 * (point.x.abs().min(f64::MAX) * point.x_rounding);
    let last_term = (sum - before).abs();
    let steeper = last_term * share * (1.0 + share);
    misfit(function, point, sum, point.slack() + steeper)
}

/// The misfits of 1, 2, … terms at one point, without end.
fn series_misfits(function: Function, point: Point) -> impl Iterator<Item = f64> {
    let mut sums = function.sums(point.x);
    let mut sum = function.truth(0.0);
    std::iter::repeat_with(move || {
        let before = sum;
        sum = sums.next().unwrap_or(sum);
        sum_misfit(function, &point, before, sum)
    })
}

/// The misfit of n terms at one point. A loop that is one short may sum none.
fn series_misfit(function: Function, point: Point, n: u32) -> f64 {
    let sums = function.sums(point.x).take(n.min(MAX_TERMS) as usize);
    let of_no_term = function.truth(0.0);
    let (before, sum) = sums.fold((of_no_term, of_no_term), |(_, sum), next| (sum, next));
    sum_misfit(function, &point, before, sum)
}

/// The fewest terms that fit a point, and whether no other number does.
pub fn terms_that_fit(function: Function, point: Point) -> Option<(u32, bool)> {
    let misfits = series_misfits(function, point).take(MAX_TERMS as usize);
    let mut fits = misfits.map(|misfit| misfit <= SERIES_FIT);
    let fewest = fits.position(|fits| fits)? as u32 + 1;
    Some((fewest, fits.next() == Some(false)))
}

/// The digits that a fit of partial sums explains, if each row had so many `choices` of n.
pub fn digits_at_stake(points: &Points<'_>, choices: f64) -> f64 {
    let odds = |point: &Point| point.error() / (choices * point.slack() + SERIES_FIT);
    evidence::digits(points.sample(), odds).iter().sum()
}

/// The function's misfit on every row, with this `allowance` beside the print-out's.
fn function_misfit(points: &Points<'_>, allowance: f64) -> f64 {
    let function = points.function();
    points.largest(&|point| misfit(function, point, point.truth, point.slack() + allowance))
}

/// What a column is, and for [`Identity::SeriesByRow`] the numbers of terms that its rows have, ascending.
pub fn identify(points: &Points<'_>) -> (Identity, Vec<u32>) {
    let identity = as_whole(points);
    if matches!(identity, Identity::Neither { .. })
        && let Some(terms) = stated_terms(points).or_else(|| found_terms(points))
        && let row_terms = Vec::from_iter(terms)
        && let [fewest, .., most] = row_terms[..]
    {
        return (Identity::SeriesByRow { fewest, most }, row_terms);
    }
    (identity, Vec::new())
}

/// What a column is, if all its rows are one thing.
fn as_whole(points: &Points<'_>) -> Identity {
    if points.finite().next().is_none() {
        return Identity::Neither { near: None };
    }
    let as_function = function_misfit(points, 0.0);
    if as_function <= DISTINCT {
        return Identity::Function;
    }

    let best = BestTerms::on_sample(points);
    let BestTerms { fewest, most, .. } = best;
    if best.misfit <= SERIES_FIT {
        let function = points.function();
        let on_every_row = points.largest(&|&point| series_misfit(function, point, fewest));
        if on_every_row <= SERIES_FIT.min(as_function / BETTER) {
            return Identity::Series { fewest, most };
        }
    }
    if function_misfit(points, CANCELLATION) <= LIBRARY_FIT {
        return Identity::Function;
    }
    let is_near = best.misfit < (as_function / (BETTER * BETTER)).min(NEAR);
    Identity::Neither {
        near: is_near.then_some(fewest),
    }
}

/// The numbers of terms that fit about as well as any does.
struct BestTerms {
    fewest: u32,
    most: u32,
    /// The smallest misfit among them.
    misfit: f64,
}

impl BestTerms {
    fn on_sample(points: &Points<'_>) -> Self {
        let by_terms = sample_misfits(points);
        let best = by_terms.iter().copied().fold(f64::INFINITY, f64::min);
        let fitting = (1..)
            .zip(by_terms)
            .filter(|&(_, misfit)| misfit <= 2.0 * best);
        let mut terms = fitting.map(|(n, _)| n);
        let fewest = terms.next().unwrap_or(1);
        Self {
            fewest,
            most: terms.last().unwrap_or(fewest),
            misfit: best,
        }
    }
}

/// The misfit of each n on the sample.
fn sample_misfits(points: &Points<'_>) -> Vec<f64> {
    let function = points.function();
    let terms_to_converge = |point: &Point| function.sums(point.x).take(MAX_TERMS as usize).count();
    let most_terms = points.sample().iter().map(terms_to_converge).max();
    let mut misfits = vec![0.0f64; most_terms.unwrap_or(1)];
    for &point in points.sample() {
        for (worst, misfit) in misfits.iter_mut().zip(series_misfits(function, point)) {
            *worst = worst.max(misfit);
        }
    }
    misfits
}

/// The number of terms that a point's row has in the column that `stated` them.
pub fn stated_at(stated: &Column, point: &Point) -> i64 {
    stated.cell(point.row).value as i64
}

/// Whether every row is the series with so many more terms than it states.
pub fn fits_with(points: &Points<'_>, stated: &Column, offset: i64) -> bool {
    let misfit = |point: &Point| match u32::try_from(stated_at(stated, point) + offset) {
        Ok(n) => series_misfit(points.function(), *point, n),
        Err(_) => f64::INFINITY,
    };
    let fits_sample = points
        .sample()
        .iter()
        .all(|point| misfit(point) <= SERIES_FIT);
    fits_sample && points.largest(&misfit) <= SERIES_FIT
}

/// The numbers in the table's column of terms, if every row is the series with its own.
fn stated_terms(points: &Points<'_>) -> Option<BTreeSet<u32>> {
    let stated = points.terms.filter(|stated| fits_with(points, stated, 0))?;
    let mut terms = BTreeSet::new();
    for point in points.finite() {
        let n = u32::try_from(stated_at(stated, &point)).ok();
        terms.insert(n.filter(|n| (1..=MAX_TERMS).contains(n))?);
    }
    Some(terms)
}

/// The numbers of terms that rows can be told to have, if every row is some partial sum and that is
/// no chance.
fn found_terms(points: &Points<'_>) -> Option<BTreeSet<u32>> {
    let mut found = BTreeSet::new();
    for point in points.finite() {
        let (n, is_the_only_one) = terms_that_fit(points.function(), point)?;
        if is_the_only_one {
            found.insert(n);
        }
    }
    // Each row chooses its own n, which is worth about one digit to it.
    (digits_at_stake(points, 10.0) >= 2.0 * CONVINCING).then_some(found)
}
