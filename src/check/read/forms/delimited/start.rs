//! Finds the first row of a table, and the header above it.

use super::aligned::Aligned;
use super::header::{self, Header, Rows};
use super::notes::End;
use super::shape::Shape;
use crate::check::layout::Separator;
use crate::check::read::forms::Input;
use crate::check::read::forms::may_be_row::Place;
use crate::check::read::text::lines::{LOOKAHEAD, Line};
use crate::check::read::text::shortened;
use crate::check::table::{Cell, Holds, Kind};
use crate::check::{MAX_COLUMNS, Skipped};
use crate::input::Invalid;
use crate::wording::count;

/// The lines above the rows in which a header is looked for. The limit only keeps a long log cheap.
const HEADER_SEARCH: usize = 100;

/// Where a table starts, if its cells have a given separator.
pub struct Start<'a> {
    /// The shape of an ordinary row.
    pub usual: Shape,
    /// The number of the line that has the first row.
    pub first: usize,
    pub header: Option<Header<'a>>,
    /// The number of the last line above the rows that seems a header, whether it fits or not.
    pub words_above: Option<usize>,
}

impl<'a> Start<'a> {
    pub fn find(input: &Input<'a>, separator: Separator) -> Result<Self, Invalid> {
        let shape = |line: &Line<'_>| Shape::of(separator.split(line.text).map(Cell::parse));
        let shapes: Vec<_> = input.head.iter().map(shape).collect();
        let usual = Shape::usual(&shapes);
        let Some(first_row) = first_row(input, separator, &shapes, usual) else {
            shortened::refuse_cut_cells(&input.head)?;
            let cause = "no row of numbers was found; expected x and one or more columns of values";
            return Err(Invalid(
                cause.to_owned() + &limit_on_start(input.head.len()),
            ));
        };
        let first = input.head[first_row].number;
        refuse_earlier_table(&input.head, &shapes[..first_row], first)?;

        let usual_rows = usual_rows(&input.head, &shapes, &usual);
        let unnamed = usual_rows
            .first()
            .and_then(|row| unnamed_column(row, separator, &usual));
        let rows = Rows {
            separator,
            usual: &usual,
            aligned: Aligned::of(usual_rows, separator),
            unnamed,
            asked: input.asked,
        };
        let above = || input.text.lines().take_while(|line| line.number < first);
        let too_far = above().count().saturating_sub(HEADER_SEARCH);
        let above: Vec<_> = above().skip(too_far).collect();
        let words_above = above.iter().rfind(|line| rows.seems_header(line));
        Ok(Self {
            usual,
            first,
            header: rows.header(&above)?,
            words_above: words_above.map(|line| line.number),
        })
    }

    /// Those of the first `lines` that stand above the rows, and are not the header.
    pub fn titles(&self, lines: &[Line<'_>], separator: Separator) -> Skipped {
        let header = self.header.as_ref().map(|header| header.line);
        let first_row = lines.iter().find(|line| line.number >= self.first);
        let row = first_row.map_or("", |row| row.text);
        let mut titles = Skipped::default();
        for line in lines.iter().take_while(|line| line.number < self.first) {
            if header.is_some_and(|header| line.number < header.number) {
                titles.add(line.number, line.text);
            } else if header::lists_types(line, separator) {
                titles.aside(line, row, Place::AboveRows);
            } else if header.is_none_or(|header| header.text != line.text) {
                titles.line(line, row, Place::AboveRows);
            }
        }
        titles
    }

    /// The cells of each row. A header may name more than the rows fill.
    pub fn width(&self) -> usize {
        let names = self.header.as_ref().map_or(0, |header| header.names.len());
        self.usual.width.max(names)
    }
}

/// The position of the first row among the first lines, which have these `shapes`. The rows reach up
/// from the first sound one to a title or a rule, so a broken first row is still a row.
fn first_row(
    input: &Input<'_>,
    separator: Separator,
    shapes: &[Shape],
    usual: Shape,
) -> Option<usize> {
    let lines = &input.head;
    let mut first = shapes.iter().position(|shape| shape.is_sound_row(&usual));
    let row = first.map_or("", |sound| lines[sound].text);
    let top = End {
        text: input.text,
        separator,
        usual,
        row,
    };
    for i in (0..first.unwrap_or(lines.len())).rev() {
        if lines[i].is_rule() || top.is_title(&lines[i], &shapes[i]) {
            break;
        }
        if shapes[i].filled > 0 {
            first = Some(i);
        }
    }
    first
}

/// Advice for a fault that comes after so many `lines`, which may all be a log.
pub fn limit_on_start(lines: usize) -> String {
    if lines < LOOKAHEAD {
        return String::new();
    }
    format!(
        "; a table must start within the first {}",
        count(LOOKAHEAD, "line")
    )
}

/// A narrower table above the `first` row would pass for titles, as the first block of a frame that R
/// wraps can. `above` has the shapes of the `lines` before that row.
fn refuse_earlier_table(lines: &[Line<'_>], above: &[Shape], first: usize) -> Result<(), Invalid> {
    let are_rows = |pair: &[Shape]| pair.iter().all(Shape::is_only_values);
    let Some(start) = above.windows(2).position(are_rows) else {
        return Ok(());
    };
    let cause = format!(
        "starts rows that are shorter than those from line {first} on; keep one table in a file, \
         and export it without wrapping"
    );
    Err(lines[start].fault(lines[start].text, &cause))
}

/// Those of the `lines`, which have these `shapes`, that are like the usual row.
fn usual_rows<'a>(lines: &[Line<'a>], shapes: &[Shape], usual: &Shape) -> Vec<Line<'a>> {
    // Rows that are longer run along the file, and have no header to be placed.
    if usual.width > MAX_COLUMNS {
        return Vec::new();
    }
    let is_usual = |shape: &Shape| shape.is_sound_row(usual) && shape.width == usual.width;
    let rows = lines
        .iter()
        .zip(shapes)
        .filter(|(_, shape)| is_usual(shape));
    rows.map(|(&line, _)| line).collect()
}

/// The column that a header with one name too few leaves without: that of a unit, of the second word
/// of `my code`, or of a word that ends the row. Otherwise it is the first, as with the row names of
/// R and pandas. Where it could be either, there is none.
fn unnamed_column(row: &Line<'_>, separator: Separator, usual: &Shape) -> Option<usize> {
    let cells: Vec<_> = separator.split(row.text).map(Cell::parse).collect();
    let first_value = cells.iter().position(|cell| cell.decimal_mark().is_some());
    // With a named number such as `n=14`, it is a program's line.
    let first_value = first_value.filter(|_| !row.text.contains('='));
    for column in first_value.unwrap_or(cells.len())..cells.len() {
        if cells[column].kind == Kind::Text(Holds::UnitOfTime) {
            return Some(column);
        }
        let is_second = separator.is_space() && column > 0 && cells[column - 1].is_text();
        let is_last = column + 1 == cells.len() && !usual.starts_with_label;
        if cells[column].is_text() && (is_second || is_last) {
            return (!usual.starts_with_label).then_some(column);
        }
    }
    Some(0)
}
