//! Measures the series against the reference at every point of a grid.
//!
//! The sweep is the independent check on the proof, so it assumes neither
//! symmetry nor that the error grows with |x|.

mod grid;
mod kernel;

pub(crate) use grid::Grid;

use crate::config::Parameters;
use kernel::{BLOCK, Block, Points};
use pulp::Arch;
use rayon::prelude::*;

/// Points that a thread takes at a time.
const TASK: u64 = 32 * BLOCK as u64;

/// The largest errors of one number of terms over a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Maximum {
    /// The number of terms.
    pub terms: u32,
    /// The largest relative error.
    pub rel_error: f64,
    /// Where it occurs; ties go to the larger x.
    pub x: f64,
    /// The largest absolute error, wherever that occurs.
    pub abs_error: f64,
}

impl Maximum {
    fn new(terms: u32) -> Self {
        Self {
            terms,
            rel_error: 0.0,
            x: f64::NEG_INFINITY,
            abs_error: 0.0,
        }
    }

    #[inline]
    fn is_beaten_by(&self, rel_error: f64, x: f64) -> bool {
        (rel_error, x) > (self.rel_error, self.x)
    }

    #[inline]
    fn offer(&mut self, rel_error: f64, x: f64) {
        if self.is_beaten_by(rel_error, x) {
            (self.rel_error, self.x) = (rel_error, x);
        }
    }
}

/// The maxima for each n, the same to the bit for any number of threads and any vector width.
///
/// Runs on the current rayon pool, and calls `progress` with each count of points done.
///
/// ```
/// let paper = erf_audit::config::Settings::default().parameters;
/// let fourteen = erf_audit::sweep::sweep(&paper, &|_| ())[12];
/// assert_eq!((fourteen.terms, fourteen.x), (14, 2.5));
/// assert!((fourteen.rel_error - 0.003276479249).abs() < 1e-12);
/// ```
pub fn sweep(parameters: &Parameters, progress: &(dyn Fn(u64) + Sync)) -> Vec<Maximum> {
    sweep_with(Arch::new(), parameters, progress)
}

fn sweep_with(
    arch: Arch,
    parameters: &Parameters,
    progress: &(dyn Fn(u64) + Sync),
) -> Vec<Maximum> {
    let grid = Grid::new(&parameters.range, parameters.points);
    let points = grid.points();

    // A first look at a spread of the grid's own points sets records that few
    // blocks can beat. It saves divisions and cannot change the result.
    let mut records: Vec<_> = parameters
        .terms
        .values()
        .iter()
        .copied()
        .map(Maximum::new)
        .collect();
    let spread = Points {
        grid,
        first: 0.0,
        step: points.div_ceil(BLOCK as u64 - 1) as f64,
    };
    Block::new().scan(arch, spread, parameters.reference, &mut records);

    (0..points.div_ceil(TASK) as usize)
        .into_par_iter()
        // Left alone, rayon cuts a few long pieces, and threads idle while the last one ends.
        .with_max_len(16)
        .fold(
            || (Block::new(), records.clone()),
            |(mut block, mut maxima), task| {
                let start = task as u64 * TASK;
                let end = points.min(start + TASK);
                for first in (start..end).step_by(BLOCK) {
                    block.scan(
                        arch,
                        Points {
                            grid,
                            first: first as f64,
                            step: 1.0,
                        },
                        parameters.reference,
                        &mut maxima,
                    );
                }
                progress(end - start);
                (block, maxima)
            },
        )
        .map(|(_, maxima)| maxima)
        .reduce(|| records.clone(), merge)
}

fn merge(mut maxima: Vec<Maximum>, others: Vec<Maximum>) -> Vec<Maximum> {
    for (maximum, other) in maxima.iter_mut().zip(others) {
        maximum.offer(other.rel_error, other.x);
        maximum.abs_error = maximum.abs_error.max(other.abs_error);
    }
    maxima
}

#[cfg(test)]
mod tests;
