//! What a column is: the true function, the series with some n, or neither.
//!
//! A candidate's misfit is its largest distance from the column beyond what
//! printing and honest arithmetic explain: relative for erf, absolute for Φ.

use super::evidence::{self, CONVINCING};
use super::point::{ARITHMETIC, LIBRARY_FIT, Point, Points, SERIES_FIT};
use crate::check::Function;
use crate::input::MAX_TERMS;
use serde::Serialize;
use std::collections::BTreeSet;

/// Below this misfit with the function, a truncation cannot be told from rounding.
const DISTINCT: f64 = 1e-14;
/// The absolute error of erf by eq. 29, which is all that it has near 0.
const CANCELLATION: f64 = 2.0 * f64::EPSILON;
/// A column is the series only if that fits this many times better than the function does.
const BETTER: f64 = 10.0;
/// It is near the series if that fits to these four digits, and [`BETTER`] squared times better.
const NEAR: f64 = 1e-4;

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

fn misfit(function: Function, point: &Point, model: f64, slack: f64) -> f64 {
    // Near the end of their range doubles have lost their relative accuracy.
    let scale = if function == Function::Erf {
        model.abs().max(1e-290)
    } else {
        1.0
    };
    (((point.value - model).abs() - slack) / scale - ARITHMETIC).max(0.0)
}

/// The misfits of 1, 2, … terms at one point, without end.
fn series_misfits(function: Function, point: &Point) -> impl Iterator<Item = f64> {
    let (point, mut sums, mut sum) = (*point, function.sums(point.x), function.truth(0.0));
    std::iter::repeat_with(move || {
        let before = sum;
        sum = sums.next().unwrap_or(sum);
        // A truncated sum's slope differs from the function's by at most 2x times its last term.
        let share = 2.0 * (point.x.abs().min(f64::MAX) * point.x_rounding);
        // That term itself changes by about this share within the rounding of x.
        let steeper = (sum - before).abs() * share * (1.0 + share);
        misfit(function, &point, sum, point.slack() + steeper)
    })
}

/// The column's identity and, if each row has its own number of terms, those numbers.
pub fn identify(points: &Points<'_>) -> (Identity, Vec<u32>) {
    let as_whole = as_whole(points);
    let by_row = match as_whole {
        Identity::Neither { .. } => stated_terms(points).or_else(|| found_terms(points)),
        _ => None,
    };
    match Vec::from_iter(by_row.unwrap_or_default()).as_slice() {
        all @ &[fewest, .., most] => (Identity::SeriesByRow { fewest, most }, all.into()),
        _ => (as_whole, Vec::new()),
    }
}

fn as_whole(points: &Points<'_>) -> Identity {
    let (function, worst) = (points.function(), |of: &(dyn Fn(&Point) -> f64 + Sync)| {
        points.largest(of)
    });
    let as_function = |allowance: f64| {
        worst(&|point| misfit(function, point, point.truth, point.slack() + allowance))
    };
    let function_misfit = as_function(0.0);
    if points.finite().next().is_none() {
        return Identity::Neither { near: None };
    } else if function_misfit <= DISTINCT {
        return Identity::Function;
    }

    let by_terms = sample_misfits(points);
    let best = by_terms.iter().copied().fold(f64::INFINITY, f64::min);
    let mut fitting = (1..)
        .zip(by_terms)
        .filter(|(_, misfit)| *misfit <= 2.0 * best)
        .map(|(n, _)| n);
    let fewest: u32 = fitting.next().unwrap_or(1);
    let fits_everywhere = || {
        let misfit = worst(&|point| {
            series_misfits(function, point)
                .nth(fewest as usize - 1)
                .unwrap_or(f64::INFINITY)
        });
        misfit <= SERIES_FIT.min(function_misfit / BETTER)
    };
    if best <= SERIES_FIT && fits_everywhere() {
        Identity::Series {
            fewest,
            most: fitting.last().unwrap_or(fewest),
        }
    } else if as_function(CANCELLATION) <= LIBRARY_FIT {
        Identity::Function
    } else {
        Identity::Neither {
            near: (best < (function_misfit / (BETTER * BETTER)).min(NEAR)).then_some(fewest),
        }
    }
}

/// The misfit of each n on the sample.
fn sample_misfits(points: &Points<'_>) -> Vec<f64> {
    let (function, sample) = (points.function(), points.sample());
    let most = sample
        .iter()
        .map(|point| function.sums(point.x).take(MAX_TERMS as usize).count())
        .max();
    let mut misfits = vec![0.0f64; most.unwrap_or(1)];
    for point in sample {
        for (worst, misfit) in misfits.iter_mut().zip(series_misfits(function, &point)) {
            *worst = worst.max(misfit);
        }
    }
    misfits
}

/// The numbers in the table's column of terms, if every row is the series with its own.
fn stated_terms(points: &Points<'_>) -> Option<BTreeSet<u32>> {
    let stated = |point: Point| {
        let n = Some(points.terms?.cell(point.row).value as u32)
            .filter(|n| (1..=MAX_TERMS).contains(n))?;
        (series_misfits(points.function(), &point).nth(n as usize - 1)? <= SERIES_FIT).then_some(n)
    };
    points.finite().map(stated).collect()
}

/// The numbers of terms that rows can be told to have, if every row is some partial sum and that is
/// no chance.
fn found_terms(points: &Points<'_>) -> Option<BTreeSet<u32>> {
    let mut found = BTreeSet::new();
    for point in points.finite() {
        let mut fits = series_misfits(points.function(), &point)
            .take(MAX_TERMS as usize)
            .map(|misfit| misfit <= SERIES_FIT);
        let n = fits.position(|fits| fits)? as u32 + 1;
        found.extend((fits.next() == Some(false)).then_some(n));
    }
    // Each row chooses its own n, which is worth about one digit to it.
    let digits = evidence::digits(&points.sample(), |point| {
        point.error() / (10.0 * point.slack() + SERIES_FIT)
    });
    (digits.iter().sum::<f64>() >= 2.0 * CONVINCING).then_some(found)
}
