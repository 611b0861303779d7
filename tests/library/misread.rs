//! Ordinary files that are easy to misread.

use crate::helpers::{against_bound, kinds, refusal, worded};
use erf_audit::check::{DoubtKind, Verdict};

#[track_caller]
fn assert_is(verdict: Verdict, text: &str) {
    assert_eq!(against_bound(text).verdict, Some(verdict), "{text}");
}

#[test]
fn no_label_makes_a_row_a_comment_or_a_prompt() {
    for label in ["\"5 % low\"", "\"run # two\"", "\"a, \"\"b\"\" % c\""] {
        for separator in [",", ";", "\t", " "] {
            let last = ["2.75", label, "0.5"].join(separator);
            assert_is(
                Verdict::No,
                &(worded("", &["X", "ok", "Y"].join(separator)) + &last),
            );
        }
    }
    for label in ["US$", "US$ rate", "$ rate", "$", "a:b$ c", "C:\\runs>1"] {
        for separator in [",", ";", "\t"] {
            let last = [label, "2.75", "0.5"].join(separator);
            assert_is(
                Verdict::No,
                &(worded("", &["a", "X", "Y"].join(separator)) + &last),
            );
        }
    }
    assert_is(Verdict::No, &(worded("", "a X Y") + "$ 2.75 0.5"));
    let like_a_command = against_bound(&(worded("", "a b X Y") + "$ rate 2.75 0.5"));
    assert_eq!(kinds(&like_a_command), [DoubtKind::SkippedRow]);
    // Above a header, no line is a row.
    assert_is(Verdict::CannotTell, &worded("$ ./erf 0.25 2.5", "X Y"));
    assert_is(Verdict::Yes, &worded("$ ./erf 0.25 2.5\nx y", "X Y"));
    for prompt in [
        "$ ./erf 14",
        "me@host:~$ python3 erf.py",
        "C:\\work> erf",
        "$",
    ] {
        assert_is(Verdict::Yes, &(worded(prompt, "X Y") + "$"));
    }
}

/// NumPy's `arange(-5, 5, step)`, whose step is off by the rounding of its second x.
fn arange(step: f64) -> impl Iterator<Item = f64> {
    let as_used = (-5.0 + step) + 5.0;
    (0..(10.0 / step) as u32).map(move |i| -5.0 + f64::from(i) * as_used)
}

#[test]
fn a_grid_that_just_misses_0_neither_excuses_nor_blames_its_values() {
    use erf_audit::reference::erf;
    for (step, places) in [(0.1, 1), (0.01, 2), (0.001, 3)] {
        let as_general = |x: f64| {
            if x.abs() < 1e-9 {
                format!("{x:.5e}")
            } else {
                format!("{x:.places$}")
            }
        };
        let is_first_above_0 = |x: f64| (x - step).abs() < 1e-9;
        for (factor, verdict) in [(1.0, Verdict::Yes), (1.3, Verdict::No)] {
            let row = |x: f64| {
                let value = erf(x) * if is_first_above_0(x) { factor } else { 1.0 };
                format!("{},{value:.6e}\n", as_general(x))
            };
            assert_is(verdict, &String::from_iter(arange(step).map(row)));
        }
        let as_zero = arange(step).map(|x| format!("{x:.places$},{:.6e}\n", erf(x)));
        let report = against_bound(&String::from_iter(as_zero));
        assert_eq!(kinds(&report), [DoubtKind::NonzeroAtZero], "{step}");
    }
}

#[test]
fn counts_empty_remarks_and_signs_between_blocks_are_not_graded() {
    for (header, line) in [
        ("", "X Y 3.000000000000000000e+01"),
        ("", "X 14.0 Y"),
        ("x,y,Comments", "X,Y,"),
        ("x,y,abs error", "X,Y,"),
        ("", "X & Y & -X & -Y \\\\"),
        (
            "$z$ & erf & $z$ & erf \\\\ \\hline",
            "X & Y & -X & -Y \\\\ \\hline",
        ),
    ] {
        assert_is(Verdict::Yes, &worded(header, line));
    }
    assert_is(Verdict::No, &worded("z & erf & z & erf", "X & Y & -X & -W"));
}

#[test]
fn a_short_block_does_not_excuse_a_long_one() {
    // erf(3.0) is 0.999978.
    let text = "z,erf,z,erf\n0.5,0.52,3.0,0.996000\n1.0,0.84,3.5,0.999999\n";
    assert_is(Verdict::No, text);
}

#[test]
fn a_summary_row_is_a_note() {
    let rows = worded("x,y,error", "X,Y,1e-9");
    for last in [
        ",Max,1e-9",
        "Max,,1e-9",
        "Mean,0.83,1e-9",
        ",Average:,1e-9\n,Max:,1e-9",
    ] {
        assert_is(Verdict::Yes, &format!("{rows}{last}"));
    }
    assert_is(
        Verdict::CannotTell,
        &(worded("x,y", "X,Y") + "Max,2.75,0.5"),
    );
}

#[test]
fn the_live_editor_may_give_a_type_a_scale_or_one_matrix() {
    for text in [
        "x = 1×3 single row vector\n0.5 1.0 1.5\ny = 1x3\n0.5205 0.8427 0.9661\n",
        "x = 1×2\n10-3 ×\n1.0000 2.0000\ny = 1×2\n10-3 ×\n1.1284 2.2568\n",
        "T = 3×2\n0.5 0.5205\n1.0 0.8427\n1.5 0.9661\n",
    ] {
        assert_is(Verdict::Yes, text);
    }
}

#[test]
fn hashes_are_a_border_only_if_they_start_every_line() {
    let fenced = format!("```\n{}```\n", worded("## x y", "## X W"));
    assert_is(Verdict::No, &fenced);
    assert_is(
        Verdict::Yes,
        "## [1] 0.5 1.0 1.5\n## [1] 0.5205 0.8427 0.9661\n",
    );
    assert_is(Verdict::Yes, &(worded("## x y", "X Y") + "## 2.75 0.5"));
}

#[test]
fn an_unrelated_variable_does_not_have_a_workspace_refused() {
    let table = "# name: x\n# type: matrix\n 0.5 1\n# name: y\n# type: matrix\n 0.5205 0.8427\n";
    for (variable, verdict) in [
        ("# type: bool\n1", Verdict::Yes),
        (
            "# type: string\n# elements: 1\n# length: 5\n2 3 4",
            Verdict::Yes,
        ),
        ("# type: complex matrix\n (1,2) (3,4)", Verdict::CannotTell),
        ("# type: sparse matrix\n1 1 0.5", Verdict::CannotTell),
        (
            "# type: matrix\n# ndims: 3\n 1 1 2\n 0.5\n 0.25",
            Verdict::CannotTell,
        ),
        ("# type: double_range\n1 1e9 1", Verdict::CannotTell),
    ] {
        assert_is(verdict, &format!("{table}# name: k\n{variable}\n"));
    }
}

#[test]
fn a_table_below_a_long_log_is_read_or_the_limit_is_named() {
    for line in ["loading module\n", "INFO step 3 of 1200 loss 0.52\n"] {
        let error = refusal(line.repeat(1200) + &worded("x,y", "X,Y"));
        assert!(error.contains("within the first 1,000 lines"), "{error}");
    }
    assert_is(
        Verdict::Yes,
        &("loading\n".repeat(900) + &worded("x,y", "X,Y")),
    );
}

#[test]
fn an_interval_in_a_title_is_no_row_in_brackets() {
    let rows = against_bound(&worded("Testing erf on [-2.5, 2.5]", "[X, Y]")).rows;
    assert_eq!(rows, 10);
}

#[test]
fn an_index_before_a_grid_within_1_is_not_x_though_the_values_fit_nothing() {
    let row = |i: u8| {
        let x = f64::from(i) / 10.0;
        format!("{i} {x} {:.6}\n", (1.2 * x).tanh())
    };
    let report = against_bound(&String::from_iter((1..=10).map(row)));
    assert_eq!(report.graded_x.range, Some([0.1, 1.0]));
}

#[test]
fn brackets_are_the_rows_only_if_they_have_most_of_the_numbers() {
    let report = against_bound(&(worded("x y", "X Y") + "Ranges: [0, 2.5] [0, 1]"));
    assert_eq!(
        (report.rows, kinds(&report)),
        (10, vec![DoubtKind::SkippedRow])
    );
    assert_is(Verdict::Yes, "[[0.5, 0.5205]]");
}
