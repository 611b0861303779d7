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
    let is_the_claims = |section: &&str| section.lines().next() == Some(id);
    let section = WORDS.split("## ").find(is_the_claims).unwrap_or_default();
    let mut paragraphs = section.split("\n\n");
    let text = paragraphs.find_map(|paragraph| paragraph.strip_prefix(name)?.strip_prefix(": "));
    text.unwrap_or_default().trim()
}

/// The fields of `claims.md` that have these names, filled in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Markdown {
    short: String,
    finding: String,
    claim: String,
    formula: String,
    evidence: String,
}

impl Claim {
    /// `facts` is an object with the values that the claim's words use.
    pub(super) fn new(paper: &Paper, id: &'static str, verdict: Verdict, mut facts: Value) -> Self {
        facts["n"] = json!(paper.terms);
        facts["most"] = json!(paper.most_terms);
        facts["range"] = json!(paper.range.bracketed());
        facts["edge"] = json!(paper.edge());
        facts["bound"] = json!(paper.bound.to_string());
        facts["points"] = json!(grouped(Paper::POINTS));
        let fill =
            |name| prose::fill(field(id, name), &facts).expect("the claims' template is valid");
        let [short, finding, claim, formula, evidence] =
            ["Short", "Finding", "Claim", "Formula", "Evidence"].map(fill);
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
                formula: formula.markdown(),
                evidence: evidence.markdown(),
            },
        }
    }
}
