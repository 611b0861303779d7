//! The part that a column plays, as far as its heading and its whole numbers show.

use crate::check::table::{Cell, Column, Kind};

/// Words that add nothing to a heading, as in "z score" or "number of terms".
const FILLERS: [&str; 8] = [
    "value", "values", "val", "score", "number", "num", "of", "used",
];
const INDICES: [&str; 10] = [
    "i", "#", "id", "idx", "index", "row", "no", "no.", "nr", "nr.",
];
/// Parts of the headings of values.
const VALUES: [&str; 11] = [
    "result", "output", "erf", "cdf", "phi", "\u{3c6}", "approx", "series", "prob", "(x)", "(z)",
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
        let words = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        match words
            .filter(|word| !FILLERS.contains(word))
            .collect::<Vec<_>>()[..]
        {
            _ if INDICES.contains(&name.as_str()) || name.starts_with("unnamed: ") => Self::Index,
            ["x" | "z"] | [.., "input" | "arg" | "argument"] => Self::X,
            ["n" | "terms" | "nterms" | "iter" | "iterations"] | ["n", "terms"] => Self::Terms,
            _ if has(&["func", "funk"]) => Self::Value,
            // As in "x_series".
            ["x" | "z", ..] => Self::Unsaid,
            _ if has(&VALUES) => Self::Value,
            _ => Self::Unsaid,
        }
    }
}

/// What its heading says, unless that is a count and the numbers cannot be.
pub fn role(column: &Column) -> Role {
    let said = Role::of(column.name.as_deref().unwrap_or_default());
    let can_count = || is_whole(column) && !column.cells().any(|cell| cell.value < 0.0);
    if said == Role::Terms && !can_count() {
        Role::Unsaid
    } else {
        said
    }
}

fn is_whole(column: &Column) -> bool {
    !column.is_empty()
        && column
            .cells()
            .all(|cell| cell.kind == Kind::Empty || cell.value.fract() == 0.0)
}

/// Words throughout.
pub fn is_labels(column: &Column) -> bool {
    column
        .cells()
        .all(|cell| matches!(cell.kind, Kind::Text | Kind::Empty))
        && !column.is_empty()
}

/// Whole numbers that are headed as an index or a count is, or that count up past 1, or stand still
/// above it in front.
pub fn is_index(column: &Column, has_header: bool) -> bool {
    let is_corner = has_header && column.name.is_none() && column.start == 0;
    let goes_by =
        |size: f64| steps(column).nth(1).is_some() && steps(column).all(|step| step == size);
    let counts = || goes_by(1.0) || column.start == 0 && goes_by(0.0);
    let passes_one = || column.cells().any(|cell| cell.value.abs() > 1.0);
    is_whole(column)
        && (is_corner
            || matches!(role(column), Role::Index | Role::Terms)
            || counts() && passes_one())
}

/// From each value to the next.
pub fn steps(column: &Column) -> impl Iterator<Item = f64> {
    let values = column.cells().filter(Cell::is_value).map(|cell| cell.value);
    values.clone().zip(values.skip(1)).map(|(a, b)| b - a)
}

/// A heading without the number by which pandas tells repeats apart, as in `x.1`.
pub fn stem(column: &Column) -> Option<&str> {
    column
        .name
        .as_deref()
        .map(|name| name.trim_end_matches(|c: char| c.is_numeric() || c == '.'))
}

pub fn is_repeat(column: &Column, of: &Column) -> bool {
    stem(column) == stem(of)
        && column
            .cells()
            .zip(of.cells())
            .all(|(a, b)| a.value.to_bits() == b.value.to_bits())
}
