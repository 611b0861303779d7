//! What `verify` has established about a folder.

use serde::Serialize;
use std::collections::BTreeMap;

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

    /// Makes a file's status at least this bad.
    pub(super) fn raise(&mut self, name: &str, status: Status) -> &mut Finding {
        let finding = self.files.entry(name.into()).or_default();
        finding.status = finding.status.max(status);
        finding
    }

    pub(super) fn fault(&mut self, name: &str, fault: impl Into<String>) {
        self.raise(name, Status::Fault).faults.push(fault.into());
    }

    /// One note for all these files, if there are any.
    pub(super) fn note_on(&mut self, names: &[&str], remark: &str) {
        if !names.is_empty() {
            self.notes.push(format!("{remark}: {}.", names.join(", ")));
        }
    }
}
