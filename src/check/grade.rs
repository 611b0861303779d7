//! A column's errors, kept apart from the rounding of its print-out.

use super::Options;
use super::cell::Kind;
use super::column::Column;
use super::identify::{Identity, identify};
use super::point::{Argument, Point, points};
use super::precision::Precision;
use crate::reference::{relative_error, ulp_error};
use serde::Serialize;

/// A value this small where the truth is 0 is the rounding of a number near 1, as in eq. 29.
const NEGLIGIBLE: f64 = 1e-15;
/// The relative rounding of 16 significant digits. With fewer, ULP say nothing about the computation.
const FULL_PRECISION: f64 = 5.1e-16;

/// How a column stands to a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// Every value meets it, however the print-out rounded.
    Met,
    /// Some value exceeds it, however the print-out rounded.
    Exceeded,
    /// The file cannot tell.
    Undecided,
}

/// The result for one column. An error is `None` if no value has one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Grade {
    /// Its name, or its place if it has none.
    pub name: String,
    /// The largest relative error of the numbers as printed.
    pub max_rel_error: Option<f64>,
    /// Where that is; ties go to the larger x.
    pub x_at_max: Option<f64>,
    /// The largest absolute error of the numbers as printed.
    pub max_abs_error: Option<f64>,
    /// The largest error in ULP, if the file keeps enough digits.
    pub max_ulp_error: Option<f64>,
    /// What the column is. In JSON: `kind`, `matches_terms` and `terms_range`.
    #[serde(flatten, serialize_with = "identity_keys")]
    pub identity: Identity,
    /// The significant digits that the column keeps.
    pub digits: i32,
    /// Whether the print-out alone can account for every error.
    pub within_resolution: bool,
    /// The least that the largest relative error can have been before printing.
    pub rel_error_at_least: Option<f64>,
    /// The most that it can have been; `None` if the digits set no limit.
    pub rel_error_at_most: Option<f64>,
    /// How many finite values were graded.
    pub graded: usize,
    /// How many cells are empty in rows that have an x.
    pub empty: usize,
    /// How many values are NaN or infinite.
    pub non_finite: usize,
    /// How many values are not 0 where the truth is.
    pub nonzero_at_zero: usize,
    /// How it stands to the bound, if one was given.
    pub bound: Option<Standing>,
}

fn identity_keys<S: serde::Serializer>(identity: &Identity, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Keys {
        kind: &'static str,
        matches_terms: Option<u32>,
        terms_range: Option<[u32; 2]>,
    }
    let (kind, terms_range) = match *identity {
        Identity::Function => ("function", None),
        Identity::Series { fewest, most } => ("series", Some([fewest, most])),
        Identity::Neither { .. } => ("neither", None),
    };
    Keys { kind, matches_terms: identity.terms(), terms_range }.serialize(serializer)
}

impl Identity {
    /// The number of terms, if the column is the series and the digits leave only one.
    pub fn terms(self) -> Option<u32> {
        match self {
            Self::Series { fewest, most } if fewest == most => Some(fewest),
            _ => None,
        }
    }
}

fn largest(errors: impl Iterator<Item = f64>) -> Option<f64> {
    errors.reduce(f64::max).map(|error| error.min(f64::MAX))
}

pub fn grade(column: &Column<'_>, precision: Precision, arguments: &[Option<Argument>], options: &Options) -> Grade {
    let points = points(column, precision, arguments);
    let measurable = || points.iter().filter(|point| point.at.truth != 0.0);
    let at_zero = || points.iter().filter(|point| point.at.truth == 0.0 && point.value != 0.0);

    // A point where both are 0 has the relative error 0, as in the sweep.
    let errors = points.iter().filter(|point| point.at.truth != 0.0 || point.value == 0.0);
    let worst = errors
        .map(|point| (relative_error(point.value, point.at.truth).min(f64::MAX), point.at.x))
        .reduce(|worst, next| if next > worst { next } else { worst });

    // The reference is a double too.
    let slack = |point: &Point<'_>| point.slack() + options.function.reference_error() * point.at.truth.abs();
    let at_least = largest(
        measurable()
            .map(|point| (point.error() - slack(point)).max(0.0) / (point.at.truth.abs() + point.at.truth_rounding)),
    );
    let at_most = largest(
        measurable()
            .map(|point| (point.error() + slack(point)) / (point.at.truth.abs() - point.at.truth_rounding).max(0.0)),
    );
    let (at_least, at_most) =
        (at_least.or(worst.map(|_| 0.0)), at_most.or(worst.map(|_| 0.0)).filter(|most| *most < f64::MAX));

    let non_finite = column.cells().filter(|cell| cell.kind == Kind::NonFinite).count();
    let standing = |bound: f64| {
        let is_wrong_at_zero = at_zero().any(|point| point.error() > point.slack() + NEGLIGIBLE);
        if non_finite > 0 || is_wrong_at_zero || at_least.is_some_and(|least| least > bound) {
            Standing::Exceeded
        } else if at_most.is_some_and(|most| most <= bound) && at_zero().next().is_none() {
            Standing::Met
        } else {
            Standing::Undecided
        }
    };
    let keeps_every_bit = precision.digits() >= 16
        && measurable().all(|point| {
            point.rounding <= FULL_PRECISION * point.value.abs()
                && point.at.x_rounding <= FULL_PRECISION * point.at.x.abs()
        });

    Grade {
        name: column.label().into(),
        max_rel_error: worst.map(|(error, _)| error),
        x_at_max: worst.map(|(_, x)| x),
        max_abs_error: largest(points.iter().map(Point::error)),
        max_ulp_error: largest(measurable().map(|point| ulp_error(point.value, point.at.truth)))
            .filter(|_| keeps_every_bit),
        identity: identify(options.function, &points),
        digits: precision.digits(),
        within_resolution: non_finite == 0
            && !points.is_empty()
            && points.iter().all(|point| point.error() <= slack(point)),
        rel_error_at_least: at_least,
        rel_error_at_most: at_most,
        graded: points.len(),
        empty: column.cells().zip(arguments).filter(|(cell, at)| cell.kind == Kind::Empty && at.is_some()).count(),
        non_finite,
        nonzero_at_zero: at_zero().count(),
        bound: options.bound.as_ref().map(|bound| standing(bound.value().to_f64())),
    }
}
