//! Checks a results folder against its manifest and against a recomputation. Writes nothing.

use super::compare::{PIXEL_TOLERANCE, TOLERANCE, difference, parse_csv};
use super::manifest::{self, Build, Manifest};
use super::{lock, read_regular, with_unix_line_ends};
use crate::config::Parameters;
use crate::export::tables::{CURVES, MAX_ERROR, REFERENCE_CURVES};
use crate::export::{self, Files};
use crate::input::text::quote_path;
use crate::study::Study;
use anyhow::{Context, Result};
use std::fs;
use std::path::Path;

#[derive(Default)]
pub struct Findings {
    /// How many files the manifest lists.
    pub files: usize,
    /// Each names a file that does not agree.
    pub faults: Vec<String>,
    /// Differences that are no fault.
    pub notes: Vec<String>,
}

/// Fails only if there is no usable manifest.
pub fn verify(dir: &Path, compute: impl FnOnce(&Parameters) -> Study) -> Result<Findings> {
    let mut findings = Findings::default();
    let lock = if dir.is_dir() { lock(dir, false) } else { None };
    let (parameters, manifest) = Manifest::read(dir)
        .and_then(|manifest| Ok((manifest.validated()?, manifest)))
        .with_context(|| format!("no usable manifest at {}", quote_path(&dir.join(manifest::NAME))))?;
    let stored = read_listed(dir, &manifest, &mut findings);
    drop(lock);

    if manifest.build != Build::current() {
        let (theirs, ours) = (manifest.build.describe(), Build::current().describe());
        findings.notes.push(format!("Written by {theirs}; recomputed by {ours}."));
    }
    let study = compute(&parameters);
    let fresh = export::files(&study)?;
    for name in fresh.keys().filter(|name| !manifest.files.contains_key(*name)) {
        findings.faults.push(format!("{name}: these parameters write it, but the manifest does not list it"));
    }

    // Figures, reports and summaries may follow from the stored last bits instead of ours.
    let from_stored = with_stored_numbers(&study, &stored, &fresh).map(|study| export::files(&study)).transpose()?;
    let mut inexact = Vec::new();
    for (name, bytes) in stored.iter().filter(|(name, bytes)| fresh.get(*name) != Some(bytes)) {
        let against = |files: &Files| match files.get(name) {
            Some(fresh) => difference(&study, name, bytes, fresh),
            None => Some("these parameters write no such file".into()),
        };
        match against(&fresh).filter(|_| from_stored.as_ref().is_none_or(|files| against(files).is_some())) {
            Some(fault) => findings.faults.push(format!("{name}: {fault}")),
            None => inexact.push(name.as_str()),
        }
    }
    if !inexact.is_empty() {
        findings.notes.push(format!(
            "Not identical, but within the tolerance for another platform ({TOLERANCE:e} of the value of erf; \
             {PIXEL_TOLERANCE} of 255 in a pixel): {}.",
            inexact.join(", ")
        ));
    }
    Ok(findings)
}

/// The listed files that can be read, each checked against its hash.
fn read_listed(dir: &Path, manifest: &Manifest, findings: &mut Findings) -> Files {
    findings.files = manifest.files.len();
    let (mut stored, mut converted) = (Files::new(), Vec::new());
    for (name, hash) in &manifest.files {
        let bytes = match read_regular(&dir.join(name)) {
            Ok(bytes) => bytes,
            Err(error) => {
                findings.faults.push(format!("{name}: cannot be read: {error}"));
                continue;
            }
        };
        if !manifest::matches(name, &bytes, hash) {
            findings.faults.push(format!("{name}: its SHA-256 is not the manifest's"));
        }
        let restored = with_unix_line_ends(name, &bytes).into_owned();
        if restored != bytes {
            converted.push(name.as_str());
        }
        stored.insert(name.clone(), restored);
    }
    if !converted.is_empty() {
        findings.notes.push(format!("CRLF line ends were tolerated, and read as LF: {}.", converted.join(", ")));
    }

    let mut present: Vec<_> =
        fs::read_dir(dir).into_iter().flatten().flatten().map(|entry| entry.file_name()).collect();
    present.sort();
    for name in present.iter().filter_map(|name| name.to_str()) {
        if export::is_result(name) && !manifest.files.contains_key(name) {
            findings
                .faults
                .push(format!("{name}: named like a result but not in the manifest, so the folder is mixed"));
        }
    }
    stored
}

/// The study with the stored measurements in place of its own, if those differ but are all within the tolerance.
fn with_stored_numbers(study: &Study, stored: &Files, fresh: &Files) -> Option<Study> {
    let measured = [MAX_ERROR, CURVES, REFERENCE_CURVES];
    if measured.iter().all(|&name| stored.get(name) == fresh.get(name)) {
        return None;
    }
    let [maxima, curves, references] = measured.map(|name| {
        let bytes = stored.get(name).filter(|bytes| difference(study, name, bytes, &fresh[name]).is_none())?;
        parse_csv(bytes).ok()
    });
    let column = |table: &Option<Vec<Vec<String>>>, i: usize| -> Option<Vec<f64>> {
        table.as_ref()?.iter().skip(1).map(|row| row.get(i)?.parse().ok()).collect()
    };

    let mut theirs = study.clone();
    let (relative, places, absolute) = (column(&maxima, 1)?, column(&maxima, 2)?, column(&maxima, 3)?);
    for (i, row) in theirs.rows.iter_mut().enumerate() {
        (row.measured.rel_error, row.measured.x, row.measured.abs_error) = (relative[i], places[i], absolute[i]);
    }
    (theirs.curves.erf, theirs.curves.erf_via_cdf) = (column(&curves, 1)?, column(&curves, 2)?);
    for (method, i) in theirs.audit.methods.iter_mut().zip(2..) {
        method.values = column(&references, i)?;
    }
    Some(theirs)
}
