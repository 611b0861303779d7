//! Checks a results folder against its manifest and against a recomputation. Writes nothing.
//!
//! Data is always recomputed. Presentation is redrawn if this build draws as the
//! folder's did, and is otherwise held to a known hash or only to the manifest's.

use super::compare::{TOLERANCE, byte_difference, compare_cells, parse_csv, with_stored_numbers};
use super::manifest::{self, Build, Manifest};
use super::{LOCK, lock, read_regular, released, with_unix_line_ends};
use crate::config::Parameters;
use crate::export::tables::{CLAIMS, REFERENCES, TABLES, Table};
use crate::export::{self, CERTIFICATE, Files, json};
use crate::input::text::{printable, quote_path};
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
    /// Its whole content agrees with the recomputation, but for the cells that are counted as
    /// tolerated.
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
    /// Cells that differ from the recomputation, by no more than another platform's could.
    pub tolerated_cells: usize,
}

#[derive(Default)]
pub struct Findings {
    pub files: BTreeMap<String, Finding>,
    /// Differences that are no fault.
    pub notes: Vec<String>,
    /// What else is in the folder.
    pub unchecked: Vec<String>,
}

impl Findings {
    pub fn tolerated_cells(&self) -> usize {
        self.files
            .values()
            .map(|finding| finding.tolerated_cells)
            .sum()
    }

    fn raise(&mut self, name: &str, status: Status) -> &mut Finding {
        let finding = self.files.entry(name.into()).or_default();
        finding.status = finding.status.max(status);
        finding
    }

    fn fault(&mut self, name: &str, fault: impl Into<String>) {
        self.raise(name, Status::Fault).faults.push(fault.into());
    }

    fn note_on(&mut self, names: &[&str], remark: &str) {
        self.notes
            .extend((!names.is_empty()).then(|| format!("{remark}: {}.", names.join(", "))));
    }
}

/// Fails only if there is no usable manifest.
pub fn verify(dir: &Path, compute: impl FnOnce(&Parameters) -> Study) -> Result<Findings> {
    let mut findings = Findings::default();
    let lock = if dir.is_dir() { lock(dir, false) } else { None };
    let (parameters, manifest) = Manifest::read(dir)
        .and_then(|manifest| Ok((manifest.validated()?, manifest)))
        .with_context(|| {
            format!(
                "no usable manifest at {}",
                quote_path(&dir.join(manifest::NAME))
            )
        })?;
    let stored = read_listed(
        dir,
        &manifest,
        &released::names(manifest.format_version, &parameters),
        &mut findings,
    );
    list_others(dir, &manifest, &mut findings);
    drop(lock);

    if manifest.build != Build::current() {
        let (theirs, ours) = (manifest.build.describe(), Build::current().describe());
        findings
            .notes
            .push(format!("Written by {theirs}; recomputed by {ours}."));
    }
    let study = compute(&parameters);
    let theirs = check_data(&study, &manifest, &stored, &mut findings)?;

    let presentation = || {
        stored
            .iter()
            .filter(|(name, _)| export::is_presentation(name))
    };
    if manifest.has_our_presentation() {
        let redrawn = export::results(theirs.as_ref().unwrap_or(&study))?.files;
        let differs =
            |files: &Files, name: &str| byte_difference(name, &stored[name], &files[name]);
        let faults: Vec<_> = presentation()
            .filter_map(|(name, _)| Some((name, differs(&redrawn, name)?)))
            .collect();
        // What follows from our own last bits is just as true.
        let ours = (theirs.is_some() && !faults.is_empty())
            .then(|| export::results(&study))
            .transpose()?;
        for (name, fault) in faults {
            let is_reported = name == CLAIMS && findings.files[name].status == Status::Fault;
            if !is_reported
                && ours
                    .as_ref()
                    .is_none_or(|ours| differs(&ours.files, name).is_some())
            {
                findings.fault(name, fault);
            }
        }
    } else if let Some(known) = released::known_hashes(&manifest, &parameters)? {
        // On a platform with other last bits, a figure or a sentence that follows from them may
        // differ honestly.
        let is_known = |name: &str, bytes: &[u8]| known.get(name) == Some(&manifest::sha256(bytes));
        let mut data = stored
            .iter()
            .filter(|(name, _)| !export::is_presentation(name));
        let has_known_data = data.all(|(name, bytes)| is_known(name, bytes));
        let curves = &theirs.as_ref().unwrap_or(&study).curves;
        for (name, _) in presentation()
            .filter(|(name, bytes)| !is_known(name, &released::as_on_linux(bytes, curves)))
        {
            if has_known_data {
                findings.fault(name, "not what that release wrote for the default study");
            } else {
                findings.raise(name, Status::HashOnly);
            }
        }
        findings.notes.push(
            "Its figures and texts were compared with the known hashes of that release.".into(),
        );
    } else {
        presentation().for_each(|(name, _)| _ = findings.raise(name, Status::HashOnly));
    }
    Ok(findings)
}

/// Compares the tables and the certificate. Returns the study as the folder has it, if only last
/// bits differ.
fn check_data(
    study: &Study,
    manifest: &Manifest,
    stored: &Files,
    findings: &mut Findings,
) -> Result<Option<Study>> {
    let (mut agreeing, mut inexact) = (BTreeMap::new(), Vec::new());
    for (name, tabulate) in TABLES {
        let Some(bytes) = stored.get(name) else {
            continue;
        };
        let ours = released::table(
            manifest.format_version,
            &study.parameters,
            name,
            tabulate(study),
        );
        let follows = |table: &Table| {
            with_stored_numbers(study, |name| agreeing.get(name))
                .is_some_and(|theirs| *table == tabulate(&theirs))
        };
        let outcome =
            parse_csv(bytes).and_then(|table| match compare_cells(study, name, &table, &ours) {
                Ok(tolerated) => Ok((tolerated, table)),
                // The summary of the references may follow exactly from the stored last bits of the
                // tables before it.
                Err(_) if name == REFERENCES && follows(&table) => Ok((
                    table
                        .iter()
                        .flatten()
                        .zip(ours.iter().flatten())
                        .filter(|(a, b)| a != b)
                        .count(),
                    table,
                )),
                Err(fault) => Err(fault),
            });
        match outcome {
            Ok((tolerated, table)) => {
                findings.raise(name, Status::Verified).tolerated_cells = tolerated;
                inexact.extend((tolerated > 0).then_some(name));
                agreeing.insert(name, table);
            }
            Err(fault) => findings.fault(name, fault),
        }
    }
    let certificate = json::certificate(&study.paper_proof)?;
    if let Some(fault) = stored
        .get(CERTIFICATE)
        .and_then(|bytes| byte_difference("", bytes, certificate.as_bytes()))
    {
        findings.fault(CERTIFICATE, fault);
    }
    let remark = format!(
        "Not identical, but within the tolerance for another platform ({TOLERANCE:e} of erf's \
         value)"
    );
    findings.note_on(&inexact, &remark);
    Ok(if inexact.is_empty() {
        None
    } else {
        with_stored_numbers(study, |name| agreeing.get(name))
    })
}

/// The files that are both listed and `expected`, and can be read. Each is checked against its
/// hash.
fn read_listed(
    dir: &Path,
    manifest: &Manifest,
    expected: &[String],
    findings: &mut Findings,
) -> Files {
    let (mut stored, mut converted) = (Files::new(), Vec::new());
    for (name, hash) in &manifest.files {
        findings.raise(name, Status::Verified);
        match read_regular(&dir.join(name)) {
            _ if !expected.contains(name) => {
                findings.fault(name, "these parameters write no such file")
            }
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

    for name in expected
        .iter()
        .filter(|name| !manifest.files.contains_key(*name))
    {
        findings.fault(
            name,
            "these parameters write it, but the manifest does not list it",
        );
    }
    stored
}

/// Goes through what the manifest does not list.
fn list_others(dir: &Path, manifest: &Manifest, findings: &mut Findings) {
    for entry in fs::read_dir(dir).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if manifest.files.contains_key(&name) || [manifest::NAME, LOCK].contains(&name.as_str()) {
            continue;
        }
        if released::is_result(manifest.format_version, &name) {
            findings.fault(
                &name,
                "named like a result but not in the manifest, so the folder is mixed",
            );
        } else {
            findings.unchecked.push(printable(&name));
        }
    }
    findings.unchecked.sort();
}
