//! A number with a unit of time, such as `0.125 ms` or `0.703s`. It is one cell, and never a value.

/// Each name may also be a plural. The micro sign and the Greek μ are both in use.
const SYMBOLS: [&str; 6] = ["s", "ms", "us", "\u{b5}s", "\u{3bc}s", "ns"];
const NAMES: [&str; 13] = [
    "sec",
    "msec",
    "usec",
    "\u{b5}sec",
    "\u{3bc}sec",
    "nsec",
    "second",
    "millisecond",
    "microsecond",
    "nanosecond",
    "min",
    "minute",
    "hour",
];

pub fn is_unit(word: &str) -> bool {
    SYMBOLS.contains(&word) || NAMES.contains(&word.strip_suffix(['s']).unwrap_or(word))
}

/// What follows the unit, if the text `after_number` starts with one, at once or after one space.
pub fn after_unit(after_number: &str) -> Option<&str> {
    let text = after_number
        .strip_prefix([' ', '\u{a0}', '\u{202f}'])
        .unwrap_or(after_number);
    // Most numbers have no word after them, and this is the quick way to see it.
    if !text.starts_with(char::is_alphabetic) {
        return None;
    }
    // No unit has a digit. Reading on past one would read a long label again for each of its digits.
    let rest = text.trim_start_matches(char::is_alphabetic);
    let word = &text[..text.len() - rest.len()];
    let goes_on = rest.starts_with(|c: char| c.is_numeric() || c == '_');
    // In `0.5 s = 0.52` and `0.5 s(14)`, the s is a name.
    let is_name = rest.starts_with([':', '(']) || rest.trim_start().starts_with('=');
    (is_unit(word) && !goes_on && !is_name).then_some(rest)
}

/// Whether a text ends in a number, so that a unit may follow it. `run_3` and `erf14` do not.
pub fn ends_in_number(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
    let is_exponent = before.ends_with('e') && text.starts_with(|c: char| c.is_ascii_digit());
    let is_in_word = before.ends_with(|c: char| c.is_alphabetic() || c == '_') && !is_exponent;
    text.ends_with(|c: char| c.is_ascii_digit()) && !is_in_word
}

/// What stands before the unit, if a text starts as a number does and ends in a unit.
pub fn number_of(text: &str) -> Option<&str> {
    let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit() || ".,e+-".contains(c));
    let number = &text[..text.len() - after_number.len()];
    (ends_in_number(number) && after_unit(after_number) == Some("")).then_some(number)
}
