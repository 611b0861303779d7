//! The one recurrence behind every series of the paper.
//!
//! With y = x² for erf and y = x²/2 for T, the first term is c·x·exp(−y) and
//! term i + 1 is term i times y/(i + ½). The factor exp(−y) is inside the terms,
//! so the sum never exceeds 1.
//!
//! For large x that factor is too small for a double. The term and the sum are
//! then stored too large by a power of two, whose exponent is kept beside them.
//! As the terms grow, they are scaled down and that exponent shrinks to 0.

use super::exp::{Reduced, exp_small, half_to_the, reduce, scale_down};
use std::f64::consts::FRAC_2_SQRT_PI;

/// 1/√(2π).
pub(crate) const FRAC_1_SQRT_2PI: f64 = 0.398_942_280_401_432_7;

/// Terms between calls of [`Lane::rebalance`]: few enough that a term can
/// neither overflow nor turn subnormal in between.
pub(crate) const REBALANCE_EVERY: u32 = 16;

/// Below this |x| the second term cannot change the sum, nor exp(−y) differ from 1.
const TINY_X: f64 = 7e-9;
/// Beyond this y, even `u32::MAX` terms add up to less than the smallest double.
const HUGE_Y: f64 = 5e9;
/// A term below this share of the sum cannot change it, nor can any after it.
pub(super) const NEGLIGIBLE: f64 = 1e-18;
/// The most halvings that the first term takes. Any more are kept beside it.
const FIRST_HALVINGS: f64 = 900.0;
/// The most of those that one call of [`Lane::rebalance`] catches up on.
const LATER_HALVINGS: f64 = 500.0;
/// A sum above this can be halved that often and still be a normal double.
const SAFE_TO_SCALE: f64 = 1e-120;

/// Term i + 1 is term i times `y * step_factor(i)`.
#[inline(always)]
pub(crate) fn step_factor(i: u32) -> f64 {
    1.0 / (f64::from(i) + 0.5)
}

/// `f64::min` without its care for NaN, so that it is a single vector instruction.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The recurrence at one x. The true term and sum are these times 2^−`excess`.
///
/// For |x| ≤ 40 the stored sum is below 1e-50 for as long as `excess` is above 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lane {
    /// x² for erf, and x²/2 for T.
    pub y: f64,
    /// The latest term.
    pub term: f64,
    /// The sum of the terms so far.
    pub sum: f64,
    /// The halvings that are still to be applied to both.
    pub excess: f64,
}

impl Lane {
    /// The first term of eq. 30.
    pub fn erf(x: f64) -> Self {
        Self::begin_erf(x).finish()
    }

    /// The first term of eq. 15.
    pub fn antiderivative(x: f64) -> Self {
        Self::begin(x, FRAC_1_SQRT_2PI, 0.5).finish()
    }

    /// The first half of [`Self::erf`]. Vector code runs the halves as two loops,
    /// since a processor cannot overlap chains of operations as long as the whole.
    #[inline(always)]
    pub fn begin_erf(x: f64) -> Self {
        Self::begin(x, FRAC_2_SQRT_PI, 1.0)
    }

    /// With exp(−y) = exp(r)·2⁻ᵏ, this applies the power of two to c·x, where c is the constant
    /// `front`. The field `sum` holds r until [`Self::finish`].
    #[inline(always)]
    fn begin(x: f64, front: f64, y_per_square: f64) -> Self {
        let is_huge = x * x * y_per_square > HUGE_Y;
        let x = if is_huge { 0f64.copysign(x) } else { x };
        // The square of a tiny x could be subnormal, which is slow.
        let x_in_y = if x.abs() < TINY_X { 0.0 } else { x };
        let y = x_in_y * x_in_y * y_per_square;
        let Reduced { rest, halvings } = reduce(y);
        let applied = lesser(halvings, FIRST_HALVINGS);
        Self {
            y,
            term: front * x * half_to_the(applied),
            sum: rest,
            excess: halvings - applied,
        }
    }

    /// The second half, which multiplies by exp(r).
    #[inline(always)]
    pub fn finish(self) -> Self {
        let term = self.term * exp_small(self.sum);
        Self {
            term,
            sum: term,
            ..self
        }
    }

    /// Scales the term and the sum toward their true size, as far as is safe. A term too small to
    /// change the sum becomes 0, because it would otherwise turn subnormal, which is slow.
    #[inline(always)]
    pub fn rebalance(self) -> Self {
        let can_scale = self.sum.abs() > SAFE_TO_SCALE;
        let most = if can_scale { LATER_HALVINGS } else { 0.0 };
        let applied = lesser(self.excess, most);
        let is_negligible = self.term.abs() < self.sum.abs() * NEGLIGIBLE;
        let scale = half_to_the(applied);
        Self {
            y: self.y,
            term: if is_negligible {
                0.0
            } else {
                self.term * scale
            },
            sum: self.sum * scale,
            excess: self.excess - applied,
        }
    }
}

/// The partial sums of a series at one x, for n = 1, 2, …
///
/// It ends once further terms cannot change the sum, so its last item is the
/// converged value.
#[derive(Clone, Debug)]
pub(crate) struct PartialSums {
    lane: Lane,
    terms: u32,
}

impl PartialSums {
    pub fn new(lane: Lane) -> Self {
        Self { lane, terms: 0 }
    }

    /// The sum of the first `terms` terms. It goes on from the last call, which must not have asked for
    /// more.
    pub fn up_to(&mut self, terms: u32) -> f64 {
        if terms == 0 {
            // An empty sum, which still has the sign of x, or is NaN if x is.
            return 0.0 * self.value();
        }
        while self.terms < terms && self.advance() {}
        self.value()
    }

    /// Takes in one more term. Returns false, and does nothing, if no term can change the sum.
    #[inline]
    fn advance(&mut self) -> bool {
        // The lane starts out with the first term in its sum.
        if self.terms > 0 {
            let is_spent = self.lane.term == 0.0 || self.lane.term.is_nan();
            if is_spent || self.terms == u32::MAX {
                return false;
            }
            self.lane.term *= self.lane.y * step_factor(self.terms);
            self.lane.sum += self.lane.term;
        }
        self.terms += 1;
        if self.terms.is_multiple_of(REBALANCE_EVERY) {
            self.lane = self.lane.rebalance();
        }
        true
    }

    fn value(&self) -> f64 {
        scale_down(self.lane.sum, self.lane.excess)
    }
}

impl Iterator for PartialSums {
    type Item = f64;

    #[inline]
    fn next(&mut self) -> Option<f64> {
        self.advance().then(|| self.value())
    }
}
