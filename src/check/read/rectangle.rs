//! A rectangle of cells, which way it runs, and how several with names make one table.

use super::Reading;
use super::heading::names_x;
use super::lines::Line;
use super::numbers::{fits_closely, fitting_x};
use super::roles::{Role, is_index, is_labels, role};
use crate::check::table::{Cell, Column, is_in_order};
use crate::check::{MAX_CELLS, MAX_COLUMNS, Reason, Ungraded};
use crate::input::Invalid;
use crate::wording::count;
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

    fn is_vector(&self) -> bool {
        self.width == 1 || self.height() == 1
    }

    /// Ends the row that began when there were `start` cells. It must be as long as the others.
    pub fn end_row(&mut self, start: usize, line: usize) -> Result<(), Invalid> {
        let length = self.cells.len() - start;
        if start == 0 {
            self.width = length;
        }
        if length != self.width {
            let column = length.min(self.width) + 1;
            let cells = count(length, "cell");
            return Err(Invalid(format!(
                "line {line}, column {column}: this row has {cells} where the others have {}",
                self.width
            )));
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

    fn both_ways(self) -> BothWays {
        let width = self.width;
        let height = self.height();
        let all = Arc::new(self.cells);
        let header = self.header.as_deref();

        let column = |i: usize| Column {
            all: all.clone(),
            start: i,
            stride: width,
            length: height,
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
            name: nth_name(labels, i),
            place: format!("row {}", i + 1),
        };
        let along = (0..height.min(MAX_COLUMNS + 1)).map(row).collect();
        BothWays { down, along }
    }

    /// Its columns, or its rows if those hold the quantities.
    pub fn oriented<'a>(self, asked: Option<&str>) -> Result<Reading<'a>, Invalid> {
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
            is_transposed,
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
    is_labels(first) || is_under_empty_corner && is_index(first, has_header)
}

/// A rectangle's columns, and its rows. Of each there is at most one more than a table may have.
struct BothWays {
    down: Vec<Column>,
    along: Vec<Column>,
}

impl BothWays {
    /// Whether the quantities run along the rows. Names decide it, and otherwise the numbers.
    fn is_transposed(&self, is_wide: bool, has_header: bool, asked: Option<&str>) -> bool {
        let Self { down, along } = self;
        let is_named = |column: &Column| {
            let is_asked = column
                .name
                .as_ref()
                .is_some_and(|name| names_x(name, asked));
            is_asked || matches!(role(column), Role::X | Role::Value)
        };
        if down.iter().any(is_named) || along.len() < 2 {
            return false;
        }
        if along.iter().any(is_named) {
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
        let start = &self.down[usize::from(is_labels(&self.down[0]))..];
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

/// The table that a program's variables make: a single matrix, or vectors and matrices as long as
/// x.
pub fn of_variables<'a>(
    mut variables: Vec<Rectangle>,
    form: &str,
    asked: Option<&str>,
) -> Result<Reading<'a>, Invalid> {
    // Beside arrays, a single number is a setting, such as the number of terms.
    let has_array = variables.iter().any(|variable| variable.cells.len() > 1);
    let fewest_cells = if has_array { 2 } else { 1 };
    variables.retain(|variable| variable.cells.len() >= fewest_cells);

    let matrix = if variables.len() <= 1 {
        Some(variables.pop().unwrap_or_default())
    } else {
        as_rows(&variables, asked)
    };
    match matrix {
        Some(matrix) => Ok(Reading {
            form: format!("{form}; no header"),
            ..matrix.oriented(asked)?
        }),
        None => Ok(Reading {
            form: form.into(),
            ..beside_x(variables, asked)?
        }),
    }
}

fn is_x(variable: &Rectangle, asked: Option<&str>) -> bool {
    variable
        .name
        .as_ref()
        .is_some_and(|name| names_x(name, asked))
}

/// Many short vectors, none of which is x, are the rows of a table that was printed in a loop.
fn as_rows(variables: &[Rectangle], asked: Option<&str>) -> Option<Rectangle> {
    let first = variables.first()?;
    let width = first.cells.len();
    let is_row = |variable: &Rectangle| {
        variable.cells.len() == width && variable.is_vector() && !is_x(variable, asked)
    };
    let are_rows = width > 1 && variables.len() > width && variables.iter().all(is_row);
    if !are_rows {
        return None;
    }
    let cells = variables.iter().flat_map(|variable| &variable.cells);
    Some(Rectangle {
        cells: cells.copied().collect(),
        width,
        ..Rectangle::named(None, first.line)
    })
}

/// The columns of two or more variables, each taken the way in which it is as long as x.
fn beside_x<'a>(variables: Vec<Rectangle>, asked: Option<&str>) -> Result<Reading<'a>, Invalid> {
    let mut vectors = variables.iter().filter(|variable| variable.is_vector());
    let named_x = vectors.clone().find(|vector| is_x(vector, asked));
    let Some(x) = named_x.or(vectors.next()) else {
        return Err(Invalid(format!(
            "line {}: this is a second matrix, and no vector is x; export one matrix, or x and \
             the values",
            variables[1].line
        )));
    };
    let length = x.cells.len();
    let x_line = x.line;

    let mut reading = Reading::default();
    for (variable, number) in variables.into_iter().zip(1..) {
        let place = format!("variable {number}");
        let line = variable.line;
        if variable.height() == length || variable.width == length {
            reading.columns.extend(columns_of(variable, length, &place));
        } else if let Some(name) = variable.name {
            // One with a name can be seen to be left out, and may be no result at all.
            let reason = Reason::OtherLength;
            reading.ungraded.push(Ungraded {
                name,
                place,
                reason,
            });
        } else {
            return Err(Invalid(format!(
                "line {line}: these numbers are not as many as the {length} from line {x_line}"
            )));
        }
        if reading.columns.len() > MAX_COLUMNS {
            return Err(too_many_columns(line));
        }
    }
    Ok(reading)
}

/// The columns or the rows of a variable that have this length, under its name and its `place`.
fn columns_of(variable: Rectangle, length: usize, place: &str) -> Vec<Column> {
    let name = variable.name.clone();
    let mut columns = if variable.height() == length {
        variable.both_ways().down
    } else {
        variable.both_ways().along
    };
    let is_matrix = columns.len() != 1;
    for column in &mut columns {
        let part = if is_matrix {
            format!(", {}", column.place)
        } else {
            String::new()
        };
        column.name = name.as_ref().map(|name| format!("{name}{part}"));
        column.place = format!("{place}{part}");
    }
    columns
}
