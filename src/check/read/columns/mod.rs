//! Stage 3: which column is x, and which are graded. A [`Reading`] and the user's flags go in, and a
//! [`Table`] comes out, with a reason for each column that is left out.

mod named_by_flags;
mod side_by_side;
mod signs;
mod ungradable;
mod which_to_grade;
mod x_column;

use crate::check::read::clues::heading_role::{Role, role};
use crate::check::read::forms::Reading;
use crate::check::signs::Signs;
use crate::check::table::{Column, Table};
use crate::check::{Options, Reason, Ungraded};
use crate::input::Invalid;
use crate::wording::count;
use ungradable::refuse_ungradable;
use x_column::find_x;

pub fn table(
    mut reading: Reading<'_>,
    options: &Options,
    encoding: &str,
) -> Result<Table, Invalid> {
    if let Some(stacked) = side_by_side::stacked(&reading.columns) {
        reading.form += "; blocks side by side, taken one after another";
        reading.columns = stacked;
        reading.source = None;
    }
    let mut parts = Parts::of(&reading, options)?;
    refuse_ungradable(&reading, &parts)?;

    let size = size_in_words(&reading, &parts.x, &parts.values);
    let x_place = if reading.is_x_exact {
        "the labels".into()
    } else {
        parts.x.describe()
    };
    let is_guess = options.x.is_none() && role(&parts.x) != Role::X;
    let without_signs = |variable| (variable, Signs::default());
    parts
        .ungraded
        .extend(reading.ungraded.into_iter().map(without_signs));
    Ok(Table {
        x: parts.x,
        values: parts.values,
        signs: parts.signs,
        ungraded: parts.ungraded,
        terms: parts.terms,
        is_x_exact: reading.is_x_exact,
        is_guess,
        form: format!("{size} of {encoding} text; {}", reading.form),
        x_place,
        left_out: reading.left_out,
        skipped: reading.skipped,
    })
}

/// A file's columns, by the part that each plays.
struct Parts {
    x: Column,
    values: Vec<Column>,
    /// One for each column of values.
    signs: Vec<Signs>,
    ungraded: Vec<(Ungraded, Signs)>,
    /// The column that is headed as each row's number of terms.
    terms: Option<Column>,
}

impl Parts {
    fn of(reading: &Reading<'_>, options: &Options) -> Result<Self, Invalid> {
        let columns = &reading.columns;
        let chosen = match &options.y {
            Some(text) => named_by_flags::values(columns, text)?,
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

        let is_other = |&i: &usize| i != x_position && !columns[i].is_blank();
        let positions: Vec<_> = (0..columns.len()).filter(is_other).collect();
        let others: Vec<_> = positions.iter().map(|&i| columns[i].clone()).collect();
        let reasons = if chosen.is_empty() {
            which_to_grade::reasons(&others, x, options.function, reading.has_header)
        } else {
            let reason = |i: &usize| {
                if chosen.contains(i) {
                    None
                } else {
                    Some(Reason::NotChosen)
                }
            };
            positions.iter().map(reason).collect()
        };

        let mut parts = Self {
            x: x.clone(),
            values: Vec::new(),
            signs: Vec::new(),
            ungraded: Vec::new(),
            terms: others.into_iter().find(|other| role(other) == Role::Terms),
        };
        for (position, reason) in positions.into_iter().zip(reasons) {
            let column = &columns[position];
            let signs = signs::of(column, position, x, options.function);
            if let Some(reason) = reason {
                parts.ungraded.push((Ungraded::new(column, reason), signs));
            } else {
                parts.values.push(column.clone());
                parts.signs.push(signs);
            }
        }
        Ok(parts)
    }
}

/// Such as "21 rows". Those in which x and all values are empty do not count.
fn size_in_words(reading: &Reading<'_>, x: &Column, values: &[Column]) -> String {
    let is_filled = |&row: &usize| {
        let mut columns = values.iter().chain([x]);
        columns.any(|column| !column.cell(row).is_empty())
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
