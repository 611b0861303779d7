//! `manifest.json`: what made a folder's results, and their hashes.

use super::{read_regular, released, with_unix_line_ends};
use crate::config::stored::{MANIFEST_VERSION, Stored, parse_manifest};
use crate::config::{Design, Parameters};
use crate::export::{self, Files, REPORT_MD};
use crate::input::text::{decode, printable, quote};
use anyhow::{Result, ensure};
use rayon::prelude::*;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;

pub const NAME: &str = "manifest.json";
/// The limit of a config file, since a manifest can serve as one.
const MAX_BYTES: usize = 1_000_000;

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u64,
    #[serde(flatten)]
    pub build: Build,
    parameters: Stored,
    /// SHA-256 by file name.
    #[serde(deserialize_with = "each_name_once")]
    pub files: BTreeMap<String, String>,
    /// The [`export::PRESENTATION`] of the build that wrote it. Format 1 has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    presentation: Option<String>,
}

/// The versions that computed the results.
#[derive(Serialize, Deserialize, PartialEq)]
pub struct Build {
    tool: Tool,
    #[serde(deserialize_with = "each_name_once")]
    references: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize, PartialEq)]
struct Tool {
    name: String,
    version: String,
}

/// Left to itself, serde keeps the last entry for a name, where a reader may see the first.
fn each_name_once<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<BTreeMap<String, String>, D::Error> {
    struct Entries;
    impl<'de> Visitor<'de> for Entries {
        type Value = BTreeMap<String, String>;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
            let mut by_name = BTreeMap::new();
            while let Some((name, value)) = entries.next_entry::<String, String>()? {
                if by_name.insert(name.clone(), value).is_some() {
                    return Err(A::Error::custom(format!("it lists {} twice", quote(&name))));
                }
            }
            Ok(by_name)
        }
    }
    deserializer.deserialize_map(Entries)
}

impl Build {
    pub fn current() -> Self {
        let references = [
            ("pxfm", env!("PXFM_VERSION")),
            ("statrs", env!("STATRS_VERSION")),
        ];
        Self {
            tool: Tool {
                name: env!("CARGO_PKG_NAME").into(),
                version: env!("CARGO_PKG_VERSION").into(),
            },
            references: references
                .map(|(name, version)| (name.into(), version.into()))
                .into(),
        }
    }

    pub fn describe(&self) -> String {
        let mut text = format!("{} {}", self.tool.name, self.tool.version);
        for (name, version) in &self.references {
            text += &format!(", {name} {version}");
        }
        printable(&text)
    }
}

pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// Whether a file has this hash, as it is or with its line ends restored.
pub fn matches(name: &str, bytes: &[u8], hash: &str) -> bool {
    sha256(bytes) == hash || sha256(&with_unix_line_ends(name, bytes)) == hash
}

impl Manifest {
    pub fn new(parameters: &Parameters, files: &Files) -> Self {
        Self {
            format_version: MANIFEST_VERSION,
            build: Build::current(),
            parameters: parameters.into(),
            files: files
                .par_iter()
                .map(|(name, bytes)| (name.clone(), sha256(bytes)))
                .collect(),
            presentation: Some(export::PRESENTATION.into()),
        }
    }

    /// The manifest in a folder. The names that it lists are not to be trusted.
    pub fn read(dir: &Path) -> Result<Self> {
        Self::parse(&read_regular(&dir.join(NAME))?)
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        ensure!(
            bytes.len() <= MAX_BYTES,
            "it is larger than {MAX_BYTES} bytes"
        );
        let (text, _) = decode(bytes)?;
        Ok(parse_manifest(&text)?)
    }

    /// Whether the folder's manifest is as some release wrote it, with any line ends.
    ///
    /// It has no hash of itself. So it must have nothing that we would not write, and be laid out
    /// as we lay it out.
    pub fn is_untouched(dir: &Path) -> bool {
        let Ok(bytes) = read_regular(&dir.join(NAME)) else {
            return false;
        };
        let Ok(manifest) = Self::parse(&bytes) else {
            return false;
        };
        let Ok(parameters) = manifest.validated() else {
            return false;
        };
        let rewritten = export::json::pretty(&manifest).unwrap_or_default();
        *with_unix_line_ends(NAME, &bytes) == *rewritten.as_bytes()
            && manifest.has_no_free_text()
            && !manifest.is_contradicted_by_report(dir, &parameters)
    }

    /// Whether each name, version and hash has the form that we give it.
    fn has_no_free_text(&self) -> bool {
        let Build { tool, references } = &self.build;
        let ours = Build::current();
        let is_version = tool.version.chars().all(|c| c.is_ascii_digit() || c == '.');
        let mut hashes = self.files.values().chain(&self.presentation);
        let are_hashes = hashes.all(|hash| hash.chars().all(|c| c.is_ascii_hexdigit()));
        tool.name == ours.tool.name && is_version && *references == ours.references && are_hashes
    }

    /// Every release ends its report with the command that wrote it, which shows whether a
    /// parameter was edited.
    fn is_contradicted_by_report(&self, dir: &Path, parameters: &Parameters) -> bool {
        let Ok(report) = read_regular(&dir.join(REPORT_MD)) else {
            return false;
        };
        let is_as_listed = self
            .files
            .get(REPORT_MD)
            .is_some_and(|hash| matches(REPORT_MD, &report, hash));
        let command = released::command(self.format_version, parameters);
        is_as_listed
            && !String::from_utf8_lossy(&report)
                .lines()
                .any(|line| line == command)
    }

    /// The parameters, if they are within the limits and every listed name is a result's.
    pub fn validated(&self) -> Result<Parameters> {
        for name in self.files.keys() {
            ensure!(
                export::is_result(name),
                "it lists {}, which is not the name of a result",
                quote(name)
            );
        }
        ensure!(
            self.format_version == 1 || self.presentation.is_some(),
            "it lacks the key 'presentation'"
        );
        let parameters = self.parameters.parameters()?;
        ensure!(
            self.format_version > 1 || parameters.design == Design::default(),
            "format 1 had no settings for figures"
        );
        ensure!(
            self.format_version > 2 || !parameters.design.plain,
            "format 2 had no setting 'plain'"
        );
        ensure!(
            self.format_version > 6 || parameters.design.height.is_none(),
            "only format 7 and later have the setting 'height'"
        );
        Ok(parameters)
    }

    /// Whether the builds that wrote the two manifests drew and worded their results alike.
    pub fn has_presentation_of(&self, other: &Self) -> bool {
        self.format_version == other.format_version && self.presentation == other.presentation
    }

    /// Whether this build draws and words its results as the one that wrote the folder did.
    pub fn has_our_presentation(&self) -> bool {
        self.format_version == MANIFEST_VERSION
            && self.presentation.as_deref() == Some(export::PRESENTATION)
    }
}
