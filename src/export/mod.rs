//! A study as files in memory. Nothing here computes a result or touches the disk.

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
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Contents by file name.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Marks how this build draws figures and words texts. `verify` redraws only folders that carry the
/// same mark.
///
/// It is a digest of some sample output, and a test fails, giving the new value, when that output
/// changes.
pub const PRESENTATION: &str = "ea500a48dfbf5857";

pub const CERTIFICATE: &str = "certificate.json";
pub const REPORT_MD: &str = "report.md";
const REPORT_HTML: &str = "report.html";
/// What a reviewer needs to check the proofs: Coq's long file, its short file, and the
/// certificate's checker.
pub const PROOF_FILES: [&str; 3] = ["Claim.v", "Check.v", "check_certificate.py"];
const CHECKER: &str = include_str!("../../scripts/check_certificate.py");

fn figure_file(name: &str, format: Format) -> String {
    format!("{name}.{}", format.extension())
}

/// The names of the results that have these figures in these formats.
fn names_with(figures: &[&str], formats: &[Format]) -> Vec<String> {
    let texts = [CERTIFICATE, REPORT_MD, REPORT_HTML]
        .into_iter()
        .chain(PROOF_FILES)
        .chain(tables::TABLES.map(|(name, _)| name));
    let pictures = figures.iter().flat_map(|figure| {
        formats
            .iter()
            .map(move |&format| figure_file(figure, format))
    });
    texts.map(String::from).chain(pictures).collect()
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
    name == tables::CLAIMS || name != CERTIFICATE && !name.ends_with(".csv")
}

/// A study, ready to be written.
pub struct Results {
    /// Every result file but the manifest.
    pub files: Files,
    /// One for each figure in which a label has no room.
    pub warnings: Vec<String>,
}

pub fn results(study: &Study) -> Result<Results> {
    let figures = study
        .parameters
        .figures()
        .par_iter()
        .map(|name| Figure::draw(name, study))
        .collect::<Vec<_>>();
    // In order, so that the same figure is blamed every time.
    let figures = figures.into_iter().collect::<Result<Vec<_>>>()?;
    let texts = || -> Result<Files> {
        let mut files = Files::new();
        for (name, table) in tables::TABLES {
            files.insert(name.into(), tables::to_csv(&table(study))?);
        }
        let report = report::markdown(study)?;
        files.insert(
            REPORT_HTML.into(),
            html::page(&report, &figures)?.into_bytes(),
        );
        files.insert(REPORT_MD.into(), report.into_bytes());
        files.insert(
            CERTIFICATE.into(),
            json::certificate(&study.paper_proof)?.into_bytes(),
        );
        let own = study.theorem.as_ref();
        let proofs = [
            coq::long_file(own),
            coq::short_file(own, coq::MODULE),
            CHECKER.into(),
        ];
        files.extend(
            PROOF_FILES
                .map(String::from)
                .into_iter()
                .zip(proofs.map(String::into_bytes)),
        );
        Ok(files)
    };
    let pictures = || -> Result<Files> {
        let wanted = study
            .parameters
            .formats
            .iter()
            .flat_map(|&format| figures.iter().map(move |figure| (figure, format)));
        wanted
            .par_bridge()
            .map(|(figure, format)| {
                Ok((
                    figure_file(figure.name, format),
                    figure.render(format, &study.parameters.design)?,
                ))
            })
            .collect()
    };
    let (pictures, texts) = rayon::join(pictures, texts);
    let files = pictures?.into_iter().chain(texts?).collect();
    let warnings = figures
        .into_iter()
        .filter_map(|figure| figure.warning)
        .collect();
    Ok(Results { files, warnings })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Settings;
    use crate::reference::Reference;
    use sha2::{Digest, Sha256};

    /// Studies that between them reach every branch of the figures and the report.
    const SAMPLES: [&str; 8] = [
        "formats=png,svg,pdf",
        "terms=1:100 range=-1:7 points=201 formats=pdf width=89mm plain=true",
        "terms=13:15 range=2.4:2.6 points=9 bound=1e-300 formats=svg editable_text=true",
        "terms=2:2:20 range=0:1e-9 points=40 formats=svg",
        "terms=1,5000 range=-40:39 points=60 bound=1 formats=svg width=11in font_size=16",
        "terms=2:2:20 no_plots=true",
        "terms=2:40 range=0:3 bound=0.1% points=101 formats=svg width=11in font_size=16",
        "terms=20:35 points=3 formats=svg",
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
