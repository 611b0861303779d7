//! Whether a fit is more than chance, and whether the rows that it misses have the pattern of its
//! cause.

use super::point::{ARITHMETIC, LIBRARY_FIT, MOST_TERMS, Point, Points};
use crate::check::Function;
use crate::check::table::half_unit;
use crate::reference::NO_DIGIT;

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

/// The digits that each row is worth: 3 if its `odds` against a fit by chance are 1,000 to 1.
/// A row and its mirror image count once.
pub fn digits(sample: &[Point], odds: impl Fn(&Point) -> f64) -> Vec<f64> {
    let row = |point: &Point| (point.x.abs(), odds(point).max(1.0).log10());
    let finite = sample.iter().filter(|point| point.value.is_finite());
    let mut rows: Vec<_> = finite.map(row).collect();
    rows.sort_by(|(x, digits), (other_x, others)| {
        x.total_cmp(other_x).then(digits.total_cmp(others))
    });
    rows.dedup_by(|(x, digits), (kept_x, kept)| x == kept_x && *digits - *kept < 1.0);
    rows.into_iter().map(|(_, digits)| digits).collect()
}

/// The digits that a model explains and no correct sum does.
pub fn digits_explained(
    points: &Points<'_>,
    noise: impl Fn(&Point) -> f64,
    has_factor: bool,
) -> f64 {
    let odds = |point: &Point| {
        let sums = points.function().sums(point.x).take(MOST_TERMS as usize);
        let distances = sums.map(|sum| (point.value - sum).abs());
        let nearest = distances.fold(point.error(), f64::min);
        nearest / (point.slack() + noise(point))
    };
    let mut by_row = digits(points.sample(), odds);
    by_row.sort_by(f64::total_cmp);
    // A fitted factor and its n use up the two best rows.
    let used_up = if has_factor { 2 } else { 0 };
    by_row.iter().rev().skip(used_up).sum()
}

/// Whether one number added to what was `expected` gives every value. Where erf is flat, a factor
/// looks the same.
pub fn is_offset(
    sample: &[Point],
    expected: impl Fn(f64) -> f64,
    noise: impl Fn(&Point) -> f64,
) -> bool {
    let offset = |point: &Point| point.value - expected(point.x);
    let slack = |point: &Point| point.rounding + noise(point);
    let lower_limits = sample.iter().map(|point| offset(point) - slack(point));
    let least = lower_limits.fold(f64::MIN, f64::max);
    sample
        .iter()
        .all(|point| least <= offset(point) + slack(point))
}

/// Whether some 32-bit float prints as this value, in full or in the fewest digits.
pub fn is_float(point: &Point) -> bool {
    let nearest_float = f64::from(point.value as f32);
    let rounding = half_unit(point.place.into()) + f64::EPSILON * point.value.abs();
    (point.value - nearest_float).abs() <= rounding
}

/// The digits that show values to be 32-bit floats. Of the numbers that a column can print between
/// two floats, about two pass [`is_float`], so with seven digits or fewer every number does. So do
/// 0, ½ and 1, whatever gave them.
pub fn float_digits(sample: &[Point]) -> f64 {
    let odds = |point: &Point| {
        let float = point.value.abs() as f32;
        let is_round = (2.0 * float).fract() == 0.0;
        let spacing = if is_round {
            0.0
        } else {
            float.next_up() - float
        };
        f64::from(spacing) / (4.0 * point.rounding)
    };
    digits(sample, odds).iter().sum()
}

/// Whether the relative accuracy is lost where the function vanishes, as a cut-off to 0 or a
/// subtraction from 1 loses it.
pub fn has_lost_digits(points: &Points<'_>) -> bool {
    /// A difference of two doubles near 1 seldom comes this close to the truth, and is never this
    /// small unless it is 0.
    const FINER_THAN_DIFFERENCE: f64 = 1e-18;
    let is_there = |point: &Point| match points.function() {
        Function::Erf => point.truth != 0.0 && point.error() <= point.slack() + ARITHMETIC,
        Function::Cdf => point.x < LEFT_TAIL,
    };
    let has_lost = |point: &Point| point.error() - point.slack() > LIBRARY_FIT * point.truth.abs();
    let mut lost = points.finite().filter(is_there).filter(has_lost);

    let keeps_tiny_value = |point: Point| {
        let is_tiny = point.truth != 0.0 && point.truth.abs() < FINER_THAN_DIFFERENCE;
        is_tiny && point.relative_error() < NO_DIGIT
    };
    let may_be_difference = !points.finite().any(keeps_tiny_value);
    lost.any(|point| {
        point.value == 0.0 || may_be_difference && point.error() > FINER_THAN_DIFFERENCE
    })
}

/// Whether the `misses`, which all have one sign, are that whole side of 0, and the other side is
/// right as far out.
pub fn is_one_side(points: &Points<'_>, misses: &[Point]) -> bool {
    let Some(first) = misses.first() else {
        return false;
    };
    let this_side = points.all().filter(|point| point.x * first.x > 0.0);
    let is_whole_side = this_side.count() == misses.len();

    let distances = misses.iter().map(|point| point.x.abs());
    let nearest = distances.fold(f64::INFINITY, f64::min);
    let mut other_side = points.all().filter(|point| point.x * first.x < 0.0);
    let is_matched = other_side.any(|point| point.x.abs() >= nearest);

    // One wrong row could be anything, unless it mirrors the other side.
    let mirror_image = points.function().truth(-first.x);
    let is_mirrored = (first.value - mirror_image).abs() <= first.slack() + ARITHMETIC;
    let is_more_than_one_slip = misses.len() > 1 || is_mirrored;

    is_whole_side && is_matched && misses.iter().any(is_gross) && is_more_than_one_slip
}

fn is_gross(point: &Point) -> bool {
    !point.value.is_finite() || point.error() > STANDS_OUT * point.slack() + GROSS
}

/// Whether most of the `misses` lie between two rows that are right to better than they miss what
/// was `expected`. A fault in a formula gives a stretch or an end instead, or hides in the rounding
/// of the rows around it.
pub fn are_strays(points: &Points<'_>, misses: &[Point], expected: impl Fn(f64) -> f64) -> bool {
    if misses.is_empty() || misses.iter().any(|point| !point.value.is_finite()) {
        return false;
    }
    // Nearly any formula for erf is odd, and right at 0.
    let place = |point: &Point| points.function().remoteness(point.x);
    let mut rows: Vec<_> = points.all().filter(|point| point.x != 0.0).collect();
    rows.sort_by(|a, b| place(a).total_cmp(&place(b)));

    let is_miss = |point: &Point| {
        misses
            .binary_search_by_key(&point.row, |miss| miss.row)
            .is_ok()
    };
    let stands_out = |miss: &Point, beside: &Point| {
        let distance = (miss.value - expected(miss.x)).abs();
        !is_miss(beside) && STANDS_OUT * beside.slack() < distance
    };
    let is_isolated = |three: &&[Point]| match three {
        [before, point, after] => {
            is_miss(point) && stands_out(point, before) && stands_out(point, after)
        }
        _ => false,
    };
    let isolated = rows.windows(3).filter(is_isolated).count();
    2 * isolated >= misses.len()
}
