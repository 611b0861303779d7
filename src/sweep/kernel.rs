//! The vector code: every n at one block of x.
//!
//! Each lane performs the operations of [`crate::series::erf_terms`] in the same
//! order, with nothing fused, so the width of the vectors cannot change a bit.

use super::Maximum;
use crate::input::Grid;
use crate::reference::{Reference, relative_error};
use crate::series::recurrence::{Lane, REBALANCE_EVERY, step_factor};
use pulp::{Arch, Simd, WithSimd};

/// Points in a block: its columns fit a 32 kB cache, and do not lie a multiple of 4 kB apart.
pub(super) const BLOCK: usize = 384;
/// Terms added in one pass over a block, which saves loading and storing each.
const STRIDE: usize = 4;
/// The place of the last of those among a block's partial sums.
const NEWEST: usize = STRIDE - 1;

type Column = [f64; BLOCK];

/// Clears the sign bits. pulp's own `abs_f64s` calls a function that is not inlined without
/// link-time optimisation.
#[inline(always)]
fn abs<S: Simd>(simd: S, values: S::f64s) -> S::f64s {
    simd.and_f64s(values, simd.splat_f64s(f64::from_bits(u64::MAX >> 1)))
}

/// A column as vectors. None is left over, as their width divides [`BLOCK`].
#[inline(always)]
fn vectors<S: Simd>(column: &[f64]) -> &[S::f64s] {
    S::as_simd_f64s(column).0
}

#[inline(always)]
fn vectors_mut<S: Simd>(column: &mut [f64]) -> &mut [S::f64s] {
    S::as_mut_simd_f64s(column).0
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
    /// The reference's erf.
    truth: Column,
    // The rest are the fields of a `Lane`.
    y: Column,
    term: Column,
    /// The latest partial sums, oldest first.
    sums: [Column; STRIDE],
    excess: Column,
}

/// What one pass finds in a block that has only its first term.
struct Extremes {
    /// The largest absolute error of that term.
    first_error: f64,
    /// The smallest size of the reference.
    least_truth: f64,
    last_x: f64,
}

/// The largest relative error of one sum in a block, and the largest x that has it.
#[derive(Clone, Copy)]
struct Worst {
    error: f64,
    x: f64,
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
        self.y[i] = lane.y;
        self.term[i] = lane.term;
        self.sums[NEWEST][i] = lane.sum;
        self.excess[i] = lane.excess;
    }

    /// Takes in these points, with the first term at each. Separate loops are what vectorises well.
    #[inline(always)]
    fn start(&mut self, points: Points) {
        for i in 0..BLOCK {
            // Through i32, which vector instructions can convert.
            let index = points.first + points.step * f64::from(i as i32);
            self.x[i] = points.grid.at(index);
        }
        for i in 0..BLOCK {
            self.store(i, Lane::begin_erf(self.x[i]));
        }
        for i in 0..BLOCK {
            self.store(i, self.lane(i).finish());
        }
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
        let ys = vectors::<S>(&self.y);
        let truths = vectors::<S>(&self.truth);
        let terms = vectors_mut::<S>(&mut self.term);
        let sums = vectors_mut::<S>(self.sums.as_flattened_mut());
        let per_column = BLOCK / S::F64_LANES;

        let mut worst = [simd.splat_f64s(0.0); STRIDE];
        for i in 0..per_column {
            let y = ys[i];
            let truth = truths[i];
            let mut term = terms[i];
            let mut sum = sums[NEWEST * per_column + i];
            for k in 0..STRIDE {
                // The next term is this one times y/(i + ½), as in `PartialSums`.
                let ratio = simd.mul_f64s(y, simd.splat_f64s(factors[k]));
                term = simd.mul_f64s(term, ratio);
                sum = simd.add_f64s(sum, term);
                sums[k * per_column + i] = sum;
                let error = abs(simd, simd.sub_f64s(sum, truth));
                worst[k] = simd.max_f64s(worst[k], error);
            }
            terms[i] = term;
        }
        // Not `map`: its closure would be compiled without the vector instructions.
        let mut largest = [0.0; STRIDE];
        for k in 0..STRIDE {
            largest[k] = simd.reduce_max_f64s(worst[k]);
        }
        largest
    }

    #[inline(always)]
    fn extremes<S: Simd>(&self, simd: S) -> Extremes {
        let xs = vectors::<S>(&self.x);
        let truths = vectors::<S>(&self.truth);
        let sums = vectors::<S>(&self.sums[NEWEST]);

        let mut error = simd.splat_f64s(0.0);
        let mut least = simd.splat_f64s(f64::INFINITY);
        let mut last = xs[0];
        for ((&x, &truth), &sum) in xs.iter().zip(truths).zip(sums) {
            error = simd.max_f64s(error, abs(simd, simd.sub_f64s(sum, truth)));
            least = simd.min_f64s(least, abs(simd, truth));
            last = simd.max_f64s(last, x);
        }
        Extremes {
            first_error: simd.reduce_max_f64s(error),
            least_truth: simd.reduce_min_f64s(least),
            last_x: simd.reduce_max_f64s(last),
        }
    }

    /// `slot` says which of the latest partial sums is meant.
    #[inline(always)]
    fn worst_relative(&self, slot: usize) -> Worst {
        let mut errors = self.sums[slot];
        for (error, &truth) in errors.iter_mut().zip(&self.truth) {
            *error = relative_error(*error, truth);
        }
        // Non-negative doubles are ordered as their bits are, and that comparison vectorises.
        let worst_bits = errors.iter().map(|error| error.to_bits()).fold(0, u64::max);
        let mut last_x = f64::NEG_INFINITY;
        for (error, &x) in errors.iter().zip(&self.x) {
            if error.to_bits() == worst_bits {
                last_x = last_x.max(x);
            }
        }
        Worst {
            error: f64::from_bits(worst_bits),
            x: last_x,
        }
    }
}

/// The arguments of [`Block::scan`]. pulp compiles [`Self::with_simd`] once for each set of vector
/// instructions, with all that is inlined into it.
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
        block.start(points);
        block.look_up(reference);
        let Extremes {
            first_error,
            least_truth,
            last_x,
        } = block.extremes(simd);

        let most_terms = maxima.last().map_or(0, |maximum| maximum.terms);
        let mut done = 1;
        let mut is_live = true;
        // The largest errors of each of the latest sums. The relative ones are found on demand.
        let mut absolute = [first_error; STRIDE];
        let mut relative = [None; STRIDE];
        for maximum in maxima {
            while is_live && done < maximum.terms {
                absolute = block.add_terms(simd, done);
                relative = [None; STRIDE];
                done += STRIDE as u32;
                // Not worth its cost before the last stride.
                if done % REBALANCE_EVERY == 1 && most_terms > done + STRIDE as u32 {
                    is_live = block.rebalance();
                }
            }
            // Once the sums have converged, every further n shares the newest.
            let slot = NEWEST - done.saturating_sub(maximum.terms) as usize;
            maximum.abs_error = maximum.abs_error.max(absolute[slot]);
            // No point's relative error can exceed this quotient, rounding included,
            // so the divisions are needed only where it would set a record.
            if least_truth == 0.0 || maximum.is_beaten_by(absolute[slot] / least_truth, last_x) {
                // No closure: one would be compiled without the vector instructions.
                let worst: Worst = match relative[slot] {
                    Some(known) => known,
                    None => *relative[slot].insert(block.worst_relative(slot)),
                };
                maximum.offer(worst.error, worst.x);
            }
        }
    }
}
