//! `erf-audit check`.

use super::{Outcome, args, flag};
use crate::check::{self, Grade, Identity, MAX_BYTES, Options, Report, Standing};
use crate::export::json;
use crate::input::text::{printable, quote_path, read_file, read_limited};
use crate::wording::{count, exact, outward, scientific, ulps};
use anyhow::{Context, Result};
use std::io;

pub(super) fn check(args: &args::Check) -> Result<Outcome> {
    let options =
        Options { function: args.function, x: args.x.clone(), bound: flag("bound", &args.bound, str::parse)? };
    let (source, bytes) = match args.file.as_os_str() == "-" {
        true => ("standard input".into(), read_limited(io::stdin().lock(), MAX_BYTES)),
        false => (quote_path(&args.file), read_file(&args.file, MAX_BYTES)),
    };
    let bytes = bytes.with_context(|| format!("cannot read {source}"))?;
    let bytes = bytes.with_context(|| format!("{source}: a table may have at most {} MiB", MAX_BYTES >> 20))?;
    let report = check::check(&bytes, &options).context(source)?;
    let text = if args.json { json::pretty(&report)? } else { describe(&report, &options) };
    Ok(Outcome { text, success: report.columns.iter().all(|column| column.bound != Some(Standing::Exceeded)) })
}

fn describe(report: &Report, options: &Options) -> String {
    let mut text = format!("Read {}.\n", report.understood);
    if report.rows_without_x > 0 {
        text += &format!("Not graded: {} with an empty x.\n", count(report.rows_without_x, "row"));
    }
    if let Some(other) = report.looks_like {
        text +=
            &format!("The values look like {0}, not {1}: try --function {0}.\n", other.name(), report.function.name());
    }
    for column in &report.columns {
        text += &format!("\n{}: {}\n", printable(&column.name), identity(column, report.function.name()));
        text.extend(facts(column, options).into_iter().map(|(name, fact)| format!("  {name:<24}{fact}\n")));
    }
    text
}

fn identity(column: &Grade, function: &str) -> String {
    let what = match column.identity {
        _ if column.graded == 0 => return "no finite value to grade".into(),
        Identity::Function if column.within_resolution => {
            format!("the true {function}, as far as the file's digits show")
        }
        Identity::Function => format!("the true {function}, with the small error below"),
        Identity::Series { fewest, most } if fewest == most => format!("the series with {}", count(fewest, "term")),
        Identity::Series { fewest, most } => {
            format!("the series with {fewest} to {most} terms; the digits cannot tell which")
        }
        Identity::Neither { near: None } if column.max_rel_error.is_some_and(|error| error < 1e-5) => {
            format!("neither the true {function} nor the series, but close to the true {function}")
        }
        Identity::Neither { near: None } => format!("neither the true {function} nor the series"),
        Identity::Neither { near: Some(n) } => {
            format!("neither the true {function} nor the series, but close to {}", count(n, "term"))
        }
    };
    if column.non_finite > 0 { format!("where finite, {what}") } else { what }
}

fn facts(column: &Grade, options: &Options) -> Vec<(&'static str, String)> {
    let mut facts = Vec::new();
    if let Some((error, x)) = column.max_rel_error.zip(column.x_at_max) {
        facts.push(("largest relative error", format!("{} at x = {}", scientific(error, 6), exact(x))));
    }
    if let Some(error) = column.max_abs_error {
        facts.push(("largest absolute error", scientific(error, 6)));
        facts.extend(column.max_ulp_error.map(|error| ("largest error in ULP", ulps(error))));
        facts.push(("digits kept", format!("{}{}", column.digits, resolution(column))));
    }
    for (name, number, remark) in [
        ("empty cells", column.empty, "not graded"),
        ("NaN or infinite", column.non_finite, "wrong, and left out of the errors above"),
        ("nonzero where 0 is due", column.nonzero_at_zero, "no relative error exists there, so see the absolute one"),
    ] {
        facts.extend((number > 0).then(|| (name, format!("{number}: {remark}"))));
    }
    if let Some((bound, standing)) = options.bound.as_ref().zip(column.bound) {
        let verdict = match standing {
            Standing::Met => "is met",
            Standing::Exceeded => "is exceeded",
            Standing::Undecided if column.graded == 0 => "is undecided: there are no values",
            Standing::Undecided if column.nonzero_at_zero > 0 => {
                "is undecided: a value is nonzero, if only just, where 0 is due"
            }
            Standing::Undecided => "is undecided: the file's digits cannot decide it, so print more of them",
        };
        facts.push(("bound", format!("{bound} {verdict}")));
    }
    facts
}

/// What the digits leave open, where that shows in the error as it is printed.
fn resolution(column: &Grade) -> String {
    match (column.rel_error_at_least, column.rel_error_at_most) {
        _ if column.within_resolution => "; every error is within the rounding of the print-out".into(),
        (Some(least), Some(most)) if most - least > 1e-6 * most && column.max_ulp_error.is_none() => {
            format!(
                "; before printing, the largest relative error was between {} and {}",
                outward(least, 4)[0],
                outward(most, 4)[1]
            )
        }
        (Some(least), None) => {
            format!("; before printing, the largest relative error was {} or more", outward(least, 4)[0])
        }
        _ => String::new(),
    }
}
