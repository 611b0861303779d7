//! Whether a column may have values that we cannot read, such as `mpf('0.5205')` or `0.5204…`. Text
//! such as `ok`, `run_3` or `0.125 ms` is only a label.

use super::heading_claim::{Claim, names_only_own_values};
use super::setting::names_values;
use crate::check::read::text::cell::places_within;
use crate::check::table::{Cell, Column, Holds, Kind};

/// The decimal places from which a number in text may be a value. `v1.12` is a label.
const PLACES_OF_A_VALUE: Holds = Holds::ThreePlacesOrMore;
/// The same, under a heading that says only that its column has values.
const PLACES_IF_HEADED_SO: Holds = Holds::TwoPlaces;

/// The first advice for such text, since leaving it out may leave out the values.
pub const PRINT_PLAIN_NUMBERS: &str = "print each value as a plain number";

/// `claim` is that of its heading. Under `error`, `<1.000e-16` is no value.
pub fn may_have_unread_values(column: &Column, claim: Claim) -> bool {
    let places = if names_only_own_values(column.heading()) {
        PLACES_IF_HEADED_SO
    } else {
        PLACES_OF_A_VALUE
    };
    // A broken program may print the same value in every row.
    let is_headed_so = names_values(column.heading());
    let may_be_value = |cell: Cell| {
        let is_setting = cell.kind == Kind::Text(Holds::Setting);
        cell.is_part_of_number() || cell.holds_decimal(places) || is_setting && is_headed_so
    };
    !claim.is_something_else() && column.cells().any(may_be_value)
}

/// The same for words that are their own heading, as in `mine = 0.5205f`.
pub fn may_be_unread_value(words: &str) -> bool {
    // This is asked of every line, so the quick test comes first.
    places_within(words) > 0
        && Cell::parse(words).holds_decimal(PLACES_OF_A_VALUE)
        && !Claim::of(words, &[]).is_something_else()
}
