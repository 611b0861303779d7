//! Which of a file's columns is x, and which hold values.

use super::heading::comma_hint;
use super::lines::Separator;
use super::numbers::fits_closely;
use super::roles::{Role, is_labels, is_repeat, role, stem};
use super::x_column::find_x;
use super::{Reading, chosen, selection};
use crate::check::table::{Column, Kind, Table};
use crate::check::{Options, Reason, Ungraded};
use crate::input::Invalid;
use crate::input::text::quote;
use crate::wording::count;

/// Whole numbers up to this may be values, as a percentage is.
const LARGEST_WHOLE_VALUE: f64 = 99.0;

pub fn table(
    mut reading: Reading<'_>,
    options: &Options,
    encoding: &str,
) -> Result<Table, Invalid> {
    if let Some(stacked) = stacked(&reading.columns) {
        reading.form += "; blocks side by side, taken one after another";
        reading.columns = stacked;
        reading.source = None;
    }
    let Parts {
        x,
        values,
        numbers,
        mut ungraded,
    } = Parts::of(&reading, options)?;
    check_cells(&reading, &x, &values)?;
    if values.iter().all(Column::is_empty) || x.is_empty() {
        return Err(nothing_to_grade(&reading, &x));
    }

    let is_terms = |column: &&Column| column.place != x.place && role(column) == Role::Terms;
    let terms = reading.columns.iter().find(is_terms).cloned();
    let size = size_in_words(&reading, &x, &values);
    ungraded.extend(reading.ungraded);
    Ok(Table {
        form: format!("{size} of {encoding} text; {}", reading.form),
        x_place: if reading.is_x_exact {
            "the labels".into()
        } else {
            x.describe()
        },
        left_out: reading.left_out,
        is_x_exact: reading.is_x_exact,
        is_guess: options.x.is_none() && role(&x) != Role::X,
        x,
        values,
        numbers,
        ungraded,
        terms,
    })
}

/// A file's columns, by the part that each plays.
struct Parts {
    x: Column,
    values: Vec<Column>,
    /// The number of each column of values among all the columns, from 1.
    numbers: Vec<usize>,
    ungraded: Vec<Ungraded>,
}

impl Parts {
    fn of(reading: &Reading<'_>, options: &Options) -> Result<Self, Invalid> {
        let columns = &reading.columns;
        let chosen = match &options.y {
            Some(text) => chosen::values(columns, text)?,
            None => Vec::new(),
        };
        let x_position = find_x(columns, options.x.as_deref(), &chosen, reading.has_header)?;
        let x = &columns[x_position];
        if chosen.contains(&x_position) {
            return Err(Invalid(format!(
                "--y names {}, which is x; give another column with --y or --x",
                x.describe()
            )));
        }

        let positions: Vec<_> = (0..columns.len())
            .filter(|&i| i != x_position && !columns[i].is_blank())
            .collect();
        let others: Vec<_> = positions.iter().map(|&i| columns[i].clone()).collect();
        let reasons = if chosen.is_empty() {
            selection::reasons(&others, x, options.function, reading.has_header)
        } else {
            positions
                .iter()
                .map(|i| (!chosen.contains(i)).then_some(Reason::NotChosen))
                .collect()
        };

        let mut parts = Self {
            x: x.clone(),
            values: Vec::new(),
            numbers: Vec::new(),
            ungraded: Vec::new(),
        };
        for (position, reason) in positions.into_iter().zip(reasons) {
            let column = &columns[position];
            if let Some(reason) = reason {
                parts.ungraded.push(Ungraded::new(column, reason));
            } else {
                parts.values.push(column.clone());
                parts.numbers.push(position + 1);
            }
        }
        Ok(parts)
    }
}

/// Blames a column of words, if there is one, since it may be the values.
fn nothing_to_grade(reading: &Reading<'_>, x: &Column) -> Invalid {
    if let Some(words) = reading
        .columns
        .iter()
        .find(|column| column.place != x.place && is_labels(column))
    {
        let first_word = words
            .cells()
            .position(|cell| cell.kind == Kind::Text)
            .unwrap_or(0);
        return fault(reading, words, first_word, "is not a number");
    }
    let line = reading.source.as_ref().map_or(String::new(), |source| {
        format!("line {}: ", source.line_of(0))
    });
    Invalid(format!(
        "{line}expected x and one or more columns of values, but found only one column with \
         numbers to grade"
    ))
}

/// Such as "21 rows". Those in which x and all values are empty do not count.
fn size_in_words(reading: &Reading<'_>, x: &Column, values: &[Column]) -> String {
    let is_filled = |i: &usize| {
        values
            .iter()
            .chain([x])
            .any(|column| column.cell(*i).kind != Kind::Empty)
    };
    let unit = if reading.is_x_exact {
        "value"
    } else if reading.is_transposed {
        "column"
    } else {
        "row"
    };
    count((0..x.length).filter(is_filled).count(), unit)
}

/// Blocks that stand side by side, as one. Their headings repeat, or there are none and every pair
/// fits closely.
fn stacked(columns: &[Column]) -> Option<Vec<Column>> {
    let columns: Vec<_> = columns.iter().filter(|column| !column.is_blank()).collect();
    let name = |i: usize| stem(columns[i]);
    let is_headed = |width: usize| {
        name(0) != name(1) && (width..columns.len()).all(|i| name(i) == name(i - width))
    };
    let is_paired = || {
        (0..columns.len()).all(|i| name(i).is_none())
            && columns.chunks(2).all(|pair| fits_closely(pair[0], pair[1]))
    };
    let mut widths = (2..=columns.len() / 2).filter(|&width| columns.len().is_multiple_of(width));
    let width = widths.find(|&width| is_headed(width) || width == 2 && is_paired())?;
    let cells = |i: usize| {
        columns[i..]
            .iter()
            .step_by(width)
            .flat_map(|column| column.cells())
            .collect()
    };
    (name(0).is_none() || !is_repeat(columns[width], columns[0])).then(|| {
        (0..width)
            .map(|i| columns[i].with_cells(cells(i)))
            .collect()
    })
}

fn fault(reading: &Reading<'_>, column: &Column, i: usize, cause: &str) -> Invalid {
    match &reading.source {
        Some(source) => source.fault(column.index(i), column.name.as_deref(), cause),
        None => Invalid(format!(
            "value {} of {} {cause}",
            i + 1,
            quote(column.label())
        )),
    }
}

/// Refuses the first cell that cannot be graded.
fn check_cells(reading: &Reading<'_>, x: &Column, values: &[Column]) -> Result<(), Invalid> {
    let mut uses_comma = None;
    for i in 0..x.length {
        for (column, is_x) in [(x, true)]
            .into_iter()
            .chain(values.iter().map(|column| (column, false)))
        {
            let cell = column.cell(i);
            let is_comma = matches!(cell.kind, Kind::Comma | Kind::ScientificComma);
            let has_mark = is_comma || matches!(cell.kind, Kind::Point | Kind::ScientificPoint);
            let cause = match cell.kind {
                Kind::Text | Kind::Garbled | Kind::Fault => "is not a number",
                Kind::NonFinite if is_x && cell.value.is_nan() => {
                    "is not a finite number or an infinity, which x must be"
                }
                // A grid's x is our own.
                _ if has_mark
                    && !(is_x && reading.is_x_exact)
                    && *uses_comma.get_or_insert(is_comma) != is_comma =>
                {
                    "has another decimal mark than the numbers before it, so one of the two may \
                     separate thousands; use one throughout"
                }
                _ => continue,
            };
            return Err(fault(reading, column, i, cause));
        }
    }
    // Decimal commas between commas split each number in two.
    let is_comma_separated = reading
        .source
        .as_ref()
        .is_some_and(|source| source.separator == Separator::Comma);
    let may_be_split =
        uses_comma.is_none() && is_comma_separated && values.len() > 1 && !reading.has_header;
    for column in values.iter().filter(|column| {
        column
            .cells()
            .all(|cell| cell.is_integer() || !cell.is_number())
    }) {
        let largest = if may_be_split {
            1.0
        } else {
            LARGEST_WHOLE_VALUE
        };
        if let Some(i) = column
            .cells()
            .position(|cell| cell.value.abs() > largest && cell.is_number())
        {
            let cause = match may_be_split {
                true => format!(
                    "is out of range, and no cell has a decimal point{}",
                    comma_hint(Separator::Comma)
                ),
                false => "is out of range: these look like scaled integers, as in fixed point; \
                    divide them by their scale, and export them as decimals"
                    .into(),
            };
            return Err(fault(reading, column, i, &cause));
        }
    }
    Ok(())
}
