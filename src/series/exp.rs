//! exp(−y) with its power of two kept apart, so that it cannot underflow.
//!
//! Only IEEE additions and multiplications are used, with no branch, table or
//! fused operation. The code therefore vectorises, and gives the same bits in
//! every lane of every processor, which the system's `exp` does not.

use std::f64::consts::LOG2_E;

/// Adding 2⁵² rounds a smaller non-negative number to an integer and leaves
/// that integer in the low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;

/// ln 2 cut to 32 bits, so that its product with an integer below 2²¹ is exact.
const LN_2_HIGH: f64 = 2_977_044_471.0 / 4_294_967_296.0;
/// ln 2 − [`LN_2_HIGH`].
const LN_2_LOW: f64 = 1.908_214_929_270_587_7e-10;

/// The most halvings that one multiplication applies. 2⁻¹⁰⁰⁰ is still a normal double.
pub(super) const MOST_HALVINGS: f64 = 1000.0;

/// 1/k! for k = 0 to 13. On |r| ≤ ½ ln 2 the first omitted term is below 5e-18.
const TAYLOR: [f64; 14] = {
    let mut coefficients = [1.0; 14];
    let mut factorial = 1.0;
    let mut k = 2;
    while k < 14 {
        factorial *= k as f64;
        coefficients[k] = 1.0 / factorial;
        k += 1;
    }
    coefficients
};

/// exp(−y), written as exp(`rest`) · 2^−`halvings`.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    /// At most ½ ln 2 in size.
    pub rest: f64,
    /// A whole number.
    pub halvings: f64,
}

/// Takes the powers of two out of exp(−y), for 0 ≤ y < 2⁵⁰.
#[inline(always)]
pub(super) fn reduce(y: f64) -> Reduced {
    let halvings = (y * LOG2_E + ROUNDER) - ROUNDER;
    // rest = halvings · ln 2 − y, with the large parts cancelled first.
    let rest = (halvings * LN_2_HIGH - y) + halvings * LN_2_LOW;
    Reduced { rest, halvings }
}

/// exp(r) for |r| ≤ ½ ln 2, by Taylor's series.
///
/// The terms are summed in groups (Estrin's scheme), which a processor can work on at once.
#[inline(always)]
pub(super) fn exp_small(r: f64) -> f64 {
    let r2 = r * r;
    let r4 = r2 * r2;
    let pair = |i: usize| TAYLOR[i] + TAYLOR[i + 1] * r;
    let four = |i: usize| pair(i) + pair(i + 2) * r2;
    let rest = four(2) + r4 * (four(6) + r4 * four(10));
    1.0 + (r + r2 * rest)
}

/// 2⁻ᵏ for a whole number −1023 ≤ k ≤ 1022.
#[inline(always)]
pub(super) fn half_to_the(k: f64) -> f64 {
    const EXPONENT_BIAS: f64 = 1023.0;
    const FRACTION_BITS: u32 = 52;
    // The sum has the biased exponent in its low bits, and the shift moves it into its field.
    f64::from_bits((ROUNDER + EXPONENT_BIAS - k).to_bits() << FRACTION_BITS)
}

/// value · 2⁻ᵏ for any whole k ≥ 0, where |value| < 2⁹⁰⁰.
#[inline]
pub(super) fn scale_down(value: f64, k: f64) -> f64 {
    // Two steps of the most halvings take any such value to 0.
    let first = k.min(MOST_HALVINGS);
    let second = (k - first).min(MOST_HALVINGS);
    value * half_to_the(first) * half_to_the(second)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn within_one_ulp_of_the_exponential_of_pxfm() {
        for i in 0..=700_000 {
            let y = f64::from(i) * 1e-3;
            let Reduced { rest, halvings } = reduce(y);
            let ulps = scale_down(exp_small(rest), halvings)
                .to_bits()
                .abs_diff(pxfm::f_exp(-y).to_bits());
            assert!(ulps <= 1, "{ulps} ULP at {y}");
        }
    }
}
