//! The numbers that the paper states in its section 4.2.

use crate::input::{Bound, Decimal, Range};
use crate::proof::Statement;

pub(crate) const CITATION: &str = "J. Soch, \"Solution for the Indefinite Integral of the Standard Normal Probability Density Function\", 2015, arXiv:1512.04858";

pub(crate) struct Paper {
    /// The terms said to be enough.
    pub terms: u32,
    /// The terms said never to be exceeded in practice.
    pub most_terms: u32,
    pub range: Range,
    pub bound: Bound,
}

impl Default for Paper {
    fn default() -> Self {
        Self {
            terms: Self::TERMS,
            most_terms: 20,
            range: "-2.5:2.5".parse().expect("a valid range"),
            bound: "0.33%".parse().expect("a valid bound"),
        }
    }
}

impl Paper {
    /// The n of the claim.
    pub const TERMS: u32 = 14;

    pub fn statement(&self) -> Statement {
        Statement { terms: self.terms, range: self.range.clone(), bound: self.bound.clone() }
    }

    /// The largest |x| of the interval.
    pub fn edge(&self) -> Decimal {
        self.range.farthest().abs()
    }
}
