//! Takes note of the text that a form passes over, and of whether it may be a row or a value.

use super::may_be_row::{Place, may_be_row};
use crate::check::read::text::cell::is_error_code;
use crate::check::read::text::lines::Line;
use crate::check::read::text::separator::FIELDS_TRIED;
use crate::check::read::text::tokens::{has_decimal, tokens};
use crate::check::signs::Headed;
use crate::check::{DoubtKind, Skipped};

impl Skipped {
    /// A line of words. `row` is the text of a row nearby, and may be empty.
    pub(super) fn line(&mut self, line: &Line<'_>, row: &str, place: Place) {
        self.add(line.number, line.text);
        if may_be_row(line.text, row, place) {
            self.doubt(DoubtKind::SkippedRow, line.number, line.text);
        } else if named_values(line.text).any(is_no_value) {
            self.add_like_value(line.number, line.text);
        }
    }

    /// A comment, a prompt or a part of the form, which is shown only if it may be a row.
    pub(super) fn aside(&mut self, line: &Line<'_>, row: &str, place: Place) {
        let is_beyond_doubt = line.is_beyond_doubt();
        if (!is_beyond_doubt || has_decimal(line.text)) && may_be_row(line.text, row, place) {
            self.add(line.number, line.text);
            if !is_beyond_doubt {
                self.doubt(DoubtKind::SkippedRow, line.number, line.text);
            }
        }
    }

    /// A line of words that may also stand for a value without having a digit.
    pub(super) fn note(&mut self, line: &Line<'_>, row: &str, place: Place) {
        self.line(line, row, place);
        if !line.text.contains(char::is_numeric) {
            self.add_words(line.number, line.text);
        }
        // `Result: all passed` is a footer, and `result = 0.52` a variable.
        let variable = line.text.split_once('=');
        if variable.is_some_and(|(name, _)| is_name_for_values(name)) {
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

pub fn has_missing_value(words: &str) -> bool {
    let has_one = words.contains("****") || tokens(words).any(|token| token.is_no_value());
    has_one && !claims_something_else(words)
}

fn is_no_value(text: &str) -> bool {
    let starts_with_one = tokens(text).next().is_some_and(|token| token.is_no_value());
    starts_with_one || text.trim() == "[]" || is_error_code(text.trim())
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
