//! Remembers where each row stands in the text, so that a message can name its line.

use crate::check::layout::Separator;
use crate::check::read::text::lines::{Text, offset};
use crate::check::read::text::separator::unquoted;
use crate::input::Invalid;
use crate::input::text::{line_number, quote};

/// Where the cells stand in the text, so that a message can quote one.
pub struct Source<'a> {
    pub text: Text<'a>,
    pub separator: Separator,
    pub(super) width: usize,
    /// Where each row starts in the text. The largest text is far below 4 GB, so 32 bits are enough.
    pub(super) starts: Vec<u32>,
}

impl<'a> Source<'a> {
    pub(super) fn new(text: Text<'a>, separator: Separator, width: usize) -> Self {
        Self {
            text,
            separator,
            width,
            starts: Vec::new(),
        }
    }

    pub(super) fn add_row(&mut self, row: &str) {
        self.starts.push(offset(self.text.all, row) as u32);
    }

    pub(super) fn row(&self, row: usize) -> &'a str {
        let from_there = self.text.rest_from(self.starts[row] as usize);
        from_there.lines().next().map_or("", |line| line.text)
    }

    /// The text of a cell, without its quotes.
    pub(super) fn field(&self, row: usize, column: usize) -> String {
        let field = self.separator.split(self.row(row)).nth(column);
        unquoted(field.unwrap_or_default())
    }

    /// The number of the line that a row is on.
    pub fn line_of(&self, row: usize) -> usize {
        line_number(self.text.all, self.starts[row] as usize)
    }

    /// An error about the cell with this index, which `name` heads.
    pub fn fault(&self, index: usize, name: Option<&str>, cause: &str) -> Invalid {
        let row = index / self.width;
        let column = index % self.width;
        let line = self.line_of(row);
        let name = name.map_or(String::new(), |name| format!(" ({})", quote(name)));
        let field = self.field(row, column);
        Invalid(format!(
            "line {line}, column {}{name}: {} {cause}",
            column + 1,
            quote(&field)
        ))
    }
}
