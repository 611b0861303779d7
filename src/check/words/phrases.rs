//! The words for each likely mistake, and for each reason to leave a column out.

use crate::check::{Diagnosis, Function, Reason, Ungraded};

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

impl Reason {
    /// What such a column holds, as a phrase.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::IndexOrLabels => "index or labels",
            Self::RepeatOfX => "a repeat of x",
            Self::Counts => "counts",
            Self::Errors => "the errors of another column",
            Self::SmallErrors => "errors, too small for the other columns' digits to confirm,",
            Self::Density => "the density",
            Self::OtherQuantity => "another quantity, by both its heading and its numbers,",
            Self::OtherLength => "numbers that are not as many as those of x",
            Self::NotChosen => "what --y does not name",
            Self::Times => "times, to judge by their unit,",
        }
    }
}

impl Ungraded {
    /// What the column was taken to hold, as a phrase.
    pub fn phrase(&self) -> &'static str {
        self.reason.phrase()
    }
}
