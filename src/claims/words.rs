//! Puts a claim's verdict and numbers into the words that `claims.md` has for it.

use super::{Claim, Verdict};
use crate::paper::Paper;
use crate::prose;
use crate::wording::grouped;
use serde_json::{Value, json};

const WORDS: &str = include_str!("claims.md");

/// The text of a field such as `Where`, or "" if the claim has none.
fn field(id: &str, name: &str) -> &'static str {
    let section = WORDS.split("## ").find(|section| section.lines().next() == Some(id)).unwrap_or_default();
    section
        .split("\n\n")
        .find_map(|paragraph| paragraph.strip_prefix(name)?.strip_prefix(": "))
        .unwrap_or_default()
        .trim()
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
        let plain = |name| prose::plain(field(id, name), &facts).expect("the claims' template is valid");
        let theorem = if verdict == Verdict::Proved { field(id, "Theorem") } else { "" };
        Self {
            id,
            claim: plain("Claim"),
            place: field(id, "Where"),
            verdict,
            evidence: plain("Evidence"),
            theorem,
            facts,
        }
    }

    /// `Short`, `Finding`, `Claim` or `Evidence`, as Markdown.
    pub(crate) fn markdown(&self, name: &str) -> upon::Result<String> {
        prose::markdown(field(self.id, name), &self.facts)
    }
}
