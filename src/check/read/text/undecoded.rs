//! The bytes that are not UTF-8. In a word, one is a letter with an accent. Anywhere else it may have been
//! a minus sign, an ellipsis or a space.

use super::lines::offset;
use crate::check::{DoubtKind, Skipped};

pub const LOST: char = char::REPLACEMENT_CHARACTER;

pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == LOST
}

/// Makes a doubt of each line from the `first` on that has lost a character outside its words.
pub fn doubt_lines(text: &str, first: usize, skipped: &mut Skipped) {
    for (line, number) in text.lines().zip(1..).skip(first.saturating_sub(1)) {
        let is_outside_word = |letters: &str| {
            let is_before_digit =
                line[offset(line, letters) + letters.len()..].starts_with(char::is_numeric);
            letters.ends_with(LOST) && (is_before_digit || !letters.contains(char::is_alphabetic))
        };
        let has_lost = line.contains(LOST) && line.split(|c| !is_letter(c)).any(is_outside_word);
        if has_lost && !line.starts_with('#') {
            skipped.doubt(DoubtKind::Encoding, number, line);
        }
    }
}
