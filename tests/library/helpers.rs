//! What the tests share.

use erf_audit::check::{DoubtKind, Function, Options, Report, Verdict, check};
use erf_audit::reference::erf;
use proptest::test_runner::{Config, RngSeed};
use std::f64::consts::PI;

/// The rows of a CSV below its header.
pub fn rows(csv: &str) -> impl Iterator<Item = Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect())
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn with(function: Function) -> Options {
    let mut options = Options::default();
    options.function = function;
    options
}

pub fn choosing(y: &str) -> Options {
    let mut options = Options::default();
    options.y = Some(y.into());
    options
}

/// A table in `tests/data`, with the function that its name calls for.
pub fn file(name: &str) -> (Vec<u8>, Options) {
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

pub fn reported(name: &str) -> Report {
    let (bytes, mut options) = file(&format!("reported/{name}"));
    options.bound = "0.33%".parse().ok();
    check(&bytes, &options).unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn read(text: &str) -> Report {
    check(text.as_bytes(), &Options::default())
        .unwrap_or_else(|error| panic!("{error} in:\n{text}"))
}

/// The names of the columns that were graded.
pub fn graded(report: &Report) -> Vec<&str> {
    let columns = report.columns.iter();
    columns.map(|column| column.name.as_str()).collect()
}

/// A header, then a line for each x from 0.25 to 2.5.
pub fn table(header: &str, line: impl Fn(f64) -> String) -> String {
    format!(
        "{header}\n{}",
        (1..=10)
            .map(|i| line(f64::from(i) / 4.0) + "\n")
            .collect::<String>()
    )
}

pub fn against_bound(text: &str) -> Report {
    judged(text, Options::default())
}

pub fn judged(text: &str, mut options: Options) -> Report {
    options.bound = "0.33%".parse().ok();
    check(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{error} in:\n{text}"))
}

pub fn passes(report: &Report) -> bool {
    report.verdict == Some(Verdict::Yes)
}

pub fn kinds(report: &Report) -> Vec<DoubtKind> {
    report.doubts.iter().map(|doubt| doubt.kind).collect()
}

/// Ten lines, with x for X, erf for Y, and half as much again for W.
pub fn worded(header: &str, line: &str) -> String {
    table(header, |x| {
        line.replace('X', &format!("{x:.2}"))
            .replace('Y', &format!("{:.6}", erf(x)))
            .replace('W', &format!("{:.6}", 1.5 * erf(x)))
    })
}

pub fn refusal(text: impl AsRef<[u8]>) -> String {
    let result = check(text.as_ref(), &Options::default());
    result.unwrap_err().to_string()
}

pub fn handbook(x: f64) -> f64 {
    let t = 1.0 / (1.0 + 0.3275911 * x);
    let sum = 0.254829592 * t - 0.284496736 * t.powi(2) + 1.421413741 * t.powi(3)
        - 1.453152027 * t.powi(4)
        + 1.061405429 * t.powi(5);
    1.0 - sum * (-x * x).exp()
}

pub fn maclaurin(x: f64, terms: i32) -> f64 {
    let term = |k: i32| {
        (-1f64).powi(k) * x.powi(2 * k + 1)
            / (1..=k).map(f64::from).product::<f64>()
            / f64::from(2 * k + 1)
    };
    2.0 / PI.sqrt() * (0..terms).map(term).sum::<f64>()
}
