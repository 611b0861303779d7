//! The values that fill the report's parts on the study of Φ.

use crate::figure::CdfContents;
use crate::reference;
use crate::study::cdf::{CdfRow, is_measurable};
use crate::study::{Study, Worst};
use crate::wording::{count, grouped, scientific, share};
use serde_json::{Value, json};

const DIGITS: usize = 3;

pub fn values(study: &Study) -> Value {
    let is_range_whole = is_measurable(reference::cdf(study.curves.x[0]));
    let is_paired_range_whole = !study.cdf.leaves_points_out();
    json!({
        "range": study.parameters.range.bracketed(),
        "leaves_points_out": study.cdf.leaves_points_out(),
        "on_range": is_range_whole.then(|| fewest(study, |row| row.on_range)),
        "on_paired_range": is_paired_range_whole.then(|| fewest(study, |row| row.on_paired_range)),
        "figure": study.parameters.figures().contains(&"cdf_error").then(|| of_the_figure(study)),
    })
}

/// "first met by 13 terms", by the errors that `worst` takes from each row.
fn fewest(study: &Study, worst: fn(&CdfRow) -> Option<Worst>) -> String {
    let bound = study.parameters.bound.value().to_f64();
    let meets_bound = |row: &&CdfRow| worst(row).is_some_and(|worst| worst.error <= bound);
    match study.cdf.rows.iter().find(meets_bound) {
        Some(row) => format!("first met by {}", count(row.terms, "term")),
        None => "not met".into(),
    }
}

fn of_the_figure(study: &Study) -> Value {
    let contents = CdfContents::of(study);
    json!({
        "has_curves": contents.has_curves,
        "is_cut_off": contents.is_cut_off,
        "shows_cancellation": contents.shows_cancellation,
        "shows_other_rounding": contents.shows_other_rounding,
        "shows_sum_of_0": contents.shows_sum_of_0,
        "has_one_end": contents.range_ends == 1,
        "has_both_ends": contents.range_ends == 2,
        "highlighted": study.highlighted().and_then(|n| of_the_highlighted(study, n)),
    })
}

/// Its errors at the two ends of the paired range, if both are measured, and where it leaves the bound.
fn of_the_highlighted(study: &Study, terms: u32) -> Option<Value> {
    let errors = study.cdf.errors(terms);
    let (&(_, left), &(_, right)) = errors.first().zip(errors.last())?;
    let crossing = study
        .cdf
        .left_crossing(terms, study.parameters.bound.value().to_f64());
    Some(json!({
        "left": (!study.cdf.leaves_points_out()).then(|| spelled(left)),
        "right": spelled(right),
        "crossing": crossing.map(|x| format!("{x:.3}")),
    }))
}

/// An error of 72.9 reads better as 7,290% than with a power of ten.
fn spelled(error: f64) -> String {
    let rounded = scientific(error, DIGITS).parse().unwrap_or(error);
    if (10.0..1e4).contains(&rounded) {
        format!("{}%", grouped((100.0 * rounded).round() as u64))
    } else {
        share(error, DIGITS)
    }
}
