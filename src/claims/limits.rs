//! The two limits that the paper assumes without proof.
//!
//! `formal/Limits.v` proves them for every n and x. These checks confirm
//! the steps of those proofs in exact arithmetic, on instances.

use super::{Claim, Verdict};
use crate::input::Decimal;
use crate::paper::Paper;
use crate::proof::{Bracket, Enclosure, Ratio};
use dashu_int::{IBig, UBig};
use serde_json::json;

/// The values of n at which a limit is followed.
const STAGES: [u32; 3] = [14, 50, 100];

/// (2i − 1)!!.
pub(super) fn double_factorial(i: u32) -> UBig {
    (1..=i).map(|k| UBig::from(2 * k - 1)).product()
}

/// Whether the values fall, and end below 10⁻⁵⁰.
fn vanishes(values: &[Decimal]) -> bool {
    values.is_sorted_by(|a, b| a > b)
        && values
            .last()
            .is_some_and(|last| *last < Decimal::new(1, -50))
}

/// Whether P′ − xP = 1 − x²ⁿ/dₙ for P = Σ x^(2i−1)/dᵢ, coefficient by coefficient.
///
/// As φ′ = −xφ, the left side is (φP)′/φ.
fn telescopes(denominators: &[UBig]) -> bool {
    let common: UBig = denominators.iter().product();
    let degree = 2 * denominators.len();
    // The left side minus the right, by power of x, over the common denominator.
    let mut difference = vec![IBig::ZERO; degree + 1];
    for (power, denominator) in (1..).step_by(2).zip(denominators) {
        let coefficient = IBig::from(&common / denominator);
        difference[power - 1] += &coefficient * power;
        difference[power + 1] -= coefficient;
    }
    difference[degree] += IBig::from(&common / &denominators[denominators.len() - 1]);
    difference[0] -= IBig::from(common);
    difference.iter().all(IBig::is_zero)
}

/// `denominator` gives that of the series' i-th term.
pub(super) fn derivative(paper: &Paper, denominator: impl Fn(u32) -> UBig) -> Claim {
    let denominators: Vec<_> = (1..=2 * paper.most_terms).map(&denominator).collect();
    let confirmed = (1..=denominators.len()).all(|n| telescopes(&denominators[..n]));
    let x = Ratio::from(&paper.edge());
    let last_terms = STAGES.map(|n| {
        let power = 2 * n as usize;
        let last_term = Ratio {
            num: x.num.pow(power),
            den: x.den.pow(power) * denominator(n),
        };
        last_term.neighbours(3).upper
    });
    let stands = confirmed && vanishes(&last_terms);
    Claim::new(
        paper,
        "derivative",
        Verdict::Proved.or_refuted(stands),
        json!({}),
    )
}

/// r such that the remainder of eq. 12, from 0 to x, is r times the integral of exp(−t²/2) from 0
/// to x.
pub(super) fn remainder_share(x: &Decimal, terms: u32) -> Enclosure {
    let x = Ratio::from(x);
    Bracket::with_q(
        Ratio {
            num: x.num.sqr(),
            den: x.den.sqr(),
        },
        terms,
    )
    .enclose(3)
}

pub(super) fn remainder(paper: &Paper, share_of: impl Fn(&Decimal, u32) -> Enclosure) -> Claim {
    let near = STAGES.map(|n| share_of(&paper.edge(), n).upper);
    Claim::new(
        paper,
        "remainder",
        Verdict::Proved.or_refuted(vanishes(&near)),
        json!({}),
    )
}
