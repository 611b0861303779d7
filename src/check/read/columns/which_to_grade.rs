//! Which columns are graded. A heading alone never leaves one out: its numbers must agree.
//!
//! A column that is graded needlessly costs a line of advice, whereas one that is wrongly left out
//! passes a wrong table.

use crate::check::read::clues::agreement::sample;
use crate::check::read::clues::error_column::{Errors, Reference, Support};
use crate::check::read::clues::heading_claim::{
    Claim, names_erfc, names_only_own_values, names_remarks,
};
use crate::check::read::clues::heading_role::{is_index, is_repeat, is_text};
use crate::check::read::clues::known_quantity::{COLUMNS_TRIED, fits_closely, is_density};
use crate::check::read::clues::likeness::follows_function;
use crate::check::table::{Cell, Column, Holds, Kind};
use crate::check::{Function, Reason};
use std::cmp::Reverse;

/// Whole numbers below this may be counts, such as terms or ULP. Larger ones are taken for values in
/// fixed point, such as 5204999 for 0.5204999.
const LARGEST_COUNT: f64 = 1e6;
/// Whole numbers above this are too large for the function, even where a program has doubled it.
const BEYOND_FUNCTION: f64 = 2.0;
/// Numbers up to this may be errors. It is just above the paper's 0.33, so that its errors in per cent
/// count, and below erf(x) for every x from 0.33 on.
const SMALL: f64 = 0.35;
/// The cells that show whether a column holds times.
const CELLS_TRIED: usize = 100;

/// A column that may or may not be graded, with what its heading claims.
struct Candidate<'a> {
    position: usize,
    column: &'a Column,
    claim: Claim,
    fits_closely: bool,
    follows_function: bool,
}

/// For each column, the reason not to grade it, if there is one.
pub fn reasons(
    columns: &[Column],
    x: &Column,
    function: Function,
    has_header: bool,
) -> Vec<Option<Reason>> {
    let mut reasons = vec![None; columns.len()];
    let mut candidates = Vec::new();
    for (i, column) in columns.iter().enumerate() {
        let is_before_units = columns
            .get(i + 1)
            .is_some_and(|next| mostly_holds(next, Holds::UnitOfTime));
        let claim = if is_before_units || mostly_holds(column, Holds::Time) {
            Claim::Time
        } else {
            Claim::of(column.heading())
        };
        match by_itself(column, claim, x, has_header) {
            Some(reason) => reasons[i] = Some(reason),
            None => candidates.push(Candidate::new(i, column, claim, x, function)),
        }
    }
    // A value and its error add up to the truth, so by the numbers each is the other's error. The
    // one that is likelier to be values is settled first.
    candidates.sort_by_key(|candidate| Reverse(candidate.signs_of_values()));

    let mut left_out = Vec::new();
    let mut graded: Vec<&Candidate<'_>> = Vec::new();
    for candidate in &candidates {
        match candidate.reason_to_leave_out(x, &graded) {
            Some(reason) => left_out.push((candidate, reason)),
            None => graded.push(candidate),
        }
    }
    // A table with only `x, error` has nothing else to grade, so then no column is left out.
    let is_fraction = |cell: Cell| cell.is_value() && !cell.is_integer();
    let has_fractions = |candidate: &&Candidate<'_>| candidate.column.cells().any(is_fraction);
    if graded.iter().any(has_fractions) {
        for (candidate, reason) in left_out {
            reasons[candidate.position] = Some(reason);
        }
    }
    reasons
}

/// The reasons that hold whatever the other columns are.
fn by_itself(column: &Column, claim: Claim, x: &Column, has_header: bool) -> Option<Reason> {
    if column.name.is_some() && is_repeat(column, x) {
        Some(Reason::RepeatOfX)
    } else if is_text(column) && claim == Claim::Time {
        Some(Reason::Times)
    } else if is_text(column) || is_index(column, has_header) && !may_be_whole_values(column) {
        Some(Reason::IndexOrLabels)
    } else if column.is_empty() && claim.is_something_else() {
        Some(Reason::OtherQuantity)
    } else if column.is_empty() && names_remarks(column.heading()) {
        Some(Reason::IndexOrLabels)
    } else {
        None
    }
}

/// Whether whole numbers are headed as the function, or stay within its range as no index does. One
/// term is a count.
fn may_be_whole_values(column: &Column) -> bool {
    let is_within_one = column.length > 2 && column.cells().all(|cell| cell.value.abs() <= 1.0);
    let is_one_term = column
        .cells()
        .all(|cell| cell.is_integer() && cell.value == 1.0);
    is_within_one && !is_one_term || Claim::of(column.heading()) == Claim::Function
}

fn mostly_holds(column: &Column, holds: Holds) -> bool {
    let rows = column.spread(CELLS_TRIED);
    let holding = rows
        .clone()
        .filter(|&row| column.cell(row).kind == Kind::Text(holds));
    2 * holding.count() > rows.count()
}

impl<'a> Candidate<'a> {
    fn new(
        position: usize,
        column: &'a Column,
        claim: Claim,
        x: &Column,
        function: Function,
    ) -> Self {
        Self {
            position,
            column,
            claim,
            fits_closely: fits_closely(x, column),
            follows_function: follows_function(function, x, column),
        }
    }

    /// What speaks for its being values, with the weightiest first.
    fn signs_of_values(&self) -> [bool; 3] {
        let may_be_headed_so =
            !self.claim.is_something_else() && !names_erfc(self.column.heading());
        [self.fits_closely, may_be_headed_so, self.follows_function]
    }

    /// Why it need not be graded, beside the columns that are.
    fn reason_to_leave_out(&self, x: &Column, graded: &[&Self]) -> Option<Reason> {
        if self.fits_closely || self.claim == Claim::Function {
            return None;
        }
        if names_erfc(self.column.heading()) {
            return Some(Reason::OtherQuantity);
        }
        let support = self.support_as_error(x, graded);
        if support == Support::Confirmed {
            Some(Reason::Errors)
        } else if self.is_counts() {
            Some(Reason::Counts)
        } else if is_density(x, self.column) {
            Some(Reason::Density)
        } else if self.follows_function {
            None
        } else if support == Support::Possible && self.may_be_small_errors() {
            Some(Reason::SmallErrors)
        } else if self.claim == Claim::Time {
            Some(Reason::Times)
        } else if self.claim.is_something_else() {
            Some(Reason::OtherQuantity)
        } else {
            None
        }
    }

    /// The best support for its being the error of a graded column.
    fn support_as_error(&self, x: &Column, graded: &[&Self]) -> Support {
        if names_only_own_values(self.column.heading()) {
            return Support::Contradicted;
        }
        let errors = Errors::new(self.column, self.claim == Claim::Error);
        // Programs print an error after its value, so one that comes first needs a heading.
        let may_be_of =
            |values: &&&Self| values.position < self.position || self.claim.is_something_else();
        let mut nearest: Vec<_> = graded.iter().filter(may_be_of).collect();
        nearest.sort_by_key(|values| values.position.abs_diff(self.position));
        nearest.truncate(COLUMNS_TRIED);

        let mut best = Support::Contradicted;
        for values in &nearest {
            for function in [Function::Erf, Function::Cdf] {
                best = best.max(errors.support(values.column, x, Reference::Truth(function)));
            }
            for other in nearest
                .iter()
                .filter(|other| other.position != values.position)
            {
                best = best.max(errors.support(values.column, other.column, Reference::AsPrinted));
            }
        }
        best
    }

    /// Whole numbers, of which some are too large for the function. Small ones need a heading, such
    /// as `ulp`.
    fn is_counts(&self) -> bool {
        // A matrix of floats prints 30 as 30.0000.
        let is_whole =
            |cell: Cell| cell.is_number() && cell.value.fract() == 0.0 && cell.place <= 0;
        let is_count =
            |cell: Cell| is_whole(cell) && cell.value >= 0.0 && cell.value < LARGEST_COUNT;
        let surely_count_above = if self.claim.is_something_else() {
            0.0
        } else {
            BEYOND_FUNCTION
        };
        let is_surely_count = |cell: Cell| cell.value > surely_count_above;
        self.column.cells().all(is_count) && self.column.cells().any(is_surely_count)
    }

    fn may_be_small_errors(&self) -> bool {
        let is_small = sample([self.column]).all(|[cell]| cell.value.abs() <= SMALL);
        let is_all_zeros = self.column.numbers().all(|cell| cell.value == 0.0);
        self.claim == Claim::Error && is_small && !is_all_zeros
    }
}
