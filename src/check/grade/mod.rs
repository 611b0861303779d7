//! From a [`Table`] to a grade for each of its columns, and the report on them.

mod column;
mod diagnosis;
mod errors;
mod evidence;
mod fit;
mod grid;
mod identify;
mod leeway;
mod models;
mod point;
mod precision;
mod rounding;
mod stated_terms;
mod typed;
mod x;

pub use column::{Grade, Lost};
pub use diagnosis::Diagnosis;
pub use errors::Standing;
pub use identify::Identity;
pub use point::LIBRARY_FIT;
pub use stated_terms::{StatedTerms, WithTerms};

use super::table::{Cell, Table};
use super::verdict::judge;
use super::words::understood;
use super::{Doubt, Function, Options, Skipped, Ungraded, Verdict};
use point::{Points, Truths};
use precision::{Precision, Precisions};
use rayon::prelude::*;
use serde::Serialize;
use x::Taken;

/// The columns that are tried as the other function.
const COLUMNS_TRIED: usize = 3;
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
    /// If the layout was a guess and nothing fits a known function: the first pairs of x and value,
    /// as they were taken.
    pub misread: Option<Vec<[f64; 2]>>,
    /// The columns besides x that were not graded, in the file's order.
    pub not_graded: Vec<Ungraded>,
    /// The titles, notes and words that were passed over.
    pub skipped: Skipped,
    /// The points at which some column was graded.
    pub graded_x: GradedX,
    /// Whether the table meets the bound, if one was given.
    pub verdict: Option<Verdict>,
    /// What keeps that from being a yes, besides a column that exceeds the bound.
    pub doubts: Vec<Doubt>,
}

/// The rows that have an x and a value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GradedX {
    /// How many there are.
    pub count: usize,
    /// Their least and their greatest x, if there are any.
    pub range: Option<[f64; 2]>,
}

pub fn grade(table: &Table, options: &Options) -> Report {
    let of_values = || -> Vec<_> { table.values.par_iter().map(Precisions::of).collect() };
    let (x_precision, precisions) = rayon::join(|| Precision::of(&table.x), of_values);
    let taken = x::take(table, x_precision, &precisions, options);
    let grade_as = |function: Function, most_columns: usize| {
        let first = &precisions[..most_columns.min(precisions.len())];
        grade_columns(table, first, &taken, function, options)
    };

    let columns = grade_as(options.function, table.values.len());
    let other = options.function.other();
    let fits_nothing = !columns.iter().any(is_known);
    let looks_like_other = fits_nothing && fit_better(&grade_as(other, COLUMNS_TRIED), &columns);
    let follows_function = table.signs.iter().any(|signs| signs.follows_function);
    let may_be_misread = table.is_guess && fits_nothing && !looks_like_other && !follows_function;

    let (verdict, doubts) = match &options.bound {
        Some(bound) => {
            let (verdict, doubts) = judge(table, &columns, bound.value().to_f64(), options);
            (Some(verdict), doubts)
        }
        None => (None, Vec::new()),
    };
    let rows_with_x = table.x.cells().filter(Cell::is_value).count();
    let (graded_x, rows_without_x) = rows_with_values(table);
    let rows = rows_with_x + rows_without_x;
    Report {
        understood: understood(table, rows, taken.way),
        function: options.function,
        looks_like: looks_like_other.then_some(other),
        rows,
        rows_without_x,
        columns,
        misread: may_be_misread.then(|| first_pairs(table)),
        not_graded: table
            .ungraded
            .iter()
            .map(|(column, _)| column.clone())
            .collect(),
        skipped: table.skipped.clone(),
        graded_x,
        verdict,
        doubts,
    }
}

/// Grades the first columns, as many as there are `precisions`, against `function`.
fn grade_columns(
    table: &Table,
    precisions: &[Precisions],
    taken: &Taken,
    function: Function,
    options: &Options,
) -> Vec<Grade> {
    let truths_at = |x| Truths::new(function, x, taken.rounding);
    let at_printed_x = truths_at(&table.x);
    let on_grid = taken.grid.as_ref().map(truths_at);
    let truths = on_grid.as_ref().unwrap_or(&at_printed_x);

    let columns: Vec<_> = Points::of_each(table, precisions, truths, taken.rounding).collect();
    columns
        .par_iter()
        .map(|points| column::grade(points, &at_printed_x, taken.certainty, options))
        .collect()
}

/// Of the rows that have a value, those with an x, and how many have none.
fn rows_with_values(table: &Table) -> (GradedX, usize) {
    let mut graded = GradedX {
        count: 0,
        range: None,
    };
    let mut without_x = 0;
    for (row, x) in table.x.cells().enumerate() {
        let mut values = table.values.iter().map(|column| column.cell(row));
        if !values.any(|cell| cell.is_value()) {
            continue;
        }
        if x.is_value() {
            let [least, most] = graded.range.unwrap_or([x.value; 2]);
            graded.range = Some([least.min(x.value), most.max(x.value)]);
            graded.count += 1;
        } else {
            without_x += 1;
        }
    }
    (graded, without_x)
}

/// The first pairs of x and a value of the first column.
fn first_pairs(table: &Table) -> Vec<[f64; 2]> {
    let pairs = table.x.cells().zip(table.values[0].cells());
    pairs
        .filter(|(x, y)| x.is_value() && y.is_value())
        .map(|(x, y)| [x.value, y.value])
        .take(PAIRS_SHOWN)
        .collect()
}

/// Whether a column is the function, the series or a known mistake.
fn is_known(grade: &Grade) -> bool {
    let is_identified = match grade.identity {
        // Far from 0 the series is 0 for any n, which any column of zeros fits.
        Identity::Series { fewest, most } => fewest == most,
        Identity::Neither { near } => near.is_some(),
        Identity::Function | Identity::SeriesByRow { .. } => true,
    };
    is_identified || grade.diagnosis.is_some()
}

/// Whether some column is known in the one set of `grades`, or a digit nearer than in the `others`.
fn fit_better(grades: &[Grade], others: &[Grade]) -> bool {
    let is_nearer = |(grade, other): (&Grade, &Grade)| {
        grade.max_abs_error.map(|error| 10.0 * error) < other.max_abs_error
    };
    grades.iter().any(is_known) || grades.iter().zip(others).any(is_nearer)
}
