//! A number with a unit of time says what the heading `time` does.

use crate::helpers::{against_bound, file, graded, kinds, read, refusal, reported, table, worded};
use erf_audit::check::{DoubtKind, Standing, Verdict};
use erf_audit::reference::erf;

const TIMES: [&str; 8] = [
    "#.125 ms",
    "2#.3ms",
    "0.70#s",
    "# µs",
    "# μs",
    "1.25#e-04 s",
    "(0.12# sec)",
    "#.125 seconds",
];

/// The time with a digit that changes from row to row.
fn at(time: &str, x: f64) -> String {
    time.replace('#', &((x * 28.0) as u8 % 10).to_string())
}

#[test]
fn the_reported_tables_with_times_pass() {
    for name in [
        "time_under_any_heading.csv",
        "time_between_tabs.tsv",
        "time_between_spaces.txt",
    ] {
        let report = reported(name);
        assert_eq!(graded(&report), ["approx"], "{name}");
        assert_eq!(report.columns[0].bound, Some(Standing::Met));
        assert!(report.understood.contains("x in column 1 ('x')"), "{name}");
    }
}

#[test]
fn a_time_is_one_column_under_any_heading_and_between_any_separators() {
    for time in TIMES {
        for separator in [",", ";", "\t", " | ", " ", "   "] {
            for heading in ["time", "took", "approx"] {
                let header = ["x", heading, "mine"].join(separator);
                let row = |x: f64| [x.to_string(), at(time, x), format!("{:.8}", erf(x))];
                let text = table(&header, |x| row(x).join(separator));
                let report = read(&text);
                assert_eq!(graded(&report), ["mine"], "{text}");
                assert_eq!(report.not_graded.len(), 1, "{text}");

                let without_header = table("", |x| row(x).join(separator));
                assert_eq!(graded(&read(&without_header)), ["column 3"], "{text}");
            }
        }
    }
}

#[test]
fn a_unit_that_is_cut_off_or_has_a_name_moves_no_heading() {
    for (header, row) in [
        ("x\ttook\tmine", "X\tT\tms\tY"),
        ("x  took  mine", "X  T  ms  Y"),
        ("x,took,unit,mine", "X,T,ms,Y"),
    ] {
        let text = table(header, |x| {
            row.replace('X', &x.to_string())
                .replace('T', &at("#.125", x))
                .replace('Y', &format!("{:.8}", erf(x)))
        });
        assert_eq!(graded(&read(&text)), ["mine"], "{text}");
    }
}

#[test]
fn a_heading_for_the_unit_costs_the_names_but_not_the_verdict() {
    for header in ["x time (ms) mine", "x time unit mine"] {
        let row = |x: f64| format!("{x} {} {:.8}", at("#.125 ms", x), erf(x));
        let report = against_bound(&table(header, row));
        assert_eq!(
            (graded(&report), report.verdict),
            (vec!["column 3"], Some(Verdict::Yes))
        );
    }
}

#[test]
fn a_time_may_stand_anywhere_in_a_programs_line() {
    for time in TIMES {
        for line in [
            "erf(X) = Y in T",
            "x = X, took T, erf = Y",
            "[T] erf(X) = Y",
        ] {
            let text = table("", |x| {
                line.replace('X', &x.to_string())
                    .replace('T', &at(time, x))
                    .replace('Y', &format!("{:.8}", erf(x)))
            });
            let report = read(&format!("{text}10 points in 1.234s\n"));
            assert_eq!((graded(&report), report.rows), (vec!["erf"], 10), "{text}");
        }
    }
}

#[test]
fn a_time_hides_no_value_beside_it() {
    let named_s = table("", |x| format!("x = {x} s = {:.8}", erf(x)));
    assert_eq!(graded(&read(&named_s)), ["s"]);

    for text in [
        table("x,mine,exact", |x| {
            format!("{x},{x:.3}f (0.125s),{:.8}", erf(x))
        }),
        table("", |x| {
            format!("erf({x}) = {:.8}, mine = {x:.3}f in 0.125s", erf(x))
        }),
    ] {
        assert_eq!(kinds(&against_bound(&text)), [DoubtKind::Words], "{text}");
    }
}

#[test]
fn a_label_that_is_also_a_unit_is_a_doubt() {
    for name in ["label_s_hides_values.txt", "label_s_hides_zeros.csv"] {
        assert_eq!(kinds(&reported(name)), [DoubtKind::Times], "{name}");
    }
    for (header, line) in [
        ("x exact y kind", "X Y 0.000000 s"),
        ("x exact y kind", "X Y W ms"),
        ("x exact B kind", "X Y W min"),
        ("t exact B kind", "X Y W min"),
        ("", "x = X, exact = Y, mine = W s"),
    ] {
        let text = worded(header, line);
        assert_eq!(
            against_bound(&text).verdict,
            Some(Verdict::CannotTell),
            "{text}"
        );
    }
    assert!(refusal(file("reported/label_s_right.txt").0).contains("as a plain number"));
}

#[test]
fn a_title_with_a_word_for_each_cell_makes_no_unit_a_label() {
    for (title, line) in [
        ("Test my fast erf code", "X Y Y T us"),
        ("Test my fast erf code", "X Y Y 0.000000 s"),
        ("Test my fast erf code", "A X Y Y T us"),
        ("Soch series timing test run", "A X Y T us"),
        ("x in [0, 2.5], 14 terms", "A X Y Y T us"),
    ] {
        let text = table(title, |x| {
            line.replace('X', &x.to_string())
                .replace('Y', &format!("{:.6}", erf(x)))
                .replace('T', &at("0.3#", x))
        });
        let report = read(&text);
        assert_eq!(graded(&report).len(), line.matches('Y').count(), "{text}");
    }
}

#[test]
fn a_time_that_is_named_after_its_method_stays_a_time() {
    let took = |x: f64| 0.25 + x * x / 10.0;
    let text = table("", |x| {
        format!("erf({x}) = {:.8}, series = {:.6} s", erf(x), took(x))
    });
    assert_eq!(graded(&read(&text)), ["erf"]);
}

#[test]
fn a_time_stays_a_time_if_it_is_constant_or_has_a_heading_of_two_words() {
    for name in ["time_of_zero.txt", "time_under_two_words.txt"] {
        let columns = reported(name).columns;
        assert_eq!(columns.len(), 1, "{name}");
        assert_eq!(columns[0].bound, Some(Standing::Met), "{name}");
    }
}

#[test]
fn numbers_that_were_taken_for_times_are_not_called_labels() {
    let text = table("", |x| format!("A {x} {:.6} {}", erf(x), at("0.3# s", x)));
    let columns = read(&text).not_graded;
    let phrases: Vec<_> = columns.iter().map(|column| column.phrase()).collect();
    assert_eq!(
        phrases,
        ["index or labels", "times, to judge by their unit,"]
    );
}

#[test]
fn a_time_that_closes_a_programs_line_is_shown() {
    let text = table("", |x| format!("erf({x}) = {:.6} in 0.125 ms", erf(x)));
    assert_eq!(read(&text).skipped.words[0].text, "in 0.125 ms");
}
