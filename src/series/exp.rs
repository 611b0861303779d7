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

/// 1/k! for k = 0 to 13. On |r| ≤ ½ ln 2 the first omitted term is below 5e-18.
const TAYLOR: [f64; 14] = {
    let mut coefficients = [1.0; 14];
    let (mut k, mut factorial) = (2, 1.0);
    while k < 14 {
        factorial *= k as f64;
        coefficients[k] = 1.0 / factorial;
        k += 1;
    }
    coefficients
};

/// Returns `(r, k)` with exp(−y) = exp(r) · 2⁻ᵏ, |r| ≤ ½ ln 2 and k a whole number, for 0 ≤ y <
/// 2⁵⁰.
#[inline(always)]
pub(super) fn reduce(y: f64) -> (f64, f64) {
    let k = (y * LOG2_E + ROUNDER) - ROUNDER;
    ((k * LN_2_HIGH - y) + k * LN_2_LOW, k)
}

/// exp(r) for |r| ≤ ½ ln 2.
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
    f64::from_bits((ROUNDER + 1023.0 - k).to_bits() << 52)
}

/// value · 2⁻ᵏ for any whole k ≥ 0, where |value| < 2⁹⁰⁰.
#[inline]
pub(super) fn scale_down(value: f64, k: f64) -> f64 {
    let first = k.min(1000.0);
    value * half_to_the(first) * half_to_the((k - first).min(1000.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn within_one_ulp_of_the_exponential_of_pxfm() {
        for i in 0..=700_000 {
            let y = f64::from(i) * 1e-3;
            let (r, k) = reduce(y);
            let ulps = scale_down(exp_small(r), k)
                .to_bits()
                .abs_diff(pxfm::f_exp(-y).to_bits());
            assert!(ulps <= 1, "{ulps} ULP at {y}");
        }
    }
}
