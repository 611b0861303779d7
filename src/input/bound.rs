//! A bound on relative error.

use super::{Decimal, Invalid};
use std::fmt;
use std::str::FromStr;

const MAX_PLACES: i64 = 300;

/// A relative error above 0 and at most 1, typed as `0.33%` or `0.0033`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound(Decimal);

impl Bound {
    /// The bound as a plain number.
    pub fn value(&self) -> &Decimal {
        &self.0
    }
}

impl FromStr for Bound {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let value = match text.trim().strip_suffix('%') {
            Some(percent) => Decimal::parse(percent).map(|number| number.shifted(-2)),
            None => Decimal::parse(text),
        };
        let is_share =
            |value: &Decimal| *value > Decimal::new(0, 0) && *value <= Decimal::new(1, 0);
        let Some(value) = value.filter(is_share) else {
            return Err(Invalid(
                "expected a relative error above 0 and at most 1 (100%), such as \
                0.33% or 0.0033"
                    .into(),
            ));
        };
        if value.places() > MAX_PLACES {
            return Err(Invalid(format!(
                "a bound may have at most {MAX_PLACES} decimal places"
            )));
        }
        Ok(Self(value))
    }
}

/// A percentage down to 0.01%, and a plain number below that.
impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 >= Decimal::new(1, -4) {
            write!(f, "{}%", self.0.shifted(2))
        } else {
            self.0.fmt(f)
        }
    }
}
