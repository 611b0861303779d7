//! What rounding in doubles does to the series, measured against its terms in fixed point.
//!
//! A yardstick in doubles would not do: its own rounding is as large as what is measured.

use crate::reference::erf;
use crate::series::erf_terms;
use dashu_int::IBig;

/// Binary places of the yardstick. A few hundred operations, each off by one unit, leave over 25
/// decimal places.
const PLACES: usize = 100;
/// 2/√π, times 10³⁶.
const TWO_OVER_ROOT_PI: i128 = 1_128_379_167_095_512_573_896_158_903_121_545_172;

/// What the theorem `claim_survives_rounding` allows a term to miss by: these shares of its size
/// and of |erf x|.
const ALLOWED_OF_TERM: f64 = 1e-5;
const ALLOWED_OF_ERF: f64 = 1e-7;

/// Exact for a double from 2⁻⁴⁸ to 2²⁶.
fn fixed(value: f64) -> IBig {
    IBig::from((value * (1u128 << PLACES) as f64) as i128)
}

fn size(value: &IBig) -> f64 {
    value.to_f64().value().abs() / (1u128 << PLACES) as f64
}

/// exp(y), by its series.
fn exponential(y: &IBig) -> IBig {
    let mut sum = IBig::ZERO;
    let mut term = fixed(1.0);
    let mut k = 0u32;
    while !term.is_zero() {
        sum += &term;
        k += 1;
        term = ((term * y) >> PLACES) / k;
    }
    sum
}

/// The terms of eq. 30 at x, each with the factor that stands before the sum.
fn true_terms(x: f64) -> impl Iterator<Item = IBig> {
    let x = fixed(x);
    let square = (&x * &x) >> PLACES;
    // The first is (2/√π) x / exp(x²).
    let mut term = ((x * TWO_OVER_ROOT_PI) << PLACES) / (exponential(&square) * 10i128.pow(36));
    (1u32..).map(move |i| {
        // The next is this one times 2x²/(2i + 1). Shifting by one place less doubles it.
        let next = ((&term * &square) >> (PLACES - 1)) / (2 * i + 1);
        std::mem::replace(&mut term, next)
    })
}

/// The largest effects of rounding over some points.
#[derive(Default)]
pub(super) struct Rounding {
    /// The distance between the sum in doubles and the true sum of as many terms, over |erf x|.
    pub of_sum: f64,
    /// The share of its allowance that any term uses. A term is the step from one sum in doubles to
    /// the next, so the rounding of the additions counts too.
    pub allowance_used: f64,
}

impl Rounding {
    /// The points must be symmetric about 0. The series has the same bits at −x, so half of them
    /// tell all.
    ///
    /// No x may be larger than about 4 in size, or the exponential costs the yardstick its digits.
    pub fn measure(points: &[f64], terms: u32) -> Self {
        let mut worst = Self::default();
        for &x in points.iter().filter(|&&x| x > 0.0) {
            let erf = erf(x);
            let mut true_sum = IBig::ZERO;
            // How far the sum in doubles is from the true one.
            let mut drift = IBig::ZERO;
            for (n, term) in (1..=terms).zip(true_terms(x)) {
                true_sum += &term;
                let new_drift = fixed(erf_terms(x, n)) - &true_sum;
                let miss = size(&(&new_drift - &drift));
                drift = new_drift;
                let allowance = ALLOWED_OF_TERM * size(&term) + ALLOWED_OF_ERF * erf;
                worst.allowance_used = worst.allowance_used.max(miss / allowance);
            }
            worst.of_sum = worst.of_sum.max(size(&drift) / erf);
        }
        worst
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::Paper;

    /// mpmath, at 50 digits, measured the same doubles.
    #[test]
    fn the_yardstick_agrees_with_mpmath() {
        let rounding = Rounding::measure(&Paper::default().grid(), 14);
        assert!((rounding.of_sum / 6.816_563_670_43e-16 - 1.0).abs() < 1e-9);
        assert!((rounding.allowance_used / 1.077_370_898_14e-9 - 1.0).abs() < 1e-9);
    }
}
