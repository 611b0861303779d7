//! Finds the columns that have one setting, such as `h=0.001`, in every row.

use super::Source;
use crate::check::MAX_COLUMNS;
use crate::check::read::clues::setting::is_worded_as_setting;
use crate::check::table::{Cell, Holds};

/// A box may wrap `trapezoid h=0.001`, so that the number stands on a later line.
const ROWS_TRIED: usize = 3;

/// Marks the `cells` of such columns, so that their decimals are not taken for values.
pub fn mark(cells: &mut [Cell], source: &Source<'_>) {
    let first_rows = source.rows().take(ROWS_TRIED).enumerate();
    for (row, text) in first_rows {
        let fields = source.separator.split(text);
        for (column, field) in fields.take(source.width.min(MAX_COLUMNS)).enumerate() {
            let is_candidate = has_decimal(&cells[row * source.width + column]);
            if is_candidate && is_worded_as_setting(field) && is_alone(field, column, cells, source)
            {
                let in_column = cells[column..].iter_mut().step_by(source.width);
                for cell in in_column.filter(|cell| has_decimal(cell)) {
                    *cell = Cell::text(Holds::Setting);
                }
            }
        }
    }
}

fn has_decimal(cell: &Cell) -> bool {
    cell.holds_decimal(Holds::ThreePlacesOrMore)
}

/// Whether every text with a decimal in this column is that `field`.
fn is_alone(field: &str, column: usize, cells: &[Cell], source: &Source<'_>) -> bool {
    let in_column = cells[column..].iter().step_by(source.width);
    in_column.zip(source.rows()).all(|(cell, row)| {
        !has_decimal(cell) || source.separator.split(row).nth(column) == Some(field)
    })
}
