//! The reviewer's report: the values that fill the templates beside this file, which have its words.

use super::{cdf_words, summary};
use crate::claims::Claim;
use crate::config::{Format, Parameters};
use crate::figure;
use crate::input::MAX_TERMS;
use crate::paper::Paper;
use crate::prose;
use crate::series::ERF_SATURATES;
use crate::study::{Source, Study};
use crate::wording::{at_most, count, exact, scientific, share, spell_terms, ulps};
use anyhow::Result;
use serde_json::{Map, Value, json};

const OPENING: &str = include_str!("opening.md");
const VERDICT: &str = include_str!("verdict.md");
const RUN: &str = include_str!("run.md");
const EVIDENCE: &str = include_str!("evidence.md");
/// The decimal places that the line of Python prints. Its doubles are good to 15.
const PYTHON_PLACES: usize = 12;

fn claim(claim: &Claim) -> Value {
    let Claim {
        id,
        place,
        verdict,
        theorem,
        markdown,
        ..
    } = claim;
    json!({"id": id, "place": place, "verdict": verdict, "theorem": theorem, "words": markdown})
}

/// The command that decides the run's result, if Coq's files do not.
fn beyond_coq(study: &Study) -> Option<String> {
    if study.theorem.is_some() {
        return None;
    }
    let Parameters { range, bound, .. } = &study.parameters;
    let terms = study.fewest_terms.unwrap_or(MAX_TERMS);
    Some(format!(
        "erf-audit prove --terms {terms} --range {range} --bound {bound} --certificate \
        run.json"
    ))
}

/// The run's answer, and whether the figures show it.
fn fewest_in_a_caption(study: &Study) -> String {
    let bound = &study.parameters.bound;
    match study.fewest_terms {
        Some(n) if study.highlighted() == Some(n) => {
            format!("The fewest terms that meet {bound} on this range are {n}.")
        }
        Some(n) => {
            format!(
                "The fewest terms that meet {bound} on this range are {n}, which is not among \
                 this run's $n$."
            )
        }
        None => format!("Even {MAX_TERMS} terms do not meet {bound} on this range."),
    }
}

/// What the measured errors that exceed the proved ones are made of, or "" if none does.
fn causes_above_proved(study: &Study) -> String {
    let reference = study.parameters.reference;
    let above = study
        .rows
        .iter()
        .filter(|row| row.measured.rel_error > row.proved);
    let sources: Vec<_> = above.map(|row| row.source(reference)).collect();
    let mut causes = Vec::new();
    if sources.contains(&Source::Reference) {
        causes.push(format!("{reference}'s own error"));
    }
    if sources.contains(&Source::Rounding) {
        causes.push("rounding in doubles".into());
    }
    causes.join(" or ")
}

fn references(study: &Study) -> Vec<String> {
    let rows = study.audit.methods.iter().map(|method| {
        let worst = study.audit.summary(method);
        [
            method.label.into(),
            ulps(worst.ulp.error),
            scientific(worst.relative.error, 2),
            exact(worst.relative.x),
        ]
        .join(" | ")
    });
    rows.collect()
}

/// What is the same for every run.
fn of_the_paper(study: &Study) -> Value {
    let paper = Paper::default();
    let proof = &study.paper_proof;
    let scale = &study.scale;
    let facts = |id: &str| {
        study
            .claims
            .iter()
            .find(|claim| claim.id == id)
            .map(|claim| &claim.facts)
    };
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "n": paper.terms,
        "edge": paper.edge(),
        "range": paper.range.bracketed(),
        "bound": paper.bound.to_string(),
        "bound_value": paper.bound.value(),
        "verdict": summary::verdict(proof),
        "margin": proof.margin.shifted(2).truncated(3),
        "places": PYTHON_PLACES,
        "error_at_edge": format!("{:.PYTHON_PLACES$}", proof.max_error.lower.to_f64()),
        "lower": proof.max_error.lower,
        "upper": proof.max_error.upper,
        "headline": facts("max-error"),
        "tail": facts("cdf-series"),
        "claims": study.claims.iter().map(claim).collect::<Vec<_>>(),
        "hand": study.by_hand,
        "scale": {
            "maclaurin_error": share(scale.maclaurin_error, 2),
            "maclaurin_terms": spell_terms(scale.maclaurin_terms),
            "handbook_error": at_most(scale.handbook_error, 2),
        },
    })
}

/// What follows the run's parameters, apart from the figures.
fn of_the_run(study: &Study) -> Value {
    let parameters = &study.parameters;
    let table = summary::table(study);
    let rows: Vec<_> = table[1..].iter().map(|row| row.join(" | ")).collect();
    let saturates = study.curves.x.iter().any(|x| x.abs() >= ERF_SATURATES);
    json!({
        "custom": summary::custom(study),
        "result": summary::fewest(study),
        "beside_the_paper": summary::beside_the_paper(study),
        "caveats": study.caveats(),
        "reference": parameters.reference.to_string(),
        "run_bound": parameters.bound.to_string(),
        "sweep": summary::sweep(&study.parameters),
        "command": parameters.command(),
        "rows": rows,
        "references": references(study),
        "saturates": saturates.then(|| exact(ERF_SATURATES)),
        "beyond_coq": beyond_coq(study),
        "one_term_is_enough": study.fewest_terms == Some(1),
    })
}

/// What the figures' links and captions need.
fn of_the_figures(study: &Study) -> Value {
    let parameters = &study.parameters;
    let mut numbers = Map::new();
    for (number, &name) in (1..).zip(parameters.figures()) {
        numbers.insert(name.into(), json!(number));
    }
    // The formats are in order of how widely they display, and a PDF can only be linked.
    let format = parameters.formats.first();
    let in_close_up: Vec<_> = study
        .close_up
        .errors
        .iter()
        .map(|(n, _)| count(*n, "term"))
        .collect();
    let drawn_terms: Vec<_> = study
        .curves
        .drawn_terms
        .iter()
        .map(u32::to_string)
        .collect();
    json!({
        "figures": &numbers,
        "overlay_title": figure::overlay_title(study),
        "drawn_terms": drawn_terms.join(", "),
        "extension": format.map(|format| format.extension()),
        "embed": if format == Some(&Format::Pdf) { "" } else { "!" },
        "drawn_points": count(study.curves.x.len(), "point"),
        "plain": parameters.design.plain,
        "has_marked_figure1": numbers.contains_key("figure1") && !parameters.design.plain,
        "skips_terms": study.proved.len() > study.rows.len(),
        "above_proved": causes_above_proved(study),
        "highlighted": study.highlighted(),
        "fewest": fewest_in_a_caption(study),
        "close_up": in_close_up.join(" and for "),
    })
}

pub fn markdown(study: &Study) -> Result<String> {
    let mut values = Map::new();
    for part in [
        of_the_paper(study),
        of_the_run(study),
        of_the_figures(study),
    ] {
        if let Value::Object(part) = part {
            values.extend(part);
        }
    }
    values.insert("cdf".into(), cdf_words::values(study)?);
    // Whoever makes a custom run wants its figures first.
    let parts = match summary::custom(study) {
        Some(_) => [OPENING, RUN, VERDICT, EVIDENCE],
        None => [OPENING, VERDICT, RUN, EVIDENCE],
    };
    let text = prose::fill(&parts.join("\n"), &values.into())?.markdown();
    // A part that is left out leaves its blank lines behind.
    let mut lines: Vec<_> = text.lines().map(str::trim_end).collect();
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    Ok(lines.join("\n") + "\n")
}
