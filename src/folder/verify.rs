//! Checks a results folder against its manifest and against a recomputation. Writes nothing.
//!
//! Data is always recomputed. Presentation is redrawn if this build draws as the
//! folder's did, and is otherwise held to a known hash or only to the manifest's.

use super::compare::{self, Tables, byte_difference, line_difference};
use super::default_studies;
use super::findings::{Findings, Status};
use super::manifest::{self, Build, Manifest};
use super::tolerance::TOLERANCE;
use super::{LOCK, lock, read_regular, released, with_unix_line_ends};
use crate::config::Parameters;
use crate::export::tables::{CLAIMS, REFERENCES, TABLES, Table, Tabulate};
use crate::export::{self, CERTIFICATE, Files, json};
use crate::input::text::{printable, quote_path};
use crate::study::Study;
use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// Fails only if there is no usable manifest.
pub fn verify(dir: &Path, compute: impl FnOnce(&Parameters) -> Study) -> Result<Findings> {
    let mut findings = Findings::default();
    let folder = Folder::read(dir, &mut findings)?;
    let manifest = &folder.manifest;
    if manifest.build != Build::current() {
        let theirs = manifest.build.describe();
        let ours = Build::current().describe();
        findings
            .notes
            .push(format!("Written by {theirs}; recomputed by {ours}."));
    }

    let ours = compute(&folder.parameters);
    let theirs = folder.check_tables(&ours, &mut findings);
    folder.check_certificate(&ours, &mut findings)?;

    if manifest.has_our_presentation() {
        folder.redraw(&ours, theirs.as_ref(), &mut findings)?;
    } else if let Some(known) = default_studies::known_hashes(manifest, &folder.parameters)? {
        folder.hold_to_known(&known, theirs.as_ref().unwrap_or(&ours), &mut findings);
    } else {
        for (name, _) in folder.presentation() {
            findings.raise(name, Status::HashOnly);
        }
    }
    Ok(findings)
}

/// A results folder, in memory.
struct Folder {
    manifest: Manifest,
    parameters: Parameters,
    /// The results that could be read, with the line ends that they were written with.
    files: Files,
}

impl Folder {
    /// No run can write to the folder meanwhile.
    fn read(dir: &Path, findings: &mut Findings) -> Result<Self> {
        let _lock = if dir.is_dir() { lock(dir, false) } else { None };
        let unusable = || {
            format!(
                "no usable manifest at {}",
                quote_path(&dir.join(manifest::NAME))
            )
        };
        let manifest = Manifest::read(dir).with_context(unusable)?;
        let parameters = manifest.validated().with_context(unusable)?;

        let expected = released::names(manifest.format_version, &parameters);
        let files = read_listed(dir, &manifest, &expected, findings);
        list_others(dir, &manifest, findings);
        Ok(Self {
            manifest,
            parameters,
            files,
        })
    }

    fn presentation(&self) -> impl Iterator<Item = (&String, &Vec<u8>)> {
        self.files
            .iter()
            .filter(|(name, _)| export::is_presentation(name))
    }

    /// Returns the study as the folder has it, if it differs from ours, and only in last bits.
    fn check_tables(&self, study: &Study, findings: &mut Findings) -> Option<Study> {
        let mut agreeing = Tables::new();
        let mut inexact = Vec::new();
        for (name, tabulate) in TABLES {
            if !self.files.contains_key(name) {
                continue;
            }
            match self.check_table(study, name, tabulate, &agreeing) {
                Ok((table, tolerated_cells)) => {
                    findings.raise(name, Status::Verified).tolerated_cells = tolerated_cells;
                    if tolerated_cells > 0 {
                        inexact.push(name);
                    }
                    agreeing.insert(name, table);
                }
                Err(fault) => findings.fault(name, fault),
            }
        }
        if inexact.is_empty() {
            return None;
        }
        let remark = format!(
            "Not identical, but within the tolerance for another platform \
            ({TOLERANCE:e} of erf's value)"
        );
        findings.note_on(&inexact, &remark);
        compare::with_stored_numbers(study, &agreeing)
    }

    /// The stored table and how many of its cells are tolerated, or else its fault. `earlier` has
    /// the tables that agree so far.
    fn check_table(
        &self,
        study: &Study,
        name: &str,
        tabulate: Tabulate,
        earlier: &Tables,
    ) -> Result<(Table, usize), String> {
        let stored = compare::parse_csv(&self.files[name])?;
        let as_released =
            |study: &Study| released::table(self.manifest.format_version, study, name, tabulate);
        let ours = as_released(study);
        let follows_from_earlier = || {
            let theirs = compare::with_stored_numbers(study, earlier);
            theirs.is_some_and(|theirs| stored == as_released(&theirs))
        };
        let tolerated_cells = match compare::cells(study, name, &stored, &ours) {
            Ok(tolerated_cells) => tolerated_cells,
            // The summary of the references may follow exactly from the stored last bits of the
            // tables before it.
            Err(_) if name == REFERENCES && follows_from_earlier() => {
                let pairs = stored.iter().flatten().zip(ours.iter().flatten());
                pairs.filter(|(theirs, ours)| theirs != ours).count()
            }
            Err(fault) => return Err(fault),
        };
        Ok((stored, tolerated_cells))
    }

    fn check_certificate(&self, study: &Study, findings: &mut Findings) -> Result<()> {
        let ours = json::certificate(&study.paper_proof)?;
        if let Some(stored) = self.files.get(CERTIFICATE)
            && let Some(fault) = line_difference(stored, ours.as_bytes())
        {
            findings.fault(CERTIFICATE, fault);
        }
        Ok(())
    }

    /// Compares the figures and texts with what this build makes of the folder's own numbers.
    fn redraw(&self, ours: &Study, theirs: Option<&Study>, findings: &mut Findings) -> Result<()> {
        let redrawn = export::results(theirs.unwrap_or(ours))?.files;
        let mut faults = Vec::new();
        for (name, stored) in self.presentation() {
            if let Some(fault) = byte_difference(name, stored, &redrawn[name]) {
                faults.push((name, fault));
            }
        }
        // What follows from our own last bits is just as true.
        if theirs.is_some() && !faults.is_empty() {
            let from_ours = export::results(ours)?.files;
            faults.retain(|(name, _)| self.files[*name] != from_ours[*name]);
        }
        for (name, fault) in faults {
            // The claims are data too, and a changed verdict has been reported as such.
            let is_reported = name == CLAIMS && findings.files[name].status == Status::Fault;
            if !is_reported {
                findings.fault(name, fault);
            }
        }
        Ok(())
    }

    /// Compares the figures and texts with the hashes that an earlier release gave its default
    /// study.
    fn hold_to_known(
        &self,
        known: &BTreeMap<String, String>,
        study: &Study,
        findings: &mut Findings,
    ) {
        let is_known = |name: &str, bytes: &[u8]| known.get(name) == Some(&manifest::sha256(bytes));
        let mut data = self
            .files
            .iter()
            .filter(|(name, _)| !export::is_presentation(name));
        let has_known_data = data.all(|(name, bytes)| is_known(name, bytes));

        for (name, bytes) in self.presentation() {
            if is_known(name, &default_studies::as_on_linux(bytes, &study.curves)) {
                continue;
            }
            if has_known_data {
                findings.fault(name, "not what that release wrote for the default study");
            } else {
                // With another platform's last bits, a figure or a sentence that follows from them
                // may differ honestly.
                findings.raise(name, Status::HashOnly);
            }
        }
        let note = "Its figures and texts were compared with the known hashes of that release.";
        findings.notes.push(note.into());
    }
}

/// The files that are both listed and `expected`, and can be read. Each is checked against its
/// hash.
fn read_listed(
    dir: &Path,
    manifest: &Manifest,
    expected: &[String],
    findings: &mut Findings,
) -> Files {
    let mut files = Files::new();
    let mut with_crlf = Vec::new();
    for (name, hash) in &manifest.files {
        findings.raise(name, Status::Verified);
        if !expected.contains(name) {
            findings.fault(name, "these parameters write no such file");
            continue;
        }
        let bytes = match read_regular(&dir.join(name)) {
            Ok(bytes) => bytes,
            Err(error) => {
                findings.fault(name, format!("cannot be read: {error}"));
                continue;
            }
        };
        if !manifest::matches(name, &bytes, hash) {
            findings.fault(name, "its SHA-256 is not the manifest's");
        }
        let restored = with_unix_line_ends(name, &bytes).into_owned();
        if restored != bytes {
            with_crlf.push(name.as_str());
        }
        files.insert(name.clone(), restored);
    }
    findings.note_on(&with_crlf, "CRLF line ends were tolerated, and read as LF");

    for name in expected {
        if !manifest.files.contains_key(name) {
            findings.fault(
                name,
                "these parameters write it, but the manifest does not list it",
            );
        }
    }
    files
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
