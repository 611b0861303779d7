//! Gathers the signs of whether a column is values.

use crate::check::Function;
use crate::check::read::clues::heading_role::mostly_holds;
use crate::check::read::clues::likeness::follows_function;
use crate::check::signs::{Headed, Signs};
use crate::check::table::{Column, Holds};

/// Those of the column at this `position`.
pub fn of(columns: &[Column], position: usize, x: &Column, function: Function) -> Signs {
    let column = &columns[position];
    let next = columns.get(position + 1);
    let headed = Headed::of(column.heading());
    let first = column.cell(0).value;
    let number = (position + 1).to_string();
    Signs {
        number: position + 1,
        is_number_taken: columns.iter().any(|other| other.heading() == number),
        headed,
        follows_function: follows_function(function, x, column),
        is_before_units: next.is_some_and(|next| mostly_holds(next, Holds::UnitOfTime)),
        is_constant: column.cells().all(|cell| cell.value == first),
        may_hide_value: column.cells().any(|cell| cell.may_hide_value()),
        largest_error: (headed == Headed::Errors).then(|| largest(column)),
    }
}

fn largest(errors: &Column) -> f64 {
    let heading = errors.heading().to_lowercase();
    let is_per_cent = "% pct perc".split(' ').any(|sign| heading.contains(sign));
    let sizes = errors.numbers().map(|cell| cell.value.abs());
    sizes.fold(0.0, f64::max) / if is_per_cent { 100.0 } else { 1.0 }
}
