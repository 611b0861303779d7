//! The library against values from outside it, and against its own properties.

mod borders;
mod decorations;
mod doubts;
mod evidence;
mod forms;
mod frames;
mod grading;
mod labels;
mod marks;
mod misread;
mod mistakes;
mod notes;
mod planted;
mod proof;
mod rounded_x;
mod selection;
mod series;
mod shortened;
mod silence;
mod tables;
mod times;

use erf_audit::check::{Function, Options};
use proptest::test_runner::{Config, RngSeed};

/// The rows of a CSV below its header.
fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect())
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..Config::default()
    }
}

fn with(function: Function) -> Options {
    let mut options = Options::default();
    options.function = function;
    options
}

fn choosing(y: &str) -> Options {
    let mut options = Options::default();
    options.y = Some(y.into());
    options
}

/// A table in `tests/data`, with the function that its name calls for.
fn file(name: &str) -> (Vec<u8>, Options) {
    let bytes = std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    (
        bytes,
        with(if name.contains("_cdf") {
            Function::Cdf
        } else {
            Function::Erf
        }),
    )
}
