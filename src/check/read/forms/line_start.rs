//! The starts by which a line is plainly a note: an amount, or the word of a summary.

use crate::check::read::text::time;
use crate::check::read::text::word_list::is_in;
use crate::check::table::Cell;

/// What a title or a note counts. Each may also be a plural.
const COUNTED: &str = "row line point value number sample record result entry entries case test \
    check term iteration step run method column digit decimal warning error failure";

/// The words that make a line a summary.
pub const SUMMARIES: &str = "max maximum min minimum mean average avg median sum total std rms rmse mse mae \
    worst largest";

/// Whether a text starts with a time, a percentage, a count or the number of a title, and so not
/// with an x.
pub fn starts_with_amount(text: &str) -> bool {
    let text = text.trim_start();
    let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_time = first_words(rest).next().is_some_and(time::is_unit);
    let numbers_a_title = number.ends_with('.') && rest.starts_with(char::is_uppercase);
    let goes_on_as_amount =
        is_time || numbers_a_title || rest.starts_with("is the ") || number.ends_with('%');
    is_count(text) || goes_on_as_amount && Cell::parse(number).is_number()
}

/// Whether a text starts as `8 rows` or `3 of 3` does. `4 error: overflow` is a row.
pub fn is_count(text: &str) -> bool {
    let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_whole = |word: &str| {
        word.starts_with(char::is_numeric) && word.chars().all(|c| c.is_ascii_digit() || c == ',')
    };
    let is_counted = |word: &str| {
        let word = word.to_lowercase();
        let singular = word.strip_suffix('s').unwrap_or(&word);
        let fits_number = word.ends_with('s') || number == "1";
        fits_number && (is_in(COUNTED, &word) || is_in(COUNTED, singular))
    };
    is_whole(number)
        && match Vec::from_iter(first_words(rest))[..] {
            ["of" | "to", total, ..] | ["out", "of", total] => is_whole(total),
            [word, ..] => is_counted(word),
            [] => false,
        }
}

fn first_words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', ',', '.', ':', ')', ']']).take(3)
}

/// Whether a line has a word such as `Max` before any number, as a spreadsheet's last rows do.
pub fn is_summary(line: &str) -> bool {
    let before_numbers = line.split(char::is_numeric).next().unwrap_or_default();
    let mut words = before_numbers.split(|c: char| !c.is_alphabetic());
    words.any(|word| is_in(SUMMARIES, &word.to_ascii_lowercase()))
}
