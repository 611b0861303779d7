//! What a column is: the true function, the series with some n, or neither.
//!
//! A candidate's misfit is its largest distance from the column beyond what
//! printing and honest arithmetic explain: relative for erf, absolute for Φ.

use super::point::{Point, Points};
use crate::check::Function;
use crate::input::MAX_TERMS;
use serde::Serialize;

/// What summing in another order costs.
const ARITHMETIC: f64 = 4e-15;
/// The largest misfit of a column that is the series.
const SERIES_FIT: f64 = 1e-12;
/// The largest misfit of a column that is a library's version of the function.
pub const LIBRARY_FIT: f64 = 1e-9;
/// Below this misfit with the function, a truncation cannot be told from rounding.
const DISTINCT: f64 = 1e-14;
/// The absolute error of erf by eq. 29, which is all that it has near 0.
const CANCELLATION: f64 = 2.0 * f64::EPSILON;
/// The points on which every n is tried. The best is then held to all points.
const SAMPLE: usize = 256;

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
            Self::Series { fewest, most } => ("series", Some([fewest, most])),
            Self::Neither { .. } => ("neither", None),
        };
        Keys { kind, matches_terms: self.terms(), terms_range }.serialize(serializer)
    }
}

fn misfit(function: Function, point: &Point, model: f64, slack: f64) -> f64 {
    // Near the end of their range doubles have lost their relative accuracy.
    let scale = if function == Function::Erf { model.abs().max(1e-290) } else { 1.0 };
    (((point.value - model).abs() - slack) / scale - ARITHMETIC).max(0.0)
}

/// The misfits of 1, 2, … terms at one point, without end.
fn series_misfits(function: Function, point: &Point) -> impl Iterator<Item = f64> {
    let (point, mut sums, mut sum) = (*point, function.sums(point.x), function.truth(0.0));
    std::iter::repeat_with(move || {
        let before = sum;
        sum = sums.next().unwrap_or(sum);
        // A truncated sum's slope differs from the function's by at most 2x times its last term.
        let steeper = (sum - before).abs() * point.x.abs().min(f64::MAX) * point.x_rounding * 2.0;
        misfit(function, &point, sum, point.slack() + steeper)
    })
}

pub fn identify(points: &Points<'_>) -> Identity {
    let (function, worst) = (points.function(), |of: &(dyn Fn(&Point) -> f64 + Sync)| points.largest(of));
    let as_function = |allowance: f64| worst(&|point| misfit(function, point, point.truth, point.slack() + allowance));
    let function_misfit = as_function(0.0);
    if points.finite().next().is_none() {
        return Identity::Neither { near: None };
    } else if function_misfit <= DISTINCT {
        return Identity::Function;
    }

    let by_terms = sample_misfits(points);
    let best = by_terms.iter().copied().fold(f64::INFINITY, f64::min);
    let mut fitting = (1..).zip(by_terms).filter(|(_, misfit)| *misfit <= 2.0 * best).map(|(n, _)| n);
    let fewest: u32 = fitting.next().unwrap_or(1);
    let fits_everywhere = || {
        let misfit = worst(&|point| series_misfits(function, point).nth(fewest as usize - 1).unwrap_or(f64::INFINITY));
        misfit <= SERIES_FIT.min(function_misfit / 10.0)
    };
    if best <= SERIES_FIT && fits_everywhere() {
        Identity::Series { fewest, most: fitting.last().unwrap_or(fewest) }
    } else if as_function(CANCELLATION) <= LIBRARY_FIT {
        Identity::Function
    } else {
        Identity::Neither { near: (best < (function_misfit / 100.0).min(1e-4)).then_some(fewest) }
    }
}

/// The misfit of each n, on a spread of the points and on those that tell most.
fn sample_misfits(points: &Points<'_>) -> Vec<f64> {
    let function = points.function();
    let largest = |size: fn(&Point) -> f64| points.finite().max_by(|a, b| size(a).total_cmp(&size(b)));
    let telling = [largest(|point| point.x.abs()), largest(|point| point.error() - point.slack())];
    let sample: Vec<_> = points.sample(SAMPLE).chain(telling.into_iter().flatten()).collect();
    let most = sample.iter().map(|point| function.sums(point.x).take(MAX_TERMS as usize).count()).max();
    let mut misfits = vec![0.0f64; most.unwrap_or(1)];
    for point in sample {
        for (worst, misfit) in misfits.iter_mut().zip(series_misfits(function, &point)) {
            *worst = worst.max(misfit);
        }
    }
    misfits
}
