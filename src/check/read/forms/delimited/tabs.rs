//! Tells tabs that only align columns from tabs that each end a cell.
//!
//! `printf("x\t\tseries\t\terror\n")` has three names, whereas in tab-separated values two tabs
//! enclose a gap.

use super::start::Start;
use crate::check::layout::Separator;
use crate::check::read::forms::Input;
use crate::check::table::Cell;

/// Whether the header has a name for each cell of a full row, and yet counting tabs would put them
/// in other columns.
///
/// A real gap is never taken for that: it leaves its row with fewer cells than there are names.
pub fn only_align(input: &Input<'_>) -> bool {
    let Ok(start) = Start::find(input, Separator::AligningTabs) else {
        return false;
    };
    let Some(header) = start.header else {
        return false;
    };
    let lines = input.head.iter().filter(|line| line.number >= start.first);
    let mut rows: Vec<_> = lines.map(|line| line.text).collect();
    rows.retain(|text| has_a_number(text));
    let filled: Vec<_> = rows.iter().map(|row| filled_columns(row)).collect();

    let names = header.names.len();
    let most_cells = filled.iter().map(Vec::len).max();
    if most_cells != Some(names) || header.names.iter().any(String::is_empty) {
        return false;
    }
    let header = header.line.comment().unwrap_or(header.line.text);
    let named = filled_columns(header);
    let is_shifted = filled.iter().any(|row| row.len() == names && *row != named);
    // pandas writes its index under an empty corner, and a field for each of the header's.
    let fields = |line: &str| Separator::Tab.split(line).count();
    let is_indexed = |row: &&str| header.starts_with('\t') && fields(row) == fields(header);
    is_shifted && !rows.iter().all(is_indexed)
}

fn has_a_number(line: &str) -> bool {
    Separator::Tab
        .split(line)
        .any(|field| Cell::parse(field).is_number())
}

/// The columns in which a line has something, if each tab ends a cell.
fn filled_columns(line: &str) -> Vec<usize> {
    let fields = Separator::Tab.split(line).enumerate();
    fields
        .filter(|(_, field)| !field.is_empty())
        .map(|(column, _)| column)
        .collect()
}
