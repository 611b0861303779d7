//! A file's rows as a rectangle of cells, with an account of every other line.

use super::cell::{Cell, Kind};
use super::heading::{self, Header, Shape, comma_hint};
use super::lines::{Line, Separator, lines, unquoted};
use super::{MAX_CELLS, MAX_COLUMNS};
use crate::input::Invalid;
use crate::input::text::quote;
use crate::wording::count;

/// The lines that decide the separator and the shape of a row.
const LOOKAHEAD: usize = 1000;

pub struct Sheet<'a> {
    pub separator: Separator,
    pub header: Option<Header<'a>>,
    pub rows: Vec<Line<'a>>,
    pub width: usize,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// Titles, comments, empty rows, repeated headers and closing notes.
    pub other_lines: usize,
}

impl<'a> Sheet<'a> {
    pub fn read(text: &'a str, x: Option<&str>) -> Result<Self, Invalid> {
        let start: Vec<_> = lines(text).filter(|line| line.comment().is_none()).take(LOOKAHEAD).collect();
        let separator = Separator::detect(&start);
        if text.len() > MAX_CELLS && separator.count_fields(text) > MAX_CELLS {
            return Err(too_many_cells());
        }
        let shapes: Vec<_> = start.iter().map(|line| Shape::of(separator.split(line.text).map(Cell::parse))).collect();
        let usual = Shape::usual(&shapes);

        // The rows begin after the last prose above the first sound one, so a broken first row is still a row.
        let sound = shapes.iter().position(|shape| shape.is_sound_row(&usual)).unwrap_or(shapes.len());
        let first = shapes[..sound].iter().rposition(|shape| shape.is_prose(&usual)).map_or(0, |last| last + 1);
        let first = (first..start.len()).find(|&i| shapes[i].filled > 0).map(|i| start[i].number);
        let first = first.ok_or_else(|| {
            Invalid("no row of numbers was found; expected x and one or more columns of values".into())
        })?;

        let above: Vec<_> = lines(text).take_while(|line| line.number < first).collect();
        let header = heading::find(&above, separator, &usual, x)?;
        let width = usual.width.max(header.as_ref().map_or(0, |header| header.names.len()));
        let mut sheet = Self { separator, header, rows: Vec::new(), width, cells: Vec::new(), other_lines: 0 };
        sheet.read_rows(lines(text).skip(above.len()).filter(|line| line.comment().is_none()), &usual)?;
        sheet.take_numbered_header();

        let header_lines = sheet.header.as_ref().map_or(0, |header| header.line.text.split('\n').count());
        sheet.other_lines = text.lines().count().saturating_sub(sheet.rows.len() + header_lines);
        Ok(sheet)
    }

    fn read_rows(&mut self, lines: impl Iterator<Item = Line<'a>>, usual: &Shape) -> Result<(), Invalid> {
        let mut closing_note: Option<Line<'_>> = None;
        for line in lines {
            let start = self.cells.len();
            self.cells.extend(self.separator.split(line.text).map(Cell::parse));
            let shape = Shape::of(self.cells[start..].iter().copied());
            let is_header = self.header.as_ref().is_some_and(|header| header.line.text == line.text);
            let is_note = shape.is_prose(usual) && shape.filled != usual.filled;
            if shape.filled == 0 || is_header || is_note {
                self.cells.truncate(start);
                closing_note = closing_note.or(Some(line).filter(|_| is_note && !is_header));
                continue;
            }
            if let Some(note) = closing_note {
                let text = quote(note.text.trim());
                return Err(Invalid(format!(
                    "line {}, column 1: {text} is not a row of numbers; a comment starts with #",
                    note.number
                )));
            }
            within_limits(self.width.max(shape.width), self.rows.len() + 1, line.number)?;
            // Spaces cannot show which cell of a short row is the missing one.
            if shape.filled > self.width || self.separator == Separator::Space && shape.width < self.width {
                return Err(Invalid(format!(
                    "line {}, column {}: this row has {} where the others have {}{}",
                    line.number,
                    shape.width.min(self.width) + 1,
                    count(shape.width, "cell"),
                    self.width,
                    comma_hint(self.separator)
                )));
            }
            self.cells.resize(start + self.width, Cell::EMPTY);
            self.rows.push(line);
        }
        Ok(())
    }

    /// pandas names the columns of a bare array 0, 1, …, which looks like a row.
    fn take_numbered_header(&mut self) {
        let Some((first, rest)) = self.cells.split_at_checked(self.width).filter(|(_, rest)| !rest.is_empty()) else {
            return;
        };
        let has_index = first[0].kind == Kind::Empty;
        let numbers = &first[usize::from(has_index)..];
        let counts_up = numbers.len() >= 2
            && numbers.iter().zip(0..).all(|(cell, i)| cell.is_integer() && cell.value == f64::from(i));
        // Without an index it could be x = 0: not if the next x is no larger and all else is written as floats.
        let stands_out = || self.rows.len() > self.width && rest[0].value <= 0.0 && !rest.iter().any(Cell::is_integer);
        if self.header.is_none() && counts_up && (has_index || stands_out()) {
            let line = self.rows.remove(0);
            self.header = Some(Header { line, names: self.separator.split(line.text).map(unquoted).collect() });
            self.cells.drain(..self.width);
        }
    }

    /// The cell with this index, as it was written.
    pub fn text(&self, index: usize) -> String {
        self.separator
            .split(self.rows[index / self.width].text)
            .nth(index % self.width)
            .map(unquoted)
            .unwrap_or_default()
    }

    /// An error about the cell with this index, which `name` heads.
    pub fn fault(&self, index: usize, name: Option<&str>, cause: &str) -> Invalid {
        let (line, column) = (self.rows[index / self.width].number, index % self.width + 1);
        let name = name.map_or(String::new(), |name| format!(" ({})", quote(name)));
        Invalid(format!("line {line}, column {column}{name}: {} {cause}", quote(&self.text(index))))
    }
}

/// Either side of the rectangle may turn out to be the columns.
fn within_limits(width: usize, height: usize, line: usize) -> Result<(), Invalid> {
    if width.min(height) > MAX_COLUMNS {
        Err(too_many_columns(line))
    } else if width.saturating_mul(height) > MAX_CELLS {
        Err(too_many_cells())
    } else {
        Ok(())
    }
}

fn too_many_cells() -> Invalid {
    Invalid(format!("a table may have at most {}", count(MAX_CELLS, "cell")))
}

pub fn too_many_columns(line: usize) -> Invalid {
    Invalid(format!("line {line}: a table may have at most {}", count(MAX_COLUMNS, "column")))
}
