//! `erf-audit eval`.

use super::{Outcome, Text, args, flag, terminal};
use crate::eval::{Evaluation, Formula, Request};
use crate::export::tables::with_header;
use crate::input::{Decimal, Invalid, MAX_TERMS, whole_number};
use crate::paper::Paper;
use crate::wording::{exact, scientific};
use anyhow::{Result, ensure};

pub(super) fn eval(args: &args::Eval) -> Result<Outcome> {
    let positive = |text: &str| {
        finite(text)
            .ok()
            .filter(|sd| *sd > 0.0)
            .ok_or(Invalid("expected a positive, finite number".into()))
    };
    let request = Request {
        formula: args.formula,
        terms: flag("terms", &args.terms, |text| {
            whole_number(text, 1, MAX_TERMS)
        })?,
        mean: flag("mean", &args.mean, finite)?.unwrap_or(0.0),
        sd: flag("sd", &args.sd, positive)?.unwrap_or(1.0),
        bound: Paper::default().bound,
    };
    ensure!(
        args.formula != Formula::Erf || args.mean.is_none() && args.sd.is_none(),
        "--mean and --sd go with cdf, pdf and antiderivative; erf has neither"
    );
    ensure!(
        args.formula != Formula::Pdf || args.terms.is_none(),
        "--terms goes with erf, cdf and antiderivative; pdf is not a series"
    );
    let x: Vec<f64> = args
        .x
        .iter()
        .map(|text| finite(text).map_err(|cause| cause.of("x", text)))
        .collect::<Result<_, _>>()?;

    let evaluations: Vec<_> = x.into_iter().map(|x| request.evaluate(x)).collect();
    for note in request.notes(&evaluations) {
        terminal::warn("note", &note);
    }
    Ok(if args.json {
        Text::json(&evaluations)?
    } else {
        Text::Prose(describe(&evaluations))
    }
    .into())
}

fn finite(text: &str) -> Result<f64, Invalid> {
    // The standard parser first, as it keeps the sign of -0.
    let number = text
        .trim()
        .parse()
        .ok()
        .or_else(|| Some(Decimal::parse(text)?.to_f64()));
    number
        .filter(|number| number.is_finite())
        .ok_or_else(|| Invalid("expected a finite number, such as -2.5 or 1e-9".into()))
}

fn describe(evaluations: &[Evaluation]) -> String {
    let header = [
        "x",
        "terms",
        "value",
        "reference",
        "abs. error",
        "rel. error",
    ];
    let rows = evaluations.iter().map(|row| {
        [
            exact(row.x),
            row.terms
                .map_or(if row.is_limit { "limit" } else { "all" }.into(), |n| {
                    n.to_string()
                }),
            exact(row.value),
            exact(row.reference),
            if row.abs_error.is_finite() {
                scientific(row.abs_error, 3)
            } else {
                "none".into()
            },
            row.rel_error
                .map_or("none".into(), |error| scientific(error, 3)),
        ]
    });
    terminal::table(&with_header(header, rows))
}
