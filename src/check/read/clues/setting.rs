//! Whether a named number, such as `h=0.001`, may be a setting of the program and not its result.
//! It is one if it is also the same in every row.

use super::heading_claim::{mentions_values, names_only_own_values};

/// No setting has more bytes. The limit keeps the time linear, since each decimal's name is read anew.
const LONGEST: usize = 1000;

/// Whether every decimal in a text comes after a name, as in `trapezoid h=0.001` and `step_0.005`,
/// and no name is one for values. In `tensor(0.000)` and `0.000f`, the number has none.
pub fn is_worded_as_setting(text: &str) -> bool {
    if text.len() > LONGEST {
        return false;
    }
    let is_of_a_number = |c: char| c.is_ascii_digit() || "+-.,".contains(c);
    let mut decimals = text
        .match_indices(['.', ','])
        .filter(|(at, _)| text[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    decimals.all(|(at, _)| {
        let before = text[..at].trim_end_matches(is_of_a_number);
        let name = before.trim_end_matches([' ', '=', ':', '_']);
        let is_tied = before.trim_end().ends_with(['=', ':', '_']) || name == before;
        is_tied && name.ends_with(char::is_alphanumeric) && !names_values(name)
    })
}

/// Whether a heading, or the name of a number, says that it is values.
pub fn names_values(name: &str) -> bool {
    mentions_values(name) || names_only_own_values(name)
}
