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
    let name = |y: &Option<String>| match y {
        Some(y) => format!("name the columns to grade with --y {y}"),
        None => "name the columns to grade with --y".into(),
    };
    let with_it = name(&doubt.y_if_values);
    let without_it = name(&doubt.y);
    let if_values = |cause: &str, step: &str| {
        format!("{cause}. If it holds values, {step}; if not, {without_it}")
    };
    let x = doubt.x.map(exact).unwrap_or_default();
    match doubt.kind {
        DoubtKind::MissingValue => {
            format!("has no value at x = {x}, as where pandas saves NaN. Fill in each empty cell")
        }
        DoubtKind::MissingX => {
            "has a value without an x. Fill in that x, or start its line with #".into()
        }
        DoubtKind::RoundedX => "depends on whether x was rounded. If it was, print x with all its \
            digits; if not, add --exact-x"
            .into(),
        DoubtKind::TooFewDigits => format!(
            "is undecided at x = {x}: that row's digits cannot decide it. Print x and the values with %.16e"
        ),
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
            &with_it,
        ),
        DoubtKind::Words => if_values("was not graded", "print them as plain numbers"),
        DoubtKind::Times => if_values("was taken for times", "print them without the unit"),
        DoubtKind::OtherLength => if_values("is not as long as x", "give one for each x"),
        DoubtKind::Unconfirmed => {
            if_values("was left out, but nothing confirms what it is", &with_it)
        }
        DoubtKind::SwappedErrors => if_values(
            "was taken for the errors of a column that is itself headed as errors",
            &with_it,
        ),
        DoubtKind::LargeErrors => format!(
            "is headed as errors, and they exceed the bound, but belong to no graded column. Add \
             the values that they belong to; if those do not matter, {without_it}"
        ),
        DoubtKind::SkippedRow => "was skipped, but may be a row. If it is one, print it as the \
            others are; if not, start it with #"
            .into(),
        DoubtKind::Encoding => "has a byte that cannot be decoded. Save the file as UTF-8".into(),
    }
}
