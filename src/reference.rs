//! What the series is compared with: statrs, and accurate values built on pxfm.

use crate::series::recurrence::FRAC_1_SQRT_2PI;
use crate::series::{PDF_VANISHES, erf_from, standardise, truncation_error};
use statrs::distribution::{ContinuousCDF, Normal};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, SQRT_2};
use std::fmt;

/// 1/√2 − [`FRAC_1_SQRT_2`].
const FRAC_1_SQRT_2_LOW: f64 = -4.833_646_656_726_457e-17;

/// A library that stands in for MATLAB's `erf` and `normcdf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reference {
    /// The statrs crate.
    Statrs,
    /// The pxfm crate, whose erf is within about half a unit in the last place.
    Pxfm,
}

impl Reference {
    /// The library's erf.
    #[inline]
    pub fn erf(self, x: f64) -> f64 {
        match self {
            Self::Statrs => statrs::function::erf::erf(x),
            Self::Pxfm => erf(x),
        }
    }

    /// erf by eq. 29, through the library's normal distribution function.
    pub fn erf_via_cdf(self, x: f64) -> f64 {
        match self {
            Self::Statrs => erf_from(|z| Normal::standard().cdf(z), x),
            Self::Pxfm => erf_from(cdf, x),
        }
    }
}

impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Statrs => "statrs",
            Self::Pxfm => "pxfm",
        })
    }
}

/// The erf of pxfm, within about half a unit in the last place (ULP).
///
/// That is nearly always the nearest double, but not always: `docs/accuracy.md` has an exception.
#[inline]
pub fn erf(x: f64) -> f64 {
    pxfm::f_erf(x)
}

/// A number that is too precise for one double.
struct Split {
    /// The nearest double.
    high: f64,
    /// What rounding to it took away.
    low: f64,
}

/// x/√2 as a double, and how much erf grows from there to the exact quotient.
fn over_root_two(x: f64) -> (f64, f64) {
    /// Beyond this the slope of erf rounds to 0.
    const FLAT: f64 = 40.0;
    let high = x * FRAC_1_SQRT_2;
    if x.abs() > FLAT {
        return (high, 0.0);
    }
    let low = x.mul_add(FRAC_1_SQRT_2, -high) + x * FRAC_1_SQRT_2_LOW;
    let growth = low * FRAC_2_SQRT_PI * pxfm::f_exp(-high * high);
    (high, growth)
}

/// Φ(x) to 1e-15 relative for x ≥ −37, left tail included.
///
/// ```
/// let tail = erf_audit::reference::cdf(-8.0);
/// assert!((tail / 6.220960574271784e-16 - 1.0).abs() < 1e-15);
/// ```
pub fn cdf(x: f64) -> f64 {
    let (z, correction) = over_root_two(-x);
    0.5 * (pxfm::f_erfc(z) - correction)
}

/// T(x) = Φ(x) − ½, to 1e-15 relative.
pub fn antiderivative(x: f64) -> f64 {
    let (z, correction) = over_root_two(x);
    (0.5 * (erf(z) + correction)).copysign(x)
}

/// What eq. 15 and eq. 25 leave out in exact arithmetic, as an absolute error. It is the same share of T
/// as eq. 30 leaves out of erf at x/√2.
pub(crate) fn left_out_of_cdf(x: f64, terms: u32) -> f64 {
    antiderivative(x).abs() * truncation_error(x / SQRT_2, terms)
}

/// A power of two that keeps arithmetic with this deviation clear of overflow and underflow.
fn safe_scale(sd: f64) -> f64 {
    const TINY: f64 = 1e-200;
    const HUGE: f64 = 1e200;
    if sd < TINY {
        (1u128 << 127) as f64
    } else if sd > HUGE {
        0.25
    } else {
        1.0
    }
}

/// z = (x − mean)/sd.
fn exact_z(x: f64, mean: f64, sd: f64) -> Split {
    let high = standardise(x, mean, sd);
    // Scaling by a power of two changes no digit.
    let scale = safe_scale(sd);
    let [x, mean, sd] = [x, mean, sd].map(|number| number * scale);
    let offset = x - mean;
    // Knuth's two-sum gives what the subtraction lost, and a fused multiply-add what the division
    // lost.
    let mean_part = x - offset;
    let lost_in_subtraction = (x - (offset + mean_part)) + (mean_part - mean);
    let lost_in_division = high.mul_add(-sd, offset);
    let low = (lost_in_division + lost_in_subtraction) / sd;
    Split {
        high,
        low: if low.is_finite() { low } else { 0.0 },
    }
}

/// [`cdf`] or [`antiderivative`] at the exact (x − mean)/sd, to 2e-15 relative wherever that is a
/// normal double.
pub(crate) fn standardised(function: fn(f64) -> f64, x: f64, mean: f64, sd: f64) -> f64 {
    let Split { high: z, low } = exact_z(x, mean, sd);
    // The slope of either function is the density.
    if low == 0.0 {
        function(z)
    } else {
        function(z) + low * normal_pdf(z, 0.0, 1.0)
    }
}

/// The normal density at the exact (x − mean)/sd, to 2e-15 relative wherever that is a normal
/// double.
pub fn normal_pdf(x: f64, mean: f64, sd: f64) -> f64 {
    /// The square of a number above this is far from underflow.
    const SAFE_TO_SQUARE: f64 = 1e-100;
    let Split { high: z, low } = exact_z(x, mean, sd);
    if z.abs() > PDF_VANISHES {
        return 0.0;
    }
    let square = z * z;
    // exp(−(y + δ)) ≈ exp(−y)(1 − δ) restores what rounding took from z and from its square.
    let delta = 0.5 * z.mul_add(z, -square) + z * low;
    let front = FRAC_1_SQRT_2PI * (1.0 - delta);
    // The square root of the exponential stays in range where the exponential does not.
    let root = pxfm::f_exp(-0.25 * square);
    if root > SAFE_TO_SQUARE {
        front * root * root / sd
    } else {
        front / (sd / root) * root
    }
}

/// The relative error from which a value has no correct digit.
pub(crate) const NO_DIGIT: f64 = 0.5;

/// |value − truth| / |truth|: 0 where the two are equal, so also at erf(0).
#[inline(always)]
pub fn relative_error(value: f64, truth: f64) -> f64 {
    if value == truth {
        0.0
    } else {
        (value - truth).abs() / truth.abs()
    }
}

/// |value − truth| in units of the last place of `truth`.
///
/// erf and Φ lie between −1 and 1, so a `truth` of ±1 has been rounded from there. Its unit is the gap
/// below 1, which is half the gap above.
///
/// ```
/// assert_eq!(erf_audit::reference::ulp_error(1f64.next_down(), 1.0), 1.0);
/// ```
pub fn ulp_error(value: f64, truth: f64) -> f64 {
    let size = truth.abs();
    let unit = if size == 1.0 {
        size - size.next_down()
    } else {
        size.next_up() - size
    };
    (value - truth).abs() / unit
}
