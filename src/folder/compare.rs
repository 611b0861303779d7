//! How a stored file differs from its recomputation, allowing for another platform's last bits in
//! statrs alone.

use crate::export::tables::{
    CLAIMS, CURVES, MAX_ERROR, REFERENCE_CURVES, Table, VERDICT_COLUMN, to_csv,
};
use crate::input::text::quote;
use crate::reference::{Reference, relative_error};
use crate::series::{ERF_SATURATES, erf_terms};
use crate::study::{Source, Study};

/// Relative to the value that a number is, or is the error of. About four ULP.
pub const TOLERANCE: f64 = 1e-15;
/// statrs calls the platform's `exp` from |x| = 0.5 on. The margin is for eq. 29, which rounds x
/// twice.
const PLATFORM_EXP_FROM: f64 = 0.499_999;

/// Where a file that must agree to the byte does not.
pub fn byte_difference(name: &str, stored: &[u8], fresh: &[u8]) -> Option<String> {
    if stored == fresh {
        None
    } else if name.ends_with(".png") || name.ends_with(".pdf") {
        Some("not the redrawn picture".into())
    } else {
        let line = stored
            .iter()
            .zip(fresh)
            .take_while(|(a, b)| a == b)
            .filter(|(byte, _)| **byte == b'\n')
            .count();
        Some(format!("line {} differs from the recomputation", line + 1))
    }
}

/// Refuses stray quotes and the like, which other programs might read as something else.
pub fn parse_csv(bytes: &[u8]) -> Result<Table, String> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(bytes);
    let rows = reader
        .into_records()
        .map(|record| Ok(record?.iter().map(String::from).collect()));
    let table = rows
        .collect::<csv::Result<Table>>()
        .map_err(|error| format!("not readable as CSV: {error}"))?;
    byte_difference("", bytes, &to_csv(&table).unwrap_or_default()).map_or(Ok(table), Err)
}

/// How many cells agree only within the tolerance, or else the first that does not agree.
///
/// Of a claim, only the id and the verdict are data.
pub fn compare_cells(
    study: &Study,
    name: &str,
    stored: &Table,
    fresh: &Table,
) -> Result<usize, String> {
    let show = |cell: Option<&String>| cell.map_or("nothing".into(), |cell| quote(cell));
    let (absent, mut tolerated) = (Vec::new(), 0);
    for row in 0..stored.len().max(fresh.len()) {
        let (theirs, ours) = (
            stored.get(row).unwrap_or(&absent),
            fresh.get(row).unwrap_or(&absent),
        );
        for column in (0..theirs.len().max(ours.len()))
            .filter(|&column| theirs.get(column) != ours.get(column))
        {
            let heading = fresh[0].get(column).map_or("none", String::as_str);
            let is_whole_row = row > 0 && theirs.len() == ours.len();
            if is_whole_row && name == CLAIMS && ![0, VERDICT_COLUMN].contains(&column) {
                continue;
            }
            let is_tolerated = match (is_whole_row, heading) {
                (false, _) => false,
                (true, "x_at_max") => {
                    name == MAX_ERROR
                        && theirs[1] != ours[1]
                        && is_near_tie(study, row - 1, &theirs[column])
                }
                (true, _) => is_close(
                    study,
                    (name, heading, row - 1),
                    &theirs[column],
                    &ours[column],
                ),
            };
            if !is_tolerated {
                let (theirs, ours) = (show(theirs.get(column)), show(ours.get(column)));
                let (line, column) = (row + 1, column + 1);
                return Err(format!(
                    "line {line}, column {column} ({heading}): the file has {theirs}, the \
                     recomputation {ours}"
                ));
            }
            tolerated += 1;
        }
    }
    Ok(tolerated)
}

/// Whether another platform could have computed `theirs` where we have `ours`.
fn is_close(
    study: &Study,
    (name, heading, row): (&str, &str, usize),
    theirs: &str,
    ours: &str,
) -> bool {
    let (Ok(theirs), Ok(ours)) = (theirs.parse::<f64>(), ours.parse::<f64>()) else {
        return false;
    };
    let x = &study.curves.x;
    let statrs = study.parameters.reference == Reference::Statrs;
    // A difference inherits the last bits of what was subtracted, which is about 1.
    let (size, of_difference) = (ours.abs(), ours.abs().max(1.0));
    let (size, from, to) = match (name, heading) {
        (MAX_ERROR, "max_rel_error" | "max_abs_error") if statrs && theirs.is_sign_positive() => {
            (of_difference, x[0], x[x.len() - 1])
        }
        (CURVES, "erf") if statrs => (size, x[row], x[row]),
        (CURVES, "erf_via_cdf") if statrs => (of_difference, x[row], x[row]),
        (REFERENCE_CURVES, "statrs_erf") => (size, x[row], x[row]),
        (REFERENCE_CURVES, "statrs_via_cdf") => (of_difference, x[row], x[row]),
        // x, the series, pxfm, counts and proved bounds have the same bits on every platform.
        _ => return false,
    };
    platform_shows_in(from, to) && (theirs - ours).abs() <= TOLERANCE * size
}

/// Whether the platform's `exp` can change statrs's erf anywhere between two values of x.
fn platform_shows_in(from: f64, to: f64) -> bool {
    let nearest = 0f64.clamp(from, to).abs();
    nearest < ERF_SATURATES && from.abs().max(to.abs()) >= PLATFORM_EXP_FROM
}

/// Whether last bits could move a row's maximum to this x.
fn is_near_tie(study: &Study, row: usize, x: &str) -> bool {
    let Ok(x) = x.parse() else { return false };
    let (row, reference, grid) = (study.rows[row], study.parameters.reference, &study.curves.x);
    let (first, last) = (grid[0], grid[grid.len() - 1]);
    let error = relative_error(erf_terms(x, row.measured.terms), reference.erf(x));
    reference == Reference::Statrs
        && platform_shows_in(first, last)
        && row.source(reference) != Source::Truncation
        && (first..=last).contains(&x)
        && (error - row.measured.rel_error).abs() <= 2.0 * TOLERANCE
}

/// The study with the stored measurements in place of its own, if they are all within the
/// tolerance.
///
/// `agreeing` gives a stored table, if it agrees with the recomputation.
pub fn with_stored_numbers<'a>(
    study: &Study,
    agreeing: impl Fn(&str) -> Option<&'a Table>,
) -> Option<Study> {
    let column = |name: &str, i: usize| -> Option<Vec<f64>> {
        agreeing(name)?
            .iter()
            .skip(1)
            .map(|row| row.get(i)?.parse().ok())
            .collect()
    };
    let mut theirs = study.clone();
    let (relative, places, absolute) = (
        column(MAX_ERROR, 1)?,
        column(MAX_ERROR, 2)?,
        column(MAX_ERROR, 3)?,
    );
    for (i, row) in theirs.rows.iter_mut().enumerate() {
        (
            row.measured.rel_error,
            row.measured.x,
            row.measured.abs_error,
        ) = (relative[i], places[i], absolute[i]);
    }
    (theirs.curves.erf, theirs.curves.erf_via_cdf) = (column(CURVES, 1)?, column(CURVES, 2)?);
    for (method, i) in theirs.audit.methods.iter_mut().zip(2..) {
        method.values = column(REFERENCE_CURVES, i)?;
    }
    Some(theirs)
}
