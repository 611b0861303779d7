//! A column's errors, kept apart from the rounding of its print-out.

use super::point::{Point, Points};
use crate::check::Function;
use crate::reference::{NO_DIGIT, ulp_error};
use serde::Serialize;

/// A value this small where the truth is 0 is the rounding of a number near 1, as in eq. 29.
const NEGLIGIBLE: f64 = 1e-15;
/// The relative rounding of 16 significant digits. With fewer, ULP say nothing about the
/// computation.
const FULL_PRECISION: f64 = 5.1e-16;
/// The digits with which NumPy's `savetxt` prints a double. Longer numbers may come from a wider
/// arithmetic, and then reading them as doubles rounds them.
const LONGEST_DOUBLE: i32 = 19;
/// The smallest double above 0.
const SMALLEST: f64 = 0f64.next_up();

/// How a column stands to a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// Every value meets it, however the print-out rounded.
    Met,
    /// Some value exceeds it, however the print-out rounded.
    Exceeded,
    /// It cannot be told, for want of digits in the file or in doubles, or because cells are empty.
    Undecided,
}

/// A relative error, and where it is. Of two that are equal, the one at a finite x is the larger,
/// and then the one at the larger x.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Located {
    pub error: f64,
    is_x_finite: bool,
    pub x: f64,
}

/// What one pass over a column's values finds.
#[derive(Default)]
pub struct Errors {
    pub graded: usize,
    pub non_finite: usize,
    pub x_at_first_non_finite: Option<f64>,
    /// The largest errors of the numbers as printed.
    pub relative: Option<Located>,
    pub absolute: f64,
    pub ulp: Option<f64>,
    /// Limits on the largest relative error before printing.
    pub at_least: f64,
    pub at_most: f64,
    pub x_at_most: f64,
    /// How many values are not 0 where the truth is, and whether one is more than negligible.
    pub nonzero_at_zero: usize,
    pub is_wrong_at_zero: bool,
    /// Whether some error is more than the print-out and our doubles can account for.
    pub is_beyond_rounding: bool,
    /// Whether some x or value has too few digits for ULP to mean anything.
    pub has_short_numbers: bool,
    /// Whether rounding leaves some value a sure digit, as it does not with `0.0` and `1.`.
    pub has_sure_digit: bool,
}

impl Errors {
    pub fn of(points: &Points<'_>) -> Self {
        let mut errors = Self::default();
        for point in points.all() {
            errors.take_in(&point, points);
        }
        errors
    }

    /// Counts one more of these `points`.
    #[inline]
    pub fn take_in(&mut self, point: &Point, points: &Points<'_>) {
        if !point.value.is_finite() {
            self.non_finite += 1;
            self.x_at_first_non_finite.get_or_insert(point.x);
            return;
        }
        let function = points.function();
        let mut slack = point.slack() + rounding_of_truth(point.truth, function.reference_error());
        let may_be_wider = points.precision.digits() > LONGEST_DOUBLE;
        if may_be_wider {
            slack += rounding_to_doubles(point, function);
        }
        self.add(point, slack);
    }

    /// How the values stand to a bound. The rows are complete if each has both its x and its value.
    pub fn standing(&self, bound: f64, are_rows_complete: bool) -> Standing {
        if self.non_finite > 0 || self.is_wrong_at_zero || self.at_least > bound {
            return Standing::Exceeded;
        }
        let is_all_measured = are_rows_complete && self.graded > 0 && self.nonzero_at_zero == 0;
        if is_all_measured && self.at_most <= bound {
            Standing::Met
        } else {
            Standing::Undecided
        }
    }

    /// `slack` is how much of the point's error need not be the program's.
    fn add(&mut self, point: &Point, slack: f64) {
        let error = point.error();
        self.graded += 1;
        self.absolute = self.absolute.max(error.min(f64::MAX));
        self.is_beyond_rounding |= error > slack;
        self.has_sure_digit |= point.rounding < NO_DIGIT * point.value.abs();
        if point.is_at_zero() && point.value != 0.0 {
            self.nonzero_at_zero += 1;
            self.is_wrong_at_zero |= error > slack + NEGLIGIBLE;
            return;
        }
        // A point where both are 0 has the relative error 0, as in the sweep.
        let relative = Some(Located {
            error: point.relative_error(),
            is_x_finite: point.x.is_finite(),
            x: point.x,
        });
        if relative > self.relative {
            self.relative = relative;
        }
        if point.truth != 0.0 || point.value != 0.0 {
            self.widen_limits(point, slack);
            self.add_ulp(point);
        }
    }

    fn widen_limits(&mut self, point: &Point, slack: f64) {
        let largest_truth = (point.truth.abs() + point.truth_rounding).max(SMALLEST);
        let smallest_truth = (point.truth.abs() - point.truth_rounding).max(0.0);
        let at_least = (point.error() - slack) / largest_truth;
        let at_most = (point.error() + slack) / smallest_truth;
        self.at_least = self.at_least.max(at_least.min(f64::MAX));
        if at_most > self.at_most {
            self.at_most = at_most;
            self.x_at_most = point.x;
        }
    }

    fn add_ulp(&mut self, point: &Point) {
        let ulp = ulp_error(point.value, point.truth).min(f64::MAX);
        self.ulp = Some(ulp.max(self.ulp.unwrap_or(0.0)));

        let is_value_short = point.rounding > FULL_PRECISION * point.value.abs();
        let is_x_short = point.x_rounding > FULL_PRECISION * point.x.abs();
        self.has_short_numbers |= is_value_short || is_x_short;
    }
}

/// How far the reference may be from the truth, since it is a double too.
fn rounding_of_truth(truth: f64, reference_error: f64) -> f64 {
    if truth.is_subnormal() {
        SMALLEST
    } else {
        reference_error * truth.abs()
    }
}

/// How far the error may have moved when the value and x were read as doubles.
fn rounding_to_doubles(point: &Point, function: Function) -> f64 {
    const HALF_ULP: f64 = f64::EPSILON / 2.0;
    let by_x = if point.x.is_finite() {
        function.slope(point.x) * point.x.abs()
    } else {
        0.0
    };
    HALF_ULP * (point.value.abs() + by_x)
}
