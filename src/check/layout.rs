//! Which way a sheet runs, which column is x, and which columns hold values.

use super::cell::{Kind, Mark};
use super::column::Column;
use super::heading::{comma_hint, names_x};
use super::lines::Separator;
use super::sheet::{Sheet, too_many_columns};
use super::{Function, MAX_COLUMNS};
use crate::input::Invalid;
use crate::input::text::quote;

/// The share of values that a column must explain to be taken for x on that evidence.
const CONVINCING: f64 = 0.25;

pub struct Layout<'a> {
    pub x: Column<'a>,
    pub values: Vec<Column<'a>>,
    /// Indices and labels.
    pub ignored: Vec<Column<'a>>,
    pub decimal_comma: bool,
}

impl<'a> Layout<'a> {
    pub fn of(sheet: &'a Sheet<'_>, asked: Option<&str>) -> Result<Self, Invalid> {
        let mut columns = oriented(sheet, asked)?;
        let has_header = sheet.header.is_some();
        let x = columns.remove(find_x(&columns, asked, has_header)?);
        // A trailing separator leaves a column with neither name nor content.
        columns.retain(|column| column.name.is_some() || !column.is_empty());
        let (ignored, values): (Vec<_>, Vec<_>) =
            columns.into_iter().partition(|column| column.is_labels() || column.is_index(has_header));

        let decimal_comma = check_cells(sheet, &x, &values)?;
        if values.iter().all(Column::is_empty) || x.is_empty() {
            return Err(match ignored.iter().find(|column| column.is_labels()) {
                Some(words) => {
                    let first = words.cells().position(|cell| cell.kind == Kind::Text).unwrap_or(0);
                    sheet.fault(words.index(first), words.name.as_deref(), "is not a number")
                }
                None => Invalid(format!(
                    "line {}: expected x and one or more columns of values, but found only one column with numbers to grade",
                    sheet.rows[0].number
                )),
            });
        }
        Ok(Self { x, values, ignored, decimal_comma })
    }
}

/// The column that best explains the others, the first of a tie, with its score.
fn likeliest_x(columns: &[Column<'_>], is_eligible: impl Fn(&Column<'_>) -> bool) -> Option<(usize, f64)> {
    let score =
        |column: &Column<'_>| column.explains(columns, Function::Erf).max(column.explains(columns, Function::Cdf));
    let candidates =
        columns.iter().enumerate().filter(|(i, column)| (*i < 16 || i + 1 == columns.len()) && is_eligible(column));
    candidates.map(|(i, column)| (i, score(column))).rev().max_by(|a, b| a.1.total_cmp(&b.1))
}

/// The sheet's columns, or its rows if those hold the quantities.
fn oriented<'a>(sheet: &'a Sheet<'_>, asked: Option<&str>) -> Result<Vec<Column<'a>>, Invalid> {
    let (width, height) = (sheet.width, sheet.rows.len());
    if height == 0 {
        return Err(Invalid("no row of numbers was found".into()));
    }
    let down: Vec<_> = (0..width.min(MAX_COLUMNS + 1)).map(|i| Column::down(sheet, i)).collect();
    // Row labels are words, or an index under an empty corner. A corner is empty if the first row is an index.
    let labelled = down[0].is_labels() || sheet.header.is_some() && down[0].name.is_none() && down[0].is_index(true);
    let along: Vec<_> = (0..height.min(MAX_COLUMNS + 1)).map(|i| Column::along(sheet, i, labelled)).collect();

    let is_named = |columns: &[Column<'_>]| {
        columns.iter().any(|column| column.name.as_ref().is_some_and(|name| names_x(name, asked)))
    };
    let runs_along = if is_named(&down) || height < 2 {
        false
    } else if is_named(&along) {
        true
    } else {
        let [by_column, by_row] =
            [&down, &along].map(|columns| likeliest_x(columns, |_| true).map_or(0.0, |(_, score)| score));
        if by_column.max(by_row) >= CONVINCING { by_row > by_column } else { sheet.header.is_none() && width > height }
    };
    let columns = if runs_along { along } else { down };
    if columns.len() > MAX_COLUMNS { Err(too_many_columns(sheet.rows[0].number)) } else { Ok(columns) }
}

fn find_x(columns: &[Column<'_>], asked: Option<&str>, has_header: bool) -> Result<usize, Invalid> {
    let wanted = asked.unwrap_or("x").trim();
    let called = |is_wanted: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..columns.len()).filter(|&i| columns[i].name.as_deref().is_some_and(is_wanted)).collect()
    };
    let mut named = called(&|name| asked.is_some() && name == wanted);
    if named.is_empty() {
        named = called(&|name| name.to_lowercase() == wanted.to_lowercase());
    }
    match (named.as_slice(), asked) {
        ([only], _) => Ok(*only),
        ([first, second, ..], _) => Err(Invalid(format!(
            "{} and {} are both called {}; choose one by its number, as in --x {}",
            columns[*first].place,
            columns[*second].place,
            quote(wanted),
            first + 1
        ))),
        ([], Some(asked)) => wanted
            .parse()
            .ok()
            .filter(|number| (1..=columns.len()).contains(number))
            .map(|number: usize| number - 1)
            .ok_or_else(|| {
                let names: Vec<_> =
                    columns.iter().filter_map(|column| column.name.as_deref()).take(20).map(quote).collect();
                let names = if names.is_empty() { String::new() } else { format!(" or one of {}", names.join(", ")) };
                Invalid(format!("expected a number from 1 to {}{names}", columns.len())).of("--x", asked)
            }),
        ([], None) => guess_x(columns, has_header),
    }
}

/// With no name to go by: the column that explains the others, or else the first that is no index.
fn guess_x(columns: &[Column<'_>], has_header: bool) -> Result<usize, Invalid> {
    let has_numbers = |column: &Column<'_>| !column.is_labels() && !column.is_empty();
    // An index can be x, as in 0:5, but it loses a tie.
    let plain = likeliest_x(columns, |column| has_numbers(column) && !column.is_index(has_header));
    let best = [likeliest_x(columns, has_numbers), plain].into_iter().flatten().max_by(|a, b| a.1.total_cmp(&b.1));
    if let Some((i, _)) = best.filter(|(_, score)| *score >= CONVINCING / 2.0) {
        return Ok(i);
    }
    match (0..columns.len()).filter(|&i| has_numbers(&columns[i])).collect::<Vec<_>>()[..] {
        [first, second, _, ..] if columns[first].is_index(has_header) => {
            // Values of erf and Φ lie within ±1, so a column that does not is x.
            if has_header && columns[first].name.is_none() || columns[second].cells().any(|cell| cell.value.abs() > 1.5)
            {
                return Ok(second);
            }
            let place = &columns[first].place;
            Err(Invalid(format!("{place} could be x or an index; say which column is x, as in --x {}", second + 1)))
        }
        [first, ..] => Ok(first),
        [] => Ok(0),
    }
}

/// Refuses the first cell that cannot be graded. Returns whether the decimal mark is a comma.
fn check_cells(sheet: &Sheet<'_>, x: &Column<'_>, values: &[Column<'_>]) -> Result<bool, Invalid> {
    let mut seen: Option<Mark> = None;
    for i in 0..x.length {
        for (column, is_x) in [(x, true)].into_iter().chain(values.iter().map(|column| (column, false))) {
            let cause = match column.cell(i).kind {
                Kind::Text | Kind::Garbled | Kind::Fault => "is not a number",
                Kind::NonFinite if is_x => "is not a finite number, which x must be",
                Kind::Number(Some(mark)) if *seen.get_or_insert(mark) != mark => {
                    "has another decimal mark than the numbers before it, so one of the two may separate thousands; use one throughout"
                }
                _ => continue,
            };
            return Err(sheet.fault(column.index(i), column.name.as_deref(), cause));
        }
    }
    if seen.is_none() && sheet.separator == Separator::Comma {
        for column in values {
            if let Some(i) = column.cells().position(|cell| cell.is_integer() && cell.value.abs() > 1.0) {
                let cause = format!("is out of range, and no cell has a decimal point{}", comma_hint(Separator::Comma));
                return Err(sheet.fault(column.index(i), column.name.as_deref(), &cause));
            }
        }
    }
    Ok(seen == Some(Mark::Comma))
}
