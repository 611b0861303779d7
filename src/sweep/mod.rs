//! Measures the series against the reference at every point of a grid.
//!
//! The sweep is the independent check on the proof, so it assumes neither
//! symmetry nor that the error grows with |x|.

mod kernel;

use crate::config::Parameters;
use crate::input::Grid;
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
            self.rel_error = rel_error;
            self.x = x;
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
    /// Left alone, rayon cuts a few long pieces, and threads idle while the last one ends.
    const MOST_TASKS_IN_A_PIECE: usize = 16;

    let grid = Grid::new(&parameters.range, parameters.points);
    let records = first_look(arch, grid, parameters);
    let tasks = grid.points().div_ceil(TASK) as usize;

    let new_worker = || (Block::new(), records.clone());
    let run_task = |(mut block, mut maxima): (Box<Block>, Vec<Maximum>), task: usize| {
        let start = task as u64 * TASK;
        let end = grid.points().min(start + TASK);
        for first in (start..end).step_by(BLOCK) {
            let points = Points {
                grid,
                first: first as f64,
                step: 1.0,
            };
            block.scan(arch, points, parameters.reference, &mut maxima);
        }
        progress(end - start);
        (block, maxima)
    };
    (0..tasks)
        .into_par_iter()
        .with_max_len(MOST_TASKS_IN_A_PIECE)
        .fold(new_worker, run_task)
        .map(|(_, maxima)| maxima)
        .reduce(|| records.clone(), merge)
}

/// The maxima over one block that is spread across the grid.
///
/// Few later blocks can beat them, which saves divisions. It cannot change the result, since the
/// points are the grid's own.
fn first_look(arch: Arch, grid: Grid, parameters: &Parameters) -> Vec<Maximum> {
    let terms = parameters.terms.values();
    let mut maxima: Vec<_> = terms.iter().map(|&n| Maximum::new(n)).collect();
    let step = grid.points().div_ceil(BLOCK as u64 - 1) as f64;
    let spread = Points {
        grid,
        first: 0.0,
        step,
    };
    Block::new().scan(arch, spread, parameters.reference, &mut maxima);
    maxima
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
