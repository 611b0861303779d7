//! The order of evidence by which a table is read: headings, the plain reading, and only then a
//! close fit.

use crate::helpers::{against_bound, file, kinds, read, reported, table, with};
use erf_audit::check::{Diagnosis, DoubtKind, Function, Identity, Report, Standing, check};
use erf_audit::reference::{cdf, erf};
use erf_audit::series::erf_terms;

fn identities(report: &Report) -> Vec<Identity> {
    report
        .columns
        .iter()
        .map(|column| column.identity)
        .collect()
}

fn series(n: u32) -> Identity {
    Identity::Series { fewest: n, most: n }
}

#[test]
fn correct_tables_are_read_and_not_blamed() {
    for (name, rows, identity) in [
        ("percent_error_column.csv", 5, series(14)),
        ("large_error_column.csv", 5, series(5)),
        (
            "n_column.csv",
            6,
            Identity::SeriesByRow { fewest: 2, most: 6 },
        ),
        (
            "growing_n_cdf.txt",
            5,
            Identity::SeriesByRow {
                fewest: 2,
                most: 10,
            },
        ),
        ("x_two_decimals.txt", 100, Identity::Function),
        ("x_one_decimal.txt", 9, Identity::Function),
        ("rounded_x_bound.tsv", 300, Identity::Function),
        ("side_by_side_cdf.txt", 6, Identity::Function),
        ("two_line_records_cdf.txt", 3, Identity::Function),
        ("prompt_lines_cdf.txt", 3, series(5)),
        ("decimal_comma_lines_cdf.txt", 3, Identity::Function),
        ("saturated.csv", 3, Identity::Function),
    ] {
        let report = reported(name);
        assert_eq!(
            (
                report.rows,
                identities(&report),
                report.columns[0].diagnosis
            ),
            (rows, vec![identity], None),
            "{name}"
        );
    }
    assert_eq!(
        reported("growing_n_cdf.txt").columns[0].row_terms,
        [2, 4, 6, 8, 10]
    );
    assert_eq!(
        reported("percent_error_column.csv").columns[0].bound,
        Some(Standing::Met)
    );
    assert_eq!(
        reported("rounded_x_bound.tsv").columns[0].bound,
        Some(Standing::Undecided)
    );
    // Two of these x end in two zeros by chance, and were rounded like the others.
    let x = [
        -2.3677004,
        -0.029606334,
        0.37053164,
        1.0322164,
        1.2087334,
        1.3295894,
        1.6958764,
        2.4997004,
    ];
    let rounded = x
        .map(|x| format!("{x:.6e} {:.10}\n", erf_terms(x, 14)))
        .concat();
    assert_eq!(identities(&read(&rounded)), [series(14)]);
    let on_grid = reported("x_one_decimal.txt").columns.remove(0);
    assert!(on_grid.depends_on_rounded_x && on_grid.max_abs_error.unwrap() <= 5e-7);
}

#[test]
fn what_cannot_be_read_safely_is_refused_by_name() {
    let handbook = "0.50 0.69146 24612 74013\n1.00 0.84134 47460 68543\n1.50 0.93319 27987 31142\n";
    for (bytes, cause) in [
        (file("reported/grouped_digits_cdf.txt").0, "grouped"),
        (handbook.into(), "grouped"),
        (
            file("reported/bare_grid_cdf.csv").0,
            "z-table without the labels",
        ),
        (
            "n,approx\n2,0.691846\n4,0.834168\n6,0.842475\n".into(),
            "expected x",
        ),
    ] {
        let error = check(&bytes, &with(Function::Cdf))
            .map(|report| report.understood)
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(
        identities(&read(&table("", |x| format!("{x} {:.5} 10000", erf(x))))),
        [Identity::Function]
    );
}

#[test]
fn a_wrong_table_is_not_turned_to_look_better() {
    for (name, rows, cause) in [
        ("swapped_columns.csv", 11, Diagnosis::MissingFactor),
        ("taken_for_rows.txt", 51, Diagnosis::OneSided),
    ] {
        let report = reported(name);
        assert_eq!(
            (
                report.rows,
                report.columns.len(),
                report.columns[0].diagnosis
            ),
            (rows, 1, Some(cause)),
            "{name}"
        );
    }
    let without_header = String::from_utf8(file("reported/swapped_columns.csv").0)
        .unwrap()
        .replace("z,erf\n", "");
    assert_eq!(
        read(&without_header).columns[0].diagnosis,
        Some(Diagnosis::MissingFactor)
    );
    // Here one row is by chance the cdf of another.
    let thirds = (0..40)
        .map(|i| f64::from(i) / 3.0)
        .map(|x| format!("{x:.2} {0:.10} {0:.10}\n", cdf(x)));
    assert_eq!(
        check(thirds.collect::<String>().as_bytes(), &with(Function::Cdf))
            .unwrap()
            .rows,
        40
    );
    // And here, in two long lines, the column of 0.5 is the cdf of the column of 0.
    let line = |of: fn(f64) -> f64| {
        (-4..=4)
            .map(|i| format!("{:.10} ", of(f64::from(i) / 2.0)))
            .collect::<String>()
    };
    let lines = format!("{}\n{}\n", line(|x| x), line(|x| cdf(x.abs())));
    assert_eq!(
        check(lines.as_bytes(), &with(Function::Cdf))
            .unwrap()
            .columns[0]
            .diagnosis,
        Some(Diagnosis::OneSided)
    );
    // The inverse function fits exactly once it is swapped, but its headings say otherwise.
    for header in ["z,mine", "u,erf"] {
        assert_eq!(
            identities(&read(&table(header, |x| format!("{},{x}", erf(x))))),
            [Identity::Neither { near: None }]
        );
    }
    assert_eq!(
        identities(&read(&table("time,value", |x| format!("{x},{}", erf(x))))),
        [Identity::Function]
    );
    let prefixed = table("x_series,y_series,mine", |x| format!("{x},{0},{0}", erf(x)));
    assert_eq!(identities(&read(&prefixed)), [Identity::Function; 2]);
    let twice = table("x,y,x.1,y.1", |x| {
        format!("{x},{},{x},{}", erf(x), erf_terms(x, 3))
    });
    assert_eq!(identities(&read(&twice)), [Identity::Function, series(3)]);
    assert_eq!(
        identities(&read(&table("a,b", |x| format!("{},{x}", erf(x))))),
        [Identity::Function]
    );
}

#[test]
fn a_programs_own_error_is_not_graded_however_it_is_headed() {
    for heading in [
        "% error",
        "Rel. Error (%)",
        "abs_err",
        "pctErr",
        "difference",
        "approx - erf",
        "Fehler",
        "rel",
        "eps_t",
    ] {
        for (separator, x) in [
            (",", "x"),
            ("\t", "x"),
            ("   ", "x"),
            ("   ", "t"),
            ("   ", "x value"),
        ] {
            let line = |x: f64| {
                format!(
                    "{x},{:.8},{:.4}",
                    erf_terms(x, 3),
                    100.0 * (1.0 - erf_terms(x, 3) / erf(x))
                )
            };
            let text = table(&format!("{x},approx,{heading}"), line).replace(',', separator);
            assert_eq!(identities(&read(&text)), [series(3)], "{text}");
        }
    }
    for header in [
        "x approx % error",
        "input approx % error",
        "z score approx error",
    ] {
        // Between single spaces these words cannot be counted off, so the errors have no heading.
        let text = table(header, |x| format!("{x} {} 55.5", erf(x)));
        assert_eq!(kinds(&against_bound(&text)), [DoubtKind::UnlikeFunction]);
    }
    for header in ["x,mine,error function", "x,mine,error"] {
        assert_eq!(
            read(&table(header, |x| format!("{x},{0},{0}", erf(x))))
                .columns
                .len(),
            2
        );
    }
}

#[test]
fn an_error_column_under_an_unknown_heading_is_known_by_its_numbers() {
    let errors: [fn(f64, f64) -> f64; 3] = [
        |y, erf| y - erf,
        |y, erf| 1.0 - y / erf,
        |y, erf| 100.0 * (1.0 - y / erf),
    ];
    for (header, error) in ["", "x y d", "x y off"].into_iter().zip(errors) {
        let text = table(header, |x| {
            format!(
                "{x} {:.8} {:.3e}",
                erf_terms(x, 14),
                error(erf_terms(x, 14), erf(x))
            )
        });
        assert_eq!(identities(&read(&text)), [series(14)], "{text}");
    }
    let error_first = table("x,error,mine", |x| {
        format!("{x},{},{}", erf(x) / 8.0, erf(x) * 7.0 / 8.0)
    });
    assert_eq!(
        read(&error_first)
            .columns
            .iter()
            .map(|column| &column.name)
            .collect::<Vec<_>>(),
        ["mine"]
    );
    // Zeros may be a function that is broken, and erf itself is the error of a column that is twice
    // too large.
    assert_eq!(
        read(&table("", |x| format!("{x} {} 0.0", erf(x))))
            .columns
            .len(),
        2
    );
    assert_eq!(
        read(&table("", |x| format!("{x} {} {}", 2.0 * erf(x), erf(x))))
            .columns
            .len(),
        2
    );
}

#[test]
fn a_count_in_front_is_not_x_even_if_the_values_are_wrong() {
    let counts: [fn(f64) -> f64; 2] = [|_| 14.0, |x| 4.0 * x];
    for count in counts {
        let report = read(&table("", |x| {
            format!("{} {} {}", count(x), x / 2.0, 1.0 - erf(x / 2.0))
        }));
        assert_eq!(
            (report.columns.len(), report.columns[0].diagnosis),
            (1, Some(Diagnosis::Complement))
        );
    }
}

#[test]
fn a_small_table_is_not_turned_by_repeats_or_labels() {
    let rows = [0.0, 0.5, 1.0]
        .map(|x| format!("{x} {0} {0} {0}\n", cdf(x)))
        .concat();
    let lines = "-3 -2 -1.5 -1 0\n".to_owned() + &"0.00135 0.02275 0.06681 0.15866 0.5\n".repeat(2);
    let joined = "-2 -1 0 0 1\n0.02275 0.15866 0.5 0.5 0.84134\n".to_owned();
    let labelled = "first 0.5 0.691462\nsecond 1 0.841345\n".to_owned();
    for (text, rows, columns) in [
        (rows, 3, 3),
        (lines, 5, 2),
        (joined, 5, 1),
        (labelled, 2, 1),
    ] {
        let report = check(text.as_bytes(), &with(Function::Cdf)).unwrap();
        assert_eq!(
            (report.rows, identities(&report)),
            (rows, vec![Identity::Function; columns]),
            "{text}"
        );
    }
}

#[test]
fn a_short_x_gives_no_room_for_a_wrong_cause() {
    // Five terms of the series for the cdf with i! for (2i − 1)!!, which no model has.
    let text =
        "x,y\n-2,-0.630211\n-1,0.0846169\n-0.5,0.300009\n0.5,0.699991\n2,1.63021\n3,1.8834\n";
    let report = check(text.as_bytes(), &with(Function::Cdf)).unwrap();
    assert_eq!(
        (
            report.columns[0].diagnosis,
            report.columns[0].depends_on_rounded_x
        ),
        (None, false)
    );
    assert!(report.columns[0].rel_error_at_least.unwrap() > 28.0);
}

#[test]
fn a_title_with_a_word_for_each_column_does_not_move_x() {
    for title in [
        "erf table",
        "erf values",
        "Series results",
        "Program input",
        "Error function",
    ] {
        assert_eq!(
            identities(&read(&table(title, |x| format!("{x} {}", erf(x))))),
            [Identity::Function],
            "{title}"
        );
    }
    for title in [
        "Values of erf(x), by the series",
        "Error function, 14 terms",
        "erf(x), n = 14",
    ] {
        assert_eq!(
            identities(&read(&table(title, |x| format!("{x},{}", erf(x))))),
            [Identity::Function],
            "{title}"
        );
    }
    let three = table("Series vs erf", |x| {
        format!("{x} {} {}", erf_terms(x, 3), erf(x))
    });
    assert_eq!(identities(&read(&three)), [series(3), Identity::Function]);
}

#[test]
fn each_row_may_have_its_own_terms_in_any_form() {
    let terms = |x: f64| 2 + (2.0 * x) as u32;
    let lines: [(_, &dyn Fn(f64) -> String); 3] = [
        ("terms,x,y", &|x| {
            format!("{},{x},{:.6}", terms(x), erf_terms(x, terms(x)))
        }),
        ("", &|x| {
            format!("n = {}, x = {x}: {:.6}", terms(x), erf_terms(x, terms(x)))
        }),
        ("", &|x| format!("{x} {:.10}", erf_terms(x, terms(x)))),
    ];
    for (header, line) in lines {
        assert_eq!(
            read(&table(header, line)).columns[0].row_terms,
            [2, 3, 4, 5, 6, 7],
            "{header}"
        );
    }
    // No count is negative, so this n is x.
    assert_eq!(
        read("n,erf\n-1,1.842701\n0,1\n1,0.157299\n").columns[0].diagnosis,
        Some(Diagnosis::Complement)
    );
    // An index that happens to be called n says nothing.
    assert_eq!(
        identities(&read(&table("n,x,y", |x| format!(
            "{},{x},{}",
            4.0 * x,
            erf_terms(x, 14)
        )))),
        [series(14)]
    );
}

#[test]
fn blocks_records_and_prompts_come_in_many_forms() {
    let forms: [(_, usize, &dyn Fn(f64) -> String); 7] = [
        ("x,erf,,x,erf", 20, &|x| {
            format!("{x},{},,{},{}", erf(x), -x, erf(-x))
        }),
        ("x,y,x.1,y.1", 20, &|x| {
            format!("{x},{},{},{}", erf(x), -x, erf(-x))
        }),
        ("", 20, &|x| format!("{x} {} {} {}", erf(x), -x, erf(-x))),
        ("n = 40", 10, &|x| {
            format!("Enter x: {x}\n\nResult: {}", erf(x))
        }),
        ("", 10, &|x| format!(">>> erf({x})\n{}", erf(x))),
        ("", 10, &|x| {
            format!("me@host:~/work$ ./erf {x} 40\n{x} {}", erf(x))
        }),
        ("", 10, &|x| {
            format!("x = {x}; erf = {:.6}", erf(x)).replace('.', ",")
        }),
    ];
    for (header, rows, line) in forms {
        let text = table(header, line);
        let report = read(&text);
        assert_eq!(
            (report.rows, identities(&report)),
            (rows, vec![Identity::Function]),
            "{text}"
        );
    }
}

#[test]
fn tex_may_have_dollar_signs() {
    assert_eq!(
        identities(&reported("latex_dollars.tex")),
        [Identity::Function]
    );
    let signed = table("$x$ & erf \\\\", |x| {
        format!("$-{x}$ & $-${:.6} \\\\", erf(x))
    });
    assert_eq!(identities(&read(&signed)), [Identity::Function]);
}

#[test]
fn a_layout_is_no_guess_if_any_heading_marks_x() {
    assert_eq!(reported("headed_z_cdf.csv").misread, None);
    for (header, is_guess) in [
        ("z,y", false),
        ("x value,y", false),
        ("input,y", false),
        ("a,b", true),
    ] {
        assert_eq!(
            read(&table(header, |x| format!("{x},{}", 3.0 + x.sin())))
                .misread
                .is_some(),
            is_guess,
            "{header}"
        );
    }
}

#[test]
fn tabs_that_only_align_are_no_cells() {
    for name in ["tab_before_header.txt", "two_tabs_in_rows.txt"] {
        assert_eq!(identities(&reported(name)), [Identity::Function], "{name}");
    }
    let with_errors = reported("tabs_in_rows.txt");
    assert!(
        with_errors
            .columns
            .iter()
            .map(|column| (&*column.name, column.bound))
            .eq([("series", Some(Standing::Met))])
    );
    let shifted = reported("tabs_shift_names.txt");
    let found = shifted
        .columns
        .iter()
        .map(|column| (&*column.name, column.diagnosis, column.bound));
    assert!(found.eq([
        (
            "series",
            Some(Diagnosis::Maclaurin),
            Some(Standing::Exceeded)
        ),
        ("erf(x)", None, Some(Standing::Met))
    ]));
}

#[test]
fn a_gap_between_tabs_stays_a_gap() {
    let empty_cells = |text: String| -> Vec<_> {
        read(&text)
            .columns
            .into_iter()
            .map(|column| format!("{}: {}", column.name, column.empty))
            .collect()
    };
    let unless = |is_gap: bool, x: f64| {
        if is_gap {
            String::new()
        } else {
            erf(x).to_string()
        }
    };
    let one_gap = table("x\ta\tb", |x| {
        format!("{x}\t{}\t{}", unless(x == 1.0, x), erf(x))
    });
    assert_eq!(empty_cells(one_gap), ["a: 1", "b: 0"]);
    let in_turn = table("x\ta\tb", |x| {
        format!("{x}\t{}\t{}", unless(x < 1.0, x), unless(x >= 1.0, x))
    });
    assert_eq!(empty_cells(in_turn), ["a: 3", "b: 7"]);
    assert_eq!(
        empty_cells(table("x\ta\tb", |x| format!("{x}\t\t{}", erf(x)))),
        ["a: 10", "b: 0"]
    );
    assert_eq!(
        empty_cells(table("\tx\ta\tb", |x| format!(
            "{}\t{x}\t\t{}",
            4.0 * x,
            erf(x)
        ))),
        ["a: 10", "b: 0"]
    );
    assert_eq!(
        empty_cells(table("x\t\tb", |x| format!("{x}\t{0}\t{0}", erf(x)))),
        ["column 2: 0", "b: 0"]
    );
}
