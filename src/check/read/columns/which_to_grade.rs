//! Which columns are graded. A heading alone never leaves one out: its numbers must agree.

use crate::check::read::clues::error_column::{Errors, Reference, Support};
use crate::check::read::clues::heading_claim::{names_erfc, names_only_values, names_remarks};
use crate::check::read::clues::heading_role::{is_index, is_repeat, is_text, mostly_holds};
use crate::check::read::clues::known_quantity::{COLUMNS_TRIED, fits_closely, is_density};
use crate::check::signs::{Headed, Signs};
use crate::check::table::{Cell, Column, Holds};
use crate::check::{Function, Reason};
use std::cmp::Reverse;

/// Whole numbers below this may be counts, such as terms or ULP. Larger ones are taken for values in
/// fixed point, such as 5204999 for 0.5204999.
const LARGEST_COUNT: f64 = 1e6;
/// Whole numbers above this are too large for the function, even where a program has doubled it.
const BEYOND_FUNCTION: f64 = 2.0;

/// A column besides x, and the reason not to grade it, if there is one.
pub struct Candidate<'a> {
    pub column: &'a Column,
    pub signs: Signs,
    pub reason: Option<Reason>,
}

/// Gives each candidate that need not be graded its reason. They stay in the order of the file.
pub fn sort_out(candidates: &mut [Candidate<'_>], x: &Column, has_header: bool) {
    for candidate in candidates.iter_mut() {
        candidate.reason = candidate.reason_by_itself(x, has_header);
    }
    // A value and its error add up to the truth, so by the numbers each is the other's error. The
    // one that is likelier to be values is settled first.
    let mut open = Vec::from_iter(candidates);
    open.retain(|candidate| candidate.reason.is_none());
    open.sort_by_cached_key(|candidate| Reverse(candidate.signs_of_values(x)));

    let mut graded: Vec<&Candidate<'_>> = Vec::new();
    let mut left_out = Vec::new();
    for candidate in open {
        match candidate.reason_beside(&graded, x) {
            Some(reason) => left_out.push((candidate, reason)),
            None => graded.push(candidate),
        }
    }
    // A table with only `x, error` has nothing else to grade, so then no column is left out.
    let is_fraction = |cell: Cell| cell.is_value() && !cell.is_integer();
    if graded
        .iter()
        .any(|values| values.column.cells().any(is_fraction))
    {
        for (candidate, reason) in left_out {
            candidate.reason = Some(reason);
        }
    }
}

impl Candidate<'_> {
    /// The reasons that hold whatever the other columns are.
    fn reason_by_itself(&self, x: &Column, has_header: bool) -> Option<Reason> {
        let column = self.column;
        if column.name.is_some() && is_repeat(column, x) {
            Some(Reason::RepeatOfX)
        } else if is_text(column) && mostly_holds(column, Holds::Time) {
            Some(Reason::Times)
        } else if is_text(column) || is_index(column, has_header) && !self.may_be_whole_values() {
            Some(Reason::IndexOrLabels)
        } else if column.is_empty() && self.signs.headed.is_something_else() {
            Some(Reason::OtherQuantity)
        } else if column.is_empty() && names_remarks(column.heading()) {
            Some(Reason::IndexOrLabels)
        } else {
            None
        }
    }

    /// Whether whole numbers stay within the function's range, as no index does. One term is a count.
    fn may_be_whole_values(&self) -> bool {
        let cells = || self.column.cells();
        let is_within_one = self.column.length > 2 && cells().all(|cell| cell.value.abs() <= 1.0);
        is_within_one && !cells().all(|cell| cell.is_integer() && cell.value == 1.0)
    }

    /// What speaks for its being values, with the weightiest first.
    fn signs_of_values(&self, x: &Column) -> [bool; 3] {
        let may_be_headed_so = !self.signs.headed.is_something_else();
        [
            fits_closely(x, self.column),
            may_be_headed_so,
            self.signs.follows_function,
        ]
    }

    /// Why it need not be graded, beside the columns that are.
    fn reason_beside(&self, graded: &[&Candidate<'_>], x: &Column) -> Option<Reason> {
        let Self { column, signs, .. } = self;
        if fits_closely(x, column) || names_only_values(column.heading()) && !signs.is_before_units
        {
            return None;
        }
        let support = self.support_as_error(graded, x);
        let has_nonzero = column.numbers().any(|cell| cell.value != 0.0);
        if support == Support::Confirmed {
            Some(Reason::Errors)
        } else if self.is_counts() {
            Some(Reason::Counts)
        } else if is_density(x, column) {
            Some(Reason::Density)
        } else if signs.follows_function && !names_erfc(column.heading()) {
            None
        } else if signs.is_before_units {
            Some(Reason::Times)
        } else if support == Support::Possible && signs.headed == Headed::Errors && has_nonzero {
            Some(Reason::SmallErrors)
        } else {
            signs
                .headed
                .is_something_else()
                .then_some(Reason::OtherQuantity)
        }
    }

    /// The best support for its being the error of a graded column, against the truth or against
    /// another.
    fn support_as_error(&self, graded: &[&Candidate<'_>], x: &Column) -> Support {
        let Signs { number, headed, .. } = self.signs;
        let errors = Errors::new(self.column, headed == Headed::Errors);
        // Programs print an error after its value, so one that comes first needs a heading.
        let mut nearest = graded.to_vec();
        nearest.retain(|values| values.signs.number < number || headed.is_something_else());
        nearest.sort_by_key(|values| values.signs.number.abs_diff(number));
        nearest.truncate(COLUMNS_TRIED);

        let mut best = Support::Contradicted;
        for values in &nearest {
            for function in [Function::Erf, Function::Cdf] {
                best = best.max(errors.support(values.column, x, Reference::Truth(function)));
            }
            for other in nearest
                .iter()
                .filter(|other| other.signs.number != values.signs.number)
            {
                best = best.max(errors.support(values.column, other.column, Reference::AsPrinted));
            }
        }
        best
    }

    /// Whole numbers, of which some are too large for the function.
    fn is_counts(&self) -> bool {
        // A matrix of floats prints 30 as 30.0000.
        let is_whole =
            |cell: Cell| cell.is_number() && cell.value.fract() == 0.0 && cell.place <= 0;
        let is_count =
            |cell: Cell| is_whole(cell) && cell.value >= 0.0 && cell.value < LARGEST_COUNT;
        self.column.cells().all(is_count)
            && self.column.cells().any(|cell| cell.value > BEYOND_FUNCTION)
    }
}
