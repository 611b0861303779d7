//! The causes that can be named. What each would give is in `models.rs`.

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
