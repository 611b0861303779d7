//! Checks a results folder against its manifest and against a recomputation. Writes nothing.
//!
//! Data is always recomputed, and presentation must all be the work of one release. The manifest's marker confirms
//! nothing, since anyone can alter it. It only says whether a file that differs could be honest.

use super::compare::{self, Tables, byte_difference, line_difference};
use super::default_studies::{self, KnownStudies};
use super::findings::{Findings, Status};
use super::manifest::{self, Build, Manifest};
use super::tolerance::TOLERANCE;
use super::{LOCK, lock, read_regular, released, with_unix_line_ends};
use crate::config::Parameters;
use crate::config::stored::MANIFEST_VERSION;
use crate::export::tables::{CLAIMS, REFERENCES, TABLES, Table, Tabulate};
use crate::export::{self, CERTIFICATE, Files, REPORT_MD};
use crate::input::text::{printable, quote_path};
use crate::study::Study;
use crate::wording::count;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io;
use std::path::Path;

/// A file is not read if it has more than this many times the bytes of its recomputation, and
/// [`SPARE_BYTES`] more. Earlier releases drew with other detail, so the limit is generous.
const FAR_LARGER: u64 = 10;
const SPARE_BYTES: u64 = 10 << 20;

/// A results folder with a usable manifest. No run can write to it until this is dropped.
pub struct Folder<'a> {
    dir: &'a Path,
    manifest: Manifest,
    pub parameters: Parameters,
    _lock: Option<File>,
}

impl<'a> Folder<'a> {
    /// `on_wait` is called if a run is writing to the folder.
    pub fn open(dir: &'a Path, on_wait: impl FnOnce()) -> Result<Self> {
        let lock = dir.is_dir().then(|| lock(dir, false, on_wait)).flatten();
        let unusable = || {
            format!(
                "no usable manifest at {}",
                quote_path(&dir.join(manifest::NAME))
            )
        };
        let manifest = Manifest::read(dir).with_context(unusable)?;
        let parameters = manifest.validated().with_context(unusable)?;
        Ok(Self {
            dir,
            manifest,
            parameters,
            _lock: lock,
        })
    }

    /// `ours` is the study that this build computes from the folder's parameters.
    pub fn verify(&self, ours: &Study) -> Result<Findings> {
        let mut findings = Findings::default();
        let redrawn = export::results(ours)?.files;
        let files = self.read_listed(&redrawn, &mut findings);
        self.list_others(&mut findings)
            .with_context(|| format!("cannot list the files in {}", quote_path(self.dir)))?;
        if self.manifest.build != Build::current() {
            let theirs = self.manifest.build.describe();
            let ours = Build::current().describe();
            findings
                .notes
                .push(format!("Written by {theirs}; recomputed by {ours}."));
        }

        let theirs = self.check_tables(&files, ours, &mut findings);
        if let Some(stored) = files.get(CERTIFICATE)
            && let Some(fault) = line_difference(stored, &redrawn[CERTIFICATE])
        {
            findings.fault(CERTIFICATE, fault);
        }

        let mut presentation = files;
        presentation.retain(|name, _| export::is_presentation(name));
        // What follows from another platform's last bits is just as true.
        let redrawn = match &theirs {
            Some(theirs) if !differing(&presentation, &redrawn).is_empty() => {
                export::results(theirs)?.files
            }
            _ => redrawn,
        };
        let study = theirs.as_ref().unwrap_or(ours);
        self.judge_presentation(&presentation, &redrawn, study, &mut findings)?;
        findings
            .notes
            .extend(released::outdated_ulps(self.manifest.format_version, study));
        Ok(findings)
    }

    /// Returns the study as the folder has it, if it differs from ours, and only in last bits.
    fn check_tables(&self, files: &Files, study: &Study, findings: &mut Findings) -> Option<Study> {
        let mut agreeing = Tables::new();
        let mut inexact = Vec::new();
        for (name, tabulate) in TABLES {
            let Some(bytes) = files.get(name) else {
                continue;
            };
            match self.check_table(bytes, study, name, tabulate, &agreeing) {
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
        bytes: &[u8],
        study: &Study,
        name: &str,
        tabulate: Tabulate,
        earlier: &Tables,
    ) -> Result<(Table, usize), String> {
        let stored = compare::parse_csv(bytes)?;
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

    /// Holds all the figures and texts to one release, which is the one that has the most of them. That
    /// is this build, which has `redrawn` them from the `study`, or an earlier default study.
    fn judge_presentation(
        &self,
        stored: &Files,
        redrawn: &Files,
        study: &Study,
        findings: &mut Findings,
    ) -> Result<()> {
        let format_version = self.manifest.format_version;
        let mut unconfirmed = differing(stored, redrawn);
        if unconfirmed.is_empty() {
            if format_version != MANIFEST_VERSION && stored.contains_key(REPORT_MD) {
                let fault =
                    format!("this release wrote it, but the manifest has format {format_version}");
                findings.fault(REPORT_MD, fault);
            }
            return Ok(());
        }
        let known = KnownStudies::like(format_version, &self.parameters)?;
        let hash = |bytes| manifest::sha256(&default_studies::as_on_linux(bytes, &study.curves));
        let hashes = Vec::from_iter(
            stored
                .iter()
                .map(|(name, bytes)| (name.as_str(), hash(bytes))),
        );
        if let Some((release, others)) = known.closest(&hashes)
            && others.len() <= unconfirmed.len()
        {
            unconfirmed = others;
            let release = release.build.describe();
            findings.notes.push(format!(
                "Figures and texts were compared with the known hashes of {release}."
            ));
        }
        for name in unconfirmed {
            // The claims are data too, and a changed verdict has been reported as such.
            if name == CLAIMS && findings.files[name].status == Status::Fault {
                continue;
            }
            if self.manifest.has_our_presentation() {
                findings.fault(name, byte_difference(name, &stored[name], &redrawn[name]));
            } else if known.have_build_and_data_of(&self.manifest) {
                findings.fault(name, "not what that release wrote for the default study");
            } else {
                findings.raise(name, Status::HashOnly);
            }
        }
        Ok(())
    }

    /// The files that are both listed and expected, and can be read, with the line ends that they
    /// were written with. Each is checked against its hash.
    fn read_listed(&self, redrawn: &Files, findings: &mut Findings) -> Files {
        let expected = released::names(self.manifest.format_version, &self.parameters);
        let mut files = Files::new();
        let mut with_crlf = Vec::new();
        for (name, hash) in &self.manifest.files {
            findings.raise(name, Status::Verified);
            if !expected.contains(name) {
                findings.fault(name, "these parameters write no such file");
                continue;
            }
            let bytes = match self.read(name, &redrawn[name]) {
                Ok(bytes) => bytes,
                Err(fault) => {
                    findings.fault(name, fault);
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
            if !self.manifest.files.contains_key(&name) {
                findings.fault(
                    &name,
                    "these parameters write it, but the manifest does not list it",
                );
            }
        }
        files
    }

    /// A file's bytes, or else its fault.
    fn read(&self, name: &str, recomputed: &[u8]) -> Result<Vec<u8>, String> {
        let path = self.dir.join(name);
        let size = fs::symlink_metadata(&path).map_or(0, |metadata| metadata.len());
        if size > FAR_LARGER * recomputed.len() as u64 + SPARE_BYTES {
            let size = count(size, "byte");
            let due = count(recomputed.len(), "byte");
            return Err(format!("it has {size}, where the recomputation has {due}"));
        }
        read_regular(&path).map_err(|error| format!("cannot be read: {error}"))
    }

    /// Goes through what the manifest does not list.
    fn list_others(&self, findings: &mut Findings) -> io::Result<()> {
        for entry in fs::read_dir(self.dir)? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            let is_our_own = [manifest::NAME, LOCK].contains(&name.as_str());
            if is_our_own || self.manifest.files.contains_key(&name) {
                continue;
            }
            if released::is_result(self.manifest.format_version, &name) {
                findings.fault(
                    &name,
                    "named like a result but not in the manifest, so the folder is mixed",
                );
            } else {
                findings.unchecked.push(printable(&name));
            }
        }
        findings.unchecked.sort();
        Ok(())
    }
}

/// The names of the `stored` files that are not as they were `redrawn`.
fn differing<'a>(stored: &'a Files, redrawn: &Files) -> Vec<&'a str> {
    let others = stored
        .iter()
        .filter(|&(name, bytes)| *bytes != redrawn[name]);
    others.map(|(name, _)| name.as_str()).collect()
}
