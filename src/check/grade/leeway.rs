//! What a model may fit or forgive, besides its number of terms. Each kind has all its rules in one
//! `impl`, and what it does not mention is as for [`Exact`].

use super::evidence::{self, CONVINCING};
use super::point::{Point, Points};
use crate::check::Function;

/// A model that fits a column, for its leeway to weigh.
pub struct Fitted<'a> {
    pub points: &'a Points<'a>,
    /// Whether it fits with all the terms of its sum.
    pub is_whole_sum: bool,
    /// The least and the most that its factor can be, if it has one.
    pub factor: Option<[f64; 2]>,
    /// The rows that it does not account for.
    pub misses: &'a [Point],
    /// Its value at an x.
    pub expected: &'a dyn Fn(f64) -> f64,
    /// How far arithmetic and the rounding of x can move that value.
    pub noise: &'a dyn Fn(&Point) -> f64,
}

impl Fitted<'_> {
    fn digits_explained(&self) -> f64 {
        let has_factor = self.factor.is_some();
        evidence::digits_explained(self.points, self.noise, has_factor)
    }
}

/// What follows from a row that a model does not fit.
pub enum Miss {
    RulesItOut,
    IsNoted,
    IsIgnored,
}

pub trait Leeway: Sync {
    /// The level from which each value's distance may have one common factor.
    fn factor_from(&self) -> Option<f64> {
        None
    }

    /// The error that is forgiven in a row, beyond its rounding.
    fn forgives(&self, _function: Function, _point: &Point) -> f64 {
        0.0
    }

    /// Whether a row fits, if that is clear without the model's value.
    fn fits_at_sight(&self, _point: &Point) -> Option<bool> {
        None
    }

    /// What follows from missing this row, in a column of so many `rows`.
    fn miss(&self, _point: &Point, _earlier_misses: &[Point], _rows: usize) -> Miss {
        Miss::RulesItOut
    }

    /// The digits that speak for a fit. It is `None` if the fit lacks the pattern of its cause, and so
    /// is not even a rival.
    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        Some(fitted.digits_explained())
    }

    /// Whether it can explain a column that is close to the function, but has lost digits, NaN or
    /// infinities.
    fn is_for_close_columns(&self) -> bool {
        false
    }
}

fn convincing_if(has_the_pattern: bool) -> Option<f64> {
    has_the_pattern.then_some(CONVINCING)
}

/// Every row must fit within its rounding.
pub struct Exact;

impl Leeway for Exact {}

/// The sum must be seen to stop short, since the whole sum is just the function.
pub struct CutShort;

impl Leeway for CutShort {
    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        (!fitted.is_whole_sum).then(|| fitted.digits_explained())
    }
}

/// One factor on each value's distance from this level, as 3.14 for π gives.
pub struct Factor(pub f64);

impl Leeway for Factor {
    fn factor_from(&self) -> Option<f64> {
        Some(self.0)
    }

    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        // Some factor fits any one row.
        if fitted.digits_explained() < CONVINCING {
            return None;
        }
        if evidence::is_offset(fitted.points.sample(), fitted.expected, fitted.noise) {
            return Some(0.0);
        }
        let [least, most] = fitted.factor?;
        convincing_if(least * most > 0.0)
    }
}

/// Digits that are dropped and not rounded, which doubles the print-out's error.
pub struct LastDigit;

impl Leeway for LastDigit {
    fn forgives(&self, _function: Function, point: &Point) -> f64 {
        point.slack()
    }
}

/// The rounding of 32-bit floats. Every value must be one.
pub struct Floats;

impl Leeway for Floats {
    fn forgives(&self, function: Function, point: &Point) -> f64 {
        /// What a sum may lose: about half a unit of their precision for each of thirty terms.
        const LOST: f64 = 16.0 * f32::EPSILON as f64;
        match function {
            Function::Erf => LOST * point.value.abs(),
            Function::Cdf => LOST,
        }
    }

    fn fits_at_sight(&self, point: &Point) -> Option<bool> {
        (!evidence::is_float(point)).then_some(false)
    }

    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        Some(evidence::float_digits(fitted.points.sample()))
    }
}

/// A tail that is cut off to 0 or ±1.
pub struct Tails;

impl Leeway for Tails {
    fn fits_at_sight(&self, point: &Point) -> Option<bool> {
        /// Printed tables of Φ end at about this |x|, and programs cut off no earlier.
        const CUT_OFF_FROM: f64 = 4.0;
        let is_cut_off = point.x.abs() >= CUT_OFF_FROM && point.value == point.truth.round();
        is_cut_off.then_some(true)
    }

    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        convincing_if(evidence::has_lost_digits(fitted.points))
    }

    fn is_for_close_columns(&self) -> bool {
        true
    }
}

/// Every row on one side of 0 may be wrong.
pub struct OneSide;

impl Leeway for OneSide {
    fn miss(&self, point: &Point, earlier_misses: &[Point], _rows: usize) -> Miss {
        if point.x == 0.0 {
            // 0 is on neither side.
            Miss::IsIgnored
        } else if earlier_misses
            .first()
            .is_none_or(|first| first.x * point.x > 0.0)
        {
            Miss::IsNoted
        } else {
            Miss::RulesItOut
        }
    }

    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        convincing_if(evidence::is_one_side(fitted.points, fitted.misses))
    }

    fn is_for_close_columns(&self) -> bool {
        true
    }
}

/// A few rows may be wrong, as misprints are.
pub struct FewRows;

impl Leeway for FewRows {
    fn miss(&self, _point: &Point, earlier_misses: &[Point], rows: usize) -> Miss {
        /// A misprint needs right rows on both sides, and more than one in five is no longer a few.
        const ROWS_PER_STRAY: usize = 5;
        if earlier_misses.len() < rows / ROWS_PER_STRAY {
            Miss::IsNoted
        } else {
            Miss::RulesItOut
        }
    }

    fn evidence(&self, fitted: &Fitted<'_>) -> Option<f64> {
        convincing_if(evidence::are_strays(
            fitted.points,
            fitted.misses,
            fitted.expected,
        ))
    }
}
