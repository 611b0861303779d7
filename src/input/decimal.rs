//! Decimal numbers, kept exactly as typed.

use std::cmp::Ordering;
use std::fmt;

/// An exact decimal number: `digits` × 10^`exponent`.
#[derive(Clone, Debug)]
pub struct Decimal {
    negative: bool,
    /// ASCII digits with no leading zero; empty for 0.
    digits: String,
    exponent: i64,
}

impl Decimal {
    /// Reads `-2.5`, `.5`, `1e-9` and the like; `None` for anything else, NaN and infinity
    /// included.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace('\u{2212}', "-");
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(&text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
        let mut number = Self::new(digits, exponent).trimmed();
        number.negative = text.starts_with('-') && !number.digits.is_empty();
        Some(number)
    }

    /// `digits` × 10^`exponent`. Trailing zeros are kept, and printed.
    pub(crate) fn new(digits: impl fmt::Display, exponent: i64) -> Self {
        let digits = digits.to_string().trim_start_matches('0').to_owned();
        let exponent = if digits.is_empty() { 0 } else { exponent };
        Self {
            negative: false,
            digits,
            exponent,
        }
    }

    /// The same number without trailing zeros.
    pub(crate) fn trimmed(mut self) -> Self {
        let kept = self.digits.trim_end_matches('0').len();
        self.exponent += (self.digits.len() - kept) as i64;
        self.digits.truncate(kept);
        self
    }

    /// Cut toward 0 after this many significant digits.
    pub(crate) fn truncated(mut self, digits: usize) -> Self {
        self.exponent += self.digits.len().saturating_sub(digits) as i64;
        self.digits.truncate(digits);
        self
    }

    /// This number times 10^`power`.
    pub(crate) fn shifted(&self, power: i64) -> Self {
        Self {
            negative: self.negative,
            ..Self::new(&self.digits, self.exponent + power)
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self {
            negative: false,
            ..self.clone()
        }
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            negative: !self.negative && !self.digits.is_empty(),
            ..self.clone()
        }
    }

    /// The digits of the absolute value, and the power of ten that they are multiplied by.
    pub(crate) fn parts(&self) -> (&str, i64) {
        (&self.digits, self.exponent)
    }

    /// How many decimal places it has.
    pub(crate) fn places(&self) -> i64 {
        (-self.exponent).max(0)
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        self.to_string()
            .parse()
            .expect("a decimal prints in the syntax of a float")
    }

    pub(crate) fn to_u64(&self) -> Option<u64> {
        if self.negative {
            return None;
        }
        let scale = 10u64.checked_pow(self.exponent.try_into().ok()?)?;
        // The leading 0 is for zero, which has no digits.
        let digits: u64 = format!("0{}", self.digits).parse().ok()?;
        digits.checked_mul(scale)
    }

    /// Every digit, in scientific notation.
    pub(crate) fn scientific(&self) -> String {
        let Some((first, rest)) = self.digits.split_at_checked(1) else {
            return "0".into();
        };
        let point = if rest.is_empty() { "" } else { "." };
        format!("{}{first}{point}{rest}e{}", self.sign(), self.magnitude())
    }

    fn sign(&self) -> &'static str {
        if self.negative { "-" } else { "" }
    }

    /// The power of ten of the leading digit.
    pub(crate) fn magnitude(&self) -> i64 {
        self.digits.len() as i64 + self.exponent - 1
    }

    /// A key that orders absolute values: 0 first, then by magnitude, then by the digits as text.
    fn size(&self) -> (bool, i64, &str) {
        (
            !self.digits.is_empty(),
            self.magnitude(),
            self.digits.trim_end_matches('0'),
        )
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.size().cmp(&other.size()),
            (true, true) => other.size().cmp(&self.size()),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// The magnitudes that are written without an exponent, as Rust does for a double.
        const PLAIN: std::ops::Range<i64> = -4..16;
        let digits = &self.digits;
        let magnitude = self.magnitude();
        let sign = self.sign();
        if digits.is_empty() {
            f.write_str("0")
        } else if !PLAIN.contains(&magnitude) {
            f.write_str(&self.scientific())
        } else if self.exponent >= 0 {
            write!(f, "{sign}{digits}{}", "0".repeat(self.exponent as usize))
        } else if magnitude >= 0 {
            let (whole, fraction) = digits.split_at(magnitude as usize + 1);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            write!(
                f,
                "{sign}0.{}{digits}",
                "0".repeat((-magnitude - 1) as usize)
            )
        }
    }
}

/// Serialised as a string, so that no reader takes it for a double.
impl serde::Serialize for Decimal {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
