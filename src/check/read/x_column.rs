//! Which column is x.

use super::numbers::{fitting_x, is_borne_out};
use super::roles::{Role, is_index, is_labels, is_repeat, role, steps};
use crate::check::table::{Column, Kind};
use crate::input::Invalid;
use crate::input::text::quote;

/// Values of erf and Φ lie within ±1, and most wrong ones within this.
const BEYOND_VALUES: f64 = 1.5;
/// The steps of a grid differ by less than this share. Three steps of erf or Φ between whole x differ by 60%.
const EVEN: f64 = 0.25;

/// The column that the user named, or that is headed `x`.
pub fn find_x(columns: &[Column], asked: Option<&str>, has_header: bool) -> Result<usize, Invalid> {
    let wanted = asked.unwrap_or("x").trim();
    let called = |is_wanted: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..columns.len()).filter(|&i| columns[i].name.as_deref().is_some_and(is_wanted)).collect()
    };
    let mut named = called(&|name| asked.is_some() && name == wanted);
    if named.is_empty() {
        named = called(&|name| name.to_lowercase() == wanted.to_lowercase());
    }
    named.dedup_by(|later, first| is_repeat(&columns[*later], &columns[*first]));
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

/// By the order of evidence: other headings, then the plain reading, and another only if it alone fits closely.
fn guess_x(columns: &[Column], has_header: bool) -> Result<usize, Invalid> {
    let mut numeric: Vec<_> =
        (0..columns.len()).filter(|&i| !is_labels(&columns[i]) && !columns[i].is_empty()).collect();
    if let Some(&headed) = numeric.iter().find(|&&i| role(&columns[i]) == Role::X) {
        return Ok(headed);
    }
    let is_any_left = numeric.iter().any(|&i| role(&columns[i]) != Role::Value);
    let is_eligible = |i: usize| !is_any_left || role(&columns[i]) != Role::Value;

    // The plain x is the first column that is no index, if that can be x. If not, x itself counts up, or comes later.
    numeric.retain(|&i| role(&columns[i]) != Role::Terms);
    let (indices, others): (Vec<_>, Vec<_>) = numeric.iter().partition(|&&i| is_index(&columns[i], has_header));
    let first = others.first().filter(|&&i| is_eligible(i) && others.len() > 1);
    let plain = *first.or(indices.last()).or(others.iter().find(|&&i| is_eligible(i))).or(others.first()).unwrap_or(&0);
    if is_borne_out(columns, plain) {
        return Ok(plain);
    } else if let Some(other) = fitting_x(columns, is_eligible) {
        return Ok(other);
    }
    let is_small = columns[plain].cells().all(|cell| cell.value.abs() <= BEYOND_VALUES || !cell.is_number());
    // Two steps may be equal by chance.
    let third = steps(&columns[plain]).nth(2).unwrap_or(0.0);
    let is_grid = steps(&columns[plain]).all(|step| (step - third).abs() < EVEN * third.abs());
    let could_be_values = is_small && !is_grid;
    match indices.first().filter(|&&index| index < plain && could_be_values && !indices.contains(&plain)) {
        // Few programs write an index as 1.000.
        Some(&index) if columns[index].cells().any(|cell| cell.kind == Kind::Point) => Ok(index),
        Some(&index) if role(&columns[index]) == Role::Unsaid && !(has_header && columns[index].name.is_none()) => {
            let place = &columns[index].place;
            Err(Invalid(format!("{place} could be x or an index; say which column is x, as in --x {}", plain + 1)))
        }
        _ => Ok(plain),
    }
}
