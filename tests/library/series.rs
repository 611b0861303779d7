use crate::helpers::{rows, seeded};
use erf_audit::reference;
use erf_audit::series::*;
use proptest::prelude::*;
use std::f64::consts::SQRT_2;

fn numbers<const N: usize>(row: &[&str]) -> [f64; N] {
    std::array::from_fn(|i| row[i].parse().unwrap())
}

fn close(value: f64, truth: f64, relative: f64) -> bool {
    (value - truth).abs() <= relative * truth.abs()
}

#[test]
fn sums_match_mpmath() {
    for row in rows(include_str!("../data/values.csv")) {
        let [x, n, erf_n, erf_x, cdf_n, cdf_x] = numbers(&row);
        assert!(close(erf_terms(x, n as u32), erf_n, 1e-12), "{row:?}");
        assert!(close(erf(x), erf_x, 1e-14), "{row:?}");
        assert!((cdf_terms(x, n as u32) - cdf_n).abs() <= 1e-12, "{row:?}");
        assert!(
            (normal_cdf_terms(4.0 * x + 8.0, 8.0, 4.0, n as u32) - cdf_n).abs() <= 1e-12,
            "{row:?}"
        );
        assert!((cdf(x) - cdf_x).abs() <= 5e-15, "{row:?}");
        assert!((erf_via_cdf(x) - erf_x).abs() <= 1e-14, "{row:?}");
        assert_eq!(reference::erf(x), erf_x, "{row:?}");
    }
}

#[test]
fn density_and_references_match_mpmath_into_the_left_tail() {
    for row in rows(include_str!("../data/normal.csv")) {
        let [x, density, share, t] = numbers(&row);
        assert!(close(pdf(x), density, 1e-15), "{row:?}");
        assert!(close(antiderivative(x), t, 1e-14), "{row:?}");
        assert!(
            close(reference::normal_pdf(x, 0.0, 1.0), density, 1e-15),
            "{row:?}"
        );
        assert!(close(reference::cdf(x), share, 1e-15), "{row:?}");
        assert!(close(reference::antiderivative(x), t, 1e-15), "{row:?}");
    }
}

#[test]
fn truncation_error_matches_mpmath() {
    for row in rows(include_str!("../data/max_rel_error.csv")) {
        let [x, n, error] = numbers(&row);
        assert!(
            close(truncation_error(x, n as u32), error, 1e-13),
            "{row:?}"
        );
    }
}

#[test]
fn converged_sums_keep_their_accuracy_and_range_on_a_dense_grid() {
    for x in (-400_000..=400_000).map(|i| f64::from(i) * 2.3e-5) {
        assert!(
            close(erf(x), reference::erf(x), 1e-14) && erf(x).abs() <= 1.0,
            "erf at {x}"
        );
        assert!(
            (cdf(x) - reference::cdf(x)).abs() <= 5e-15 && (0.0..=1.0).contains(&cdf(x)),
            "cdf at {x}"
        );
    }
}

#[test]
fn nan_infinities_and_zeros() {
    let infinity = f64::INFINITY;
    for odd in [
        erf,
        erf_via_cdf,
        antiderivative,
        |x| erf_terms(x, 40),
        |x| erf_via_cdf_terms(x, 3),
    ] {
        assert!(odd(f64::NAN).is_nan());
        assert_eq!(
            [odd(0.0), odd(-0.0)].map(f64::to_bits),
            [0.0, -0.0].map(f64::to_bits)
        );
    }
    assert!(
        [pdf, cdf, |x| cdf_terms(x, 5), |x| truncation_error(x, 5)]
            .iter()
            .all(|f| f(f64::NAN).is_nan())
    );
    assert_eq!(
        [erf(infinity), erf(-infinity), erf_via_cdf(-infinity)],
        [1.0, -1.0, -1.0]
    );
    assert_eq!(
        [
            cdf(infinity),
            cdf(-infinity),
            pdf(infinity),
            antiderivative(infinity)
        ],
        [1.0, 0.0, 0.0, 0.5]
    );
    assert_eq!(
        [
            erf_terms(infinity, 14),
            cdf_terms(-infinity, 14),
            erf_terms(1.0, 0)
        ],
        [0.0, 0.5, 0.0]
    );
    assert_eq!(
        [reference::cdf(-infinity), reference::cdf(f64::MAX)],
        [0.0, 1.0]
    );
}

#[test]
fn extreme_means_and_deviations() {
    for sd in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(normal_pdf(1.0, 0.0, sd).is_nan() && normal_cdf(1.0, 0.0, sd).is_nan());
    }
    // x − mean overflows, but z = 2.
    assert!((normal_cdf(1e308, -1e308, 1e308) - 0.9772498680518208).abs() < 5e-15);
    // φ(39) underflows, but φ(39)·2¹⁰⁰⁰ does not (mpmath).
    let sd = 0.5f64.powi(1000);
    assert!(close(
        normal_pdf(39.0 * sd, 0.0, sd),
        2.238474968926554e-30,
        1e-15
    ));
    assert!(close(
        reference::normal_pdf(39.0 * sd, 0.0, sd),
        2.238474968926554e-30,
        1e-15
    ));
}

#[test]
fn very_many_terms_converge_far_out() {
    assert!(close(erf_terms(40.0, u32::MAX), 1.0, 1e-12));
    assert!(close(erf_terms(1000.0, u32::MAX), 1.0, 1e-9));
    assert_eq!(erf_terms(1e5, u32::MAX), 0.0);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_finite_x_gives_a_value_in_range(bits: u64, n in 1u32..=5000) {
        let x = f64::from_bits(bits);
        prop_assume!(x.is_finite());
        prop_assert!(erf(x).abs() <= 1.0 && erf_terms(x, n).abs() <= 1.0 + 1e-12);
        prop_assert!((0.0..=1.0).contains(&cdf(x)) && (cdf_terms(x, n) - 0.5).abs() <= 0.5 + 1e-12);
        prop_assert!((0.0..0.4).contains(&pdf(x)) && (0.0..=1.0).contains(&truncation_error(x, n)));
        prop_assert!(!erf(x).is_normal() || close(erf(x), reference::erf(x), 1e-14));
    }

    #[test]
    fn the_series_is_odd(x in 0.0..40f64, n in 1u32..2500) {
        prop_assert_eq!(erf_terms(-x, n), -erf_terms(x, n));
        prop_assert_eq!(antiderivative_terms(-x, n), -antiderivative_terms(x, n));
        prop_assert_eq!(erf(-x), -erf(x));
    }

    #[test]
    fn the_error_falls_with_n(x in 0.01..4.0, n in 1u32..60) {
        let error = |n| reference::relative_error(erf_terms(x, n), reference::erf(x));
        prop_assert!(error(n + 1) < error(n) || error(n).max(error(n + 1)) < 1e-14);
    }

    #[test]
    fn eq_30_is_eq_29_with_t(x in -20.0..20.0, n in 1u32..600) {
        prop_assert!(close(
            2.0 * antiderivative_terms(SQRT_2 * x, n),
            erf_terms(x, n),
            1e-12
        ));
        prop_assert!((erf_via_cdf_terms(x, n) - erf_terms(x, n)).abs() < 1e-13);
    }
}
