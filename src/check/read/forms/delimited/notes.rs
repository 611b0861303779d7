//! Tells the titles above the rows, and the notes below them, from rows with something wrong in them.

use super::shape::Shape;
use crate::check::read::forms::line_start::{Edge, LineStart, is_summary};
use crate::check::read::text::lines::{Line, Text};
use crate::check::read::text::separator::{BARS, Separator};
use crate::check::table::Cell;

/// A line that starts with a word is a note if it has so many words where a row has none.
const WORDS_OF_A_NOTE: usize = 2;

/// One end of a table's rows, against which the lines beyond it are judged.
pub struct End<'a> {
    pub text: Text<'a>,
    pub usual: Shape,
    pub edge: Edge<'a>,
}

impl End<'_> {
    /// How a line of this `shape` starts. Words outside a border are a note, however they start.
    pub fn start_of(&self, line: &Line<'_>, shape: &Shape) -> LineStart {
        let is_words = shape.is_prose(&self.usual) || !line.text.contains(BARS);
        if self.text.is_outside(line) && is_words && !shape.is_sound_row(&self.usual) {
            LineStart::Note
        } else {
            self.edge.start_of(line.text)
        }
    }

    /// Whether a line below the rows starts as one of them.
    pub fn starts_as_row(&self, line: &Line<'_>) -> bool {
        self.edge.start_of(line.text) == LineStart::Row
    }

    /// Whether a line of this `shape` below the rows is a note.
    pub fn is_note(&self, line: &Line<'_>, shape: &Shape) -> bool {
        if !shape.has_words() || shape.is_sound_row(&self.usual) || shape.has_error_code() {
            return false;
        }
        match self.start_of(line, shape) {
            LineStart::Row => false,
            LineStart::Note => true,
            LineStart::Neither => {
                let is_misshapen = shape.is_prose(&self.usual) && shape.filled != self.usual.filled;
                is_misshapen
                    || is_summary(line.text)
                    || shape.starts_with_text && self.reads_as_note(line.text)
            }
        }
    }

    /// Whether a line that starts with a word is a note, though it may be as wide as a row.
    fn reads_as_note(&self, line: &str) -> bool {
        let separator = self.edge.separator;
        let row = self.edge.outermost.unwrap_or_default();
        let mut row_cells = separator.split(row).map(Cell::parse);
        let mut extra_words = 0;
        for cell in separator.split(line).map(Cell::parse) {
            let has_word_in_row = row_cells.next().is_some_and(|cell| cell.is_text());
            extra_words += usize::from(cell.is_text() && !has_word_in_row);
        }
        let has_colon = self.edge.has_new_colon(line) && extra_words > 0;
        has_colon || extra_words >= WORDS_OF_A_NOTE && is_spaced_as_prose(line, separator)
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
