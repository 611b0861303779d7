//! Proofs as JSON.

use crate::input::Decimal;
use crate::proof::{Proof, Verdict};
use anyhow::Result;
use serde::Serialize;

const CERTIFICATE_VERSION: u32 = 1;

/// What `scripts/check_certificate.py` re-derives. A certificate says nothing more, so all of it is
/// checked.
#[derive(Serialize)]
struct Decision<'a> {
    terms: u32,
    range: [&'a Decimal; 2],
    bound: &'a Decimal,
    verdict: Verdict,
    worst_x: &'a Decimal,
    lower: &'a Decimal,
    upper: &'a Decimal,
}

impl<'a> From<&'a Proof> for Decision<'a> {
    fn from(proof: &'a Proof) -> Self {
        let statement = &proof.statement;
        Self {
            terms: statement.terms,
            range: [statement.range.start(), statement.range.end()],
            bound: statement.bound.value(),
            verdict: proof.verdict,
            worst_x: &proof.worst_x,
            lower: &proof.max_error.lower,
            upper: &proof.max_error.upper,
        }
    }
}

/// Indented, with a final newline.
pub fn pretty(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value)? + "\n")
}

pub fn certificate(proof: &Proof) -> Result<String> {
    #[derive(Serialize)]
    struct Certificate<'a> {
        format_version: u32,
        #[serde(flatten)]
        decision: Decision<'a>,
    }
    pretty(&Certificate {
        format_version: CERTIFICATE_VERSION,
        decision: proof.into(),
    })
}

/// The output of `prove --json`.
pub fn answer(proof: &Proof) -> Result<String> {
    #[derive(Serialize)]
    struct Answer<'a> {
        #[serde(flatten)]
        decision: Decision<'a>,
        margin: &'a Decimal,
        fewest_terms: Option<u32>,
        widest_x: &'a Option<Decimal>,
    }
    let Proof {
        margin,
        fewest_terms,
        widest_x,
        ..
    } = proof;
    pretty(&Answer {
        decision: proof.into(),
        margin,
        fewest_terms: *fewest_terms,
        widest_x,
    })
}
