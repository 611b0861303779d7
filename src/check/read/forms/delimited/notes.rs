//! Tells the titles above the rows, and the notes below them, from rows with something wrong in them.
//!
//! A row is graded or refused. A note is handed on as skipped, and is a doubt if it has the look of a row.

use super::shape::Shape;
use crate::check::layout::Separator;
use crate::check::read::forms::line_start::{is_summary, starts_with_amount};
use crate::check::read::forms::may_be_row::{Place, may_be_row};
use crate::check::read::text::lines::{BARS, Line, Text};
use crate::check::table::Cell;

/// A line that starts with a word is a note if it has so many words where a row has none.
const WORDS_OF_A_NOTE: usize = 2;

/// One end of a table's rows, against which the lines beyond it are judged.
pub struct End<'a> {
    pub text: Text<'a>,
    pub separator: Separator,
    pub usual: Shape,
    /// The outermost row, which is empty if there is none.
    pub row: &'a str,
}

impl End<'_> {
    /// Whether a line of this `shape` above the rows is a title.
    pub fn is_title(&self, line: &Line<'_>, shape: &Shape) -> bool {
        // The first three words of `x = 0 to 2.5` are one cell, so it may be as wide as a row.
        let is_setting = line.text.contains(" = ");
        // So may `Exercise 3.2`.
        let has_new_label = shape.starts_with_text && !self.usual.starts_with_label;
        let is_harmless = has_new_label
            && shape.has_decimal
            && !may_be_row(line.text, self.row, Place::AboveRows);
        shape.is_prose(&self.usual) || self.is_set_apart(line) || is_setting || is_harmless
    }

    /// Whether a line of this `shape` below the rows is a note.
    pub fn is_note(&self, line: &Line<'_>, shape: &Shape) -> bool {
        if !shape.has_words() || shape.is_sound_row(&self.usual) || shape.has_error_code() {
            return false;
        }
        let is_misshapen = shape.is_prose(&self.usual) && shape.filled != self.usual.filled;
        is_misshapen
            || self.is_set_apart(line)
            || is_summary(line.text)
            || shape.filled == 1
            || shape.starts_with_text && self.reads_as_note(line.text)
    }

    /// Whether a line stands outside the border, or starts with an amount where the rows do not.
    fn is_set_apart(&self, line: &Line<'_>) -> bool {
        self.text.is_outside(line) || starts_with_amount(line.text) && !starts_with_amount(self.row)
    }

    /// Whether a line that starts with a word is a note, though it may be as wide as a row.
    fn reads_as_note(&self, line: &str) -> bool {
        let mut row_cells = self.separator.split(self.row).map(Cell::parse);
        let mut extra_words = 0;
        for cell in self.separator.split(line).map(Cell::parse) {
            let has_word_in_row = row_cells.next().is_some_and(|cell| cell.is_text());
            extra_words += usize::from(cell.is_text() && !has_word_in_row);
        }
        let has_new_colon = line.contains(':') && !self.row.contains(':');
        has_new_colon && extra_words > 0
            || extra_words >= WORDS_OF_A_NOTE && is_spaced_as_prose(line, self.separator)
    }
}

/// Whether the first word is followed as in `All done` or `Done, thanks`, and not as in `pi  failed`
/// or `pi,failed`.
fn is_spaced_as_prose(line: &str, separator: Separator) -> bool {
    let Some((first, rest)) = line.trim().split_once(' ') else {
        return false;
    };
    let is_one_cell = separator.split(first.trim_end_matches(',')).count() == 1;
    is_one_cell && !rest.starts_with(' ') && !rest.starts_with(BARS)
}
