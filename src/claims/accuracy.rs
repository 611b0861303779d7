//! The claims about how many terms are needed.

use super::rounding::Rounding;
use super::{Claim, Verdict};
use crate::input::{Decimal, MAX_TERMS};
use crate::paper::Paper;
use crate::proof::{Bracket, Enclosure, fewest_terms, widest_x};
use crate::reference::erf;
use crate::series::{crossing, truncation_error};
use crate::wording::{at_most, percent, scientific, share_at_most, spell_terms};
use serde_json::json;

pub(super) fn max_error(paper: &Paper) -> Claim {
    let n = paper.terms;
    let bound = paper.bound.value();
    let mut error = Bracket::new(&paper.edge(), n);
    let holds = error.meets(bound);
    let rounding = Rounding::measure(&paper.grid(), n);
    let Enclosure { lower, upper } = error.enclose(8);
    let facts = json!({
        "lower": lower,
        "upper": upper,
        "error": percent(&error.enclose(5).upper),
        "margin": error.margin(bound, 4).lower,
        "side": if holds { "below" } else { "above" },
        "rounding": at_most(rounding.of_sum, 2),
        "allowance_used": at_most(rounding.allowance_used, 2),
    });
    Claim::new(paper, "max-error", Verdict::Proved.or_refuted(holds), facts)
}

pub(super) fn fourteen_terms(paper: &Paper) -> Claim {
    let fewest = fewest_terms(&paper.edge(), &paper.bound);
    // The two n below the fewest.
    let first_enough = fewest.unwrap_or(MAX_TERMS + 1);
    let short = [1, 2].map(|less| first_enough.saturating_sub(less).max(1));
    let errors = short.map(|n| percent(&Bracket::new(&paper.edge(), n).enclose(4).lower));
    let facts = json!({
        "fewest": spell_terms(fewest),
        "short_1": short[0], "error_1": errors[0],
        "short_2": short[1], "error_2": errors[1],
    });
    let stands = fewest.is_some_and(|fewest| fewest <= paper.terms);
    Claim::new(
        paper,
        "fourteen-terms",
        Verdict::Proved.or_refuted(stands),
        facts,
    )
}

/// `error_of` encloses the error of n terms at the interval's end.
pub(super) fn more_terms(paper: &Paper, error_of: impl Fn(u32) -> Enclosure) -> Claim {
    let errors: Vec<_> = (1..=2 * paper.most_terms).map(error_of).collect();
    let falls = errors.is_sorted_by(|before, after| after.upper < before.lower);
    Claim::new(
        paper,
        "more-terms",
        Verdict::Proved.or_refuted(falls),
        json!({}),
    )
}

/// `fewest_at` gives the fewest terms that meet the bound at x.
pub(super) fn larger_x(paper: &Paper, fewest_at: impl Fn(&Decimal) -> Option<u32>) -> Claim {
    let places = [10, 20, 25, 30, 40, 60].map(|tenths| Decimal::new(tenths, -1).trimmed());
    let needed = places.each_ref().map(fewest_at);
    let phrases: [String; 6] =
        std::array::from_fn(|i| format!("{} at {}", spell_terms(needed[i]), places[i]));
    let [first, .., last_but_one, last] = &phrases;
    let first = first.replace(" at ", " terms at ");
    let facts = json!({
        "needed": phrases.join(", "),
        "brief": format!("{first}, {last_but_one} and {last}"),
    });
    let rises = needed.is_sorted_by(|a, b| a.is_some() && a < b);
    Claim::new(paper, "larger-x", Verdict::Proved.or_refuted(rises), facts)
}

pub(super) fn twenty_terms(paper: &Paper) -> Claim {
    /// Up to here, 1 − erf is a normal double.
    const FARTHEST_SWITCH: f64 = 26.0;
    let n = paper.most_terms;
    let edge = paper.edge();
    // The relative error of taking erf = 1, which falls as x grows.
    let error_of_one = |x: f64| pxfm::f_erfc(x) / erf(x);
    let outside = error_of_one(edge.to_f64());
    let mut inside = Bracket::new(&edge, n);
    let stands = inside.meets(paper.bound.value()) && outside <= paper.bound.value().to_f64();
    let switch = crossing(0.0, FARTHEST_SWITCH, |x| {
        truncation_error(x, n) > error_of_one(x)
    });
    let error_at = |x: u32| percent(&Bracket::new(&Decimal::new(x, 0), n).enclose(3).lower);
    let facts = json!({
        "inside": inside.enclose(4).upper,
        "outside": share_at_most(outside, 4),
        "widest": widest_x(n, &paper.bound).map(|x| format!("{:.4}", x.to_f64())),
        "at_4": error_at(4),
        "at_5": error_at(5),
        "switch": format!("{switch:.4}"),
        "at_switch": scientific(error_of_one(switch), 4),
    });
    Claim::new(
        paper,
        "twenty-terms",
        Verdict::Qualified.or_refuted(stands),
        facts,
    )
}
