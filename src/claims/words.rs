//! Puts a claim's verdict and numbers into the words that `claims.md` has for it.

use super::{Claim, Verdict};
use crate::paper::Paper;
use crate::prose;
use crate::wording::grouped;
use serde::Serialize;
use serde_json::{Value, json};

const WORDS: &str = include_str!("claims.md");

/// The text of a field such as `Where`, or "" if the claim has none.
fn field(id: &str, name: &str) -> &'static str {
    let section = WORDS
        .split("## ")
        .find(|section| section.lines().next() == Some(id))
        .unwrap_or_default();
    section
        .split("\n\n")
        .find_map(|paragraph| paragraph.strip_prefix(name)?.strip_prefix(": "))
        .unwrap_or_default()
        .trim()
}

/// The fields of `claims.md` that have these names, filled in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Markdown {
    short: String,
    finding: String,
    claim: String,
    evidence: String,
}

impl Claim {
    /// `facts` is an object with the values that the claim's words use.
    pub(super) fn new(paper: &Paper, id: &'static str, verdict: Verdict, mut facts: Value) -> Self {
        for (name, value) in [
            ("n", json!(paper.terms)),
            ("most", json!(paper.most_terms)),
            ("range", json!(paper.range.bracketed())),
            ("edge", json!(paper.edge())),
            ("bound", json!(paper.bound.to_string())),
            ("points", json!(grouped(Paper::POINTS))),
        ] {
            facts[name] = value;
        }
        let fill =
            |name| prose::fill(field(id, name), &facts).expect("the claims' template is valid");
        let [short, finding, claim, evidence] = ["Short", "Finding", "Claim", "Evidence"].map(fill);
        Self {
            id,
            claim: claim.plain(),
            place: field(id, "Where"),
            verdict,
            evidence: evidence.plain(),
            theorem: if verdict == Verdict::Refuted {
                ""
            } else {
                field(id, "Theorem")
            },
            facts,
            markdown: Markdown {
                short: short.markdown(),
                finding: finding.markdown(),
                claim: claim.markdown(),
                evidence: evidence.markdown(),
            },
        }
    }
}
