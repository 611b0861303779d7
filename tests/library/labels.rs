//! Text in a column: a label is left out, and what may be a value is a doubt.

use crate::helpers::{
    against_bound, choosing, file, graded, kinds, read, refusal, reported, table, worded,
};
use erf_audit::check::{DoubtKind, Reason, Standing, Verdict, check};
use erf_audit::reference::erf;

/// x, a column of text under this heading, and erf.
fn beside_erf(heading: &str, cell: impl Fn(f64) -> String) -> String {
    table(&format!("x;{heading};exact"), |x| {
        format!("{x};{};{:.8}", cell(x), erf(x))
    })
}

fn graded_with(y: &str, text: impl AsRef<[u8]>) -> Vec<String> {
    let columns = check(text.as_ref(), &choosing(y)).unwrap().columns;
    columns.into_iter().map(|column| column.name).collect()
}

#[track_caller]
fn assert_words_are_in_doubt(text: &str) {
    assert_eq!(kinds(&against_bound(text)), [DoubtKind::Words], "{text}");
}

#[test]
fn values_in_text_are_a_doubt() {
    let doubt = reported("values_in_text.csv").doubts.remove(0);
    assert_eq!((&*doubt.about, doubt.y), ("approx", Some("3".into())));

    for heading in ["approx", "method B", ""] {
        for wrapped in ["[#]", "#f", "`#`", "~#", "# (ok)", "about #", "#_dp", "#…"] {
            for (mark, places) in [(".", 3), (",", 3), (".", 1)] {
                let value = |x: f64| format!("{:.places$}", x / 3.0).replace('.', mark);
                assert_words_are_in_doubt(&beside_erf(heading, |x| {
                    wrapped.replace('#', &value(x))
                }));
            }
        }
    }
}

#[test]
fn a_few_numbers_among_such_text_do_not_pass_for_errors() {
    let text = "x,exact,B\n1e-9,0.000000,1e-9\n0.5,0.520500,0.42f\n1,0.842701,0.742f\n";
    assert!(refusal(text).contains("'0.42f' is not a number"));
}

#[test]
fn a_value_in_the_words_that_close_a_line_is_a_doubt() {
    let closed_by = |words: &str| table("", |x| format!("erf({x}) = {:.8} {words}", erf(x)));
    let text = closed_by("mine = 0.1234f");
    assert_words_are_in_doubt(&text);
    assert_eq!(graded_with("erf", &text), ["erf"]);
    for words in ["(0.125s)", "0.125ms elapsed", "err<1.000e-9f"] {
        assert_eq!(read(&closed_by(words)).rows, 10);
    }
}

#[test]
fn numbers_that_are_cut_short_are_refused_by_name() {
    let (bytes, _) = file("reported/cells_cut_short.txt");
    assert_eq!(graded_with("exact", &bytes), ["exact"]);
    assert_eq!(kinds(&reported("cells_cut_short.txt")), [DoubtKind::Words]);
    // Rows that are cut throughout are no title.
    let at_the_top = "x,y\n-1.00…,-0.74…\n0.5,0.5205\n1,0.8427\n";
    for (text, place) in [
        ("x,y\n0.5,0.5204...\n", "line 2, column 2 ('y')"),
        (at_the_top, "line 2, column 1 ('x')"),
    ] {
        let error = refusal(text);
        assert!(error.starts_with(place), "{error}");
        assert!(error.contains("shortened: digits"), "{error}");
        assert!(error.contains("export the whole table"), "{error}");
    }
}

#[test]
fn a_cell_like_a_programs_line_does_not_cost_a_table_its_header() {
    for label in ["n=14", "2026-01-05T10:00:01.125"] {
        let text = table("x,case,mine", |x| format!("{x},{label},{:.8}", erf(x)));
        assert_eq!(graded_with("3", &text), ["mine"]);
    }
    let in_a_call = beside_erf("mine", |x| format!("tensor({:.4})", x / 3.0));
    assert_eq!(against_bound(&in_a_call).doubts[0].about, "mine");

    for (header, line) in [
        ("x -> erf", "X -> Y"),
        ("x mine exact", "X mine=Y Y"),
        ("x mine exact", "X Y Y n=14"),
    ] {
        let line = |x: f64| {
            line.replace('X', &x.to_string())
                .replace('Y', &format!("{:.8}", erf(x)))
        };
        let report = read(&table(header, line));
        assert!(report.understood.contains("a program's lines"), "{header}");
    }
}

#[test]
fn labels_stay_labels() {
    for (heading, label) in [
        ("result", "ok"),
        ("run", "run_3"),
        ("reference", "v1.2"),
        ("library", "v1.12"),
        ("build", "v10.0.19045"),
        ("series", "n=14"),
        ("note", "1,000 calls"),
        ("note", "a long rem…"),
        ("when", "24.12.2026 14:30:05.125"),
        ("abs error", "<1.000e-16"),
        ("abs error", "1.1102…"),
    ] {
        let report = read(&beside_erf(heading, |_| label.into()));
        assert_eq!(
            report.not_graded[0].reason,
            Reason::IndexOrLabels,
            "{label}"
        );
    }
}

#[test]
fn values_in_text_are_refused_if_there_are_no_others() {
    let error = refusal("x,y\n0.5,[0.5205]\n1,[0.8427]");
    assert!(
        error.ends_with("print each value as a plain number"),
        "{error}"
    );
}

#[test]
fn a_setting_is_a_doubt_since_a_broken_program_may_print_one_value_throughout() {
    assert_eq!(
        reported("setting_as_label.txt").verdict,
        Some(Verdict::CannotTell)
    );
    for setting in [
        "h=0.001",
        "h = 0.001",
        "trapezoid h=0.001",
        "step: 0.005",
        "run_0.125",
    ] {
        for (header, line) in [
            ("x;method;exact", "X;S;Y"),
            ("x  mine  method", "X  Y  S"),
            ("", "S, x = X, erf = Y"),
            ("", "erf(X) = Y, S"),
        ] {
            let text = worded(header, &line.replace('S', setting));
            assert_eq!(
                against_bound(&text).verdict,
                Some(Verdict::CannotTell),
                "{text}"
            );
        }
    }
}

#[test]
fn one_value_throughout_is_graded_if_nothing_else_can_be() {
    let report = reported("one_value_throughout.txt");
    assert_eq!(graded(&report), ["integral"]);
    assert_eq!(report.columns[0].bound, Some(Standing::Exceeded));
    for beside in ["n = 14", "error = 1e-9", "took 0.125 ms"] {
        let text = table("", |x| format!("x = {x}, integral = 0.564190, {beside}"));
        assert_eq!(graded(&read(&text))[0], "integral", "{text}");
    }
}

#[test]
fn a_programs_lines_may_differ_in_their_labels() {
    for (name, rows, standing) in [
        ("label_before_x.txt", 3, Standing::Met),
        ("first_line_flagged.txt", 4, Standing::Exceeded),
    ] {
        let report = reported(name);
        assert_eq!(graded(&report), ["erf"]);
        assert_eq!(
            (report.rows, report.columns[0].bound),
            (rows, Some(standing))
        );
    }
    for line in ["erf(X) = Y", "x = X erf = Y", "x: X erf: Y", "X -> Y"] {
        for labels in [
            ["alpha", "beta", "gamma", "delta"],
            ["FAIL", "PASS", "PASS", "PASS"],
            ["error", "ok", "my code", "ok"],
            ["exact", "exact", "14 terms", "14 terms"],
        ] {
            let rows = labels.iter().zip([0.5, 1.0, 1.5, 2.0]).map(|(label, x)| {
                let line = line.replace('X', &format!("{x:.1}"));
                format!("{label} {}\n", line.replace('Y', &format!("{:.6}", erf(x))))
            });
            let text: String = rows.collect();
            assert_eq!(read(&text).rows, 4, "{text}");
        }
    }
}

#[test]
fn a_line_with_another_quantity_is_no_labelled_row() {
    let lines = table("", |x| format!("erf at x = {x}: {:.6}", erf(x)));
    assert!(refusal(format!("{lines}max error at x = 2.5: 1e-9")).starts_with("line 12:"));
    assert_eq!(read(&format!("max error at x = 2.5: 1e-9{lines}")).rows, 10);
    let calls = table("", |x| format!("erf({x}) = {:.6}", erf(x)));
    assert!(refusal(calls + "erfc(1) = 0.157299").starts_with("line 12:"));
}

#[test]
fn labels_between_spaces_may_differ_in_their_number_of_words() {
    let report = reported("labels_of_unequal_length.txt");
    assert_eq!((graded(&report), report.rows), (vec!["y"], 10));
    assert_eq!(report.columns[0].bound, Some(Standing::Exceeded));

    for labels in [
        ["libm", "Taylor series", "libm"],
        ["Taylor series", "libm", "my own code"],
        ["exact", "14 terms", "Taylor, 5 terms"],
        ["libm", "A&S 7.1.26", "mine"],
    ] {
        for line in ["L X Y", "I L X Y", "L X Y ok", "L X Y 0.125 ms"] {
            if line.contains('I') && labels.contains(&"14 terms") {
                continue;
            }
            for each in [2, 1500] {
                let row = |i: usize| {
                    let x = (i % each) as f64 / 500.0;
                    line.replace('I', &i.to_string())
                        .replace('X', &x.to_string())
                        .replace('Y', &erf(x).to_string())
                        .replace('L', labels[i / each])
                };
                let rows: Vec<_> = (0..3 * each).map(row).collect();
                let report = read(&(rows.join("\n") + "\nMax error: 0.003"));
                assert_eq!(report.rows, 3 * each, "{labels:?}, {line}");
                assert!(report.columns[0].within_resolution, "{labels:?}, {line}");
            }
        }
    }
    let numbered = table("run method x mine", |x| {
        let label = if x < 1.0 { "libm" } else { "Taylor series" };
        format!("{} {label} {x} {:.6}", 4.0 * x, erf(x))
    });
    assert_eq!(graded(&read(&numbered)), ["mine"]);
    let two_labels = table("", |x| format!("libm double {x} {:.6}", erf(x)));
    let with_notes = two_labels + "Range of x: 0 3\nRange of y: 0 1";
    assert_eq!(graded(&read(&with_notes)), ["column 4"]);
}

#[test]
fn a_word_without_a_heading_moves_no_other() {
    let report = reported("label_of_two_words_cdf.txt");
    assert_eq!(graded(&report), ["cdf"]);
    assert_eq!(report.columns[0].bound, Some(Standing::Met));

    for (header, line, x_column) in [
        ("x source y", "X my code Y", 1),
        ("x,y", "X,Y,ok", 1),
        ("run x y source", "a X Y my code", 2),
        ("x y status", "1 X Y ok", 2),
    ] {
        let text = table(header, |x| {
            line.replace('X', &format!("{x:.2}"))
                .replace('Y', &format!("{:.6}", erf(x) * 1.5))
        });
        let understood = read(&text).understood;
        assert!(
            understood.contains(&format!("x in column {x_column}")),
            "{text}"
        );
    }
}
