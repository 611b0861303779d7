//! How a stored file differs from its recomputation.

use super::tolerance::{Place, is_close, is_near_tie};
use crate::export::tables::{
    CLAIMS, CURVES, MAX_ERROR, REFERENCE_CURVES, Table, VERDICT_COLUMN, to_csv,
};
use crate::input::text::{line_number, quote};
use crate::study::Study;
use std::collections::BTreeMap;

/// Stored tables by file name.
pub type Tables = BTreeMap<&'static str, Table>;

/// Where a figure or a text that is not its redrawing differs from it.
pub fn byte_difference(name: &str, stored: &[u8], fresh: &[u8]) -> String {
    let is_text = !name.ends_with(".png") && !name.ends_with(".pdf");
    if is_text && let Some(difference) = line_difference(stored, fresh) {
        return difference;
    }
    "not the redrawn picture".into()
}

/// Where a text that must agree to the byte does not.
pub fn line_difference(stored: &[u8], fresh: &[u8]) -> Option<String> {
    if stored == fresh {
        return None;
    }
    let common = stored.iter().zip(fresh).take_while(|(a, b)| a == b);
    let line = line_number(stored, common.count());
    Some(format!("line {line} differs from the recomputation"))
}

/// Refuses stray quotes and the like, which other programs might read as something else.
pub fn parse_csv(bytes: &[u8]) -> Result<Table, String> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(bytes);
    let mut table = Table::new();
    for record in reader.into_records() {
        let record = record.map_err(|error| format!("not readable as CSV: {error}"))?;
        table.push(record.iter().map(String::from).collect());
    }
    let as_we_write_it = to_csv(&table).unwrap_or_default();
    match line_difference(bytes, &as_we_write_it) {
        Some(fault) => Err(fault),
        None => Ok(table),
    }
}

/// How many cells agree only within the tolerance, or else the first that does not agree.
pub fn cells(study: &Study, file: &str, stored: &Table, fresh: &Table) -> Result<usize, String> {
    let no_row = Vec::new();
    let mut tolerated = 0;
    for line in 0..stored.len().max(fresh.len()) {
        let theirs = stored.get(line).unwrap_or(&no_row);
        let ours = fresh.get(line).unwrap_or(&no_row);
        // Nothing may differ in the header, or in a row of another length.
        let is_whole_row = line > 0 && theirs.len() == ours.len();
        for column in 0..theirs.len().max(ours.len()) {
            if theirs.get(column) == ours.get(column) || is_whole_row && is_wording(file, column) {
                continue;
            }
            let heading = fresh[0].get(column).map_or("none", String::as_str);
            // The header has no place among the rows, so this is made only for a whole row.
            let place = || Place {
                file,
                heading,
                row: line - 1,
            };
            if !is_whole_row || !is_tolerated(study, &place(), theirs, ours, column) {
                return Err(format!(
                    "line {}, column {} ({heading}): the file has {}, the recomputation {}",
                    line + 1,
                    column + 1,
                    shown(theirs.get(column)),
                    shown(ours.get(column))
                ));
            }
            tolerated += 1;
        }
    }
    Ok(tolerated)
}

/// Of a claim, only the id and the verdict are data.
fn is_wording(file: &str, column: usize) -> bool {
    file == CLAIMS && column != 0 && column != VERDICT_COLUMN
}

fn is_tolerated(
    study: &Study,
    place: &Place<'_>,
    theirs: &[String],
    ours: &[String],
    column: usize,
) -> bool {
    const MAX_REL_ERROR: usize = 1;
    if (place.file, place.heading) != (MAX_ERROR, "x_at_max") {
        return is_close(study, place, &theirs[column], &ours[column]);
    }
    // A maximum moves only where its value has.
    theirs[MAX_REL_ERROR] != ours[MAX_REL_ERROR] && is_near_tie(study, place.row, &theirs[column])
}

fn shown(cell: Option<&String>) -> String {
    cell.map_or("nothing".into(), |cell| quote(cell))
}

/// The study with the stored measurements in place of its own, if all their tables are among those
/// that agree with it.
pub fn with_stored_numbers(study: &Study, agreeing: &Tables) -> Option<Study> {
    let column = |file: &str, heading: &str| -> Option<Vec<f64>> {
        let (header, rows) = agreeing.get(file)?.split_first()?;
        let i = header.iter().position(|name| name == heading)?;
        rows.iter().map(|row| row.get(i)?.parse().ok()).collect()
    };
    let mut theirs = study.clone();
    let rel_errors = column(MAX_ERROR, "max_rel_error")?;
    let places = column(MAX_ERROR, "x_at_max")?;
    let abs_errors = column(MAX_ERROR, "max_abs_error")?;
    for (i, row) in theirs.rows.iter_mut().enumerate() {
        row.measured.rel_error = rel_errors[i];
        row.measured.x = places[i];
        row.measured.abs_error = abs_errors[i];
    }
    theirs.curves.erf = column(CURVES, "erf")?;
    theirs.curves.erf_via_cdf = column(CURVES, "erf_via_cdf")?;
    for method in &mut theirs.audit.methods {
        method.values = column(REFERENCE_CURVES, method.id)?;
    }
    Some(theirs)
}
