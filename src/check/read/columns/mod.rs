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
use crate::check::table::Table;
use crate::check::{Options, Reason, Ungraded};
use crate::input::Invalid;
use ungradable::refuse_ungradable;
use which_to_grade::Candidate;
use x_column::find_x;

pub fn table(mut reading: Reading<'_>, options: &Options) -> Result<Table, Invalid> {
    if let Some(stacked) = side_by_side::stacked(&reading.columns) {
        reading.layout.has_blocks = true;
        reading.columns = stacked;
        reading.source = None;
    }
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

    let others = (0..columns.len()).filter(|&i| i != x_position && !columns[i].is_blank());
    let candidate = |i: usize| Candidate {
        column: &columns[i],
        signs: signs::of(columns, i, x, options.function),
        reason: (!chosen.contains(&i)).then_some(Reason::NotChosen),
    };
    let mut candidates: Vec<_> = others.map(candidate).collect();
    if chosen.is_empty() {
        which_to_grade::sort_out(&mut candidates, x, reading.has_header);
    }
    let mut values = Vec::new();
    let mut signs = Vec::new();
    let mut ungraded = Vec::new();
    for candidate in &candidates {
        if let Some(reason) = candidate.reason {
            ungraded.push((Ungraded::new(candidate.column, reason), candidate.signs));
        } else {
            values.push(candidate.column.clone());
            signs.push(candidate.signs);
        }
    }
    refuse_ungradable(&reading, x, &values)?;

    let without_signs = |variable| (variable, Signs::default());
    ungraded.extend(reading.ungraded.into_iter().map(without_signs));
    let terms = candidates
        .iter()
        .find(|other| role(other.column) == Role::Terms);
    Ok(Table {
        x: x.clone(),
        values,
        signs,
        ungraded,
        terms: terms.map(|terms| terms.column.clone()),
        is_guess: options.x.is_none() && role(x) != Role::X,
        layout: reading.layout,
        skipped: reading.skipped,
    })
}
