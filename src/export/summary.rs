//! The sentences and the table that the terminal and the report share.

use super::tables::{Table, with_header};
use crate::config::Parameters;
use crate::input::MAX_TERMS;
use crate::paper::Paper;
use crate::proof::{Proof, Statement, Verdict};
use crate::study::Study;
use crate::wording::{at_most, count, exact, scientific, share};

const DIGITS: usize = 5;

/// A row for each n.
pub fn table(study: &Study) -> Table {
    let header = [
        "n",
        "measured",
        "at x",
        "proved at most",
        "meets bound",
        "measures",
    ];
    let rows = study.rows.iter().map(|row| {
        let measured = row.measured;
        [
            measured.terms.to_string(),
            scientific(measured.rel_error, DIGITS),
            exact(measured.x),
            at_most(row.proved, DIGITS as u32),
            if study.meets_bound(row) { "yes" } else { "no" }.into(),
            row.source(study.parameters.reference).name().into(),
        ]
    });
    with_header(header, rows)
}

/// "with 14 terms, the relative error is at most 0.33% for every real x in [-2.5, 2.5]".
pub fn statement(statement: &Statement) -> String {
    let Statement {
        terms,
        range,
        bound,
    } = statement;
    format!(
        "with {}, the relative error is at most {bound} for every real x in {}",
        count(*terms, "term"),
        range.bracketed()
    )
}

pub fn verdict(proof: &Proof) -> &'static str {
    match proof.verdict {
        Verdict::Holds => "holds",
        Verdict::Refuted => "is refuted",
    }
}

/// What was swept.
pub fn sweep(parameters: &Parameters) -> String {
    let points = count(parameters.points, "point");
    format!(
        "{points} of {}, against {}",
        parameters.range.bracketed(),
        parameters.reference
    )
}

/// Names what is not the paper's, if anything.
pub fn custom(study: &Study) -> Option<String> {
    let keys = study.parameters.departures_from_paper();
    if keys.is_empty() {
        return None;
    }
    let flags = keys.join("`, `--");
    Some(format!(
        "This is a custom run: it departs from the paper's experiment in `--{flags}`."
    ))
}

/// The proved answer at the run's own range and bound.
pub fn fewest(study: &Study) -> String {
    let bound = &study.parameters.bound;
    let range = study.parameters.range.bracketed();
    match study.fewest_terms {
        Some(n) => format!("The fewest terms that stay within {bound} on {range}: {n} (proved)."),
        None => format!("Even {MAX_TERMS} terms do not stay within {bound} on {range} (proved)."),
    }
}

/// The measurement at the paper's n beside the paper's figure, if the run has one.
pub fn beside_the_paper(study: &Study) -> Option<String> {
    let paper = Paper::default();
    let measured = share(study.row(paper.terms)?.measured.rel_error, DIGITS);
    let n = paper.terms;
    let bound = &paper.bound;
    Some(if study.parameters.range == paper.range {
        format!(
            "At n = {n} the largest relative error measured is {measured}; the paper says at most \
             {bound}."
        )
    } else {
        let theirs = paper.range.bracketed();
        format!(
            "At n = {n} the largest relative error measured on this range is {measured}; the \
             paper's {bound} is for {theirs} only."
        )
    })
}
