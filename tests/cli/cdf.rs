//! The study of Φ: its two tables, and what the report says of its figure.

use crate::{Desk, assert_has, data};
use std::collections::BTreeMap;
use std::f64::consts::SQRT_2;

type Row = BTreeMap<String, String>;

/// mpmath's Φ(−2.5) and Φ(−2.5√2).
const CDF_AT_END: f64 = 0.006_209_665_325_776_135;
const CDF_AT_PAIRED_END: f64 = 0.000_203_476_008_722_479_47;

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// mpmath's errors at the ends of the paper's two ranges, for n = 2 to 22.
fn truth() -> Vec<Row> {
    let file = data("cdf_max_error.csv");
    let mut reader = csv::Reader::from_reader(&file[..]);
    reader.deserialize().map(Result::unwrap).collect()
}

/// It allows for the rounding of a sum of about ½, and of x.
#[track_caller]
fn assert_error(measured: f64, expected: f64, cdf: f64) {
    let tolerance = 1e-15 / cdf + 1e-13 * expected;
    assert!(
        (measured - expected).abs() <= tolerance,
        "{measured} is not {expected}"
    );
}

/// The report's section on Φ, in one line.
fn section(flags: &str) -> String {
    let desk = Desk::new();
    desk.run(&format!("--figures cdf_error --formats svg {flags}"))
        .exits(0);
    let report = desk.read("output/report.md").replace('\n', " ");
    let (_, from_heading) = report.split_once("id=\"cdf-study\"").unwrap();
    from_heading.split_once("## ").unwrap().0.into()
}

#[test]
fn the_largest_errors_are_mpmaths() {
    let left = ("minus_2.5", -2.5, CDF_AT_END, CDF_AT_PAIRED_END);
    let right = ("2.5", 2.5, 1.0 - CDF_AT_END, 1.0 - CDF_AT_PAIRED_END);
    for (range, (name, end, cdf, paired_cdf)) in [("-2.5:2.5", left), ("0:2.5", right)] {
        let desk = Desk::with_results(&format!("--terms 2:22 --range {range} --no-plots"));
        let rows = desk.table("output/cdf_max_error.csv");
        assert_eq!(rows.len(), 21);
        for (row, truth) in rows.iter().zip(truth()) {
            let expected = |suffix| number(&truth, &format!("rel_error_at_{name}{suffix}"));
            assert_eq!(row["n"], truth["n"]);
            assert_error(number(row, "max_rel_error"), expected(""), cdf);
            assert_error(
                number(row, "paired_max_rel_error"),
                expected("_sqrt2"),
                paired_cdf,
            );
            assert_eq!(number(row, "x_at_max"), end);
            assert_eq!(number(row, "paired_x_at_max"), end * SQRT_2);
        }
    }
}

#[test]
fn the_curves_span_the_paired_range_for_the_n_of_erfs_curves() {
    let desk = Desk::with_results("--range -2.5:2 --no-plots");
    let header = |name| desk.read(name).lines().next().unwrap().to_owned();
    assert_eq!(
        header("output/cdf_curves.csv"),
        header("output/curves.csv").replace("erf,erf_via_cdf", "cdf")
    );

    let rows = desk.table("output/cdf_curves.csv");
    let (first, last) = (&rows[0], &rows[20]);
    assert_eq!(
        [number(first, "x"), number(last, "x")],
        [-2.5 * SQRT_2, 2.0 * SQRT_2]
    );
    assert!((number(first, "cdf") / CDF_AT_PAIRED_END - 1.0).abs() < 1e-14);
    for truth in truth().iter().step_by(2).take(10) {
        let series = number(first, &format!("series_{}", truth["n"]));
        assert_error(
            series / CDF_AT_PAIRED_END - 1.0,
            number(truth, "rel_error_at_minus_2.5_sqrt2"),
            CDF_AT_PAIRED_END,
        );
    }
}

#[test]
fn neither_the_reference_nor_a_denser_grid_changes_the_tables() {
    let tables = |flags| {
        let desk = Desk::new();
        desk.run(&format!("--terms 2:40 --no-plots {flags}"))
            .exits(0);
        ["cdf_max_error.csv", "cdf_curves.csv"].map(|name| desk.read(&format!("output/{name}")))
    };
    assert!(tables("--points 2001") == tables("--points 200001 --reference pxfm"));
}

#[test]
fn points_too_far_to_the_left_are_left_out() {
    for (range, has_error, has_paired_error) in [
        ("-40:-39", false, false),
        ("-30:-28", true, false),
        ("-40:40", true, true),
    ] {
        let desk = Desk::new();
        let said = desk.run(&format!("--range {range} --terms 2,14,2000 --formats svg"));
        assert_eq!(said.exits(0).err, "");
        for row in desk.table("output/cdf_max_error.csv") {
            for (prefix, is_filled) in [("", has_error), ("paired_", has_paired_error)] {
                let [error, x] =
                    ["max_rel_error", "x_at_max"].map(|name| &row[&format!("{prefix}{name}")]);
                if is_filled {
                    assert!(error.parse::<f64>().unwrap().is_finite(), "{row:?}");
                    assert!(x.parse::<f64>().unwrap() > -37.52, "{row:?}");
                } else {
                    assert_eq!([error, x], ["", ""]);
                }
            }
        }
        for row in desk.table("output/cdf_curves.csv") {
            assert!(row.keys().all(|column| number(&row, column).is_finite()));
        }
        assert_has(&desk.read("output/report.md"), &["left out of the errors"]);
        desk.run("verify --strict").exits(0);
    }
}

#[test]
fn the_report_has_mpmaths_numbers() {
    assert_has(
        &section(""),
        &[
            "$n = 14$, which was chosen for erf",
            "805% at the left end ($x$ ≈ −3.536)",
            "0.164% at the right ($x$ ≈ 3.536)",
            // mpmath: 1 − Φ(3.1) is 0.000967603, and 0.004247023 by 11 terms.
            "error of only 0.328%, but its p-value as 0.00425 in place of 0.00097",
            "2.743",
        ],
    );
    // 2 terms meet 75% for erf on this range. mpmath has their error for Φ as 57.76 at −2.5.
    assert_has(
        &section("--range -1.767766953:0 --bound 75%"),
        &["$n = 2$", "5,780% at the left end"],
    );
}

#[test]
fn the_caption_names_only_what_the_figure_has() {
    const PARTS: [&str; 8] = [
        "cut off",
        "cancels in doubles",
        "as exactly 0",
        "grey area",
        "no curve",
        "dotted lines",
        "dotted line is",
        "small dot",
    ];
    for (flags, expected) in [
        ("", &["dotted lines"][..]),
        (
            "--terms 2:60",
            &["cancels in doubles", "dotted lines", "small dot"],
        ),
        ("--range 0:2.5", &["dotted line is"]),
        ("--range 2.4:2.6", &["dotted line is"]),
        ("--range -10:10", &["cut off", "dotted lines"]),
        ("--range -30:3", &["cut off", "grey area", "dotted lines"]),
        ("--range -40:-39", &["no curve", "dotted line is"]),
        (
            "--range -8:-7 --terms 200",
            &["cancels in doubles", "as exactly 0", "dotted line is"],
        ),
    ] {
        let section = section(flags);
        let named: Vec<_> = PARTS
            .into_iter()
            .filter(|part| section.contains(part))
            .collect();
        assert_eq!(named, expected, "{flags}");
    }
}

#[test]
fn the_figure_spans_both_ranges_and_its_caption_quotes_no_rounding() {
    // mpmath: 50 terms err by 6.411e10 at −5.5√2, and by 2.003e-14 at −4.5.
    assert_has(
        &section("--range -5.5:-4.5 --terms 30:5:50"),
        &[
            r"$6.41 \times 10^{10}$ at the left end ($x$ ≈ −7.778)",
            r"$2.00 \times 10^{-14}$ at the right ($x$ = −4.5, where rounding causes more)",
        ],
    );
    // mpmath: 19 terms err by 9.217e-25 at 1.
    assert_has(
        &section("--range 1:3"),
        &[r"$9.22 \times 10^{-25}$ at the left end ($x$ = 1"],
    );
}

/// The last cell of each row of the section's table.
fn fewest_terms(flags: &str) -> Vec<String> {
    let section = section(&format!("--terms 2 {flags}"));
    let cells = section.split('|').skip(11).step_by(4);
    cells.map(|cell| cell.trim().into()).collect()
}

#[test]
fn the_fewest_terms_are_mpmaths_whatever_the_runs_own_are() {
    for (range, terms) in [
        ("-2.5:2.5", ["13", "22", "13"]),
        ("4:5", ["23", "39", "39"]),
        ("1.6:3.1", ["11", "19", "17"]),
    ] {
        assert_eq!(fewest_terms(&format!("--range {range}")), terms);
    }
}

#[test]
fn the_terminal_has_the_terms_for_the_function_and_its_p_value_under_those_for_erf() {
    let said = Desk::new().run("--range 1.6:3.1 --no-plots").exits(0);
    let mut from_erf = said
        .out
        .lines()
        .skip_while(|line| !line.starts_with("The fewest"));
    assert_has(
        from_erf.nth(1).unwrap(),
        &[
            "terms",
            "function: 11;",
            "p-value: 17.",
            "None of these numbers is proved",
        ],
    );
}

#[test]
fn a_number_that_doubles_may_not_keep_comes_with_the_size_of_their_rounding() {
    const TOO_SMALL: &str = "not given, since the function gets too small for a double";
    // The terms are mpmath's, and so is the allowance over Φ, which is rounded up.
    for (flags, row, terms, error, x) in [
        ("--range -5.5:-4.5", 1, 87, "55%", "−7.778"),
        ("--range -10:10", 0, 141, r"$2.7 \times 10^{8}$", "−10"),
        ("--range -10:10", 2, 141, r"$2.7 \times 10^{8}$", "10"),
        ("--range -10.5:0", 0, 155, r"$2.4 \times 10^{11}$", "−10.5"),
        ("--range -8:8 --bound 5e-14", 0, 113, "330%", "−8"),
        ("--bound 1e-12", 1, 36, r"$9.9 \times 10^{-12}$", "−3.536"),
        (
            "--range 0:2.5 --bound 1e-20",
            0,
            31,
            r"$4.0 \times 10^{-15}$",
            "0",
        ),
        (
            "--range 0:12 --bound 5e-15",
            0,
            146,
            r"$1.0 \times 10^{-14}$",
            "12",
        ),
    ] {
        let expected = format!(
            "{terms} in exact arithmetic, but rounding alone may cause a relative error of {error} at x = {x}"
        );
        assert_eq!(fewest_terms(flags)[row], expected);
    }
    assert_eq!(
        fewest_terms("--range -40:-20"),
        [TOO_SMALL, TOO_SMALL, "871"]
    );
    assert_eq!(fewest_terms("--range 20:40")[2], TOO_SMALL);
    // mpmath's, without and with the allowance added to the absolute error.
    assert_eq!(fewest_terms("--range=-7:7")[0], "72");
    let with_room = "72, or 73 to leave room for rounding";
    assert_eq!(fewest_terms("--range=-7.01:0")[0], with_room);
    assert_eq!(fewest_terms("--range=-7:7 --bound 1%")[0], "71");
    // In these, rounding misses the bound between the points of the run's grid.
    for flags in [
        "--range=-7.3:7.3",
        "--range=-7.25:7.25",
        "--range=-5:5 --bound 1e-9",
    ] {
        assert!(fewest_terms(flags)[0].contains("rounding alone"), "{flags}");
    }
}

#[test]
fn the_range_that_is_given_for_the_p_values_has_their_errors() {
    let given = |flags: &str| {
        let section = section(flags);
        let (_, rest) = section.split_once("`--range ")?;
        Some(rest.split_once('`')?.0.to_owned())
    };
    assert_eq!(given(""), None);
    assert_eq!(given("--range 39:40"), None);
    assert_eq!(given("--range 0:2").as_deref(), Some("-2:0"));

    let mirrored = given("--range 1.6:3.1").unwrap();
    let desk = Desk::with_results(&format!("--range {mirrored} --terms 11 --no-plots"));
    let error = number(&desk.table("output/cdf_max_error.csv")[0], "max_rel_error");
    // mpmath: 1 − Φ(3.1) is 0.000967603, and 0.004247023 by 11 terms.
    assert!((error - (0.004_247_023 / 0.000_967_603 - 1.0)).abs() < 1e-5);
}
