//! Non-negative fractions that are never reduced: a gcd costs more than it saves.

use crate::input::Decimal;
use dashu_int::UBig;
use dashu_int::ops::BitTest;

#[derive(Clone, Debug)]
pub(crate) struct Ratio {
    pub num: UBig,
    pub den: UBig,
}

fn ten_to_the(power: i64) -> UBig {
    UBig::from(10u8).pow(power.max(0) as usize)
}

/// The absolute value of a decimal.
impl From<&Decimal> for Ratio {
    fn from(number: &Decimal) -> Self {
        let (digits, exponent) = number.parts();
        // Zero has no digits.
        let digits: UBig = digits.parse().unwrap_or_default();
        Self {
            num: digits * ten_to_the(exponent),
            den: ten_to_the(-exponent),
        }
    }
}

impl Ratio {
    pub fn at_most(&self, other: &Self) -> bool {
        &self.num * &other.den <= &other.num * &self.den
    }

    /// |self − other|.
    pub fn distance(&self, other: &Self) -> Self {
        let (a, b) = (&self.num * &other.den, &other.num * &self.den);
        Self {
            num: if a > b { a - b } else { b - a },
            den: &self.den * &other.den,
        }
    }

    /// The decimals of `digits` significant digits at or below this number, and next above it.
    pub fn neighbours(&self, digits: u32) -> (Decimal, Decimal) {
        // log10(2) < 0.30103. Aim a little long, then cut: the floor of a floor is the floor.
        let bits = self.den.bit_len() as i64 - self.num.bit_len() as i64;
        let shift = i64::from(digits) + 3 + bits * 30_103 / 100_000;
        let long = &self.num * ten_to_the(shift) / (&self.den * ten_to_the(-shift));
        let surplus = (long.to_string().len() as i64 - i64::from(digits)).max(0);
        let below = long / ten_to_the(surplus);
        let (above, exponent) = (&below + 1u8, surplus - shift);
        let above = if above == ten_to_the(digits.into()) {
            Decimal::new(above / 10u8, exponent + 1)
        } else {
            Decimal::new(above, exponent)
        };
        (Decimal::new(below, exponent), above)
    }
}
