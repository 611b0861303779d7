//! The starts by which a line is plainly a note: an amount, or the word of a summary.

use crate::check::read::text::time;
use crate::check::read::text::word_list::is_in;
use crate::check::table::Cell;

/// What a title or a note counts. Each may also be a plural.
const COUNTED: &str = "row line point value number sample record result entry entries case test \
    check term iteration step run method column digit decimal warning error failure";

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
        is_in(COUNTED, &word) || is_in(COUNTED, singular)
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
    words.any(|word| is_in(WORDS, &word.to_ascii_lowercase()))
}
