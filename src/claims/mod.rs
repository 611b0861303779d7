//! The paper's claims, each with a verdict.
//!
//! A verdict rests on a theorem in `formal/Check.v`. It is given only if a
//! computation on instances agrees too, and each such check takes what it examines
//! as an argument, so that a test can hand it something false. The words are in `claims.md`.

mod accuracy;
mod doubles;
mod limits;
mod rounding;
mod words;

use crate::paper::Paper;
use crate::proof::{Bracket, fewest_terms};
use crate::reference::Reference;
use crate::series;
use serde::Serialize;

/// How well a claim stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&str")]
#[non_exhaustive]
pub enum Verdict {
    /// True by a theorem that Coq has checked.
    Proved,
    /// True at every point tried, in doubles.
    Measured,
    /// True under a condition that the evidence states.
    Qualified,
    /// False.
    Refuted,
}

impl Verdict {
    fn or_refuted(self, stands: bool) -> Self {
        if stands { self } else { Self::Refuted }
    }
}

impl From<Verdict> for &str {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Proved => "proved",
            Verdict::Measured => "measured",
            Verdict::Qualified => "qualified",
            Verdict::Refuted => "refuted",
        }
    }
}

/// One claim of the paper, audited.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// A stable name.
    pub id: &'static str,
    /// The claim, in our words. Like the evidence it is ASCII, for the sake of CSV readers.
    pub claim: String,
    /// Where the paper makes it.
    #[serde(rename = "where")]
    pub place: &'static str,
    /// How well it stands.
    pub verdict: Verdict,
    /// What the verdict rests on.
    pub evidence: String,
    /// The theorem in `formal/Check.v` behind the verdict, or "" if the claim is refuted.
    pub theorem: &'static str,
    /// The values that its words use.
    #[serde(skip)]
    pub(crate) facts: serde_json::Value,
    /// Its words for the report.
    #[serde(skip)]
    pub(crate) markdown: words::Markdown,
}

/// Audits every claim, at the paper's own parameters.
///
/// ```
/// use erf_audit::claims::{Verdict, audit};
/// assert_eq!((audit()[0].id, audit()[0].verdict), ("max-error", Verdict::Proved));
/// ```
pub fn audit() -> Vec<Claim> {
    let paper = Paper::default();
    vec![
        accuracy::max_error(&paper),
        accuracy::fourteen_terms(&paper),
        accuracy::more_terms(&paper, |n| Bracket::new(&paper.edge(), n).enclose(6)),
        accuracy::larger_x(&paper, |x| fewest_terms(x, &paper.bound)),
        accuracy::twenty_terms(&paper),
        doubles::erf_equals_cdf(&paper, |x| Reference::Pxfm.erf_via_cdf(x)),
        limits::derivative(&paper, limits::double_factorial),
        limits::remainder(&paper, limits::remainder_share),
        doubles::cdf_series(&paper, series::normal_cdf),
        doubles::erf_series(&paper, series::erf),
    ]
}

#[cfg(test)]
mod tests;
