//! Whether a line at either end of the rows starts as a row does.
//!
//! A program flags the rows in which it fails, as in `3.5  0.70  (not converged)`, so the number of a
//! line's words cannot tell a row from a note.

use crate::check::read::text::separator::Separator;
use crate::check::read::text::time;
use crate::check::table::Cell;

/// How far a row may carry the first column on, as a multiple of that column's last step.
const MOST_STEPS: f64 = 3.0;
/// What a title or a note counts. Each may also be a plural.
const COUNTED: &str = "row line point value number sample record result entry entries case test \
    check term iteration step run method column digit decimal warning error failure";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineStart {
    /// Two numbers, or one that goes on with the first column.
    Row,
    /// A count or a time, as in `8 rows in set` and `0.004 seconds in all`.
    Note,
    Neither,
}

/// The rows at one end of a table.
#[derive(Clone, Copy)]
pub struct Edge<'a> {
    pub separator: Separator,
    pub outermost: Option<&'a str>,
    /// The row next to the outermost.
    pub inner: Option<&'a str>,
}

impl<'a> Edge<'a> {
    /// The end at which these rows start.
    pub fn of(separator: Separator, mut rows: impl Iterator<Item = &'a str>) -> Self {
        Self {
            separator,
            outermost: rows.next(),
            inner: rows.next(),
        }
    }

    /// Takes in one more row at this end.
    pub fn advance(&mut self, row: &'a str) {
        self.inner = self.outermost.replace(row);
    }

    /// How a line beyond this end starts. Where the rows have labels in front, it may have some too.
    pub fn start_of(&self, line: &str) -> LineStart {
        let labels = self.outermost.map_or(0, |row| self.labels(row));
        if self.has_new_amount(line) {
            return LineStart::Note;
        }
        let is_row_after = |skipped: usize| {
            let (label, rest) = self.separator.split_after(line, skipped);
            !self.has_new_colon(label) && self.starts_row(rest)
        };
        if is_row_after(0) || is_row_after(labels) {
            LineStart::Row
        } else {
            LineStart::Neither
        }
    }

    /// Whether a text has a colon, as `Max error: 0.1` has, and the rows have none.
    pub fn has_new_colon(&self, text: &str) -> bool {
        text.contains(':') && !self.outermost.is_some_and(|row| row.contains(':'))
    }

    /// Whether a text starts with an amount, and the rows do not, as they would with `14 terms`.
    fn has_new_amount(&self, text: &str) -> bool {
        starts_with_amount(text) && !self.outermost.is_some_and(starts_with_amount)
    }

    /// The cells before a row's first number.
    fn labels(&self, row: &str) -> usize {
        let mut cells = self.separator.split(row).map(Cell::parse);
        cells.position(|cell| cell.is_value()).unwrap_or(0)
    }

    fn starts_row(&self, text: &str) -> bool {
        let first_field = self.separator.split(text).next().unwrap_or_default();
        let mut words = self.separator.split(text).flat_map(str::split_whitespace);
        let first_word = words.next().unwrap_or_default();
        let second = Cell::parse(words.next().unwrap_or_default());
        if let Some(x) = number_before_colon(first_word) {
            let may_be_footnote = x.is_integer() && x.value == 1.0;
            let has_two_decimals = x.decimal_mark().and(second.decimal_mark()).is_some();
            return has_two_decimals || self.is_carried_on_by(x.value) && !may_be_footnote;
        }
        let first = Cell::parse(first_word);
        if !first.is_value() || self.has_new_amount(text) {
            return false;
        }
        // Prose has a single space after its first word.
        let after = &text.trim()[first_field.len()..];
        let is_own_cell = first_word == first_field && !after.is_empty();
        let is_set_off = is_own_cell
            && (!self.separator.is_space() || after.starts_with("  ") || after.starts_with('\t'));
        second.is_value() || is_set_off || self.is_carried_on_by(first.value)
    }

    /// Whether a number lies a step or so beyond the end of the first column of numbers. A single row
    /// shows no step, so then any number may.
    fn is_carried_on_by(&self, number: f64) -> bool {
        let first_number = |row: Option<&str>| {
            let mut cells = self.separator.split(row?).map(Cell::parse);
            Some(cells.find(Cell::is_value)?.value)
        };
        let Some((end, before)) = first_number(self.outermost).zip(first_number(self.inner)) else {
            return true;
        };
        let steps = (number - end) / (end - before);
        // The rounding of x may lengthen a step.
        number == end || steps >= 0.0 && (steps * 10.0).round() <= MOST_STEPS * 10.0
    }
}

/// The number that a text starts with, if a colon follows it, as in `1.75: overflow`. A time of day
/// and a percentage are no such numbers.
fn number_before_colon(text: &str) -> Option<Cell> {
    let (before, after) = text.trim_start().split_once(':')?;
    let number = Cell::parse(before);
    let is_time_of_day = number.is_integer() && after.starts_with(|c: char| c.is_ascii_digit());
    (number.is_number() && !is_time_of_day && !before.ends_with('%')).then_some(number)
}

/// Whether a text starts with a time, a percentage, a count or the number of a title, and so not
/// with an x.
pub fn starts_with_amount(text: &str) -> bool {
    let text = text.trim_start();
    let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
    let cell = Cell::parse(number);
    let words: Vec<_> = rest.split([' ', ',', '.', ':']).take(3).collect();
    let is_count =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_digit() || c == ',');
    let is_counted = |word: &str| {
        let word = word.to_lowercase();
        let singular = word.strip_suffix('s').unwrap_or(&word);
        COUNTED
            .split(' ')
            .any(|listed| listed == word || listed == singular)
    };
    let goes_on_as_amount = match words[..] {
        ["is", "the", ..] => true,
        ["of" | "to", total, ..] | ["out", "of", total] => is_count(number) && is_count(total),
        // `4 error: overflow` is a row.
        [word, ..] if is_counted(word) => {
            is_count(number) && (word.ends_with('s') || number == "1")
        }
        [word, ..] => time::is_unit(word),
        [] => false,
    };
    let numbers_a_title = number.ends_with('.') && rest.starts_with(char::is_uppercase);
    cell.is_number() && (goes_on_as_amount || numbers_a_title || number.ends_with('%'))
}

/// Whether a line has a word such as `Max` before any number, as a spreadsheet's last rows do.
pub fn is_summary(line: &str) -> bool {
    const WORDS: &str = "max maximum min minimum mean average avg median sum total std rms worst";
    let before_numbers = line.split(char::is_numeric).next().unwrap_or_default();
    let mut words = before_numbers.split(|c: char| !c.is_alphabetic());
    words.any(|word| {
        WORDS
            .split(' ')
            .any(|listed| word.eq_ignore_ascii_case(listed))
    })
}
