//! The columns that `--x` and `--y` name.

use crate::check::read::clues::heading_role::is_repeat;
use crate::check::table::Column;
use crate::input::Invalid;
use crate::input::text::quote;

/// The most names that a message lists.
const NAMES_LISTED: usize = 20;

/// The column with this name in any letter case, if there is one. `flag` is the one that could tell
/// two apart.
pub fn called(columns: &[Column], name: &str, flag: &str) -> Result<Option<usize>, Invalid> {
    let wanted = Some(name.to_lowercase());
    let is_called = |&i: &usize| columns[i].name.as_deref().map(str::to_lowercase) == wanted;
    let mut found: Vec<_> = (0..columns.len()).filter(is_called).collect();
    found.dedup_by(|later, first| is_repeat(&columns[*later], &columns[*first]));
    match found[..] {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        [first, second, ..] => Err(Invalid(format!(
            "{} and {} are both called {}; choose one by its number, as in {flag} {}",
            columns[first].place,
            columns[second].place,
            quote(name),
            first + 1
        ))),
    }
}

/// The column that a flag gives by its name, or by its number from 1.
pub fn one(columns: &[Column], text: &str, flag: &str) -> Result<usize, Invalid> {
    let wanted = text.trim();
    // The letter case tells apart names such as `phi` and `Phi`.
    let mut exactly = (0..columns.len()).filter(|&i| columns[i].name.as_deref() == Some(wanted));
    if let (Some(only), None) = (exactly.next(), exactly.next()) {
        return Ok(only);
    }
    if let Some(position) = called(columns, wanted, flag)? {
        return Ok(position);
    }
    if let Ok(number) = wanted.parse::<usize>()
        && (1..=columns.len()).contains(&number)
    {
        return Ok(number - 1);
    }
    let names = columns.iter().filter_map(|column| column.name.as_deref());
    let names: Vec<_> = names.take(NAMES_LISTED).map(quote).collect();
    let or_names = if names.is_empty() {
        String::new()
    } else {
        format!(" or one of {}", names.join(", "))
    };
    let cause = format!("expected a number from 1 to {}{or_names}", columns.len());
    Err(Invalid(cause).of(flag, text))
}

/// The columns that `--y` gives, with commas between them. A single name may have commas of its
/// own.
pub fn values(columns: &[Column], text: &str) -> Result<Vec<usize>, Invalid> {
    let positions = match one(columns, text, "--y") {
        Ok(only) => vec![only],
        Err(_) => text
            .split(',')
            .map(|part| one(columns, part, "--y"))
            .collect::<Result<_, _>>()?,
    };
    match positions.iter().find(|&&i| columns[i].is_blank()) {
        Some(&blank) => Err(Invalid(format!("{} is empty", columns[blank].place)).of("--y", text)),
        None => Ok(positions),
    }
}
