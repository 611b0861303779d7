//! Which x the values were computed at: the printed one, one that rounds to it, or that of an even
//! grid.

use super::evidence::{self, CONVINCING};
use super::fit::diagnose;
use super::grid::even_grid;
use super::identify::{Identity, identify};
use super::point::{Point, Points, Truths};
use super::precision::{FEWEST_DIGITS, Precision, Precisions};
use super::rounding::Rounding;
use crate::check::layout::XTaken;
use crate::check::table::{Column, Table};
use crate::check::{Diagnosis, Function, Options};

/// The most digits of an x whose rounding would surely spoil a column's fit. Seven leave 5e-7, far
/// above the 1e-9 that a library's values may miss by.
const SHORT_X: i32 = 7;
/// An x with this many digits has all that a double holds, so it was not rounded to any purpose.
const FULL_X: i32 = 15;
/// The digits to which a program's even grid agrees with ours, even if it adds up its steps.
const GRID_DIGITS: i32 = 13;
/// The digits that values need beyond those of x, to show that x was not rounded. With three
/// more, rounding x would move them by hundreds of units of their last digit.
const MORE_DIGITS: i32 = 3;
/// Rounding x spreads errors over all that it allows. Two rows stay within this share of that once
/// in 2,500 times.
const FAR_BELOW: f64 = 0.02;

/// How far it is known that x was rounded, where it is taken to have been.
#[derive(Clone, Copy, PartialEq)]
pub enum Certainty {
    /// The values fit an even grid that rounds to x, to too many digits for chance.
    ValuesFitGrid,
    /// x has the steps of a rounded grid, and more digits than people type.
    LooksLikeGrid,
    Open,
}

/// How x is taken.
pub struct Taken {
    /// The even grid that stands in for the printed x, if one does.
    pub grid: Option<Column>,
    pub rounding: Rounding,
    /// `None` unless x is only assumed to have been rounded.
    pub certainty: Option<Certainty>,
    pub way: XTaken,
}

impl Taken {
    fn beyond_doubt(rounding: Rounding, way: XTaken) -> Self {
        Self {
            grid: None,
            rounding,
            certainty: None,
            way,
        }
    }
}

/// The columns of values, whose fit shows how x should be taken.
struct ValueColumns<'a> {
    table: &'a Table,
    precisions: &'a [Precisions],
    function: Function,
    x_digits: i32,
}

impl ValueColumns<'_> {
    /// The first answer that a column gives to a question, at this x with this rounding.
    fn find<T>(
        &self,
        x: &Column,
        rounding: Rounding,
        question: impl Fn(&Points<'_>) -> Option<T>,
    ) -> Option<T> {
        let truths = Truths::new(self.function, x, rounding);
        let columns = Points::of_each(self.table, self.precisions, &truths, rounding);
        let mut with_values = columns.filter(|points| points.finite().next().is_some());
        with_values.find_map(|points| question(&points))
    }

    fn any(&self, x: &Column, rounding: Rounding, test: &dyn Fn(&Points<'_>) -> bool) -> bool {
        let answer = self.find(x, rounding, |points| test(points).then_some(()));
        answer.is_some()
    }

    /// How certain the grid is, if a column is explained at these `points` of a grid.
    fn certainty_on_grid(&self, points: &Points<'_>) -> Option<Certainty> {
        if !self.is_explained(points) {
            return None;
        }
        let odds = |point: &Point| {
            let at_printed_x = self.function.truth(self.table.x.cell(point.row).value);
            (point.truth - at_printed_x).abs() / point.rounding
        };
        let digits: f64 = evidence::digits(points.sample(), odds).iter().sum();
        Some(if digits >= CONVINCING {
            Certainty::ValuesFitGrid
        } else {
            Certainty::Open
        })
    }

    /// Whether some column fits far better than it would if x had been rounded to `x_precision`.
    fn show_x_is_as_typed(&self, x_precision: Precision, as_typed: Rounding) -> bool {
        let shows_it = |if_rounded: &Points<'_>| {
            let if_typed = if_rounded.with_x(if_rounded.truths, as_typed);
            self.has_more_digits_than_x(if_rounded)
                && (is_far_below(if_rounded) || self.is_explained(&if_typed))
        };
        self.any(&self.table.x, Rounding::in_full(x_precision), &shows_it)
    }

    fn has_more_digits_than_x(&self, points: &Points<'_>) -> bool {
        points.precision.digits() >= self.x_digits + MORE_DIGITS
    }

    /// Whether a column is known, or has a known cause.
    fn is_explained(&self, points: &Points<'_>) -> bool {
        let (identity, _) = identify(points);
        if !matches!(identity, Identity::Neither { .. }) {
            return true;
        }
        match diagnose(points).and_then(|fit| fit.cause) {
            // A rounded x can pass for strays, and at few digits for a factor.
            None | Some(Diagnosis::StrayValues) => false,
            Some(Diagnosis::ConstantFactor) => self.has_more_digits_than_x(points),
            Some(_) => true,
        }
    }
}

/// `precisions` are those of the columns of values.
pub fn take(
    table: &Table,
    x_precision: Precision,
    precisions: &[Precisions],
    options: &Options,
) -> Taken {
    if options.exact_x || table.layout.is_grid() {
        return Taken::beyond_doubt(Rounding::Exact, XTaken::Exact);
    }
    let x = &table.x;
    let x_digits = x_precision.digits();
    let values = ValueColumns {
        table,
        precisions,
        function: options.function,
        x_digits,
    };

    // A short x such as 2.5 is normally exact, or at worst as good as the file's longest numbers.
    let digits = precisions.iter().map(|column| column.coarsest.digits());
    let longest = digits.fold(x_digits.max(FEWEST_DIGITS), i32::max);
    let as_typed = Rounding::to(Precision::significant(longest), x);

    let on_grid = Rounding::in_full(Precision::significant(GRID_DIGITS));
    if let Some(grid) = even_grid(x, x_precision)
        && !values.any(x, as_typed, &|points| values.is_explained(points))
        && let Some(certainty) =
            values.find(&grid, on_grid, |points| values.certainty_on_grid(points))
    {
        return Taken {
            grid: Some(grid),
            rounding: on_grid,
            certainty: Some(certainty),
            way: XTaken::OnGrid,
        };
    }
    if !x_precision.has_cut(x) {
        return Taken::beyond_doubt(as_typed, XTaken::ToDigits(longest));
    }
    if x_digits <= SHORT_X && values.show_x_is_as_typed(x_precision, as_typed) {
        return Taken::beyond_doubt(as_typed, XTaken::AsTyped(longest));
    }
    let certainty = if x_digits >= FULL_X {
        None
    } else if x_precision.looks_like_long_grid(x) {
        Some(Certainty::LooksLikeGrid)
    } else {
        Some(Certainty::Open)
    };
    Taken {
        grid: None,
        rounding: Rounding::to(x_precision, x),
        certainty,
        way: XTaken::ToDigits(x_digits),
    }
}

/// Whether the errors all stay far below what rounding x would cause, in the rows whose digits
/// would show that.
fn is_far_below(points: &Points<'_>) -> bool {
    let would_show = |point: &Point| FAR_BELOW * point.truth_rounding > 2.0 * point.rounding;
    let mut rows = points.finite().filter(would_show);
    let has_two_rows = rows.clone().nth(1).is_some();
    has_two_rows && rows.all(|point| point.error() <= FAR_BELOW * point.slack())
}
