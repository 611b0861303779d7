use super::*;
use crate::config::Settings;
use crate::series::erf_terms;
use std::sync::atomic::{AtomicU64, Ordering};

fn parameters(terms: &str, range: &str, points: &str, reference: &str) -> Parameters {
    let mut settings = Settings::default();
    for (key, value) in [
        ("terms", terms),
        ("range", range),
        ("points", points),
        ("reference", reference),
    ] {
        settings.set(key, value).unwrap();
    }
    settings.parameters
}

/// One point and one n at a time, through the public scalar function.
fn plain_sweep(parameters: &Parameters) -> Vec<Maximum> {
    let grid = Grid::new(&parameters.range, parameters.points);
    let row = |terms| {
        let mut row = Maximum {
            terms,
            rel_error: -1.0,
            x: f64::NAN,
            abs_error: 0.0,
        };
        for x in (0..parameters.points).map(|i| grid.at(i as f64)) {
            let truth = parameters.reference.erf(x);
            let absolute = (erf_terms(x, terms) - truth).abs();
            let relative = if x == 0.0 {
                0.0
            } else {
                absolute / truth.abs()
            };
            row.abs_error = row.abs_error.max(absolute);
            if relative >= row.rel_error {
                (row.rel_error, row.x) = (relative, x);
            }
        }
        row
    };
    parameters.terms.values().iter().copied().map(row).collect()
}

fn instruction_sets() -> Vec<Arch> {
    #[cfg(target_arch = "x86_64")]
    let narrower = pulp::x86::V3::try_new().map(Arch::V3);
    #[cfg(not(target_arch = "x86_64"))]
    let narrower = None;
    [Some(Arch::Scalar), narrower, Some(Arch::new())]
        .into_iter()
        .flatten()
        .collect()
}

#[test]
fn every_vector_width_and_thread_count_gives_the_scalar_bits() {
    for parameters in [
        parameters("1:45", "-2.5:2.5", "40001", "statrs"),
        parameters("1:3:130", "-6.1:0.3", "20011", "pxfm"),
        parameters(
            "1,15,16,17,500,700,1500,1600,1700,2100,5000",
            "-40:40",
            "1537",
            "pxfm",
        ),
        parameters("1,600,900,1100,5000", "24:31.3", "1025", "statrs"),
        parameters("1,2,3,40", "-1e-30:2e-8", "5000", "statrs"),
        parameters("1:21", "-40:30", "3001", "statrs"),
        parameters("1000:1013", "29:40", "801", "statrs"),
        parameters("14", "0:1", "2", "statrs"),
    ] {
        let expected = plain_sweep(&parameters);
        for arch in instruction_sets() {
            for threads in [1, 3] {
                let pool = rayon::ThreadPoolBuilder::new()
                    .num_threads(threads)
                    .build()
                    .unwrap();
                let found = pool.install(|| sweep_with(arch, &parameters, &|_| ()));
                assert_eq!(
                    found, expected,
                    "{arch:?}, {threads} threads, {}",
                    parameters.range
                );
            }
        }
    }
}

#[test]
fn progress_counts_every_point_once() {
    let done = AtomicU64::new(0);
    sweep(&parameters("2", "0:1", "100003", "statrs"), &|count| {
        done.fetch_add(count, Ordering::Relaxed);
    });
    assert_eq!(done.into_inner(), 100_003);
}

#[test]
fn grids_and_their_samples_hit_both_ends_and_are_symmetric() {
    for (range, end) in [("-2.5:2.5", 2.5), ("-0.1:0.1", 0.1), ("-39.7:39.7", 39.7)] {
        for points in [2, 3, 4, 1000, 1001, 2003, 999_983, 9_999_999_999] {
            let sample = Grid::new(&range.parse().unwrap(), points).sample(2001);
            assert_eq!(sample.len() as u64, points.min(2001));
            assert_eq!((sample[0], sample[sample.len() - 1]), (-end, end));
            assert!(sample.is_sorted_by(|a, b| a < b));
            assert!(
                sample
                    .iter()
                    .zip(sample.iter().rev())
                    .all(|(a, b)| *a == -b),
                "{range}, {points}"
            );
        }
    }
}
