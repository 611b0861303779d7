//! Data frames as pandas and tabulate print them, whose names have spaces.

use crate::helpers::{against_bound, file, graded, read, reported};
use erf_audit::check::{Identity, Standing, Verdict};

fn frame(name: &str) -> String {
    String::from_utf8(file(&format!("frames/{name}.txt")).0).unwrap()
}

#[track_caller]
fn assert_is_the_frame(text: &str) {
    let report = read(text);
    assert!(report.understood.contains("('x value')"), "{text}");
    assert_eq!(graded(&report), ["My erf", "n = 17"], "{text}");
    assert_eq!(report.columns[0].identity, Identity::Function, "{text}");
    assert_eq!(report.columns[1].identity.terms(), Some(17), "{text}");
    assert_eq!(report.not_graded.last().unwrap().name, "rel. diff");
}

#[test]
fn every_name_lands_on_its_own_column() {
    for name in [
        "pandas_print",
        "pandas_print_two_rows",
        "pandas_no_index",
        "pandas_no_index_fixed",
        "pandas_hash",
        "tabulate_simple",
        "tabulate_plain",
        "tabulate_left",
        "tabulate_hash",
        "tabulate_fancy_grid",
        "tabulate_fancy_grid_two_rows",
        "tabulate_rounded_outline",
    ] {
        assert_is_the_frame(&frame(name));
    }
}

#[test]
fn a_paste_may_have_a_prompt() {
    let text = frame("pandas_print");
    assert_is_the_frame(&format!(">>> print(df)\n{text}\n[5 rows x 4 columns]\n"));
}

#[test]
fn a_header_that_has_lost_its_indent_is_not_given_to_the_wrong_columns() {
    for name in [
        "pandas_print.txt",
        "pandas_two_phrases.txt",
        "index_of_two_words.txt",
    ] {
        let text = String::from_utf8(file(&format!("reported/{name}")).0).unwrap();
        let report = against_bound(text.trim_start());
        assert_eq!(report.columns[0].identity.terms(), Some(14), "{text}");
        assert_ne!(report.verdict, Some(Verdict::No), "{text}");
    }
}

#[test]
fn as_many_words_as_columns_do_not_make_the_index_x() {
    for (name, values) in [
        ("pandas_print.txt", "approx"),
        ("pandas_two_phrases.txt", "Partial sum"),
        ("hash_for_index.txt", "approx"),
    ] {
        let report = reported(name);
        assert_eq!(graded(&report), [values]);
        let column = &report.columns[0];
        assert_eq!(
            (column.identity.terms(), column.bound),
            (Some(14), Some(Standing::Met))
        );
    }
    let in_box = reported("box_drawing.txt");
    assert_eq!(in_box.columns[0].identity, Identity::Function);
}

#[test]
fn a_header_that_is_not_aligned_is_read_by_its_count() {
    let rows = "0  0.000000  0.000000\n1  0.842701  0.842701\n2  0.995322  0.995322\n";
    for header in ["x mine exact", "   x mine exact"] {
        let report = read(&format!("{header}\n{rows}"));
        assert_eq!(graded(&report), ["mine", "exact"], "{header}");
    }
}

#[test]
fn names_that_cannot_be_placed_are_said_to_be_so() {
    let (_, rows) = include_str!("../data/reported/pandas_print.txt")
        .split_once('\n')
        .unwrap();
    for header in [
        "        x   approx  abs error",
        "x my own erf and_its error",
    ] {
        let report = read(&format!("{header}\n{rows}"));
        assert!(
            report.understood.contains("line 1 cannot be given"),
            "{header}"
        );
        assert_eq!(graded(&report)[0], "column 3");
    }
}

#[test]
fn a_line_of_types_is_not_the_header() {
    let polars = String::from_utf8(file("reported/polars_types.txt").0).unwrap();
    let tibble = "# A tibble: 2 × 3
      t estimate  abs_err
  <dbl>    <dbl>    <dbl>
1   1.5 0.966105 4.70e-08
2   2   0.995283 3.93e-05
";
    let with_rules = polars.replace("│ 1.5", "├╌╌╌╌╌┼╌╌╌╌╌╌╌╌╌╌┼╌╌╌╌╌╌╌╌╌╌╌╌┤\n│ 1.5");
    for text in [&polars, &polars.replace('┆', " "), &with_rules, tibble] {
        let report = read(text);
        assert_eq!(graded(&report), ["estimate"], "{text}");
        assert_eq!(report.columns[0].identity.terms(), Some(14), "{text}");
    }
    let precisions = read("t,f32,f64\n0.5,0.5205,0.520500\n1,0.8427,0.842701\n");
    assert_eq!(graded(&precisions), ["f32", "f64"]);
}

#[test]
fn the_name_of_an_index_is_not_the_header() {
    let text = String::from_utf8(file("reported/index_of_two_words.txt").0).unwrap();
    let of_a_pivot = text.replacen("      ", "method", 1);
    let of_one_column = "         estimate\nInput x\n1.5      0.966105\n2.0      0.995283\n";
    for text in [&text, &of_a_pivot, of_one_column] {
        let report = read(text);
        assert!(report.understood.contains("x in column 1"), "{text}");
        assert_eq!(graded(&report), ["estimate"], "{text}");
        assert_eq!(report.columns[0].identity.terms(), Some(14), "{text}");
    }
    let under_a_title = "Gaussian integral\nx mine\n0.500000 0.520500\n1.000000 0.842701\n";
    assert_eq!(graded(&read(under_a_title)), ["mine"]);
}
