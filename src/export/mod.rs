//! A study as files in memory. Nothing here computes a result or touches the disk.

mod html;
pub mod json;
mod report;
pub mod summary;
pub mod tables;

use crate::config::Format;
use crate::figure;
use crate::study::Study;
use anyhow::Result;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Contents by file name.
pub type Files = BTreeMap<String, Vec<u8>>;

const CERTIFICATE: &str = "certificate.json";
const REPORT_MD: &str = "report.md";
const REPORT_HTML: &str = "report.html";

fn figure_file(name: &str, format: Format) -> String {
    format!("{name}.{}", format.extension())
}

/// Whether some run writes a file of this name. No other file is ever read, replaced or removed.
pub fn is_result(name: &str) -> bool {
    [CERTIFICATE, REPORT_MD, REPORT_HTML].contains(&name)
        || tables::TABLES.iter().any(|(table, _)| *table == name)
        || figure::names().any(|figure| Format::ALL.iter().any(|&format| figure_file(figure, format) == name))
}

/// Every result file but the manifest.
pub fn files(study: &Study) -> Result<Files> {
    let figures = figure::draw_all(study)?;
    let texts = || -> Result<Files> {
        let mut files = Files::new();
        for (name, table) in tables::TABLES {
            files.insert(name.into(), tables::to_csv(&table(study))?);
        }
        let report = report::markdown(study);
        files.insert(REPORT_HTML.into(), html::page(&report, &figures).into_bytes());
        files.insert(REPORT_MD.into(), report.into_bytes());
        files.insert(CERTIFICATE.into(), json::certificate(&study.paper_proof)?.into_bytes());
        Ok(files)
    };
    let pictures = || -> Result<Files> {
        let wanted =
            study.parameters.formats.iter().flat_map(|&format| figures.iter().map(move |figure| (figure, format)));
        wanted
            .par_bridge()
            .map(|(figure, format)| Ok((figure_file(figure.name, format), figure.render(format)?)))
            .collect()
    };
    let (pictures, texts) = rayon::join(pictures, texts);
    Ok(pictures?.into_iter().chain(texts?).collect())
}
