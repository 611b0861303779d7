//! From the grades, and from what the reader left out, to one answer on the bound.
//!
//! The reader has to guess what each line and column is. Where a wrong guess could turn the
//! answer round, that is a doubt.

use super::doubt::{Doubt, DoubtKind};
use super::signs::{Headed, Signs};
use super::table::Table;
use super::{Grade, Options, Reason, SkippedLine, Standing, Ungraded};
use serde::Serialize;

/// The rounding of a double. Our reference is one, so no smaller bound can be confirmed.
const FINEST_BOUND: f64 = f64::EPSILON / 2.0;

/// Whether a table meets the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Every graded column meets it, and nothing is in doubt.
    Yes,
    /// A column that is known to be values exceeds it.
    No,
    /// Neither is earned.
    CannotTell,
}

/// `grades` are those of the table's values against this `bound`.
pub fn judge(
    table: &Table,
    grades: &[Grade],
    bound: f64,
    options: &Options,
) -> (Verdict, Vec<Doubt>) {
    let is_chosen = options.y.is_some();
    let left_out = if is_chosen {
        Vec::new()
    } else {
        about_left_out(table, bound)
    };
    // If every candidate exceeds the bound, it does not matter which of them holds the values.
    let do_all_exceed = left_out.is_empty() && grades.iter().all(exceeds);

    // If most of a file was skipped, its heading and its only candidate may both be misread.
    let is_mostly_read = table.skipped.count <= table.x.length;

    let mut doubts = Vec::new();
    let mut is_refuted = false;
    let mut likely_values = Vec::new();
    for (grade, signs) in grades.iter().zip(&table.signs) {
        let is_shown_by_layout =
            is_mostly_read && (do_all_exceed || signs.headed == Headed::Values);
        let is_known = is_chosen || signs.follows_function || is_shown_by_layout;
        if exceeds(grade) && !is_known {
            doubts.push(Doubt::new(DoubtKind::UnlikeFunction, &grade.name));
            continue;
        }
        likely_values.push(signs.number.to_string());
        is_refuted |= exceeds(grade);
        doubts.extend(about_standing(grade, bound));
        // Values near 0 have errors that are nearly the function, and then pass for the errors.
        if signs.headed == Headed::Errors && !is_chosen && has_unheaded_errors(table) {
            doubts.push(Doubt::new(DoubtKind::LargeErrors, &grade.name));
        }
    }
    doubts.extend(left_out);
    let lines = table.skipped.in_doubt.iter();
    doubts.extend(lines.map(|(kind, line)| on_line(*kind, line)));

    let y = Some(likely_values.join(",")).filter(|y| !y.is_empty());
    for doubt in &mut doubts {
        if doubt.kind.is_about_choice() {
            doubt.y.clone_from(&y);
        }
    }
    let verdict = if is_refuted {
        Verdict::No
    } else if doubts.is_empty() {
        Verdict::Yes
    } else {
        Verdict::CannotTell
    };
    (verdict, doubts)
}

/// Whether a column exceeds the bound in each reading of x.
fn exceeds(grade: &Grade) -> bool {
    grade.bound == Some(Standing::Exceeded) && !do_readings_disagree(grade)
}

fn do_readings_disagree(grade: &Grade) -> bool {
    let if_exact = grade.if_x_is_exact.as_ref();
    if_exact.is_some_and(|if_exact| if_exact.bound != grade.bound)
}

fn has_unheaded_errors(table: &Table) -> bool {
    let mut left_out = table.ungraded.iter();
    left_out
        .any(|(column, signs)| column.reason == Reason::Errors && signs.headed != Headed::Errors)
}

/// What keeps a graded column from either meeting or exceeding the bound.
fn about_standing(grade: &Grade, bound: f64) -> Option<Doubt> {
    let kind = if do_readings_disagree(grade) {
        DoubtKind::RoundedX
    } else if grade.bound != Some(Standing::Undecided) {
        return None;
    } else if grade.empty > 0 {
        DoubtKind::MissingValue
    } else if grade.has_value_without_x {
        DoubtKind::MissingX
    } else if grade.nonzero_at_zero > 0 {
        DoubtKind::NonzeroAtZero
    } else if grade.is_limited_by_doubles() || bound < FINEST_BOUND {
        DoubtKind::BeyondDoubles
    } else {
        DoubtKind::TooFewDigits
    };
    Some(Doubt {
        x: grade
            .x_at_first_empty
            .filter(|_| kind == DoubtKind::MissingValue),
        ..Doubt::new(kind, &grade.name)
    })
}

/// The columns and the words that were left out, and may be the values.
fn about_left_out(table: &Table, bound: f64) -> Vec<Doubt> {
    let about_column = |(column, signs): &(Ungraded, Signs)| {
        Some(Doubt::new(
            why_it_may_be_values(column, signs, bound)?,
            &column.name,
        ))
    };
    let columns = table.ungraded.iter().filter_map(about_column);
    let words = table.skipped.like_values.iter();
    let words = words.map(|words| on_line(DoubtKind::Words, words));
    columns.chain(words).collect()
}

fn why_it_may_be_values(column: &Ungraded, signs: &Signs, bound: f64) -> Option<DoubtKind> {
    let is_unlike_times = signs.follows_function || signs.is_constant;
    match (column.reason, signs.headed) {
        (Reason::OtherLength, _) => Some(DoubtKind::OtherLength),
        (Reason::Times, Headed::Values) => Some(DoubtKind::Times),
        (Reason::Times, Headed::Unknown) if is_unlike_times => Some(DoubtKind::Times),
        (_, Headed::Values | Headed::Unknown) if signs.may_hide_value => Some(DoubtKind::Words),
        (Reason::IndexOrLabels, Headed::Values) => Some(DoubtKind::Words),
        (Reason::Counts | Reason::Density, Headed::Values) => Some(DoubtKind::Unconfirmed),
        (Reason::OtherQuantity, _) if signs.largest_error > Some(bound) => {
            Some(DoubtKind::LargeErrors)
        }
        _ => None,
    }
}

fn on_line(kind: DoubtKind, skipped: &SkippedLine) -> Doubt {
    Doubt {
        line: Some(skipped.line),
        ..Doubt::new(kind, &skipped.text)
    }
}
