//! The parameters as a manifest stores them.

use super::{Parameters, Settings};
use crate::input::Invalid;
use crate::input::text::{printable, quote};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The format of the manifests that this build writes. It reads every earlier one too.
pub const MANIFEST_VERSION: u64 = 7;

/// Reads the text of a manifest, or of the part of one that `T` has fields for.
pub fn parse_manifest<T: DeserializeOwned>(text: &str) -> Result<T, Invalid> {
    let refuse = |error: serde_json::Error| Invalid(printable(&error.to_string()));
    let json: serde_json::Value = serde_json::from_str(text).map_err(refuse)?;
    let version = &json["format_version"];
    if !version
        .as_u64()
        .is_some_and(|version| (1..=MANIFEST_VERSION).contains(&version))
    {
        let version = quote(&version.to_string());
        return Err(Invalid(format!(
            "its format_version is {version}, and this erf-audit reads manifests of versions 1 to \
             {MANIFEST_VERSION}"
        )));
    }
    // Parsed from the text again, because only then is a repeated key refused.
    serde_json::from_str(text).map_err(refuse)
}

/// The parameters, in the syntax of a config file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    terms: String,
    range: String,
    points: u64,
    reference: String,
    bound: String,
    formats: Vec<String>,
    // Format 1 has none of these.
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    font_size: Option<serde_json::Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dpi: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    figures: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    editable_text: Option<bool>,
    // Nor has format 2 this.
    #[serde(skip_serializing_if = "Option::is_none")]
    plain: Option<bool>,
    // It is stored only if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    height: Option<String>,
}

impl From<&Parameters> for Stored {
    fn from(parameters: &Parameters) -> Self {
        let design = &parameters.design;
        Self {
            terms: parameters.terms.to_string(),
            range: parameters.range.to_string(),
            points: parameters.points,
            reference: parameters.reference.to_string(),
            bound: parameters.bound.to_string(),
            formats: parameters
                .formats
                .iter()
                .map(|format| format.extension().into())
                .collect(),
            width: Some(design.width.to_string()),
            font_size: design.font_size.to_string().parse().ok(),
            dpi: Some(design.dpi),
            figures: Some(design.figures.iter().map(|&figure| figure.into()).collect()),
            editable_text: Some(design.editable_text),
            plain: Some(design.plain),
            height: design.height.as_ref().map(ToString::to_string),
        }
    }
}

impl Stored {
    /// The parameters, if they are within the limits.
    pub fn parameters(&self) -> Result<Parameters, Invalid> {
        let formats = match self.formats.as_slice() {
            [] => ("no_plots", Some("true".into())),
            formats => ("formats", Some(formats.join(","))),
        };
        let values = [
            ("terms", Some(self.terms.clone())),
            ("range", Some(self.range.clone())),
            ("points", Some(self.points.to_string())),
            ("reference", Some(self.reference.clone())),
            ("bound", Some(self.bound.clone())),
            formats,
            ("width", self.width.clone()),
            ("height", self.height.clone()),
            (
                "font_size",
                self.font_size.as_ref().map(|size| size.to_string()),
            ),
            ("dpi", self.dpi.map(|dpi| dpi.to_string())),
            (
                "figures",
                self.figures.as_ref().map(|figures| figures.join(",")),
            ),
            (
                "editable_text",
                self.editable_text.map(|editable| editable.to_string()),
            ),
            ("plain", self.plain.map(|plain| plain.to_string())),
        ];
        let mut settings = Settings::default();
        for (key, value) in values {
            // A key that an older format lacks keeps its default.
            let Some(value) = value else { continue };
            settings
                .set(key, &value)
                .map_err(|cause| cause.of(key, &value))?;
        }
        Ok(settings.parameters)
    }
}

/// The parameters in the text of a manifest.
pub(super) fn parameters_of(manifest: &str) -> Result<Parameters, Invalid> {
    #[derive(Deserialize)]
    struct Part {
        parameters: Stored,
    }
    let part = parse_manifest::<Part>(manifest).map_err(|cause| {
        Invalid(format!(
            "expected TOML, or the manifest.json of a results folder: {cause}"
        ))
    })?;
    part.parameters.parameters()
}
