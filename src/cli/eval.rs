//! `erf-audit eval`.

use super::{Outcome, Text, args, flag, flag_without_slip, terminal};
use crate::eval::{Evaluation, Formula, Request};
use crate::export::tables::with_header;
use crate::input::{Decimal, Invalid};
use crate::paper::Paper;
use crate::wording::{count, exact, scientific};
use anyhow::{Result, bail};

const MOST_ROWS: usize = 1_000_000;

pub(super) fn eval(args: &args::Eval) -> Result<Outcome> {
    let request = request(args)?;
    let mut evaluations = Vec::new();
    for text in &args.x {
        let x = finite(text).map_err(|cause| cause.of("x", text))?;
        evaluations.extend(request.evaluate(x));
    }
    for note in request.notes(&evaluations) {
        terminal::warn("note", &note);
    }
    let text = if args.json {
        Text::json(&evaluations)?
    } else {
        Text::Prose(describe(&evaluations))
    };
    Ok(text.into())
}

fn request(args: &args::Eval) -> Result<Request> {
    let request = Request {
        formula: args.formula,
        terms: flag_without_slip("terms", &args.terms)?,
        mean: flag("mean", &args.mean, finite)?.unwrap_or(0.0),
        sd: flag("sd", &args.sd, positive)?.unwrap_or(1.0),
        bound: Paper::default().bound,
    };
    if args.formula == Formula::Erf && (args.mean.is_some() || args.sd.is_some()) {
        bail!("--mean and --sd go with cdf, pdf and antiderivative; erf has neither");
    }
    if args.formula == Formula::Pdf && args.terms.is_some() {
        bail!("--terms goes with erf, cdf and antiderivative; pdf is not a series");
    }
    let rows_of_one_x = request
        .terms
        .as_ref()
        .map_or(1, |terms| terms.values().len());
    if args.x.len().saturating_mul(rows_of_one_x) > MOST_ROWS {
        let most = count(MOST_ROWS, "row");
        bail!("eval prints at most {most}, one for each x and n; give fewer x or fewer --terms");
    }
    Ok(request)
}

fn positive(text: &str) -> Result<f64, Invalid> {
    match finite(text) {
        Ok(number) if number > 0.0 => Ok(number),
        _ => Err(Invalid("expected a positive, finite number".into())),
    }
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
    terminal::table(&with_header(header, evaluations.iter().map(cells)))
}

fn cells(row: &Evaluation) -> [String; 6] {
    let terms = match row.terms {
        Some(n) => n.to_string(),
        None if row.is_limit => "limit".into(),
        None => "all".into(),
    };
    let error = |error: Option<f64>| error.map_or("none".into(), |error| scientific(error, 3));
    let abs_error = Some(row.abs_error).filter(|error| error.is_finite());
    [
        exact(row.x),
        terms,
        exact(row.value),
        exact(row.reference),
        error(abs_error),
        error(row.rel_error),
    ]
}
