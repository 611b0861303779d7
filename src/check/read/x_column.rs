//! Which column is x.

use super::chosen;
use super::numbers::{fitting_x, is_borne_out};
use super::roles::{Role, is_index, is_labels, role, steps};
use crate::check::table::{Column, Kind};
use crate::input::Invalid;

/// Values of erf and Φ lie within ±1, and most wrong ones within this.
const BEYOND_VALUES: f64 = 1.5;
/// The steps of a grid differ by less than this share. Three steps of erf or Φ between whole x
/// differ by 60%.
const EVEN: f64 = 0.25;

/// The column that the user named, or that is headed `x`, or else a guess among those not `chosen`
/// as values.
pub fn find_x(
    columns: &[Column],
    asked: Option<&str>,
    chosen: &[usize],
    has_header: bool,
) -> Result<usize, Invalid> {
    if let Some(asked) = asked {
        return chosen::one(columns, asked, "--x");
    }
    match chosen::called(columns, "x", "--x")? {
        Some(headed) => Ok(headed),
        None => guess_x(columns, chosen, has_header),
    }
}

/// By the order of evidence: other headings, then the plain reading, and another only if it alone
/// fits closely.
fn guess_x(columns: &[Column], chosen: &[usize], has_header: bool) -> Result<usize, Invalid> {
    let mut numeric: Vec<_> = (0..columns.len())
        .filter(|&i| !is_labels(&columns[i]) && !columns[i].is_empty() && !chosen.contains(&i))
        .collect();
    if let Some(&headed) = numeric.iter().find(|&&i| role(&columns[i]) == Role::X) {
        return Ok(headed);
    }
    let is_any_left = numeric.iter().any(|&i| role(&columns[i]) != Role::Value);
    let is_eligible =
        |i: usize| !chosen.contains(&i) && (!is_any_left || role(&columns[i]) != Role::Value);

    // The plain x is the first column that is no index, if that can be x. If not, x itself counts
    // up, or comes later.
    numeric.retain(|&i| role(&columns[i]) != Role::Terms);
    let (indices, others): (Vec<_>, Vec<_>) = numeric
        .iter()
        .partition(|&&i| is_index(&columns[i], has_header));
    let first = others
        .first()
        .filter(|&&i| is_eligible(i) && others.len() + chosen.len() > 1);
    let plain = *first
        .or(indices.last())
        .or(others.iter().find(|&&i| is_eligible(i)))
        .or(others.first())
        .unwrap_or(&0);
    if is_borne_out(columns, plain) {
        return Ok(plain);
    } else if let Some(other) = fitting_x(columns, is_eligible) {
        return Ok(other);
    }
    let is_small = columns[plain]
        .cells()
        .all(|cell| cell.value.abs() <= BEYOND_VALUES || !cell.is_number());
    // Two steps may be equal by chance.
    let third = steps(&columns[plain]).nth(2).unwrap_or(0.0);
    let is_grid = steps(&columns[plain]).all(|step| (step - third).abs() < EVEN * third.abs());
    let could_be_values = is_small && !is_grid;
    match indices
        .first()
        .filter(|&&index| index < plain && could_be_values && !indices.contains(&plain))
    {
        // Few programs write an index as 1.000.
        Some(&index) if columns[index].cells().any(|cell| cell.kind == Kind::Point) => Ok(index),
        Some(&index)
            if role(&columns[index]) == Role::Unsaid
                && !(has_header && columns[index].name.is_none()) =>
        {
            let place = &columns[index].place;
            Err(Invalid(format!(
                "{place} could be x or an index; say which column is x, as in --x {}",
                plain + 1
            )))
        }
        _ => Ok(plain),
    }
}
