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
    tolerated_cells: usize,
    unchecked: &'a [String],
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    #[serde(flatten)]
    finding: &'a Finding,
}

pub(super) fn verify(args: &args::Verify) -> Result<Outcome> {
    let findings = folder::verify(&args.dir, |parameters| terminal::compute(parameters, false))?;
    let status = findings
        .files
        .values()
        .map(|finding| finding.status)
        .max()
        .unwrap_or(Status::Fault);
    let success = status == Status::Verified || status == Status::HashOnly && !args.strict;
    let text = if args.json {
        let files = findings
            .files
            .iter()
            .map(|(name, finding)| Named { name, finding })
            .collect();
        let (notes, unchecked) = (&findings.notes, &findings.unchecked);
        Text::json(&Answer {
            status,
            files,
            notes,
            tolerated_cells: findings.tolerated_cells(),
            unchecked,
        })?
    } else {
        Text::Prose(describe(&findings, status, args))
    };
    Ok(Outcome { text, success })
}

fn describe(findings: &Findings, status: Status, args: &args::Verify) -> String {
    let Findings {
        files,
        notes,
        unchecked,
    } = findings;
    let faults = files
        .iter()
        .flat_map(|(name, finding)| finding.faults.iter().map(move |fault| (name, fault)));
    let mut lines: Vec<_> = faults
        .map(|(name, fault)| format!("{name}: {fault}"))
        .collect();
    let (place, faults) = (quote_path(&args.dir), lines.len());
    lines.extend_from_slice(notes);
    if !unchecked.is_empty() {
        lines.push(format!(
            "Not checked, because the manifest does not list them: {}.",
            unchecked.join(", ")
        ));
    }

    let hash_only = files
        .iter()
        .filter(|(_, finding)| finding.status == Status::HashOnly);
    let hash_only: Vec<_> = hash_only.map(|(name, _)| name.as_str()).collect();
    if !hash_only.is_empty() {
        let claims = if hash_only.contains(&CLAIMS) {
            " The claims' ids and verdicts were recomputed."
        } else {
            ""
        };
        lines.push(format!(
            "Checked by hash only, so their content was not confirmed: {}.{claims}\nAnother build \
             may have drawn and worded them, or they may have been edited along with the \
             manifest. To redraw them from the same parameters, run\n  erf-audit --config {} \
             --out NEW",
            hash_only.join(", "),
            quote_path(&args.dir.join("manifest.json")),
        ));
    }
    let (all, tolerated) = (count(files.len(), "file"), findings.tolerated_cells());
    let but = format!(
        "apart from {} that only the tolerance for another platform allows",
        count(tolerated, "cell")
    );
    lines.push(match status {
        Status::Verified if tolerated == 0 => {
            format!(
                "Verified: the {all} in {place} agree with the manifest, and their content is \
                confirmed."
            )
        }
        Status::Verified => format!(
            "Within tolerance: the {all} in {place} agree with a \
            recomputation, {but}."
        ),
        Status::HashOnly => format!(
            "Partly checked: the data in {place} agrees with a recomputation{}, but {} of the \
             {all} were checked by hash only{}.",
            if tolerated == 0 {
                String::new()
            } else {
                format!(" ({but})")
            },
            hash_only.len(),
            if args.strict {
                ", which --strict does not accept"
            } else {
                ""
            },
        ),
        Status::Fault => format!("Not verified: {} in {place}.", count(faults, "fault")),
    });
    lines.join("\n") + "\n"
}
