//! A skipped line is a doubt unless it is known to be harmless.

use crate::helpers::{against_bound, kinds, passes, seeded, worded};
use erf_audit::check::{DoubtKind, Options, Verdict, check};
use erf_audit::reference::erf;
use proptest::prelude::*;
use proptest::sample::select;

const ROWS: usize = 6;

/// The text above the rows, a row with X for x and Y for its value, and the text below.
const FORMS: [[&str; 3]; 20] = [
    ["", "X,Y", ""],
    ["x,erf\n", "X,Y", ""],
    ["t;mine\n", "X;Y", ""],
    ["", "X\tY", ""],
    ["", "X Y", ""],
    ["x erf\n", "X Y", ""],
    ["", "libm X Y", ""],
    ["", "X libm Y", ""],
    ["", "X Y Y", ""],
    ["| x | erf |\n|---|---|\n", "| X | Y |", ""],
    ["", "x = X, erf = Y", ""],
    ["", "t = X, B = Y", ""],
    ["", "erf(X) = Y", ""],
    ["", "X -> Y", ""],
    ["", "X: Y", ""],
    ["", "x = X\nerf = Y", ""],
    ["", "(X, Y)", ""],
    ["array([\n", "[X, Y],", "])"],
    ["T =\n", "X Y", ""],
    ["# name: T\n# type: matrix\n", " X Y", ""],
];

/// Any signs but `#`, and words that are no exception.
fn mark() -> impl Strategy<Value = String> {
    let signs = "!\"$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t—–…×†→✗⚠\u{a0}\u{1b}";
    let words = [
        "FAIL",
        " bad ",
        "Warning: ",
        "f",
        "é",
        "\u{1b}[31m",
        "$ ",
        "// ",
        ">> ",
    ];
    let part = prop_oneof![
        3 => select(Vec::from_iter(signs.chars())).prop_map(String::from),
        1 => select(words.to_vec()).prop_map(String::from),
    ];
    let parts = proptest::collection::vec(part, 1..4);
    prop_oneof![Just(String::new()), parts.prop_map(|parts| parts.concat())]
}

/// What stands before a row, around its x, around its value, and after it.
fn marks() -> impl Strategy<Value = [String; 6]> {
    let alike = (mark(), mark())
        .prop_map(|(before, after)| ["", &before, &after, &before, &after, ""].map(String::from));
    prop_oneof![alike, [mark(), mark(), mark(), mark(), mark(), mark()]]
}

fn verdict(text: &str) -> Option<Verdict> {
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    check(text.as_bytes(), &options).ok()?.verdict
}

/// The x and the value of each row. With marks, those of one row have them, and its value is wrong.
fn numbers(marked: Option<(usize, &[String; 6])>) -> impl Iterator<Item = [String; 4]> {
    (0..ROWS).map(move |row| {
        let x = row as f64 * 0.75 - 1.75;
        let value = erf(x);
        match marked {
            Some((wrong_row, [front, a, b, c, d, end])) if row == wrong_row => [
                front.clone(),
                format!("{a}{x:.2}{b}"),
                format!("{c}{:.6}{d}", value / 2.0),
                end.clone(),
            ],
            _ => [
                String::new(),
                format!("{x:.2}"),
                format!("{value:.6}"),
                String::new(),
            ],
        }
    })
}

fn in_rows([above, row, below]: [&str; 3], marked: Option<(usize, &[String; 6])>) -> String {
    let line = |[front, x, value, end]: [String; 4]| {
        format!(
            "{front}{}{end}\n",
            row.replace('X', &x).replace('Y', &value)
        )
    };
    format!(
        "{above}{}{below}",
        String::from_iter(numbers(marked).map(line))
    )
}

/// The text around the vector of x and that of the values, and between two of their numbers.
const VECTORS: [[&str; 4]; 5] = [
    ["x =\n", "\ny =\n", "\n", "\n"],
    ["x =\n", "\ny =\n", "\n", "  "],
    ["x = [", "]\ny = [", "]\n", ", "],
    ["[1] ", "\n[1] ", "\n", " "],
    ["", "\n", "\n", ","],
];

fn in_vectors(
    [above, between, below, gap]: [&str; 4],
    marked: Option<(usize, &[String; 6])>,
) -> String {
    let (xs, values): (Vec<_>, Vec<_>) = numbers(marked).map(|[_, x, value, _]| (x, value)).unzip();
    format!(
        "{above}{}{between}{}{below}",
        xs.join(gap),
        values.join(gap)
    )
}

/// A z-table, in which the marks are on a row's label and on each of its values.
fn in_grid(marked: Option<(usize, &[String; 6])>) -> String {
    let unmarked = Default::default();
    let line = |row: usize| {
        let own = marked.filter(|&(wrong_row, _)| wrong_row == row);
        let [front, a, b, c, d, end] = own.map_or(&unmarked, |(_, marks)| marks);
        let share = if own.is_some() { 0.5 } else { 1.0 };
        let z = (row + 1) as f64 / 10.0;
        let value = |step: f64| format!(" {c}{:.6}{d}", share * erf(z + step));
        let values = [0.0, 0.02, 0.04, 0.06, 0.08].map(value).concat();
        format!("{front}{a}{z:.1}{b}{values}{end}\n")
    };
    format!(
        "z 0.00 0.02 0.04 0.06 0.08\n{}",
        String::from_iter((0..ROWS).map(line))
    )
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn no_marks_let_a_wrong_row_pass(
        form in 0..=FORMS.len() + VECTORS.len(),
        row in select(&[0, ROWS / 2, ROWS - 1][..]),
        marks in marks(),
    ) {
        let text = |marked| match FORMS.get(form) {
            Some(&rows) => in_rows(rows, marked),
            None if form == FORMS.len() + VECTORS.len() => in_grid(marked),
            None => in_vectors(VECTORS[form - FORMS.len()], marked),
        };
        prop_assert_eq!(verdict(&text(None)), Some(Verdict::Yes), "\n{}", text(None));
        let marked = text(Some((row, &marks)));
        prop_assert_ne!(verdict(&marked), Some(Verdict::Yes), "\n{}", marked);
    }
}

const LINES: [&str; 6] = ["X Y", "X,Y", "a b X Y Y", "erf(X) = Y", "X -> Y", "(X, Y)"];

#[test]
fn what_is_known_to_be_harmless_is_no_doubt() {
    let footers = [
        "RMSE: 2.0e-07",
        "Largest error 3.3e-3 at x = 2.5",
        "Mean absolute error: 0.003 (0.3%)",
        "[Finished in 0.2s]",
        "Elapsed: 0.013",
        "Run on 24.12.2026 at 14:30:05.125",
        "10 points, all within 0.33%",
        "5/5 passed",
        "# 2.5* 0.4998*",
    ];
    let above_rows = [
        "Testing erf on [0, 2.5]",
        "x from -2.5 to 2.5 in steps of 0.25",
        "for 0 <= x <= 2.5",
        ">> x = 0:0.5:2.5",
        ">>> x = np.linspace(0, 2.5, 11)",
        "h = 0.25",
        "alpha = 0.05",
        "% tolerance: 1e-9",
        "Exercise 3.2",
    ];
    for header in ["", "t y"] {
        for note in footers {
            assert!(
                passes(&against_bound(&(worded(header, "X Y") + note))),
                "{note}"
            );
        }
    }
    for line in ["X Y", "X,Y", "erf(X) = Y", "X -> Y"] {
        for title in above_rows {
            let text = worded(title, line);
            assert!(passes(&against_bound(&text)), "{text}");
        }
    }
    for footer in above_rows {
        assert_ne!(
            verdict(&(worded("x y", "X Y") + footer)),
            Some(Verdict::Yes),
            "{footer}"
        );
    }
}

#[test]
fn a_message_on_one_x_is_never_harmless() {
    for message in [
        "x = 2.5 did not converge",
        "x = 2,5 did not converge",
        "x = 3 did not converge",
        "x=2.5",
        "Warning: erf(3) overflowed",
        "Error: max iterations reached at x = 2.5",
        "2 warnings at 2.5",
        "Overflow in [2.5]",
        "3* 0*",
        "3*,overflow",
        "Warning: 3 ******",
        "Warning: 3 #NUM!",
        "<2.5> <0.4998>",
        "% overflow for 2.5",
        "$ erf 2.5",
    ] {
        for line in LINES {
            for text in [worded(message, line), worded("", line) + message] {
                assert_ne!(verdict(&text), Some(Verdict::Yes), "{text}");
            }
        }
    }
}

#[test]
fn a_header_is_a_doubt_if_two_names_are_marked_decimals() {
    for header in ["x,2.5*,0.4998*", "t,2.5*,0.4998*"] {
        let report = against_bound(&worded(header, "X,Y,Y"));
        assert_eq!(report.doubts[0].line, Some(1), "{header}");
    }
    for header in [
        "x,h=0.1,h=0.01",
        "x,erf,erf_0.1",
        "# x,erf_0.1,erf_0.2",
        "[,1],[,2],[,3]",
    ] {
        assert!(passes(&against_bound(&worded(header, "X,Y,Y"))), "{header}");
    }
}

#[test]
fn a_long_preamble_hides_no_doubt() {
    let log = "% 0.5 0.25\n".repeat(1500) + "x y";
    let report = against_bound(&(worded(&log, "X Y") + "% 2.75 0.5"));
    assert_eq!(kinds(&report), [DoubtKind::SkippedRow]);
    assert_eq!(report.doubts[0].line, Some(1512));
}
