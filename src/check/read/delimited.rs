//! Rows of cells between separators, as in CSV, with an account of every other line.

use super::heading::{self, Header, Shape, comma_hint};
use super::lines::{Line, Separator, content, lines, unquoted};
use super::rectangle::{Rectangle, too_many_cells, too_many_columns};
use super::{Input, Reading, tabs};
use crate::check::table::{Cell, Kind};
use crate::check::{MAX_CELLS, MAX_COLUMNS};
use crate::input::Invalid;
use crate::input::text::quote;
use crate::wording::count;
use std::collections::VecDeque;

/// The lines above the rows in which a header is looked for.
const HEADER_SEARCH: usize = 100;

/// Where the cells stand in the text, so that a message can quote one.
pub struct Source<'a> {
    text: &'a str,
    pub separator: Separator,
    width: usize,
    /// How many of the rows have turned out to be the header.
    header_rows: usize,
    /// Each stretch of rows on consecutive lines: where it starts in the text, and how many it has.
    stretches: Vec<[u32; 2]>,
}

impl<'a> Source<'a> {
    fn rows(&self) -> impl Iterator<Item = &'a str> {
        let rows = self
            .stretches
            .iter()
            .flat_map(|&[start, rows]| lines(&self.text[start as usize..]).take(rows as usize));
        rows.map(|line| line.text).skip(self.header_rows)
    }

    /// Where a part of the text starts in it. The largest text is far below 4 GB.
    fn offset(&self, part: &str) -> u32 {
        (part.as_ptr().addr() - self.text.as_ptr().addr()) as u32
    }

    pub fn line_of(&self, row: usize) -> usize {
        self.rows().nth(row).map_or(0, |row| {
            self.text[..self.offset(row) as usize].matches('\n').count()
        }) + 1
    }

    /// An error about the cell with this index, which `name` heads.
    pub fn fault(&self, index: usize, name: Option<&str>, cause: &str) -> Invalid {
        let (row, column) = (index / self.width, index % self.width);
        let name = name.map_or(String::new(), |name| format!(" ({})", quote(name)));
        let text = quote(
            &self
                .rows()
                .nth(row)
                .and_then(|row| self.separator.split(row).nth(column))
                .map(unquoted)
                .unwrap_or_default(),
        );
        Invalid(format!(
            "line {}, column {}{name}: {text} {cause}",
            self.line_of(row),
            column + 1
        ))
    }
}

/// Where a table starts, if its cells have a given separator.
pub struct Start<'a> {
    /// The shape of an ordinary row.
    pub usual: Shape,
    /// The number of the line that has the first row.
    pub first: usize,
    pub header: Option<Header<'a>>,
}

impl<'a> Start<'a> {
    pub fn find(input: &Input<'a>, separator: Separator) -> Result<Self, Invalid> {
        let head = &input.head;
        let shapes: Vec<_> = head
            .iter()
            .map(|line| Shape::of(separator.split(line.text).map(Cell::parse)))
            .collect();
        let usual = Shape::usual(&shapes);

        // The rows begin after the last prose above the first sound one, so a broken first row is
        // still a row.
        let sound = shapes
            .iter()
            .position(|shape| shape.is_sound_row(&usual))
            .unwrap_or(shapes.len());
        let after_prose = shapes[..sound]
            .iter()
            .rposition(|shape| shape.is_prose(&usual))
            .map_or(0, |last| last + 1);
        let Some(first_row) = (after_prose..head.len()).find(|&i| shapes[i].filled > 0) else {
            return Err(Invalid(
                "no row of numbers was found; expected x and one or more columns of values".into(),
            ));
        };
        let first = head[first_row].number;

        let mut above = VecDeque::new();
        for line in lines(input.text).take_while(|line| line.number < first) {
            above.push_back(line);
            above.drain(..above.len().saturating_sub(HEADER_SEARCH));
        }
        let header = heading::find(&above, separator, &usual, input.asked)?;
        Ok(Self {
            usual,
            first,
            header,
        })
    }
}

pub fn read<'a>(input: &Input<'a>) -> Result<Reading<'a>, Invalid> {
    let text = input.text;
    let mut separator = Separator::detect(&input.head);
    if separator == Separator::Tab && tabs::only_align(input) {
        separator = Separator::AligningTabs;
    }
    if text.len() > MAX_CELLS && separator.count_fields(text) > MAX_CELLS {
        return Err(too_many_cells());
    }
    let Start {
        usual,
        first,
        mut header,
    } = Start::find(input, separator)?;
    let width = usual
        .width
        .max(header.as_ref().map_or(0, |header| header.names.len()));
    let mut source = Source {
        text,
        separator,
        width,
        header_rows: 0,
        stretches: Vec::new(),
    };
    let mut cells = read_rows(
        &mut source,
        content(text).skip_while(|line| line.number < first),
        header.as_ref(),
        &usual,
    )?;
    if header.is_none() && starts_with_numbered_header(&cells, width) {
        let line = Line {
            number: first,
            text: "",
        };
        header = Some(Header {
            line,
            names: separator
                .split(source.rows().next().unwrap_or_default())
                .map(unquoted)
                .collect(),
        });
        source.header_rows = 1;
        cells.drain(..width);
    }

    let header_lines = header
        .as_ref()
        .map_or(0, |header| header.line.text.split('\n').count());
    let skipped = text
        .lines()
        .count()
        .saturating_sub(cells.len() / width.max(1) + header_lines);
    let has_comma = cells
        .iter()
        .any(|cell| matches!(cell.kind, Kind::Comma | Kind::ScientificComma));
    let form = format!(
        "separated by {}; decimal {}; {}",
        separator.name(),
        if has_comma { "comma" } else { "point" },
        header.as_ref().map_or("no header".into(), |header| format!(
            "header on line {}",
            header.line.number
        )),
    );
    let first_field = |row| {
        separator
            .split(row)
            .next()
            .map(unquoted)
            .unwrap_or_default()
    };
    let first_fields = source
        .rows()
        .take(MAX_COLUMNS + 1)
        .map(first_field)
        .collect();
    let rectangle = Rectangle {
        name: None,
        line: first,
        cells,
        width,
        header: header.map(|header| header.names),
        first_fields,
    };
    let left_out = (skipped > 0).then(|| {
        format!(
            "{} skipped (titles, comments, empty rows)",
            count(skipped, "line")
        )
    });
    Ok(Reading {
        form,
        left_out: Vec::from_iter(left_out),
        source: Some(source),
        ..rectangle.oriented(input.asked)?
    })
}

fn read_rows<'a>(
    source: &mut Source<'a>,
    lines: impl Iterator<Item = Line<'a>>,
    header: Option<&Header<'_>>,
    usual: &Shape,
) -> Result<Vec<Cell>, Invalid> {
    let (separator, width) = (source.separator, source.width);
    let (mut cells, mut closing_note) = (Vec::new(), None::<Line<'_>>);
    let (mut rows, mut next_line) = (0, 0);
    for line in lines {
        let start = cells.len();
        cells.extend(separator.split(line.text).map(Cell::parse));
        let shape = Shape::of(cells[start..].iter().copied());
        let is_repeat = shape.filled == 0
            || header.is_some_and(|header| header.line.text == line.text)
            || line.is_rule();
        if is_repeat || shape.is_prose(usual) && shape.filled != usual.filled {
            cells.truncate(start);
            closing_note = closing_note.or(Some(line).filter(|_| !is_repeat));
            continue;
        }
        if let Some(note) = closing_note {
            let text = quote(note.text.trim());
            return Err(Invalid(format!(
                "line {}, column 1: {text} is not a row of numbers; a comment starts with #",
                note.number
            )));
        }
        // Either side of the rectangle may turn out to be the columns.
        let (across, down) = (width.max(shape.width), rows + 1);
        if across.min(down) > MAX_COLUMNS {
            return Err(too_many_columns(line.number));
        } else if across.saturating_mul(down) > MAX_CELLS {
            return Err(too_many_cells());
        }
        // A run of spaces or tabs cannot show which cell of a short row is the missing one.
        if shape.filled > width || separator.is_run() && shape.width < width {
            return Err(Invalid(format!(
                "line {}, column {}: this row has {} where the others have {width}{}",
                line.number,
                shape.width.min(width) + 1,
                count(shape.width, "cell"),
                comma_hint(separator)
            )));
        }
        cells.resize(start + width, Cell::EMPTY);
        let offset = source.offset(line.text);
        match source
            .stretches
            .last_mut()
            .filter(|_| line.number == next_line)
        {
            Some([_, length]) => *length += 1,
            None => source.stretches.push([offset, 1]),
        }
        (rows, next_line) = (rows + 1, line.number + 1);
    }
    Ok(cells)
}

/// pandas names the columns of a bare array 0, 1, …, which looks like a row.
fn starts_with_numbered_header(cells: &[Cell], width: usize) -> bool {
    let Some((first, rest)) = cells
        .split_at_checked(width)
        .filter(|(_, rest)| !rest.is_empty())
    else {
        return false;
    };
    let has_index = first[0].kind == Kind::Empty;
    let numbers = &first[usize::from(has_index)..];
    let counts_up = numbers.len() >= 2
        && numbers
            .iter()
            .zip(0..)
            .all(|(cell, i)| cell.is_integer() && cell.value == f64::from(i));
    // Without an index it could be x = 0: not if the next x is no larger and all else is written as
    // floats.
    let stands_out = || {
        cells.len() / width > width && rest[0].value <= 0.0 && !rest.iter().any(Cell::is_integer)
    };
    counts_up && (has_index || stands_out())
}
