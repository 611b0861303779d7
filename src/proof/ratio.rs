//! Non-negative fractions that are never reduced: a gcd costs more than it saves.

use super::Enclosure;
use crate::input::Decimal;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

#[derive(Clone, Debug)]
pub(crate) struct Ratio {
    pub num: UBig,
    pub den: UBig,
}

/// 10^`power`, or 1 if that power is negative. So 10^k is `ten_to_the(k) / ten_to_the(-k)` for any
/// k.
fn ten_to_the(power: i64) -> UBig {
    UBig::from(10u8).pow(power.max(0) as usize)
}

/// About how many decimal digits so many binary ones make. It errs upwards, as log₁₀ 2 < 0.30103.
pub(super) fn decimal_digits(bits: i64) -> i64 {
    bits * 30_103 / 100_000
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
    /// q = 2x², on which alone the relative error depends.
    pub fn twice_the_square(x: &Decimal) -> Self {
        let x = Self::from(x);
        Self {
            num: x.num.sqr() * 2u8,
            den: x.den.sqr(),
        }
    }

    /// In lowest terms. This pays only for a fraction from which many others are made.
    pub fn reduced(self) -> Self {
        let common = (&self.num).gcd(&self.den);
        Self {
            num: self.num / &common,
            den: self.den / &common,
        }
    }

    pub fn at_most(&self, other: &Self) -> bool {
        &self.num * &other.den <= &other.num * &self.den
    }

    /// |self − other|.
    pub fn distance(&self, other: &Self) -> Self {
        let mine = &self.num * &other.den;
        let theirs = &other.num * &self.den;
        Self {
            num: if mine > theirs {
                mine - theirs
            } else {
                theirs - mine
            },
            den: &self.den * &other.den,
        }
    }

    /// The decimals of `digits` significant digits at or below this number, and next above it.
    pub fn neighbours(&self, digits: u32) -> Enclosure {
        const SPARE_DIGITS: i64 = 3;
        // Divide to a few digits too many, then cut: the floor of a floor is the floor.
        let leading_zeros = decimal_digits(self.den.bit_len() as i64 - self.num.bit_len() as i64);
        let shift = i64::from(digits) + SPARE_DIGITS + leading_zeros;
        let long = &self.num * ten_to_the(shift) / (&self.den * ten_to_the(-shift));
        let surplus = (long.to_string().len() as i64 - i64::from(digits)).max(0);
        let below = long / ten_to_the(surplus);
        let exponent = surplus - shift;

        // Rounding 99…9 up gives a digit too many, which is a 0.
        let upper = Decimal::new(&below + 1u8, exponent).truncated(digits as usize);
        Enclosure {
            lower: Decimal::new(below, exponent),
            upper,
        }
    }
}
