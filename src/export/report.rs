//! The reviewer's report: the values that fill `report.md`, which has its words.

use super::summary;
use crate::claims::Claim;
use crate::config::{Format, Parameters};
use crate::input::MAX_TERMS;
use crate::paper::Paper;
use crate::proof::ByHand;
use crate::prose;
use crate::series::ERF_SATURATES;
use crate::study::Study;
use crate::wording::{at_most, count, exact, scientific, share, spell_terms, ulps};
use anyhow::Result;
use serde_json::{Map, Value, json};

const TEMPLATE: &str = include_str!("report.md");
/// The terms summed in the check by hand.
const HAND_TERMS: u32 = 17;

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
    let Parameters { range, bound, .. } = &study.parameters;
    let terms = study.fewest_terms.unwrap_or(MAX_TERMS);
    let command = format!(
        "erf-audit prove --terms {terms} --range {range} --bound {bound} --certificate run.json"
    );
    study.theorem.is_none().then_some(command)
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
    let (paper, proof, scale) = (Paper::default(), &study.paper_proof, &study.scale);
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
        "lower": proof.max_error.lower,
        "upper": proof.max_error.upper,
        "headline": facts("max-error"),
        "tail": facts("cdf-series"),
        "claims": study.claims.iter().map(claim).collect::<Vec<_>>(),
        "hand": ByHand::new(&paper.edge(), paper.terms, HAND_TERMS),
        "scale": {
            "maclaurin_error": share(scale.maclaurin_error, 2),
            "maclaurin_terms": spell_terms(scale.maclaurin_terms),
            "handbook_error": at_most(scale.handbook_error, 2),
        },
    })
}

pub fn markdown(study: &Study) -> Result<String> {
    let (parameters, curves) = (&study.parameters, &study.curves);
    // The formats are in order of how widely they display, and a PDF can only be linked.
    let format = parameters.formats.first();
    let numbers: Map<_, _> = parameters
        .figures()
        .iter()
        .zip(1..)
        .map(|(&name, i)| (name.into(), json!(i)))
        .collect();
    let close_up: Vec<_> = study
        .close_up
        .errors
        .iter()
        .map(|(n, _)| count(*n, "term"))
        .collect();
    let findings: Vec<_> = [summary::fewest(study)]
        .into_iter()
        .chain(summary::beside_the_paper(study))
        .collect();

    let mut values = of_the_paper(study);
    for (name, value) in [
        ("custom", json!(summary::custom(study))),
        ("findings", json!(findings.join(" "))),
        ("caveats", json!(study.caveats())),
        ("reference", json!(parameters.reference.to_string())),
        ("run_bound", json!(parameters.bound.to_string())),
        ("sweep", json!(summary::sweep(study))),
        ("command", json!(parameters.command())),
        ("figures", numbers.into()),
        ("extension", json!(format.map(|format| format.extension()))),
        (
            "embed",
            json!(if format == Some(&Format::Pdf) {
                ""
            } else {
                "!"
            }),
        ),
        ("drawn_points", json!(count(curves.x.len(), "point"))),
        ("plain", json!(parameters.design.plain)),
        ("highlighted", json!(study.highlighted())),
        ("fewest", json!(fewest_in_a_caption(study))),
        ("close_up", json!(close_up.join(" and for "))),
        (
            "rows",
            summary::table(study)
                .iter()
                .skip(1)
                .map(|row| row.join(" | "))
                .collect(),
        ),
        ("references", json!(references(study))),
        (
            "saturates",
            json!(
                curves
                    .x
                    .iter()
                    .any(|x| x.abs() >= ERF_SATURATES)
                    .then(|| exact(ERF_SATURATES))
            ),
        ),
        ("beyond_coq", json!(beyond_coq(study))),
    ] {
        values[name] = value;
    }
    // A part that is left out leaves its blank lines behind.
    let text = prose::fill(TEMPLATE, &values)?.markdown();
    let mut lines: Vec<_> = text.lines().map(str::trim_end).collect();
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    Ok(lines.join("\n") + "\n")
}
