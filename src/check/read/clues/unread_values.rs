//! Whether a column may have values that we cannot read, such as `mpf('0.5205')` or `0.5204…`. Text
//! such as `ok` or `run_3` is only a label.

use super::heading_claim::{Claim, names_only_own_values};
use crate::check::table::{Cell, Column, Kind};

/// The decimal places from which a number in text may be a value. `v1.12` is a label.
const PLACES_OF_A_VALUE: i16 = 3;
/// The same, under a heading that says only that its column has values.
const PLACES_IF_HEADED_SO: i16 = 2;

/// `claim` is that of its heading. Under `time`, `0.125 ms` is no value.
pub fn may_have_unread_values(column: &Column, claim: Claim) -> bool {
    let places = if names_only_own_values(column.heading()) {
        PLACES_IF_HEADED_SO
    } else {
        PLACES_OF_A_VALUE
    };
    let may_be_value = |cell: Cell| cell.kind == Kind::CutShort || cell.holds_decimal(places);
    !claim.is_something_else() && column.cells().any(may_be_value)
}

/// The same for words that are their own heading, as in `mine = 0.5205f` or `(0.125s)`.
pub fn may_be_unread_value(words: &str) -> bool {
    // This is asked of every line, so the quick tests come first.
    let has_digit = words.contains(|c: char| c.is_ascii_digit());
    let is_in_seconds = words.trim_end_matches([')', ']', '.']).ends_with('s');
    has_digit
        && !is_in_seconds
        && Cell::parse(words).holds_decimal(PLACES_OF_A_VALUE)
        && !Claim::of(words, &[]).is_something_else()
}
