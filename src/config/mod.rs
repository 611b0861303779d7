//! The parameters of a study, and the settings of a run.
//!
//! Flags, config files and manifests all set a key from text through
//! [`Settings::set`], so they share one syntax and one set of limits.

pub(crate) mod design;
mod file;
mod slips;
pub(crate) mod stored;

pub(crate) use design::{Design, FIGURES};
pub(crate) use slips::refuse_slip;

use crate::input::{Bound, Invalid, MAX_POINTS, Range, Terms, expand_home, whole_number};
use crate::paper::Paper;
use crate::reference::Reference;
use std::path::PathBuf;

const DEFAULTS: &str = include_str!("../../config/paper.toml");
const MAX_THREADS: usize = 1024;

/// A file format for figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Format {
    /// Pixels.
    Png,
    /// Vector.
    Svg,
    /// Vector.
    Pdf,
}

impl Format {
    pub(crate) const ALL: [Self; 3] = [Self::Png, Self::Svg, Self::Pdf];

    /// The format's name, which is also its file extension.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Pdf => "pdf",
        }
    }
}

/// Everything that decides the bytes of a study's results. Made by [`Settings`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters {
    pub(crate) terms: Terms,
    pub(crate) range: Range,
    pub(crate) points: u64,
    pub(crate) reference: Reference,
    pub(crate) bound: Bound,
    pub(crate) formats: Vec<Format>,
    pub(crate) design: Design,
}

impl Parameters {
    /// The experiment's keys with their values, spelled as [`Settings::set`] reads them.
    fn experiment(&self) -> [(&'static str, String); 5] {
        [
            ("terms", self.terms.to_string()),
            ("range", self.range.to_string()),
            ("points", self.points.to_string()),
            ("reference", self.reference.to_string()),
            ("bound", self.bound.to_string()),
        ]
    }

    /// The keys in which the experiment departs from the built-in reproduction of the paper.
    pub fn departures(&self) -> Vec<&'static str> {
        let paper = Settings::default().parameters.experiment();
        self.experiment()
            .into_iter()
            .filter(|setting| !paper.contains(setting))
            .map(|(key, _)| key)
            .collect()
    }

    /// Those of them that the paper fixes. It fixes neither a grid nor a reference that we could use.
    pub(crate) fn departures_from_paper(&self) -> Vec<&'static str> {
        let has_the_papers_terms = self.terms == Paper::default().figure_terms;
        let mut keys = self.departures();
        keys.retain(|&key| match key {
            "range" | "bound" => true,
            "terms" => !has_the_papers_terms,
            _ => false,
        });
        keys
    }

    /// The command that regenerates these results.
    pub fn command(&self) -> String {
        let mut words = vec!["erf-audit run".to_owned()];
        for (key, value) in self.experiment() {
            words.push(format!("--{key} {value}"));
        }
        if self.formats.is_empty() {
            words.push("--no-plots".into());
        } else {
            let formats: Vec<_> = self
                .formats
                .iter()
                .map(|format| format.extension())
                .collect();
            words.push(format!("--formats {}", formats.join(",")));
        }
        words.extend(self.design.flags());
        words.join(" ")
    }

    /// The file stems of the figures that are drawn.
    pub(crate) fn figures(&self) -> &[&'static str] {
        if self.formats.is_empty() {
            &[]
        } else {
            &self.design.figures
        }
    }
}

/// The parameters of a study, with how to run it and where to put it.
///
/// The default is `config/paper.toml`.
///
/// ```
/// let mut settings = erf_audit::config::Settings::default();
/// settings.set("range", "0:6")?;
/// assert_eq!(settings.parameters.departures(), ["range"]);
/// assert!(settings.set("points", "1").is_err());
/// # Ok::<(), erf_audit::input::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// What to compute.
    pub parameters: Parameters,
    /// The results folder.
    pub out: PathBuf,
    /// Worker threads; `None` for as many as `RAYON_NUM_THREADS` says, or else one on each core.
    pub threads: Option<usize>,
    /// Whether to print only errors and warnings.
    pub quiet: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self::built_in().expect("the built-in config is valid")
    }
}

impl Settings {
    /// The keys of a config file.
    pub const KEYS: &[&str] = &[
        "terms",
        "range",
        "points",
        "reference",
        "bound",
        "formats",
        "no_plots",
        "out",
        "threads",
        "quiet",
        "width",
        "font_size",
        "dpi",
        "figures",
        "editable_text",
        "plain",
        "height",
    ];

    fn built_in() -> Result<Self, Invalid> {
        // Placeholders, each of which the built-in file replaces.
        let parameters = Parameters {
            terms: "1".parse()?,
            range: "0:1".parse()?,
            points: 2,
            reference: Reference::Pxfm,
            bound: "1".parse()?,
            formats: Vec::new(),
            design: Design::default(),
        };
        let mut settings = Self {
            parameters,
            out: PathBuf::new(),
            threads: None,
            quiet: false,
        };
        settings.apply_toml(DEFAULTS)?;
        Ok(settings)
    }

    /// [`Self::set`] for a value that a person has typed.
    pub(crate) fn set_typed(&mut self, key: &str, value: &str) -> Result<(), Invalid> {
        self.set(key, value)?;
        refuse_slip(key, value)
    }

    /// Sets any key of a config file from text, in the syntax of the flag of that name.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Invalid> {
        let parameters = &mut self.parameters;
        match key {
            "terms" => parameters.terms = value.parse()?,
            "range" => parameters.range = sweep_range(value)?,
            "points" => parameters.points = whole_number(value, 2, MAX_POINTS)?,
            "reference" => parameters.reference = reference(value)?,
            "bound" => parameters.bound = value.parse()?,
            "formats" => parameters.formats = formats(value)?,
            "no_plots" if switch(value)? => parameters.formats.clear(),
            "no_plots" => {}
            "width" => parameters.design.width = design::width(value)?,
            "height" => parameters.design.height = Some(design::height(value)?),
            "font_size" => parameters.design.font_size = design::font_size(value)?,
            "dpi" => parameters.design.dpi = whole_number(value, 72, 1200)?,
            "figures" => parameters.design.figures = design::figures(value)?,
            "editable_text" => parameters.design.editable_text = switch(value)?,
            "plain" => parameters.design.plain = switch(value)?,
            "out" => self.out = folder(value)?,
            "threads" => self.threads = Some(whole_number(value, 1, MAX_THREADS)?),
            "quiet" => self.quiet = switch(value)?,
            _ => {
                return Err(Invalid(format!("the keys are {}", Self::KEYS.join(", "))));
            }
        }
        Ok(())
    }
}

fn sweep_range(text: &str) -> Result<Range, Invalid> {
    let range: Range = text.parse()?;
    if range.start().to_f64() == range.end().to_f64() {
        return Err(Invalid(
            "the range is empty in double precision; expected ends that differ within 16 digits"
                .into(),
        ));
    }
    Ok(range)
}

fn reference(text: &str) -> Result<Reference, Invalid> {
    [Reference::Statrs, Reference::Pxfm]
        .into_iter()
        .find(|reference| text.trim().eq_ignore_ascii_case(&reference.to_string()))
        .ok_or_else(|| Invalid("expected statrs or pxfm".into()))
}

fn formats(text: &str) -> Result<Vec<Format>, Invalid> {
    let mut formats = Vec::new();
    for name in text.split(',') {
        let is_named = |format: &Format| name.trim().eq_ignore_ascii_case(format.extension());
        let Some(format) = Format::ALL.into_iter().find(is_named) else {
            return Err(Invalid(
                "expected one or more of png, svg and pdf, with commas between \
                (--no-plots gives none)"
                    .into(),
            ));
        };
        formats.push(format);
    }
    formats.sort();
    formats.dedup();
    Ok(formats)
}

fn folder(text: &str) -> Result<PathBuf, Invalid> {
    // "C:\temp" in TOML holds a tab.
    if text.is_empty() || text.contains(char::is_control) {
        return Err(Invalid(
            "expected a folder's path; in TOML, put one with backslashes in 'single quotes'".into(),
        ));
    }
    expand_home(text.into())
}

fn switch(text: &str) -> Result<bool, Invalid> {
    text.parse()
        .map_err(|_| Invalid("expected true or false".into()))
}
