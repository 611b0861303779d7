//! The last lines of the output: the verdict, what it covers, and the step that settles each doubt.

use crate::check::{Doubt, DoubtKind, GradedX, Report, Verdict};
use crate::input::Bound;
use crate::input::text::quote;
use crate::wording::{count, exact};

/// The doubts of one kind that get a line.
const MOST_SHOWN: usize = 5;

pub fn describe(verdict: Verdict, bound: &Bound, report: &Report) -> String {
    let answer = match verdict {
        Verdict::Yes => format!("yes, the table meets {bound}"),
        Verdict::No => format!("no, the table exceeds {bound}"),
        Verdict::CannotTell => format!("cannot tell whether the table meets {bound}"),
    };
    let mut text = format!("Verdict: {answer}. {}\n", extent(report.graded_x));
    for alike in report.doubts.chunk_by(|a, b| a.kind == b.kind) {
        for doubt in alike.iter().take(MOST_SHOWN) {
            text += &format!("  {} {}.\n", subject(doubt), cause_and_step(doubt));
        }
        if alike.len() > MOST_SHOWN {
            let others = count(alike.len() - MOST_SHOWN, "more doubt");
            text += &format!("  --json lists {others} of that kind.\n");
        }
    }
    text
}

fn extent(graded: GradedX) -> String {
    match graded.range.map(|ends| ends.map(exact)) {
        Some([least, most]) => {
            let points = count(graded.count, "point");
            format!("Graded {points}, with x from {least} to {most}.")
        }
        None => "No row has both an x and a value.".into(),
    }
}

fn subject(doubt: &Doubt) -> String {
    let about = quote(&doubt.about);
    match doubt.line {
        Some(line) => format!("{about} on line {line}"),
        None => about,
    }
}

fn cause_and_step(doubt: &Doubt) -> String {
    let choose = match &doubt.y {
        Some(y) => format!("add --y {y}"),
        None => "name the columns of values with --y".into(),
    };
    let if_values =
        |cause: &str, step: &str| format!("{cause}. If it holds values, {step}; if not, {choose}");
    match doubt.kind {
        DoubtKind::MissingValue => format!(
            "has no value at x = {}, as where pandas saves NaN. Fill in each empty cell",
            doubt.x.map(exact).unwrap_or_default()
        ),
        DoubtKind::MissingX => {
            "has a value without an x. Fill in that x, or start its line with #".into()
        }
        DoubtKind::RoundedX => "depends on whether x was rounded. If it was, print x with all its \
            digits; if not, add --exact-x"
            .into(),
        DoubtKind::TooFewDigits => {
            "is undecided: the file's digits cannot decide it. Print x and the values with 17 \
            significant digits"
                .into()
        }
        DoubtKind::BeyondDoubles => {
            "is undecided: check compares in doubles, which cannot confirm a \
            bound so close. More digits would not help, so give a wider --bound"
                .into()
        }
        DoubtKind::NonzeroAtZero => "is not quite 0 where 0 is due. If x is not quite 0 there, \
            print x with all its digits; if it is, make the value 0"
            .into(),
        DoubtKind::UnlikeFunction => if_values(
            "exceeds the bound, but looks nothing like the function",
            "they are wrong",
        ),
        DoubtKind::Words => if_values("was not graded", "print them as plain numbers"),
        DoubtKind::Times => if_values("was taken for times", "print them without the unit"),
        DoubtKind::OtherLength => if_values("is not as long as x", "give one for each x"),
        DoubtKind::Unconfirmed => if_values(
            "was left out, but nothing confirms what it is",
            "name it with --y",
        ),
        DoubtKind::LargeErrors => format!(
            "is headed as errors, and they exceed the bound, but belong to no graded column. Add \
             the values that they belong to; if those do not matter, {choose}"
        ),
        DoubtKind::SkippedRow => "was skipped, but may be a row. If it is one, print it as the \
            others are; if not, start it with #"
            .into(),
        DoubtKind::Encoding => "has a byte that cannot be decoded. Save the file as UTF-8".into(),
    }
}
