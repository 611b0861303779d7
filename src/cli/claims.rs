//! `erf-audit claims`.

use super::{Outcome, Text};
use crate::claims::{Claim, audit};
use anyhow::Result;

pub(super) fn claims(as_json: bool) -> Result<Outcome> {
    let claims = audit();
    if as_json {
        return Ok(Text::json(&claims)?.into());
    }
    let paragraphs: Vec<_> = claims.iter().map(describe).collect();
    Ok(Text::Prose(paragraphs.join("\n")).into())
}

fn describe(claim: &Claim) -> String {
    let verdict: &str = claim.verdict.into();
    let mut text = format!("{}: {verdict}\n", claim.id);
    text += &format!("  Claim: {} ({}.)\n", claim.claim, claim.place);
    text += &format!("  Evidence: {}\n", claim.evidence);
    if !claim.theorem.is_empty() {
        text += &format!("  Coq theorem: {}\n", claim.theorem);
    }
    text
}
