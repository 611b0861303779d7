//! The fewest terms and the widest x that meet a bound, by bisection on exact comparisons.

use super::bracket::Bracket;
use crate::input::{Bound, Decimal, MAX_TERMS, MAX_X};

/// Significant digits of the widest x.
const WIDEST_DIGITS: u32 = 15;

/// The last number for which a test holds, given one for which it does and a larger one for which
/// it does not.
fn last_where(mut yes: u64, mut no: u64, holds: impl Fn(u64) -> bool) -> u64 {
    while no - yes > 1 {
        let middle = yes.midpoint(no);
        if holds(middle) {
            yes = middle;
        } else {
            no = middle;
        }
    }
    yes
}

/// The fewest terms that meet the bound at x, and so between −|x| and |x|.
pub(crate) fn fewest_terms(x: &Decimal, bound: &Bound) -> Option<u32> {
    let too_few = |n: u64| !Bracket::new(x, n as u32).meets(bound.value());
    // Doubling first keeps the sums short when the answer is small.
    let mut short = 0;
    let mut enough = 1;
    while too_few(enough) {
        if enough == u64::from(MAX_TERMS) {
            return None;
        }
        short = enough;
        enough = (2 * enough).min(MAX_TERMS.into());
    }
    Some(last_where(short, enough, too_few) as u32 + 1)
}

/// The |x| at which the error reaches the bound, rounded down; `None` if that is beyond [`MAX_X`].
pub(crate) fn widest_x(terms: u32, bound: &Bound) -> Option<Decimal> {
    let limit = Decimal::new(MAX_X, 0);
    let meets = |x: Decimal| x <= limit && Bracket::new(&x, terms).meets(bound.value());
    if meets(limit.clone()) {
        return None;
    }
    // The error tends to 0 with x, so some power of ten meets the bound.
    let mut magnitude = 1;
    while !meets(Decimal::new(1, magnitude)) {
        magnitude -= 1;
    }
    let exponent = magnitude + 1 - i64::from(WIDEST_DIGITS);
    let least = 10u64.pow(WIDEST_DIGITS - 1);
    let digits = last_where(least, 10 * least, |digits| {
        meets(Decimal::new(digits, exponent))
    });
    Some(Decimal::new(digits, exponent))
}
