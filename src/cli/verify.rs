//! `erf-audit verify`.

use super::{Outcome, Text, args, print, terminal};
use crate::config::Parameters;
use crate::export::summary;
use crate::export::tables::CLAIMS;
use crate::folder::{Finding, Findings, Folder, Status};
use crate::input::text::quote_path;
use crate::wording::count;
use anyhow::Result;
use os_display::Quotable;
use serde::Serialize;
use std::path::Path;

#[derive(Serialize)]
struct Answer<'a> {
    /// The worst of any file.
    status: Status,
    files: Vec<Named<'a>>,
    notes: &'a [String],
    tolerated_cells: usize,
    unchecked: &'a [String],
    study: Identity,
}

/// Which study a folder holds.
#[derive(Serialize)]
struct Identity {
    terms: String,
    range: String,
    points: u64,
    reference: String,
    bound: String,
    departs_from_paper: Vec<&'static str>,
}

impl From<&Parameters> for Identity {
    fn from(parameters: &Parameters) -> Self {
        Self {
            terms: parameters.terms.to_string(),
            range: parameters.range.to_string(),
            points: parameters.points,
            reference: parameters.reference.to_string(),
            bound: parameters.bound.to_string(),
            departs_from_paper: parameters.departures_from_paper(),
        }
    }
}

#[derive(Serialize)]
struct Named<'a> {
    name: &'a str,
    #[serde(flatten)]
    finding: &'a Finding,
}

pub(super) fn verify(args: &args::Verify) -> Result<Outcome> {
    let folder = Folder::open(&args.dir, || terminal::waiting_for(&args.dir))?;
    if !args.json {
        print(Text::Prose(which_study(&folder.parameters)))?;
    }
    let findings = folder.verify(&terminal::compute(&folder.parameters, false))?;
    let status = findings
        .files
        .values()
        .map(|finding| finding.status)
        .max()
        .unwrap_or(Status::Fault);
    let answer = match status {
        Status::Verified => super::Status::Yes,
        Status::HashOnly if !args.strict => super::Status::CannotTell,
        Status::HashOnly | Status::Fault => super::Status::No,
    };
    let text = if args.json {
        let files = findings
            .files
            .iter()
            .map(|(name, finding)| Named { name, finding })
            .collect();
        Text::json(&Answer {
            status,
            files,
            notes: &findings.notes,
            tolerated_cells: findings.tolerated_cells(),
            unchecked: &findings.unchecked,
            study: (&folder.parameters).into(),
        })?
    } else {
        Text::Prose(describe(&findings, status, args))
    };
    Ok(Outcome {
        text,
        status: answer,
    })
}

fn which_study(parameters: &Parameters) -> String {
    let Parameters { terms, bound, .. } = parameters;
    let sweep = summary::sweep(parameters);
    let departures = parameters.departures_from_paper();
    let whose = if departures.is_empty() {
        "This is the paper's study, in its terms, range and bound".into()
    } else {
        let keys = departures.join(" and its ");
        format!("This is not the paper's study: it differs in its {keys}")
    };
    format!("Study: n = {terms} at {sweep}; bound {bound}. {whose}.\n")
}

fn describe(findings: &Findings, status: Status, args: &args::Verify) -> String {
    let mut lines = Vec::new();
    for (name, finding) in &findings.files {
        lines.extend(
            finding
                .faults
                .iter()
                .map(|fault| format!("{name}: {fault}")),
        );
    }
    lines.extend_from_slice(&findings.notes);
    if !findings.unchecked.is_empty() {
        let names = findings.unchecked.join(", ");
        lines.push(format!(
            "Not checked, because the manifest does not list them: {names}."
        ));
    }
    let hash_only = hash_only(findings);
    if !hash_only.is_empty() {
        lines.push(how_to_redraw(&hash_only, &args.dir));
    }
    lines.push(conclusion(findings, status, args));
    lines.join("\n") + "\n"
}

fn hash_only(findings: &Findings) -> Vec<&str> {
    let files = findings
        .files
        .iter()
        .filter(|(_, finding)| finding.status == Status::HashOnly);
    files.map(|(name, _)| name.as_str()).collect()
}

fn how_to_redraw(hash_only: &[&str], dir: &Path) -> String {
    let names = hash_only.join(", ");
    let mut text = format!("Checked by hash only, so their content was not confirmed: {names}.");
    if hash_only.contains(&CLAIMS) {
        text += " The claims' ids and verdicts were recomputed.";
    }
    text += "\nAnother build may have drawn and worded them, or they may have been edited along \
        with the manifest. To redraw them from the same parameters, run\n";
    // A path that starts with a dash would pass for a flag.
    let is_like_flag = dir.to_string_lossy().starts_with('-');
    let manifest = Path::new(if is_like_flag { "." } else { "" })
        .join(dir)
        .join("manifest.json");
    text + &terminal::command(&format!("--config {} --out NEW", manifest.maybe_quote()))
}

fn conclusion(findings: &Findings, status: Status, args: &args::Verify) -> String {
    let place = quote_path(&args.dir);
    let files = count(findings.files.len(), "file");
    let is_exact = findings.tolerated_cells() == 0;
    let cells = count(findings.tolerated_cells(), "cell");
    let exception = format!(
        "apart from {cells} that only the tolerance for another platform \
        allows"
    );
    match status {
        Status::Verified if is_exact => format!(
            "Verified: the {files} in {place} agree with the \
            manifest, and their content is confirmed."
        ),
        Status::Verified => format!(
            "Within tolerance: the {files} in {place} agree with a \
            recomputation, {exception}."
        ),
        Status::HashOnly => {
            let answer = if args.strict {
                "Not verified"
            } else {
                "Cannot tell"
            };
            let mut text = format!("{answer}: the data in {place} agrees with a recomputation");
            if !is_exact {
                text += &format!(" ({exception})");
            }
            let unconfirmed = hash_only(findings).len();
            text += &format!(", but {unconfirmed} of the {files} were checked by hash only");
            if args.strict {
                text += ", which --strict does not accept";
            }
            text + "."
        }
        Status::Fault => {
            let faults: usize = findings.files.values().map(|file| file.faults.len()).sum();
            format!("Not verified: {} in {place}.", count(faults, "fault"))
        }
    }
}
