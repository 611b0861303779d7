//! The claims whose checks are measurements in doubles.
//!
//! The reference is pxfm, not statrs: it gives the paper its best case, and the same evidence on
//! every platform.

use super::{Claim, Verdict};
use crate::paper::Paper;
use crate::reference::{self, relative_error};
use crate::series::{cdf_terms, crossing};
use crate::wording::{at_most, exact, scientific, share, share_at_most};
use serde_json::json;
use std::f64::consts::SQRT_2;

/// The difference that counts as rounding: what [`crate::series::cdf`] promises.
const ROUNDING: f64 = 5e-15;

/// The largest size of a value at these points, or NaN if there is one.
fn largest(points: impl IntoIterator<Item = f64>, value: impl Fn(f64) -> f64) -> f64 {
    points
        .into_iter()
        .map(|x| value(x).abs())
        .max_by(f64::total_cmp)
        .unwrap_or(f64::NAN)
}

pub(super) fn erf_equals_cdf(paper: &Paper, via_cdf: impl Fn(f64) -> f64) -> Claim {
    let gaps: Vec<_> = paper
        .grid()
        .into_iter()
        .map(|x| via_cdf(x) - reference::erf(x))
        .collect();
    let unequal = gaps.iter().filter(|&&gap| gap != 0.0).count();
    let gap = largest(gaps, |gap| gap);
    let small = [1e-6, 1e-17];
    let loss = small.map(|x| share(relative_error(via_cdf(x), reference::erf(x)), 2));
    let facts = json!({
        "unequal": unequal,
        "gap": at_most(gap, 2),
        "x_6": exact(small[0]), "loss_6": loss[0],
        "x_17": exact(small[1]), "loss_17": loss[1],
    });
    let verdict = if unequal == 0 {
        Verdict::Measured
    } else {
        Verdict::Qualified.or_refuted(gap <= ROUNDING)
    };
    Claim::new(paper, "erf-equals-cdf", verdict, facts)
}

/// `normal_cdf` is eq. 27, converged, as a function of x, mean and standard deviation.
pub(super) fn cdf_series(paper: &Paper, normal_cdf: impl Fn(f64, f64, f64) -> f64) -> Claim {
    let agrees = |(mean, sd): (f64, f64)| {
        let within_8_sd = (-200..=200).map(|i| mean + sd * f64::from(i) / 25.0);
        largest(within_8_sd, |x| {
            normal_cdf(x, mean, sd) - reference::cdf((x - mean) / sd)
        }) <= ROUNDING
    };
    let edge = paper.edge().to_f64();
    let bound = paper.bound.value().to_f64();
    let left_error = |x: f64| relative_error(cdf_terms(-x, paper.terms), reference::cdf(-x));
    let reaches_bound = crossing(0.0, 8.0, |x| left_error(x) > bound);
    let facts = json!({
        "inside": share_at_most(largest(paper.grid(), left_error), 3),
        "crossing": format!("{reaches_bound:.3}"),
        "end": format!("{:.2}", SQRT_2 * edge),
        "at_end": share(left_error(SQRT_2 * edge), 3),
        "summed": scientific(cdf_terms(-9.0, u32::MAX), 2),
        "truth": scientific(reference::cdf(-9.0), 4),
    });
    let stands = [(0.0, 1.0), (100.0, 15.0)].into_iter().all(agrees);
    Claim::new(
        paper,
        "cdf-series",
        Verdict::Proved.or_refuted(stands),
        facts,
    )
}

/// `converged` is eq. 30, summed to convergence.
pub(super) fn erf_series(paper: &Paper, converged: impl Fn(f64) -> f64) -> Claim {
    let gap = largest(paper.grid(), |x| {
        relative_error(converged(x), reference::erf(x))
    });
    Claim::new(
        paper,
        "erf-series",
        Verdict::Proved.or_refuted(gap <= ROUNDING),
        json!({"gap": at_most(gap, 2)}),
    )
}
