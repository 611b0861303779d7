//! `erf-audit claims`.

use super::{Outcome, terminal::paragraph};
use crate::claims::{Claim, audit};
use crate::export::json;
use anyhow::Result;

pub(super) fn claims(as_json: bool) -> Result<Outcome> {
    let claims = audit();
    let describe = |claim: &Claim| {
        let (said, evidence) =
            (format!("Claim: {} ({}.)", claim.claim, claim.place), format!("Evidence: {}", claim.evidence));
        let theorem =
            if claim.theorem.is_empty() { String::new() } else { format!("  Coq theorem: {}\n", claim.theorem) };
        format!("{}: {}\n{}{}{theorem}", claim.id, <&str>::from(claim.verdict), paragraph(&said), paragraph(&evidence))
    };
    Ok(if as_json { json::pretty(&claims)? } else { claims.iter().map(describe).collect::<Vec<_>>().join("\n") }.into())
}
