//! An interval of x.

use super::{Decimal, Invalid, MAX_X};
use std::fmt;
use std::str::FromStr;

const MAX_PLACES: i64 = 30;

/// A closed interval with exact ends, typed as `-2.5:2.5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    start: Decimal,
    end: Decimal,
}

impl Range {
    /// The lower end.
    pub fn start(&self) -> &Decimal {
        &self.start
    }

    /// The upper end.
    pub fn end(&self) -> &Decimal {
        &self.end
    }

    /// The end farther from 0, or the upper one if they tie. It is never 0.
    pub fn farthest(&self) -> &Decimal {
        if self.start.abs() > self.end.abs() {
            &self.start
        } else {
            &self.end
        }
    }

    /// The range of −x.
    pub(crate) fn mirrored(&self) -> Self {
        Self {
            start: self.end.negated(),
            end: self.start.negated(),
        }
    }

    /// The range as prose writes it: `[-2.5, 2.5]`.
    pub(crate) fn bracketed(&self) -> String {
        format!("[{}, {}]", self.start, self.end)
    }
}

impl FromStr for Range {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let refuse = |cause: &str| {
            Err(Invalid(format!(
                "{cause}; expected FROM:TO with -{MAX_X} <= FROM < TO <= {MAX_X}, such as -2.5:2.5"
            )))
        };
        let ends = text
            .split_once(':')
            .map(|(start, end)| (Decimal::parse(start), Decimal::parse(end)));
        let Some((Some(start), Some(end))) = ends else {
            return refuse("not two finite numbers with a colon between them");
        };
        let range = Self { start, end };
        if range.start > range.end {
            refuse("the range is reversed")
        } else if range.start == range.end {
            refuse("the range is empty")
        } else if range.farthest().abs() > Decimal::new(MAX_X, 0) {
            refuse("the range is too wide")
        } else if range.start.places().max(range.end.places()) > MAX_PLACES {
            Err(Invalid(format!(
                "the ends of a range may have at most {MAX_PLACES} decimal places"
            )))
        } else {
            Ok(range)
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.start, self.end)
    }
}
