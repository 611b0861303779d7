//! What another platform could have computed in place of our numbers. Only statrs depends on the
//! platform, through `exp`.

use crate::export::tables::{CURVES, MAX_ERROR, REFERENCE_CURVES};
use crate::reference::{Reference, relative_error};
use crate::series::{ERF_SATURATES, erf_terms};
use crate::study::{Source, Study, ends};

/// Relative to the value that a number is, or is the error of. About four ULP.
pub const TOLERANCE: f64 = 1e-15;
/// statrs calls the platform's `exp` from |x| = 0.5 on. The margin is for eq. 29, which rounds x
/// twice.
const PLATFORM_EXP_FROM: f64 = 0.499_999;

/// Where a cell is.
pub struct Place<'a> {
    pub file: &'a str,
    pub heading: &'a str,
    /// From 0, below the header.
    pub row: usize,
}

/// Whether another platform could have computed `theirs` where we have `ours`.
pub fn is_close(study: &Study, place: &Place<'_>, theirs: &str, ours: &str) -> bool {
    let (Ok(theirs), Ok(ours)) = (theirs.parse::<f64>(), ours.parse::<f64>()) else {
        return false;
    };
    let x = &study.curves.x;
    let shows_in_row = || platform_shows_in(x[place.row], x[place.row]);
    let [first, last] = ends(x);
    let shows_in_range = platform_shows_in(first, last);
    let is_close_as_value = (theirs - ours).abs() <= TOLERANCE * ours.abs();
    // A difference inherits the last bits of what was subtracted, which is about 1.
    let is_close_as_difference = (theirs - ours).abs() <= TOLERANCE * ours.abs().max(1.0);

    let uses_statrs = study.parameters.reference == Reference::Statrs;
    match (place.file, place.heading) {
        (MAX_ERROR, "max_rel_error" | "max_abs_error") if uses_statrs => {
            shows_in_range && is_close_as_difference && theirs.is_sign_positive()
        }
        (CURVES, "erf") if uses_statrs => shows_in_row() && is_close_as_value,
        (CURVES, "erf_via_cdf") if uses_statrs => shows_in_row() && is_close_as_difference,
        (REFERENCE_CURVES, "statrs_erf") => shows_in_row() && is_close_as_value,
        (REFERENCE_CURVES, "statrs_via_cdf") => shows_in_row() && is_close_as_difference,
        // x, the series, counts and proved bounds do not depend on the platform, and no bit of
        // pxfm was found to.
        _ => false,
    }
}

/// Whether the platform's `exp` can change statrs's erf anywhere between two values of x.
fn platform_shows_in(from: f64, to: f64) -> bool {
    let nearest = 0f64.clamp(from, to).abs();
    let farthest = from.abs().max(to.abs());
    nearest < ERF_SATURATES && farthest >= PLATFORM_EXP_FROM
}

/// Whether last bits could move a row's maximum to this x.
pub fn is_near_tie(study: &Study, row: usize, x: &str) -> bool {
    let Ok(x) = x.parse() else { return false };
    let row = study.rows[row];
    let reference = study.parameters.reference;
    let grid = &study.curves.x;
    let [first, last] = ends(grid);

    let depends_on_platform = reference == Reference::Statrs && platform_shows_in(first, last);
    let is_noise = row.source(reference) != Source::Truncation;
    let error_there = relative_error(erf_terms(x, row.measured.terms), reference.erf(x));
    // Each of the two errors may have moved.
    let is_as_large = (error_there - row.measured.rel_error).abs() <= 2.0 * TOLERANCE;
    depends_on_platform && is_noise && (first..=last).contains(&x) && is_as_large
}
