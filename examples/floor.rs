//! The floor under a sweep's time: statrs's erf alone, on the paper's range and on every core.
//!
//! `scripts/benchmark.py` runs it with the number of points. It prints the mean of |erf|.

use rayon::prelude::*;

const TASK: u64 = 1 << 14;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = std::env::args()
        .nth(1)
        .ok_or("usage: floor POINTS")?
        .parse::<f64>()? as u64;
    let step = 5.0 / (points as f64 - 1.0);
    let task = |task: u64| -> f64 {
        let indices = task * TASK..points.min((task + 1) * TASK);
        indices
            .map(|i| statrs::function::erf::erf(i as i64 as f64 * step - 2.5).abs())
            .sum()
    };
    let total: f64 = (0..points.div_ceil(TASK) as usize)
        .into_par_iter()
        .with_max_len(16)
        .map(|i| task(i as u64))
        .sum();
    println!("{}", total / points as f64);
    Ok(())
}
