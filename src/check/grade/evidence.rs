//! Whether a fit is more than chance, and whether the rows that it misses have the pattern of its
//! cause.

use super::models::MOST_TERMS;
use super::point::{ARITHMETIC, LIBRARY_FIT, Point, Points};
use crate::check::Function;

/// The digits that a model must get right, beyond those that a correct column has too. That is one
/// chance in 1,000.
pub const CONVINCING: f64 = 3.0;
/// Φ is below 0.0014 left of this. To its right, an error that is small in absolute terms costs no
/// digit.
const LEFT_TAIL: f64 = -3.0;
/// An error above this is no matter of accuracy: the paper's own 14 terms are about this good.
const GROSS: f64 = 1e-3;
/// A miss stands out at this many times the print-out's rounding. A smooth error does not change so
/// fast.
const STANDS_OUT: f64 = 5.0;

/// The digits by which each point's `surprise` exceeds 1. A row and its mirror image count once.
pub fn digits(sample: &[Point], surprise: impl Fn(&Point) -> f64) -> Vec<f64> {
    let finite = sample.iter().filter(|point| point.value.is_finite());
    let mut all: Vec<_> = finite
        .map(|point| (surprise(point).max(1.0).log10(), point.x.abs()))
        .collect();
    all.sort_by(|a, b| a.1.total_cmp(&b.1).then(a.0.total_cmp(&b.0)));
    all.dedup_by(|later, kept| later.1 == kept.1 && later.0 - kept.0 < 1.0);
    all.into_iter().map(|(digits, _)| digits).collect()
}

/// The digits that a model explains and no correct sum does. A fitted factor and its n use up the
/// two best rows.
pub fn digits_explained(
    function: Function,
    sample: &[Point],
    noise: impl Fn(&Point) -> f64,
    has_factor: bool,
) -> f64 {
    let mut each = digits(sample, |point| {
        let sums = function.sums(point.x).take(MOST_TERMS as usize);
        sums.map(|sum| (point.value - sum).abs())
            .fold(point.error(), f64::min)
            / (point.slack() + noise(point))
    });
    each.sort_by(f64::total_cmp);
    each.iter().rev().skip(if has_factor { 2 } else { 0 }).sum()
}

/// Whether one number added to what was `expected` gives every value. Where erf is flat, a factor
/// looks the same.
pub fn is_offset(
    sample: &[Point],
    expected: impl Fn(f64) -> f64,
    noise: impl Fn(&Point) -> f64,
) -> bool {
    let offsets = sample.iter().map(|point| {
        (
            point.value - expected(point.x),
            point.rounding + noise(point),
        )
    });
    let least = offsets
        .clone()
        .map(|(offset, slack)| offset - slack)
        .fold(f64::MIN, f64::max);
    offsets
        .map(|(offset, slack)| offset + slack)
        .all(|most| least <= most)
}

/// Whether some 32-bit float prints as this value, in full or in the fewest digits.
pub fn is_float(point: &Point) -> bool {
    let rounding = 0.5 * 10f64.powi(point.place.into()) + f64::EPSILON * point.value.abs();
    (point.value - f64::from(point.value as f32)).abs() <= rounding
}

/// The digits that show values to be 32-bit floats. Of the numbers that a column can print between
/// two floats, about two pass [`is_float`], so with seven digits or fewer every number does. So do
/// 0, ½ and 1, whatever gave them.
pub fn float_digits(sample: &[Point]) -> f64 {
    let spacing = |value: f32| {
        if (2.0 * value).fract() == 0.0 {
            0.0
        } else {
            f64::from(value.next_up() - value)
        }
    };
    digits(sample, |point| {
        spacing(point.value.abs() as f32) / (4.0 * point.rounding)
    })
    .iter()
    .sum()
}

/// Whether the relative accuracy is lost where the function vanishes.
pub fn has_lost_digits(points: &Points<'_>) -> bool {
    let is_there = |point: &Point| match points.function() {
        Function::Erf => point.truth != 0.0 && point.error() <= point.slack() + ARITHMETIC,
        Function::Cdf => point.x < LEFT_TAIL,
    };
    points
        .finite()
        .filter(is_there)
        .any(|point| point.error() - point.slack() > LIBRARY_FIT * point.truth.abs())
}

/// Whether the `misses`, which all have one sign, are that whole side of 0, and the other side is
/// right as far out.
pub fn is_one_side(points: &Points<'_>, misses: &[Point]) -> bool {
    let Some(first) = misses.first() else {
        return false;
    };
    let is_whole_side =
        points.all().filter(|point| point.x * first.x > 0.0).count() == misses.len();
    let nearest = misses
        .iter()
        .map(|point| point.x.abs())
        .fold(f64::INFINITY, f64::min);
    let is_matched = points
        .all()
        .any(|point| point.x * first.x < 0.0 && point.x.abs() >= nearest);
    let is_gross = misses.iter().any(|point| {
        !point.value.is_finite() || point.error() > STANDS_OUT * point.slack() + GROSS
    });
    // One wrong row could be anything, unless it mirrors the other side.
    let is_mirrored =
        (first.value - points.function().truth(-first.x)).abs() <= first.slack() + ARITHMETIC;
    is_whole_side && is_matched && is_gross && (misses.len() > 1 || is_mirrored)
}

/// Whether most of the `misses` lie between two rows that are right to better than they miss what
/// was `expected`. A fault in a formula gives a stretch or an end instead, or hides in the rounding
/// of the rows around it.
pub fn are_strays(points: &Points<'_>, misses: &[Point], expected: impl Fn(f64) -> f64) -> bool {
    if misses.is_empty() || misses.iter().any(|point| !point.value.is_finite()) {
        return false;
    }
    // Nearly any formula for erf is odd, and right at 0.
    let place = |point: &Point| {
        if points.function() == Function::Erf {
            point.x.abs()
        } else {
            point.x
        }
    };
    let mut rows: Vec<_> = points.all().filter(|point| point.x != 0.0).collect();
    rows.sort_by(|a, b| place(a).total_cmp(&place(b)));
    let is_miss = |point: &Point| {
        misses
            .binary_search_by_key(&point.row, |miss| miss.row)
            .is_ok()
    };
    let is_isolated = |three: &&[Point]| {
        let shows_it = |beside: &Point| {
            !is_miss(beside)
                && STANDS_OUT * beside.slack() < (three[1].value - expected(three[1].x)).abs()
        };
        is_miss(&three[1]) && shows_it(&three[0]) && shows_it(&three[2])
    };
    2 * rows.windows(3).filter(is_isolated).count() >= misses.len()
}
