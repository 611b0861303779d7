//! Decides, in integer arithmetic, whether the erf series meets a bound for every real x of a
//! range.
//!
//! The relative error grows with |x|, so its maximum is its value at the end
//! farther from 0, and that value is enclosed by fractions. No floating-point
//! number lies between the typed decimals and the verdict.
//!
//! ```
//! use erf_audit::proof::{Statement, Verdict};
//!
//! let claim = Statement::new(14, "-2.5:2.5".parse()?, "0.33%".parse()?)?;
//! let proof = claim.prove(6)?;
//! assert_eq!(proof.verdict, Verdict::Holds);
//! assert_eq!(proof.max_error.lower.to_string(), "0.00327647");
//! assert_eq!(proof.max_error.upper.to_string(), "0.00327648");
//! # Ok::<(), erf_audit::input::Invalid>(())
//! ```

mod bracket;
pub(crate) mod coq;
mod ratio;
mod search;

pub(crate) use bracket::{Bracket, ByHand};
pub(crate) use ratio::Ratio;
pub(crate) use search::{fewest_terms, widest_x};

use crate::input::{Bound, Decimal, Invalid, MAX_DIGITS, MAX_TERMS, Range, Terms};
use serde::Serialize;

/// Significant digits of an enclosure unless the user asks otherwise.
pub const DEFAULT_DIGITS: u32 = 30;
/// Significant digits of a margin.
const MARGIN_DIGITS: u32 = 6;

/// "With this many terms, the relative error is at most the bound on the whole range."
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub(crate) terms: u32,
    pub(crate) range: Range,
    pub(crate) bound: Bound,
}

/// Whether a [`Statement`] is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// True for every real x of the range.
    Holds,
    /// False at the end of the range.
    Refuted,
}

/// Two decimals, one unit of the last digit apart, with the true value between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    /// Rounded down.
    pub lower: Decimal,
    /// Rounded up.
    pub upper: Decimal,
}

/// The decision on a [`Statement`], and what surrounds it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// What was decided.
    pub statement: Statement,
    /// The decision.
    pub verdict: Verdict,
    /// The largest relative error on the range.
    pub max_error: Enclosure,
    /// Where it occurs; of two such places, the larger x.
    pub worst_x: Decimal,
    /// The distance between that error and the bound, rounded down.
    pub margin: Decimal,
    /// The fewest terms that meet the bound on this range, if [`MAX_TERMS`] do.
    pub fewest_terms: Option<u32>,
    /// The |x| at which these terms stop meeting the bound, rounded down to 15
    /// digits; `None` if they still meet it at [`crate::input::MAX_X`].
    pub widest_x: Option<Decimal>,
}

impl Statement {
    /// Fails unless `terms` is from 1 to [`MAX_TERMS`].
    pub fn new(terms: u32, range: Range, bound: Bound) -> Result<Self, Invalid> {
        if !(1..=MAX_TERMS).contains(&terms) {
            return Err(Invalid(format!(
                "the number of terms must be from 1 to {MAX_TERMS}, not {terms}"
            )));
        }
        Ok(Self {
            terms,
            range,
            bound,
        })
    }

    /// Decides the statement. Fails unless `digits` is from 1 to [`MAX_DIGITS`].
    pub fn prove(&self, digits: u32) -> Result<Proof, Invalid> {
        if !(1..=MAX_DIGITS).contains(&digits) {
            return Err(Invalid(format!(
                "the number of digits must be from 1 to {MAX_DIGITS}, not {digits}"
            )));
        }
        Ok(self.decide(digits))
    }

    pub(crate) fn decide(&self, digits: u32) -> Proof {
        let x = self.range.farthest();
        let bound = self.bound.value();
        let mut error = Bracket::new(x, self.terms);
        Proof {
            statement: self.clone(),
            verdict: if error.meets(bound) {
                Verdict::Holds
            } else {
                Verdict::Refuted
            },
            margin: error.margin(bound, MARGIN_DIGITS).lower,
            max_error: error.enclose(digits),
            worst_x: x.clone(),
            fewest_terms: fewest_terms(x, &self.bound),
            widest_x: widest_x(self.terms, &self.bound),
        }
    }
}

/// For each n, a proved upper bound on the relative error over the range, as a double.
///
/// Each is at most 2 ULP above the true maximum, and so is its shortest decimal
/// spelling. A maximum too small for a double gives the smallest positive one.
pub fn max_errors(terms: &Terms, range: &Range) -> Vec<f64> {
    /// More than a double has.
    const DIGITS: u32 = 20;
    let smallest = 0f64.next_up();
    let wanted = terms.values();
    let most = wanted.last().copied().unwrap_or(1);

    let mut bounds = Vec::new();
    for (n, error) in (1..).zip(Bracket::new(range.farthest(), most).upper_bounds()) {
        if wanted.binary_search(&n).is_err() {
            continue;
        }
        // The nearest double may lie below the decimal, and the next one does not.
        let bound = error.neighbours(DIGITS).upper.to_f64().next_up().min(1.0);
        if bound <= smallest {
            // More terms err by less still.
            break;
        }
        bounds.push(bound);
    }
    bounds.resize(wanted.len(), smallest);
    bounds
}
