//! Whether a column could be someone's attempt at the function, however bad.
//!
//! A heading may set aside only a column that could not. So each sign of a likeness is generous,
//! and one is enough. No theory gives the thresholds here. They are choices, which the generated tables
//! in `tests/library/selection.rs` hold to account.

use super::agreement::sample;
use crate::check::Function;
use crate::check::table::{Cell, Column};
use std::ops::Range;

/// So many rows seldom form a curve by chance.
const MANY_ROWS: usize = 10;

struct Row {
    x: f64,
    value: f64,
    /// The power of ten of the value's last digit.
    place: i16,
    truth: f64,
}

/// A sample of the rows that have finite numbers.
fn rows(function: Function, x: &Column, column: &Column) -> Vec<Row> {
    let row = |[x, cell]: [Cell; 2]| Row {
        x: x.value,
        value: cell.value,
        place: cell.place,
        truth: function.truth(x.value),
    };
    sample([x, column]).map(row).collect()
}

pub fn resembles(function: Function, x: &Column, column: &Column) -> bool {
    let rows = rows(function, x, column);
    // A column without a finite number shows nothing else either.
    rows.is_empty()
        || agrees_in_places(&rows)
        || has_the_shape(&rows)
        || changes_sign_with_x(&rows)
        || starts_out_alike(&rows)
}

/// Whether more digits are right than chance gives, as where a series has not yet failed, or
/// between stray values.
fn agrees_in_places(rows: &[Row]) -> bool {
    /// Beyond each value's first digit: what chance seldom gives a whole column, and what it may
    /// give each row.
    const BY_CHANCE: f64 = 1.5;
    const BY_CHANCE_IN_A_ROW: f64 = 0.15;
    /// One row cannot count for more digits than this.
    const MOST: f64 = 5.0;

    // Numbers such as 0, ½ and 1 could be anything.
    let unround = rows.iter().filter(|row| (2.0 * row.value).fract() != 0.0);
    let right_digits = unround.map(|row| {
        let agreeing = -(row.value / row.truth - 1.0).abs().log10();
        let printed = row.value.abs().log10() - f64::from(row.place);
        agreeing.min(printed)
    });
    let beyond_the_first: f64 = right_digits
        .map(|digits| (digits - 1.0).clamp(0.0, MOST))
        .sum();
    beyond_the_first >= BY_CHANCE + BY_CHANCE_IN_A_ROW * rows.len() as f64
}

/// Whether the values rise or fall with the function, as they do with a wrong factor, sign,
/// constant or scale of x.
fn has_the_shape(rows: &[Row]) -> bool {
    /// The correlation that a column of about the function's size needs, and what that size is.
    const ROUGHLY: f64 = 0.95;
    const ABOUT_ITS_SIZE: Range<f64> = 0.2..3.0;
    /// The correlation that any other needs, unless it is so small that it may be an error in
    /// proportion.
    const EXACTLY: f64 = 0.9999;
    const SMALLEST: f64 = 1e-3;
    const SMALLEST_IN_FEW_ROWS: f64 = 1e-2;

    let size = size(rows);
    let correlation = correlation(rows).abs();
    let has_enough_digits = is_more_than_a_few_rough_numbers(rows.iter());
    let is_its_size = has_enough_digits && ABOUT_ITS_SIZE.contains(&size);
    match rows.len() {
        // Any two rows correlate, and three or four often do roughly.
        ..=2 => is_its_size,
        3..=4 => has_enough_digits && size >= SMALLEST_IN_FEW_ROWS && correlation >= EXACTLY,
        _ if is_its_size => correlation >= ROUGHLY,
        _ => size >= SMALLEST && correlation >= EXACTLY,
    }
}

/// The largest value, as a multiple of the function's largest.
fn size(rows: &[Row]) -> f64 {
    let largest = |of: fn(&Row) -> f64| rows.iter().map(|row| of(row).abs()).fold(0.0, f64::max);
    largest(|row| row.value) / largest(|row| row.truth)
}

/// Whether the values change sign where erf does, and are too large to be its signed error.
fn changes_sign_with_x(rows: &[Row]) -> bool {
    const SMALLEST: f64 = 0.1;
    let has_both_signs =
        rows.iter().any(|row| row.value < 0.0) && rows.iter().any(|row| row.value > 0.0);
    has_both_signs && rows.iter().all(|row| row.value * row.x >= 0.0) && size(rows) >= SMALLEST
}

/// Pearson's, of the values with the truth. It is NaN if either is constant.
fn correlation(rows: &[Row]) -> f64 {
    let mean = |of: &dyn Fn(&Row) -> f64| rows.iter().map(of).sum::<f64>() / rows.len() as f64;
    let mean_value = mean(&|row| row.value);
    let mean_truth = mean(&|row| row.truth);
    let covariance = mean(&|row| (row.value - mean_value) * (row.truth - mean_truth));
    let value_variance = mean(&|row| (row.value - mean_value).powi(2));
    let truth_variance = mean(&|row| (row.truth - mean_truth).powi(2));
    covariance / (value_variance * truth_variance).sqrt()
}

/// Whether the values start at the function's size and go smoothly from there, as a series with
/// wrong terms does.
///
/// An error starts far smaller, and times and last-place errors jump about.
fn starts_out_alike(rows: &[Row]) -> bool {
    /// The first value as a multiple of the function. Many smooth rows may start farther off.
    const NEAR: Range<f64> = 0.45..1.7;
    const NEAR_FOR_MANY: Range<f64> = 0.2..5.0;

    let side = outwards(rows);
    let near = if side.len() >= MANY_ROWS {
        NEAR_FOR_MANY
    } else {
        NEAR
    };
    let starts_near = side
        .first()
        .is_some_and(|first| near.contains(&(first.value / first.truth).abs()));
    starts_near && turns_at_most_once(&side) && is_more_than_a_few_rough_numbers(side.into_iter())
}

/// Times and last-place errors have few decimal places, and a few rows of them may form a curve by
/// chance.
fn is_more_than_a_few_rough_numbers<'a>(mut rows: impl ExactSizeIterator<Item = &'a Row>) -> bool {
    const THIRD_PLACE: i16 = -3;
    /// From here on the values may be in per cent, with digits enough before the point.
    const PERCENTAGE: f64 = 10.0;
    rows.len() >= MANY_ROWS
        || rows.any(|row| row.place <= THIRD_PLACE || row.value.abs() >= PERCENTAGE)
}

/// The rows on the side of 0 that has more of them, from 0 outwards.
fn outwards(rows: &[Row]) -> Vec<&Row> {
    /// An x this near to 0 may be 0 with a grid's rounding, and its value printed as 0.
    const ALL_BUT_ZERO: f64 = 1e-14;

    let away_from_zero = rows.iter().filter(|row| row.x.abs() > ALL_BUT_ZERO);
    let (right, left): (Vec<_>, Vec<_>) = away_from_zero.partition(|row| row.x > 0.0);
    let mut side = if right.len() >= left.len() {
        right
    } else {
        left
    };
    side.sort_by(|a, b| a.x.abs().total_cmp(&b.x.abs()));
    side
}

fn turns_at_most_once(rows: &[&Row]) -> bool {
    let steps = rows.windows(2).map(|pair| pair[1].value - pair[0].value);
    let mut directions: Vec<_> = steps
        .filter(|step| *step != 0.0)
        .map(|step| step > 0.0)
        .collect();
    directions.dedup();
    directions.len() <= 2
}
