//! Print-outs that are not plain tables.

use crate::helpers::{file, read, reported, seeded, with};
use erf_audit::check::{Diagnosis, Function, Identity, Options, Standing, check};
use erf_audit::reference::erf;
use proptest::prelude::*;
use proptest::sample::select;

/// Each holds the true function: its name, its rows and its columns of values.
const TRUE_TABLES: [(&str, usize, usize); 39] = [
    ("reported/braces.txt", 5, 1),
    ("reported/call.txt", 5, 1),
    ("reported/call_with_count.txt", 9, 1),
    ("reported/grid_blank_corner_cdf.csv", 40, 1),
    ("reported/grid_no_header_cdf.csv", 40, 1),
    ("reported/grid_z_header_cdf.csv", 40, 1),
    ("reported/infinite_x.csv", 4, 1),
    ("reported/key_value.txt", 5, 1),
    ("reported/numpy_print.txt", 4, 1),
    ("reported/octave_range.txt", 5, 1),
    ("reported/octave_range_3.txt", 3, 1),
    ("reported/octave_two_columns.txt", 5, 1),
    ("reported/quoted_break.csv", 30, 1),
    ("reported/r_print_z_cdf.txt", 4, 1),
    ("reported/scale_factor.txt", 4, 1),
    ("reported/wrapped_columns.txt", 5, 1),
    ("printed/digit_grid.txt", 200, 1),
    ("printed/numpy_print_named.txt", 17, 1),
    ("printed/numpy_print_vectors.txt", 17, 1),
    ("printed/numpy_repr.txt", 17, 1),
    ("printed/numpy_repr_rows.txt", 17, 1),
    ("printed/octave_disp.txt", 20, 1),
    ("printed/octave_display_columns.txt", 8, 1),
    ("printed/octave_display_rows.txt", 20, 1),
    ("printed/octave_display_scaled.txt", 9, 1),
    ("printed/octave_display_small.txt", 9, 1),
    ("printed/octave_display_variables.txt", 21, 1),
    ("printed/octave_fprintf.txt", 6, 1),
    ("printed/octave_save_workspace.txt", 21, 2),
    ("printed/pandas_grid_cdf.txt", 350, 1),
    ("printed/pandas_print_cdf.txt", 17, 1),
    ("printed/python_lists.txt", 17, 1),
    ("printed/python_probability_cdf.txt", 17, 1),
    ("printed/python_tuples.txt", 17, 1),
    ("printed/python_two_calls.txt", 17, 2),
    ("printed/r_grid_cdf.txt", 310, 1),
    ("printed/r_matrix_cdf.txt", 17, 1),
    ("printed/r_vectors_cdf.txt", 17, 1),
    ("printed/two_grids_cdf.txt", 700, 1),
];

#[test]
fn every_value_of_each_form_is_graded() {
    for (name, rows, columns) in TRUE_TABLES {
        let (bytes, options) = file(name);
        let report = check(&bytes, &options).unwrap_or_else(|error| panic!("{name}: {error}"));
        let found: Vec<_> = report
            .columns
            .iter()
            .map(|column| (column.identity, column.graded))
            .collect();
        assert_eq!(found, vec![(Identity::Function, rows); columns], "{name}");
    }
    let (bytes, options) = file("printed/numpy_repr_float32.txt");
    assert_eq!(
        check(&bytes, &options).unwrap().columns[0].diagnosis,
        Some(Diagnosis::SinglePrecision)
    );
}

#[test]
fn a_programs_lines_may_be_worded_in_many_ways() {
    for line in [
        "erf of X is Y.",
        "erf(X) Y",
        "erf X = Y",
        "X -> Y",
        "X: Y",
        "[1] X Y",
        "ans =\n  X  Y",
        "row: [X, Y]",
        "[7] The value of erf( X ) is Y",
        "n = 14, x = X: series = Y (exact Y)",
        "2026-01-02 10:00:01.5 INFO x=X y=Y",
    ] {
        let rows = [("-0.5", "-0.5205"), ("1.0", "0.8427"), ("1.5", "9.661e-01")]
            .map(|(x, y)| line.replace('X', x).replace('Y', y));
        let report = check(rows.join("\n").as_bytes(), &Options::default()).unwrap();
        let found: Vec<_> = report
            .columns
            .iter()
            .map(|column| (column.identity, column.graded))
            .collect();
        assert_eq!(
            found,
            vec![(Identity::Function, 3); line.matches('Y').count()],
            "{line}"
        );
    }
}

#[test]
fn one_wrong_digit_in_a_grid_is_found() {
    let (bytes, options) = file("printed/two_grids_cdf.txt");
    // Φ(−0.02) is 0.49202.
    let misprinted = String::from_utf8(bytes).unwrap().replace(".4920", ".4921");
    assert_eq!(
        check(misprinted.as_bytes(), &options).unwrap().columns[0].identity,
        Identity::Neither { near: None }
    );
}

#[test]
fn ten_columns_of_values_are_not_a_grid() {
    let row = |i: u8| {
        let x = f64::from(i) / 10.0;
        format!(
            "{x}{}\n",
            (1..=10)
                .map(|n| format!(",{}", erf_audit::series::erf_terms(x, n)))
                .collect::<String>()
        )
    };
    let report = check(
        (0..=25).map(row).collect::<String>().as_bytes(),
        &Options::default(),
    )
    .unwrap();
    assert!(
        report
            .columns
            .iter()
            .map(|column| column.identity.terms())
            .eq((1..=10).map(Some))
    );
}

#[test]
fn a_header_without_x_keeps_its_names() {
    let (bytes, options) = file("reported/markdown_rule_as_header.md");
    let columns = check(&bytes, &options).unwrap().columns;
    let found: Vec<_> = columns
        .iter()
        .map(|column| (column.name.as_str(), column.identity))
        .collect();
    assert_eq!(
        found,
        [
            ("mine", Identity::Neither { near: None }),
            ("library", Identity::Function)
        ]
    );
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    let inline = [
        ("<table><tr><td>0.5</td><td>0.52</td></tr></table>", "HTML"),
        (
            "erf(0.5) = 0.52\nmine(0.5) = 0.51\nerf(1) = 0.84\nmine(1) = 0.83\n",
            "line 2: 'mine(0.5) = 0.51' is not worded",
        ),
        (
            "erf(0.5) = 0.52\nerf(1) = 0.84\nerf(2) = overflow\n",
            "line 3",
        ),
        ("{0.5: 0.52, 1.0: 0.84}", "dictionary"),
        ("[\n [\n  0.5,\n  0.52\n ]\n]", "JSON"),
        ("[[0.5 0.52]\n [1. 0.84 7.]]", "line 2, column 3"),
        ("[[0.5 0.52]\n [1. 0.84", "ends inside a bracket"),
        (
            "# name: y\n# type: complex matrix\n (1,2)\n",
            "not a real vector",
        ),
        (
            "# name: x\n# type: double_range\n0 1e9 1\n",
            "longer than the values",
        ),
        (
            "Columns 1 and 2:\n0.5 1.0\n0.52 0.84\nColumn 3:\n2.0\n",
            "line 4: this block has 1 row ",
        ),
        (
            "z,0.00,0.02,0.04,0.06,0.08\n0.0,.5,.508,.516,.5239,.5319\n0.1,?,?,?,?,?\n",
            "line 3",
        ),
    ];
    let files = [
        ("reported/json_arrays.json", "JSON"),
        ("reported/hex.txt", "hexadecimal"),
        ("reported/scaled_integers_cdf.csv", "scaled integers"),
        ("printed/numpy_shortened.txt", "left out"),
    ];
    for (bytes, cause) in inline
        .map(|(text, cause)| (text.into(), cause))
        .into_iter()
        .chain(files.map(|(name, cause)| (file(name).0, cause)))
    {
        let error = check(&bytes, &Options::default())
            .map(|report| report.understood)
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_guess_that_fits_nothing_shows_its_first_pairs() {
    let misread = |text: &str| {
        check(text.as_bytes(), &with(Function::Erf))
            .unwrap()
            .misread
    };
    let rows = "0.5,7.5\n1.5,3.25\n2.5,9.5\n4.5,1.5\n";
    assert_eq!(
        misread(rows),
        Some(vec![[0.5, 7.5], [1.5, 3.25], [2.5, 9.5]])
    );
    assert_eq!(misread(&format!("x,y\n{rows}")), None);
    // erfc, and the area from 0 to x, are known.
    assert_eq!(misread("0.5,0.4795\n1.5,0.0339\n2.5,0.0004\n"), None);
    assert_eq!(misread("0.5,0.1915\n1.5,0.4332\n2.5,0.4938\n"), None);
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn no_damage_to_a_form_makes_it_panic(
        (name, ..) in select(&TRUE_TABLES[..]),
        edits in prop::collection::vec((0usize..400, 0usize..40, select(&[
            "", "\n", " ", "[", "]", "(", ")", "=", "-", "é", "−", "e", "%", "\"", "inf", "nan", "0", "1e308", "x =\n", "Column 2\n", "1e-300 *\n", "[1] ",
        ][..])), 1..4),
    ) {
        let (bytes, options) = file(name);
        let mut text: Vec<char> = String::from_utf8(bytes)
            .unwrap()
            .chars()
            .take(600)
            .collect();
        for (at, length, insert) in edits {
            let at = at % (text.len() + 1);
            text.splice(
                at..(at + length * (length % 2)).min(text.len()),
                insert.chars(),
            );
        }
        match check(String::from_iter(text).as_bytes(), &options) {
            Ok(report) => prop_assert!(report.rows > 0 && !report.columns.is_empty()),
            Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
        }
    }
}

#[test]
fn a_value_below_its_call_is_a_programs_line() {
    for (name, rows, standing) in [
        ("value_on_next_line.txt", 4, Standing::Met),
        ("value_on_next_line_zeros.txt", 5, Standing::Exceeded),
    ] {
        let report = reported(name);
        assert_eq!(
            (report.rows, report.columns[0].bound),
            (rows, Some(standing))
        );
    }
}

#[test]
fn an_x_that_is_plainly_marked_may_have_several_values() {
    for name in ["x_on_its_own_line.txt", "colon_after_x.txt"] {
        let report = reported(name);
        assert_eq!(report.rows, 5, "{name}");
        assert_eq!(report.columns[0].bound, Some(Standing::Met), "{name}");
    }
    for (line, columns) in [
        ("x = X\nexact = Y, mine = Y", 2),
        ("x = X\n  erf(X) = Y", 1),
        ("X: Y Y", 2),
        ("12:30:05.125: X Y", 1),
    ] {
        // Most of these x are whole.
        let lines = [0.0, 0.5, 1.0, 2.0, 3.0].map(|x| {
            line.replace('X', &x.to_string())
                .replace('Y', &format!("{:.6}", erf(x)))
        });
        let report = read(&lines.join("\n"));
        let identities: Vec<_> = report
            .columns
            .iter()
            .map(|column| column.identity)
            .collect();
        assert_eq!(identities, vec![Identity::Function; columns], "{line}");
    }
}
