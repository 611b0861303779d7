//! The lines that were taken for titles or notes. One that has a digit may be a broken row, so it is
//! shown.

use crate::input::text::cut_short;
use serde::Serialize;

/// The lines that are kept. The limit keeps a long log cheap.
const MOST_KEPT: usize = 1000;

/// A line that was not graded, though it has a digit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SkippedLine {
    /// Its number, from 1.
    pub line: usize,
    /// Its text, cut short if it is long.
    pub text: String,
}

/// The skipped lines that have a digit, and are no comment, header or part of the table's form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// How many there are.
    pub count: usize,
    /// The first thousand.
    pub lines: Vec<SkippedLine>,
}

impl Skipped {
    /// Takes note of a `text` that starts on the line with this `number`, and may have several.
    pub(super) fn add(&mut self, number: usize, text: &str) {
        let has_digit = |(_, text): &(usize, &str)| text.contains(char::is_numeric);
        for (line, text) in (number..).zip(text.lines()).filter(has_digit) {
            self.count += 1;
            if self.lines.len() < MOST_KEPT {
                let text = cut_short(text.trim());
                self.lines.push(SkippedLine { line, text });
            }
        }
    }
}
