//! The default study of each earlier release, whose figures and texts are known by their hashes.

use super::manifest::Manifest;
use crate::config::Parameters;
use crate::config::stored::parse_manifest;
use crate::study::Curves;
use anyhow::Result;
use std::collections::BTreeMap;

/// The manifest of each earlier release's default study, as written on x86-64 Linux.
const DEFAULT_MANIFESTS: &[&str] = &[
    include_str!("default-0.1.0.json"),
    include_str!("default-0.2.0.json"),
    include_str!("default-0.3.0.json"),
    include_str!("default-0.4.0.json"),
    include_str!("default-0.5.0.json"),
    include_str!("default-0.5.1.json"),
    include_str!("default-0.6.0.json"),
    include_str!("default-0.6.1.json"),
];

/// The hashes that an earlier release gave the files of its default study, if that is what the
/// manifest describes.
pub fn known_hashes(
    manifest: &Manifest,
    parameters: &Parameters,
) -> Result<Option<BTreeMap<String, String>>> {
    for text in DEFAULT_MANIFESTS {
        let known: Manifest = parse_manifest(text)?;
        if manifest.has_presentation_of(&known) && *parameters == known.validated()? {
            return Ok(Some(known.files));
        }
    }
    Ok(None)
}

/// A default study's file as the platform of the known hashes would have written it.
///
/// The reports of 0.2.0 count the points at which statrs's erf and eq. 29 differ, which depends on
/// the platform. Only the count that follows from the folder's own `curves` is exchanged, so any
/// other still differs.
pub fn as_on_linux(bytes: &[u8], curves: &Curves) -> Vec<u8> {
    const ON_LINUX: usize = 353;
    let theirs = curves
        .erf
        .iter()
        .zip(&curves.erf_via_cdf)
        .filter(|(a, b)| a != b)
        .count();
    let phrase = |count: usize| format!("statrs differ at {count} of");
    match std::str::from_utf8(bytes) {
        Ok(text) => text.replace(&phrase(theirs), &phrase(ON_LINUX)).into(),
        Err(_) => bytes.into(),
    }
}
