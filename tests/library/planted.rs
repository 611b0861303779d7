//! Each model's mistake, planted with a random n, grid and print-out. No wrong cause may be named,
//! and no correct table blamed. The formulas are written out here as a student would write them,
//! apart from the library's.
//!
//! `cargo test --release planted -- --nocapture` prints how many of each are named.

use crate::helpers::{handbook, maclaurin, seeded, with};
use erf_audit::check::{Diagnosis, Function, Grade, Identity, Standing, check};
use erf_audit::reference::{cdf, erf};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::f64::consts::{PI, SQRT_2};

const TABLES: u32 = 300;

#[derive(Clone, Debug)]
struct Table {
    function: Function,
    n: i32,
    ends: (f64, f64),
    rows: u32,
    /// Decimal places of x, if it is rounded.
    x_places: Option<usize>,
    digits: usize,
    is_scientific: bool,
}

fn tables() -> impl Strategy<Value = Table> {
    let ends = select(
        &[
            (-2.5, 2.5),
            (0.0, 2.5),
            (0.0, 3.0),
            (-3.0, 3.0),
            (0.5, 2.0),
            (-1.0, 2.0),
            (0.0, 1.0),
            (-6.0, 4.0),
        ][..],
    );
    let x_places = select(&[None, None, Some(2), Some(4)][..]);
    (
        select(&[Function::Erf, Function::Cdf][..]),
        1..40,
        ends,
        5u32..80,
        x_places,
        4usize..17,
        any::<bool>(),
    )
        .prop_map(
            |(function, n, ends, rows, x_places, digits, is_scientific)| Table {
                function,
                n,
                ends,
                rows,
                x_places,
                digits,
                is_scientific,
            },
        )
}

impl Table {
    fn is_erf(&self) -> bool {
        self.function == Function::Erf
    }

    fn truth(&self, x: f64) -> f64 {
        if self.is_erf() { erf(x) } else { cdf(x) }
    }

    fn through_erf(&self, x: f64, erf: impl Fn(f64) -> f64) -> f64 {
        if self.is_erf() {
            erf(x)
        } else {
            0.5 + erf(x / SQRT_2) / 2.0
        }
    }

    /// The series with this value of π, and this factor for the power of x in the i-th term.
    fn sum(&self, x: f64, pi: f64, coefficient: impl Fn(i32) -> f64) -> f64 {
        let sum: f64 = (1..=self.n)
            .map(|i| coefficient(i) * x.powi(2 * i - 1))
            .sum();
        if self.is_erf() {
            2.0 / pi.sqrt() * (-x * x).exp() * sum
        } else {
            0.5 + (-x * x / 2.0).exp() / (2.0 * pi).sqrt() * sum
        }
    }

    fn power(&self, i: i32) -> f64 {
        if self.is_erf() { 2f64.powi(i - 1) } else { 1.0 }
    }

    fn with_pi(&self, x: f64, pi: f64) -> f64 {
        self.sum(x, pi, |i| {
            self.power(i) / odd(i).map(f64::from).product::<f64>()
        })
    }

    fn series(&self, x: f64) -> f64 {
        self.with_pi(x, PI)
    }

    /// The sum stops after the first term that is below 1e-7.
    fn stopped(&self, x: f64) -> f64 {
        let sum = |n| Self { n, ..self.clone() }.series(x);
        sum((2..120)
            .find(|&n| f64::from(n) > x * x && (sum(n) - sum(n - 1)).abs() < 1e-7)
            .unwrap())
    }

    fn x(&self, row: u32) -> f64 {
        self.ends.0 + (self.ends.1 - self.ends.0) * f64::from(row) / f64::from(self.rows - 1)
    }

    fn grade(&self, value: Formula) -> Grade {
        let row = |i: u32| {
            let (x, digits) = (self.x(i), self.digits);
            let value = value(self, x);
            let value = if self.is_scientific {
                format!("{value:.digits$e}")
            } else {
                format!("{value:.digits$}")
            };
            self.x_places.map_or(format!("{x},{value}\n"), |places| {
                format!("{x:.places$},{value}\n")
            })
        };
        let mut options = with(self.function);
        options.bound = "1e-9".parse().ok();
        let text = format!("x,y\n{}", (0..self.rows).map(row).collect::<String>());
        check(text.as_bytes(), &options)
            .unwrap_or_else(|error| panic!("{error}: {self:?}"))
            .columns
            .remove(0)
    }
}

/// 1, 3, …, 2i − 1.
fn odd(i: i32) -> impl Iterator<Item = i32> {
    (1..2 * i).step_by(2)
}

/// 1 − Φ(|z|) by the handbook's 26.2.17.
fn upper_tail(z: f64) -> f64 {
    let t = 1.0 / (1.0 + 0.2316419 * z.abs());
    let sum = t
        * (0.319381530
            + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
    sum * (-z * z / 2.0).exp() / (2.0 * PI).sqrt()
}

type Formula = fn(&Table, f64) -> f64;

/// A mistake, its name, and the least percentage of its tables in which that must be given. In the
/// others the mistake does not show in the digits, does not apply to the function, or cannot be
/// told from another.
const MISTAKES: [(&str, Option<Diagnosis>, u32, Formula); 23] = [
    ("complement", Some(Diagnosis::Complement), 90, |t, x| {
        1.0 - t.series(x)
    }),
    ("no half", Some(Diagnosis::MinusHalf), 40, |t, x| {
        t.series(x) - if t.is_erf() { 0.0 } else { 0.5 }
    }),
    ("x over root 2", Some(Diagnosis::ScaledX), 90, |t, x| {
        t.series(x / SQRT_2)
    }),
    ("no factor", Some(Diagnosis::MissingFactor), 90, |t, x| {
        t.with_pi(x, if t.is_erf() { 4.0 } else { 0.5 })
    }),
    ("pi = 3.14", Some(Diagnosis::ConstantFactor), 70, |t, x| {
        t.with_pi(x, 314.0 / 100.0)
    }),
    (
        "pi to 7 digits",
        Some(Diagnosis::ConstantFactor),
        30,
        |t, x| t.with_pi(x, 3_141_593.0 / 1e6),
    ),
    ("factorial", Some(Diagnosis::Factorial), 85, |t, x| {
        t.sum(x, PI, |i| {
            t.power(i) / (1..2 * i).map(f64::from).product::<f64>()
        })
    }),
    ("no power", Some(Diagnosis::MissingPower), 40, |t, x| {
        t.sum(x, PI, |i| 1.0 / odd(i).map(f64::from).product::<f64>())
    }),
    ("32 bits", Some(Diagnosis::IntegerOverflow), 50, |t, x| {
        t.sum(x, PI, |i| {
            t.power(i) / f64::from(odd(i).fold(1, i32::wrapping_mul))
        })
    }),
    ("64 bits", Some(Diagnosis::IntegerOverflow), 25, |t, x| {
        t.sum(x, PI, |i| {
            t.power(i) / odd(i).map(i64::from).fold(1, i64::wrapping_mul) as f64
        })
    }),
    ("Maclaurin", Some(Diagnosis::Maclaurin), 35, |t, x| {
        t.through_erf(x, |x| maclaurin(x, t.n))
    }),
    ("7.1.26", Some(Diagnosis::AbramowitzStegun), 35, |t, x| {
        t.through_erf(x, |x| handbook(x.abs()).copysign(x))
    }),
    ("floats", Some(Diagnosis::SinglePrecision), 50, |t, x| {
        f64::from(t.series(x) as f32)
    }),
    ("no sign", Some(Diagnosis::OneSided), 35, |t, x| {
        t.series(x.abs())
    }),
    ("a misprint", Some(Diagnosis::StrayValues), 70, |t, x| {
        t.series(x) + if x == t.x(t.rows * 2 / 3) { 0.045 } else { 0.0 }
    }),
    ("cut-off tail", Some(Diagnosis::TailLost), 2, |t, x| {
        if x < -4.0 && !t.is_erf() {
            0.0
        } else {
            t.truth(x)
        }
    }),
    ("26.2.17", None, 0, |t, x| {
        t.through_erf(x, |x| (1.0 - 2.0 * upper_tail(x * SQRT_2)).copysign(x))
    }),
    ("stopped at 1e-7", None, 0, Table::stopped),
    ("dropped digits", None, 0, |t, x| {
        (t.series(x) * 10f64.powi(t.digits as i32)).trunc() / 10f64.powi(t.digits as i32)
    }),
    ("tanh", None, 0, |t, x| {
        t.through_erf(x, |x| (1.2025 * x).tanh())
    }),
    ("a small cubic", None, 0, |t, x| {
        t.series(x) + x * x * x / 1e3
    }),
    ("an offset", None, 0, |t, x| t.truth(x) + 1e-3),
    ("trapezoids", None, 0, |t, x| {
        t.through_erf(x, |x| {
            (0..=50)
                .map(|i| {
                    (-(x * f64::from(i) / 50.0).powi(2)).exp() * if i % 50 == 0 { 0.5 } else { 1.0 }
                })
                .sum::<f64>()
                * x
                / 25.0
                / PI.sqrt()
        })
    }),
];

#[test]
fn a_planted_mistake_gets_its_own_name_or_none() {
    let (mut runner, strategy) = (TestRunner::new(seeded(TABLES)), tables());
    for (mistake, right, least_percent, formula) in MISTAKES {
        let (mut named, mut showing) = (0, 0);
        for _ in 0..TABLES {
            let table = strategy.new_tree(&mut runner).unwrap().current();
            let grade = table.grade(formula);
            // The sum for Φ really does lose its left tail, and eq. 29 its digits near 0.
            let is_loss = matches!(
                grade.diagnosis,
                Some(Diagnosis::TailLost | Diagnosis::Cancellation)
            );
            let is_true_loss = is_loss && grade.identity == Identity::Function;
            assert!(
                grade.diagnosis.is_none() || grade.diagnosis == right || is_true_loss,
                "{mistake}: {table:?}: {grade:?}"
            );
            named += u32::from(right.is_some() && grade.diagnosis == right);
            showing += u32::from(matches!(grade.identity, Identity::Neither { .. }));
        }
        println!("{mistake}: named in {named} of {TABLES} tables; it shows in {showing}");
        assert!(100 * named >= least_percent * TABLES, "{mistake}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn no_correct_table_is_blamed(table in tables()) {
        let exact = table.grade(Table::truth);
        prop_assert_eq!(
            (exact.identity, exact.diagnosis),
            (Identity::Function, None)
        );
        prop_assert_ne!(exact.bound, Some(Standing::Exceeded));

        let series = table.grade(Table::series);
        match series.identity {
            Identity::Series { fewest, most } => {
                prop_assert!((fewest..=most).contains(&(table.n as u32)))
            }
            other => prop_assert_eq!(other, Identity::Function),
        }
        prop_assert!(matches!(series.diagnosis, None | Some(Diagnosis::TailLost)));
    }
}
