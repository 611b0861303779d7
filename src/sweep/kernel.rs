//! The vector code: every n at one block of x.
//!
//! Each lane performs the operations of [`crate::series::erf_terms`] in the same
//! order, with nothing fused, so the width of the vectors cannot change a bit.

use super::{Grid, Maximum};
use crate::reference::{Reference, relative_error};
use crate::series::recurrence::{Lane, REBALANCE_EVERY, step_factor};
use pulp::{Arch, Simd, WithSimd};

/// Points in a block: the four columns of the inner loop take half of a 32 kB cache.
pub(super) const BLOCK: usize = 512;

/// The working columns of one thread.
#[repr(C, align(64))]
pub(super) struct Block {
    x: [f64; BLOCK],
    truth: [f64; BLOCK],
    y: [f64; BLOCK],
    term: [f64; BLOCK],
    sum: [f64; BLOCK],
    owed: [f64; BLOCK],
}

impl Block {
    pub fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self { x: zeros, truth: zeros, y: zeros, term: zeros, sum: zeros, owed: zeros })
    }

    /// Takes the grid's points from `first` on. The last point pads a short block.
    pub fn load_grid(&mut self, arch: Arch, grid: Grid, first: u64) {
        let first = first as f64;
        arch.dispatch(
            #[inline(always)]
            || {
                for (x, i) in self.x.iter_mut().zip(0i32..) {
                    *x = grid.at(first + f64::from(i));
                }
            },
        );
    }

    /// Takes the given points, repeated to fill the block.
    pub fn load_points(&mut self, points: &[f64]) {
        for (x, point) in self.x.iter_mut().zip(points.iter().cycle()) {
            *x = *point;
        }
    }

    /// Compares the series with the reference at every point, and raises `maxima` to match.
    pub fn scan(&mut self, arch: Arch, reference: Reference, maxima: &mut [Maximum]) {
        for (truth, &x) in self.truth.iter_mut().zip(&self.x) {
            *truth = reference.erf(x);
        }
        arch.dispatch(Scan { block: self, maxima });
    }

    #[inline(always)]
    fn store(&mut self, i: usize, lane: Lane) {
        (self.y[i], self.term[i], self.sum[i], self.owed[i]) = (lane.y, lane.term, lane.sum, lane.owed);
    }

    /// Returns whether any term can still change its sum.
    #[inline(always)]
    fn rebalance(&mut self) -> bool {
        let mut live = false;
        for i in 0..BLOCK {
            let lane = Lane { y: self.y[i], term: self.term[i], sum: self.sum[i], owed: self.owed[i] }.rebalance();
            live |= lane.term != 0.0;
            self.store(i, lane);
        }
        live
    }

    /// Adds one term at every point, and returns the largest absolute error then.
    ///
    /// A sum that still owes part of its exponent needs no scaling here: scaled
    /// or not it is below 1e-60, against a reference of ±1.
    #[inline(always)]
    fn add_term<S: Simd>(&mut self, simd: S, factor: f64) -> f64 {
        let factor = simd.splat_f64s(factor);
        let terms = S::as_mut_simd_f64s(&mut self.term).0.chunks_exact_mut(4);
        let sums = S::as_mut_simd_f64s(&mut self.sum).0.chunks_exact_mut(4);
        let ys = S::as_simd_f64s(&self.y).0.chunks_exact(4);
        let truths = S::as_simd_f64s(&self.truth).0.chunks_exact(4);
        let mut worst = [simd.splat_f64s(0.0); 4];
        for ((term, sum), (y, truth)) in terms.zip(sums).zip(ys.zip(truths)) {
            for i in 0..4 {
                let next = simd.mul_f64s(term[i], simd.mul_f64s(y[i], factor));
                let total = simd.add_f64s(sum[i], next);
                (term[i], sum[i]) = (next, total);
                worst[i] = simd.max_f64s(worst[i], simd.abs_f64s(simd.sub_f64s(total, truth[i])));
            }
        }
        simd.reduce_max_f64s(simd.max_f64s(simd.max_f64s(worst[0], worst[1]), simd.max_f64s(worst[2], worst[3])))
    }

    /// The largest relative error, and the largest x that has it.
    #[inline(always)]
    fn worst_relative(&self) -> (f64, f64) {
        let errors: [f64; BLOCK] = std::array::from_fn(|i| relative_error(self.sum[i], self.truth[i]));
        let worst = largest(errors.into_iter());
        let places = errors.iter().zip(&self.x).filter(|(error, _)| **error == worst);
        (worst, places.fold(f64::NEG_INFINITY, |last, (_, &x)| last.max(x)))
    }
}

/// The largest of non-negative numbers, found through their bits because that vectorises.
#[inline(always)]
fn largest(values: impl Iterator<Item = f64>) -> f64 {
    f64::from_bits(values.map(f64::to_bits).fold(0, u64::max))
}

struct Scan<'a> {
    block: &'a mut Block,
    maxima: &'a mut [Maximum],
}

impl WithSimd for Scan<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { block, maxima } = self;
        for i in 0..BLOCK {
            block.store(i, Lane::erf(block.x[i]));
        }
        let least_truth =
            f64::from_bits(block.truth.iter().map(|truth| truth.abs().to_bits()).fold(u64::MAX, u64::min));
        let last_x = block.last_x(simd);

        let (mut terms, mut live) = (1, true);
        let mut absolute = largest(block.sum.iter().zip(&block.truth).map(|(sum, truth)| (sum - truth).abs()));
        let mut relative = None;
        for maximum in maxima {
            while live && terms < maximum.terms {
                absolute = block.add_term(simd, step_factor(terms));
                relative = None;
                terms += 1;
                if terms.is_multiple_of(REBALANCE_EVERY) {
                    live = block.rebalance();
                }
            }
            maximum.abs_error = maximum.abs_error.max(absolute);
            // No point's relative error can exceed this quotient, rounding included,
            // so the divisions are needed only where it would set a record.
            if least_truth == 0.0 || maximum.is_beaten_by(absolute / least_truth, last_x) {
                let (error, x) = match relative {
                    Some(known) => known,
                    None => *relative.insert(block.worst_relative()),
                };
                maximum.offer(error, x);
            }
        }
    }
}

impl Block {
    #[inline(always)]
    fn last_x<S: Simd>(&self, simd: S) -> f64 {
        let mut last = simd.splat_f64s(f64::NEG_INFINITY);
        for &x in S::as_simd_f64s(&self.x).0 {
            last = simd.max_f64s(last, x);
        }
        simd.reduce_max_f64s(last)
    }
}
