//! The series for the normal distribution function Φ (eq. 25), measured against [`reference::cdf`].
//!
//! The *paired range* is √2 times the run's range, which is where eq. 29 evaluates Φ.

use super::audit::Worst;
use super::{Curves, ends};
use crate::input::{Grid, Terms};
use crate::reference::{self, relative_error};
use crate::series::recurrence::{Lane, PartialSums};
use crate::series::{cdf_terms, crossing};
use std::f64::consts::SQRT_2;

/// Rounding moves no sum of eq. 25 by this much.
const BEYOND_ROUNDING: f64 = 1e-13;
/// Left of this, Φ is under a third of the ½ that T is added to.
pub const CANCELS_BELOW: f64 = -1.0;

#[derive(Clone, Debug)]
pub struct CdfStudy {
    /// A row for each n of the run.
    pub rows: Vec<CdfRow>,
    pub paired: CdfCurves,
    /// The curves from the least to the greatest x of both ranges, unless the paired one has them all.
    widened: Option<CdfCurves>,
    /// Where the stretch of the span ends in which Φ is too small to measure against, if there is one.
    pub last_unmeasured: Option<f64>,
    /// The curve that the figures highlight, if any of it is measured.
    pub highlighted: Option<Highlighted>,
}

#[derive(Clone, Copy, Debug)]
pub struct Highlighted {
    /// At the ends of the span. The left one may be too far out to measure.
    pub left: Option<AtEnd>,
    pub right: AtEnd,
    /// The x below which the terms left out take the error above the bound, if the span has one and
    /// rounding does not blur it.
    pub crossing: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct AtEnd {
    pub x: f64,
    /// The relative error that the terms left out cause.
    pub error: f64,
    /// Whether rounding causes more.
    pub is_hidden: bool,
}

/// An example in which Φ is within the paper's bound, and the upper tail is far outside it.
#[derive(Clone, Copy, Debug)]
pub struct PValue {
    pub terms: u32,
    pub x: f64,
    /// The relative error of Φ.
    pub error: f64,
    pub by_series: f64,
    pub truth: f64,
}

impl PValue {
    pub(super) fn example() -> Self {
        let (terms, x) = (11, 3.1);
        let sum = cdf_terms(x, terms);
        Self {
            terms,
            x,
            error: relative_error(sum, reference::cdf(x)),
            by_series: 1.0 - sum,
            truth: reference::cdf(-x),
        }
    }
}

#[derive(Clone, Debug)]
pub struct CdfCurves {
    pub x: Vec<f64>,
    /// Φ at each of those.
    pub cdf: Vec<f64>,
    /// Eq. 25 for each n that [`Curves::series`] has.
    pub series: Vec<(u32, Vec<f64>)>,
}

impl CdfCurves {
    fn new(x: Vec<f64>, curves: &Curves) -> Self {
        let series = |&(n, _): &(u32, _)| (n, x.iter().map(|&x| cdf_terms(x, n)).collect());
        Self {
            cdf: x.iter().copied().map(reference::cdf).collect(),
            series: curves.series.iter().map(series).collect(),
            x,
        }
    }
}

/// The largest relative errors of one n. There is none on a range where no point [`is_measurable`].
#[derive(Clone, Copy, Debug)]
pub struct CdfRow {
    pub terms: u32,
    pub on_range: Option<Worst>,
    pub on_paired_range: Option<Worst>,
}

/// Whether this value of Φ is a normal double, as it is from about x = −37.5 on. Below that, it lacks
/// the digits to divide by.
pub(super) fn is_measurable(cdf: f64) -> bool {
    cdf.is_normal()
}

impl CdfStudy {
    /// It takes the thinned grid of the `curves`. That is enough, since it has both ends, and in exact
    /// arithmetic the error rises with |x| on each side of 0.
    pub(super) fn new(
        terms: &Terms,
        curves: &Curves,
        highlighted: Option<u32>,
        bound: f64,
    ) -> Self {
        let x: Vec<_> = curves.x.iter().map(|x| SQRT_2 * x).collect();
        let on_range = largest_errors(terms.values(), &curves.x);
        let on_paired_range = largest_errors(terms.values(), &x);
        let row = |(i, &terms): (usize, &u32)| CdfRow {
            terms,
            on_range: on_range[i],
            on_paired_range: on_paired_range[i],
        };
        let mut study = Self {
            rows: terms.values().iter().enumerate().map(row).collect(),
            widened: widened_grid(&curves.x, &x).map(|x| CdfCurves::new(x, curves)),
            paired: CdfCurves::new(x, curves),
            last_unmeasured: None,
            highlighted: None,
        };
        if study.leaves_points_out() {
            let [first, last] = ends(&study.span().x);
            let is_beyond = |x: f64| is_measurable(reference::cdf(x));
            study.last_unmeasured = Some(crossing(first, last, is_beyond));
        }
        study.highlighted = highlighted.and_then(|terms| study.highlight(terms, bound));
        study
    }

    fn highlight(&self, terms: u32, bound: f64) -> Option<Highlighted> {
        let at_end = |&(x, measured): &(f64, f64)| AtEnd {
            x,
            error: error_of_terms_left_out(x, terms),
            is_hidden: is_rounding(x, terms, measured),
        };
        let errors = self.errors(terms);
        let left = errors.first().filter(|_| !self.leaves_points_out());
        Some(Highlighted {
            left: left.map(at_end),
            right: at_end(errors.last()?),
            crossing: self.left_crossing(terms, bound),
        })
    }

    /// The curves that span both ranges, which the figure draws.
    pub fn span(&self) -> &CdfCurves {
        self.widened.as_ref().unwrap_or(&self.paired)
    }

    /// Whether the span is more than the paired range, as it is if the run's range lacks 0.
    pub fn is_widened(&self) -> bool {
        self.widened.is_some()
    }

    /// Each measurable x of the [`Self::span`], with the relative error of this stored n there.
    pub fn errors(&self, terms: u32) -> Vec<(f64, f64)> {
        let span = self.span();
        let stored = span.series.iter().filter(|(n, _)| *n == terms);
        let values = stored.flat_map(|(_, values)| values);
        let mut errors = Vec::new();
        for ((&x, &cdf), &value) in span.x.iter().zip(&span.cdf).zip(values) {
            if is_measurable(cdf) {
                errors.push((x, relative_error(value, cdf)));
            }
        }
        errors
    }

    /// Whether one of those errors is mostly rounding, among the points that pass a `test`.
    pub fn has_rounding(&self, terms: u32, test: impl Fn(f64, f64) -> bool) -> bool {
        let mut errors = self.errors(terms).into_iter();
        errors.any(|(x, error)| test(x, error) && is_rounding(x, terms, error))
    }

    /// Whether a point of the paired range is left out of the errors.
    pub fn leaves_points_out(&self) -> bool {
        !is_measurable(self.paired.cdf[0])
    }

    fn left_crossing(&self, terms: u32, bound: f64) -> Option<f64> {
        let meets_bound = |x: f64| error_of_terms_left_out(x, terms) <= bound;
        let [first, last] = ends(&self.span().x);
        let last = last.min(0.0);
        if first >= last || meets_bound(first) || !meets_bound(last) {
            return None;
        }
        let x = crossing(first, last, meets_bound);
        (bound * reference::cdf(x) > BEYOND_ROUNDING).then_some(x)
    }
}

/// As many evenly spaced x as the two grids have, over both, unless the paired one covers the other.
fn widened_grid(on_range: &[f64], paired: &[f64]) -> Option<Vec<f64>> {
    let [start, end] = ends(on_range);
    let [paired_start, paired_end] = ends(paired);
    let span = [start.min(paired_start), end.max(paired_end)];
    let points = paired.len() as u64;
    (span != ends(paired)).then(|| Grid::between(span, points).sample(points))
}

/// The relative error of eq. 25 in exact arithmetic.
fn error_of_terms_left_out(x: f64, terms: u32) -> f64 {
    reference::left_out_of_cdf(x, terms) / reference::cdf(x)
}

/// Whether a relative `error` that was measured at x is mostly rounding.
fn is_rounding(x: f64, terms: u32, error: f64) -> bool {
    // The quick test comes first.
    let may_be = error * reference::cdf(x) < BEYOND_ROUNDING;
    may_be && error > 2.0 * error_of_terms_left_out(x, terms)
}

/// For each of the ascending `terms`, the largest relative error at these `x`.
fn largest_errors(terms: &[u32], x: &[f64]) -> Vec<Option<Worst>> {
    let mut largest: Vec<Option<Worst>> = vec![None; terms.len()];
    for &x in x {
        let cdf = reference::cdf(x);
        if !is_measurable(cdf) {
            continue;
        }
        let mut sums = PartialSums::new(Lane::antiderivative(x));
        for (&n, largest) in terms.iter().zip(&mut largest) {
            let error = relative_error(0.5 + sums.up_to(n), cdf);
            let here = Worst { error, x };
            if largest.is_none_or(|so_far| here > so_far) {
                *largest = Some(here);
            }
        }
    }
    largest
}
