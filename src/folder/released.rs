//! What the folders of earlier releases hold, stated as differences from today's.
//!
//! A folder is held to exactly what its release wrote. So what was added later
//! is not missed in it, and what it did have cannot be deleted unnoticed.

use crate::config::{FIGURES, Parameters};
use crate::export;
use crate::export::tables::{
    CDF_CURVES, CDF_MAX_ERROR, CLAIMS, CURVES, REFERENCES, TERMS_NEEDED, Table, Tabulate,
    VERDICT_COLUMN, references_by,
};
use crate::reference::ulp_error;
use crate::study::{Curves, Study};

/// The results that the first format lacked, each with the format that added it. A figure goes by
/// its stem.
const ADDED: &[(&str, u64)] = &[
    ("overlay", 2),
    ("Claim.v", 3),
    ("Check.v", 3),
    ("check_certificate.py", 3),
    ("Bound.v", 5),
    (CDF_MAX_ERROR, 6),
    (CDF_CURVES, 6),
    ("cdf_error", 6),
    (TERMS_NEEDED, 7),
];

/// Whether the release that wrote this format had a file or a figure of this name.
fn had(format_version: u64, name: &str) -> bool {
    let stem = name.split('.').next();
    let is_added_later = |&(added, since): &(&str, u64)| {
        since > format_version && (name == added || stem == Some(added))
    };
    !ADDED.iter().any(is_added_later)
}

/// Whether the release that wrote this format had a result of this name.
pub fn is_result(format_version: u64, name: &str) -> bool {
    export::is_result(name) && had(format_version, name)
}

/// The command as that release's report gives it. It lists no figures if they were all that the
/// release had.
pub fn command(format_version: u64, parameters: &Parameters) -> String {
    let mut parameters = parameters.clone();
    let figures = &mut parameters.design.figures;
    if FIGURES
        .iter()
        .all(|figure| figures.contains(figure) || !had(format_version, figure))
    {
        *figures = FIGURES.into();
    }
    parameters.command()
}

/// The files that these parameters gave in a folder of this format.
pub fn names(format_version: u64, parameters: &Parameters) -> Vec<String> {
    let mut names = export::names(parameters);
    names.retain(|name| is_result(format_version, name));
    names
}

/// Up to format 5, the unit was the gap above the truth even at ±1, which halved the errors there.
fn ulps_by_gap_above(value: f64, truth: f64) -> f64 {
    (value - truth).abs() / (truth.abs().next_up() - truth.abs())
}

/// A note for each count of ULP that a folder of this format has by that rule, and today's would change.
pub fn outdated_ulps(format_version: u64, study: &Study) -> Vec<String> {
    let tabulate: Tabulate = |study| references_by(study, ulp_error);
    let theirs = table(format_version, study, REFERENCES, tabulate);
    let note = |(old, new): (&Vec<String>, Vec<String>)| {
        format!(
            "This format counts ULP at ±1 by a rule that has since been corrected: {REFERENCES} has {} ULP at x = {} for {}, \
             where today's rule gives {} at x = {}.",
            old[1], old[2], old[0], new[1], new[2]
        )
    };
    let rows = theirs.iter().zip(tabulate(study));
    rows.filter(|(old, new)| *old != new).map(note).collect()
}

/// The table of this name as a folder of this format has it. `tabulate` gives today's.
pub fn table(format_version: u64, study: &Study, name: &str, tabulate: Tabulate) -> Table {
    /// x, erf and eq. 29.
    const COLUMNS_BEFORE_SERIES: usize = 3;
    /// A claim's, before it had its theorem.
    const COLUMNS_OF_CLAIM: usize = 5;
    let parameters = &study.parameters;
    let mut table = tabulate(study);
    let width = match (format_version, name) {
        (..=5, REFERENCES) => return references_by(study, ulps_by_gap_above),
        // Format 1 added no column for the paper's n.
        (1, CURVES) => COLUMNS_BEFORE_SERIES + parameters.terms.panels().len(),
        // Formats 2 and 3 added none for the run's fewest.
        (2 | 3, CURVES) => {
            COLUMNS_BEFORE_SERIES + Curves::stored_terms(&parameters.terms, None).len()
        }
        (1, CLAIMS) => {
            table.retain(|row| row[0] != "erf-series");
            for row in &mut table {
                if row[0] == "cdf-series" && row[VERDICT_COLUMN] == "proved" {
                    row[VERDICT_COLUMN] = "measured".into();
                }
            }
            COLUMNS_OF_CLAIM
        }
        _ => return table,
    };
    for row in &mut table {
        row.truncate(width);
    }
    table
}
