//! The exit status of `check`, and the last lines of its output.

use crate::{Desk, assert_has, data};
use serde_json::json;

/// Each table in `tests/data/verdicts`, with its status against 0.33% and the kinds of its doubts.
const EXAMPLES: &[(&str, i32, &[&str])] = &[
    ("nan_saved_by_pandas.csv", 3, &["missing-value"]),
    ("no_values.csv", 3, &["missing-value"]),
    ("one_decimal.csv", 3, &["too-few-digits"]),
    ("x_typed_or_rounded.csv", 3, &["rounded-x"]),
    ("none_in_lines.txt", 3, &["words"]),
    ("words_for_values.csv", 3, &["words"]),
    ("zeros_before_s.txt", 3, &["words"]),
    ("values_before_s.txt", 3, &["times"]),
    ("short_vector.txt", 3, &["other-length"]),
    ("tiny_third_column.txt", 3, &["unlike-function"]),
    ("errors_without_values.csv", 3, &["large-errors"]),
    ("times_without_heading.txt", 3, &["unlike-function"]),
    ("errors_print_as_zero.txt", 3, &["unlike-function"]),
    ("row_after_a_word.csv", 3, &["skipped-row"]),
    ("row_with_a_message.txt", 3, &["skipped-row"]),
    ("row_behind_a_mark.txt", 3, &["skipped-row"]),
    ("title_and_footer.txt", 0, &[]),
    ("headed_errors.csv", 0, &[]),
    ("quoted_per_cent.csv", 1, &[]),
    ("dollar_in_label.csv", 1, &[]),
    ("x_nearly_zero.csv", 1, &[]),
    ("value_nearly_zero.csv", 3, &["nonzero-at-zero"]),
    ("terms_as_floats.txt", 0, &[]),
    ("empty_note_column.csv", 0, &[]),
    ("latex_blocks.tex", 0, &[]),
    ("blocks_with_other_places.csv", 3, &["too-few-digits"]),
    ("summary_row.csv", 0, &[]),
    ("live_editor.txt", 0, &[]),
    ("knitr.txt", 0, &[]),
    ("octave_workspace.txt", 0, &[]),
    ("red_last_row.txt", 1, &[]),
    ("red_first_row.csv", 1, &[]),
    ("starred_last_row.txt", 3, &["skipped-row"]),
    ("starred_first_row.txt", 3, &["skipped-row"]),
    ("long_dashes.csv", 3, &["skipped-row"]),
    ("did_not_converge.txt", 3, &["skipped-row"]),
    ("warning_after_lines.txt", 3, &["skipped-row"]),
    ("overflow_beside_index.csv", 3, &["skipped-row"]),
    ("row_behind_a_prompt.txt", 3, &["skipped-row"]),
    ("title_and_summary.txt", 0, &[]),
    ("dashes_1252.csv", 3, &["skipped-row", "encoding"]),
    ("ellipsis_1252.csv", 3, &["encoding"]),
    ("heading_1252.csv", 0, &[]),
    ("setting_in_a_cell.csv", 3, &["words"]),
    ("each_n.csv", 1, &[]),
    ("each_n_one_short.csv", 0, &[]),
];

fn with_example(name: &str) -> Desk {
    let desk = Desk::new();
    desk.write("table", data(&format!("verdicts/{name}")));
    desk
}

#[test]
fn each_example_has_its_status_and_its_doubts() {
    for &(name, status, kinds) in EXAMPLES {
        let desk = with_example(name);
        let said = desk.run("check table --bound 0.33% --json");
        assert_eq!(said.status, Some(status), "{name}: {}", said.err);
        let report = said.json();
        let doubts = report["doubts"].as_array().unwrap().iter();
        let found: Vec<_> = doubts.map(|doubt| &doubt["kind"]).collect();
        assert_eq!(json!(found), json!(kinds), "{name}");
        let verdict = ["yes", "no", "", "cannot-tell"][status as usize];
        assert_eq!(report["verdict"], verdict, "{name}");

        let unasked = desk.run("check table --json").exits(0).json();
        assert_eq!(
            json!([unasked["verdict"], unasked["doubts"]]),
            json!([null, []])
        );
    }
}

#[test]
fn the_last_lines_give_the_verdict_its_extent_and_each_step() {
    for (name, step) in [
        ("nan_saved_by_pandas.csv", "x = 2.5"),
        ("one_decimal.csv", "%.16e"),
        ("x_typed_or_rounded.csv", "--exact-x"),
        ("row_after_a_word.csv", "line 6"),
        ("row_behind_a_mark.txt", "with #"),
        ("ellipsis_1252.csv", "as UTF-8"),
    ] {
        let said = with_example(name).run("check table --bound 0.33%");
        let mut upwards = said.out.lines().rev();
        assert_has(upwards.next().unwrap(), &[step]);
        assert_has(upwards.next().unwrap(), &["cannot tell"]);
    }
    let said = with_example("title_and_footer.txt").run("check table --bound 0.33%");
    let last = said.out.lines().last().unwrap();
    assert_has(last, &["yes", "4 points", "from 0.5 to 2."]);
}

#[test]
fn the_y_that_is_printed_settles_a_doubt_on_the_columns() {
    for name in [
        "none_in_lines.txt",
        "words_for_values.csv",
        "zeros_before_s.txt",
        "short_vector.txt",
        "tiny_third_column.txt",
        "errors_without_values.csv",
        "times_without_heading.txt",
        "errors_print_as_zero.txt",
    ] {
        let desk = with_example(name);
        let said = desk.run("check table --bound 0.33%").exits(3);
        let (_, flag) = said.out.rsplit_once("grade with ").unwrap();
        let flag = flag.trim_end_matches(['.', '\n']);
        desk.run(&format!("check table --bound 0.33% {flag}"))
            .exits(0);
    }
    with_example("tiny_third_column.txt")
        .run("check table --bound 0.33% --y 2,3")
        .exits(1);
}

#[test]
fn a_no_outranks_a_doubt() {
    let table = "x,y\n0.5,0.42\n1.0,\n1.5,0.966105\nWarning: 2.0,0.5\n";
    let said = Desk::new().feed("check - --bound 0.33% --json", table);
    assert_eq!(said.exits(1).json()["doubts"][0]["kind"], "skipped-row");
}

#[test]
fn a_coloured_table_gives_the_result_of_a_plain_one() {
    let plain = "x\ty\n0.5\t0.5205\n1.0\t0.8427\n2.5\t0.4998\n";
    let desk = Desk::new();
    let said = |table: &str| desk.feed("check - --bound 0.33%", table).exits(1).out;
    for code in ["[31m", "[1;38;5;196m", "[38;2;255;0;0m", "(B\u{1b}[m", "[K"] {
        let coloured = plain.replace("0.", &format!("\u{1b}{code}0."));
        assert_eq!(said(&coloured.replace('\n', "\u{1b}[0m\n")), said(plain));
    }
    // A window's title that is never closed must not hide the rows after it.
    let unclosed = plain.replace("2.5", "# \u{1b}]0;title\n2.5");
    desk.feed("check - --bound 0.33%", unclosed).exits(1);
}

#[test]
fn a_setting_in_a_column_does_not_cost_the_header() {
    let desk = with_example("setting_in_a_cell.csv");
    desk.run("check table --bound 0.33% --y erf").exits(0);
}

/// Each `--y` that is printed, with its columns.
fn choices(out: &str) -> Vec<&str> {
    let rests = out.split("--y ").skip(1);
    let words = rests.filter_map(|rest| rest.split([';', '.', ' ']).next());
    words.collect()
}

#[test]
fn advice_on_a_column_first_grades_it_and_then_leaves_it_out() {
    let unheaded = String::from_utf8(data("verdicts/own_column_unheaded.txt")).unwrap();
    // Under these headings, `--y 2` means the third column.
    let numbered = format!("x 3 2\n{unheaded}");
    for table in [unheaded, numbered] {
        let desk = Desk::new();
        let said = desk.feed("check - --bound 0.33%", table.clone()).exits(3);
        let status = |y: &&str| {
            desk.feed(&format!("check - --bound 0.33% --y {y}"), table.clone())
                .status
        };
        let statuses: Vec<_> = choices(&said.out).iter().filter_map(status).collect();
        assert_eq!(statuses, [1, 0], "{}", said.out);
    }
}

#[test]
fn no_advice_undoes_a_no() {
    let desk = with_example("two_hints.csv");
    let said = desk.run("check table --bound 0.33%").exits(1);
    assert_eq!(choices(&said.out), ["2,3,4", "2,3"]);
    desk.run("check table --bound 0.33% --y 2,3").exits(1);
}

#[test]
fn a_spreadsheets_error_is_first_called_a_failure() {
    let said = with_example("num_error.csv")
        .run("check table --bound 0.33%")
        .exits(2);
    let (first, _) = said.err.split_once("--y").unwrap();
    assert_has(first, &["line 6", "the computation failed"]);
}

#[test]
fn too_few_digits_names_the_row_and_a_format_that_settles_it() {
    let command = "check table --function cdf --bound 0.33%";
    let desk = with_example("zero_in_tail_cdf.csv");
    desk.run(command)
        .exits(3)
        .says(&["undecided at x = -12:", "%.16e"]);
    let in_full = |cell: &str| {
        cell.parse()
            .map_or(cell.into(), |number: f64| format!("{number:.16e}"))
    };
    let line = |line: &str| Vec::from_iter(line.split(',').map(in_full)).join(",") + "\n";
    desk.write(
        "table",
        String::from_iter(desk.read("table").lines().map(line)),
    );
    desk.run(command).exits(1);
}

#[test]
fn a_typed_table_is_held_to_the_places_that_each_cell_has() {
    let desk = with_example("more_places_in_tail_cdf.csv");
    let status = |bound: &str| {
        desk.run(&format!("check table --function cdf --bound {bound}"))
            .status
    };
    assert_eq!(["1e-5", "0.33%"].map(status), [Some(3), Some(0)]);
    // Φ(1) is 0.84134.
    desk.write("table", desk.read("table").replace("0.8413", "0.8415"));
    assert_eq!(status("1e-5"), Some(1));
    desk.write("table", "2.5,0.9938\n3.5,0.99977\n4.5,0.9999966\n");
    assert_eq!(status("1e-6"), Some(3));
    // One short cell has only dropped its zeros.
    desk.write(
        "table",
        "0.5,0.6914625\n1,0.8413\n1.5,0.9331928\n2,0.9772499\n",
    );
    assert_eq!(status("1e-5"), Some(1));
}

#[test]
fn a_z_table_that_r_has_wrapped_is_refused_for_that() {
    let desk = with_example("wrapped_z_table_cdf.txt");
    desk.run("check table --function cdf")
        .refuses(&["line 6", "is wrapped"]);
}
