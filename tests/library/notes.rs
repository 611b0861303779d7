//! A line at either end of the rows is a row, a note, or a doubt.

use crate::helpers::{against_bound, file, read, refusal, reported, table, with, worded};
use erf_audit::check::{Function, Options, Standing, Verdict, check};
use erf_audit::reference::{cdf, erf};

const SEPARATORS: [&str; 6] = [" ", "   ", ",", ", ", "\t", ";"];

fn rows(header: &str, separator: &str) -> String {
    table(header, |x| format!("{x:.2}{separator}{:.6}", erf(x)))
}

/// Asserts that a table is refused for this line, or that the line is a doubt.
#[track_caller]
fn assert_is_noticed(line: usize, text: impl AsRef<[u8]>, mut options: Options) {
    options.bound = "0.33%".parse().ok();
    let shown = String::from_utf8_lossy(text.as_ref());
    match check(text.as_ref(), &options) {
        Ok(report) => assert!(
            report.doubts.iter().any(|doubt| doubt.line == Some(line)),
            "{shown}"
        ),
        Err(error) => {
            let error = error.to_string();
            assert!(
                error.split([',', ':']).next() == Some(&format!("line {line}")),
                "{error}\n{shown}"
            );
        }
    }
}

#[test]
fn the_reported_rows_are_not_skipped() {
    for (name, line) in [
        ("last_rows_flagged.txt", 7),
        ("last_rows_in_words.txt", 5),
        ("first_row_between_rules.txt", 4),
    ] {
        let (bytes, options) = file(&format!("reported/{name}"));
        assert_is_noticed(line, bytes, options);
    }
}

#[test]
fn the_reported_notes_are_skipped() {
    for (name, rows) in [("note_as_wide_as_a_row.txt", 3), ("pandas_series.txt", 4)] {
        let report = reported(name);
        assert_eq!(report.rows, rows);
        assert_eq!(report.columns[0].bound, Some(Standing::Met));
        assert!(report.understood.contains("1 line skipped"), "{name}");
    }
}

/// The number and the text of each line that is shown as skipped.
fn shown(text: &str) -> Vec<(usize, String)> {
    let lines = read(text).skipped.lines.into_iter();
    lines.map(|skipped| (skipped.line, skipped.text)).collect()
}

#[test]
fn every_form_shows_the_skipped_lines_that_have_a_digit() {
    let grid = String::from_utf8(file("reported/grid_z_header_cdf.csv").0).unwrap();
    for table in [
        "x,y1\n0.5,0.5205\nx,y1\n1,0.8427\n",
        "shape: (2, 2)\n| x | y |\n| f64 | f64 |\n| 0.5 | 0.5205 |\n| 1.0 | 0.8427 |\n",
        "erf(0.5) = 0.5205\nerf(1) = 0.8427\n",
        "x = 0.5\nerf = 0.5205\nx = 1\nerf = 0.8427\n",
        "array([[0.5, 0.5205],\n  [1.0, 0.8427]],\n  dtype=float32)\n",
        "[1] 0.5 1.0 1.5\n[1] 0.5205 0.8427 0.9661\n",
        "x1 =\nColumns 1 through 3\n0.5 1.0 1.5\ny1 =\n1.0e-01 *\n5.205 8.427 9.661\n",
        &grid,
    ] {
        assert_eq!(shown(table), [], "{table}");
        let text = format!("Results of run_3\n# 14 terms\n{table}That is all\n  not so for v2\n");
        let last = text.lines().count();
        let expected = [
            (1, "Results of run_3".into()),
            (last, "not so for v2".into()),
        ];
        assert_eq!(shown(&text), expected, "{text}");
    }
    let after_word = reported("last_row_after_word.csv").skipped;
    assert_eq!(after_word.lines[0].text, "Warning: 2.0,0.497661");
}

#[test]
fn a_title_with_a_word_for_each_column_is_shown_if_it_states_a_number() {
    for title in ["n = 14", "took 0.12 seconds"] {
        let text = table(title, |x| format!("{x} {0:.6} {0:.6}", erf(x)));
        assert_eq!(shown(&text), [(1, title.into())]);
    }
}

#[test]
fn a_title_that_starts_with_a_setting_is_no_row() {
    for line in ["X Y Y", "A X Y", "test: X -> Y"] {
        let text = table("x = 0 to 2.5", |x| {
            line.replace('X', &format!("{x:.2}"))
                .replace('Y', &format!("{:.6}", erf(x)))
        });
        assert_eq!(read(&text).rows, 10, "{text}");
        assert_eq!(shown(&text), [(1, "x = 0 to 2.5".into())]);
    }
}

#[test]
fn a_broken_row_at_either_end_is_noticed() {
    for separator in SEPARATORS {
        for rest in [
            "0.7 (not converged)",
            "did not converge",
            "error: overflow",
            "out of range",
        ] {
            let header = format!("x{separator}y");
            let first = rows(&format!("{header}\n0{separator}{rest}"), separator);
            let warned = rows(
                &format!("{header}\n0{separator}{rest}\nPlease look at this row"),
                separator,
            );
            let bare = rows(&format!("0{separator}{rest}"), separator);
            let last = rows(&header, separator) + &format!("3{separator}{rest}\nDone.\n");
            for (text, line) in [(first, 2), (warned, 2), (bare, 1), (last, 12)] {
                assert_is_noticed(line, text, Options::default());
            }
        }
    }
}

#[test]
fn a_number_with_a_colon_is_noticed_unless_it_is_whole_and_far_from_x() {
    assert_is_noticed(
        7,
        file("reported/last_x_with_colon.txt").0,
        Options::default(),
    );
    assert_is_noticed(1, file("reported/numbered_title.txt").0, Options::default());
    assert_eq!(reported("numbered_footer.txt").verdict, Some(Verdict::Yes));
    for line in ["X Y", "X,Y", "X\tY", "a X Y", "a,X,Y", "40,X,Y"] {
        for last in ["2.75: overflow", "3: not converged", "0.6: 0.4 (failed)"] {
            assert_is_noticed(12, worded("", line) + last, Options::default());
        }
    }
    for separator in SEPARATORS {
        assert_is_noticed(1, rows("0: undefined", separator), Options::default());
        let timed = rows("", separator) + "12:30:05 done";
        assert_eq!(against_bound(&timed).verdict, Some(Verdict::Yes), "{timed}");
    }
}

#[test]
fn words_below_rows_in_brackets_are_a_note_and_other_numbers_are_a_doubt() {
    for (name, rows) in [("array_and_footer.txt", 3), ("tuples_and_footer.txt", 5)] {
        let report = reported(name);
        assert_eq!(
            (report.rows, report.skipped.lines[0].line),
            (rows, rows + 1)
        );
        assert_eq!(report.columns[0].bound, Some(Standing::Met));
    }
    let list = "(0.5, 0.5205)\n(1.0, 0.8427)\n";
    for rest in ["1.5 0.4 failed", "0.4", "(1.5, 0.9661) 0.4\n(2.0, 0.9953)"] {
        assert_is_noticed(3, format!("{list}{rest}"), Options::default());
    }
    assert_eq!(read("x in [0, 2.5]\n0.5 0.5205").rows, 1);
}

#[test]
fn a_broken_row_may_have_a_label_or_a_far_x() {
    for (line, last) in [
        ("a X Y", "b 2.75 did not converge"),
        ("14 terms X Y", "14 terms 2.75 did not converge"),
        ("X Y", "100  did not converge"),
        ("X Y", "100 0.7 not converged"),
        ("X Y", "pi  0.41"),
        ("X Y", "pi  failed"),
    ] {
        assert_is_noticed(12, worded("", line) + last, Options::default());
    }
}

#[test]
fn a_count_a_time_or_words_with_a_colon_are_notes() {
    for separator in SEPARATORS {
        for note in [
            "8 rows in set",
            "3 warnings",
            "3 of 3 passed",
            "1,000 points checked",
            "0.004 seconds in all",
            "2.75 s",
            "100% passed",
            "Max error: 2.2e-16",
            "dtype: float64",
            "Done, all good",
            "took 0.12 seconds",
        ] {
            let text = rows(&format!("x{separator}y"), separator) + note;
            assert_eq!(read(&text).rows, 10, "{text}");
            let labelled = table("", |x| format!("a{separator}{x}{separator}{:.6}", erf(x))) + note;
            assert_eq!(read(&labelled).rows, 10, "{labelled}");
        }
    }
}

#[test]
fn what_stands_above_the_header_or_outside_a_border_is_a_note() {
    assert_eq!(read(&rows("0 is where we start\nx y", " ")).rows, 10);
    for title in ["14 terms", "0. Results"] {
        assert_eq!(read(&rows(title, " ")).rows, 10);
    }
    let bordered = table("0 is left out\n| 0 | erf |\n|---|---|", |x| {
        format!("| {x} | {:.6} |", erf(x))
    });
    assert_eq!(read(&(bordered + "2.75 is left out")).rows, 10);
}

#[test]
fn a_rule_hides_no_first_row() {
    for header in ["| x | y |\n+===+===+\n", ""] {
        let first = format!("+---+---+\n{header}| 0 | failed |\n+---+---+");
        let text = table(&first, |x| format!("| {x} | {:.6} |\n+---+---+", erf(x)));
        assert_is_noticed(2 + header.lines().count(), text, Options::default());
    }
}

#[test]
fn a_grid_loses_no_row_at_either_end() {
    let line = |label: String, cell: &dyn Fn(f64) -> String| {
        let cells: Vec<_> = (0..10).map(|i| cell(f64::from(i) / 100.0)).collect();
        format!("{label} {}\n", cells.join(" "))
    };
    let labels = line("z".into(), &|step| format!("{step:.2}"));
    let grid = [0.1, 0.2, 0.3, 0.4]
        .map(|z| line(z.to_string(), &|step| format!("{:.4}", cdf(z + step))))
        .concat();
    let rows =
        |text: String| check(text.as_bytes(), &with(Function::Cdf)).map(|report| report.rows);

    let noted = format!("0 is the mean\n{labels}{grid}0.5 and up: see the next page\n");
    assert_eq!(rows(noted).unwrap(), 40);
    for (text, line) in [
        (format!("{labels}0.0 did not converge\n{grid}"), 2),
        (format!("{labels}{grid}0.5 did not converge\n"), 6),
    ] {
        assert_is_noticed(line, text, with(Function::Cdf));
    }
}

#[test]
fn a_count_is_a_note_beside_a_programs_lines_too() {
    let lines = table("14 terms", |x| format!("{x} -> {:.6}", erf(x)));
    assert_eq!(read(&format!("{lines}10 of 10 passed")).rows, 10);
    assert!(refusal(format!("{lines}2.75 -> failed")).starts_with("line 12:"));
}
