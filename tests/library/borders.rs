//! Markdown tables and drawn boxes, whose border is no part of the table.

use crate::helpers::{against_bound, choosing, file, graded, read, reported};
use erf_audit::check::{Identity, Options, Standing, Verdict, check};

/// x, erf and the series with 8 terms, from mpmath.
const ROWS: [[&str; 3]; 4] = [
    ["0.5", "0.52049988", "0.52049988"],
    ["1.0", "0.84270079", "0.84269735"],
    ["1.5", "0.96610515", "0.96497377"],
    ["2.0", "0.99532227", "0.96186893"],
];

fn table(header: &str, row: impl Fn([&str; 3]) -> String) -> String {
    format!("{header}\n{}\n", ROWS.map(row).join("\n"))
}

fn numbered(x: &str, y: &str) -> Options {
    let mut options = choosing(y);
    options.x = Some(x.into());
    options.bound = "0.33%".parse().ok();
    options
}

#[test]
fn columns_are_counted_from_the_first_that_the_user_sees() {
    let between = |[left, bar, right]: [&str; 3]| {
        let line = |cells: [&str; 3]| format!("{left}{}{right}", cells.join(bar));
        table(&line(["x", "library", "mine"]), line)
    };
    let markdown = String::from_utf8(file("reported/border_numbers.md").0).unwrap();
    let drawn = [
        ["| ", " | ", " |"],
        ["|", "|", "|"],
        ["| ", " | ", ""],
        ["    | ", " | ", " |  "],
        ["│ ", " │ ", " │"],
        ["║ ", " │ ", " ║"],
        ["│ ", "   ", " │"],
        ["", " | ", ""],
    ];
    for text in drawn.map(between).into_iter().chain([markdown]) {
        let report = check(text.as_bytes(), &numbered("1", "3")).unwrap();
        assert_eq!(graded(&report), ["mine"], "{text}");
        assert_eq!(report.columns[0].bound, Some(Standing::Exceeded));
        assert!(report.understood.contains("x in column 1 ('x')"), "{text}");
        assert_eq!(report.not_graded.len(), 1, "{text}");
        assert_eq!(report.not_graded[0].place, "column 2");

        let beyond = check(text.as_bytes(), &numbered("1", "4")).unwrap_err();
        assert!(beyond.to_string().contains("from 1 to 3"), "{beyond}");
    }
}

#[test]
fn a_message_counts_so_too_and_quotes_the_right_cell() {
    for (text, place) in [
        ("| x | y |\n|-|-|\n| 0.5 | oops |", "line 3, column 2 ('y')"),
        (
            "| a | x | y |\n| | 0.5 | 0.5205 |\n\n| | 1 | oops |",
            "line 4, column 3 ('y')",
        ),
    ] {
        let error = check(text.as_bytes(), &Options::default()).unwrap_err();
        let expected = format!("{place}: 'oops' is not a number");
        assert_eq!(error.to_string(), expected);
    }
}

#[test]
fn a_bar_that_does_not_start_every_line_is_no_border() {
    let with_index = table("|x|library|mine", |[x, a, b]| format!("7|{x}|{a}|{b}"));
    let without_notes = table("note|x|library|mine", |[x, a, b]| format!("|{x}|{a}|{b}"));
    for text in [with_index, without_notes] {
        let report = check(text.as_bytes(), &numbered("2", "4")).unwrap();
        assert_eq!(graded(&report), ["mine"], "{text}");
        assert_eq!(report.columns[0].identity.terms(), Some(8));
    }
}

#[test]
fn within_a_border_nothing_is_a_comment_or_another_separator() {
    let header = "| # | t | note | library | mine |";
    for text in [
        table(header, |[x, a, b]| format!("| #1 | {x} | a | {a} | {b} |")),
        table(header, |[x, a, b]| {
            format!("| 1 | {x} | 1 % off | {a} | {b} |")
        }),
        table(header, |[x, a, b]| {
            format!("| 1 | {x} | 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9 | {a} | {b} |")
        }),
    ] {
        assert_eq!(graded(&read(&text)), ["library", "mine"], "{text}");
    }
}

#[test]
fn a_z_table_is_one_between_any_bars() {
    let report = reported("z_table_in_box_cdf.txt");
    assert_eq!(report.rows, 40);
    assert_eq!(report.columns[0].identity, Identity::Function);
    assert_eq!(report.columns[0].bound, Some(Standing::Met));
}

#[test]
fn a_heading_may_have_bars_of_its_own() {
    let report = reported("bars_in_heading.txt");
    assert_eq!(graded(&report), ["approx"]);
    assert_eq!(report.columns[0].identity.terms(), Some(14));
    assert_eq!(report.not_graded[0].name, "|error|");

    // Without spaces around them, the bars that end a name cannot be told.
    let tight = table("|x||error||library|mine|", |[x, a, _]| {
        format!("|{x}|1.000e-20|{a}|{a}|")
    });
    assert_eq!(against_bound(&tight).verdict, Some(Verdict::CannotTell));

    let ragged = |[x, a, b]: [&str; 3]| format!("| {x} | 1e-20 | {a} | {b} |");
    for (text, error) in [
        (table("| x | |error| | library | mine |", ragged), "|error|"),
        (
            table(r"| x | \|error\| | library | mine |", ragged),
            r"\|error\|",
        ),
    ] {
        let report = read(&text);
        assert_eq!(graded(&report), ["library", "mine"], "{text}");
        assert_eq!(report.not_graded[0].name, error);
    }
}

#[test]
fn a_column_that_only_the_header_has_is_not_lost_in_another_name() {
    let text = table("| x   | library    | mine |", |[x, a, _]| {
        format!("| {x} | {a} |")
    });
    let report = read(&text);
    assert_eq!(graded(&report), ["library", "mine"]);
    assert_eq!(report.columns[1].empty, 4);
}

#[test]
fn the_number_of_a_column_is_not_taken_for_that_of_a_row() {
    let rows = ROWS.iter().enumerate();
    let rows: Vec<_> = rows
        .map(|(i, row)| format!("| {i} | {} |", row.join(" | ")))
        .collect();
    let text = format!("|   | t | a | b |\n{}", rows.join("\n"));
    let report = check(text.as_bytes(), &numbered("2", "4")).unwrap();
    assert_eq!(graded(&report), ["b"]);
    assert_eq!(report.columns[0].identity.terms(), Some(8));
}

#[test]
fn a_note_below_the_border_is_no_row() {
    let text = table("| x | library | mine |", |row| {
        format!("| {} |", row.join(" | "))
    });
    assert_eq!(read(&format!("{text}\nmax |error| = 0.03\n")).rows, 4);
}
