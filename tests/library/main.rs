//! The library against values from outside it, and against its own properties.

mod grading;
mod proof;
mod series;
mod tables;

use proptest::test_runner::{Config, RngSeed};

/// The rows of a CSV below its header.
fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect())
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2015), failure_persistence: None, ..Config::default() }
}
