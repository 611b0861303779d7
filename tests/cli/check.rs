use crate::{Desk, assert_has, assert_near, data};
use serde_json::{Value, json};

fn clean() -> String {
    String::from_utf8(data("tables/clean.csv")).unwrap()
}

#[test]
fn tables_from_other_programs_give_their_known_results() {
    let desk = Desk::new();
    for (file, terms, error, tolerance) in [
        ("clean.csv", 14, 0.003276479249003613, 1e-15),
        ("five_digits.csv", 14, 0.003276479249003613, 5e-6),
        ("save_ascii.txt", 14, 0.003276479249003613, 5e-10),
        ("octave_text.txt", 14, 0.003276479249003613, 1e-15),
        ("row_vectors.csv", 14, 0.003276479249003613, 1e-15),
        ("numpy_savetxt.txt", 14, 0.003276479249003613, 1e-15),
        ("pandas_index.csv", 14, 0.003276479249003613, 1e-15),
        ("spreadsheet_de.csv", 14, 0.003276479249003613, 1e-15),
        ("spreadsheet_utf16.txt", 14, 0.003276479249003613, 1e-15),
        ("off_by_one.csv", 15, 0.00127541523306755, 1e-15),
    ] {
        desk.write(file, data(&format!("tables/{file}")));
        let report = desk.run(&format!("check {file} --json")).exits(0).json();
        let column = report["columns"].as_array().unwrap().last().unwrap();
        assert_eq!(
            (
                &report["rows"],
                &column["matches_terms"],
                &column["x_at_max"]
            ),
            (&json!(21), &json!(terms), &json!(2.5)),
            "{file}"
        );
        assert_near(&column["max_rel_error"], error, tolerance);
        assert_eq!(
            column["max_ulp_error"].is_null(),
            tolerance > 1e-15,
            "{file}"
        );
    }
    let read = "separated by semicolons; decimal comma; header on line 3; x in column 1 ('X')";
    desk.run("check spreadsheet_de.csv").exits(0).says(&[
        read,
        "3 lines skipped",
        "Näherung: the series with 14 terms",
    ]);
    desk.run("check numpy_savetxt.txt")
        .exits(0)
        .says(&["\nseries: "]);
    desk.run("check pandas_index.csv").exits(0).says(&[
        "index or labels in column 1",
        "erf: the true erf",
        "via cdf: the true erf",
    ]);
    desk.feed("check -", data("tables/bad_cell.csv"))
        .refuses(&["line 9, column 2 ('series')", "'#NUM!'"]);
}

#[test]
fn our_own_curves_are_recognised() {
    for flags in [
        "",
        "--range 0:6 --terms 1:30",
        "--range -40:40 --points 401",
        "--points 2 --reference pxfm",
    ] {
        let desk = Desk::new();
        desk.run(&format!("--no-plots {flags}")).exits(0);
        let report = desk.run("check output/curves.csv --json").exits(0).json();
        assert_eq!(
            report["columns"].as_array().unwrap().len(),
            desk.table("output/curves.csv")[0].len() - 1
        );
        for column in report["columns"].as_array().unwrap() {
            let terms = column["name"]
                .as_str()
                .unwrap()
                .strip_prefix("series_")
                .map(|n| n.parse::<u32>().unwrap());
            let kind = if terms.is_some() {
                "series"
            } else {
                "function"
            };
            assert_eq!(
                (&column["kind"], &column["matches_terms"]),
                (&json!(kind), &json!(terms)),
                "{flags}: {column}"
            );
        }
    }
}

#[test]
fn a_bound_is_met_exceeded_or_beyond_the_digits() {
    let desk = Desk::new();
    let five = || data("tables/five_digits.csv");
    desk.feed("check - --bound 0.33%", five())
        .exits(0)
        .says(&["0.33% is met"]);
    desk.feed("check - --bound 0.32%", five())
        .exits(1)
        .says(&["0.32% is exceeded"]);
    desk.feed("check - --bound 0.3272%", five())
        .exits(3)
        .says(&["digits cannot decide"]);
    desk.feed("check - --bound 0.3272%", clean()).exits(1);
    desk.feed("check - --bound 0.32765%", clean())
        .exits(0)
        .says(&["is met"]);
}

#[test]
fn where_doubles_are_the_limit_no_digits_are_asked_for() {
    let desk = Desk::new();
    let beyond = desk.feed("check - --bound 1e-25", data("reported/beyond_doubles.csv"));
    beyond.exits(3).says(&[
        "the true erf, as far as doubles show",
        "0 in doubles",
        "35; check compares in doubles",
        "undecided: check compares in doubles",
    ]);
    desk.feed("check - --bound 1e-25", "x,y\n0.5,0.5205\n1,0.8427\n")
        .exits(3)
        .says(&["undecided: check compares in doubles, which cannot confirm"]);
}

#[test]
fn our_own_rounding_to_doubles_exceeds_no_bound() {
    let desk = Desk::new();
    for (name, function) in [
        ("thirty_digits.csv", "erf"),
        ("thirty_digits_cdf.csv", "cdf"),
    ] {
        let table = || data(&format!("reported/{name}"));
        let command = format!("check - --function {function} --bound");
        desk.feed(&format!("{command} 1e-25"), table())
            .exits(3)
            .says(&["undecided: check compares in doubles"]);
        desk.feed(&format!("{command} 1e-14"), table())
            .exits(0)
            .says(&["is met"]);
    }
}

#[test]
fn gaps_and_non_finite_values_are_counted() {
    let desk = Desk::new();
    let gaps = clean()
        .replace("\n1.0,0.8427007929485407", "\n1.0,")
        .replace("\n2.0,", "\n,")
        .replace("\n0.5,0.5204998778130464", "\n0.5,NA");
    let report = desk
        .feed("check - --json --bound 1%", gaps.clone())
        .exits(3)
        .json();
    let column = &report["columns"][0];
    assert_eq!(
        json!([
            report["rows"],
            report["rows_without_x"],
            column["empty"],
            column["graded"]
        ]),
        json!([21, 1, 2, 18])
    );
    desk.feed("check -", gaps)
        .exits(0)
        .says(&["1 row with an empty x", "empty cells"]);

    for word in ["NaN", "-Inf", "1.#INF", "-nan(ind)", "1e999"] {
        let table = clean().replace("\n0.5,0.5204998778130464", &format!("\n0.5,{word}"));
        assert_eq!(
            desk.feed("check - --json --bound 1%", table)
                .exits(1)
                .json()["columns"][0]["non_finite"],
            1,
            "{word}"
        );
    }
}

#[test]
fn a_value_where_the_truth_is_zero_is_reported() {
    let desk = Desk::new();
    for (value, status, standing) in [
        ("1.1102230246251565e-16", 3, "undecided"),
        ("0.25", 1, "exceeded"),
    ] {
        let table = clean().replace("\n0.0,0.0", &format!("\n0.0,{value}"));
        let column = &desk
            .feed("check - --json --bound 1%", table)
            .exits(status)
            .json()["columns"][0];
        assert_eq!(
            (&column["nonzero_at_zero"], &column["bound"]),
            (&json!(1), &json!(standing))
        );
        assert_near(&column["max_rel_error"], 0.003276479249003613, 1e-15);
    }
}

#[test]
fn the_cdf_is_graded_on_request() {
    let desk = Desk::new();
    let table = "z,exact,mine\n-2.5,0.006209665325776135,0.006210891349608142\n-1,0.15865525393145705,0.1586552539314571\n2.5,0.9937903346742239,0.9937891086503919\n";
    let columns = &desk
        .feed("check - --function cdf --json", table)
        .exits(0)
        .json()["columns"];
    assert_eq!(
        json!([
            columns[0]["kind"],
            columns[0]["matches_terms"],
            columns[1]["matches_terms"]
        ]),
        json!(["function", Value::Null, 14])
    );
    assert_near(&columns[1]["max_rel_error"], 1.974379886e-4, 1e-13);
    desk.feed("check -", table)
        .exits(0)
        .says(&["try --function cdf", "neither"]);
}

#[test]
fn x_is_chosen_by_name_or_number() {
    let desk = Desk::new();
    let table = "x,X\n0.9963179021033922,2.5\n0.8427007929485407,1.0\n";
    desk.feed("check -", table)
        .refuses(&["both called 'x'", "--x"]);
    desk.feed("check - --x X", table)
        .exits(0)
        .says(&["x: the series with 14 terms"]);
    desk.feed("check - --x 2", table)
        .exits(0)
        .says(&["x: the series with 14 terms"]);
    desk.feed("check - --x t", table)
        .refuses(&["--x 't'", "1 to 2", "'x', 'X'"]);
}

#[test]
fn single_precision_under_a_matlab_prompt_is_a_near_miss() {
    let table = "M =\n\n  0.5  0.52049988508224487\n  1.0  0.84270077943801880\n";
    Desk::new().feed("check -", table).exits(0).says(&[
        "no header",
        "column 2: neither",
        "close to the true erf",
    ]);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let said = Desk::new()
        .feed("check -", clean().replace("series", "\u{1b}cmine"))
        .exits(0);
    assert!(said.out.contains("\\u{1b}cmine") && !said.out.contains('\u{1b}'));
}

#[test]
fn skipped_lines_are_quoted_safely_cut_short_and_counted() {
    let long = format!("Error 2 {}", "o".repeat(100));
    let more = "Error 3 in the run\n".repeat(1500);
    let table = format!("x,y\n0.5,0.5205\n1,0.8427\nError 1 \u{1b}c\u{202e}\n{long}\n{more}");
    let said = Desk::new().feed("check -", table.clone()).exits(0);
    let lines: Vec<_> = said.out.lines().skip(1).take(6).collect();
    let cut = format!("{}...", &long[..80]);
    assert_eq!(lines[0], "Skipped line 4: 'Error 1 \\u{1b}c\\u{202e}'");
    assert_eq!(lines[1], format!("Skipped line 5: '{cut}'"));
    assert_eq!(lines[5], "Skipped 1,497 more lines with digits.");

    let skipped = &Desk::new().feed("check - --json", table).json()["skipped"];
    assert_eq!(skipped["count"], 1502);
    assert_eq!(skipped["lines"].as_array().unwrap().len(), 1000);
    assert_eq!(skipped["lines"][1], json!({"line": 5, "text": cut}));
}

#[test]
fn words_that_are_not_graded_are_quoted_once_for_each_kind() {
    let lines =
        "erf(0.5) = 0.5205 took 1 ms\nerf(1) = 0.8427 took 25 ms\nerf(2) = 0.9953 \u{1b}c\n";
    let said = Desk::new().feed("check -", lines).exits(0);
    let shown: Vec<_> = said.out.lines().skip(1).take(3).collect();
    assert_eq!(
        shown,
        [
            "Not graded: text such as 'took 1 ms' on line 1.",
            "Not graded: text such as '\\u{1b}c' on line 3.",
            ""
        ]
    );
    let report = Desk::new().feed("check - --json", lines).json();
    assert_eq!(
        report["skipped"]["words"][0],
        json!({"line": 1, "text": "took 1 ms"})
    );

    let line = |label| format!("erf(0.5) = 0.5205 {label}\n");
    let many: String = ('a'..='m').map(line).collect();
    let more = "There may be more such text";
    Desk::new().feed("check -", many).says(&["'j'", more]);
    assert!(!said.out.contains(more));
}

#[test]
fn what_is_not_a_table_is_refused() {
    let desk = Desk::new();
    desk.feed("check -", *b"PK\x03\x04\x14\0")
        .refuses(&["workbook", "Save As"]);
    desk.feed("check -", *b"MATLAB 5.0 MAT-file, Platform")
        .refuses(&[".mat", "dlmwrite"]);
    desk.feed("check -", "").refuses(&["no row of numbers"]);
    desk.run("check absent.csv").refuses(&["absent.csv"]);
    desk.run("check .").refuses(&["cannot read"]);
    desk.feed(
        "check -",
        format!("x{}\n1{}\n", ",y".repeat(1000), ",0.5".repeat(1000)),
    )
    .refuses(&["1,000 columns"]);
    desk.feed("check -", "1,1\n".repeat(15_000_001))
        .refuses(&["30,000,000 cells"]);
    std::fs::File::create(desk.path("huge.csv"))
        .unwrap()
        .set_len((512 << 20) + 1)
        .unwrap();
    desk.run("check huge.csv").refuses(&["512 MiB"]);
}

#[test]
fn the_headline_sounds_no_better_than_the_figures() {
    let desk = Desk::new();
    for (file, flags, headline) in [
        (
            "tail_zero_called_small_cdf.csv",
            "--function cdf",
            "no correct digit for x <= -9",
        ),
        (
            "cancellation_called_small.csv",
            "",
            "no correct digit for |x| <= 1e-17",
        ),
        (
            "near_miss_cdf.csv",
            "--function cdf",
            "close to the true cdf in absolute terms (6.9e-8)",
        ),
        ("huge_ratio_cdf.csv", "--function cdf", "over 1e308"),
        (
            "rounded_with_exponent_cdf.csv",
            "--function cdf --bound 1%",
            "to 5 decimal places, which leaves a relative error of 5.28%",
        ),
        ("pandas_nan.csv", "--bound 0.33%", "2 cells empty"),
    ] {
        let said = desk
            .feed(
                &format!("check - {flags}"),
                data(&format!("reported/{file}")),
            )
            .exits(if flags.contains("--bound") { 3 } else { 0 });
        assert_has(said.out.lines().nth(2).unwrap(), &[headline]);
    }
    let erfc = || data("reported/unnamed_erfc.csv");
    assert_eq!(
        desk.feed("check - --json", erfc()).json()["columns"][0]["diagnosis"],
        "complement"
    );
    desk.feed("check -", erfc()).says(&["look for erfc"]);
    assert!(
        desk.feed("check -", "0.5,7.5\n1.5,3.25\n2.5,9.5\n")
            .out
            .starts_with("This file may have been misread")
    );
}

#[test]
fn a_column_without_a_sure_digit_is_not_called_true() {
    let desk = Desk::new();
    for name in ["ones_cdf.txt", "zeros_in_the_tail_cdf.csv"] {
        desk.write(name, data(&format!("reported/{name}")));
        let command = format!("check {name} --function cdf --bound 0.33%");
        let said = desk.run(&command).exits(3);
        let headline = said.out.lines().nth(2).unwrap();
        assert!(headline.contains("too few to judge") && !headline.contains("true"));
        let column = &desk.run(&format!("{command} --json")).json()["columns"][0];
        assert_eq!(
            [&column["kind"], &column["bound"]],
            ["function", "undecided"]
        );
    }
    desk.feed("check - --function cdf", "-9 0.0\n0.5 0.7\n9 1.0\n")
        .says(&["the true cdf to 1 decimal place"]);
}

#[test]
fn a_verdict_that_hangs_on_the_rounding_of_x_names_the_flag() {
    let (desk, quantiles) = (
        Desk::new(),
        "x,p\n1.282,0.9000000000\n1.645,0.9500000000\n2.326,0.9900000000\n",
    );
    desk.feed("check - --function cdf --bound 1e-6", quantiles)
        .exits(3)
        .says(&["--exact-x", "undecided"]);
    desk.feed("check - --function cdf --bound 1e-6 --exact-x", quantiles)
        .exits(1)
        .says(&["taken as exact"]);
}

#[test]
fn an_x_that_may_be_typed_or_rounded_gets_both_readings() {
    let desk = Desk::new();
    desk.write("table.csv", data("reported/typed_or_rounded_x.csv"));
    let said = desk.run("check table.csv --bound 0.33%").exits(3);
    let [_, question, as_printed, rounded, _] = said.out.split("\n\n").collect::<Vec<_>>()[..]
    else {
        panic!("{}", said.out);
    };
    assert!(question.contains("--exact-x") && !question.contains("true erf"));
    assert_has(rounded, &["if x was rounded: it may be", "is undecided"]);

    let with_flag = desk.run("check table.csv --bound 0.33% --exact-x").exits(1);
    let (_, verdict) = with_flag.out.split_once("\ny: ").unwrap();
    let (verdict, _) = verdict.split_once("\n\nVerdict").unwrap();
    let expected = format!("y, if x is exactly as printed: {verdict}");
    assert_eq!(as_printed, expected);

    let report = desk.run("check table.csv --bound 0.33% --json").json();
    let column = &report["columns"][0];
    assert_eq!(
        json!([
            column["kind"],
            column["bound"],
            column["depends_on_rounded_x"]
        ]),
        json!(["function", "undecided", true])
    );
}

#[test]
fn an_even_grid_that_the_values_fit_gets_one_reading() {
    let on_grid = |i: i32| {
        let x = f64::from(i) / 7.0;
        format!("{x:.6},{:.10}\n", erf_audit::reference::erf(x))
    };
    let long_x: String = (1..20).map(on_grid).collect();
    for (table, headline) in [
        (
            data("reported/x_one_decimal.txt"),
            "the true erf to 6 decimal places",
        ),
        (
            long_x.into(),
            "the true erf, as far as the file's digits show",
        ),
    ] {
        let said = Desk::new().feed("check - --bound 0.33%", table).exits(0);
        assert!(!said.out.contains("if x was rounded"), "{}", said.out);
        said.says(&[headline, "--exact-x", "is met"]);
    }
}

#[test]
fn the_text_gives_what_was_fitted_or_says_that_it_cannot_tell() {
    for (file, flags, part) in [
        ("pi_3_14.csv", "", "about 1.0002535"),
        (
            "three_typos_cdf.csv",
            "--function cdf",
            "at x = 0.34, 0.78, 1.01",
        ),
        (
            "growing_n_cdf.txt",
            "--function cdf",
            "terms: 2, 4, 6, 8, 10",
        ),
        ("x_one_decimal.txt", "", "the even grid"),
        (
            "handbook_26_2_17_cdf.csv",
            "--function cdf",
            "I cannot tell",
        ),
        (
            "side_by_side_cdf.txt",
            "--function cdf --x 1 --bound 1e-6",
            "is met",
        ),
    ] {
        Desk::new()
            .feed(
                &format!("check - {flags}"),
                data(&format!("reported/{file}")),
            )
            .exits(0)
            .says(&[part]);
    }
}

#[test]
fn each_column_that_is_not_graded_has_a_line_and_an_entry() {
    let table = "i,x,erf,steps,Abweichung\n1,0.5,0.520500,9,1e-9\n2,1,0.842701,14,3e-8\n3,2,0.995322,25,2e-8\n";
    let said = Desk::new().feed("check - --bound 0.33%", table).exits(0);
    let lines: Vec<_> = said
        .out
        .lines()
        .filter(|line| line.starts_with("Not graded"))
        .collect();
    assert_eq!(lines.len(), 3);
    assert_has(lines[1], &["counts", "column 4 ('steps')"]);
    assert_eq!(
        Desk::new().feed("check - --json", table).exits(0).json()["not_graded"],
        json!([
            {"name": "i", "place": "column 1", "reason": "index-or-labels"},
            {"name": "steps", "place": "column 4", "reason": "counts"},
            {"name": "Abweichung", "place": "column 5", "reason": "small-errors"},
        ])
    );
}

#[test]
fn y_grades_exactly_the_columns_that_it_names() {
    let desk = Desk::new();
    desk.write(
        "table.csv",
        "x,erf,\"a,b\",error\n0.5,0.520500,0.461281,1e-9\n1,0.842701,0.746824,3e-8\n",
    );
    for (y, status, names) in [
        ("erf", 0, json!(["erf"])),
        ("2", 0, json!(["erf"])),
        ("a,b", 1, json!(["a,b"])),
        ("ERROR,2", 1, json!(["erf", "error"])),
    ] {
        let report = desk
            .run(&format!("check table.csv --bound 0.33% --json --y {y}"))
            .exits(status)
            .json();
        let graded: Vec<_> = report["columns"]
            .as_array()
            .unwrap()
            .iter()
            .map(|column| &column["name"])
            .collect();
        assert_eq!(json!(graded), names);
        assert_eq!(
            graded.len() + report["not_graded"].as_array().unwrap().len(),
            3
        );
    }
    desk.run("check table.csv --y erf,mine")
        .refuses(&["--y", "'mine'", "1 to 4", "'erf'"]);
    desk.run("check table.csv --y 1,2")
        .refuses(&["--y", "which is x"]);
    // What is chosen as a value is not taken for x.
    let report = desk
        .feed(
            "check - --json --y 1",
            "0.461281 0.5\n0.746824 1\n0.882081 2\n",
        )
        .exits(0)
        .json();
    assert_eq!(report["columns"][0]["diagnosis"], "missing-factor");
}
