//! Each check, handed something false. The true cases are tested through the binary.

use super::*;
use crate::input::Decimal;
use crate::reference;

fn paper_with(change: impl FnOnce(&mut Paper)) -> Paper {
    let mut paper = Paper::default();
    change(&mut paper);
    paper
}

#[test]
fn a_tighter_bound_or_fewer_terms_are_refuted() {
    for paper in [
        paper_with(|paper| paper.bound = "0.32%".parse().unwrap()),
        paper_with(|paper| paper.terms = 13),
    ] {
        let claim = accuracy::max_error(&paper);
        assert_eq!(claim.verdict, Verdict::Refuted);
        assert!(claim.evidence.contains("above the bound"));
        assert_eq!(accuracy::fourteen_terms(&paper).verdict, Verdict::Refuted);
    }
}

#[test]
fn an_error_that_stalls_refutes_more_terms() {
    let paper = Paper::default();
    let claim = accuracy::more_terms(&paper, |n| {
        Bracket::new(&paper.edge(), n.min(39)).enclose(6)
    });
    assert_eq!(claim.verdict, Verdict::Refuted);
}

#[test]
fn a_constant_need_refutes_larger_x() {
    assert_eq!(
        accuracy::larger_x(&Paper::default(), |_| Some(14)).verdict,
        Verdict::Refuted
    );
}

#[test]
fn twenty_terms_fails_on_either_side_of_the_switch() {
    for range in ["-2:2", "-3.3:3.3"] {
        let paper = paper_with(|paper| paper.range = range.parse().unwrap());
        assert_eq!(
            accuracy::twenty_terms(&paper).verdict,
            Verdict::Refuted,
            "{range}"
        );
    }
}

#[test]
fn erf_equals_cdf_follows_the_size_of_the_difference() {
    let verdict =
        |via_cdf: fn(f64) -> f64| doubles::erf_equals_cdf(&Paper::default(), via_cdf).verdict;
    assert_eq!(verdict(reference::erf), Verdict::Measured);
    assert_eq!(verdict(|x| reference::erf(x).next_up()), Verdict::Qualified);
    assert_eq!(verdict(|x| 2.0 * reference::cdf(x) - 1.0), Verdict::Refuted);
    assert_eq!(
        verdict(|x| if x == 0.0 {
            f64::NAN
        } else {
            reference::erf(x)
        }),
        Verdict::Refuted
    );
}

#[test]
fn one_wrong_coefficient_refutes_the_derivative() {
    let claim = limits::derivative(&Paper::default(), |i| {
        limits::double_factorial(i) + u8::from(i == 30)
    });
    assert_eq!(claim.verdict, Verdict::Refuted);
    assert_eq!(claim.theorem, "");
}

#[test]
fn a_remainder_that_stays_is_refuted() {
    let moving_out = |_: &Decimal, n: u32| limits::remainder_share(&Decimal::new(n / 4, 0), n);
    assert_eq!(
        limits::remainder(&Paper::default(), moving_out).verdict,
        Verdict::Refuted
    );
}

#[test]
fn a_cdf_that_ignores_its_deviation_is_refuted() {
    let claim = doubles::cdf_series(&Paper::default(), |x, mean, _| series::cdf(x - mean));
    assert_eq!(claim.verdict, Verdict::Refuted);
}

#[test]
fn a_sum_that_stops_short_is_not_erf() {
    assert_eq!(
        doubles::erf_series(&Paper::default(), |x| series::erf_terms(x, 30)).verdict,
        Verdict::Refuted
    );
}
