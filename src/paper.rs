//! The numbers that the paper states in its section 4.2.

use crate::input::{Bound, Decimal, Grid, Range, Terms};

pub(crate) struct Paper {
    /// The terms said to be enough.
    pub terms: u32,
    /// The terms said never to be exceeded in practice.
    pub most_terms: u32,
    /// The values of n in its Figure 1.
    pub figure_terms: Terms,
    pub range: Range,
    pub bound: Bound,
}

impl Default for Paper {
    fn default() -> Self {
        Self {
            terms: Self::TERMS,
            most_terms: 20,
            figure_terms: "2:2:20".parse().expect("a valid list"),
            range: "-2.5:2.5".parse().expect("a valid range"),
            bound: "0.33%".parse().expect("a valid bound"),
        }
    }
}

impl Paper {
    /// The n of the claim.
    pub const TERMS: u32 = 14;
    /// The points at which we measure on its interval.
    pub const POINTS: u64 = 1001;

    pub fn grid(&self) -> Vec<f64> {
        Grid::new(&self.range, Self::POINTS).sample(Self::POINTS)
    }

    /// The largest |x| of the interval.
    pub fn edge(&self) -> Decimal {
        self.range.farthest().abs()
    }
}
