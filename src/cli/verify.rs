//! `erf-audit verify`.

use super::{Outcome, Text, args, terminal};
use crate::export::tables::CLAIMS;
use crate::folder::{self, Finding, Findings, Status};
use crate::input::text::quote_path;
use crate::wording::count;
use anyhow::Result;
use serde::Serialize;

#[derive(Serialize)]
struct Answer<'a> {
    /// The worst of any file.
    status: Status,
    files: Vec<Named<'a>>,
    notes: &'a [String],
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    #[serde(flatten)]
    finding: &'a Finding,
}

pub(super) fn verify(args: &args::Verify) -> Result<Outcome> {
    let findings = folder::verify(&args.dir, |parameters| terminal::compute(parameters, false))?;
    let status = findings.files.values().map(|finding| finding.status).max().unwrap_or(Status::Fault);
    let success = status == Status::Verified || status == Status::HashOnly && !args.strict;
    let text = if args.json {
        let files = findings.files.iter().map(|(name, finding)| Named { name, finding }).collect();
        Text::json(&Answer { status, files, notes: &findings.notes })?
    } else {
        Text::Prose(describe(&findings, status, args))
    };
    Ok(Outcome { text, success })
}

fn describe(findings: &Findings, status: Status, args: &args::Verify) -> String {
    let Findings { files, notes } = findings;
    let faults = files.iter().flat_map(|(name, finding)| finding.faults.iter().map(move |fault| (name, fault)));
    let mut lines: Vec<_> = faults.map(|(name, fault)| format!("{name}: {fault}")).collect();
    let (place, faults) = (quote_path(&args.dir), lines.len());
    lines.extend_from_slice(notes);

    let hash_only = files.iter().filter(|(_, finding)| finding.status == Status::HashOnly);
    let hash_only: Vec<_> = hash_only.map(|(name, _)| name.as_str()).collect();
    if !hash_only.is_empty() {
        let claims = if hash_only.contains(&CLAIMS) { " The claims' ids and verdicts were recomputed." } else { "" };
        lines.push(format!(
            "Checked by hash only, so their content was not confirmed: {}.{claims}\n\
             This build draws and words them differently. To redraw them from the same parameters, run\n  \
             erf-audit --config {} --out NEW",
            hash_only.join(", "),
            quote_path(&args.dir.join("manifest.json")),
        ));
    }
    lines.push(match status {
        Status::Verified => format!(
            "Verified: the {} in {place} agree with the manifest, and their content is confirmed.",
            count(files.len(), "file")
        ),
        Status::HashOnly => format!(
            "Partly confirmed: the data in {place} agrees with a recomputation, but {} of the {} were checked by hash only{}.",
            hash_only.len(),
            count(files.len(), "file"),
            if args.strict { ", which --strict does not accept" } else { "" },
        ),
        Status::Fault => format!("Not verified: {} in {place}.", count(faults, "fault")),
    });
    lines.join("\n") + "\n"
}
