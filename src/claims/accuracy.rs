//! The claims about how many terms are needed.

use super::doubles::{POINTS, largest_on};
use super::{Claim, Verdict};
use crate::input::{Decimal, MAX_TERMS};
use crate::paper::Paper;
use crate::proof::{Bracket, Enclosure, fewest_terms, widest_x};
use crate::reference::{erf, relative_error};
use crate::series::{crossing, erf_terms, truncation_error};
use crate::wording::{grouped, percent, scientific, share, spell_terms};

pub(super) fn max_error(paper: &Paper) -> Claim {
    let (n, bound) = (paper.terms, paper.bound.value());
    let mut error = Bracket::new(&paper.edge(), n);
    let holds = error.meets(bound);
    let Enclosure { lower, upper } = error.enclose(20);
    let rounding =
        largest_on(&paper.range, |x| (relative_error(erf_terms(x, n), erf(x)) - truncation_error(x, n)).abs());
    Claim {
        id: "max-error",
        claim: format!(
            "With {n} terms, eq. 30 has a relative error of at most {} on {}.",
            paper.bound,
            paper.range.bracketed()
        ),
        place: "Section 4.2, last paragraph",
        verdict: Verdict::Proved.or_refuted(holds),
        evidence: format!(
            "Exact, for every real x: the largest error is at |x| = {} and lies between {lower} and {upper}, \
             at least {} {} the bound. Measured: rounding in doubles moves the error by up to {} at {} points.",
            paper.edge(),
            error.margin(bound, 4).lower,
            if holds { "below" } else { "above" },
            scientific(rounding, 2),
            grouped(POINTS),
        ),
    }
}

pub(super) fn fourteen_terms(paper: &Paper) -> Claim {
    let fewest = fewest_terms(&paper.edge(), &paper.bound);
    let shortfalls: Vec<_> = (1..fewest.unwrap_or(MAX_TERMS + 1))
        .rev()
        .take(2)
        .map(|n| format!("{n} terms err by more than {}", percent(&Bracket::new(&paper.edge(), n).enclose(4).lower)))
        .collect();
    Claim {
        id: "fourteen-terms",
        claim: format!("On {}, {} terms or more are enough.", paper.range.bracketed(), paper.terms),
        place: "Section 4.2, last paragraph; caption of Figure 1",
        verdict: Verdict::Proved.or_refuted(fewest.is_some_and(|fewest| fewest <= paper.terms)),
        evidence: format!(
            "We take 'enough' to mean the paper's own {}. Exact: the fewest terms that meet it are {}, and every \
             larger n does too; {}. The paper tries even n only, and does not claim that its n is the fewest.",
            paper.bound,
            spell_terms(fewest),
            shortfalls.join(" and "),
        ),
    }
}

/// `error_of` encloses the error of n terms at the interval's end.
pub(super) fn more_terms(paper: &Paper, error_of: impl Fn(u32) -> Enclosure) -> Claim {
    let last = 2 * paper.most_terms;
    let errors: Vec<_> = (1..=last).map(error_of).collect();
    let falls = errors.windows(2).filter(|pair| pair[1].upper < pair[0].lower).count();
    Claim {
        id: "more-terms",
        claim: "Each further term brings the series closer to erf.".into(),
        place: "Caption of Figure 1",
        verdict: Verdict::Proved.or_refuted(falls == errors.len() - 1),
        evidence: format!(
            "Apart from the common sign of x every term is positive, so for x other than 0 each one shrinks the \
             part left out. Exact, at |x| = {} for n = 1 to {last}: in {falls} of {} steps the error's enclosure \
             lies wholly below the one before, from over {} to under {}. In doubles the gain ends at the rounding \
             error.",
            paper.edge(),
            errors.len() - 1,
            errors[0].lower,
            errors[errors.len() - 1].upper,
        ),
    }
}

/// `fewest_at` gives the fewest terms that meet the bound at x.
pub(super) fn larger_x(paper: &Paper, fewest_at: impl Fn(&Decimal) -> Option<u32>) -> Claim {
    let places = [10, 20, 25, 30, 40, 60].map(|tenths| Decimal::new(tenths, -1).trimmed());
    let needed = places.each_ref().map(fewest_at);
    let table: Vec<_> = places.iter().zip(needed).map(|(x, n)| format!("{} at {x}", spell_terms(n))).collect();
    Claim {
        id: "larger-x",
        claim: "A larger |x| needs more terms.".into(),
        place: "Section 4.2, last paragraph",
        verdict: Verdict::Proved.or_refuted(needed.is_sorted_by(|a, b| a.is_some() && a < b)),
        evidence: format!(
            "For each n the error grows strictly with |x| and tends to 100%, so the terms needed never fall and \
             have no limit. Exact, the fewest terms for {} by |x|: {}.",
            paper.bound,
            table.join(", "),
        ),
    }
}

pub(super) fn twenty_terms(paper: &Paper) -> Claim {
    let (n, edge) = (paper.most_terms, paper.edge());
    // The relative error of taking erf = 1, which falls as x grows.
    let error_of_one = |x: f64| pxfm::f_erfc(x) / erf(x);
    let beyond = error_of_one(edge.to_f64());
    let mut within = Bracket::new(&edge, n);
    let stands = within.meets(paper.bound.value()) && beyond <= paper.bound.value().to_f64();
    let switch = crossing(0.0, 26.0, |x| truncation_error(x, n) > error_of_one(x));
    let error_at = |x: u32| percent(&Bracket::new(&Decimal::new(x, 0), n).enclose(3).lower);
    Claim {
        id: "twenty-terms",
        claim: format!("More than {n} terms are not needed in practice, since erf is close to +-1 for |x| > {edge}."),
        place: "Section 4.2, last sentence",
        verdict: Verdict::Qualified.or_refuted(stands),
        evidence: format!(
            "The condition is that +-1 replaces the series beyond {edge}, which the paper suggests but does not spell \
             out. Then the error is below {} inside (exact) and up to {} outside (measured), against {}. The series \
             alone is no such approximation: with {n} terms it passes {} at |x| = {}, errs by over {} at 4 and over \
             {} at 5 (exact), and falls toward 0. Measured: the best place to switch is |x| = {switch:.4}, for a worst \
             error of {}.",
            within.enclose(4).upper,
            share(beyond, 4),
            paper.bound,
            paper.bound,
            widest_x(n, &paper.bound).map_or("beyond the limit".into(), |x| format!("{:.4}", x.to_f64())),
            error_at(4),
            error_at(5),
            scientific(error_of_one(switch), 4),
        ),
    }
}
