//! Finds the ends of numbers that polars or rich has folded onto the line below their row:
//!
//! ```text
//! │ 0.500000000000 ┆ 0.520499877813 │
//! │ 000            ┆ 047            │
//! ```

use super::Source;
use crate::check::read::text::lines::Line;
use crate::check::read::text::separator::Separator;
use crate::check::read::text::shortened;
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;

/// A number of fewer characters is seldom folded, so whole numbers below it are taken for a row.
const LONG: usize = 8;
/// No value of erf or Φ is above this, even where a program has doubled it.
const BEYOND_VALUES: f64 = 2.0;

/// Marks the numbers of a `row` that go on in the `line` below it, and tells whether there are any.
/// The `cells` are those of the row, and then those of the line.
#[inline]
pub fn mark(
    cells: &mut [Cell],
    source: &Source<'_>,
    row: &str,
    line: &Line<'_>,
) -> Result<bool, Invalid> {
    let (in_row, in_line) = cells.split_at_mut(source.width);
    let has_decimal = |cells: &[Cell]| cells.iter().any(|cell| cell.decimal_mark().is_some());
    let is_drawn = matches!(source.separator, Separator::Bar | Separator::Space(..));
    if !is_drawn || has_decimal(in_line) {
        return Ok(false);
    }
    if source.separator.is_space() && in_line.len() != in_row.len() {
        if is_indented_end(row, line.text) {
            return Err(line.fault(line.text, &shortened::cause_of_fold()));
        }
        return Ok(false);
    }
    let folded = columns(row, line.text, source.separator);
    for &column in &folded {
        in_row[column] = Cell {
            kind: Kind::Folded,
            ..Cell::EMPTY
        };
    }
    Ok(!folded.is_empty())
}

/// A field that is not empty, and the one above it.
struct Piece<'a> {
    column: usize,
    text: &'a str,
    above: &'a str,
}

impl Piece<'_> {
    fn is_below_words(&self) -> bool {
        Cell::parse(self.above).is_text()
    }

    /// Whether it makes a number with the decimal above it.
    fn may_end_number(&self) -> bool {
        let joined = Cell::parse(&format!("{}{}", self.above, self.text));
        let may_go_on = self
            .text
            .chars()
            .all(|c| c.is_ascii_digit() || "eE+-".contains(c));
        may_go_on && joined.is_number() && joined.decimal_mark().is_some()
    }

    /// Whether no program would print it as a number, as with `047` and `e-16`.
    fn is_no_number(&self) -> bool {
        let digits = self.text.trim_start_matches(['-', '+']).as_bytes();
        matches!(digits, [b'0', b'0'..=b'9', ..]) || !Cell::parse(self.text).is_number()
    }
}

/// The columns whose numbers go on in this `line` from the `row` above. There are none if it may be
/// a row of its own, as `| 0 | 0 |` may.
fn columns(row: &str, line: &str, separator: Separator) -> Vec<usize> {
    let pairs = || separator.split(line).zip(separator.split(row));
    let mut pieces: Vec<_> = pairs()
        .enumerate()
        .map(|(column, (text, above))| Piece {
            column,
            text,
            above,
        })
        .collect();
    pieces.retain(|piece| !piece.text.is_empty() && !piece.is_below_words());
    if !pieces.iter().all(Piece::may_end_number) {
        return Vec::new();
    }
    let mut below_numbers = pairs().filter(|(_, above)| Cell::parse(above).is_value());
    let lacks_first_number = below_numbers
        .next()
        .is_some_and(|(text, _)| text.is_empty());
    let lacks_later_number = below_numbers.any(|(text, _)| text.is_empty());
    let are_below_long_ones = pieces.iter().all(|piece| piece.above.len() >= LONG);
    let is_no_value =
        |piece: &Piece<'_>| piece.column > 0 && Cell::parse(piece.text).value.abs() > BEYOND_VALUES;

    let is_folded = lacks_first_number
        || pieces.iter().any(Piece::is_no_number)
        || are_below_long_ones && (lacks_later_number || pieces.iter().any(is_no_value));
    if !is_folded {
        return Vec::new();
    }
    pieces.iter().map(|piece| piece.column).collect()
}

/// Whether a line between spaces has only such ends, and leaves the place of the `row`'s first cell
/// blank. It is too short to show their columns by counting.
fn is_indented_end(row: &str, line: &str) -> bool {
    let indent = |text: &str| text.len() - text.trim_start().len();
    let first_cell = row.split_whitespace().next().unwrap_or_default();
    let is_whole = |piece: &str| Cell::parse(piece).kind == Kind::Whole;
    indent(line) > indent(row) + first_cell.len() && line.split_whitespace().all(is_whole)
}
