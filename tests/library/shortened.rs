//! Print-outs that do not show the whole table.

use crate::helpers::{choosing, file, read, refusal};
use erf_audit::check::{Options, check};

fn text(name: &str) -> String {
    String::from_utf8(file(&format!("reported/{name}")).0).unwrap()
}

#[track_caller]
fn assert_refused(text: &str, options: &Options, place: &str, cause: &str) {
    let error = check(text.as_bytes(), options).unwrap_err().to_string();
    assert!(error.starts_with(place), "{error}");
    assert!(error.contains(cause), "{error}");
    assert!(error.contains("export the whole table"), "{error}");
}

#[test]
fn hidden_rows_are_refused_in_every_form() {
    let grid = text("z_table_in_box_cdf.txt").replace("│ 0.2 ", "│ …   │ …      │\n│ 0.2 ");
    let long = format!("x,y\n{}...,...\n1,0.8427\n", "0.5,0.5205\n".repeat(2000));
    for (table, line) in [
        (text("rows_hidden.txt").as_str(), 12),
        ("     x       y\n0  0.5  0.5205\n..  ...  ...\n", 3),
        ("0.5  0.5205\n     ...\n2.0  0.9953\nLength: 70\n", 2),
        ("erf(0.5) = 0.5205\n...\nerf(2) = 0.9953\n", 2),
        ("x y\n1 0.5 0.520\n2 1 0.843\n# … with 28 more rows\n", 4),
        (
            "x y\n1 0.5 0.5205\n [ reached 'max' / getOption(\"max.print\") -- omitted 27 rows ]",
            3,
        ),
        (&grid, 6),
        (&long, 2002),
    ] {
        for options in [Options::default(), choosing("2")] {
            let place = format!("line {line}:");
            assert_refused(table, &options, &place, "shortened: rows");
        }
    }
}

#[test]
fn hidden_columns_are_refused_unless_others_are_named() {
    let polars = "│ x   ┆ n14    ┆ … ┆ n20    │\n│ 0.5 ┆ 0.5205 ┆ … ┆ 0.5205 │\n";
    let tibble = "x n14\n1 0.5 0.520\n2 1 0.843\n# … with 3 more variables: n16 <dbl>\n";
    for (table, place) in [
        (text("columns_hidden.txt").as_str(), "line 2:"),
        (polars, "line 2:"),
        (tibble, "line 4:"),
    ] {
        assert_refused(table, &Options::default(), place, "shortened: columns");
        let report = check(table.as_bytes(), &choosing("n14")).unwrap();
        assert_eq!(report.columns.len(), 1);
    }
}

#[test]
fn a_frame_that_wraps_is_refused() {
    // Its first block is the narrower, and would pass for a title.
    let indexed =
        "     a  \\\nx\n0.5  0.9\n1.0  0.9\n\n     b  c\nx\n0.5  0.52  0.52\n1.0  0.84  0.84\n";
    for table in [&text("frame_wrapped.txt"), indexed] {
        assert_refused(table, &Options::default(), "line 1:", "is wrapped");
    }
}

#[test]
fn a_narrower_block_above_the_rows_is_no_title() {
    let block = "      b     c\n0.5 0.520 0.520\n1   0.843 0.843\n1.5 0.966 0.966\n";
    let wrapped_by_r = format!("    a_long_name\n0.5 0.120\n1   0.143\n1.5 0.166\n{block}");
    assert_refused(&wrapped_by_r, &Options::default(), "line 5:", "is wrapped");
    let error = refusal(wrapped_by_r.trim_start());
    let start = "line 2: '0.5 0.120' starts rows that are shorter than those from line 6 on";
    assert!(error.starts_with(start), "{error}");

    for settings in ["0.5 1.5", "3 3\n14 20", "from 0.5\nto 1.5"] {
        assert_eq!(read(&format!("{settings}\n{block}")).rows, 3, "{settings}");
    }
}

#[test]
fn a_box_too_narrow_for_any_number_is_refused() {
    let table = "│ x  │ y │\n│ 0… │ … │\n│ 1… │ … │\n";
    assert_refused(table, &Options::default(), "line 3:", "is shortened");
}

#[test]
fn dots_and_backslashes_that_hide_nothing_are_passed_over() {
    let rows = "0.5 0.520500\n1.0 0.842701\n1.5 0.966105\n";
    for above in [
        "Values for x = 0.5, 1.0, ..., 1.5",
        "Computing\n...",
        ">>> for x in xs:\n...     print(x, series(x, 14))\n...",
        "./series --terms 14  \\\n  --to 1.5",
    ] {
        assert_eq!(read(&format!("{above}\nx y\n{rows}")).rows, 3, "{above}");
    }
}

#[test]
fn every_spelling_of_the_ellipsis_is_known_in_every_place() {
    for dots in ["...", "…", ".."] {
        for (table, cause) in [
            ("x y\n0.5 0.5205\n# #\n2 0.9953\n", "shortened: rows"),
            ("x a # b\n0.5 0.5205 # 0.5205\n", "shortened: columns"),
            ("x,y\n0.5,0.5204#\n1,0.8427\n", "shortened: digits"),
            (
                "[[0.5 0.5205] # [2 0.9953]\n [3 1]\n [4 1]]",
                "shortened: values",
            ),
            ("| x  | y |\n| 0# | # |\n", "shortened: characters"),
        ] {
            let table = table.replace('#', dots);
            assert_refused(&table, &Options::default(), "line ", cause);
        }
    }
}

#[test]
fn folded_numbers_are_refused_by_name() {
    let first_row = "| 0.5 | 0.52049987 | 0.5205 |\n";
    for (folded, place) in [
        (text("numbers_folded.txt"), "line 7, column 1 ('x')"),
        (
            format!("{first_row}| | 7813 | |\n| 1.0 | 0.8427 | 0.8427 |"),
            "line 1, column 2",
        ),
        (
            "| 0.500 | 0.520 |\n| 000 | 499 |".into(),
            "line 1, column 1",
        ),
        (
            "| 0.33333333 | 0.36264811 |\n| 3333 | 1766 |".into(),
            "line 1, column 1",
        ),
    ] {
        let error = check(folded.as_bytes(), &Options::default())
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(place), "{error}");
        assert!(
            error.contains("folded onto a second line; export"),
            "{error}"
        );
    }
}

#[test]
fn numbers_that_are_folded_between_spaces_make_short_rows() {
    let error = refusal("x    y\n0.5  0.52049987\n     7813\n1.0  0.84270079\n     2949");
    assert!(
        error.starts_with("line 3, column 2: this row has 1 cell"),
        "{error}"
    );
}

#[test]
fn whole_columns_beside_folded_ones_can_be_graded() {
    let table = "| x | y | error |\n| 0.5 | 0.5205 | 1.2218e- |\n| | | 07 |\n\
        | 1.0 | 0.8427 | 7.9295e |\n| | | -07 |\n";
    for options in [Options::default(), choosing("y")] {
        let report = check(table.as_bytes(), &options).unwrap();
        assert_eq!(
            (report.rows, report.rows_without_x, report.columns.len()),
            (2, 0, 1)
        );
    }
}

#[test]
fn a_row_of_whole_numbers_is_no_fold() {
    let table =
        "| -0.5000001 | -0.52049997 |\n| 0 | 0 |\n| 4.12345678 | 0.99999999 |\n| 10 | 1 |\n";
    assert_eq!(read(table).rows, 4);
}
