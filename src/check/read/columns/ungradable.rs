//! The cells and the tables that cannot be graded, and the message for each.

use crate::check::layout::Separator;
use crate::check::read::clues::heading_role::is_text;
use crate::check::read::forms::Reading;
use crate::check::read::text::lines::HOW_TO_NOTE;
use crate::check::read::text::separator::comma_hint;
use crate::check::read::text::shortened;
use crate::check::table::{Cell, Column, Holds, Kind};
use crate::input::Invalid;
use crate::input::text::quote;

/// Whole numbers up to this may be values, as a percentage is.
const LARGEST_WHOLE_VALUE: f64 = 99.0;

const NOT_A_NUMBER: &str = "is not a number";
const NOT_PLAIN: &str = "is not a number; print each value as a plain number";
const FAILED: &str =
    "shows that the computation failed there, or that its result could not be printed; mend that";
const NAN_AS_X: &str = "is not a finite number or an infinity, which x must be";
const OTHER_MARK: &str = "has another decimal mark than the numbers before it, so one of the two \
    may separate thousands; use one throughout";
const SCALED: &str = "is out of range: these look like scaled integers, as in fixed point; divide \
    them by their scale, and export them as decimals";

pub fn refuse_ungradable(
    reading: &Reading<'_>,
    x: &Column,
    values: &[Column],
) -> Result<(), Invalid> {
    let mut first_mark = None;
    let mut is_other = |mark: char| mark != *first_mark.get_or_insert(mark);
    let mut has_other_mark = |cell: Cell| cell.decimal_mark().is_some_and(&mut is_other);
    for row in 0..x.length {
        let cell = x.cell(row);
        // A grid's x is our own, and so is its decimal mark.
        if let Some(cause) = flaw(cell, !reading.layout.is_grid() && has_other_mark(cell)) {
            let advice = how_to_note(reading, x, cell);
            return Err(fault(reading, x, row, &(cause + &advice)));
        }
        if cell.kind == Kind::NonFinite && cell.value.is_nan() {
            return Err(fault(reading, x, row, NAN_AS_X));
        }
        for column in values {
            let cell = column.cell(row);
            if let Some(cause) = flaw(cell, has_other_mark(cell)) {
                let mut advice = how_to_note(reading, column, cell);
                if values.iter().filter(|column| !column.is_empty()).count() > 1 {
                    advice +=
                        "; only if this column holds no values, name the columns to grade with --y";
                }
                return Err(fault(reading, column, row, &(cause + &advice)));
            }
        }
    }
    refuse_large_whole_numbers(reading, values, first_mark.is_some())?;
    if x.is_empty() || values.iter().all(Column::is_empty) {
        return Err(nothing_to_grade(reading, x));
    }
    Ok(())
}

fn flaw(cell: Cell, has_other_mark: bool) -> Option<String> {
    match cell.kind {
        Kind::Text(Holds::Time | Holds::Decimal) => Some(NOT_PLAIN.into()),
        Kind::Text(_) | Kind::Garbled => Some(NOT_A_NUMBER.into()),
        Kind::ErrorCode => Some(FAILED.into()),
        Kind::CutShort => Some(shortened::cause("digits")),
        Kind::Folded => Some(shortened::cause_of_fold()),
        _ if has_other_mark => Some(OTHER_MARK.into()),
        _ => None,
    }
}

/// Advice for words in a column of numbers, since their line may have been meant as a note.
fn how_to_note(reading: &Reading<'_>, column: &Column, cell: Cell) -> String {
    // Within a border, # is a cell.
    let allows_comments = matches!(&reading.source, Some(source) if !source.text.has_border);
    let is_among_numbers = column.numbers().next().is_some();
    if cell.is_text() && is_among_numbers && allows_comments {
        format!("; {HOW_TO_NOTE}")
    } else {
        String::new()
    }
}

fn refuse_large_whole_numbers(
    reading: &Reading<'_>,
    values: &[Column],
    has_mark: bool,
) -> Result<(), Invalid> {
    // Decimal commas between commas split each number in two.
    let separator = reading.source.as_ref().map(|source| source.separator);
    let may_be_split =
        separator == Some(Separator::Comma) && !has_mark && values.len() > 1 && !reading.has_header;
    let largest = if may_be_split {
        1.0
    } else {
        LARGEST_WHOLE_VALUE
    };
    let is_too_large = |cell: Cell| cell.is_number() && cell.value.abs() > largest;

    for column in values {
        if column.numbers().all(|cell| cell.is_integer())
            && let Some(row) = column.cells().position(is_too_large)
        {
            let cause = if may_be_split {
                let hint = comma_hint(Separator::Comma);
                format!("is out of range, and no cell has a decimal point{hint}")
            } else {
                SCALED.into()
            };
            return Err(fault(reading, column, row, &cause));
        }
    }
    Ok(())
}

/// Blames a column of words, if there is one, since it may be the values.
fn nothing_to_grade(reading: &Reading<'_>, x: &Column) -> Invalid {
    let mut others = reading
        .columns
        .iter()
        .filter(|column| column.place != x.place);
    if let Some(words) = others.find(|column| is_text(column)) {
        let first_word = words.cells().position(|cell| !cell.is_empty());
        let row = first_word.unwrap_or(0);
        let cause = flaw(words.cell(row), false).unwrap_or_default();
        return fault(reading, words, row, &cause);
    }
    let line = match &reading.source {
        Some(source) => format!("line {}: ", source.line_of(0)),
        None => String::new(),
    };
    Invalid(format!(
        "{line}expected x and one or more columns of values, but found only one column with \
         numbers to grade"
    ))
}

/// An error about one cell, by its line and column if those are known.
fn fault(reading: &Reading<'_>, column: &Column, row: usize, cause: &str) -> Invalid {
    match &reading.source {
        Some(source) => source.fault(column.index(row), column.name.as_deref(), cause),
        None => {
            let name = quote(column.label());
            Invalid(format!("value {} of {name} {cause}", row + 1))
        }
    }
}
