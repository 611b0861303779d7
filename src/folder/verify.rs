//! Checks a results folder against its manifest and against a recomputation. Writes nothing.
//!
//! Data is always recomputed. Presentation is redrawn if this build draws as the
//! folder's did, and is otherwise held to a known hash or only to the manifest's.

use super::compare::{TOLERANCE, byte_difference, cell_difference, parse_csv, with_stored_numbers};
use super::manifest::{self, Build, Manifest};
use super::{lock, read_regular, released, with_unix_line_ends};
use crate::config::Parameters;
use crate::export::tables::{CLAIMS, REFERENCES, TABLES};
use crate::export::{self, CERTIFICATE, Files, json};
use crate::input::text::quote_path;
use crate::study::Study;
use anyhow::{Context, Result};
use serde::Serialize;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// What was established about a file, from the best to the worst.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Its whole content is confirmed.
    #[default]
    Verified,
    /// It has the manifest's hash, which whoever edits a file can update.
    HashOnly,
    Fault,
}

#[derive(Default, Serialize)]
pub struct Finding {
    pub status: Status,
    pub faults: Vec<String>,
}

#[derive(Default)]
pub struct Findings {
    pub files: BTreeMap<String, Finding>,
    /// Differences that are no fault.
    pub notes: Vec<String>,
}

impl Findings {
    fn raise(&mut self, name: &str, status: Status) -> &mut Finding {
        let finding = self.files.entry(name.into()).or_default();
        finding.status = finding.status.max(status);
        finding
    }

    fn fault(&mut self, name: &str, fault: impl Into<String>) {
        self.raise(name, Status::Fault).faults.push(fault.into());
    }

    fn note_on(&mut self, names: &[&str], remark: &str) {
        self.notes.extend((!names.is_empty()).then(|| format!("{remark}: {}.", names.join(", "))));
    }
}

/// Fails only if there is no usable manifest.
pub fn verify(dir: &Path, compute: impl FnOnce(&Parameters) -> Study) -> Result<Findings> {
    let mut findings = Findings::default();
    let lock = if dir.is_dir() { lock(dir, false) } else { None };
    let (parameters, manifest) = Manifest::read(dir)
        .and_then(|manifest| Ok((manifest.validated()?, manifest)))
        .with_context(|| format!("no usable manifest at {}", quote_path(&dir.join(manifest::NAME))))?;
    let stored = read_listed(dir, &manifest, &released::names(manifest.format_version, &parameters), &mut findings);
    drop(lock);

    if manifest.build != Build::current() {
        let (theirs, ours) = (manifest.build.describe(), Build::current().describe());
        findings.notes.push(format!("Written by {theirs}; recomputed by {ours}."));
    }
    let study = compute(&parameters);
    let theirs = check_data(&study, &manifest, &stored, &mut findings)?;

    let presentation = || stored.iter().filter(|(name, _)| export::is_presentation(name));
    if manifest.has_our_presentation() {
        let redrawn = export::files(theirs.as_ref().unwrap_or(&study))?;
        let differs = |files: &Files, name: &str| byte_difference(name, &stored[name], &files[name]);
        let faults: Vec<_> = presentation().filter_map(|(name, _)| Some((name, differs(&redrawn, name)?))).collect();
        // What follows from our own last bits is just as true.
        let ours = (theirs.is_some() && !faults.is_empty()).then(|| export::files(&study)).transpose()?;
        for (name, fault) in faults {
            let is_reported = name == CLAIMS && findings.files[name].status == Status::Fault;
            if !is_reported && ours.as_ref().is_none_or(|ours| differs(ours, name).is_some()) {
                findings.fault(name, fault);
            }
        }
    } else if let Some(known) = released::known_hashes(&manifest, &parameters)? {
        for (name, _) in presentation().filter(|(name, bytes)| known.get(*name) != Some(&manifest::sha256(bytes))) {
            findings.fault(name, "not what that release wrote for the default study");
        }
        findings.notes.push("Its figures and texts were compared with the known hashes of that release.".into());
    } else {
        presentation().for_each(|(name, _)| _ = findings.raise(name, Status::HashOnly));
    }
    Ok(findings)
}

/// Compares the tables and the certificate. Returns the study as the folder has it, if only last bits differ.
fn check_data(study: &Study, manifest: &Manifest, stored: &Files, findings: &mut Findings) -> Result<Option<Study>> {
    let (mut agreeing, mut inexact) = (BTreeMap::new(), Vec::new());
    for (name, tabulate) in TABLES {
        let Some(bytes) = stored.get(name) else { continue };
        let ours = released::table(manifest.format_version, &study.parameters, name, tabulate(study));
        let outcome = parse_csv(bytes).and_then(|table| {
            // The summary of the references may follow from the stored last bits of the tables before it.
            let follows = || {
                with_stored_numbers(study, |name| agreeing.get(name))
                    .is_some_and(|theirs| cell_difference(study, name, &table, &tabulate(&theirs)).is_none())
            };
            let fault = cell_difference(study, name, &table, &ours).filter(|_| name != REFERENCES || !follows());
            inexact.extend((fault.is_none() && table != ours && name != CLAIMS).then_some(name));
            fault.map_or(Ok(table), Err)
        });
        match outcome {
            Ok(table) => _ = agreeing.insert(name, table),
            Err(fault) => findings.fault(name, fault),
        }
    }
    let certificate = json::certificate(&study.paper_proof)?;
    if let Some(fault) = stored.get(CERTIFICATE).and_then(|bytes| byte_difference("", bytes, certificate.as_bytes())) {
        findings.fault(CERTIFICATE, fault);
    }
    let remark = format!("Not identical, but within the tolerance for another platform ({TOLERANCE:e} of erf's value)");
    findings.note_on(&inexact, &remark);
    Ok(if inexact.is_empty() { None } else { with_stored_numbers(study, |name| agreeing.get(name)) })
}

/// The files that are both listed and `expected`, and can be read. Each is checked against its hash.
fn read_listed(dir: &Path, manifest: &Manifest, expected: &[String], findings: &mut Findings) -> Files {
    let (mut stored, mut converted) = (Files::new(), Vec::new());
    for (name, hash) in &manifest.files {
        findings.raise(name, Status::Verified);
        match read_regular(&dir.join(name)) {
            _ if !expected.contains(name) => findings.fault(name, "these parameters write no such file"),
            Err(error) => findings.fault(name, format!("cannot be read: {error}")),
            Ok(bytes) => {
                if !manifest::matches(name, &bytes, hash) {
                    findings.fault(name, "its SHA-256 is not the manifest's");
                }
                let restored = with_unix_line_ends(name, &bytes).into_owned();
                converted.extend((restored != bytes).then_some(name.as_str()));
                stored.insert(name.clone(), restored);
            }
        }
    }
    findings.note_on(&converted, "CRLF line ends were tolerated, and read as LF");

    for name in expected.iter().filter(|name| !manifest.files.contains_key(*name)) {
        findings.fault(name, "these parameters write it, but the manifest does not list it");
    }
    for name in fs::read_dir(dir).into_iter().flatten().flatten().flat_map(|entry| entry.file_name().into_string()) {
        if export::is_result(&name) && !manifest.files.contains_key(&name) {
            findings.fault(&name, "named like a result but not in the manifest, so the folder is mixed");
        }
    }
    stored
}
