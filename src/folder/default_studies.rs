//! The default study of each earlier release, whose figures and texts are known by their hashes.

use super::manifest::Manifest;
use crate::config::Parameters;
use crate::config::stored::parse_manifest;
use crate::export::is_presentation;
use crate::study::Curves;
use anyhow::Result;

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
    include_str!("default-0.6.2.json"),
    include_str!("default-0.7.0.json"),
];

/// Those of the default studies that have a folder's format and parameters.
pub struct KnownStudies(Vec<Manifest>);

impl KnownStudies {
    pub fn like(format_version: u64, parameters: &Parameters) -> Result<Self> {
        let mut studies = Vec::new();
        for text in DEFAULT_MANIFESTS {
            let known: Manifest = parse_manifest(text)?;
            if known.format_version == format_version && *parameters == known.validated()? {
                studies.push(known);
            }
        }
        Ok(Self(studies))
    }

    /// The one that has the most of these `hashes`, with the names of the files that it has otherwise.
    pub fn closest<'a>(&self, hashes: &[(&'a str, String)]) -> Option<(&Manifest, Vec<&'a str>)> {
        let differing = |known: &Manifest| {
            let others = hashes
                .iter()
                .filter(|(name, hash)| known.files.get(*name) != Some(hash));
            Vec::from_iter(others.map(|&(name, _)| name))
        };
        let studies = self.0.iter().map(|known| (known, differing(known)));
        studies.min_by_key(|(_, differing)| differing.len())
    }

    /// Whether a manifest has the marker and the numbers of one of them, and so must have its figures
    /// and texts too. With another platform's last bits, those may differ honestly.
    pub fn have_build_and_data_of(&self, manifest: &Manifest) -> bool {
        self.0.iter().any(|known| {
            let mut data = known
                .files
                .iter()
                .filter(|(name, _)| !is_presentation(name));
            manifest.has_presentation_of(known)
                && data.all(|(name, hash)| manifest.files.get(name) == Some(hash))
        })
    }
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
