//! The grades of `check`: print-outs are not blamed, and real errors are not excused.

use crate::helpers::{reported, seeded};
use erf_audit::check::{Function, Grade, Identity, Options, Standing, check};
use erf_audit::reference;
use proptest::prelude::*;

/// Eq. 30 as the paper writes it, apart from the library's recurrence.
fn series(x: f64, n: i32) -> f64 {
    let term = |i: i32| {
        2f64.powi(i - 1) * x.powi(2 * i - 1)
            / (1..=i).map(|k| f64::from(2 * k - 1)).product::<f64>()
    };
    2.0 / std::f64::consts::PI.sqrt() * (-x * x).exp() * (1..=n).map(term).sum::<f64>()
}

#[derive(Clone, Copy, Debug)]
enum Print {
    /// `%.Ng`.
    General(usize),
    /// `%.Ne`.
    Scientific(usize),
    /// `%.Nf`.
    Fixed(usize),
    Shortest,
}

impl Print {
    fn of(self, number: f64) -> String {
        match self {
            Self::General(digits) => format!(
                "{:?}",
                format!("{number:.*e}", digits - 1).parse::<f64>().unwrap()
            ),
            Self::Scientific(digits) => format!("{number:.*e}", digits - 1),
            Self::Fixed(places) => format!("{number:.places$}"),
            Self::Shortest => format!("{number:?}"),
        }
    }
}

fn prints() -> impl Strategy<Value = Print> {
    prop_oneof![
        (5usize..17).prop_map(Print::General),
        (4usize..19).prop_map(Print::Scientific),
        (4usize..18).prop_map(Print::Fixed),
        Just(Print::Shortest)
    ]
}

fn grade(
    function: Function,
    points: u32,
    [x_print, print]: [Print; 2],
    bound: &str,
    value: impl Fn(f64) -> f64,
) -> Grade {
    let x = (0..points).map(|i| -2.5 + 5.0 * f64::from(i) / f64::from(points - 1));
    let rows: String = x
        .map(|x| format!("{},{}\n", x_print.of(x), print.of(value(x))))
        .collect();
    let mut options = Options::default();
    (options.function, options.bound) = (function, Some(bound.parse().unwrap()));
    check(format!("x,y\n{rows}").as_bytes(), &options)
        .unwrap()
        .columns
        .remove(0)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn the_true_function_is_never_blamed_for_its_print_out(
        points in 8u32..400,
        x_print in prints(),
        print in prints(),
        is_cdf: bool,
    ) {
        let (function, truth): (_, fn(f64) -> f64) = if is_cdf {
            (Function::Cdf, reference::cdf)
        } else {
            (Function::Erf, reference::erf)
        };
        let column = grade(function, points, [x_print, print], "1e-14", truth);
        prop_assert_eq!(column.identity, Identity::Function);
        prop_assert_ne!(column.bound, Some(Standing::Exceeded));
    }

    #[test]
    fn the_series_is_told_from_its_neighbours(
        points in 8u32..400,
        x_print in prints(),
        print in prints(),
        n in 1i32..16,
    ) {
        let column = grade(Function::Erf, points, [x_print, print], "0.1%", |x| {
            series(x, n)
        });
        prop_assert_eq!(column.identity.terms(), Some(n as u32));
        prop_assert_eq!(column.bound, Some(Standing::Exceeded));
    }
}

#[test]
fn five_digits_lose_sight_of_the_last_terms() {
    let identity = |n| {
        grade(Function::Erf, 21, [Print::General(5); 2], "1%", |x| {
            series(x, n)
        })
        .identity
    };
    assert_eq!(identity(18).terms(), Some(18));
    assert_eq!(identity(22), Identity::Function);
    assert!(
        grade(
            Function::Erf,
            100,
            [Print::General(5); 2],
            "1%",
            reference::erf
        )
        .within_resolution
    );
}

#[test]
fn digits_that_fit_several_n_name_none() {
    let column = &check(b"x,y\n6.0000,0.0000\n7.0000,0.0000\n", &Options::default())
        .unwrap()
        .columns[0];
    // mpmath: at x = 6, 15 terms give 4.2e-5, which prints as 0.0000, and 16 give 1.0e-4.
    assert_eq!(
        (column.identity, column.identity.terms()),
        (
            Identity::Series {
                fewest: 1,
                most: 15
            },
            None
        )
    );
}

#[test]
fn real_errors_are_not_excused() {
    let identity = |points, value: &dyn Fn(f64) -> f64| {
        grade(Function::Erf, points, [Print::Shortest; 2], "1%", value).identity
    };
    assert_eq!(identity(21, &f64::tanh), Identity::Neither { near: None });
    assert_eq!(
        identity(21, &|x| reference::erf(x) * (1.0 + 1e-7)),
        Identity::Neither { near: None }
    );
    assert_eq!(
        identity(21, &|x| f64::from(series(x, 14) as f32)),
        Identity::Neither { near: Some(14) }
    );
    // One wrong row, which no sample would be sure to meet.
    let flawed = |x: f64| series(x, 14) + if (x - 0.3001).abs() < 1e-6 { 1e-8 } else { 0.0 };
    assert_eq!(
        identity(50_001, &flawed),
        Identity::Neither { near: Some(14) }
    );

    // Round values of x are exact, so their few digits cover for nothing.
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    for table in [
        "x,y\n0.5,0.5257\n1,0.8511\n2,0.9953\n",
        "x,y\n1,0\n2,0\n",
        "x,y\n0.1,0.1136\n0.2,0.2227\n0.3,0.3286\n",
    ] {
        assert_eq!(
            check(table.as_bytes(), &options).unwrap().columns[0].bound,
            Some(Standing::Exceeded),
            "{table}"
        );
    }
}

#[test]
fn a_spreadsheets_general_format_is_not_blamed() {
    let table = "x,y\n0.00001,1.12838E-05\n0.001,0.001128379\n0.5,0.520499878\n1,0.842700793\n";
    assert!(
        check(table.as_bytes(), &Options::default())
            .unwrap()
            .columns[0]
            .within_resolution
    );
}

#[test]
fn ulps_are_counted_at_full_precision() {
    let column = grade(Function::Erf, 20, [Print::Shortest; 2], "1%", |x| {
        f64::from_bits(reference::erf(x).to_bits() + 3)
    });
    assert_eq!(column.max_ulp_error, Some(3.0));
}

#[test]
fn a_row_at_infinity_is_held_to_the_series_like_any_other() {
    let identity = |at_infinity: &str| {
        let table =
            format!("x,y\n0.5,0.5204998778130465\n2.5,0.9963179021033919\ninf,{at_infinity}\n");
        check(table.as_bytes(), &Options::default())
            .unwrap()
            .columns[0]
            .identity
    };
    // The exponential wins over any polynomial, so a truncated sum tends to 0.
    assert_eq!(
        [identity("0").terms(), identity("0.5").terms()],
        [Some(14), None]
    );
}

#[test]
fn just_below_1_an_ulp_is_the_gap_below_it() {
    for (name, ulps) in [("ulp_below_one.csv", 2.0), ("ulp_below_one_cdf.csv", 1.0)] {
        let report = reported(name);
        assert_eq!(report.columns[0].max_ulp_error, Some(ulps), "{name}");
    }
}
