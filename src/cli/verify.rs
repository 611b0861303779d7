//! `erf-audit verify`.

use super::{Outcome, terminal};
use crate::folder;
use crate::input::text::quote_path;
use crate::wording::count;
use anyhow::Result;
use std::path::Path;

pub(super) fn verify(dir: &Path) -> Result<Outcome> {
    let findings = folder::verify(dir, |parameters| terminal::compute(parameters, false))?;
    let (place, success) = (quote_path(dir), findings.faults.is_empty());
    let verdict = match success {
        true => format!(
            "Verified: the {} in {place} agree with the manifest and with a recomputation.",
            count(findings.files, "file")
        ),
        false => format!("Not verified: {} in {place}.", count(findings.faults.len(), "fault")),
    };
    let lines = findings.faults.into_iter().chain(findings.notes).chain([verdict]);
    Ok(Outcome { text: lines.map(|line| line + "\n").collect(), success })
}
