//! Joins blocks that stand side by side, as in a table headed `x, erf, x, erf`.

use crate::check::read::clues::heading_role::{is_repeat, stem};
use crate::check::read::clues::known_quantity::fits_closely;
use crate::check::table::{Column, Holds, Kind};

/// Blocks that stand side by side, as one.
pub fn stacked(columns: &[Column]) -> Option<Vec<Column>> {
    let mut columns = Vec::from_iter(columns);
    columns.retain(|column| !only_separates(column));
    let width = (2..=columns.len() / 2).find(|&width| are_blocks(&columns, width))?;
    // Blocks that all have the same x are several results, and not one long table.
    if stem(columns[0]).is_some() && is_repeat(columns[width], columns[0]) {
        return None;
    }
    let joined = |i: usize| {
        let of_each_block = columns[i..].iter().step_by(width);
        let cells = of_each_block.flat_map(|column| column.cells());
        Column {
            blocks: columns.len() / width,
            ..columns[i].with_cells(cells.collect())
        }
    };
    Some((0..width).map(joined).collect())
}

/// Whether a column is blank, or has a sign under a sign or no heading, as LaTeX's `&` does.
fn only_separates(column: &Column) -> bool {
    let has_only_words = column
        .cells()
        .all(|cell| cell.kind == Kind::Text(Holds::Nothing));
    column.is_blank() || has_only_words && !column.heading().starts_with(char::is_alphanumeric)
}

/// Whether the columns are blocks of this width: their headings repeat, or there are none and every
/// pair fits closely.
fn are_blocks(columns: &[&Column], width: usize) -> bool {
    if !columns.len().is_multiple_of(width) {
        return false;
    }
    let names: Vec<_> = columns.iter().map(|column| stem(column)).collect();
    if names.iter().all(Option::is_none) {
        return width == 2 && columns.chunks(2).all(|pair| fits_closely(pair[0], pair[1]));
    }
    names[0] != names[1] && names.chunks(width).all(|block| block == &names[..width])
}
