//! Ordinary files that are easy to misread.

use crate::doubts::{against_bound, kinds, worded};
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
    for prompt in [
        "$ ./erf 0.25 2.5",
        "me@host:~$ python3 erf.py",
        "C:\\work> erf",
        "$",
    ] {
        assert_is(Verdict::Yes, &(worded(prompt, "X Y") + "$"));
    }
}
