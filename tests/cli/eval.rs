use crate::{Desk, assert_has, assert_near};
use serde_json::{Value, json};

#[test]
fn values_and_errors_match_mpmath() {
    let desk = Desk::new();
    let said = desk.run("eval erf -2.5 -1e-8 -.5 0 --terms 14 --json").exits(0);
    assert_eq!(said.err, "");
    let rows = said.json();
    assert_near(&rows[0]["value"], -0.9963179021033919, 1e-15);
    assert_near(&rows[0]["abs_error"], 0.003275145879163114, 1e-15);
    assert_near(&rows[0]["rel_error"], 0.003276479249003613, 1e-15);
    assert_eq!((&rows[1]["reference"], &rows[2]["x"]), (&json!(-1.1283791670955126e-8), &json!(-0.5)));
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
    desk.run("eval erf 0.5").exits(0).says(&["all", "0.5204998778130465"]);
}

#[test]
fn lost_accuracy_gets_its_reason() {
    let desk = Desk::new();
    let tail = desk.run("eval cdf -9 -37 -40 --json").exits(0);
    assert_has(&tail.err, &["x = -9, in the left tail", "x = -40, the true value is outside"]);
    assert!(!tail.err.contains("too few"));
    assert_near(&tail.json()[0]["reference"], 1.128588406e-19, 1e-28);
    assert_near(&tail.json()[1]["reference"], 5.725571222524577e-300, 1e-314);
    assert_eq!((&tail.json()[0]["terms"], &tail.json()[2]["rel_error"]), (&Value::Null, &Value::Null));

    assert_has(&desk.run("eval erf 4 --terms 14").exits(0).err, &["too few terms", "68.0%", "28 terms reach"]);
    let overflow = desk.run("eval pdf 0 --sd 1e-320 --json").exits(0);
    assert_has(&overflow.err, &["outside the range"]);
    assert_eq!(overflow.json()[0]["rel_error"], Value::Null);
    let short = desk.run("eval cdf -3.5 --terms 14").exits(0).err;
    assert!(short.contains("too few terms") && !short.contains("cancels"));
}

#[test]
fn bad_input_is_refused() {
    let desk = Desk::new();
    for sd in ["0", "-1", "inf", "nan", "1e-400"] {
        desk.run(&format!("eval cdf 1 --sd {sd}")).refuses(&["--sd", sd, "positive, finite"]);
    }
    desk.run("eval erf 1 two").refuses(&["'two'", "finite number"]);
    desk.run("eval erf -inf").refuses(&["'-inf'"]);
    desk.run("eval erf 1 --terms -1").refuses(&["--terms '-1'", "1 to 5000"]);
    desk.run("eval erf 1 --sd 2").refuses(&["--sd", "erf has neither"]);
    desk.run("eval pdf 1 --terms 2").refuses(&["--terms", "not a series"]);
}
