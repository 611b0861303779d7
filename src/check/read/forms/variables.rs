//! How a program's variables make one table.

use super::Reading;
use super::rectangle::{Rectangle, too_many_columns};
use crate::check::layout::Form;
use crate::check::read::clues::heading_role::names_x;
use crate::check::table::Column;
use crate::check::{MAX_COLUMNS, Reason, Skipped, Ungraded};
use crate::input::Invalid;
use crate::wording::exact;

/// The table that a program's variables make: a single matrix, or vectors and matrices as long as
/// x. `read` gives the variables, and notes the lines that it skips.
pub fn of_variables<'a>(
    read: impl FnOnce(&mut Skipped) -> Result<Vec<Rectangle>, Invalid>,
    form: Form,
    asked: Option<&str>,
) -> Result<Reading<'a>, Invalid> {
    let mut skipped = Skipped::default();
    let mut variables = read(&mut skipped)?;
    // Beside arrays, a single number is a setting, such as the number of terms.
    let has_array = variables.iter().any(|variable| variable.cells.len() > 1);
    let fewest_cells = if has_array { 2 } else { 1 };
    for setting in variables.extract_if(.., |variable| variable.cells.len() < fewest_cells) {
        let value = setting.cells.first().map(|cell| exact(cell.value));
        let name_and_value: Vec<_> = setting.name.into_iter().chain(value).collect();
        skipped.words_of_row(setting.line, &name_and_value.join(" = "));
    }

    let matrix = if variables.len() <= 1 {
        Some(variables.pop().unwrap_or_default())
    } else {
        as_rows(&variables, asked)
    };
    let mut reading = match matrix {
        Some(matrix) => matrix.oriented(form, asked)?,
        None => beside_x(variables, form, asked)?,
    };
    reading.skipped = skipped;
    Ok(reading)
}

fn is_x(variable: &Rectangle, asked: Option<&str>) -> bool {
    let name = variable.name.as_deref();
    name.is_some_and(|name| names_x(name, asked))
}

/// Many short rows, none of which is x, are a table that was printed in a loop. A label such as
/// `test1:` before some of them only seems to start a variable.
fn as_rows(variables: &[Rectangle], asked: Option<&str>) -> Option<Rectangle> {
    let length_of_row = |variable: &Rectangle| {
        if variable.is_vector() {
            variable.cells.len()
        } else {
            variable.width
        }
    };
    let first = variables.first()?;
    let width = length_of_row(first);
    let has_rows =
        |variable: &Rectangle| length_of_row(variable) == width && !is_x(variable, asked);
    let cells = variables.iter().flat_map(|variable| &variable.cells);
    let height = cells.clone().count() / width.max(1);
    let are_rows = width > 1 && height > width && variables.iter().all(has_rows);
    if !are_rows {
        return None;
    }
    Some(Rectangle {
        cells: cells.copied().collect(),
        width,
        ..Rectangle::named(None, first.line)
    })
}

/// The columns of two or more variables, each taken the way in which it is as long as x.
fn beside_x<'a>(
    variables: Vec<Rectangle>,
    form: Form,
    asked: Option<&str>,
) -> Result<Reading<'a>, Invalid> {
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
    reading.layout.form = form;
    reading.layout.first_line = variables[0].line;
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
