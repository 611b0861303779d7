//! Which columns `check` grades: a heading alone excuses none, and a program's own errors are left
//! out.

use crate::helpers::{against_bound, graded, kinds, passes, read, reported, seeded, table};
use erf_audit::check::{Diagnosis, DoubtKind, Options, Reason, Report, Standing, Verdict, check};
use erf_audit::reference::{cdf, erf};
use erf_audit::series::erf_terms;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::f64::consts::{FRAC_2_SQRT_PI, SQRT_2};

fn reasons(report: &Report) -> Vec<Reason> {
    report
        .not_graded
        .iter()
        .map(|column| column.reason)
        .collect()
}

/// The reason not to grade a third column beside x and erf, if there is one.
fn reason_beside_erf(heading: &str, cell: impl Fn(f64) -> String) -> Option<Reason> {
    let text = table(&format!("x;exact;{heading}"), |x| {
        format!("{x};{:.6};{}", erf(x), cell(x))
    });
    reasons(&read(&text)).pop()
}

/// From 0 to 1, in no order.
fn noise(x: f64) -> f64 {
    (x * 12345.678).sin().abs()
}

#[test]
fn a_wrong_column_is_graded_under_a_heading_that_sounds_like_an_error() {
    for (name, wrong, cause) in [
        (
            "heading_with_dash.csv",
            "Taylor - 4 terms",
            Diagnosis::Maclaurin,
        ),
        ("heading_with_err.csv", "my_errf", Diagnosis::MissingFactor),
        ("title_with_error.txt", "column 2", Diagnosis::Maclaurin),
    ] {
        let report = reported(name);
        let column = report
            .columns
            .iter()
            .find(|column| column.name == wrong)
            .unwrap();
        assert_eq!(
            (report.columns.len(), column.diagnosis, column.bound),
            (2, Some(cause), Some(Standing::Exceeded))
        );
    }
}

#[test]
fn an_error_too_small_to_confirm_needs_a_heading_that_claims_one() {
    let text = include_str!("../data/reported/unknown_error_heading.csv");
    assert!(passes(&against_bound(text)));
    let unknown = against_bound(&text.replace("Abweichung", "virhe"));
    assert_eq!(kinds(&unknown), [DoubtKind::UnlikeFunction]);

    let tiny = |x: f64| format!("{:.2e}", 1e-9 * noise(x));
    for heading in ["error", "erf error", "Abweichung"] {
        assert_eq!(reason_beside_erf(heading, tiny), Some(Reason::SmallErrors));
    }
    for heading in [
        "погрешность",
        "my_erf",
        "Taylor - 4 terms",
        "Error function, naive",
    ] {
        assert_eq!(reason_beside_erf(heading, tiny), None, "{heading}");
    }
    assert!(!passes(&reported("heading_names_erf.csv")));
}

#[test]
fn values_are_not_taken_for_the_error_of_their_own_error() {
    for (name, values) in [
        ("last_term.csv", "my_erf"),
        ("last_term_no_header.txt", "column 2"),
        ("first_term_missing.csv", "approx"),
    ] {
        let first = &reported(name).columns[0];
        assert_eq!(
            (first.name.as_str(), first.bound),
            (values, Some(Standing::Exceeded))
        );
    }
}

#[test]
fn tiny_values_do_not_pass_in_any_order_of_the_columns() {
    for header in [
        "x,y,error",
        "x,summa,virhe",
        "x,summa,exact,error",
        "x,exact,summa,error",
        "x,exact,my_erf,virhe",
        "x,error,y",
        "x,error,summa",
        "x,exact,S(x),virhe",
        "x,exact,virhe,Partial sum",
    ] {
        let names: Vec<_> = header.split(',').collect();
        let text = table(header, |x| {
            let last_term = erf_terms(x, 30) - erf_terms(x, 29) + 1e-12 * x;
            let cell = |name: &&str| match *name {
                "x" => x.to_string(),
                "exact" => format!("{:.6}", erf(x)),
                "error" | "virhe" => format!("{:.6}", (erf(x) - last_term).abs()),
                _ => format!("{last_term:.5e}"),
            };
            names.iter().map(cell).collect::<Vec<_>>().join(",")
        });
        assert!(!passes(&against_bound(&text)), "{header}");
    }
}

#[test]
fn erfc_is_left_out_only_under_its_own_name_and_beside_a_graded_column() {
    let report = reported("erfc_beside_erf.csv");
    assert_eq!(
        (graded(&report), reasons(&report)),
        (vec!["erf(x)"], vec![Reason::OtherQuantity])
    );
    let erfc = |x: f64| format!("{:.6}", 1.0 - erf(x));
    for heading in ["erfc", "Erfc(x)", "1-erf(x)", "1 − erf(x)"] {
        assert_eq!(
            reason_beside_erf(heading, erfc),
            Some(Reason::OtherQuantity)
        );
        let series = |x: f64| format!("{:.6}", erf_terms(x, 3));
        assert_eq!(reason_beside_erf(heading, series), None, "{heading}");
        let alone = table(&format!("x;{heading}"), |x| format!("{x};{}", erfc(x)));
        assert_eq!(
            read(&alone).columns[0].diagnosis,
            Some(Diagnosis::Complement)
        );
    }
    for heading in ["erf", "mine", "my_erfc"] {
        assert_eq!(reason_beside_erf(heading, erfc), None, "{heading}");
    }
}

#[test]
fn erfc_may_be_1_less_a_graded_column() {
    let report = reported("erfc_from_the_sum.csv");
    assert_eq!(graded(&report), ["erf"]);
    assert_eq!(reasons(&report), [Reason::OtherQuantity]);
    assert!(passes(&report));

    // Here it comes first, and the values fit nothing known.
    let wrong = |x: f64| 0.99 * erf(x);
    let text = table("x,erfc,mine", |x| {
        format!("{x},{:.6},{:.6}", 1.0 - wrong(x), wrong(x))
    });
    assert_eq!(graded(&read(&text)), ["mine"]);
}

#[test]
fn an_absolute_error_in_per_cent_needs_a_heading_that_claims_an_error() {
    let report = reported("absolute_per_cent.csv");
    assert_eq!(
        (graded(&report), reasons(&report)),
        (vec!["approx"], vec![Reason::Errors])
    );
    let text = include_str!("../data/reported/absolute_per_cent.csv");
    assert_eq!(reasons(&read(&text.replace("Error (%)", "mine"))), []);
}

#[test]
fn zeros_need_a_heading_that_says_so() {
    let zeros = |heading| reason_beside_erf(heading, |_| "0.000000".into());
    for heading in [
        "error",
        "relerr",
        "absDiff",
        "Δ",
        "|erf - exact|",
        "time (s)",
        "ULPs",
    ] {
        assert_eq!(zeros(heading), Some(Reason::OtherQuantity), "{heading}");
    }
    for heading in [
        "mine",
        "my_errf",
        "Error integral",
        "error function",
        "Taylor - 4 terms",
        "Sherrod",
        "sometimes",
        "n",
        "index",
    ] {
        assert_eq!(zeros(heading), None, "{heading}");
    }
}

#[test]
fn counts_and_the_density_are_known_by_their_numbers() {
    let count = |x: f64| format!("{}", (3.0 + 7.0 * x) as u32);
    let density = |x: f64| format!("{:.6}", FRAC_2_SQRT_PI * (-x * x).exp());
    assert_eq!(reason_beside_erf("Schritte", count), Some(Reason::Counts));
    assert_eq!(reason_beside_erf("Dichte", density), Some(Reason::Density));
    assert_eq!(
        [
            reason_beside_erf("my_erf", count),
            reason_beside_erf("my_erf", density)
        ],
        [None; 2]
    );
}

#[test]
fn another_quantity_must_look_nothing_like_the_function() {
    for heading in ["time (s)", "ulp", "density"] {
        for size in [1e-5, 0.5, 30.0] {
            let reason = reason_beside_erf(heading, |x| format!("{:.3e}", size * noise(x)));
            assert_eq!(reason, Some(Reason::OtherQuantity), "{heading} {size}");
        }
        assert_eq!(
            reason_beside_erf(heading, |x| format!("{:.6}", 0.9 * erf(x))),
            None,
            "{heading}"
        );
    }
    assert_eq!(
        reason_beside_erf("mine", |x| format!("{:.3}", 30.0 * noise(x))),
        None
    );
}

#[test]
fn a_value_before_x_in_a_programs_line_is_no_time_stamp() {
    let text = table("", |x| {
        format!(
            "{:.6} is what I get for x = {x}, exact = {:.6}",
            0.9 * erf(x),
            erf(x)
        )
    });
    assert_eq!(read(&text).columns.len(), 2);
}

const HEADINGS: [&str; 22] = [
    "series",
    "y",
    "error",
    "err",
    "my_errf",
    "Error integral",
    "Taylor - 4 terms",
    "approx - erf",
    "diff",
    "delta",
    "% error",
    "density",
    "pdf",
    "time (s)",
    "ulp",
    "eps",
    "rel",
    "e",
    "n",
    "index",
    "Fehler",
    "term",
];
const ERROR_HEADINGS: [&str; 8] = [
    "error",
    "abs_err",
    "% error",
    "Abweichung",
    "virhe",
    "hiba",
    "d",
    "series - erf",
];
const TITLES: [&str; 6] = [
    "",
    "Gauss error function",
    "The error function table",
    "Series error results",
    "The z table",
    "Error function",
];
/// What stands between the names, and between the cells of a row.
const ALIGNMENTS: [(&str, &str); 8] = [
    (",", ","),
    ("; ", "; "),
    ("   ", "   "),
    ("\t", "\t"),
    ("\t\t", "\t"),
    ("\t", "\t\t"),
    ("\t\t\t", "\t\t"),
    (" \t\t", " \t"),
];
/// Each errs by far more than 0.33% somewhere from 0.25 to 2.
const MISTAKES: [fn(f64) -> f64; 11] = [
    |x| erf_terms(x, 3),
    |x| erf(x) / FRAC_2_SQRT_PI,
    |x| erf_terms(x, 5) / FRAC_2_SQRT_PI,
    |x| 1.0 - erf(x),
    |x| -erf(x),
    |x| 100.0 * erf(x),
    |x| erf(x / SQRT_2),
    cdf,
    |x| FRAC_2_SQRT_PI * (x - x.powi(3) / 3.0 + x.powi(5) / 10.0 - x.powi(7) / 42.0),
    |x| erf(x) * (x * x).exp(),
    |x| if x == 1.0 { 0.48 } else { erf(x) },
];

#[derive(Clone, Debug)]
struct Look {
    title: &'static str,
    has_header: bool,
    alignment: (&'static str, &'static str),
    places: usize,
    /// Per unit of x, which runs up to 2.
    rows: u32,
}

fn look() -> impl Strategy<Value = Look> {
    let parts = (
        select(&TITLES[..]),
        proptest::bool::weighted(0.8),
        select(&ALIGNMENTS[..]),
        4usize..13,
        2u32..20,
    );
    parts.prop_map(|(title, has_header, alignment, places, rows)| Look {
        title,
        has_header,
        alignment,
        places,
        rows,
    })
}

impl Look {
    /// Prints a table with these columns after x, and grades it against 0.33%.
    fn check(&self, names: &[&str], cells: impl Fn(f64) -> Vec<String>) -> (String, Report) {
        let (between_names, between_cells) = self.alignment;
        let mut text = format!("{}\n", self.title);
        if self.has_header {
            text += &format!("x{between_names}{}\n", names.join(between_names));
        }
        for i in 1..=2 * self.rows {
            let x = f64::from(i) / f64::from(self.rows);
            text += &format!("{x:.12}{between_cells}{}\n", cells(x).join(between_cells));
        }
        let mut options = Options::default();
        options.bound = "0.33%".parse().ok();
        let report =
            check(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{error} in:\n{text}"));
        (text, report)
    }

    fn value(&self, value: f64) -> String {
        format!("{value:.*}", self.places)
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_wrong_column_fails_whatever_the_headings_title_and_alignment(
        look in look(),
        names in [select(&HEADINGS[..]), select(&HEADINGS[..])],
        mistake in select(&MISTAKES[..]),
        wrong_one_is_first: bool,
    ) {
        let (text, report) = look.check(&names, |x| {
            let values = if wrong_one_is_first {
                [mistake(x), erf(x)]
            } else {
                [erf(x), mistake(x)]
            };
            values.map(|value| look.value(value)).into()
        });
        prop_assert_eq!(report.verdict, Some(Verdict::No), "{}", text);
    }
}

prop_compose! {
    /// A right table beside its own errors, and its report.
    fn with_own_errors()(
        look in look(),
        (name, error_name) in (select(&HEADINGS[..]), select(&ERROR_HEADINGS[..])),
        terms in 11u32..22,
        measure in 0usize..3,
        has_reference: bool,
    ) -> (String, Report) {
        let names = if has_reference {
            vec![name, "erf(x)", error_name]
        } else {
            vec![name, error_name]
        };
        look.check(&names, |x| {
            let difference = erf_terms(x, terms) - erf(x);
            let error = [
                difference,
                (difference / erf(x)).abs(),
                100.0 * difference / erf(x),
            ][measure];
            let mut cells = vec![look.value(erf_terms(x, terms))];
            if has_reference {
                cells.push(look.value(erf(x)));
            }
            cells.push(format!("{error:.3e}"));
            cells
        })
    }
}

#[test]
fn a_right_table_is_never_failed_for_its_own_errors_and_most_often_passes() {
    // Errors too small for the digits to confirm are a doubt, unless a heading claims them.
    const MOST_IN_DOUBT: usize = 644;
    let mut runner = TestRunner::new(seeded(1));
    let mut in_doubt = 0;
    for _ in 0..2000 {
        let (text, report) = with_own_errors().new_tree(&mut runner).unwrap().current();
        assert_ne!(report.verdict, Some(Verdict::No), "{text}");
        in_doubt += usize::from(!passes(&report));
    }
    assert!(
        in_doubt <= MOST_IN_DOUBT,
        "{in_doubt} of 2,000 are in doubt"
    );
}

#[test]
fn wrong_values_are_graded_under_every_name_for_values() {
    let greek = reported("greek_heading_cdf.csv");
    assert_eq!(graded(&greek), ["exact", "Φ(x)"]);
    for heading in [
        "phi(x)",
        "ϕ",
        "probability",
        "Prob",
        "P",
        "N(x)",
        "Funktion",
        "true",
        "ref_b",
    ] {
        let text = table(&format!("x,exact,{heading}"), |x| {
            format!("{x},{:.6},{:.2e}", erf(x), 3.1e-9 * x)
        });
        assert_eq!(read(&text).columns.len(), 2, "{heading}");
    }
}
