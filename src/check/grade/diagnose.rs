//! Names the mistake behind a wrong column, if a common one fits every row to the file's digits.

use super::column::Grade;
use super::identify::{Identity, LIBRARY_FIT};
use super::point::{Point, Points};
use crate::check::Function;
use crate::rivals::{abramowitz_stegun, maclaurin_sums};
use serde::Serialize;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, SQRT_2, TAU};

/// What honest arithmetic in doubles adds to a number near 1.
const ARITHMETIC: f64 = 4e-15;
/// The most terms of the Maclaurin series that are tried.
const MACLAURIN_TERMS: usize = 300;

/// A common mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Diagnosis {
    /// 1 minus the function.
    Complement,
    /// Φ − ½.
    MinusHalf,
    /// The function at x times √2, or at x over √2.
    ScaledX,
    /// Right on one side of 0 only.
    OneSided,
    /// Computed in 32-bit floats.
    SinglePrecision,
    /// The alternating series, cut off.
    Maclaurin,
    /// Formula 7.1.26 of Abramowitz and Stegun.
    AbramowitzStegun,
    /// Φ, right in absolute terms only, in its left tail.
    TailLost,
    /// erf, right in absolute terms only, near 0.
    Cancellation,
    /// The integral without its constant factor.
    MissingFactor,
}

impl Diagnosis {
    /// One sentence on what to look for in the code.
    pub fn advice(self, function: Function) -> &'static str {
        match (self, function) {
            (Self::Complement, Function::Erf) => "The values are 1 - erf(x), so look for erfc in place of erf.",
            (Self::Complement, _) => {
                "The values are the upper tail, 1 - cdf(x), so look for a survival function or a wrong sign of x."
            }
            (Self::MinusHalf, _) => "The values are cdf(x) - 1/2, the area from 0 to x, so look for a missing + 0.5.",
            (Self::ScaledX, _) => {
                "The values fit once x is scaled by sqrt(2), so look for a missing or extra sqrt(2) between erf and the normal distribution."
            }
            (Self::OneSided, _) => {
                "The values are right on one side of 0 only, so look at how the code treats the sign of x."
            }
            (Self::SinglePrecision, _) => {
                "The values are 32-bit floats, so look for float, single or float32 where a double is meant."
            }
            (Self::Maclaurin, _) => {
                "The values are the alternating Maclaurin series cut off too early, so look for a fixed number of terms."
            }
            (Self::AbramowitzStegun, _) => {
                "The values are Abramowitz and Stegun's formula 7.1.26, which is good to about 1.5e-7 only, so look for the constant 0.3275911."
            }
            (Self::TailLost, _) => {
                "The left tail is lost, so look for 1 + erf, 1 - cdf or a cut-off to 0, and use erfc(-x / sqrt(2)) / 2 instead."
            }
            (Self::Cancellation, _) => {
                "Digits cancel near 0, so look for 2 * cdf - 1 or 1 - erfc, and compute erf directly for small x."
            }
            (Self::MissingFactor, Function::Erf) => {
                "The values are the integral of exp(-t^2) alone, so look for a missing factor 2 / sqrt(pi)."
            }
            (Self::MissingFactor, _) => {
                "The values are the integral of exp(-t^2 / 2) alone, so look for a missing factor 1 / sqrt(2 pi)."
            }
        }
    }
}

/// Whether a value is the model's, up to the print-out, honest arithmetic and `extra`. NaN never is.
fn fits(point: &Point, model: &dyn Fn(f64) -> f64, extra: f64) -> bool {
    let (expected, gap) = (model(point.x), |x: f64| (model(x) - model(point.x)).abs());
    let miss = (point.value - expected).abs() - point.rounding - ARITHMETIC * expected.abs().max(1.0) - extra;
    miss <= 0.0 || miss <= gap(point.x - point.x_rounding).max(gap(point.x + point.x_rounding))
}

/// The function, by way of a formula for erf.
fn through(function: Function, erf: impl Fn(f64) -> f64) -> impl Fn(f64) -> f64 {
    move |x| if function == Function::Erf { erf(x) } else { 0.5 + 0.5 * erf(x * FRAC_1_SQRT_2) }
}

/// At 0 the formula gives 1e-9, to which programs give either sign or none.
fn is_handbook(function: Function, point: &Point) -> bool {
    let model = through(function, |x| abramowitz_stegun(x.abs()).copysign(x));
    fits(point, &model, if point.x == 0.0 { 2.1e-9 } else { 0.0 })
}

pub fn diagnose(points: &Points<'_>, grade: &Grade) -> Option<Diagnosis> {
    let function = points.function();
    let (truth, is_erf) = (|x| function.truth(x), function == Function::Erf);
    let is_neither = matches!(grade.identity, Identity::Neither { .. });
    let has_lost_digits = grade.rel_error_at_least.is_some_and(|error| error > LIBRARY_FIT);
    if grade.graded == 0
        || !is_neither && (grade.identity != Identity::Function || !has_lost_digits && grade.non_finite == 0)
    {
        return None;
    }
    let everywhere = |model: &dyn Fn(f64) -> f64| is_neither && points.all().all(|point| fits(&point, model, 0.0));
    let is_right = |point: &Point| point.error() <= point.slack() + ARITHMETIC;
    let is_cut_off = |point: &Point| point.x.abs() >= 4.0 && point.value == point.truth.round();
    let factor = if is_erf { 1.0 / FRAC_2_SQRT_PI } else { TAU.sqrt() };

    let tests: [(Diagnosis, &dyn Fn() -> bool); 10] = [
        (Diagnosis::Cancellation, &|| is_erf && has_lost_digits && points.all().all(|point| is_right(&point))),
        (Diagnosis::TailLost, &|| {
            let is_in_tail = grade.x_at_max.is_some_and(|x| x < -3.0);
            !is_erf && has_lost_digits && is_in_tail && points.all().all(|point| is_right(&point) || is_cut_off(&point))
        }),
        (Diagnosis::Complement, &|| everywhere(&|x| 1.0 - truth(x))),
        (Diagnosis::MinusHalf, &|| !is_erf && everywhere(&|x| truth(x) - 0.5)),
        (Diagnosis::ScaledX, &|| [SQRT_2, FRAC_1_SQRT_2].iter().any(|scale| everywhere(&|x| truth(scale * x)))),
        (Diagnosis::MissingFactor, &|| everywhere(&|x| factor * truth(x))),
        (Diagnosis::AbramowitzStegun, &|| is_neither && points.all().all(|point| is_handbook(function, &point))),
        (Diagnosis::Maclaurin, &|| is_neither && is_maclaurin(points)),
        (Diagnosis::SinglePrecision, &|| is_neither && is_single_precision(points, grade)),
        (Diagnosis::OneSided, &|| is_one_sided(points)),
    ];
    tests.into_iter().find(|(_, test)| test()).map(|(diagnosis, _)| diagnosis)
}

/// Finds the number of terms at the largest |x|, where it shows most, and holds every row to it.
fn is_maclaurin(points: &Points<'_>) -> bool {
    let function = points.function();
    let fits_terms = |point: &Point, n: usize| {
        let model = through(function, |x| maclaurin_sums(x).nth(n).unwrap_or(f64::NAN));
        // The terms alternate, so the sum inherits the rounding of the largest.
        let square = point.x * point.x * if function == Function::Erf { 1.0 } else { 0.5 };
        fits(point, &model, (ARITHMETIC * square.exp()).min(1e-9 * point.value.abs()))
    };
    let Some(farthest) = points.finite().max_by(|a, b| a.x.abs().total_cmp(&b.x.abs())) else { return false };
    let is_cut_short = farthest.error() > farthest.slack() + 1e-8 * farthest.value.abs();
    let mut candidates = (0..MACLAURIN_TERMS).filter(|&n| fits_terms(&farthest, n)).take(3);
    is_cut_short && candidates.any(|n| points.all().all(|point| fits_terms(&point, n)))
}

/// Each value must be a 32-bit float, and as near as those get to the function or to the series that it is close to.
fn is_single_precision(points: &Points<'_>, grade: &Grade) -> bool {
    let (function, unit) = (points.function(), f64::from(f32::EPSILON));
    let model = |x: f64| match grade.identity {
        Identity::Neither { near: Some(n) } => function.sums(x).take(n as usize).last().unwrap_or(f64::NAN),
        _ => function.truth(x),
    };
    // With few digits any number could be such a float, so then it must be the nearest or the next.
    let units = if grade.digits >= 9 { 4.0 } else { 0.5 };
    points.all().all(|point| {
        let size = if function == Function::Erf { point.value.abs() } else { 1.0 };
        let distance = (point.value - f64::from(point.value as f32)).abs();
        let is_float = distance <= 0.5 * 10f64.powi(point.place.into()) + f64::EPSILON * point.value.abs();
        is_float && fits(&point, &model, units * unit * size + distance)
    })
}

/// Right in every row on one side of 0, and wrong in every row on the other.
fn is_one_sided(points: &Points<'_>) -> bool {
    let function = points.function();
    let is_right = |point: &Point| point.error() <= point.slack() + ARITHMETIC || is_handbook(function, point);
    [1.0, -1.0].into_iter().any(|sign| {
        let side = |sign: f64| points.all().filter(move |point| sign * point.x > 0.0);
        let is_gross = |point: Point| !point.value.is_finite() || point.error() > point.slack() + 1e-3;
        // One wrong row could be anything, unless it mirrors the other side.
        let is_mirrored = |point: Point| fits(&point, &|x| function.truth(-x), 0.0);
        side(sign).all(|point| is_right(&point))
            && side(-sign).all(|point| !is_right(&point))
            && side(sign).next().is_some()
            && side(-sign).any(is_gross)
            && (side(-sign).nth(1).is_some() || side(-sign).all(is_mirrored))
    })
}
