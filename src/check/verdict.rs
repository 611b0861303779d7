//! From the grades, and from what the reader left out, to one answer on the bound.
//!
//! The reader has to guess what each line and column is. Where a wrong guess could turn the
//! answer round, that is a doubt.

use super::doubt::{Doubt, DoubtKind};
use super::signs::{Headed, Signs};
use super::table::Table;
use super::{Grade, Options, Reason, SkippedLine, Standing};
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
    // If every candidate exceeds the bound, it does not matter which of them holds the values.
    let do_all_exceed = about_left_out(table, bound, &[]).is_empty() && grades.iter().all(exceeds);
    // If most of a file was skipped, its heading and its only candidate may both be misread.
    let is_mostly_read = table.skipped.count <= table.x.length;
    let may_be_other_quantity = |(grade, signs): &(&Grade, &Signs)| {
        let is_shown_by_layout =
            is_mostly_read && (do_all_exceed || signs.headed == Headed::Values);
        let is_known = is_chosen || signs.follows_function || is_shown_by_layout;
        exceeds(grade) && !is_known
    };
    let columns = grades.iter().zip(&table.signs);
    let (unlike, likely): (Vec<_>, Vec<_>) = columns.partition(may_be_other_quantity);
    let values: Vec<_> = likely.iter().map(|&(_, signs)| signs).collect();

    let mut doubts = Vec::new();
    for (grade, signs) in unlike {
        let doubt = Doubt::new(DoubtKind::UnlikeFunction, &grade.name);
        doubts.push(with_choices(doubt, &values, Some(signs)));
    }
    for (grade, _) in &likely {
        doubts.extend(about_standing(grade, bound));
    }
    if !is_chosen {
        doubts.extend(about_left_out(table, bound, &values));
    }
    let lines = table.skipped.in_doubt.iter();
    doubts.extend(lines.map(|(kind, line)| on_line(*kind, line)));

    let verdict = if likely.iter().any(|(grade, _)| exceeds(grade)) {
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

/// A doubt on which columns to grade, with the `--y` for each answer. `values` are the columns that are
/// not in doubt, and `column` is the one that is, if it could be graded.
fn with_choices(doubt: Doubt, values: &[&Signs], column: Option<&Signs>) -> Doubt {
    Doubt {
        y: (!values.is_empty()).then(|| for_y(values.to_vec())),
        y_if_values: column.map(|signs| for_y([values, &[signs]].concat())),
        ..doubt
    }
}

/// What `--y` must say to mean these columns. A leading zero keeps a number from being a name.
fn for_y(mut columns: Vec<&Signs>) -> String {
    columns.sort_by_key(|signs| signs.number);
    let spelled = columns.iter().map(|signs| {
        let zero = if signs.is_number_taken { "0" } else { "" };
        format!("{zero}{}", signs.number)
    });
    Vec::from_iter(spelled).join(",")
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
    let x = match kind {
        DoubtKind::MissingValue => grade.x_at_first_empty,
        DoubtKind::TooFewDigits => Some(grade.x_at_most),
        _ => None,
    };
    Some(Doubt {
        x,
        ..Doubt::new(kind, &grade.name)
    })
}

/// The columns and the words that were left out, and may be values besides the likely `values`.
fn about_left_out(table: &Table, bound: f64, values: &[&Signs]) -> Vec<Doubt> {
    use DoubtKind::{OtherLength, Times, Words};
    let mut doubts = Vec::new();
    for (column, signs) in &table.ungraded {
        if let Some(kind) = why_values(column.reason, signs, table, bound) {
            let gradable = (![Words, Times, OtherLength].contains(&kind)).then_some(signs);
            doubts.push(with_choices(
                Doubt::new(kind, &column.name),
                values,
                gradable,
            ));
        }
    }
    for words in &table.skipped.like_values {
        doubts.push(with_choices(on_line(Words, words), values, None));
    }
    doubts
}

/// Why a column that was left out for this `reason` may be values all the same.
fn why_values(reason: Reason, signs: &Signs, table: &Table, bound: f64) -> Option<DoubtKind> {
    let mut graded = table.signs.iter();
    let are_errors_graded = graded.any(|signs| signs.headed == Headed::Errors);
    let is_unlike_times = signs.follows_function || signs.is_constant;
    match (reason, signs.headed) {
        (Reason::OtherLength, _) => Some(DoubtKind::OtherLength),
        (Reason::Times, Headed::Values) => Some(DoubtKind::Times),
        (Reason::Times, Headed::Unknown) if is_unlike_times => Some(DoubtKind::Times),
        (_, Headed::Values | Headed::Unknown) if signs.may_hide_value => Some(DoubtKind::Words),
        (Reason::IndexOrLabels, Headed::Values) => Some(DoubtKind::Words),
        (Reason::Counts | Reason::Density, Headed::Values) => Some(DoubtKind::Unconfirmed),
        // Values near 0 have errors that are nearly the function, and then pass for the errors.
        (Reason::Errors, headed) if headed != Headed::Errors && are_errors_graded => {
            Some(DoubtKind::SwappedErrors)
        }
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
