//! Other well-known formulas for erf and Φ. The report gives the errors of two for scale, and
//! `check` recognises them.

use std::f64::consts::FRAC_2_SQRT_PI;

/// The Maclaurin series, (2/√π) Σ (−1)ᵏ x²ᵏ⁺¹ / (k! (2k + 1)), cut off after 1, 2, … terms.
pub fn maclaurin_sums(x: f64) -> impl Iterator<Item = f64> {
    // (2/√π) (−1)ᵏ x²ᵏ⁺¹ / k!
    let mut power = FRAC_2_SQRT_PI * x;
    let mut sum = 0.0;
    (0u32..).map(move |k| {
        sum += power / f64::from(2 * k + 1);
        power *= -x * x / f64::from(k + 1);
        sum
    })
}

/// Formula 7.1.26 of Abramowitz and Stegun's *Handbook of Mathematical Functions*, which is meant
/// for x ≥ 0.
pub fn abramowitz_stegun(x: f64) -> f64 {
    const COEFFICIENTS: [f64; 5] = [
        0.254829592,
        -0.284496736,
        1.421413741,
        -1.453152027,
        1.061405429,
    ];
    const P: f64 = 0.3275911;
    let t = 1.0 / (1.0 + P * x);
    1.0 - polynomial(COEFFICIENTS, t) * pxfm::f_exp(-x * x)
}

/// 1 − Φ(z) by formula 26.2.17 of the same handbook, which is meant for z ≥ 0.
pub fn normal_tail(z: f64) -> f64 {
    const COEFFICIENTS: [f64; 5] = [
        0.319381530,
        -0.356563782,
        1.781477937,
        -1.821255978,
        1.330274429,
    ];
    const P: f64 = 0.2316419;
    let t = 1.0 / (1.0 + P * z);
    polynomial(COEFFICIENTS, t) * crate::series::pdf(z)
}

/// The coefficients are those of t, t², and so on.
fn polynomial(coefficients: [f64; 5], t: f64) -> f64 {
    coefficients
        .iter()
        .rev()
        .fold(0.0, |sum, coefficient| (sum + coefficient) * t)
}
