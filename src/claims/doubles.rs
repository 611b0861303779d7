//! The claims that are about computed values, and so are measured.
//!
//! Only correctly rounded references are used: they give the paper its best
//! case, and the same evidence on every platform.

use super::{Claim, Verdict};
use crate::input::Range;
use crate::paper::Paper;
use crate::reference::{self, relative_error};
use crate::series::{cdf_terms, crossing};
use crate::sweep::Grid;
use crate::wording::{grouped, scientific, share};
use std::f64::consts::SQRT_2;

pub(super) const POINTS: u64 = 1001;
/// The absolute difference that counts as rounding: what [`crate::series::cdf`] promises.
const ROUNDING: f64 = 5e-15;

fn points_of(range: &Range) -> impl Iterator<Item = f64> {
    Grid::new(range, POINTS).sample(POINTS).into_iter()
}

/// The largest value on a grid, or NaN if there is one.
pub(super) fn largest_on(range: &Range, value: impl Fn(f64) -> f64) -> f64 {
    points_of(range).map(|x| value(x).abs()).max_by(f64::total_cmp).unwrap_or(f64::NAN)
}

pub(super) fn erf_equals_cdf(paper: &Paper, via_cdf: impl Fn(f64) -> f64) -> Claim {
    let gap = largest_on(&paper.range, |x| via_cdf(x) - reference::erf(x));
    let unequal = points_of(&paper.range).filter(|&x| via_cdf(x) != reference::erf(x)).count();
    let loss_at = |x: f64| share(relative_error(via_cdf(x), reference::erf(x)), 2);
    Claim {
        id: "erf-equals-cdf",
        claim: "A library's erf, and eq. 29 through its normal CDF, give identical results.".into(),
        place: "Section 4.2, last paragraph; caption of Figure 1",
        verdict: if unequal == 0 { Verdict::Measured } else { Verdict::Qualified.or_refuted(gap <= ROUNDING) },
        evidence: format!(
            "Eq. 29 is an identity, and the condition is that 'identical' means to the accuracy of a plot, which is \
             how the paper uses it. Measured in doubles with accurate libraries (MATLAB was not run): the two differ \
             at {unequal} of {} points of {}, by up to {}. Near 0 the subtraction in eq. 29 cancels, so its relative \
             error is {} at x = 1e-6 and {} at 1e-17.",
            grouped(POINTS),
            paper.range.bracketed(),
            scientific(gap, 2),
            loss_at(1e-6),
            loss_at(1e-17),
        ),
    }
}

/// `normal_cdf` is eq. 27, converged, as a function of x, mean and standard deviation.
pub(super) fn cdf_series(paper: &Paper, normal_cdf: impl Fn(f64, f64, f64) -> f64) -> Claim {
    let range: Range = "-8:8".parse().expect("a valid range");
    let gap = |mean: f64, sd: f64| {
        largest_on(&range, |z| {
            let x = mean + sd * z;
            normal_cdf(x, mean, sd) - reference::cdf((x - mean) / sd)
        })
    };
    let (standard, general) = (gap(0.0, 1.0), gap(100.0, 15.0));
    let (n, edge) = (paper.terms, paper.edge().to_f64());
    let left_error = |x: f64| relative_error(cdf_terms(-x, n), reference::cdf(-x));
    Claim {
        id: "cdf-series",
        claim: "Eq. 25 and 27 give the standard and the general normal CDF.".into(),
        place: "Section 4.1",
        verdict: Verdict::Measured.or_refuted(standard <= ROUNDING && general <= ROUNDING),
        evidence: format!(
            "They follow from the claim 'derivative' and Phi(0) = 1/2. Measured at {} points within 8 standard \
             deviations, the converged sums are within {} (eq. 25) and {} (eq. 27, mean 100, sd 15) absolute. The \
             paper claims {} for erf only, and it does not carry over to Phi's left tail: {n} terms err by {} at \
             -{edge}, pass {} at -{:.3}, and err by {} at -{edge} sqrt(2), where erf's interval ends. In doubles \
             1/2 + T also cancels there: summed to the end, the series gives {} for Phi(-9) = {}.",
            grouped(POINTS),
            scientific(standard, 2),
            scientific(general, 2),
            paper.bound,
            share(left_error(edge), 3),
            paper.bound,
            crossing(0.0, 8.0, |x| left_error(x) > paper.bound.value().to_f64()),
            share(left_error(SQRT_2 * edge), 3),
            scientific(cdf_terms(-9.0, u32::MAX), 2),
            scientific(reference::cdf(-9.0), 4),
        ),
    }
}
