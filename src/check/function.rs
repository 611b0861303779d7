//! The functions that a table can be graded against.

use crate::reference;
use crate::series::pdf;
use crate::series::recurrence::{Lane, PartialSums};
use serde::Serialize;
use std::f64::consts::SQRT_2;

/// The function that a table is meant to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Function {
    /// The error function
    #[default]
    Erf,
    /// The standard normal distribution function
    Cdf,
}

impl Function {
    /// As `--function` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Erf => "erf",
            Self::Cdf => "cdf",
        }
    }

    pub(super) fn truth(self, x: f64) -> f64 {
        match self {
            Self::Erf => reference::erf(x),
            Self::Cdf => reference::cdf(x),
        }
    }

    pub(super) fn other(self) -> Self {
        match self {
            Self::Erf => Self::Cdf,
            Self::Cdf => Self::Erf,
        }
    }

    /// The relative error of [`Self::truth`].
    pub(super) fn reference_error(self) -> f64 {
        match self {
            Self::Erf => f64::EPSILON / 2.0,
            Self::Cdf => f64::EPSILON,
        }
    }

    pub(super) fn slope(self, x: f64) -> f64 {
        match self {
            Self::Erf => 2.0 * SQRT_2 * pdf(SQRT_2 * x),
            Self::Cdf => pdf(x),
        }
    }

    /// Grows as x moves away from where the function vanishes: 0 for erf, and the far left for Φ.
    pub(super) fn remoteness(self, x: f64) -> f64 {
        match self {
            Self::Erf => x.abs(),
            Self::Cdf => x,
        }
    }

    /// The series with 1, 2, … terms, until it has converged.
    pub(super) fn sums(self, x: f64) -> impl Iterator<Item = f64> {
        let (lane, constant) = match self {
            Self::Erf => (Lane::erf(x), 0.0),
            Self::Cdf => (Lane::antiderivative(x), 0.5),
        };
        PartialSums::new(lane).map(move |sum| constant + sum)
    }
}
