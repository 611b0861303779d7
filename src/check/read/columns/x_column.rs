//! Which column is x.

use super::named_by_flags;
use crate::check::read::clues::heading_role::{Role, is_index, is_text, role};
use crate::check::read::clues::known_quantity::{fitting_x, works_as_x};
use crate::check::table::Column;
use crate::input::Invalid;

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
    // Whole numbers without a heading, before what is as small as values are, may be x after all.
    let is_small = columns[plain].numbers().all(|cell| cell.value.abs() <= 1.0);
    match indices.first() {
        Some(&index)
            if index < plain
                && is_small
                && !has_header
                && columns[index].steps().any(|step| step != 0.0) =>
        {
            Err(Invalid(format!(
                "{} could be x or an index; say which column is x, as in --x {}",
                columns[index].place,
                plain + 1
            )))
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
