//! A short x may have been typed or rounded.

use crate::helpers::{against_bound, kinds, reported};
use erf_audit::check::{DoubtKind, Grade, Identity, Options, Standing, check};
use erf_audit::reference::erf;
use erf_audit::series::erf_terms;
use std::f64::consts::PI;

/// The grade of a function at these x, which are printed to one place.
fn to_one_place(x: &[f64], value: impl Fn(f64) -> f64) -> Grade {
    let row = |&x: &f64| format!("{x:.1},{:.6}\n", value(x));
    let text: String = x.iter().map(row).collect();
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    check(text.as_bytes(), &options).unwrap().columns.remove(0)
}

#[test]
fn a_short_list_of_x_is_taken_as_typed_only_if_the_values_show_it() {
    assert_eq!(kinds(&reported("typed_x.csv")), [DoubtKind::RoundedX]);
    for x in [
        [0.1, 0.5, 1.0, 1.5, 2.0],
        [0.0, 0.5, 1.0, 1.5, 2.1],
        [-1.0, -0.5, 0.1, 0.5, 1.0],
    ] {
        let wrong = to_one_place(&x, |x| erf(x) * 1.01);
        assert_ne!(wrong.bound, Some(Standing::Met), "{x:?}");
        assert_eq!(to_one_place(&x, erf).bound, Some(Standing::Met), "{x:?}");
    }
}

#[test]
fn a_grid_that_rounds_to_such_an_x_is_not_blamed() {
    // Each prints with steps of 0.5, and a last one of 0.6.
    for (first, step) in [(-PI / 6.0, PI / 6.0), (0.0, 0.515)] {
        let x = [0.0, 1.0, 2.0, 3.0, 4.0].map(|i| first + step * i);
        let grade = to_one_place(&x, erf);
        assert_eq!(grade.identity, Identity::Function, "{x:?}");
        assert_ne!(grade.bound, Some(Standing::Exceeded), "{x:?}");
    }
    let to_the_papers_end = [1.0, 2.0, 3.0, 4.0, 5.0].map(|i| 0.489 * i);
    let series = to_one_place(&to_the_papers_end, |x| erf_terms(x, 14));
    assert_ne!(series.bound, Some(Standing::Exceeded));
}

#[test]
fn one_x_of_such_a_list_may_have_been_rounded() {
    let quarter = reported("quarter_printed_short.txt").columns.remove(0);
    assert_eq!(quarter.bound, Some(Standing::Undecided));
    assert!(quarter.depends_on_rounded_x);

    let series = to_one_place(&[0.25, 0.5, 1.0, 1.5, 2.0, 2.5], |x| erf_terms(x, 14));
    assert_eq!(series.bound, Some(Standing::Undecided));
    let quantile = to_one_place(&[0.1, 0.5, 1.0, 1.5, 1.96], erf);
    assert_eq!(quantile.identity, Identity::Function);

    // Rounding could explain these misprints too.
    for (at, misprint) in [(0.1, 0.1), (0.5, 0.53)] {
        let misprinted = |x: f64| if x == at { misprint } else { erf(x) };
        let stray = to_one_place(&[0.1, 0.5, 1.0, 1.5, 2.0], misprinted);
        assert_eq!(stray.bound, Some(Standing::Undecided), "{at}");
    }
}

#[test]
fn neither_an_empty_nor_a_right_column_passes_a_wrong_one() {
    for beside in [|_| "None".into(), |x| format!("{:.6}", erf(x))] as [fn(f64) -> String; 2] {
        let row = |x: f64| {
            let value = erf(x) * if x < 0.5 { 0.95 } else { 1.0 };
            format!("{x:.1},{},{value:.6}\n", beside(x))
        };
        let text = [0.25, 0.5, 1.0, 1.5, 2.0].map(row).concat();
        assert!(
            kinds(&against_bound(&text)).contains(&DoubtKind::RoundedX),
            "{text}"
        );
    }
}
