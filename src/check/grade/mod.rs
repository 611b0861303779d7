//! From a [`Table`] to a verdict on each of its columns.

mod column;
mod diagnosis;
mod evidence;
mod fit;
mod identify;
mod models;
mod point;
mod precision;
mod x;

pub use column::{Grade, Lost, Standing};
pub use diagnosis::Diagnosis;
pub use identify::Identity;

use super::table::Table;
use super::{Function, Options, Ungraded};
use point::{Points, Truths};
use precision::Precision;
use rayon::prelude::*;
use serde::Serialize;

/// The absolute error within which a column resembles the function, as rough formulas with tanh do.
const RESEMBLES: f64 = 0.03;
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
    /// The number by which `--y` knows each of the `columns`.
    #[serde(skip)]
    pub(crate) numbers: Vec<usize>,
}

pub fn grade(table: &Table, options: &Options) -> Report {
    let Table { x, values, .. } = table;
    let (own, precisions): (_, Vec<_>) = rayon::join(
        || Precision::of(x),
        || values.par_iter().map(Precision::of).collect(),
    );
    let taken = x::take(table, own, &precisions, options);
    let grade_as = |function: Function, most: usize| -> Vec<Grade> {
        let truths = Truths::new(function, taken.grid.as_ref().unwrap_or(x), taken.rounding);
        let as_printed = taken
            .grid
            .as_ref()
            .map(|_| Truths::new(function, x, taken.rounding));
        let as_printed = taken
            .is_in_doubt
            .then(|| as_printed.as_ref().unwrap_or(&truths));
        let all: Vec<_> = Points::of_each(table, &precisions, &truths, taken.rounding)
            .take(most)
            .collect();
        all.par_iter()
            .map(|points| column::grade(points, as_printed, options))
            .collect()
    };
    let (columns, other) = (
        grade_as(options.function, values.len()),
        options.function.other(),
    );
    let fits_nothing = !columns.iter().any(is_known);
    let looks_like_other = fits_nothing && grade_as(other, COLUMNS_TRIED).iter().any(is_known);
    let pairs = x
        .cells()
        .zip(values[0].cells())
        .filter(|(x, y)| x.is_value() && y.is_value())
        .map(|(x, y)| [x.value, y.value]);
    let may_be_misread = table.is_guess && fits_nothing && !looks_like_other;

    let with_x = x.cells().filter(|cell| cell.is_value()).count();
    let has_value = |i: usize| values.iter().any(|column| column.cell(i).is_value());
    let rows_without_x = (0..x.length)
        .filter(|&i| !x.cell(i).is_value() && has_value(i))
        .count();
    let read = [
        table.form.clone(),
        format!("x in {}, taken as {}", table.x_place, taken.phrase),
    ];
    Report {
        understood: [&read[..], &table.left_out].concat().join("; "),
        function: options.function,
        looks_like: looks_like_other.then_some(other),
        rows: with_x + rows_without_x,
        rows_without_x,
        columns,
        misread: may_be_misread.then(|| pairs.take(PAIRS_SHOWN).collect()),
        not_graded: table.ungraded.clone(),
        numbers: table.numbers.clone(),
    }
}

fn is_known(grade: &Grade) -> bool {
    let is_identified = match grade.identity {
        // Far from 0 the series is 0 for any n, which any column of zeros fits.
        Identity::Series { fewest, most } => fewest == most,
        Identity::Neither { near } => near.is_some(),
        Identity::Function | Identity::SeriesByRow { .. } => true,
    };
    is_identified
        || grade.diagnosis.is_some()
        || grade.max_abs_error.is_some_and(|error| error < RESEMBLES)
}
