//! A rectangle of cells, which way it runs, and how several with names make one table.

use super::Reading;
use super::heading::names_x;
use super::lines::Line;
use super::numbers::{fits_closely, fitting_x};
use super::roles::{Role, is_index, is_labels, role, steps};
use crate::check::table::{Cell, Column};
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
        } else if length != self.width {
            let (cells, column) = (count(length, "cell"), length.min(self.width) + 1);
            return Err(Invalid(format!(
                "line {line}, column {column}: this row has {cells} where the others have {}",
                self.width
            )));
        }
        if self.cells.len() > MAX_CELLS {
            Err(too_many_cells())
        } else {
            Ok(())
        }
    }

    /// Adds a line of numbers with spaces between them.
    pub fn push_row(&mut self, line: Line<'_>) -> Result<(), Invalid> {
        let start = self.cells.len();
        line.text
            .split_whitespace()
            .try_for_each(|field| line.value(field).map(|cell| self.cells.push(cell)))?;
        self.end_row(start, line.number)
    }

    /// Its columns, and its rows. Of each there is at most one more than a table may have.
    fn both_ways(self) -> [Vec<Column>; 2] {
        let (width, height, all) = (self.width, self.height(), Arc::new(self.cells));
        let name =
            |names: &[String], i: usize| names.get(i).filter(|name| !name.is_empty()).cloned();
        let column = |i: usize| {
            let (name, place) = (
                name(self.header.as_deref().unwrap_or_default(), i),
                format!("column {}", i + 1),
            );
            Column {
                all: all.clone(),
                start: i,
                stride: width,
                length: height,
                name,
                place,
            }
        };
        let down: Vec<_> = (0..width.min(MAX_COLUMNS + 1)).map(column).collect();
        // Row labels are words, or an index under an empty corner.
        let is_corner =
            |first: &Column| self.header.is_some() && first.name.is_none() && is_index(first, true);
        let skip = usize::from(
            down.first()
                .is_some_and(|first| is_labels(first) || is_corner(first)),
        );
        let row = |i: usize| {
            let (name, place) = (
                name(&self.first_fields, i).filter(|_| skip > 0),
                format!("row {}", i + 1),
            );
            Column {
                all: all.clone(),
                start: i * width + skip,
                stride: 1,
                length: width - skip,
                name,
                place,
            }
        };
        [down, (0..height.min(MAX_COLUMNS + 1)).map(row).collect()]
    }

    /// Its columns, or its rows if those hold the quantities.
    pub fn oriented<'a>(self, asked: Option<&str>) -> Result<Reading<'a>, Invalid> {
        let (width, height, line, has_header) =
            (self.width, self.height(), self.line, self.header.is_some());
        if height == 0 {
            return Err(Invalid("no row of numbers was found".into()));
        }
        let [down, along] = self.both_ways();
        let is_said = |column: &Column| {
            column
                .name
                .as_ref()
                .is_some_and(|name| names_x(name, asked))
                || matches!(role(column), Role::X | Role::Value)
        };
        let fits = |columns: &[Column]| fitting_x(columns, |_| true).is_some();
        // A row whose columns all agree is in order too, and may fit another by chance. A vector of
        // x seldom repeats.
        let varies = 2 * steps(&along[0]).filter(|&step| step == 0.0).count() + 1 < along[0].length;
        let is_ordered = |sign: f64| {
            along[0]
                .cells()
                .is_sorted_by(|a, b| sign * a.value <= sign * b.value)
        };
        let is_transposed = if down.iter().any(is_said) || height < 2 {
            false
        } else if along.iter().any(is_said) {
            true
        } else if width <= height {
            !fits(&down) && along[1..].iter().all(|row| fits_closely(&along[0], row))
        } else {
            // A few long lines, of which the first is in order, are plainly vectors, unless they
            // start as rows do.
            let start = &down[usize::from(is_labels(&down[0]))..];
            let are_vectors = !has_header
                && (is_ordered(1.0) || is_ordered(-1.0))
                && !fits_closely(&start[0], &start[1]);
            // If both ways fit, the shorter lines do so by chance.
            varies && (are_vectors || fits(&along))
        };
        let columns = if is_transposed { along } else { down };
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

/// The table that a program's variables make: a single matrix, or vectors and matrices as long as
/// x.
pub fn of_variables<'a>(
    mut variables: Vec<Rectangle>,
    form: &str,
    asked: Option<&str>,
) -> Result<Reading<'a>, Invalid> {
    // Beside arrays, a single number is a setting, such as the number of terms.
    let fewest_cells = if variables.iter().any(|variable| variable.cells.len() > 1) {
        2
    } else {
        1
    };
    variables.retain(|variable| variable.cells.len() >= fewest_cells);
    // Many short vectors, none of which is x, are the rows of a table that was printed in a loop.
    let width = variables.first().map_or(0, |first| first.cells.len());
    let is_x = |variable: &Rectangle| {
        variable
            .name
            .as_ref()
            .is_some_and(|name| names_x(name, asked))
    };
    let is_row = |variable: &Rectangle| {
        variable.cells.len() == width && variable.is_vector() && !is_x(variable)
    };
    if width > 1 && variables.len() > width && variables.iter().all(is_row) {
        let cells = variables
            .iter()
            .flat_map(|variable| &variable.cells)
            .copied()
            .collect();
        variables = vec![Rectangle {
            cells,
            width,
            ..Rectangle::named(None, variables[0].line)
        }];
    }
    if variables.len() <= 1 {
        return Ok(Reading {
            form: format!("{form}; no header"),
            ..variables.pop().unwrap_or_default().oriented(asked)?
        });
    }
    let vectors = || variables.iter().filter(|variable| variable.is_vector());
    let x = vectors().find(|vector| is_x(vector)).or(vectors().next());
    let (length, line) = x.map(|x| (x.cells.len(), x.line)).ok_or_else(|| {
        Invalid(format!(
            "line {}: this is a second matrix, and no vector is x; export one matrix, or x and \
             the values",
            variables[1].line
        ))
    })?;

    let mut reading = Reading {
        form: form.into(),
        ..Reading::default()
    };
    for (variable, number) in variables.into_iter().zip(1..) {
        let (name, place, start) = (
            variable.name.clone(),
            format!("variable {number}"),
            variable.line,
        );
        let Some(way) = [variable.height(), variable.width]
            .iter()
            .position(|&side| side == length)
        else {
            // One with a name can be seen to be left out, and may be no result at all.
            let cause = format!(
                "line {start}: these numbers are not as many as the {length} from line {line}"
            );
            let name = name.ok_or(Invalid(cause))?;
            reading.ungraded.push(Ungraded {
                name,
                place,
                reason: Reason::OtherLength,
            });
            continue;
        };
        let parts = std::mem::take(&mut variable.both_ways()[way]);
        let is_whole = parts.len() == 1;
        let within = |whole: &str, part: &Column| {
            if is_whole {
                whole.into()
            } else {
                format!("{whole}, {}", part.place)
            }
        };
        let named = |part: Column| Column {
            name: name.as_ref().map(|name| within(name, &part)),
            place: within(&place, &part),
            ..part
        };
        reading.columns.extend(parts.into_iter().map(named));
        if reading.columns.len() > MAX_COLUMNS {
            return Err(too_many_columns(start));
        }
    }
    Ok(reading)
}
