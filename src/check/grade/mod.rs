//! From a [`Table`] to a verdict on each of its columns.

mod column;
mod diagnose;
mod identify;
mod point;
mod precision;

pub use column::{Grade, Lost, Standing};
pub use diagnose::Diagnosis;
pub use identify::Identity;

use super::table::{Column, Table};
use super::{Function, Options};
use crate::wording::count;
use point::{Points, Rounding, Truths};
use precision::{FEWEST_DIGITS, Precision};
use rayon::prelude::*;
use serde::Serialize;

/// The most digits of an x whose rounding would surely spoil a column's fit.
const SHORT_X: i32 = 7;
/// The pairs that are shown of a file that may have been misread.
const PAIRS_SHOWN: usize = 3;

/// The result for a table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How the file was read, in one line.
    pub understood: String,
    /// What it was graded against.
    pub function: Function,
    /// The other function, if the values look like that one instead.
    pub looks_like: Option<Function>,
    /// The rows of data.
    pub rows: usize,
    /// How many of them have no x, and so were not graded.
    pub rows_without_x: usize,
    /// The columns of values, in the file's order.
    pub columns: Vec<Grade>,
    /// If the layout was a guess and nothing fits a known function: the first pairs of x and value, as they were taken.
    pub misread: Option<Vec<[f64; 2]>>,
}

pub fn grade(table: &Table, options: &Options) -> Report {
    let Table { x, values, .. } = table;
    let (own, precisions) =
        rayon::join(|| Precision::of(x), || values.par_iter().map(Precision::of).collect::<Vec<_>>());
    // A short x such as 2.5 is normally exact, or at worst as good as the file's longest numbers.
    let longest = precisions.iter().map(Precision::digits).fold(own.digits().max(FEWEST_DIGITS), i32::max);
    let is_exact = options.exact_x || table.is_x_exact;
    let looks_cut = !is_exact && own.has_cut(x);
    let [as_cut, as_typed] = [own, Precision::significant(longest)].map(|precision| Rounding::to(precision, x));

    let truths = Truths::new(options.function, x, if looks_cut { as_cut } else { as_typed });
    let points = |x_rounding| {
        let truths = &truths;
        values.par_iter().zip(&precisions).map(move |(column, &precision)| Points {
            truths,
            x_rounding,
            column,
            precision,
        })
    };
    let is_cut = looks_cut && !points(as_cut).any(|points| shows_x_is_exact(&points, own, as_typed));
    let (rounding, x_digits) = match (is_exact, is_cut) {
        (true, _) => (Rounding::Exact, "exact".into()),
        (_, true) => (as_cut, format!("right to {}", count(own.digits(), "digit"))),
        _ if looks_cut => (
            as_typed,
            format!("right to {}, since the values fit it as typed (--exact-x would say so)", count(longest, "digit")),
        ),
        _ => (as_typed, format!("right to {}", count(longest, "digit"))),
    };
    // An x with every digit of a double was not rounded to any purpose.
    let is_in_doubt = is_cut && own.digits() < 15;
    let columns: Vec<_> = points(rounding).map(|points| column::grade(&points, is_in_doubt, options)).collect();
    drop(truths);

    let is_known = |grade: &Grade| {
        // Far from 0 the series is 0 for any n, which any column of zeros fits.
        let is_series =
            matches!(grade.identity, Identity::Neither { near: Some(_) }) || grade.identity.terms().is_some();
        grade.diagnosis.is_some() || is_series || grade.max_abs_error.is_some_and(|error| error < 0.03)
    };
    let other = options.function.other();
    let looks_like_other = x.explains(values, other) > 0.5 && x.explains(values, options.function) < 0.5
        || !columns.iter().any(is_known) && is_mistaken_version(other, x, &values[0], rounding, precisions[0]);
    let pairs =
        x.cells().zip(values[0].cells()).filter(|(x, y)| x.is_value() && y.is_value()).map(|(x, y)| [x.value, y.value]);
    let may_be_misread = table.is_guess && !looks_like_other && !columns.iter().any(is_known);

    let with_x = x.cells().filter(|cell| cell.is_value()).count();
    let has_value = |i: usize| values.iter().any(|column| column.cell(i).is_value());
    let rows_without_x = (0..x.length).filter(|&i| !x.cell(i).is_value() && has_value(i)).count();
    let read = [table.form.clone(), format!("x in {}, taken as {x_digits}", table.x_place)];
    Report {
        understood: [&read[..], &table.left_out].concat().join("; "),
        function: options.function,
        looks_like: looks_like_other.then_some(other),
        rows: with_x + rows_without_x,
        rows_without_x,
        columns,
        misread: may_be_misread.then(|| pairs.take(PAIRS_SHOWN).collect()),
    }
}

/// Whether a column shows that x, though it looks cut off at its `own` digits, is just as it was typed.
fn shows_x_is_exact(as_cut: &Points<'_>, own: Precision, as_typed: Rounding) -> bool {
    if own.digits() > SHORT_X || as_cut.precision.digits() < own.digits() + 3 {
        return false;
    }
    // Rounding x would spread the errors over all that it allows. If they all stay far below that, x was not rounded.
    let full = Points { x_rounding: Rounding::Printed { precision: own, trusts_round: false }, ..*as_cut };
    let mut telling = full.finite().filter(|point| point.truth_rounding > 100.0 * point.rounding);
    let is_far_below = telling.clone().nth(1).is_some() && telling.all(|point| point.error() <= 0.02 * point.slack());
    is_far_below || !matches!(identify::identify(&Points { x_rounding: as_typed, ..*as_cut }), Identity::Neither { .. })
}

/// Whether the column is this function with one of the common mistakes.
fn is_mistaken_version(
    function: Function,
    x: &Column,
    column: &Column,
    x_rounding: Rounding,
    precision: Precision,
) -> bool {
    let points = Points { truths: &Truths::new(function, x, x_rounding), x_rounding, column, precision };
    column::grade(&points, false, &Options::default()).diagnosis.is_some()
}
