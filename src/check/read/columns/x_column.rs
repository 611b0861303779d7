//! Which column is x.

use super::named_by_flags;
use crate::check::read::clues::heading_role::{Role, is_index, is_text, role};
use crate::check::read::clues::known_quantity::{fitting_x, works_as_x};
use crate::check::table::{Column, Kind};
use crate::input::Invalid;

/// Values of erf and Φ lie within ±1, and a missing or extra √2 keeps them within this.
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
        return named_by_flags::one(columns, asked, "--x");
    }
    match named_by_flags::called(columns, "x", "--x")? {
        Some(headed) => Ok(headed),
        None => guess_x(columns, chosen, has_header),
    }
}

/// By the order of evidence: other headings, then the plain reading, and another only if it alone
/// fits closely.
fn guess_x(columns: &[Column], chosen: &[usize], has_header: bool) -> Result<usize, Invalid> {
    let roles: Vec<_> = columns.iter().map(role).collect();
    let is_numeric = |&i: &usize| !is_text(&columns[i]) && !columns[i].is_empty();
    let free = (0..columns.len()).filter(|i| !chosen.contains(i));
    let mut numeric: Vec<_> = free.filter(is_numeric).collect();
    if let Some(&headed) = numeric.iter().find(|&&i| roles[i] == Role::X) {
        return Ok(headed);
    }
    // A column that is headed as values is x only if they all are.
    let are_all_values = numeric.iter().all(|&i| roles[i] == Role::Value);
    let is_eligible =
        |i: usize| !chosen.contains(&i) && (are_all_values || roles[i] != Role::Value);

    numeric.retain(|&i| roles[i] != Role::Terms);
    let (indices, others): (Vec<_>, Vec<_>) = numeric
        .iter()
        .partition(|&&i| is_index(&columns[i], has_header));
    let plain = plain_x(&indices, &others, is_eligible, chosen.len());
    if works_as_x(columns, plain) {
        return Ok(plain);
    }
    if let Some(fitting) = fitting_x(columns, is_eligible) {
        return Ok(fitting);
    }
    match indices.first() {
        Some(&index)
            if index < plain
                && !indices.contains(&plain)
                && is_small_and_uneven(&columns[plain]) =>
        {
            index_or_plain(columns, index, plain, has_header)
        }
        _ => Ok(plain),
    }
}

/// The first column that is no index, if that can be x and leaves one to grade. If not, x itself
/// counts up, or comes later.
fn plain_x(
    indices: &[usize],
    others: &[usize],
    is_eligible: impl Fn(usize) -> bool,
    chosen: usize,
) -> usize {
    let leaves_values = others.len() + chosen > 1;
    if let Some(&first) = others.first()
        && is_eligible(first)
        && leaves_values
    {
        return first;
    }
    let later = others.iter().find(|&&i| is_eligible(i));
    *indices.last().or(later).or(others.first()).unwrap_or(&0)
}

/// Whether a column is as small as values are, and does not step as a grid does.
fn is_small_and_uneven(column: &Column) -> bool {
    let is_small = column
        .numbers()
        .all(|cell| cell.value.abs() <= BEYOND_VALUES);
    // Two steps may be equal by chance.
    let third = column.steps().nth(2).unwrap_or(0.0);
    let is_grid = column
        .steps()
        .all(|step| (step - third).abs() < EVEN * third.abs());
    is_small && !is_grid
}

/// Which is x, where what seemed an index stands before a plain x that could be values.
fn index_or_plain(
    columns: &[Column],
    index: usize,
    plain: usize,
    has_header: bool,
) -> Result<usize, Invalid> {
    let column = &columns[index];
    // Few programs write an index as 1.000.
    if column.cells().any(|cell| cell.kind == Kind::Point) {
        return Ok(index);
    }
    let is_under_empty_corner = has_header && column.name.is_none();
    if role(column) != Role::Unsaid || is_under_empty_corner {
        return Ok(plain);
    }
    Err(Invalid(format!(
        "{} could be x or an index; say which column is x, as in --x {}",
        column.place,
        plain + 1
    )))
}
