//! Which of a file's columns is x, and which hold values.

use super::Reading;
use super::heading::comma_hint;
use super::lines::Separator;
use crate::check::Function;
use crate::check::table::{Column, Kind, Table};
use crate::input::Invalid;
use crate::input::text::quote;
use crate::wording::count;

/// The share of values that a column must explain to be taken for x on that evidence.
pub const CONVINCING: f64 = 0.25;

pub fn table(mut reading: Reading<'_>, asked: Option<&str>, encoding: &str) -> Result<Table, Invalid> {
    let (mut columns, has_header) = (std::mem::take(&mut reading.columns), reading.has_header);
    let x = columns.remove(find_x(&columns, asked, has_header)?);
    // A trailing separator leaves a column with neither name nor content.
    columns.retain(|column| column.name.is_some() || !column.is_empty());
    let (mut labels, mut values): (Vec<_>, Vec<_>) =
        columns.into_iter().partition(|column| is_labels(column) || is_index(column, has_header));
    let mut beside = Vec::new();
    if values.iter().any(|column| {
        !is_beside_the_point(column, &x) && column.cells().any(|cell| cell.is_number() && !cell.is_integer())
    }) {
        beside.extend(values.extract_if(.., |column| is_beside_the_point(column, &x)));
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
        is_guess: asked.is_none() && !x.label().eq_ignore_ascii_case("x"),
        x,
        values,
    })
}

/// Words throughout.
pub fn is_labels(column: &Column) -> bool {
    column.cells().all(|cell| matches!(cell.kind, Kind::Text | Kind::Empty)) && !column.is_empty()
}

/// Whole numbers that count up, or that are headed as an index is.
pub fn is_index(column: &Column, has_header: bool) -> bool {
    let name = column.name.as_deref().unwrap_or_default().to_lowercase();
    let is_headed = ["i", "n", "#", "id", "idx", "index", "row", "no", "no.", "nr", "nr.", "terms"]
        .contains(&name.as_str())
        || name.starts_with("unnamed: ")
        || has_header && name.is_empty() && column.start == 0;
    let values = column.cells().filter(|cell| cell.kind != Kind::Empty).map(|cell| cell.value);
    let steps = values.clone().zip(values.clone().skip(1)).map(|(a, b)| b - a);
    let counts_up = || steps.clone().all(|step| step == 1.0) && steps.clone().count() >= 2;
    values.clone().all(|value| value.fract() == 0.0) && !column.is_empty() && (is_headed || counts_up())
}

/// Counts, such as of the terms summed, or what the program says its own error is.
fn is_beside_the_point(column: &Column, x: &Column) -> bool {
    let is_count = column.cells().all(|cell| cell.is_integer() && (0.0..1e6).contains(&{ cell.value }))
        && column.cells().any(|cell| cell.value > 2.0);
    let name = column.name.as_deref().unwrap_or_default().to_lowercase();
    let says_error = |word: &str| ["err", "error", "abserr", "relerr", "diff", "difference"].contains(&word);
    let is_error = name.split(|c: char| !c.is_alphabetic()).any(says_error) && !name.contains("func");
    let is_small = || column.cells().all(|cell| cell.value.abs() < 0.25 || !cell.is_number());
    is_count
        || is_error
            && is_small()
            && [Function::Erf, Function::Cdf]
                .iter()
                .all(|&function| x.explains(std::slice::from_ref(column), function) < 0.5)
}

/// The column that best explains the others, the first of a tie, with its score.
pub fn likeliest_x(columns: &[Column], is_eligible: impl Fn(&Column) -> bool) -> Option<(usize, f64)> {
    let score = |column: &Column| column.explains(columns, Function::Erf).max(column.explains(columns, Function::Cdf));
    let candidates =
        columns.iter().enumerate().filter(|(i, column)| (*i < 16 || i + 1 == columns.len()) && is_eligible(column));
    candidates.map(|(i, column)| (i, score(column))).rev().max_by(|a, b| a.1.total_cmp(&b.1))
}

fn find_x(columns: &[Column], asked: Option<&str>, has_header: bool) -> Result<usize, Invalid> {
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
fn guess_x(columns: &[Column], has_header: bool) -> Result<usize, Invalid> {
    let has_numbers = |column: &Column| !is_labels(column) && !column.is_empty();
    // An index can be x, as in 0:5, but it loses a tie.
    let plain = likeliest_x(columns, |column| has_numbers(column) && !is_index(column, has_header));
    let best = [likeliest_x(columns, has_numbers), plain].into_iter().flatten().max_by(|a, b| a.1.total_cmp(&b.1));
    if let Some((i, _)) = best.filter(|(_, score)| *score >= CONVINCING / 2.0) {
        return Ok(i);
    }
    match (0..columns.len()).filter(|&i| has_numbers(&columns[i])).collect::<Vec<_>>()[..] {
        [first, second, _, ..] if is_index(&columns[first], has_header) => {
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
        if let Some(i) =
            column.cells().position(|cell| cell.value.abs() > if may_be_split { 1.0 } else { 99.0 } && cell.is_number())
        {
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
