//! What is a doubt and what is none, and that the advice on each removes it.

use crate::helpers::{against_bound, choosing, judged, kinds, passes, seeded, table, worded};
use erf_audit::check::{DoubtKind, Options, Standing, Verdict};
use erf_audit::reference::erf;
use proptest::prelude::*;
use proptest::sample::select;

#[test]
fn an_ordinary_title_or_footer_is_no_doubt() {
    for line in [
        "X Y",
        "X,Y",
        "a\tX\tY",
        "erf(X) = Y",
        "x = X, y = Y",
        "(X, Y)",
    ] {
        for note in [
            "Results for n = 14",
            "14 terms",
            "Max error: 2.2e-16",
            "Elapsed time is 0.013 seconds.",
            "10 rows",
            "100% passed",
            "Result: all passed",
            "% made by hand",
            "# 2.75 0.5",
        ] {
            for text in [worded(note, line), worded("", line) + note] {
                assert_eq!(against_bound(&text).verdict, Some(Verdict::Yes), "{text}");
            }
        }
    }
    let above_header = worded("from 0.25 2.5 in steps\nx y", "X Y");
    assert_eq!(against_bound(&above_header).verdict, Some(Verdict::Yes));
}

#[test]
fn a_skipped_line_that_may_be_a_row_is_a_doubt_at_either_end() {
    for (line, skipped) in [
        ("X Y", "Warning: 40.0 0.5"),
        ("X Y", "40.0 result too large"),
        ("X Y", "% 40.0 0.5"),
        ("X Y", "// FAIL 40.0 0.5"),
        ("X Y 1", "Very bad row: 40.0 0.5"),
        ("X libm Y", "Warning: 40.0 libm 0.5"),
        ("X Y", "Bad row: 40.0 None"),
        ("x = X, y = Y", "! x = 40.0, y = 0.5"),
    ] {
        for text in [worded(skipped, line), worded("", line) + skipped] {
            let found = kinds(&against_bound(&text));
            assert!(found.contains(&DoubtKind::SkippedRow), "{text}");
        }
    }
    let first_is_none = worded("[0.0, None]", "[X, Y]");
    assert_eq!(
        kinds(&against_bound(&first_is_none)),
        [DoubtKind::SkippedRow]
    );
}

#[test]
fn nothing_that_may_be_values_is_left_out_under_a_yes() {
    for (header, line) in [
        ("", "X Y W s"),
        ("", "X,Y,W s"),
        ("", "X,Y,0.000000,s"),
        ("", "X -> Y W ms"),
        ("", "x = X, exact = Y, B = W s"),
        ("", "x = X, exact = Y, B = None"),
        ("", "x = X, exact = Y, approx = failed, took 0.1 ms"),
        ("", "x = X, exact = Y\nB: W"),
        ("", "got 0 for x = X, exact = Y"),
        ("x,exact,simpson", "X,Y,"),
        ("x,exact,y", "X,Y,52"),
    ] {
        let text = worded(header, line);
        assert_ne!(against_bound(&text).verdict, Some(Verdict::Yes), "{text}");
    }
}

#[test]
fn one_large_error_far_down_a_long_table_belongs_to_no_column() {
    let row = |i: u32| {
        let x = f64::from(i) / 1000.0;
        let error = if i == 777 { 0.2 } else { 1e-9 };
        format!("{x},{:.6},{error:e}\n", erf(x))
    };
    let rows: String = (1..2000).map(row).collect();
    let report = against_bound(&format!("x,erf,error\n{rows}"));
    assert_eq!(kinds(&report), [DoubtKind::LargeErrors]);
}

#[test]
fn errors_in_per_cent_are_held_to_the_bound_in_per_cent() {
    for (largest, verdict) in [(0.2, Verdict::Yes), (0.4, Verdict::CannotTell)] {
        let text = table("x,erf,error (%)", |x| {
            let error = largest * (x / 2.5).powi(8);
            format!("{x},{:.6},{error:.2e}", erf(x))
        });
        assert_eq!(against_bound(&text).verdict, Some(verdict), "{text}");
    }
}

#[test]
fn if_every_candidate_exceeds_the_bound_it_does_not_matter_which_is_values() {
    for line in ["X 0.000000", "X 0.000000 7.250000"] {
        assert_eq!(against_bound(&worded("", line)).verdict, Some(Verdict::No));
    }
}

/// A right table, with any of the flaws that make a doubt.
#[derive(Clone, Debug)]
struct Flawed {
    separator: &'static str,
    has_header: bool,
    /// The heading and the cells of a third column, with a digit of its own in each row for #.
    third: Option<(&'static str, &'static str)>,
    x: [f64; 6],
    is_x_short: bool,
    are_values_short: bool,
    missing_row: Option<usize>,
    last_line: Option<&'static str>,
}

impl Flawed {
    fn text(&self) -> String {
        let mut lines = Vec::new();
        if self.has_header {
            let third = self.third.map(|(heading, _)| heading);
            lines.push(Vec::from_iter(["x", "erf"].into_iter().chain(third)).join(self.separator));
        }
        for (row, &x) in self.x.iter().enumerate() {
            let x_places = if self.is_x_short { 1 } else { 17 };
            let places = if self.are_values_short { 2 } else { 17 };
            let mut cells = vec![format!("{x:.x_places$}"), format!("{:.places$}", erf(x))];
            if self.missing_row == Some(row) {
                cells[1] = "None".into();
            }
            let digit = (row * 7 % 10).to_string();
            cells.extend(self.third.map(|(_, cell)| cell.replace('#', &digit)));
            lines.push(cells.join(self.separator));
        }
        lines.extend(self.last_line.map(|line| line.replace('_', self.separator)));
        lines.join("\n")
    }
}

prop_compose! {
    fn flawed()(
        separator in select(&[",", ";", "\t", "  "][..]),
        (has_header, is_x_short, are_values_short) in any::<(bool, bool, bool)>(),
        third in proptest::option::of(select(&[
            ("approx", "failed"),
            ("mine", "0.00# s"),
            ("B", "0.000 s"),
            ("B", "1.#e-19"),
            ("weight", "0.00#1"),
            ("error", "0.0#5"),
        ][..])),
        x in select(&[
            [0.5, 1.0, 1.5, 2.0, 2.5, 3.0],
            [0.14, 0.33, 0.52, 0.79, 1.24, 1.87],
        ][..]),
        missing_row in proptest::option::weighted(0.3, 1usize..5),
        last_line in proptest::option::of(select(&["! 4.0_0.5", "40.0 result too large here"][..])),
    ) -> Flawed {
        Flawed { separator, has_header, third, x, is_x_short, are_values_short, missing_row, last_line }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn following_the_advice_removes_each_doubt_and_ends_in_a_yes(
        mut table in flawed(),
        picks in any::<[proptest::sample::Index; 8]>(),
    ) {
        let mut options = Options::default();
        for pick in picks {
            let report = judged(&table.text(), options.clone());
            if report.verdict == Some(Verdict::Yes) {
                return Ok(());
            }
            prop_assert_eq!(report.verdict, Some(Verdict::CannotTell), "\n{}", table.text());
            let doubt = pick.get(&report.doubts);
            match doubt.kind {
                DoubtKind::MissingValue => {
                    let x = table.x[table.missing_row.take().unwrap()];
                    prop_assert!((doubt.x.unwrap() - x).abs() <= 0.05);
                }
                DoubtKind::RoundedX => {
                    let mut if_exact = options.clone();
                    if_exact.exact_x = true;
                    prop_assert!(!kinds(&judged(&table.text(), if_exact)).contains(&doubt.kind));
                    table.is_x_short = false;
                }
                DoubtKind::TooFewDigits => (table.is_x_short, table.are_values_short) = (false, false),
                DoubtKind::SkippedRow => {
                    prop_assert_eq!(doubt.line, Some(table.text().lines().count()));
                    table.last_line = table.last_line.map(|line| &*format!("# {line}").leak());
                }
                _ => options.y = Some(doubt.y.clone().unwrap()),
            }
            let left = judged(&table.text(), options.clone()).doubts;
            prop_assert!(!left.contains(doubt), "{:?}\n{}", doubt, table.text());
        }
        prop_assert!(false, "doubts are left in\n{}", table.text());
    }
}

#[test]
fn a_graded_column_that_is_headed_as_errors_puts_its_supposed_errors_in_doubt() {
    let text = table("x,error,B", |x| {
        let tiny = 1.2345e-7 * x;
        format!("{x},{:.12},{tiny:.12}", erf(x) - tiny)
    });
    let report = against_bound(&text);
    assert_eq!(report.columns[0].bound, Some(Standing::Met));
    assert_eq!(kinds(&report), [DoubtKind::SwappedErrors]);

    let grading = choosing(report.doubts[0].y_if_values.as_ref().unwrap());
    assert_eq!(judged(&text, grading).verdict, Some(Verdict::No));
    assert!(passes(&against_bound(&text.replace("error", "mine"))));
}

#[test]
fn a_heading_for_values_earns_a_no_where_the_numbers_do_not() {
    for (heading, verdict) in [("approx", Verdict::No), ("B", Verdict::CannotTell)] {
        let text = worded(&format!("x,exact,{heading}"), "X,Y,7.250000");
        assert_eq!(against_bound(&text).verdict, Some(verdict), "{heading}");
    }
}
