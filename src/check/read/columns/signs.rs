//! Gathers the signs of whether a column is values.

use crate::check::Function;
use crate::check::read::clues::heading_claim::{Claim, names_values};
use crate::check::read::clues::likeness::follows_function;
use crate::check::signs::{Headed, Signs};
use crate::check::table::Column;

/// Those of the column at this `position`.
pub fn of(column: &Column, position: usize, x: &Column, function: Function) -> Signs {
    let headed = match Claim::of(column.heading()) {
        Claim::Error => Headed::Errors,
        Claim::Density | Claim::OtherQuantity => Headed::OtherQuantity,
        _ if names_values(column.heading()) => Headed::Values,
        _ => Headed::Unknown,
    };
    let first = column.cell(0).value;
    Signs {
        number: position + 1,
        headed,
        follows_function: follows_function(function, x, column),
        is_constant: column.cells().all(|cell| cell.value == first),
        may_hide_value: column.cells().any(|cell| cell.may_hide_value()),
        largest: if headed == Headed::Errors {
            largest(column)
        } else {
            0.0
        },
    }
}

fn largest(errors: &Column) -> f64 {
    let heading = errors.heading().to_lowercase();
    let is_per_cent = ["%", "pct", "perc"]
        .iter()
        .any(|sign| heading.contains(sign));
    let sizes = errors.numbers().map(|cell| cell.value.abs());
    let largest = sizes.fold(0.0, f64::max);
    if is_per_cent {
        largest / 100.0
    } else {
        largest
    }
}
