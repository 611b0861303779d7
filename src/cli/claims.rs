//! `erf-audit claims`.

use super::{Outcome, Text};
use crate::claims::{Claim, audit};
use anyhow::Result;

pub(super) fn claims(as_json: bool) -> Result<Outcome> {
    let claims = audit();
    let describe = |Claim {
                        id,
                        claim,
                        place,
                        verdict,
                        evidence,
                        theorem,
                        ..
                    }: &Claim| {
        let theorem = if theorem.is_empty() {
            String::new()
        } else {
            format!("  Coq theorem: {theorem}\n")
        };
        format!(
            "{id}: {}\n  Claim: {claim} ({place}.)\n  Evidence: {evidence}\n{theorem}",
            <&str>::from(*verdict)
        )
    };
    let text = match as_json {
        true => Text::json(&claims)?,
        false => Text::Prose(claims.iter().map(describe).collect::<Vec<_>>().join("\n")),
    };
    Ok(text.into())
}
