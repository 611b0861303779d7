//! Names the numbers of a line after the words around them, and finds the words that name none.

use super::SIGNS;
use super::worded::{before_name, called};
use crate::check::read::clues::heading_role::Role;

/// A name for each number: x for a function's argument, the function for its value, and otherwise
/// the words before it.
pub fn names(words: &[&str]) -> Vec<String> {
    let mut names = Vec::new();
    // The function whose argument has been read, and whose value may follow.
    let mut function = None;
    for pair in words.windows(2) {
        let before = pair[0];
        let after = pair[1];
        let label = label(before);
        let name = if let Some(applied) = called(before) {
            function = Some(applied);
            "x"
        } else if leads_up_to_x(label) || names.is_empty() && points_to_value(before, after) {
            "x"
        } else if before.starts_with([')', '=']) {
            function.take().unwrap_or(label)
        } else {
            label
        };
        names.push(name.into());
    }
    names
}

/// Those of the `words` before a number that none of the `names` shows, as `approx = None` is in
/// `approx = None, exact =`.
pub fn unnamed<'a>(words: &'a str, names: &[String]) -> &'a str {
    let is_punctuation =
        |c: char| c.is_whitespace() || SIGNS.contains(&c) || ",;()[]|-".contains(c);
    let words = words.trim_start_matches(is_punctuation);
    let is_name = |words: &str| {
        let bare = words.trim_matches(is_punctuation);
        let is_shown = |name: &String| name.trim_end_matches(')') == bare;
        bare.is_empty() || bare == "is" || !bare.contains(SIGNS) && names.iter().any(is_shown)
    };
    let front = before_name(words);
    if is_name(words) {
        &words[..0]
    } else if is_name(&words[front.len()..]) || words.ends_with(SIGNS) {
        front
    } else {
        words
    }
}

/// The words before a number, without the punctuation around them.
pub fn label(words: &str) -> &str {
    words
        .trim_start_matches(|c: char| !c.is_alphabetic())
        .trim_end_matches(|c: char| !c.is_alphanumeric() && c != ')')
}

/// As "the error function of" does.
fn leads_up_to_x(label: &str) -> bool {
    let label = label.to_lowercase();
    [" x", " of", " at"].iter().any(|end| label.ends_with(end))
}

/// Whether the first number is x though the words before it name values, as in `approx 0.5 -> 0.52`
/// and `erf 0.5 = 0.52`.
fn points_to_value(before: &str, after: &str) -> bool {
    let is_bare_sign = after.ends_with(SIGNS) && !after.contains(char::is_alphabetic);
    is_bare_sign && !before.ends_with('=') && Role::of(before) == Role::Value
}
