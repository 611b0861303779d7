//! `manifest.json`: what made a folder's results, and their hashes.

use super::{read_regular, with_unix_line_ends};
use crate::config::{Parameters, Settings};
use crate::export::{self, Files};
use crate::input::text::{decode, printable, quote};
use anyhow::{Result, anyhow, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::path::Path;

pub const NAME: &str = "manifest.json";
const FORMAT_VERSION: u64 = 1;
/// As for a config, whose syntax it shares.
const MAX_BYTES: usize = 1_000_000;

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    format_version: u64,
    #[serde(flatten)]
    pub build: Build,
    parameters: Spelled,
    /// SHA-256 by file name.
    pub files: BTreeMap<String, String>,
}

/// The versions that computed the results.
#[derive(Serialize, Deserialize, PartialEq)]
pub struct Build {
    tool: Tool,
    references: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize, PartialEq)]
struct Tool {
    name: String,
    version: String,
}

/// The parameters, in the syntax of a config file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Spelled {
    terms: String,
    range: String,
    points: u64,
    reference: String,
    bound: String,
    formats: Vec<String>,
}

impl Build {
    pub fn current() -> Self {
        let references = [("pxfm", env!("PXFM_VERSION")), ("statrs", env!("STATRS_VERSION"))];
        Self {
            tool: Tool { name: env!("CARGO_PKG_NAME").into(), version: env!("CARGO_PKG_VERSION").into() },
            references: references.map(|(name, version)| (name.into(), version.into())).into(),
        }
    }

    pub fn describe(&self) -> String {
        let references = self.references.iter().map(|(name, version)| format!(", {name} {version}"));
        printable(&format!("{} {}{}", self.tool.name, self.tool.version, references.collect::<String>()))
    }
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether a file has this hash, as it is or with its line ends restored.
pub fn matches(name: &str, bytes: &[u8], hash: &str) -> bool {
    sha256(bytes) == hash || sha256(&with_unix_line_ends(name, bytes)) == hash
}

impl Manifest {
    pub fn new(parameters: &Parameters, files: &Files) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            build: Build::current(),
            parameters: Spelled {
                terms: parameters.terms.to_string(),
                range: parameters.range.to_string(),
                points: parameters.points,
                reference: parameters.reference.to_string(),
                bound: parameters.bound.to_string(),
                formats: parameters.formats.iter().map(|format| format.extension().into()).collect(),
            },
            files: files.iter().map(|(name, bytes)| (name.clone(), sha256(bytes))).collect(),
        }
    }

    /// The manifest in a folder. The names that it lists are not to be trusted.
    pub fn read(dir: &Path) -> Result<Self> {
        let bytes = read_regular(&dir.join(NAME))?;
        ensure!(bytes.len() <= MAX_BYTES, "it is larger than {MAX_BYTES} bytes");
        let json: serde_json::Value = serde_json::from_str(&decode(&bytes).0)?;
        let version = &json["format_version"];
        ensure!(
            *version == FORMAT_VERSION,
            "its format_version is {}, and this erf-audit reads {FORMAT_VERSION}",
            quote(&version.to_string())
        );
        serde_json::from_value(json).map_err(|error| anyhow!(printable(&error.to_string())))
    }

    /// The parameters, if they are within the limits and every listed name is a result's.
    pub fn validated(&self) -> Result<Parameters> {
        for name in self.files.keys() {
            ensure!(export::is_result(name), "it lists {}, which is not the name of a result", quote(name));
        }
        let Spelled { terms, range, points, reference, bound, formats } = &self.parameters;
        let (points, spelled_formats) = (points.to_string(), formats.join(","));
        let figures = if formats.is_empty() { ("no_plots", "true") } else { ("formats", spelled_formats.as_str()) };
        let mut settings = Settings::default();
        for (key, value) in [
            ("terms", terms.as_str()),
            ("range", range),
            ("points", &points),
            ("reference", reference),
            ("bound", bound),
            figures,
        ] {
            settings.set(key, value).map_err(|cause| cause.of(key, value))?;
        }
        Ok(settings.parameters)
    }
}
