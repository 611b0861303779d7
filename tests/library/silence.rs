//! Whatever stands among a file's rows is graded, or the report points at it.

use crate::helpers::{file, graded, passes, read, reported, seeded, table};
use erf_audit::check::{Options, Report, Standing, check};
use erf_audit::reference::erf;
use proptest::prelude::*;
use proptest::sample::select;

fn words(report: &Report) -> Vec<(usize, &str)> {
    let all = report.skipped.words.iter();
    all.map(|words| (words.line, words.text.as_str())).collect()
}

#[test]
fn the_reported_omissions_are_shown() {
    let none = reported("value_is_none.txt");
    assert_eq!(words(&none), [(1, "approx = None")]);
    assert_eq!(graded(&reported("zeros_before_x.txt"))[0], "got");

    let unheaded = reported("none_without_header.csv");
    assert_eq!(graded(&unheaded), ["column 2", "column 3"]);
    assert_eq!(unheaded.columns[1].bound, Some(Standing::Undecided));

    let flagged = reported("row_flagged_with_bang.txt").skipped;
    assert_eq!((flagged.count, flagged.lines[0].line), (1, 3));
}

#[test]
fn the_words_of_a_form_and_ordinary_comments_are_not_shown() {
    for line in [
        "X,Y,",
        "erf(X) = Y.",
        "erf(X) is Y",
        "x = X, my erf = Y;",
        "x = X\nerf = Y",
        "X -> Y",
        "array([X, Y])",
    ] {
        let rows = table("Results\n# erf on [0, 2.5]", |x| {
            let line = line.replace('X', &x.to_string());
            line.replace('Y', &format!("{:.6}", erf(x)))
        });
        let skipped = read(&(rows + "# 10 rows in 0.1 s")).skipped;
        assert_eq!((skipped.count, skipped.words), (0, vec![]), "{line}");
    }
}

#[test]
fn a_variable_that_is_no_array_is_shown() {
    let displayed = "x =\n0.5 1.0 1.5\nexact =\n0.5205 0.8427 0.9661\n";
    let lists = "x = [0.5, 1.0, 1.5]\nexact = [0.5205, 0.8427, 0.9661]\n";
    let of_r = "[1] 0.5 1.0 1.5\n[1] 0.5205 0.8427 0.9661\n";
    for (arrays, last, shown) in [
        (displayed, "approx =\n0", (5, "approx = 0")),
        (displayed, "approx = []", (5, "approx = []")),
        (lists, "approx = None", (3, "approx = None")),
        (lists, "approx = [0.25]", (3, "approx = 0.25")),
        (of_r, "NULL", (3, "NULL")),
    ] {
        assert_eq!(words(&read(&format!("{arrays}{last}"))), [shown]);
    }
}

#[test]
fn a_word_that_ends_a_row_of_a_z_table_is_shown() {
    let grid = String::from_utf8(file("reported/grid_z_header_cdf.csv").0).unwrap();
    let (rest, _) = grid.trim_end().rsplit_once(',').unwrap();
    let report = read(&format!("{rest},None"));
    assert_eq!(words(&report), [(grid.lines().count(), "None")]);
}

/// Numbers that are wrong at every x, and what programs print for no number.
const WRONG: [&str; 10] = [
    "0.123456",
    "0.000000",
    "0",
    "-1",
    "nan",
    "None",
    "NA",
    "undefined",
    "********",
    "???",
];
const ROWS: usize = 6;

/// The text above the rows, a row with X for x and Y for its values, and the text below.
const FORMS: [[&str; 3]; 19] = [
    ["", "X,Y", ""],
    ["x,exact\n", "X,Y", ""],
    ["x;exact;mine\n", "X;Y;Y", ""],
    ["", "X\tY\tY", ""],
    ["", "X Y", ""],
    ["x exact\n", "X Y", ""],
    ["", "libm X Y", ""],
    ["| x | exact |\n|---|---|\n", "| X | Y |", ""],
    ["", "x = X, exact = Y", ""],
    ["", "x: X exact: Y mine: Y", ""],
    ["", "erf(X) = Y", ""],
    ["", "erf(X) = Y, exact = Y", ""],
    ["", "X -> Y", ""],
    ["", "X: Y Y", ""],
    ["", "x = X\nexact = Y", ""],
    ["", "x = X\nexact = Y, mine = Y", ""],
    ["", "(X, Y)", ""],
    ["array([\n", "[X, Y, Y],", "])"],
    ["T =\n", "X Y", ""],
];

/// How a wrong value, W, gets among the rows.
#[derive(Clone, Copy, Debug)]
enum Slip {
    /// It takes the place of the row's first or last value.
    InPlace { is_last: bool },
    /// This text comes before the row, before x, before its last value, after that, or after the row.
    Beside { text: &'static str, place: usize },
    /// A copy of the row has it for each value, and starts with this sign.
    Row { sign: &'static str },
    /// It stands alone below the row, as this text.
    Line { text: &'static str },
}

impl Slip {
    /// Whether the table may be right as it stands. Labels and counts are words and whole numbers, a
    /// footer may have one number, and a # says that its line is no row.
    fn may_be_meant_as_label_or_note(self, wrong: &str) -> bool {
        let is_like_label = ["0", "-1", "undefined", "???"].contains(&wrong);
        match self {
            Self::InPlace { .. } => is_like_label && wrong.parse::<i8>().is_err(),
            Self::Row { sign } => sign == "#",
            // A word between x and its name is a part of that name.
            Self::Beside {
                text: "W",
                place: 1,
            } if wrong.parse::<f64>().is_err() => true,
            Self::Beside { text, .. } => is_like_label || text == "got W" && !wrong.contains('.'),
            Self::Line { text } => text == "got W" || text == "W" && wrong.parse::<f64>().is_err(),
        }
    }

    fn applied_to(self, row: &str) -> String {
        let first = row.find('Y').unwrap();
        let last = row.rfind('Y').unwrap();
        let with = |at: usize, length: usize, text: &str| {
            format!("{}{text}{}", &row[..at], &row[at + length..])
        };
        let separator = ["\t", ";", ", ", ",", " | "].into_iter();
        let separator = separator.chain([" "]).find(|&one| row.contains(one));
        let separator = separator.unwrap_or(" ");
        match self {
            Self::InPlace { is_last } => with(if is_last { last } else { first }, 1, "W"),
            Self::Beside { text, place } => {
                let at = [0, row.find('X').unwrap(), last, last + 1, row.len()][place];
                if place < 3 {
                    with(at, 0, &format!("{text}{separator}"))
                } else {
                    with(at, 0, &format!("{separator}{text}"))
                }
            }
            Self::Row { sign } => format!("{row}\n{sign}{}", row.replace('Y', "W")),
            Self::Line { text } => format!("{row}\n{text}"),
        }
    }
}

fn slips() -> impl Strategy<Value = Slip> {
    let texts = || select(&["W", "approx = W", "got W"][..]);
    prop_oneof![
        1 => any::<bool>().prop_map(|is_last| Slip::InPlace { is_last }),
        4 => (texts(), 0..5usize).prop_map(|(text, place)| Slip::Beside { text, place }),
        1 => select(&["", "! ", "#", "% ", "// "][..]).prop_map(|sign| Slip::Row { sign }),
        1 => texts().prop_map(|text| Slip::Line { text }),
    ]
}

/// A table of erf, with the slip in the rows that `has_slip` picks.
fn text(form: [&str; 3], slip: Slip, wrong: &str, has_slip: impl Fn(usize) -> bool) -> String {
    let [above, row, below] = form;
    let line = |i: usize| {
        let x = (i + 1) as f64 / 4.0;
        let row = if has_slip(i) {
            slip.applied_to(row)
        } else {
            row.into()
        };
        let row = row.replace('X', &format!("{x:.2}"));
        row.replace('Y', &format!("{:.6}", erf(x))) + "\n"
    };
    let rows: String = (0..ROWS).map(line).collect();
    format!("{above}{rows}{below}").replace('W', wrong)
}

fn against_bound(text: &str) -> Option<Report> {
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    check(text.as_bytes(), &options).ok()
}

/// Whether a report quotes the value, has it in a name, or lists more columns as not graded than the
/// `plain` table has.
fn points_at(wrong: &str, report: &Report, plain: &Report) -> bool {
    let quotes = report.skipped.lines.iter().chain(&report.skipped.words);
    let x_name = report.understood.split_once(" ('").map(|(_, rest)| rest);
    let x_name = x_name.and_then(|rest| rest.split('\'').next());
    let names = graded(report).into_iter().chain(x_name);
    let mut shown = quotes.map(|quote| quote.text.as_str()).chain(names);
    // A number may be quoted in its shortest form.
    let shortest = wrong
        .parse()
        .map_or(wrong.into(), |number: f64| number.to_string());
    shown.any(|text| text.contains(wrong) || text.ends_with(&shortest))
        || report.not_graded.len() > plain.not_graded.len()
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn no_wrong_value_is_left_out_in_silence(
        form in select(&FORMS[..]),
        slip in slips(),
        wrong in select(&WRONG[..]),
        only_row in proptest::option::of(0..ROWS),
    ) {
        let plain = against_bound(&text(form, slip, wrong, |_| false)).unwrap();
        prop_assert!(passes(&plain));

        let text = text(form, slip, wrong, |row| only_row.is_none_or(|only| only == row));
        if let Some(report) = against_bound(&text).filter(passes) {
            prop_assert!(slip.may_be_meant_as_label_or_note(wrong), "\n{text}\n{}", report.understood);
            prop_assert!(points_at(wrong, &report, &plain), "\n{text}\n{}", report.understood);
        }
    }
}

#[test]
fn a_marked_row_is_shown_far_down_a_long_table() {
    let rows = "0.5 0.520500\n".repeat(5000);
    let skipped = read(&format!("{rows}// 0.5 0.4\n{rows}")).skipped;
    assert_eq!((skipped.count, skipped.lines[0].line), (1, 5001));
}
