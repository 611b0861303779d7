//! The errors of other formulas on the paper's interval, measured against pxfm.

use crate::paper::Paper;
use crate::reference::{erf, relative_error};
use crate::rivals::{abramowitz_stegun, maclaurin_sums};

/// More terms than the Maclaurin series needs on the paper's interval.
const MOST_TERMS: usize = 40;

#[derive(Clone, Debug)]
pub struct Scale {
    /// The largest relative error of the Maclaurin series with the paper's number of terms.
    pub maclaurin_error: f64,
    /// The fewest of its terms that meet the paper's bound.
    pub maclaurin_terms: Option<u32>,
    /// The largest absolute error of Abramowitz and Stegun's 7.1.26.
    pub handbook_error: f64,
}

impl Scale {
    pub(super) fn new(paper: &Paper) -> Self {
        // The Maclaurin series' largest error with 1, 2, … terms.
        let mut by_terms = [0.0f64; MOST_TERMS];
        let mut handbook_error = 0.0f64;
        for x in paper.grid() {
            let truth = erf(x);
            for (worst, sum) in by_terms.iter_mut().zip(maclaurin_sums(x)) {
                *worst = worst.max(relative_error(sum, truth));
            }
            let handbook = abramowitz_stegun(x.abs());
            handbook_error = handbook_error.max((handbook - truth.abs()).abs());
        }
        let bound = paper.bound.value().to_f64();
        Self {
            maclaurin_error: by_terms[paper.terms as usize - 1],
            maclaurin_terms: (1..)
                .zip(by_terms)
                .find(|(_, error)| *error <= bound)
                .map(|(n, _)| n),
            handbook_error,
        }
    }
}
