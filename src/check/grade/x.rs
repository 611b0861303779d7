//! Which x the values were computed at: the printed one, one that rounds to it, or that of an even
//! grid.

use super::fit::diagnose;
use super::identify::{Identity, identify};
use super::point::{Points, Rounding, Truths};
use super::precision::{FEWEST_DIGITS, Precision};
use crate::check::table::{Cell, Column, Table};
use crate::check::{Diagnosis, Options};
use crate::wording::count;

/// The most digits of an x whose rounding would surely spoil a column's fit.
const SHORT_X: i32 = 7;
/// An x with this many digits has all that a double holds, so it was not rounded to any purpose.
const FULL_X: i32 = 15;
/// The digits to which a program's even grid agrees with ours, even if it adds up its steps.
const GRID_DIGITS: i32 = 13;
/// The digits that values need beyond those of x, to show that x was not rounded.
const TELLING_DIGITS: i32 = 3;
/// Rounding x spreads errors over all that it allows. Two rows stay within this share of that once
/// in 2,500 times.
const FAR_BELOW: f64 = 0.02;

/// How x is taken.
pub struct Taken {
    /// The even grid that stands in for the printed x, if one does.
    pub grid: Option<Column>,
    pub rounding: Rounding,
    /// Whether x is only assumed to have been rounded.
    pub is_in_doubt: bool,
    /// All that, as a phrase.
    pub phrase: String,
}

/// `own` is the precision of x, and `precisions` are those of the columns of values.
pub fn take(table: &Table, own: Precision, precisions: &[Precision], options: &Options) -> Taken {
    let x = &table.x;
    let taken = |rounding, is_in_doubt, phrase| Taken {
        grid: None,
        rounding,
        is_in_doubt,
        phrase,
    };
    if options.exact_x || table.is_x_exact {
        return taken(Rounding::Exact, false, "exact".into());
    }
    let any_column = |x: &Column, x_rounding: Rounding, test: &dyn Fn(&Points<'_>) -> bool| {
        let truths = &Truths::new(options.function, x, x_rounding);
        Points::of_each(table, precisions, truths, x_rounding).any(|points| test(&points))
    };
    // A short x such as 2.5 is normally exact, or at worst as good as the file's longest numbers.
    let longest = precisions
        .iter()
        .map(Precision::digits)
        .fold(own.digits().max(FEWEST_DIGITS), i32::max);
    let (as_typed, typed) = (
        Rounding::to(Precision::significant(longest), x),
        count(longest, "digit"),
    );

    let has_telling_digits =
        |points: &Points<'_>| points.precision.digits() >= own.digits() + TELLING_DIGITS;
    let is_explained = |points: &Points<'_>| is_explained(points, has_telling_digits(points));

    if let Some(grid) = even_grid(x, own).filter(|_| !any_column(x, as_typed, &is_explained)) {
        let rounding = Rounding::Printed {
            precision: Precision::significant(GRID_DIGITS),
            trusts_round: false,
        };
        if any_column(&grid, rounding, &is_explained) {
            let phrase = "the even grid that rounds to it, since the values fit only that".into();
            return Taken {
                grid: Some(grid),
                rounding,
                is_in_doubt: true,
                phrase,
            };
        }
    }
    if !own.has_cut(x) {
        return taken(as_typed, false, format!("right to {typed}"));
    }
    let shows_x_is_exact = |as_cut: &Points<'_>| {
        has_telling_digits(as_cut)
            && (is_far_below(as_cut)
                || is_explained(&Points {
                    x_rounding: as_typed,
                    ..*as_cut
                }))
    };
    let in_full = Rounding::Printed {
        precision: own,
        trusts_round: false,
    };
    if own.digits() <= SHORT_X && any_column(x, in_full, &shows_x_is_exact) {
        let phrase =
            format!("right to {typed}, since the values fit it as typed (--exact-x would say so)");
        return taken(as_typed, false, phrase);
    }
    taken(
        Rounding::to(own, x),
        own.digits() < FULL_X,
        format!("right to {}", count(own.digits(), "digit")),
    )
}

/// Whether a column is known, or has a known cause. A rounded x can pass for strays, and at few
/// digits for a factor.
fn is_explained(points: &Points<'_>, has_telling_digits: bool) -> bool {
    let counts = |cause| {
        cause != Diagnosis::StrayValues
            && (has_telling_digits || cause != Diagnosis::ConstantFactor)
    };
    !matches!(identify(points).0, Identity::Neither { .. })
        || diagnose(points, false)
            .and_then(|fit| fit.cause)
            .is_some_and(counts)
}

/// Whether the errors all stay far below what rounding x would cause, in the rows whose digits
/// would show that.
fn is_far_below(points: &Points<'_>) -> bool {
    let mut telling = points
        .finite()
        .filter(|point| FAR_BELOW * point.truth_rounding > 2.0 * point.rounding);
    telling.clone().nth(1).is_some()
        && telling.all(|point| point.error() <= FAR_BELOW * point.slack())
}

/// The even grid from the first x to the last, if x is short, and that grid prints as x but is not
/// x.
fn even_grid(x: &Column, own: Precision) -> Option<Column> {
    if own.digits() >= FEWEST_DIGITS || !x.cells().all(|cell| cell.is_number()) {
        return None;
    }
    let (first, last, steps) = (
        x.cell(0).value,
        x.cell(x.length - 1).value,
        (x.length - 1).max(1) as f64,
    );
    let grid = (0..x.length).map(|i| (first * (steps - i as f64) + last * i as f64) / steps);
    let noise = 4.0 * f64::EPSILON * first.abs().max(last.abs());
    let mut gaps = grid
        .clone()
        .zip(x.cells())
        .map(|(place, cell)| ((place - cell.value).abs() - noise, own.rounding(cell)));
    let is_rounded =
        gaps.clone().all(|(gap, rounding)| gap <= rounding) && gaps.any(|(gap, _)| gap > 0.0);
    is_rounded.then(|| x.with_cells(grid.map(Cell::exact).collect()))
}
