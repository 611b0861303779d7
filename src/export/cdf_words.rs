//! The values that fill the report's parts on the study of Φ.

use crate::figure;
use crate::study::Study;
use crate::study::cdf::{AtEnd, Highlighted, PValue};
use crate::study::cdf_needed::{FAR_ALLOWANCE, InDoubles, NEAR, NEAR_ALLOWANCE, Needed};
use crate::wording::{exact, grouped, scientific, share, share_at_most};
use anyhow::Result;
use serde_json::{Value, json};

const DIGITS: usize = 3;
const DIGITS_OF_X: usize = 4;

pub fn values(study: &Study) -> Result<Value> {
    let range = &study.parameters.range;
    let needed = study.cdf_needed;
    let answers = [needed.on_range, needed.on_paired_range, needed.p_value];
    let mut in_doubles = answers.iter().flatten().map(|one| one.in_doubles);
    let mirrored = range.mirrored();
    let is_worth_drawing = mirrored != *range && needed.has_measurable_p_value;
    let has_figure = study.parameters.figures().contains(&"cdf_error");
    Ok(json!({
        "range": range.bracketed(),
        "leaves_points_out": study.cdf.leaves_points_out(),
        "needed": {
            "on_range": terms_needed(needed.on_range),
            "on_paired_range": terms_needed(needed.on_paired_range),
            "p_value": terms_needed(needed.p_value),
            "lacks_room": in_doubles.any(|answer| matches!(answer, InDoubles::NoRoom(_))),
            "near": exact(NEAR),
            "near_allowance": scientific(NEAR_ALLOWANCE, 1),
            "far_allowance": scientific(FAR_ALLOWANCE, 1),
        },
        "mirrored": is_worth_drawing.then(|| mirrored.to_string()),
        "p_value": p_value(study.p_value),
        "figure": has_figure.then(|| of_the_figure(study)).transpose()?,
    }))
}

/// The terms for Φ and its p-value on the run's range, in one line for the terminal.
pub fn fewest(study: &Study) -> String {
    let cdf = terms_needed(study.cdf_needed.on_range);
    let p_value = terms_needed(study.cdf_needed.p_value);
    format!(
        "The fewest terms for the normal distribution function: {cdf}; for its p-value: {p_value}. None of \
         these numbers is proved."
    )
}

fn terms_needed(needed: Option<Needed>) -> String {
    let Some(Needed { terms, in_doubles }) = needed else {
        return "not given, since the function gets too small for a double".into();
    };
    let terms = grouped(terms.into());
    match in_doubles {
        InDoubles::NoMore => terms,
        InDoubles::More(more) => format!(
            "{terms}, or {} to leave room for rounding",
            grouped(more.into())
        ),
        InDoubles::NoRoom(worst) => format!(
            "{terms} in exact arithmetic, but rounding alone may cause a relative error of {} at x = {}",
            share_at_most(worst.error, 2),
            exact(rounded_to(worst.x + 0.0, DIGITS_OF_X))
        ),
    }
}

fn p_value(example: PValue) -> Value {
    json!({
        "terms": example.terms,
        "x": exact(example.x),
        "error": share(example.error, DIGITS),
        "by_series": format!("{:.5}", example.by_series),
        "truth": format!("{:.5}", example.truth),
    })
}

fn of_the_figure(study: &Study) -> Result<Value> {
    let contents = figure::cdf_contents(study)?;
    Ok(json!({
        "has_curves": contents.has_curves,
        "is_cut_off": contents.is_cut_off,
        "shows_cancellation": contents.shows_cancellation,
        "shows_other_rounding": contents.shows_other_rounding,
        "shows_sum_of_0": contents.shows_sum_of_0,
        "has_lone_dots": contents.has_lone_dots,
        "is_widened": study.cdf.is_widened(),
        "has_one_end": contents.range_ends == 1,
        "has_both_ends": contents.range_ends == 2,
        "highlighted": study.cdf.highlighted.map(of_the_highlighted),
    }))
}

fn of_the_highlighted(curve: Highlighted) -> Value {
    json!({
        "left": curve.left.map(at_an_end),
        "right": at_an_end(curve.right),
        "crossing": curve.crossing.map(|x| format!("{x:.3}")),
    })
}

fn at_an_end(end: AtEnd) -> Value {
    /// Not far below this, doubles lose their digits.
    const LEAST: f64 = 1e-300;
    let error = if end.error < LEAST && end.x != 0.0 {
        format!("less than {LEAST:e}")
    } else {
        spelled(end.error)
    };
    json!({"x": x_after_sign(end.x), "error": error, "is_hidden": end.is_hidden})
}

/// Such as "= 2.5" or "≈ 3.536".
fn x_after_sign(x: f64) -> String {
    let rounded = rounded_to(x, DIGITS_OF_X);
    let sign = if rounded == x { '=' } else { '≈' };
    format!("{sign} {}", exact(rounded))
}

/// An error of 72.9 reads better as 7,290% than with a power of ten.
fn spelled(error: f64) -> String {
    let rounded = rounded_to(error, DIGITS);
    if (10.0..1e4).contains(&rounded) {
        format!("{}%", grouped((100.0 * rounded).round() as u64))
    } else {
        share(error, DIGITS)
    }
}

/// The nearest number with so many significant digits.
fn rounded_to(number: f64, digits: usize) -> f64 {
    scientific(number, digits).parse().unwrap_or(number)
}
