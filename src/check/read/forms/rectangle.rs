//! A rectangle of cells, and which way it runs.

use super::Reading;
use crate::check::layout::{Form, Layout, Separator};
use crate::check::read::clues::heading_role::{Role, is_index, is_text, names_x, role};
use crate::check::read::clues::known_quantity::{fits_closely, fitting_x};
use crate::check::read::text::lines::Line;
use crate::check::table::{Cell, Column, is_in_order};
use crate::check::{MAX_CELLS, MAX_COLUMNS};
use crate::input::Invalid;
use crate::wording::count;
use std::num::NonZeroUsize;
use std::sync::Arc;

#[derive(Default)]
pub struct Rectangle {
    /// The name of the variable that it is, if it is one.
    pub name: Option<String>,
    /// Where it starts, for messages.
    pub line: usize,
    /// Row by row.
    pub cells: Vec<Cell>,
    pub width: usize,
    pub header: Option<Vec<String>>,
    /// The text of each row's first cell, if the rows are few enough to be the quantities.
    pub first_fields: Vec<String>,
}

/// Counting the cells is far quicker than reading them.
pub fn refuse_too_many_cells(text: &str, separator: Separator) -> Result<(), Invalid> {
    if text.len() > MAX_CELLS && separator.count_fields(text) > MAX_CELLS {
        return Err(too_many_cells());
    }
    Ok(())
}

pub fn too_many_cells() -> Invalid {
    Invalid(format!(
        "a table may have at most {}",
        count(MAX_CELLS, "cell")
    ))
}

pub fn too_many_columns(line: usize) -> Invalid {
    Invalid(format!(
        "line {line}: a table may have at most {}",
        count(MAX_COLUMNS, "column")
    ))
}

/// The error for a row of `length` cells among rows of `width`.
pub fn uneven_row(line: usize, length: usize, width: usize) -> Invalid {
    let column = length.min(width) + 1;
    let cells = count(length, "cell");
    Invalid(format!(
        "line {line}, column {column}: this row has {cells} where the others have {width}"
    ))
}

impl Rectangle {
    pub fn named(name: Option<&str>, line: usize) -> Self {
        Self {
            name: name.map(String::from),
            line,
            ..Self::default()
        }
    }

    pub fn height(&self) -> usize {
        self.cells.len() / self.width.max(1)
    }

    pub fn is_vector(&self) -> bool {
        self.width == 1 || self.height() == 1
    }

    /// Ends the row that began when there were `start` cells. It must be as long as the others.
    pub fn end_row(&mut self, start: usize, line: usize) -> Result<(), Invalid> {
        let length = self.cells.len() - start;
        if start == 0 {
            self.width = length;
        }
        if length != self.width {
            return Err(uneven_row(line, length, self.width));
        }
        if self.cells.len() > MAX_CELLS {
            return Err(too_many_cells());
        }
        Ok(())
    }

    /// Adds a line of numbers with spaces between them.
    pub fn push_row(&mut self, line: Line<'_>) -> Result<(), Invalid> {
        let start = self.cells.len();
        for field in line.text.split_whitespace() {
            self.cells.push(line.value(field)?);
        }
        self.end_row(start, line.number)
    }

    pub fn both_ways(self) -> BothWays {
        let width = self.width;
        let height = self.height();
        let all = Arc::new(self.cells);
        let header = self.header.as_deref();

        let column = |i: usize| Column {
            all: all.clone(),
            start: i,
            stride: width,
            length: height,
            blocks: 1,
            name: nth_name(header.unwrap_or_default(), i),
            place: format!("column {}", i + 1),
        };
        let down: Vec<_> = (0..width.min(MAX_COLUMNS + 1)).map(column).collect();

        let has_labels = down
            .first()
            .is_some_and(|first| labels_the_rows(first, header.is_some()));
        let labels = if has_labels {
            &self.first_fields[..]
        } else {
            &[]
        };
        let skipped = usize::from(has_labels);
        let row = |i: usize| Column {
            all: all.clone(),
            start: i * width + skipped,
            stride: 1,
            length: width - skipped,
            blocks: 1,
            name: nth_name(labels, i),
            place: format!("row {}", i + 1),
        };
        let along = (0..height.min(MAX_COLUMNS + 1)).map(row).collect();
        BothWays { down, along }
    }

    /// Its columns, or its rows if those hold the quantities.
    pub fn oriented<'a>(self, form: Form, asked: Option<&str>) -> Result<Reading<'a>, Invalid> {
        if self.height() == 0 {
            return Err(Invalid("no row of numbers was found".into()));
        }
        let line = self.line;
        let has_header = self.header.is_some();
        let is_wide = self.width > self.height();
        let ways = self.both_ways();
        let is_transposed = ways.is_transposed(is_wide, has_header, asked);
        let columns = if is_transposed { ways.along } else { ways.down };
        if columns.len() > MAX_COLUMNS {
            return Err(too_many_columns(line));
        }
        Ok(Reading {
            columns,
            has_header,
            layout: Layout {
                first_line: line,
                form,
                is_transposed,
                ..Layout::default()
            },
            ..Reading::default()
        })
    }
}

fn nth_name(names: &[String], i: usize) -> Option<String> {
    names.get(i).filter(|name| !name.is_empty()).cloned()
}

/// Whether the first column has words, or an index under an empty corner.
fn labels_the_rows(first: &Column, has_header: bool) -> bool {
    let is_under_empty_corner = has_header && first.name.is_none();
    is_text(first) || is_under_empty_corner && is_index(first, has_header)
}

/// A rectangle's columns, and its rows. Of each there is at most one more than a table may have.
pub struct BothWays {
    pub down: Vec<Column>,
    pub along: Vec<Column>,
}

impl BothWays {
    /// Whether the quantities run along the rows. Names decide it, and otherwise the numbers.
    fn is_transposed(&self, is_wide: bool, has_header: bool, asked: Option<&str>) -> bool {
        let Self { down, along } = self;
        let is_named = |column: &Column, asked: Option<&str>| {
            let is_asked = column.name.is_some() && names_x(column.heading(), asked);
            is_asked || matches!(role(column), Role::X | Role::Value)
        };
        if down.iter().any(|column| is_named(column, asked)) || along.len() < 2 {
            return false;
        }
        // `--x 2` counts columns, even if an index calls some row 2.
        let asked = asked.filter(|text| text.trim().parse::<NonZeroUsize>().is_err());
        // A label such as `series` may also stand in front of a plain table's rows.
        let are_labels =
            || along[0].name == along[1].name || has_fitting_x(down) && !has_fitting_x(along);
        if along.iter().any(|row| is_named(row, asked)) && !are_labels() {
            return true;
        }
        if is_wide {
            // If both ways fit, the shorter lines do so by chance.
            let are_vectors = || !has_header && self.look_like_vectors();
            seldom_repeats(&along[0]) && (are_vectors() || has_fitting_x(along))
        } else {
            !has_fitting_x(down) && along[1..].iter().all(|row| fits_closely(&along[0], row))
        }
    }

    /// A few long lines, of which the first is in order, are plainly vectors, unless they start as
    /// rows do.
    fn look_like_vectors(&self) -> bool {
        let start = &self.down[usize::from(is_text(&self.down[0]))..];
        is_in_order(self.along[0].cells()) && !fits_closely(&start[0], &start[1])
    }
}

fn has_fitting_x(columns: &[Column]) -> bool {
    fitting_x(columns, |_| true).is_some()
}

/// A row whose columns all agree is in order too, and may fit another by chance. A vector of x
/// seldom repeats.
fn seldom_repeats(row: &Column) -> bool {
    let repeats = row.steps().filter(|&step| step == 0.0).count();
    2 * repeats + 1 < row.length
}
