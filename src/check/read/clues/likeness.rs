//! Whether a column follows the function: whether it could be someone's attempt at it, however bad.

use super::agreement::sample;
use super::known_quantity::fits_closely;
use crate::check::Function;
use crate::check::table::{ALL_BUT_ZERO, Cell, Column, steps};

/// A value is like the function within this factor. The usual slips are a lost or doubled 2, √2 or
/// 2/√π, so it is just above the largest of those.
const ALIKE: f64 = 2.1;

pub fn follows_function(function: Function, x: &Column, column: &Column) -> bool {
    let rows: Vec<_> = sample([x, column]).collect();
    fits_closely(x, column)
        || mostly_agrees(function, &rows)
        || starts_alike_and_goes_on_smoothly(function, &rows)
}

/// Whether most values have the first two digits of the function, of its complement or of its per
/// cent, as between stray values.
fn mostly_agrees(function: Function, rows: &[[Cell; 2]]) -> bool {
    let agrees = |[x, cell]: &&[Cell; 2]| {
        let truth = function.truth(x.value);
        let has_digits_of = |known: f64| (cell.value / known - 1.0).abs() < 0.01;
        [truth, 1.0 - truth, 100.0 * truth]
            .into_iter()
            .any(has_digits_of)
    };
    2 * rows.iter().filter(agrees).count() > rows.len()
}

/// As a series with wrong terms or factors does. An error starts far smaller, and times and
/// last-place errors jump about or stand still.
fn starts_alike_and_goes_on_smoothly(function: Function, rows: &[[Cell; 2]]) -> bool {
    let outwards = outwards(rows);
    let starts_alike = outwards.first().is_some_and(|[x, cell]| {
        let factor = (cell.value / function.truth(x.value)).abs();
        (1.0 / ALIKE..ALIKE).contains(&factor)
    });
    let steps = steps(outwards.iter().map(|&[_, cell]| cell));
    let mut directions: Vec<_> = steps
        .filter(|&step| step != 0.0)
        .map(|step| step > 0.0)
        .collect();
    directions.dedup();
    let turns_at_most_once = matches!(directions.len(), 1 | 2);
    starts_alike && turns_at_most_once
}

/// The rows on the side of 0 that has more of them, from 0 outwards.
fn outwards(rows: &[[Cell; 2]]) -> Vec<[Cell; 2]> {
    let away_from_zero = rows.iter().filter(|[x, _]| x.value.abs() > ALL_BUT_ZERO);
    let (right, left): (Vec<[Cell; 2]>, Vec<_>) = away_from_zero.partition(|[x, _]| x.value > 0.0);
    let mut side = if right.len() >= left.len() {
        right
    } else {
        left
    };
    side.sort_by(|[a, _], [b, _]| a.value.abs().total_cmp(&b.value.abs()));
    side
}
