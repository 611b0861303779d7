//! Remembers where each row stands in the text, so that a message can name its line.

use crate::check::read::text::lines::{Text, offset};
use crate::check::read::text::separator::{Separator, unquoted};
use crate::input::Invalid;
use crate::input::text::{line_number, quote};

/// Where the cells stand in the text, so that a message can quote one.
pub struct Source<'a> {
    pub(super) text: Text<'a>,
    pub separator: Separator,
    pub(super) width: usize,
    /// How many of the rows have turned out to be the header.
    pub(super) header_rows: usize,
    stretches: Vec<Stretch>,
}

/// Rows on consecutive lines. The largest text is far below 4 GB, so 32 bits are enough.
struct Stretch {
    /// Where it starts in the text.
    start: u32,
    rows: u32,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: Text<'a>, separator: Separator, width: usize) -> Self {
        Self {
            text,
            separator,
            width,
            header_rows: 0,
            stretches: Vec::new(),
        }
    }

    /// `is_on_next_line` says that it follows the row before it directly.
    pub(super) fn add_row(&mut self, row: &str, is_on_next_line: bool) {
        match self.stretches.last_mut() {
            Some(stretch) if is_on_next_line => stretch.rows += 1,
            _ => {
                let start = offset(self.text.all, row) as u32;
                self.stretches.push(Stretch { start, rows: 1 });
            }
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &'a str> {
        let rows = self.stretches.iter().flat_map(|stretch| {
            let from_there = self.text.rest_from(stretch.start as usize);
            from_there.lines().take(stretch.rows as usize)
        });
        rows.map(|line| line.text).skip(self.header_rows)
    }

    /// The text of a row's cell, without its quotes.
    pub(super) fn field(&self, row: &str, column: usize) -> String {
        unquoted(self.separator.split(row).nth(column).unwrap_or_default())
    }

    /// The number of the line that a row is on.
    pub fn line_of(&self, row: usize) -> usize {
        let start = self
            .rows()
            .nth(row)
            .map_or(0, |row| offset(self.text.all, row));
        line_number(self.text.all, start)
    }

    /// Whether a row could be made a comment. Within a border, # is a cell.
    pub fn allows_comments(&self) -> bool {
        !self.text.has_border
    }

    /// An error about the cell with this index, which `name` heads.
    pub fn fault(&self, index: usize, name: Option<&str>, cause: &str) -> Invalid {
        let row = index / self.width;
        let column = index % self.width;
        let line = self.line_of(row);
        let name = name.map_or(String::new(), |name| format!(" ({})", quote(name)));
        let field = self.field(self.rows().nth(row).unwrap_or_default(), column);
        Invalid(format!(
            "line {line}, column {}{name}: {} {cause}",
            column + 1,
            quote(&field)
        ))
    }
}
