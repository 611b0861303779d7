//! The vector code: every n at one block of x.
//!
//! Each lane performs the operations of [`crate::series::erf_terms`] in the same
//! order, with nothing fused, so the width of the vectors cannot change a bit.

use super::{Grid, Maximum};
use crate::reference::{Reference, relative_error};
use crate::series::recurrence::{Lane, REBALANCE_EVERY, step_factor};
use pulp::{Arch, Simd, WithSimd};

/// Points in a block: its columns fit a 32 kB cache, and do not lie a multiple of 4 kB apart.
pub(super) const BLOCK: usize = 384;
/// Terms added in one pass over a block, which saves loading and storing each.
const STRIDE: usize = 4;
const NEWEST: usize = STRIDE - 1;

type Column = [f64; BLOCK];

/// Clears the sign bits. pulp's own `abs_f64s` calls a function that is not inlined without
/// link-time optimisation.
#[inline(always)]
fn abs<S: Simd>(simd: S, values: S::f64s) -> S::f64s {
    simd.and_f64s(values, simd.splat_f64s(f64::from_bits(u64::MAX >> 1)))
}

/// [`BLOCK`] points of a grid, by index. Its last point stands in for any beyond it.
#[derive(Clone, Copy)]
pub(super) struct Points {
    pub grid: Grid,
    pub first: f64,
    pub step: f64,
}

/// The working columns of one thread.
#[repr(C, align(64))]
pub(super) struct Block {
    x: Column,
    truth: Column,
    y: Column,
    term: Column,
    /// The latest partial sums, oldest first.
    sums: [Column; STRIDE],
    excess: Column,
}

impl Block {
    pub fn new() -> Box<Self> {
        let zeros = [0.0; BLOCK];
        Box::new(Self {
            x: zeros,
            truth: zeros,
            y: zeros,
            term: zeros,
            sums: [zeros; STRIDE],
            excess: zeros,
        })
    }

    /// Compares the series with the reference at every point, and raises `maxima` to match.
    pub fn scan(
        &mut self,
        arch: Arch,
        points: Points,
        reference: Reference,
        maxima: &mut [Maximum],
    ) {
        arch.dispatch(Scan {
            block: self,
            points,
            reference,
            maxima,
        });
    }

    /// Kept out of the vector code, which would clear its registers around every call.
    #[inline(never)]
    fn look_up(&mut self, reference: Reference) {
        let pairs = self.truth.iter_mut().zip(&self.x);
        // Two loops, so that neither has to ask which reference it is.
        match reference {
            Reference::Statrs => pairs.for_each(|(truth, &x)| *truth = Reference::Statrs.erf(x)),
            Reference::Pxfm => pairs.for_each(|(truth, &x)| *truth = Reference::Pxfm.erf(x)),
        }
    }

    #[inline(always)]
    fn lane(&self, i: usize) -> Lane {
        Lane {
            y: self.y[i],
            term: self.term[i],
            sum: self.sums[NEWEST][i],
            excess: self.excess[i],
        }
    }

    #[inline(always)]
    fn store(&mut self, i: usize, lane: Lane) {
        (
            self.y[i],
            self.term[i],
            self.sums[NEWEST][i],
            self.excess[i],
        ) = (lane.y, lane.term, lane.sum, lane.excess);
    }

    /// Returns whether any term can still change its sum.
    #[inline(always)]
    fn rebalance(&mut self) -> bool {
        let mut live = false;
        for i in 0..BLOCK {
            let lane = self.lane(i).rebalance();
            live |= lane.term != 0.0;
            self.store(i, lane);
        }
        live
    }

    /// Adds [`STRIDE`] terms to the `done` so far, and returns the largest absolute error after
    /// each.
    ///
    /// A sum that is still stored too large (see [`Lane`]) needs no scaling here:
    /// scaled or not, it is below 1e-50, against a reference of ±1.
    #[inline(always)]
    fn add_terms<S: Simd>(&mut self, simd: S, done: u32) -> [f64; STRIDE] {
        let factors: [f64; STRIDE] = std::array::from_fn(|k| step_factor(done + k as u32));
        let (ys, truths) = (S::as_simd_f64s(&self.y).0, S::as_simd_f64s(&self.truth).0);
        let terms = S::as_mut_simd_f64s(&mut self.term).0;
        let sums = S::as_mut_simd_f64s(self.sums.as_flattened_mut()).0;
        let vectors = BLOCK / S::F64_LANES;
        let mut worst = [simd.splat_f64s(0.0); STRIDE];
        for i in 0..vectors {
            let (y, truth, mut term, mut sum) =
                (ys[i], truths[i], terms[i], sums[NEWEST * vectors + i]);
            for k in 0..STRIDE {
                term = simd.mul_f64s(term, simd.mul_f64s(y, simd.splat_f64s(factors[k])));
                sum = simd.add_f64s(sum, term);
                sums[k * vectors + i] = sum;
                worst[k] = simd.max_f64s(worst[k], abs(simd, simd.sub_f64s(sum, truth)));
            }
            terms[i] = term;
        }
        let mut largest = [0.0; STRIDE];
        for k in 0..STRIDE {
            largest[k] = simd.reduce_max_f64s(worst[k]);
        }
        largest
    }

    /// The largest absolute error of the first term, the smallest |reference| and the largest x.
    #[inline(always)]
    fn extremes<S: Simd>(&self, simd: S) -> (f64, f64, f64) {
        let [xs, truths, sums] =
            [&self.x, &self.truth, &self.sums[NEWEST]].map(|column| S::as_simd_f64s(column).0);
        let (mut error, mut least, mut last) =
            (simd.splat_f64s(0.0), simd.splat_f64s(f64::INFINITY), xs[0]);
        for ((&x, &truth), &sum) in xs.iter().zip(truths).zip(sums) {
            error = simd.max_f64s(error, abs(simd, simd.sub_f64s(sum, truth)));
            least = simd.min_f64s(least, abs(simd, truth));
            last = simd.max_f64s(last, x);
        }
        (
            simd.reduce_max_f64s(error),
            simd.reduce_min_f64s(least),
            simd.reduce_max_f64s(last),
        )
    }

    /// The largest relative error of one of the sums, and the largest x that has it.
    #[inline(always)]
    fn worst_relative(&self, slot: usize) -> (f64, f64) {
        let mut errors = self.sums[slot];
        for (error, &truth) in errors.iter_mut().zip(&self.truth) {
            *error = relative_error(*error, truth);
        }
        // Non-negative doubles are ordered as their bits are, and that comparison vectorises.
        let worst = errors.iter().map(|error| error.to_bits()).fold(0, u64::max);
        let places = errors
            .iter()
            .zip(&self.x)
            .filter(|(error, _)| error.to_bits() == worst);
        (
            f64::from_bits(worst),
            places.fold(f64::NEG_INFINITY, |last, (_, &x)| last.max(x)),
        )
    }
}

struct Scan<'a> {
    block: &'a mut Block,
    points: Points,
    reference: Reference,
    maxima: &'a mut [Maximum],
}

impl WithSimd for Scan<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self {
            block,
            points,
            reference,
            maxima,
        } = self;
        for i in 0..BLOCK {
            block.x[i] = points
                .grid
                .at(points.first + points.step * f64::from(i as i32));
        }
        for i in 0..BLOCK {
            block.store(i, Lane::begin_erf(block.x[i]));
        }
        for i in 0..BLOCK {
            block.store(i, block.lane(i).finish());
        }
        block.look_up(reference);
        let (first_error, least_truth, last_x) = block.extremes(simd);

        let most_terms = maxima.last().map_or(0, |maximum| maximum.terms);
        let (mut done, mut live) = (1, true);
        let mut absolute = [first_error; STRIDE];
        // Once the sums have converged, every further n shares one answer.
        let mut relative = [None; STRIDE];
        for maximum in maxima {
            while live && done < maximum.terms {
                (absolute, relative) = (block.add_terms(simd, done), [None; STRIDE]);
                done += STRIDE as u32;
                // Not worth its cost before the last stride.
                if done % REBALANCE_EVERY == 1 && most_terms > done + STRIDE as u32 {
                    live = block.rebalance();
                }
            }
            let slot = NEWEST - done.saturating_sub(maximum.terms) as usize;
            maximum.abs_error = maximum.abs_error.max(absolute[slot]);
            // No point's relative error can exceed this quotient, rounding included,
            // so the divisions are needed only where it would set a record.
            if least_truth == 0.0 || maximum.is_beaten_by(absolute[slot] / least_truth, last_x) {
                // No closure: one would be compiled without the vector instructions.
                let (error, x) = match relative[slot] {
                    Some(known) => known,
                    None => *relative[slot].insert(block.worst_relative(slot)),
                };
                maximum.offer(error, x);
            }
        }
    }
}
