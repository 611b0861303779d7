//! Takes note of the text that a form passes over, and of whether it may be a row or a value.

use super::line_start::{is_summary, starts_with_amount};
use crate::check::Skipped;
use crate::check::read::text::cell::has_decimal;
use crate::check::read::text::lines::{BARS, Line, offset};
use crate::check::read::text::separator::FIELDS_TRIED;
use crate::check::signs::Headed;
use crate::check::table::{Cell, Kind};

/// Two numbers side by side, which is the least that a row has.
pub const PAIR: &str = "0 0";

impl Skipped {
    /// A line above the first row. `row` is the text of a row, or else [`PAIR`].
    pub(super) fn title(&mut self, line: &Line<'_>, row: &str) {
        self.add(line.number, line.text);
        if may_be_row(line.text, row) {
            self.add_like_row(line.number, line.text);
        } else if named_values(line.text).any(is_no_value) {
            self.add_like_value(line.number, line.text);
        }
    }

    /// A line from the first row on, which may stand for a value without having a digit.
    pub(super) fn note(&mut self, line: &Line<'_>, row: &str) {
        self.title(line, row);
        if !line.text.contains(char::is_numeric) {
            self.add_words(line.number, line.text);
        }
        // `Result: all passed` is a footer, and `result = 0.52` a variable.
        if line
            .text
            .split_once('=')
            .is_some_and(|(name, _)| is_name_for_values(name))
        {
            self.add_like_value(line.number, line.text);
        }
    }

    /// Words that belong to a row, on the line with this `number`.
    pub(super) fn words_of_row(&mut self, number: usize, words: &str) {
        self.add_words(number, words);
        self.weigh_words(number, words);
    }

    /// A field of the first row, which may have a name of its own, as `approx = None` has.
    pub(super) fn weigh_field(&mut self, number: usize, field: &str) {
        if named_values(field).next().is_some() {
            self.add_like_value(number, field);
        }
    }

    /// Takes note of words among the rows only if they may stand for a value.
    pub(super) fn weigh_words(&mut self, number: usize, words: &str) {
        if has_missing_value(words)
            || named_values(words).next().is_some()
            || has_decimal(words) && !claims_something_else(words)
        {
            self.add_like_value(number, words);
        }
    }
}

/// Whether a line would be like this `row` without its first or last words, or starts with a bare
/// number. Where the row has labels in front, so may the line.
pub fn may_be_row(line: &str, row: &str) -> bool {
    if starts_with_bare_number(line, row) || starts_with_bare_number(after_labels(line, row), row) {
        return true;
    }
    let in_line: Vec<_> = cells(&outside_brackets(line)).collect();
    let has_pattern_of = |row: &str| {
        let pattern = pattern(row);
        let mut stretches = in_line.windows(pattern.len().max(2));
        stretches.any(|stretch| is_like_row(stretch, &pattern))
    };
    has_pattern_of(row) || has_pattern_of(PAIR) && !is_summary(line)
}

/// A count, a time or a percentage is no bare number, unless the `row` starts with one too. Nor is one
/// before a colon, as in `14: terms`, unless it has a value or is near the row's x, as in
/// `2.75: overflow`.
fn starts_with_bare_number(text: &str, row: &str) -> bool {
    const NEAR: f64 = 1.0;
    let first = pieces(text).next().unwrap_or_default();
    if let Some(number) = first.strip_suffix(':') {
        let x = cells(row).find(Cell::is_value).unwrap_or(Cell::EMPTY);
        let is_near = (Cell::parse(number).value - x.value).abs() <= NEAR;
        let has_value = cells(text).nth(1).is_some_and(|cell| cell.is_value());
        return Cell::parse(number).is_number() && !number.ends_with('%') && (is_near || has_value);
    }
    let is_amount = starts_with_amount(text) && !starts_with_amount(row);
    Cell::parse(first).is_value() && !is_amount
}

/// A line without as many words as stand before the numbers of a `row`. A colon that the row lacks
/// makes them no labels.
fn after_labels<'a>(line: &'a str, row: &str) -> &'a str {
    let labels = cells(row).take_while(Cell::is_text).count();
    let start = pieces(line)
        .nth(labels)
        .map_or(line.len(), |piece| offset(line, piece));
    let (front, rest) = line.split_at(start);
    if front.contains(':') && !row.contains(':') {
        ""
    } else {
        rest
    }
}

/// Which of a row's cells are numbers, from the first that is to the last.
fn pattern(row: &str) -> Vec<bool> {
    let are_numbers = cells(row).map(|cell| cell.is_value());
    let mut pattern: Vec<_> = are_numbers.skip_while(|is_number| !is_number).collect();
    while pattern.last() == Some(&false) {
        pattern.pop();
    }
    pattern
}

/// A date such as `1 2026` is no row, since a value is a fraction, or else 0 or ±1.
fn is_like_row(stretch: &[Cell], pattern: &[bool]) -> bool {
    let are_entries = stretch
        .iter()
        .map(|&cell| cell.is_value() || is_missing(cell));
    let may_be_value =
        |cell: &Cell| !cell.is_text() && (!cell.is_integer() || cell.value.abs() <= 1.0);
    are_entries.eq(pattern.iter().copied()) && stretch[1..].iter().any(may_be_value)
}

/// The first words and numbers of a text, whatever separates them. A comma may be a decimal mark.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(|c: char| c.is_whitespace() || c == ';' || BARS.contains(&c));
    let pieces = parts.flat_map(|part| {
        let is_one_number = Cell::parse(part).is_value();
        part.split(move |c| c == ',' && !is_one_number)
    });
    let filled = pieces.filter(|piece| !piece.is_empty());
    filled.take(FIELDS_TRIED)
}

fn cells(text: &str) -> impl Iterator<Item = Cell> {
    pieces(text).map(Cell::parse)
}

/// Brackets hold an interval, the arguments of a call or an aside, so a word takes their place.
fn outside_brackets(line: &str) -> String {
    let mut depth = 0;
    let hide = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if depth > 0 { '_' } else { c }
    };
    line.chars().map(hide).collect()
}

pub fn has_missing_value(words: &str) -> bool {
    cells(words).any(is_missing) && !claims_something_else(words)
}

fn is_missing(cell: Cell) -> bool {
    matches!(cell.kind, Kind::Missing | Kind::NonFinite | Kind::ErrorCode)
}

fn is_no_value(text: &str) -> bool {
    text.trim() == "[]" || cells(text).next().is_some_and(is_missing)
}

/// What follows each name for values in a text, as `None` does in `n = 3, approx = None`.
fn named_values(text: &str) -> impl Iterator<Item = &str> {
    let clauses = text.split([',', ';', '\t']).take(FIELDS_TRIED);
    let named = clauses.filter_map(|clause| clause.split_once(['=', ':']));
    named
        .filter(|(name, rest)| !rest.trim().is_empty() && is_name_for_values(name))
        .map(|(_, rest)| rest)
}

/// The last word counts, so `Results for n` names no values.
fn is_name_for_values(name: &str) -> bool {
    let last_word = name.split_whitespace().next_back().unwrap_or_default();
    Headed::of(last_word) == Headed::Values && !claims_something_else(name)
}

fn claims_something_else(words: &str) -> bool {
    Headed::of(words).is_something_else()
}
