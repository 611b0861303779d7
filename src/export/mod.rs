//! A study as files in memory. Nothing here computes a result or touches the disk.

pub mod cdf_words;
mod html;
pub mod json;
mod report;
pub mod summary;
pub mod tables;

use crate::config::{FIGURES, Format, Parameters};
use crate::figure::Figure;
use crate::proof::coq;
use crate::study::Study;
use anyhow::Result;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Contents by file name.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Marks how this build draws figures and words texts. In a folder that carries the same mark, a file
/// that differs from its redrawing is a fault.
///
/// It is a digest of some sample output, and a test fails, giving the new value, when that output
/// changes.
pub const PRESENTATION: &str = "d4a96085babaf1f0";

pub const CERTIFICATE: &str = "certificate.json";
pub const REPORT_MD: &str = "report.md";
const REPORT_HTML: &str = "report.html";
/// What a reviewer needs to check the proofs: the paper's bound alone, Coq's long file and short
/// file for every verdict, and the certificate's checker.
pub const PROOF_FILES: [&str; 4] = ["Bound.v", "Claim.v", "Check.v", "check_certificate.py"];
const CHECKER: &str = include_str!("../../scripts/check_certificate.py");

fn figure_file(name: &str, format: Format) -> String {
    format!("{name}.{}", format.extension())
}

/// The names of the results that have these figures in these formats.
fn names_with(figures: &[&str], formats: &[Format]) -> Vec<String> {
    let mut texts = vec![CERTIFICATE, REPORT_MD, REPORT_HTML];
    texts.extend(PROOF_FILES);
    texts.extend(tables::TABLES.map(|(name, _)| name));
    let mut names: Vec<_> = texts.into_iter().map(String::from).collect();
    for figure in figures {
        names.extend(formats.iter().map(|&format| figure_file(figure, format)));
    }
    names
}

/// The names of the files that [`results`] gives for these parameters.
pub fn names(parameters: &Parameters) -> Vec<String> {
    names_with(parameters.figures(), &parameters.formats)
}

/// Whether some run writes a file of this name. No other file is ever read, replaced or removed.
pub fn is_result(name: &str) -> bool {
    static ALL: LazyLock<Vec<String>> = LazyLock::new(|| names_with(&FIGURES, &Format::ALL));
    ALL.iter().any(|result| result == name)
}

/// Whether a result has pictures, sentences or code, which a later release is free to change.
pub fn is_presentation(name: &str) -> bool {
    let is_numeric_table = name.ends_with(".csv") && name != tables::CLAIMS;
    !is_numeric_table && name != CERTIFICATE
}

/// A study, ready to be written.
pub struct Results {
    /// Every result file but the manifest.
    pub files: Files,
    /// One for each figure that is too tall, or in which a label has no room.
    pub warnings: Vec<String>,
}

pub fn results(study: &Study) -> Result<Results> {
    let names = study.parameters.figures();
    let drawn: Vec<_> = names
        .par_iter()
        .map(|name| Figure::draw(name, study))
        .collect();
    // In order, so that the same figure is blamed every time.
    let figures: Vec<_> = drawn.into_iter().collect::<Result<_>>()?;

    let (pictures, texts) = rayon::join(
        || pictures(&study.parameters, &figures),
        || texts(study, &figures),
    );
    let mut files = pictures?;
    files.extend(texts?);
    let warnings = figures
        .into_iter()
        .filter_map(|figure| figure.warning)
        .collect();
    Ok(Results { files, warnings })
}

/// Each figure in each format.
fn pictures(parameters: &Parameters, figures: &[Figure]) -> Result<Files> {
    // The fullest come first, so that no thread is left with a long one at the end.
    let mut figures: Vec<_> = figures.iter().collect();
    figures.sort_by_key(|figure| Reverse(figure.svg.len()));
    let mut wanted = Vec::new();
    for &format in &parameters.formats {
        wanted.extend(figures.iter().map(|&figure| (figure, format)));
    }
    let render = |(figure, format): (&Figure, Format)| {
        let bytes = figure.render(format, &parameters.design)?;
        Ok((figure_file(figure.name, format), bytes))
    };
    // Threads take one at a time, since the slow PNG files all come first.
    wanted.into_iter().par_bridge().map(render).collect()
}

/// The tables, the report and the proofs.
fn texts(study: &Study, figures: &[Figure]) -> Result<Files> {
    let mut files = Files::new();
    for (name, tabulate) in tables::TABLES {
        files.insert(name.into(), tables::to_csv(&tabulate(study))?);
    }
    let mut add = |name: &str, text: String| files.insert(name.into(), text.into_bytes());

    let report = report::markdown(study)?;
    add(REPORT_HTML, html::page(&report, figures)?);
    add(REPORT_MD, report);

    let [bound, long_file, short_file, checker] = PROOF_FILES;
    let theorem = study.theorem.as_ref();
    add(bound, coq::BOUND.into());
    add(long_file, coq::long_file(theorem));
    add(short_file, coq::short_file(theorem, coq::MODULE));
    add(checker, CHECKER.into());
    add(CERTIFICATE, json::certificate(&study.paper_proof)?);
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Settings;
    use crate::reference::Reference;
    use sha2::{Digest, Sha256};

    /// Studies that between them reach every branch of the figures and the report.
    const SAMPLES: [&str; 13] = [
        "formats=png,svg,pdf",
        "terms=1:100 range=-1:7 points=201 formats=pdf width=89mm plain=true",
        "terms=13:15 range=2.4:2.6 points=9 bound=1e-300 formats=svg editable_text=true",
        "terms=2:2:20 range=0:1e-9 points=40 formats=svg",
        "terms=1,5000 range=-40:39 points=60 bound=1 formats=svg width=11in font_size=16",
        "terms=2:2:20 no_plots=true",
        "formats=svg points=101 width=140mm height=65mm",
        "terms=6:6:60 range=0:6 points=41 formats=svg height=25mm",
        "terms=2:40 range=0:3 bound=0.1% points=101 formats=svg width=11in font_size=16",
        "terms=20:35 points=3 formats=svg",
        "range=-7.2976:3.6195 points=9 no_plots=true",
        "range=-40:-39 points=9 formats=svg figures=cdf_error",
        "range=-30:3 points=67 bound=1 terms=2,900 formats=svg figures=cdf_error",
    ];

    /// A study that has nothing from statrs, whose last bits depend on the platform.
    fn portable(sample: &str, reference: Reference) -> Study {
        let mut settings = Settings::default();
        for (key, value) in sample
            .split(' ')
            .flat_map(|pair| pair.split_once('='))
            .chain([("reference", "pxfm")])
        {
            settings.set(key, value).unwrap();
        }
        let mut study = Study::compute(&settings.parameters, &|_| ());
        study.parameters.reference = reference;
        for (method, flaw) in study.audit.methods.iter_mut().zip([1e-11, 3e-11]) {
            method.values = study
                .audit
                .exact
                .iter()
                .map(|erf| erf + flaw * erf * erf * erf)
                .collect();
        }
        study
    }

    #[test]
    fn the_marker_changes_with_the_output() {
        let mut digest = Sha256::new();
        for (sample, reference) in SAMPLES
            .iter()
            .zip([Reference::Statrs, Reference::Pxfm].iter().cycle())
        {
            let study = portable(sample, *reference);
            let files = results(&study).unwrap().files;
            let mut listed = names(&study.parameters);
            listed.sort();
            assert!(files.keys().eq(&listed));
            files
                .iter()
                .filter(|(name, _)| is_presentation(name))
                .for_each(|(_, bytes)| digest.update(bytes));
        }
        let marker: String = digest.finalize()[..8]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        assert_eq!(
            PRESENTATION, marker,
            "the output has changed: set PRESENTATION to {marker:?}, and rerun the study"
        );
    }
}
