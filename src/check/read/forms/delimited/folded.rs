//! Finds the ends of numbers that polars or rich has folded onto the line below their row:
//!
//! ```text
//! │ 0.500000000000 ┆ 0.520499877813 │
//! │ 000            ┆ 047            │
//! ```

use crate::check::layout::Separator;
use crate::check::table::{Cell, Kind};

/// A number of fewer digits is seldom folded, so whole numbers below it are taken for a row.
const FEWEST_FOLDED: u8 = 7;

/// Marks the `cells` of a `row` whose numbers go on in the `line` below it, and tells whether there
/// are any. There are none if the line may be a row of its own, as `| 0 | 0 |` may.
pub fn mark(cells: &mut [Cell], row: &str, line: &str) -> bool {
    let mut folded = Vec::new();
    let mut is_no_row = false;
    let pairs = Separator::Bar.split(row).zip(Separator::Bar.split(line));
    for (column, (above, end)) in pairs.take(cells.len()).enumerate() {
        if end.is_empty() {
            is_no_row |= column == 0;
        } else if !Cell::parse(above).is_text() {
            if Cell::parse(&format!("{above}{end}"))
                .decimal_mark()
                .is_none()
            {
                return false;
            }
            let is_short = Cell::parse(above).digits < FEWEST_FOLDED;
            is_no_row |= column > 0 && !is_short && !["0", "1"].contains(&end);
            // No program prints a number as 047.
            is_no_row |= end.starts_with('0') && end != "0";
            folded.push(column);
        }
    }
    if !is_no_row || folded.is_empty() {
        return false;
    }
    for column in folded {
        cells[column] = Cell::of_kind(Kind::Folded);
    }
    true
}
