//! Verdicts on tables with common mistakes. The expected figures are mpmath's.

use crate::helpers::{file, handbook, maclaurin, with};
use erf_audit::check::{Diagnosis, Function, Grade, Identity, Lost, Options, Standing, check};
use erf_audit::reference::{cdf, erf};
use std::f64::consts::{PI, SQRT_2};

fn reported(name: &str, bound: &str) -> Grade {
    let (bytes, mut options) = file(&format!("reported/{name}"));
    options.bound = bound.parse().ok();
    check(&bytes, &options).unwrap().columns.remove(0)
}

/// The grade of 25 rows of [-3, 3], printed with this many significant digits.
fn made(function: Function, digits: usize, value: &dyn Fn(f64) -> f64) -> Grade {
    let rows = (-12..=12)
        .map(|i| f64::from(i) / 4.0)
        .map(|x| format!("{x},{:.*e}\n", digits - 1, value(x)));
    check(
        format!("x,y\n{}", rows.collect::<String>()).as_bytes(),
        &with(function),
    )
    .unwrap()
    .columns
    .remove(0)
}

#[test]
fn reported_symptoms_get_their_names() {
    for (name, diagnosis) in [
        ("unnamed_erfc.csv", Some(Diagnosis::Complement)),
        ("unnamed_upper_tail_cdf.csv", Some(Diagnosis::Complement)),
        ("unnamed_minus_half_cdf.csv", Some(Diagnosis::MinusHalf)),
        ("unnamed_no_sqrt2_cdf.csv", Some(Diagnosis::ScaledX)),
        ("unnamed_negative_side.csv", Some(Diagnosis::OneSided)),
        ("unnamed_float32.csv", Some(Diagnosis::SinglePrecision)),
        ("unnamed_maclaurin.csv", Some(Diagnosis::Maclaurin)),
        ("near_miss_cdf.csv", Some(Diagnosis::AbramowitzStegun)),
        ("tail_zero_called_small_cdf.csv", Some(Diagnosis::TailLost)),
        (
            "cancellation_called_small.csv",
            Some(Diagnosis::Cancellation),
        ),
        (
            "markdown_rule_as_header.md",
            Some(Diagnosis::ConstantFactor),
        ),
        ("int32_overflow.csv", Some(Diagnosis::IntegerOverflow)),
        ("single_factorial.csv", Some(Diagnosis::Factorial)),
        ("no_power_of_2.csv", Some(Diagnosis::MissingPower)),
        ("no_factor_14_terms.csv", Some(Diagnosis::MissingFactor)),
        ("pi_3_14.csv", Some(Diagnosis::ConstantFactor)),
        ("three_typos_cdf.csv", Some(Diagnosis::StrayValues)),
        ("handbook_26_2_17_cdf.csv", None),
        ("handbook_seven_places_cdf.csv", None),
        ("stopped_at_1e-7.csv", None),
        ("pi_seven_digits.csv", None),
        ("maclaurin_converged.csv", None),
        ("rounded_with_exponent_cdf.csv", None),
    ] {
        assert_eq!(reported(name, "").diagnosis, diagnosis, "{name}");
    }
}

#[test]
fn a_cause_is_named_at_any_precision_but_only_if_it_fits_every_row() {
    use Function::{Cdf, Erf};
    let cases: [(_, _, usize, &dyn Fn(f64) -> f64); 13] = [
        (Erf, Diagnosis::Complement, 5, &|x| 1.0 - erf(x)),
        (Cdf, Diagnosis::MinusHalf, 5, &|x| cdf(x) - 0.5),
        (Erf, Diagnosis::ScaledX, 5, &|x| erf(x / SQRT_2)),
        (Erf, Diagnosis::ScaledX, 5, &|x| erf(x * SQRT_2)),
        (Erf, Diagnosis::MissingFactor, 5, &|x| {
            erf(x) * PI.sqrt() / 2.0
        }),
        (Erf, Diagnosis::Maclaurin, 5, &|x| maclaurin(x, 20)),
        (Cdf, Diagnosis::Maclaurin, 5, &|x| {
            0.5 + maclaurin(x / SQRT_2, 6) / 2.0
        }),
        (Erf, Diagnosis::OneSided, 5, &|x| erf(x.abs())),
        (Erf, Diagnosis::OneSided, 5, &handbook),
        (Cdf, Diagnosis::OneSided, 5, &|x| cdf(-x.abs())),
        (Erf, Diagnosis::OneSided, 5, &|x| {
            if x < 0.0 { f64::NAN } else { erf(x) }
        }),
        (Erf, Diagnosis::AbramowitzStegun, 9, &|x| {
            if x < 0.0 { -handbook(-x) } else { handbook(x) }
        }),
        (Cdf, Diagnosis::SinglePrecision, 9, &|x| {
            f64::from(cdf(x) as f32)
        }),
    ];
    for (function, diagnosis, fewest_digits, value) in cases {
        for digits in [fewest_digits, 12, 17] {
            assert_eq!(
                made(function, digits, value).diagnosis,
                Some(diagnosis),
                "{digits} digits"
            );
            let spoiled = |x: f64| value(x) + if x.abs() == 0.75 { 2e-3 } else { 0.0 };
            assert_eq!(
                made(function, digits, &spoiled).diagnosis,
                None,
                "{diagnosis:?}, {digits} digits"
            );
        }
    }
    let cause = |value: &dyn Fn(f64) -> f64| made(Erf, 17, value).diagnosis;
    assert_eq!([cause(&erf), cause(&f64::tanh)], [None; 2]);
    assert_eq!(
        cause(&|x| erf(x) * (1.0 + 1e-7)),
        Some(Diagnosis::ConstantFactor)
    );
    assert_eq!(
        cause(&|x| erf(x) + f64::from(x == -1.0)),
        Some(Diagnosis::StrayValues)
    );
}

#[test]
fn the_factor_and_the_strays_are_given() {
    let ([least, most], truth) = (
        reported("pi_3_14.csv", "").factor.unwrap(),
        (PI * 100.0 / 314.0).sqrt(),
    );
    assert!(least <= truth && truth <= most && most - least < 1e-11);
    assert_eq!(
        reported("three_typos_cdf.csv", "").stray_x,
        [0.34, 0.78, 1.01]
    );
}

#[test]
fn two_causes_that_give_the_same_values_are_both_left_unnamed() {
    // With two terms, 2x³/3! and x³/3 are one number.
    let either = |x: f64| 2.0 / PI.sqrt() * (-x * x).exp() * (x + x * x * x / 3.0);
    assert_eq!(made(Function::Erf, 17, &either).diagnosis, None);
}

#[test]
fn typed_x_excuses_no_error() {
    let typed = reported("typed_x_false_pass_cdf.csv", "1e-12");
    assert_eq!(
        (typed.identity, typed.bound),
        (Identity::Neither { near: None }, Some(Standing::Exceeded))
    );
    assert!(
        (typed.max_rel_error.unwrap() - 7.62e-8).abs() < 1e-10 && typed.x_at_max == Some(1.282)
    );

    // None of these ends in zeros, so only the size of the errors tells that they are exact.
    let table = |shift: f64, error: f64| {
        let rows =
            [1.282, 1.645, 2.326, 2.576].map(|x: f64| format!("{x},{}\n", cdf(x + shift) + error));
        format!("x,y\n{}", rows.concat())
    };
    let grade = |table: &str, exact_x| {
        let mut options = with(Function::Cdf);
        (options.exact_x, options.bound) = (exact_x, "1e-12".parse().ok());
        let grade = check(table.as_bytes(), &options).unwrap().columns.remove(0);
        (grade.bound.unwrap(), grade.depends_on_rounded_x)
    };
    assert_eq!(grade(&table(0.0, 0.0), false), (Standing::Met, false));
    assert_eq!(grade(&table(0.0, 5e-8), false), (Standing::Exceeded, false));
    assert_eq!(
        grade(&table(-3e-4, 0.0), false),
        (Standing::Undecided, true)
    );
    assert_eq!(grade(&table(-3e-4, 0.0), true), (Standing::Exceeded, false));
}

#[test]
fn an_exponent_does_not_add_digits_to_a_rounded_column() {
    let grade = reported("rounded_with_exponent_cdf.csv", "1%");
    assert_eq!(
        (grade.identity, grade.decimal_places, grade.bound),
        (Identity::Function, Some(5), Some(Standing::Undecided))
    );
    let sparse = check(b"x,y\n-4,3e-05\n0,0.5\n9,1.0\n", &with(Function::Cdf)).unwrap();
    assert_eq!(sparse.columns[0].identity, Identity::Function);
    let identity = |tail: &str| {
        let table = format!("x,y\n-5,0.0\n-4,{tail}\n-2,0.02275\n1,0.84134\n");
        check(table.as_bytes(), &with(Function::Cdf))
            .unwrap()
            .columns[0]
            .identity
    };
    assert_eq!(
        (identity("3e-05"), identity("5e-05")),
        (Identity::Function, Identity::Neither { near: None })
    );
}

#[test]
fn lost_digits_are_placed_and_a_tiny_truth_is_not_zero() {
    assert_eq!(
        reported("tail_zero_called_small_cdf.csv", "").lost,
        Some(Lost::LeftOf(-9.0))
    );
    assert_eq!(
        reported("cancellation_called_small.csv", "").lost,
        Some(Lost::Within(1e-17))
    );
    let huge = reported("huge_ratio_cdf.csv", "1");
    assert_eq!(
        (huge.nonzero_at_zero, huge.max_rel_error, huge.bound),
        (0, Some(f64::MAX), Some(Standing::Exceeded))
    );
    // Φ(−39) is 5.3531191e-333.
    let floored = check(b"x,y\n-39,1e-300\n0,0.5\n", &with(Function::Cdf))
        .unwrap()
        .columns
        .remove(0);
    assert!((floored.max_rel_error.unwrap() * 5.3531191e-33 - 1.0).abs() < 1e-7);
}

#[test]
fn a_bound_is_not_met_while_cells_are_empty() {
    let grade = reported("pandas_nan.csv", "0.33%");
    assert_eq!(
        (grade.bound, grade.x_at_first_empty),
        (Some(Standing::Undecided), Some(1.0))
    );
    let grade = check(b"x,y\n0.5,0.5205\n3,NaN\n2,inf\n", &Options::default())
        .unwrap()
        .columns
        .remove(0);
    assert_eq!(grade.x_at_first_non_finite, Some(3.0));
}

#[test]
fn a_column_that_keeps_its_digits_where_the_function_vanishes_has_lost_none() {
    let (bytes, options) = file("reported/tail_not_lost_cdf.csv");
    let cause =
        |bytes: &[u8], options: &Options| check(bytes, options).unwrap().columns[0].diagnosis;
    assert_eq!(cause(&bytes, &options), None);

    let table = |x: [f64; 4], value: &dyn Fn(f64) -> f64| {
        x.map(|x| format!("{x:e},{:e}\n", value(x))).concat()
    };
    let tail = [-7.0, -9.0, -14.0, -30.0];
    let four_digits = table(tail, &|x| cdf(x) * 1.00003);
    assert_eq!(cause(four_digits.as_bytes(), &options), None);
    let cut_off = table(tail, &|x| if x < -20.0 { 0.0 } else { cdf(x) });
    assert_eq!(
        cause(cut_off.as_bytes(), &options),
        Some(Diagnosis::TailLost)
    );

    let near_zero = table([1e-12, 1e-15, 1e-20, 1e-30], &|x| erf(x) * 1.00003);
    assert_eq!(cause(near_zero.as_bytes(), &Options::default()), None);
}
