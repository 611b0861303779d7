//! Which of a file's columns is x, and which hold values.

use super::Reading;
use super::heading::comma_hint;
use super::lines::Separator;
use super::numbers::{self, fits_closely};
use super::roles::{Role, is_index, is_labels, is_repeat, role, stem};
use super::x_column::find_x;
use crate::check::table::{Column, Kind, Table};
use crate::input::Invalid;
use crate::input::text::quote;
use crate::wording::count;

/// Whole numbers up to this may be values, as a percentage is.
const LARGEST_WHOLE_VALUE: f64 = 99.0;
/// Whole numbers below this may be counts. Larger ones are values in fixed point.
const LARGEST_COUNT: f64 = 1e6;

pub fn table(mut reading: Reading<'_>, asked: Option<&str>, encoding: &str) -> Result<Table, Invalid> {
    let (mut columns, has_header) = (std::mem::take(&mut reading.columns), reading.has_header);
    if let Some(stacked) = stacked(&columns) {
        reading.form += "; blocks side by side, taken one after another";
        (columns, reading.source) = (stacked, None);
    }
    let x = columns.remove(find_x(&columns, asked, has_header)?);
    // A trailing separator leaves a column with neither name nor content, and some programs give x twice.
    columns.retain(|column| !(is_blank(column) || column.name.is_some() && is_repeat(column, &x)));
    let terms = columns.iter().find(|column| role(column) == Role::Terms).cloned();
    let (mut labels, mut values): (Vec<_>, Vec<_>) =
        columns.into_iter().partition(|column| is_labels(column) || is_index(column, has_header));
    let (mut beside, first) = (Vec::new(), values[..values.len().min(numbers::COLUMNS_TRIED)].to_vec());
    let has_fractions = |column: &Column| column.cells().any(|cell| cell.is_value() && !cell.is_integer());
    if values.iter().any(|column| has_fractions(column) && !is_aside(column, &x, &first)) {
        beside.extend(values.extract_if(.., |column| is_aside(column, &x, &first)));
    }

    check_cells(&reading, &x, &values)?;
    if values.iter().all(Column::is_empty) || x.is_empty() {
        labels.retain(is_labels);
        let word =
            labels.first().and_then(|words| Some((words, words.cells().position(|cell| cell.kind == Kind::Text)?)));
        let line = reading.source.as_ref().map_or(String::new(), |source| format!("line {}: ", source.line_of(0)));
        return Err(match word {
            Some((words, first)) => fault(&reading, words, first, "is not a number"),
            None => Invalid(format!(
                "{line}expected x and one or more columns of values, but found only one column with numbers to grade"
            )),
        });
    }

    let describe = |column: &Column| match &column.name {
        Some(name) => format!("{} ({})", column.place, quote(name)),
        None => column.place.clone(),
    };
    let listed = [("index or labels", labels), ("counts or errors, not graded,", beside)].into_iter();
    let listed = listed
        .filter(|(_, columns)| !columns.is_empty())
        .map(|(what, columns)| format!("{what} in {}", columns.iter().map(describe).collect::<Vec<_>>().join(", ")));
    let rows = (0..x.length).filter(|&i| values.iter().chain([&x]).any(|column| column.cell(i).kind != Kind::Empty));
    let unit = if reading.is_x_exact {
        "value"
    } else if reading.is_transposed {
        "column"
    } else {
        "row"
    };
    Ok(Table {
        form: format!("{} of {encoding} text; {}", count(rows.count(), unit), reading.form),
        x_place: if reading.is_x_exact { "the labels".into() } else { describe(&x) },
        left_out: listed.chain(reading.left_out).collect(),
        is_x_exact: reading.is_x_exact,
        is_guess: asked.is_none() && role(&x) != Role::X,
        x,
        values,
        terms,
    })
}

fn is_blank(column: &Column) -> bool {
    column.name.is_none() && column.is_empty()
}

/// Counts, and errors or the like, unless they fit a known function after all. A column whose heading says nothing
/// must be seen to hold the errors of one of the `others`.
fn is_aside(column: &Column, x: &Column, others: &[Column]) -> bool {
    let is_count = column.cells().all(|cell| cell.is_integer() && (0.0..LARGEST_COUNT).contains(&{ cell.value }))
        && column.cells().any(|cell| cell.value > 2.0);
    // A value and its error add up to the truth, so each is the other's error. The value comes first.
    let mut earlier = others.iter().take_while(|other| other.place != column.place);
    let is_error = match role(column) {
        Role::Unsaid => earlier.any(|other| role(other) != Role::Aside && numbers::is_error_of(x, other, column)),
        said => said == Role::Aside,
    };
    is_count || is_error && !fits_closely(x, column)
}

/// Blocks that stand side by side, as one. Their headings repeat, or there are none and every pair fits closely.
fn stacked(columns: &[Column]) -> Option<Vec<Column>> {
    let columns: Vec<_> = columns.iter().filter(|column| !is_blank(column)).collect();
    let name = |i: usize| stem(columns[i]);
    let is_headed = |width: usize| name(0) != name(1) && (width..columns.len()).all(|i| name(i) == name(i - width));
    let is_paired = || {
        (0..columns.len()).all(|i| name(i).is_none()) && columns.chunks(2).all(|pair| fits_closely(pair[0], pair[1]))
    };
    let mut widths = (2..=columns.len() / 2).filter(|&width| columns.len().is_multiple_of(width));
    let width = widths.find(|&width| is_headed(width) || width == 2 && is_paired())?;
    let cells = |i: usize| columns[i..].iter().step_by(width).flat_map(|column| column.cells()).collect();
    (name(0).is_none() || !is_repeat(columns[width], columns[0]))
        .then(|| (0..width).map(|i| columns[i].with_cells(cells(i))).collect())
}

fn fault(reading: &Reading<'_>, column: &Column, i: usize, cause: &str) -> Invalid {
    match &reading.source {
        Some(source) => source.fault(column.index(i), column.name.as_deref(), cause),
        None => Invalid(format!("value {} of {} {cause}", i + 1, quote(column.label()))),
    }
}

/// Refuses the first cell that cannot be graded.
fn check_cells(reading: &Reading<'_>, x: &Column, values: &[Column]) -> Result<(), Invalid> {
    let mut uses_comma = None;
    for i in 0..x.length {
        for (column, is_x) in [(x, true)].into_iter().chain(values.iter().map(|column| (column, false))) {
            let cell = column.cell(i);
            let is_comma = matches!(cell.kind, Kind::Comma | Kind::ScientificComma);
            let has_mark = is_comma || matches!(cell.kind, Kind::Point | Kind::ScientificPoint);
            let cause = match cell.kind {
                Kind::Text | Kind::Garbled | Kind::Fault => "is not a number",
                Kind::NonFinite if is_x && cell.value.is_nan() => {
                    "is not a finite number or an infinity, which x must be"
                }
                // A grid's x is our own.
                _ if has_mark && !(is_x && reading.is_x_exact) && *uses_comma.get_or_insert(is_comma) != is_comma => {
                    "has another decimal mark than the numbers before it, so one of the two may separate thousands; use one throughout"
                }
                _ => continue,
            };
            return Err(fault(reading, column, i, cause));
        }
    }
    // Decimal commas between commas split each number in two.
    let is_comma_separated = reading.source.as_ref().is_some_and(|source| source.separator == Separator::Comma);
    let may_be_split = uses_comma.is_none() && is_comma_separated && values.len() > 1 && !reading.has_header;
    for column in values.iter().filter(|column| column.cells().all(|cell| cell.is_integer() || !cell.is_number())) {
        let largest = if may_be_split { 1.0 } else { LARGEST_WHOLE_VALUE };
        if let Some(i) = column.cells().position(|cell| cell.value.abs() > largest && cell.is_number()) {
            let cause = match may_be_split {
                true => format!("is out of range, and no cell has a decimal point{}", comma_hint(Separator::Comma)),
                false => "is out of range: these look like scaled integers, as in fixed point; divide them by their \
                          scale, and export them as decimals"
                    .into(),
            };
            return Err(fault(reading, column, i, &cause));
        }
    }
    Ok(())
}
