//! Whether a column is x, values, an index or a number of terms, as far as its heading and its whole
//! numbers show.

use super::heading_claim::mentions_function;
use crate::check::table::{Cell, Column, Holds, Kind};

/// Words that add nothing to a heading, as in "z score" or "number of terms".
const IDLE_WORDS: [&str; 8] = [
    "value", "values", "val", "score", "number", "num", "of", "used",
];
const INDICES: [&str; 10] = [
    "i", "#", "id", "idx", "index", "row", "no", "no.", "nr", "nr.",
];

/// What a heading says that its column is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    X,
    Value,
    /// A count of terms.
    Terms,
    Index,
    Unsaid,
}

impl Role {
    pub fn of(heading: &str) -> Self {
        let name = heading.to_lowercase();
        if INDICES.contains(&name.as_str()) || name.starts_with("unnamed: ") {
            return Self::Index;
        }
        let mut words: Vec<_> = name.split(|c: char| !c.is_alphanumeric()).collect();
        words.retain(|word| !word.is_empty() && !IDLE_WORDS.contains(word));
        let is_of_x = name.contains("(x)") || name.contains("(z)");
        match words[..] {
            ["x" | "z"] | [.., "input" | "arg" | "argument"] => Self::X,
            ["n" | "terms" | "nterms" | "iter" | "iterations"] | ["n", "terms"] => Self::Terms,
            // As in "x_series".
            ["x" | "z", ..] => Self::Unsaid,
            _ if is_of_x || mentions_function(heading) => Self::Value,
            _ => Self::Unsaid,
        }
    }
}

/// What its heading says, unless that is a count and the numbers cannot be.
pub fn role(column: &Column) -> Role {
    let said = Role::of(column.heading());
    let can_count = || is_whole(column) && !column.cells().any(|cell| cell.value < 0.0);
    if said == Role::Terms && !can_count() {
        Role::Unsaid
    } else {
        said
    }
}

fn is_whole(column: &Column) -> bool {
    let is_whole_or_empty =
        |cell: Cell| cell.is_empty() || cell.is_number() && cell.value.fract() == 0.0;
    !column.is_empty() && column.cells().all(is_whole_or_empty)
}

/// Text throughout.
pub fn is_text(column: &Column) -> bool {
    let is_text_or_empty =
        |cell: Cell| cell.is_text() || cell.is_part_of_number() || cell.is_empty();
    !column.is_empty() && column.cells().all(is_text_or_empty)
}

pub fn mostly_holds(column: &Column, holds: Holds) -> bool {
    const CELLS_TRIED: usize = 100;
    let rows = column.spread(CELLS_TRIED);
    let holding = rows
        .clone()
        .filter(|&row| column.cell(row).kind == Kind::Text(holds));
    2 * holding.count() > rows.count()
}

/// Whether whole numbers number the rows or give their terms. They may be headed so, or count up as
/// 0, 1, 2 does, or be a first column such as 14, 14, 14.
pub fn is_index(column: &Column, has_header: bool) -> bool {
    if !is_whole(column) {
        return false;
    }
    // A spreadsheet's table need not start in the sheet's first column.
    let is_in_front = column.all[..column.start]
        .iter()
        .all(|cell| cell.is_empty());
    let is_under_empty_corner = is_in_front && has_header && column.name.is_none();
    if is_under_empty_corner || matches!(role(column), Role::Index | Role::Terms) {
        return true;
    }
    let has_two_steps = column.steps().nth(1).is_some();
    let counts_up = column.steps().all(|step| step == 1.0);
    let stands_still = column.steps().all(|step| step == 0.0);
    let passes_one = column.cells().any(|cell| cell.value.abs() > 1.0);
    has_two_steps && passes_one && (counts_up || stands_still && is_in_front)
}

/// A heading without the number by which pandas tells repeats apart, as in `x.1`.
pub fn stem(column: &Column) -> Option<&str> {
    let name = column.name.as_deref()?;
    Some(name.trim_end_matches(|c: char| c.is_numeric() || c == '.'))
}

/// Whether a column has the heading and the values of another.
pub fn is_repeat(column: &Column, of: &Column) -> bool {
    let mut pairs = column.cells().zip(of.cells());
    stem(column) == stem(of) && pairs.all(|(a, b)| a.value.to_bits() == b.value.to_bits())
}

/// Whether a name is the one asked for, or by default `x`, in any letter case.
pub fn names_x(name: &str, asked: Option<&str>) -> bool {
    let name = name.to_lowercase();
    name == "x" || asked.is_some_and(|asked| name == asked.trim().to_lowercase())
}
