//! Rows of cells between separators, as in CSV, with an account of every other line.

mod aligned;
mod folded;
mod header;
mod labels;
mod notes;
mod shape;
mod source;
mod start;
mod tabs;

pub use source::Source;

use super::may_be_row::{Place, may_be_row};
use super::rectangle::{
    Rectangle, refuse_too_many_cells, too_many_cells, too_many_columns, uneven_row,
};
use super::{Input, Reading};
use crate::check::layout::{Form, Separator};
use crate::check::read::clues::heading_role::Role;
use crate::check::read::text::lines::{HOW_TO_NOTE, Line};
use crate::check::read::text::separator::comma_hint;
use crate::check::read::text::tokens::has_decimal;
use crate::check::table::{Cell, Column};
use crate::check::{DoubtKind, MAX_CELLS, MAX_COLUMNS, Skipped};
use crate::input::Invalid;
use crate::input::text::quote;
use header::Header;
use notes::End;
use shape::Shape;
use start::Start;

pub fn read<'a>(input: &Input<'a>) -> Result<Reading<'a>, Invalid> {
    let text = input.text;
    let separator = if input.separator == Separator::Tab && tabs::only_align(input) {
        Separator::AligningTabs
    } else {
        labels::joining_unequal(input).unwrap_or(input.separator)
    };
    refuse_too_many_cells(text.all, separator)?;
    let start = Start::find(input, separator)?;
    let width = start.width();
    let mut source = Source::new(text, separator, width);
    let mut skipped = start.titles(&input.head, separator);
    let mut cells = read_rows(&mut source, &start, &mut skipped)?;

    let mut header = start.header;
    if header.is_none() && starts_with_numbered_header(&cells, width) {
        let line = input.head.iter().find(|line| line.number == start.first);
        header = line.map(|&line| Header {
            line,
            names: separator.names(line.text),
        });
        source.starts.remove(0);
        cells.drain(..width);
    }
    let header_line = header.as_ref().map(|header| header.line);
    let form = Form::Delimited {
        separator,
        has_decimal_comma: cells.iter().any(|cell| cell.decimal_mark() == Some(',')),
        words_above: start.words_above,
    };
    let header_lines = header_line.map_or(0, |line| line.text.lines().count());
    let lines_read = source.starts.len() + header_lines;
    let first_rows = 0..source.starts.len().min(MAX_COLUMNS + 1);
    let rectangle = Rectangle {
        name: None,
        line: start.first,
        cells,
        width,
        header: header.map(|header| header.names),
        first_fields: first_rows.map(|row| source.field(row, 0)).collect(),
    };
    let mut reading = rectangle.oriented(form, input.asked)?;
    if header_line.is_none_or(|line| !line.is_beyond_doubt()) {
        let number = header_line.map_or(start.first, |line| line.number);
        weigh_names(&reading.columns, number, &mut skipped);
    }
    reading.layout.other_lines = text.all.lines().count().saturating_sub(lines_read);
    reading.layout.header_line = header_line.map_or(0, |line| line.number);
    Ok(Reading {
        skipped,
        source: Some(source),
        ..reading
    })
}

/// The names of the columns may be a first row with marks on it, such as `-2.5* -0.4998*`.
fn weigh_names(columns: &[Column], number: usize, skipped: &mut Skipped) {
    let mut names = Vec::from_iter(columns.iter().map(Column::heading));
    names.retain(|name| !Cell::parse(name).is_number());
    let text = names.join(" ");
    // Beside x, one decimal is a part of some other name.
    let names_x = names.iter().any(|name| Role::of(name) == Role::X);
    let decimals = names.iter().filter(|name| has_decimal(name)).count();
    if (decimals >= 2 || !names_x) && may_be_row(&text, "", Place::AboveRows) {
        skipped.doubt(DoubtKind::SkippedRow, number, &text);
    }
}

/// The separator, if the text is rows of numbers under a header that has a name for each cell.
pub fn separator_under_header(input: &Input<'_>) -> Option<Separator> {
    let separator = input.separator;
    let start = Start::find(input, separator).ok()?;
    let header = start.header?;
    let first_row = input.head.iter().find(|line| line.number == start.first)?;
    let shape = Shape::of(separator.split(first_row.text).map(Cell::parse));

    // Only an index may lack a name, and then the header leaves room for it.
    let text = header.line.text;
    let leaves_room = text.starts_with(' ') || separator.split(text).count() == shape.filled;
    let lacks_a_name = header.names.first()?.is_empty() && !leaves_room;
    let fits = header.names.len() == shape.filled && !lacks_a_name;
    (fits && shape.is_sound_row(&start.usual)).then_some(separator)
}

/// The cells, row by row. The `source` is told where each row stands, and notes are `skipped`.
fn read_rows(
    source: &mut Source<'_>,
    start: &Start<'_>,
    skipped: &mut Skipped,
) -> Result<Vec<Cell>, Invalid> {
    let header = start.header.as_ref().map(|header| header.line.text);
    let mut cells = Vec::new();
    let mut end = End {
        text: source.text,
        usual: start.usual,
        separator: source.separator,
        row: "",
    };
    // Prose may follow the rows, but not stand between them.
    let mut closing_note = None;
    let lines = source.text.content();
    for line in lines.skip_while(|line| line.number < start.first) {
        let rows_above = source.starts.len();
        let row_start = cells.len();
        cells.extend(source.separator.split(line.text).map(Cell::parse));
        let shape = Shape::of(cells[row_start..].iter().copied());

        if header == Some(line.text) || line.is_rule() {
            cells.truncate(row_start);
        } else if shape.filled == 0 {
            cells.truncate(row_start);
            skipped.words_of_row(line.number, line.text);
        } else if rows_above > 0
            && source.separator == Separator::Bar
            && !shape.has_decimal
            && folded::mark(
                &mut cells[row_start - source.width..row_start],
                end.row,
                line.text,
            )
        {
            cells.truncate(row_start);
        } else if rows_above > 0 && end.is_note(&line, &shape) {
            cells.truncate(row_start);
            closing_note.get_or_insert(line);
            skipped.note(&line, end.row, Place::Below);
        } else if let Some(note) = closing_note {
            return Err(not_a_row(note));
        } else {
            check_size(line, source.width.max(shape.width), rows_above + 1)?;
            check_width(line, &shape, &start.usual, source)?;
            if rows_above == 0 && shape.has_words() {
                for field in source.separator.split(line.text) {
                    skipped.weigh_field(line.number, field);
                }
            }
            if shape.width > source.width {
                let (_, spare) = source.separator.split_after(line.text, source.width);
                skipped.words_of_row(line.number, spare);
            }
            cells.resize(row_start + source.width, Cell::EMPTY);
            source.add_row(line.text);
            end.row = line.text;
        }
    }
    Ok(cells)
}

fn not_a_row(line: Line<'_>) -> Invalid {
    Invalid(format!(
        "line {}, column 1: {} is not a row of numbers; {HOW_TO_NOTE}{}",
        line.number,
        quote(line.text.trim()),
        start::limit_on_start(line.number)
    ))
}

fn check_size(line: Line<'_>, width: usize, height: usize) -> Result<(), Invalid> {
    // Either side of the rectangle may turn out to be the columns.
    if width.min(height) > MAX_COLUMNS {
        return Err(too_many_columns(line.number));
    }
    if width.saturating_mul(height) > MAX_CELLS {
        return Err(too_many_cells());
    }
    Ok(())
}

fn check_width(
    line: Line<'_>,
    shape: &Shape,
    usual: &Shape,
    source: &Source<'_>,
) -> Result<(), Invalid> {
    let is_too_long = shape.filled > source.width;
    // A run of spaces or tabs cannot show which cell of a short row is the missing one.
    let is_too_short = source.separator.is_run() && shape.width < source.width;
    if is_too_long || is_too_short {
        let Invalid(cause) = uneven_row(line.number, shape.width, source.width);
        let advice = if shape.has_more_words_than(usual) && !line.had_border {
            format!("; {HOW_TO_NOTE}")
        } else {
            comma_hint(source.separator).into()
        };
        return Err(Invalid(cause + &advice));
    }
    Ok(())
}

/// pandas names the columns of a bare array 0, 1, …, which looks like a row.
fn starts_with_numbered_header(cells: &[Cell], width: usize) -> bool {
    if cells.len() <= width {
        return false;
    }
    let (first_row, rest) = cells.split_at(width);
    let has_index = first_row[0].is_empty();
    let names = if has_index {
        &first_row[1..]
    } else {
        first_row
    };
    let is_its_number = |(cell, i): (&Cell, u32)| cell.is_integer() && cell.value == f64::from(i);
    if names.len() < 2 || !names.iter().zip(0..).all(is_its_number) {
        return false;
    }
    if has_index {
        return true;
    }
    // Without an index it could be x = 0: not if the next x is no larger and all else is written as
    // floats.
    let height = cells.len() / width;
    height > width && rest[0].value <= 0.0 && !rest.iter().any(Cell::is_integer)
}
