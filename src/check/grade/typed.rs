//! Knows a table that people typed, which has more places in its tail: 0.9938, 0.99977, 0.9999966.

use super::evidence::CONVINCING;
use super::precision::Precision;
use crate::check::table::{Cell, Column};

/// The rows that are looked at. No typed table is longer.
const SAMPLE: usize = 997;
/// One cell counts for no more dropped zeros than these, so that it takes several.
const MOST_ZEROS: i32 = 2;

/// The coarsest last place of the cells, if too many are shorter than the `format` for dropped zeros to
/// explain it.
pub fn coarsest_own_place(column: &Column, format: &Precision) -> Option<i16> {
    // 0, ½ and 1 are short in any format, and a row's mirror image says nothing new.
    let mut cells = Vec::from_iter(column.spread(SAMPLE).map(|row| column.cell(row)));
    cells.retain(|cell| cell.is_number() && (2.0 * cell.value).fract() != 0.0);
    let from_half = |cell: &Cell| ((cell.value.abs() - 0.5).abs() * 1e12).round() as u64;
    cells.sort_by_key(from_half);
    cells.dedup_by_key(|cell| from_half(cell));

    // The shortest form of a float or a double varies in length too.
    let is_shortest =
        |cell: &Cell| matches!((cell.digits, format.digits()), (7.., ..=9) | (15.., _));
    let zeros = |cell: &Cell| {
        format
            .last_place(*cell)
            .map_or(0, |last| i32::from(cell.place) - last)
    };
    let short = cells
        .iter()
        .filter(|cell| zeros(cell) > 0 && !is_shortest(cell));

    // Each zero has one chance in ten, but any of the cells could have been the short ones.
    let choices = |i: usize| (cells.len() - i) as f64 / (i + 1) as f64;
    let digits = |(i, cell)| f64::from(zeros(cell).min(MOST_ZEROS)) - choices(i).log10();
    let is_typed = short.clone().enumerate().map(digits).sum::<f64>() >= CONVINCING;
    short.map(|cell| cell.place).max().filter(|_| is_typed)
}
