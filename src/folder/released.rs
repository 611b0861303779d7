//! What the folders of earlier releases hold, stated as differences from today's.
//!
//! A folder is held to exactly what its release wrote. So what was added later
//! is not missed in it, and what it did have cannot be deleted unnoticed.

use super::manifest::Manifest;
use crate::config::Parameters;
use crate::config::stored::parse_manifest;
use crate::export;
use crate::export::tables::{CLAIMS, CURVES, Table, VERDICT_COLUMN};
use anyhow::Result;
use std::collections::BTreeMap;

/// The files that these parameters gave in a folder of this format.
pub fn names(format_version: u64, parameters: &Parameters) -> Vec<String> {
    let mut names = export::names(parameters);
    names.retain(|name| format_version > 1 || !name.starts_with("overlay."));
    names
}

/// Today's table, cut down to the data that a folder of this format has.
pub fn table(format_version: u64, parameters: &Parameters, name: &str, mut table: Table) -> Table {
    let width = match (format_version, name) {
        // Format 1 added no panel for the paper's n.
        (1, CURVES) => 3 + parameters.terms.panels().len(),
        (1, CLAIMS) => {
            table.retain(|row| row[0] != "erf-series");
            for row in table.iter_mut().filter(|row| row[0] == "cdf-series" && row[VERDICT_COLUMN] == "proved") {
                row[VERDICT_COLUMN] = "measured".into();
            }
            5
        }
        _ => return table,
    };
    table.iter_mut().for_each(|row| row.truncate(width));
    table
}

/// The hashes that an earlier release gave the files of its default study, if that is what the manifest describes.
pub fn known_hashes(manifest: &Manifest, parameters: &Parameters) -> Result<Option<BTreeMap<String, String>>> {
    let known: Manifest = parse_manifest(include_str!("default-0.1.0.json"))?;
    let is_known = manifest.format_version == known.format_version && *parameters == known.validated()?;
    Ok(is_known.then_some(known.files))
}
