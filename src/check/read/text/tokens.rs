//! The words and numbers of a text of no known form, whatever marks touch them.

use super::cell::is_error_code;
use super::time;
use crate::check::table::{Cell, Kind};

/// The signs between the digits of a date, a time of day, a version and a score such as `5/5`.
const STAMPS: [&str; 9] = ["..", "--", "//", "/", ":", "::", "::.", "--T::", "--T::."];
const LONGEST_STAMP: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Word,
    /// A word for a missing value, such as `None` or `#NUM!`.
    Missing,
    Whole,
    /// A number with a decimal mark or an exponent.
    Decimal,
    NonFinite,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    /// What stands between it and the token before, a sign included.
    pub marks: &'a str,
    pub text: &'a str,
    /// The rest of the text, from the token's start on.
    pub onwards: &'a str,
    pub sort: Sort,
}

impl<'a> Token<'a> {
    pub fn is_number(&self) -> bool {
        !matches!(self.sort, Sort::Word | Sort::Missing)
    }

    pub fn is_no_value(&self) -> bool {
        matches!(self.sort, Sort::Missing | Sort::NonFinite)
    }

    pub fn after(&self) -> &'a str {
        &self.onwards[self.text.len()..]
    }

    fn first_in(text: &'a str) -> Option<Self> {
        let (marks, onwards) = text.split_at(text.find(char::is_alphanumeric)?);
        let (rest, sort) = if !onwards.starts_with(char::is_numeric) {
            after_word(text, marks.len())
        } else if let Some(rest) = after_stamp(onwards) {
            (rest, Sort::Word)
        } else {
            after_number(marks, onwards)
        };
        let text = &onwards[..onwards.len() - rest.len()];
        Some(Self {
            marks,
            text,
            onwards,
            sort,
        })
    }
}

/// The digits of a name, as in `run_3` and `2nd`, are no token. Nor is R's index, as in `[1]`.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let all = std::iter::successors(Token::first_in(text), |token| {
        Token::first_in(token.after())
    });
    all.filter(move |token| {
        let before = &text[..text.len() - token.onwards.len()];
        let is_in_name = before.ends_with(is_letter) || token.after().starts_with(is_letter);
        let is_index = token.marks.contains('[') && token.after().starts_with(']');
        token.sort != Sort::Whole || !is_in_name && !is_index
    })
}

/// Whether a text has a decimal that may be a value, as `mpf('0.5205')` and `[0,5205]` have. `v1.2` and
/// `0.125 ms` have none. A comma counts only after 0, since it may also separate thousands.
pub fn has_decimal(text: &str) -> bool {
    let may_be_value = |token: Token<'_>| {
        let has_mark =
            token.text.contains('.') || token.text.starts_with("0,") || token.marks.ends_with('.');
        let is_version = text[..text.len() - token.onwards.len()].ends_with(['v', 'V']);
        let is_time = || time::after_unit(token.after()).is_some();
        token.sort == Sort::Decimal && has_mark && !is_version && !is_time()
    };
    text.contains(['.', ',']) && tokens(text).any(may_be_value)
}

/// What follows the word that is `at` this offset, and its sort.
fn after_word(text: &str, at: usize) -> (&str, Sort) {
    let (marks, onwards) = text.split_at(at);
    let after_not_available = onwards.strip_prefix("n/a").or(onwards.strip_prefix("N/A"));
    let rest = after_not_available.unwrap_or(onwards.trim_start_matches(is_letter));
    let is_code = marks.ends_with('#') && is_error_code(&text[at - 1..]);
    let sort = match Cell::letters(&onwards[..onwards.len() - rest.len()]).kind {
        Kind::NonFinite => Sort::NonFinite,
        kind if kind == Kind::Missing || is_code => Sort::Missing,
        _ => Sort::Word,
    };
    (rest, sort)
}

/// What follows the number that a text starts with, after these `marks`, and its sort.
fn after_number<'a>(marks: &str, text: &'a str) -> (&'a str, Sort) {
    let after_whole = after_digits(text).unwrap_or(text);
    let fraction = after_whole.strip_prefix(['.', ',']);
    // In `14,2.5`, the comma separates two numbers.
    let is_separator = |rest: &&str| after_whole.starts_with(',') && rest.starts_with('.');
    let after_fraction = fraction
        .and_then(after_digits)
        .filter(|rest| !is_separator(rest));
    let after_fraction = after_fraction.unwrap_or(after_whole);
    let exponent = after_fraction.strip_prefix(['e', 'E']);
    let unsigned = exponent.map(|signed| signed.trim_start_matches(['-', '+']));
    let rest = unsigned.and_then(after_digits).unwrap_or(after_fraction);

    let starts_with_point = marks.ends_with('.') && !marks.ends_with("..");
    let is_whole = rest.len() == after_whole.len() && !starts_with_point;
    (rest, if is_whole { Sort::Whole } else { Sort::Decimal })
}

fn after_digits(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(char::is_numeric)?;
    Some(rest.trim_start_matches(char::is_numeric))
}

fn after_stamp(text: &str) -> Option<&str> {
    let is_of_stamp = |byte: &u8| byte.is_ascii_digit() || b".,:/-T".contains(byte);
    let start = text.bytes().take(LONGEST_STAMP);
    let length = start.take_while(is_of_stamp).count();
    let stamp = text[..length].trim_end_matches(|c: char| !c.is_numeric());
    let signs = stamp.bytes().filter(|byte| !byte.is_ascii_digit());
    let is_decimal = signs.clone().eq([b'.']);
    let is_stamp = !is_decimal && STAMPS.iter().any(|listed| signs.clone().eq(listed.bytes()));
    is_stamp.then(|| &text[stamp.len()..])
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !c.is_numeric() || c == '_'
}
