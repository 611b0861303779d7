//! The causes that can be named, and the advice for each. What each would give is in `models.rs`.

use crate::check::Function;
use serde::Serialize;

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
    /// The series, with (2i − 1)!! kept in an integer of 32 or 64 bits that wraps.
    IntegerOverflow,
    /// The series, with (2i − 1)! in place of (2i − 1)!!.
    Factorial,
    /// The series for erf, without its 2^(i − 1).
    MissingPower,
    /// The function or the series, times one factor.
    ConstantFactor,
    /// Right but for a few values.
    StrayValues,
}

impl Diagnosis {
    /// One sentence on what to look for in the code.
    pub fn advice(self, function: Function) -> &'static str {
        match (self, function) {
            (Self::Complement, Function::Erf) => {
                "The values are 1 - erf(x), so look for erfc in place of erf."
            }
            (Self::Complement, _) => {
                "The values are the upper tail, 1 - cdf(x), so look for a survival function or a \
                 wrong sign of x."
            }
            (Self::MinusHalf, _) => {
                "The values are cdf(x) - 1/2, the area from 0 to x, so look for a missing + 0.5."
            }
            (Self::ScaledX, _) => {
                "The values fit once x is scaled by sqrt(2), so look for a missing or extra \
                 sqrt(2) between erf and the normal distribution."
            }
            (Self::OneSided, _) => {
                "The values are right on one side of 0 only, so look at how the code treats the \
                 sign of x."
            }
            (Self::SinglePrecision, _) => {
                "The values are 32-bit floats, so look for float, single or float32 where a \
                 double is meant."
            }
            (Self::Maclaurin, _) => {
                "The values are the alternating Maclaurin series cut off too early, so look for a \
                 fixed number of terms."
            }
            (Self::AbramowitzStegun, _) => {
                "The values are Abramowitz and Stegun's formula 7.1.26, which is good to about \
                 1.5e-7 only, so look for the constant 0.3275911."
            }
            (Self::TailLost, _) => {
                "The left tail is lost, so look for 1 + erf, 1 - cdf or a cut-off to 0, and use \
                 erfc(-x / sqrt(2)) / 2 instead."
            }
            (Self::Cancellation, _) => {
                "Digits cancel near 0, so look for 2 * cdf - 1 or 1 - erfc, and compute erf \
                 directly for small x."
            }
            (Self::MissingFactor, Function::Erf) => {
                "The values are the integral of exp(-t^2) alone, so look for a missing factor 2 / \
                 sqrt(pi)."
            }
            (Self::MissingFactor, _) => {
                "The values are the integral of exp(-t^2 / 2) alone, so look for a missing factor \
                 1 / sqrt(2 pi)."
            }
            (Self::IntegerOverflow, _) => {
                "The series' (2i - 1)!! has overflowed an integer, so keep it in a double."
            }
            (Self::Factorial, _) => {
                "The series has (2i - 1)! for (2i - 1)!!, so multiply the odd numbers only."
            }
            (Self::MissingPower, _) => {
                "The series lacks its 2^(i - 1), so look for x^2 where 2 x^2 is due."
            }
            (Self::ConstantFactor, _) => {
                "The values are off by one factor, so look for a wrong or a short constant."
            }
            (Self::StrayValues, _) => {
                "The values are right but for a few, so look for misprints in those."
            }
        }
    }
}
