//! The paper's formulas in double precision. Equation numbers are the paper's.
//!
//! Each series comes summed to convergence and, as `…_terms`, cut off after a
//! given number of terms. Far from 0, where the true value rounds to its limit,
//! the converged forms return that limit and do not sum: from |x| = 6 for erf,
//! and from 8.5 for T and Φ. NaN gives NaN and an infinity gives the limit. Mind
//! that the limit of a *truncated* sum is 0 (½ for Φ), since the exponential
//! wins over any polynomial. Truncated sums are not clamped, so rounding can
//! carry one a few ULP past ±1.
//!
//! This is eq. 30 as the paper writes it. The code here is faster and cannot overflow, and is held
//! to it:
//!
//! ```
//! fn eq_30(x: f64, n: i32) -> f64 {
//!     let mut sum = 0.0;
//!     for i in 1..=n {
//!         let double_factorial: f64 = (1..=2 * i - 1).step_by(2).map(f64::from).product();
//!         sum += 2f64.powi(i - 1) * x.powi(2 * i - 1) / double_factorial;
//!     }
//!     2.0 / std::f64::consts::PI.sqrt() * (-x * x).exp() * sum
//! }
//!
//! for n in 1..=40 {
//!     for x in (-40..=40).map(|tenths| f64::from(tenths) / 10.0) {
//!         let (literal, ours) = (eq_30(x, n), erf_audit::series::erf_terms(x, n as u32));
//!         assert!((ours - literal).abs() <= 1e-14 * literal.abs());
//!     }
//! }
//! ```

mod exp;
pub(crate) mod recurrence;

use exp::{MOST_HALVINGS, Reduced, exp_small, reduce, scale_down};
use recurrence::{FRAC_1_SQRT_2PI, Lane, NEGLIGIBLE, PartialSums, step_factor};
use std::f64::consts::SQRT_2;

/// From here on erf rounds to ±1.
pub(crate) const ERF_SATURATES: f64 = 6.0;
/// From here on T rounds to ±½.
pub(crate) const T_SATURATES: f64 = 8.5;

/// Beyond this many standard deviations the density rounds to 0, however small the deviation is.
pub(crate) const PDF_VANISHES: f64 = 60.0;

/// The standard normal density φ(x) (eq. 3).
///
/// ```
/// let density = erf_audit::series::pdf(1.0);
/// assert!((density - 0.24197072451914335).abs() < 1e-16);
/// ```
pub fn pdf(x: f64) -> f64 {
    normal_pdf(x, 0.0, 1.0)
}

/// The normal density with a mean and a standard deviation (eq. 1).
///
/// NaN unless `sd` is positive and finite. Infinite only where the density
/// itself exceeds the largest double, which takes an `sd` below 3e-309.
///
/// ```
/// let density = erf_audit::series::normal_pdf(115.0, 100.0, 15.0);
/// assert!((density - 0.016131381634609557).abs() < 1e-17);
/// ```
pub fn normal_pdf(x: f64, mean: f64, sd: f64) -> f64 {
    let z = standardise(x, mean, sd);
    if z.abs() > PDF_VANISHES {
        return 0.0;
    }
    let square = z * z;
    let Reduced { rest, halvings } = reduce(0.5 * square);
    // exp(−(y + δ)) ≈ exp(−y)(1 − δ) restores what rounding took from z².
    let lost_from_square = z.mul_add(z, -square);
    let front = FRAC_1_SQRT_2PI * exp_small(rest) * (1.0 - 0.5 * lost_from_square);
    // Half of the scaling goes on each side of the division, as a tiny sd can lift a tiny φ back
    // into range.
    let before = (halvings / 2.0).floor().min(MOST_HALVINGS);
    let lifted = scale_down(front, before) / sd;
    scale_down(lifted, halvings - before)
}

/// The antiderivative T(x) of φ with c = 0, summed to convergence (eq. 15).
///
/// ```
/// let t = erf_audit::series::antiderivative(1.0);
/// assert!((t - 0.3413447460685429).abs() < 1e-15);
/// ```
pub fn antiderivative(x: f64) -> f64 {
    if x.abs() >= T_SATURATES {
        return 0.5f64.copysign(x);
    }
    antiderivative_terms(x, u32::MAX).clamp(-0.5, 0.5)
}

/// T(x) with c = 0, cut off after `terms` terms (eq. 15).
///
/// ```
/// use erf_audit::series::{antiderivative_terms, pdf};
/// assert!((antiderivative_terms(1.0, 2) - pdf(1.0) * (1.0 + 1.0 / 3.0)).abs() < 1e-15);
/// ```
pub fn antiderivative_terms(x: f64, terms: u32) -> f64 {
    PartialSums::new(Lane::antiderivative(x)).up_to(terms)
}

/// The standard normal distribution function Φ(x), summed to convergence (eq. 25).
///
/// Within 5e-15 *absolute*, and never outside [0, 1]. In the left tail ½ + T
/// cancels; [`crate::reference::cdf`] keeps its relative accuracy there.
///
/// ```
/// assert!((erf_audit::series::cdf(2.5) - 0.9937903346742239).abs() < 5e-15);
/// ```
pub fn cdf(x: f64) -> f64 {
    0.5 + antiderivative(x)
}

/// Φ(x), cut off after `terms` terms (eq. 25).
///
/// ```
/// assert!((erf_audit::series::cdf_terms(2.5, 14) - 0.9937891086503919).abs() < 5e-15);
/// ```
pub fn cdf_terms(x: f64, terms: u32) -> f64 {
    0.5 + antiderivative_terms(x, terms)
}

/// Φ with a mean and a standard deviation, summed to convergence (eq. 26 and 27).
///
/// NaN unless `sd` is positive and finite.
///
/// ```
/// let share = erf_audit::series::normal_cdf(85.0, 100.0, 15.0);
/// assert!((share - 0.15865525393145705).abs() < 5e-15);
/// ```
pub fn normal_cdf(x: f64, mean: f64, sd: f64) -> f64 {
    cdf(standardise(x, mean, sd))
}

/// Φ with a mean and a standard deviation, cut off after `terms` terms (eq. 27).
///
/// ```
/// let share = erf_audit::series::normal_cdf_terms(85.0, 100.0, 15.0, 2);
/// assert!((share - 0.17737236730780887).abs() < 5e-15);
/// ```
pub fn normal_cdf_terms(x: f64, mean: f64, sd: f64, terms: u32) -> f64 {
    cdf_terms(standardise(x, mean, sd), terms)
}

/// erf(x) as 2Φ(√2 x) − 1, with the converged Φ (eq. 29).
///
/// The subtraction cancels near 0: the absolute error stays below 1e-14, but
/// the relative error reaches 100% by x = 1e-17. [`erf`] has no such loss.
///
/// ```
/// assert!((erf_audit::series::erf_via_cdf(0.5) - 0.5204998778130465).abs() < 1e-14);
/// ```
pub fn erf_via_cdf(x: f64) -> f64 {
    erf_from(cdf, x)
}

/// erf(x) as 2Φ(√2 x) − 1, with Φ cut off after `terms` terms (eq. 29).
///
/// ```
/// assert!((erf_audit::series::erf_via_cdf_terms(2.5, 14) - 0.9963179021033919).abs() < 1e-14);
/// ```
pub fn erf_via_cdf_terms(x: f64, terms: u32) -> f64 {
    erf_from(|z| cdf_terms(z, terms), x)
}

/// Eq. 29 through any implementation of Φ.
pub(crate) fn erf_from(cdf: impl Fn(f64) -> f64, x: f64) -> f64 {
    let value = 2.0 * cdf(SQRT_2 * x) - 1.0;
    if value == 0.0 {
        value.copysign(x)
    } else {
        value
    }
}

/// The error function by its series, summed to convergence (eq. 30).
///
/// Within 1e-14 relative wherever the result is a normal double, and never outside [−1, 1].
/// It is worst just below 6; `docs/accuracy.md` has the measured errors.
///
/// ```
/// assert!((erf_audit::series::erf(0.5) - 0.5204998778130465).abs() < 1e-15);
/// ```
pub fn erf(x: f64) -> f64 {
    if x.abs() >= ERF_SATURATES {
        return 1f64.copysign(x);
    }
    erf_terms(x, u32::MAX).clamp(-1.0, 1.0)
}

/// The erf series, cut off after `terms` terms (eq. 30).
///
/// ```
/// assert!((erf_audit::series::erf_terms(2.5, 14) - 0.9963179021033919).abs() < 1e-14);
/// ```
pub fn erf_terms(x: f64, terms: u32) -> f64 {
    PartialSums::new(Lane::erf(x)).up_to(terms)
}

/// The share of erf(x) that eq. 30 leaves out when cut off after `terms` terms.
///
/// This is the quantity that [`crate::proof`] encloses, here in doubles. It is
/// a ratio of sums of positive terms, so it stays accurate far below 1e-16.
///
/// ```
/// assert!((erf_audit::series::truncation_error(2.5, 14) - 0.003276479249003613).abs() < 1e-17);
/// ```
pub fn truncation_error(x: f64, terms: u32) -> f64 {
    let y = x * x;
    if y.is_nan() || y == 0.0 {
        return y;
    }
    if terms == 0 {
        return 1.0;
    }
    // Both sums are in units of the last term kept, and either may overflow harmlessly.
    let kept = sum_of_first(y, terms);
    if kept.is_infinite() {
        return 0.0;
    }
    1.0 / (1.0 + kept / sum_after(y, terms))
}

/// The sum of the first `terms` terms at x² = y, in units of the last of them.
fn sum_of_first(y: f64, terms: u32) -> f64 {
    let mut sum = 1.0f64;
    for i in 1..terms {
        sum = 1.0 + sum / (y * step_factor(i));
        if sum.is_infinite() {
            break;
        }
    }
    sum
}

/// The sum of all later terms, in the same unit.
fn sum_after(y: f64, terms: u32) -> f64 {
    let mut sum = 0.0;
    let mut term = 1.0;
    let mut i = f64::from(terms);
    while term > sum * NEGLIGIBLE {
        term *= y / (i + 0.5);
        sum += term;
        i += 1.0;
    }
    sum
}

/// z = (x − mean)/sd (eq. 27), or NaN unless `sd` is positive and finite.
pub(crate) fn standardise(x: f64, mean: f64, sd: f64) -> f64 {
    if !(sd > 0.0 && sd.is_finite()) {
        return f64::NAN;
    }
    let offset = x - mean;
    if offset.is_infinite() {
        // The difference may overflow where z does not.
        return (0.5 * x - 0.5 * mean) / sd * 2.0;
    }
    offset / sd
}

/// The x between `low` and `high` at which `is_beyond` turns true and stays so, by bisection.
pub(crate) fn crossing(mut low: f64, mut high: f64, is_beyond: impl Fn(f64) -> bool) -> f64 {
    /// Enough for every digit of a crossing that is 1e-8 of the way along.
    const MOST_HALVINGS: u32 = 80;
    for _ in 0..MOST_HALVINGS {
        let middle = low.midpoint(high);
        if middle == low || middle == high {
            break;
        }
        if is_beyond(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    low.midpoint(high)
}
