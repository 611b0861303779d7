//! Splits a line into its numbers and the words around them.

use crate::check::read::text::time;
use crate::check::table::Cell;
use std::ops::Range;

/// A line, split into its numbers and the words around them.
pub struct Worded<'a> {
    /// A time is among them if a value follows it. If not, it is among the closing words.
    pub numbers: Vec<Cell>,
    /// The trimmed words before each number, and after the last.
    pub words: Vec<&'a str>,
    /// The first time among the closing words, and the words before it.
    pub closing_time: Option<(&'a str, Cell)>,
}

impl<'a> Worded<'a> {
    pub fn new(text: &'a str, decimal_mark: char) -> Self {
        let mut numbers = Vec::new();
        let mut words = Vec::new();
        let mut words_start = 0;
        let mut searched = 0;
        let mut up_to_last_value = 0;
        let mut closing_start = 0;
        while let Some(token) = next_token(text, searched, decimal_mark) {
            searched = token.end;
            // A sign belongs to the number after it, unless the number before has taken it.
            let before_sign = text[..token.start].strip_suffix(['-', '+', '\u{2212}']);
            let start = before_sign.map_or(token.start, str::len).max(words_start);
            let Some((cell, end)) = number_or_time(text, start..token.end) else {
                continue;
            };
            words.push(text[words_start..start].trim());
            numbers.push(cell);
            words_start = end;
            searched = end;
            if cell.is_value() {
                up_to_last_value = numbers.len();
                closing_start = end;
            }
        }
        let first_time = numbers.get(up_to_last_value);
        let closing_time = first_time.map(|&time| (words[up_to_last_value], time));
        numbers.truncate(up_to_last_value);
        words.truncate(up_to_last_value);
        words.push(text[closing_start..].trim());
        Self {
            numbers,
            words,
            closing_time,
        }
    }

    /// Whether it has two numbers or more that are no times.
    pub fn has_two_values(&self) -> bool {
        self.numbers.iter().filter(|cell| cell.is_value()).count() >= 2
    }

    /// The words up to the last number, which all rows share. Those after it may differ, as "term"
    /// and "terms" do.
    pub fn wording(&self) -> &[&'a str] {
        &self.words[..self.numbers.len()]
    }

    /// The name of the first number, without any label before it: `x =` in `test1: x = 0.5`.
    pub fn first_name(&self) -> &'a str {
        self.words[0][self.label().len()..].trim_start()
    }

    /// The words before that name.
    pub fn label(&self) -> &'a str {
        before_name(self.words[0])
    }

    /// Whether the first name is surely one, as `x =` and `erf(` are. A bare word may be a label.
    fn is_first_named(&self) -> bool {
        self.words[0].ends_with('=') || called(self.words[0]).is_some()
    }

    /// Whether two lines have one wording, but for a label at their start.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_only_label =
            |line: &Self| line.words[0].contains(char::is_alphabetic) && !line.is_first_named();
        self.wording().get(1..) == other.wording().get(1..)
            && (self.first_name() == other.first_name()
                || is_only_label(self) && is_only_label(other))
    }

    /// The words after the last number.
    pub fn closing_words(&self) -> &'a str {
        self.words[self.numbers.len()]
    }
}

/// The words before the last, which names the number after them.
pub fn before_name(words: &str) -> &str {
    let is_of_a_word = |c: char| c.is_alphanumeric() || c == '_';
    let unsigned = words.trim_end_matches(|c| !is_of_a_word(c));
    unsigned.trim_end_matches(is_of_a_word).trim_end()
}

/// Where the next word or unsigned number is, from this place on.
fn next_token(text: &str, from: usize, mark: char) -> Option<Range<usize>> {
    let is_part = |c: char| c.is_alphanumeric() || ['.', '_', mark].contains(&c);
    let token_on = text[from..].trim_start_matches(|c| !is_part(c));
    let mut rest = token_on.trim_start_matches(is_part);
    let token = &token_on[..token_on.len() - rest.len()];
    if token.is_empty() {
        return None;
    }
    // The sign of an exponent does not end a number, and a percent sign is part of it.
    let ends_in_exponent =
        token.ends_with(['e', 'E', 'D']) && !token.starts_with(char::is_alphabetic);
    if ends_in_exponent && let Some(digits) = rest.strip_prefix(['-', '+']) {
        rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    rest = rest.strip_prefix('%').unwrap_or(rest);
    Some(text.len() - token_on.len()..text.len() - rest.len())
}

/// The number or the time that starts with this `token` of the text, and where it ends. The token may
/// end in a full stop or a comma.
fn number_or_time(text: &str, token: Range<usize>) -> Option<(Cell, usize)> {
    let whole = &text[token.clone()];
    let unpunctuated = whole.trim_end_matches(['.', ',']);
    let mut cell = Cell::parse(whole);
    if !cell.is_value() && unpunctuated != whole {
        cell = Cell::parse(unpunctuated);
    }
    if !cell.is_value() {
        return cell.is_time().then_some((cell, token.end));
    }
    match time::after_unit(&text[token.end..]) {
        Some(rest) if unpunctuated == whole => Some((cell.as_time(), text.len() - rest.len())),
        _ => Some((cell, token.end)),
    }
}

/// The function whose bracket these words leave open, as `erf(` and `P(Z <` do. NumPy's types are
/// not functions.
pub fn called(words: &str) -> Option<&str> {
    let (before, inside) = words.rsplit_once('(')?;
    let name = before.rsplit([' ', ',', ';']).next()?;
    let is_function = name.ends_with(char::is_alphanumeric) && !name.starts_with("np.float");
    let is_open = !inside.contains(')');
    (is_function && is_open).then_some(name)
}
