use crate::{Desk, assert_has, assert_near};
use serde_json::{Value, json};

#[test]
fn values_and_errors_match_mpmath() {
    let desk = Desk::new();
    let said = desk
        .run("eval erf -2.5 -1e-8 -.5 0 --terms 14 --json")
        .exits(0);
    assert_eq!(said.err, "");
    let rows = said.json();
    assert_near(&rows[0]["value"], -0.9963179021033919, 1e-15);
    assert_near(&rows[0]["abs_error"], 0.003275145879163114, 1e-15);
    assert_near(&rows[0]["rel_error"], 0.003276479249003613, 1e-15);
    assert_eq!(
        (&rows[1]["reference"], &rows[2]["x"]),
        (&json!(-1.1283791670955126e-8), &json!(-0.5))
    );
    assert_eq!(
        rows[3],
        json!({"x": 0.0, "terms": 14, "value": 0.0, "reference": 0.0, "abs_error": 0.0, "rel_error": 0.0})
    );

    for (words, truth) in [
        ("cdf -115 --mean -100 --sd 15", 0.15865525393145705),
        ("cdf --terms 200 -1", 0.15865525393145705),
        ("pdf 115 --mean 100 --sd 15", 0.016131381634609557),
        ("antiderivative -1", -0.3413447460685429),
    ] {
        let row = &desk.run(&format!("eval {words} --json")).exits(0).json()[0];
        assert_near(&row["value"], truth, 1e-15);
        assert_near(&row["reference"], truth, 1e-16);
    }
    desk.run("eval erf 0.5")
        .exits(0)
        .says(&["all", "0.5204998778130465"]);
}

#[test]
fn lost_accuracy_gets_its_reason() {
    let desk = Desk::new();
    let tail = desk.run("eval cdf -9 -37 -40 --json").exits(0);
    assert_has(
        &tail.err,
        &[
            "x = -9 and 2 other values, in the left tail",
            "not summed",
            "x = -40, the true value is outside",
        ],
    );
    assert_eq!(tail.err.lines().count(), 3);
    assert_near(&tail.json()[0]["reference"], 1.128588406e-19, 1e-28);
    assert_near(&tail.json()[1]["reference"], 5.725571222524577e-300, 1e-314);
    assert_eq!(
        (&tail.json()[0]["terms"], &tail.json()[2]["rel_error"]),
        (&Value::Null, &Value::Null)
    );

    assert_has(
        &desk.run("eval erf 4 --terms 14").exits(0).err,
        &["too few terms", "68.0%", "28 terms reach"],
    );
    let overflow = desk.run("eval pdf 0 --sd 1e-320 --json").exits(0);
    assert_has(&overflow.err, &["outside the range"]);
    assert_eq!(overflow.json()[0]["rel_error"], Value::Null);
    let short = desk.run("eval cdf -3.5 --terms 14").exits(0).err;
    assert!(short.contains("too few terms") && !short.contains("cancels"));
}

#[test]
fn too_few_terms_get_their_note_where_the_sum_cancels_too() {
    let desk = Desk::new();
    // The errors and the fewest terms are mpmath's.
    for (words, error, remedy) in [
        ("-7 --terms 69", "of 3.37%", "72 terms reach"),
        ("-7.5 --terms 75", "of 178%", "82 terms"),
        ("-9 --terms 100", "of 7.15e3", "115 terms would reach"),
    ] {
        let notes = desk.run(&format!("eval cdf {words}")).exits(0).err;
        assert_has(&notes, &["too few terms", error, remedy]);
    }
    let enough = desk.run("eval cdf -7 --terms 72").exits(0).err;
    assert!(!enough.contains("too few terms"), "{enough}");
}

#[test]
fn the_note_on_cancellation_says_what_it_costs() {
    /// mpmath's Φ(−5) and Φ(−6).
    const TRUTHS: [f64; 2] = [2.866_515_718_791_939e-7, 9.865_876_450_376_98e-10];
    let desk = Desk::new();
    for (flags, row, place) in [
        ("-5", 0, ";"),
        ("-5 -6", 1, " at the worst of them, x = -6;"),
    ] {
        let said = desk.run(&format!("eval cdf {flags} --json")).exits(0);
        let value = said.json()[row]["value"].as_f64().unwrap();
        let error = (value / TRUTHS[row] - 1.0).abs();
        assert_has(
            &said.err,
            &[&format!("a relative error of {error:.2e}{place}")],
        );
    }
    for (words, place) in [
        ("-9", ";"),
        ("-5 -9", " at the worst of them, x = -9;"),
        ("-8.4 -20 --terms 500", " at any of them;"),
        ("-5 -9 -20", " at 2 of them;"),
    ] {
        let notes = desk.run(&format!("eval cdf {words}")).err;
        assert_has(&notes, &[&format!("no correct digit{place}")]);
    }
}

#[test]
fn bad_input_is_refused() {
    let desk = Desk::new();
    for sd in ["0", "-1", "inf", "nan", "1e-400"] {
        desk.run(&format!("eval cdf 1 --sd {sd}"))
            .refuses(&["--sd", sd, "positive, finite"]);
    }
    desk.run("eval erf 1 two")
        .refuses(&["'two'", "finite number"]);
    desk.run("eval erf -inf").refuses(&["'-inf'"]);
    desk.run("eval erf 1 --terms -1")
        .refuses(&["--terms '-1'", "1 to 5000"]);
    desk.run("eval erf 1 --sd 2")
        .refuses(&["--sd", "erf has neither"]);
    desk.run("eval pdf 1 --terms 2")
        .refuses(&["--terms", "not a series"]);
}

#[test]
fn the_reference_is_for_the_doubles_given_and_not_for_a_rounded_z() {
    let desk = Desk::new();
    // From mpmath at 50 digits.
    for (words, truth) in [
        ("pdf 110 --mean 0.1 --sd 3", 5.151695428043854e-293),
        ("pdf -100 --mean 0.1 --sd 3", 2.3242666117164536e-243),
        ("pdf 3.7e-319 --sd 1e-320", 2.0816264961470956e22),
        ("cdf -110 --mean 0.1 --sd 3", 3.651529302803799e-295),
        ("cdf -100 --mean 0.1 --sd 3", 2.0878782163378826e-244),
        ("antiderivative 0.3 --mean 0.1 --sd 7", 0.011396800262450755),
    ] {
        assert_near(
            &desk.run(&format!("eval {words} --json")).json()[0]["reference"],
            truth,
            2e-15 * truth,
        );
    }
    assert_near(
        &desk.run("eval pdf 110 --mean 0.1 --sd 3 --json").json()[0]["rel_error"],
        1.8e-14,
        1e-15,
    );
}

#[test]
fn a_true_value_beyond_doubles_has_no_relative_error() {
    let desk = Desk::new();
    for (words, rel_error) in [
        ("antiderivative 1e-300 --sd 1e300", Value::Null),
        ("pdf 1e308 --mean -1e308 --sd 6e306", Value::Null),
        ("antiderivative 3 --mean 3", json!(0.0)),
    ] {
        assert_eq!(
            desk.run(&format!("eval {words} --json")).exits(0).json()[0]["rel_error"],
            rel_error,
            "{words}"
        );
    }
    assert!(
        !desk
            .run("eval pdf 0 --sd 1e-320")
            .exits(0)
            .out
            .contains("NaN")
    );
}

#[test]
fn a_limit_is_not_passed_off_as_a_sum() {
    let said = Desk::new().run("eval erf 5.9 6 -7").exits(0);
    let terms: Vec<_> = said
        .out
        .lines()
        .skip(1)
        .map(|row| row.split_whitespace().nth(1).unwrap())
        .collect();
    assert_eq!(terms, ["all", "limit", "limit"]);
    assert_has(
        &said.err,
        &["x = 6 and 1 other value, the series is not summed"],
    );
}

#[test]
fn a_list_of_terms_gives_a_row_for_each_x_and_n() {
    let desk = Desk::new();
    let said = desk.run("eval erf 1 2.5 --terms 10:2:16 --json").exits(0);
    let rows = said.json();
    let rows = rows.as_array().unwrap();
    let asked = rows.iter().map(|row| json!([row["x"], row["terms"]]));
    let expected = [1.0, 2.5].map(|x| [10, 12, 14, 16].map(|n| json!([x, n])));
    assert!(asked.eq(expected.concat()));
    // By mpmath.
    assert_near(&rows[6]["rel_error"], 0.003276479249003613, 1e-14);

    assert_eq!(said.err.lines().count(), 1);
    assert_has(
        &said.err,
        &[
            "at x = 2.5, ",
            "12 terms or fewer",
            "1.79%",
            "14 terms reach",
        ],
    );
}

#[test]
fn a_note_counts_each_x_once_whatever_its_terms() {
    let desk = Desk::new();
    let notes = |terms| {
        desk.run(&format!("eval cdf -7 -8 -9 --terms {terms}"))
            .exits(0)
            .err
    };
    assert_has(&notes("400:410"), &["2 other values"]);
    assert_eq!(notes("400:410"), notes("400"));
}

#[test]
fn a_list_of_terms_has_the_rules_of_run_and_a_limit() {
    let desk = Desk::new();
    desk.run("eval erf 1 --terms 2:20:2")
        .refuses(&["write 2:2:20"]);
    desk.run(&format!("eval erf {} --terms 1:5000", "1 ".repeat(201)))
        .refuses(&["1,000,000 rows"]);
}
