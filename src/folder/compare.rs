//! How a stored file differs from its recomputation, allowing for another platform's last bits.

use crate::export::tables::{CURVES, MAX_ERROR, REFERENCE_CURVES, Table};
use crate::input::text::quote;
use crate::reference::{Reference, relative_error};
use crate::series::erf_terms;
use crate::study::{Source, Study};

/// Relative to the value that a number is, or is the error of. About four ULP.
pub const TOLERANCE: f64 = 1e-15;
/// Of 255: more than antialiasing varies, and far less than ink differs from paper.
pub const PIXEL_TOLERANCE: u8 = 32;

/// The first difference beyond the tolerance, if there is one.
pub fn difference(study: &Study, name: &str, stored: &[u8], fresh: &[u8]) -> Option<String> {
    match name.rsplit('.').next() {
        _ if stored == fresh => None,
        Some("csv") => match (parse_csv(stored), parse_csv(fresh)) {
            (Ok(stored), Ok(fresh)) => cell_difference(study, name, &stored, &fresh),
            (Err(error), _) | (_, Err(error)) => Some(format!("not readable as CSV: {error}")),
        },
        Some("png") => (!same_picture(stored, fresh)).then(|| "not the recomputed picture".into()),
        Some("pdf") => Some("not the recomputed picture".into()),
        _ => {
            let line = stored.iter().zip(fresh).take_while(|(a, b)| a == b).filter(|(byte, _)| **byte == b'\n').count();
            Some(format!("line {} differs from the recomputation", line + 1))
        }
    }
}

pub fn parse_csv(bytes: &[u8]) -> csv::Result<Table> {
    let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(bytes);
    reader.into_records().map(|record| Ok(record?.iter().map(String::from).collect())).collect()
}

fn cell_difference(study: &Study, name: &str, stored: &Table, fresh: &Table) -> Option<String> {
    let show = |cell: Option<&String>| cell.map_or("nothing".into(), |cell| quote(cell));
    let absent = Vec::new();
    for row in 0..stored.len().max(fresh.len()) {
        let (theirs, ours) = (stored.get(row).unwrap_or(&absent), fresh.get(row).unwrap_or(&absent));
        for column in (0..theirs.len().max(ours.len())).filter(|&column| theirs.get(column) != ours.get(column)) {
            let heading = fresh[0].get(column).map_or("none", String::as_str);
            let number = |cells: &[String]| cells.get(column)?.parse::<f64>().ok();
            let agrees = number(theirs).zip(number(ours)).is_some_and(|(a, b)| {
                let moved_maximum = name == MAX_ERROR && heading == "x_at_max" && theirs[1] != ours[1];
                (a - b).abs() <= TOLERANCE * scale(study, name, heading).max(b.abs())
                    || moved_maximum && is_near_tie(study, row - 1, a)
            });
            if !agrees {
                let (theirs, ours) = (show(theirs.get(column)), show(ours.get(column)));
                let (line, column) = (row + 1, column + 1);
                return Some(format!(
                    "line {line}, column {column} ({heading}): the file has {theirs}, the recomputation {ours}"
                ));
            }
        }
    }
    None
}

/// The size of the value whose last bits a column inherits, where that exceeds its own.
///
/// Only statrs can vary, as it calls the platform's `exp`.
fn scale(study: &Study, name: &str, heading: &str) -> f64 {
    let statrs = study.parameters.reference == Reference::Statrs;
    match (name, heading) {
        (MAX_ERROR, "max_rel_error") | (CURVES, "erf_via_cdf") if statrs => 1.0,
        (MAX_ERROR, "max_abs_error") if statrs => study.curves.erf.iter().fold(0.0, |most, erf| erf.abs().max(most)),
        (REFERENCE_CURVES, "statrs_via_cdf") => 1.0,
        _ => 0.0,
    }
}

/// Whether last bits could move a row's maximum to this x.
fn is_near_tie(study: &Study, row: usize, x: f64) -> bool {
    let (row, reference, grid) = (study.rows[row], study.parameters.reference, &study.curves.x);
    let error = relative_error(erf_terms(x, row.measured.terms), reference.erf(x));
    reference == Reference::Statrs
        && row.source(reference) != Source::Truncation
        && (grid[0]..=grid[grid.len() - 1]).contains(&x)
        && (error - row.measured.rel_error).abs() <= 2.0 * TOLERANCE
}

fn same_picture(stored: &[u8], fresh: &[u8]) -> bool {
    let compare = || -> Result<bool, png::DecodingError> {
        let (mut stored, mut fresh) = (png::Decoder::new(stored).read_info()?, png::Decoder::new(fresh).read_info()?);
        let form =
            |info: &png::Info<'_>| (info.size(), info.color_type, info.bit_depth, info.interlaced, info.is_animated());
        if form(stored.info()) != form(fresh.info()) {
            return Ok(false);
        }
        while let Some(ours) = fresh.next_row()? {
            let close = |theirs: &[u8]| theirs.iter().zip(ours.data()).all(|(a, b)| a.abs_diff(*b) <= PIXEL_TOLERANCE);
            if !stored.next_row()?.is_some_and(|theirs| close(theirs.data())) {
                return Ok(false);
            }
        }
        Ok(true)
    };
    compare().unwrap_or(false)
}
