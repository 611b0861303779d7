//! `erf-audit check`.

use super::{Outcome, Text, args, flag};
use crate::check::{self, Grade, Identity, Lost, MAX_BYTES, Options, Report, Standing, Ungraded};
use crate::input::text::{printable, quote, quote_path, read_file, read_limited};
use crate::wording::{
    at_least, at_most, count, exact, roundest, scientific, share, share_at_most, ulps,
};
use anyhow::{Context, Result};
use std::io;

pub(super) fn check(args: &args::Check) -> Result<Outcome> {
    let options = Options {
        function: args.function,
        x: args.x.clone(),
        y: args.y.clone(),
        exact_x: args.exact_x,
        bound: flag("bound", &args.bound, str::parse)?,
    };
    let (source, bytes) = match args.file.as_os_str() == "-" {
        true => (
            "standard input".into(),
            read_limited(io::stdin().lock(), MAX_BYTES),
        ),
        false => (quote_path(&args.file), read_file(&args.file, MAX_BYTES)),
    };
    let bytes = bytes.with_context(|| format!("cannot read {source}"))?;
    let bytes = bytes
        .with_context(|| format!("{source}: a table may have at most {} MiB", MAX_BYTES >> 20))?;
    let report = check::check_bytes(bytes.into(), &options).context(source)?;
    let text = if args.json {
        Text::json(&report)?
    } else {
        Text::Prose(describe(&report, &options))
    };
    Ok(Outcome {
        text,
        success: report
            .columns
            .iter()
            .all(|column| column.bound != Some(Standing::Exceeded)),
    })
}

fn describe(report: &Report, options: &Options) -> String {
    let mut text = String::new();
    if let Some(pairs) = &report.misread {
        text += "This file may have been misread: its layout was a guess, and nothing in it fits \
            a known function. If the pairs below are not yours, name the column of x with --x, \
            or export the table as CSV with a header.\n";
        text.extend(
            pairs
                .iter()
                .map(|&[x, value]| format!("  x = {}, value = {}\n", exact(x), exact(value))),
        );
    }
    text += &format!("Read {}.\n", report.understood);
    for Ungraded {
        name,
        place,
        reason,
    } in &report.not_graded
    {
        let name = if name == place {
            String::new()
        } else {
            format!(" ({})", quote(name))
        };
        text += &format!("Not graded: {} in {place}{name}.\n", reason.phrase());
    }
    if report.rows_without_x > 0 {
        text += &format!(
            "Not graded: {} with an empty x.\n",
            count(report.rows_without_x, "row")
        );
    }
    if let Some(other) = report.looks_like {
        text += &format!(
            "The values look like {0}, not {1}: try --function {0}.\n",
            other.name(),
            report.function.name()
        );
    }
    for column in &report.columns {
        text += &format!(
            "\n{}: {}\n",
            printable(&column.name),
            headline(column, report.function.name())
        );
        if let Some(diagnosis) = column.diagnosis {
            text += &format!("  {}\n", diagnosis.advice(report.function));
        } else if matches!(column.identity, Identity::Neither { .. })
            && column.graded > 0
            && report.looks_like.is_none()
        {
            text += "  I cannot tell the cause: no mistake that I know fits these digits, or more \
                than one does.\n";
        }
        if column.depends_on_rounded_x {
            text += "  This verdict depends on x having been rounded when it was printed. If x is \
                exactly as printed, add --exact-x.\n";
        }
        text.extend(
            facts(column, options, report.rows_without_x)
                .into_iter()
                .map(|(name, fact)| format!("  {name:<24}{fact}\n")),
        );
    }
    if options.y.is_none() {
        text += &how_to_leave_out(report);
    }
    text
}

/// Advice for columns that fail and are not the series, as they may never have been meant as the
/// function.
fn how_to_leave_out(report: &Report) -> String {
    let mut doubtful = Vec::new();
    let mut others = Vec::new();
    for (column, number) in report.columns.iter().zip(&report.numbers) {
        if column.bound == Some(Standing::Exceeded)
            && matches!(column.identity, Identity::Neither { .. })
        {
            doubtful.push(quote(&column.name));
        } else {
            others.push(number.to_string());
        }
    }
    if doubtful.is_empty() || report.columns.len() == 1 {
        return String::new();
    }
    let function = report.function.name();
    if others.is_empty() {
        return format!(
            "\nIf a column is not meant to be {function}, leave it out by naming the others with \
             --y.\n"
        );
    }
    let (is, it) = if doubtful.len() == 1 {
        ("is", "it")
    } else {
        ("are", "them")
    };
    let doubtful = doubtful.join(", ");
    format!(
        "\nIf {doubtful} {is} not meant to be {function}, leave {it} out with --y {}.\n",
        others.join(",")
    )
}

/// A relative error, which is cut off at the largest double.
fn size(error: f64, spelled: impl Fn(f64) -> String) -> String {
    if error < f64::MAX {
        spelled(error)
    } else {
        "over 1e308".into()
    }
}

/// What the column is. It must never sound better than the figures under it.
fn headline(column: &Grade, function: &str) -> String {
    let (relative, absolute) = (
        column.max_rel_error.unwrap_or(0.0),
        column.max_abs_error.unwrap_or(0.0),
    );
    let worst = size(relative, |error| share(error, 3));
    let loss = match column.lost {
        Some(Lost::LeftOf(x)) => format!("no correct digit for x <= {}", exact(x)),
        Some(Lost::Within(x)) => format!("no correct digit for |x| <= {}", exact(x)),
        None => format!(
            "a relative error of {worst} at x = {}",
            exact(column.x_at_max.unwrap_or(0.0))
        ),
    };
    let neither = format!("neither the true {function} nor the series");
    let what = match column.identity {
        _ if column.graded == 0 => return "no finite value to grade".into(),
        Identity::Function if column.within_resolution => {
            let extent = match column
                .decimal_places
                .filter(|places| (1..15).contains(places))
            {
                Some(places) => format!(" to {}", count(places, "decimal place")),
                None => ", as far as the file's digits show".into(),
            };
            format!(
                "the true {function}{extent}{}",
                if relative > 1e-3 {
                    format!(", which leaves {loss}")
                } else {
                    String::new()
                }
            )
        }
        Identity::Function
            if column.rel_error_at_least.is_some_and(|error| error > 1e-9) || relative > 1e-3 =>
        {
            format!("right in absolute terms only, with {loss}")
        }
        Identity::Function => {
            format!(
                "the true {function}, with a relative error of up to {}",
                share_at_most(relative, 3)
            )
        }
        Identity::Series { fewest, most } if fewest == most => {
            format!("the series with {}", count(fewest, "term"))
        }
        Identity::Series { fewest, most } => {
            format!("the series with {fewest} to {most} terms (the digits cannot tell which)")
        }
        Identity::SeriesByRow { fewest, most } => {
            let each: Vec<_> = column.row_terms.iter().map(u32::to_string).collect();
            let terms = if each.len() <= 12 {
                each.join(", ")
            } else {
                format!("{fewest} to {most}")
            };
            format!("the series, with each row's own number of terms: {terms}")
        }
        Identity::Neither { near: Some(n) } => {
            format!("{neither}, but close to {}", count(n, "term"))
        }
        Identity::Neither { .. } if column.is_close() && relative < 1e-5 => {
            format!("{neither}, but close to the true {function}")
        }
        Identity::Neither { .. } if column.is_close() => {
            format!(
                "{neither}, but close to the true {function} in absolute terms ({}), with {loss}",
                scientific(absolute, 2)
            )
        }
        Identity::Neither { .. } => neither,
    };
    let is_series = matches!(
        column.identity,
        Identity::Series { .. } | Identity::Neither { near: Some(_) }
    );
    let what = if is_series && relative >= 0.5 {
        format!("{what}, with {loss}")
    } else {
        what
    };
    match (column.non_finite, column.empty) {
        (0, 0) => what,
        (0, empty) => format!("{} empty; where filled, {what}", count(empty, "cell")),
        (wrong, _) => format!(
            "{} NaN or infinite; where finite, {what}",
            count(wrong, "value")
        ),
    }
}

fn facts(column: &Grade, options: &Options, rows_without_x: usize) -> Vec<(&'static str, String)> {
    let mut facts = Vec::new();
    facts.extend(
        column
            .factor
            .map(|[least, most]| ("factor", format!("about {}", exact(roundest(least, most))))),
    );
    let strays: Vec<_> = column.stray_x.iter().map(|&x| exact(x)).collect();
    facts.extend(
        (!strays.is_empty()).then(|| ("stray values", format!("at x = {}", strays.join(", ")))),
    );
    if let Some((error, x)) = column.max_rel_error.zip(column.x_at_max) {
        facts.push((
            "largest relative error",
            format!(
                "{} at x = {}",
                size(error, |error| scientific(error, 6)),
                exact(x)
            ),
        ));
    }
    if let Some(error) = column.max_abs_error {
        facts.push(("largest absolute error", scientific(error, 6)));
        facts.extend(
            column
                .max_ulp_error
                .map(|error| ("largest error in ULP", size(error, ulps))),
        );
        facts.push((
            "digits kept",
            format!("{}{}", column.digits, resolution(column)),
        ));
    }
    for (name, number, first, remark) in [
        (
            "empty cells",
            column.empty,
            column.x_at_first_empty,
            "not graded",
        ),
        (
            "NaN or infinite",
            column.non_finite,
            column.x_at_first_non_finite,
            "wrong, and left out of the errors above",
        ),
        (
            "nonzero where 0 is due",
            column.nonzero_at_zero,
            None,
            "no relative error exists there, so see the absolute one",
        ),
    ] {
        let first = first.map_or(String::new(), |x| {
            format!(", the first at x = {}", exact(x))
        });
        facts.extend((number > 0).then(|| (name, format!("{number}{first}: {remark}"))));
    }
    if let Some((bound, standing)) = options.bound.as_ref().zip(column.bound) {
        let verdict = match standing {
            Standing::Met => "is met",
            Standing::Exceeded => "is exceeded",
            Standing::Undecided if column.graded == 0 => "is undecided: there are no values",
            Standing::Undecided if column.empty > 0 => {
                "is undecided: cells are empty, which is how pandas writes NaN"
            }
            Standing::Undecided if rows_without_x > 0 => "is undecided: some values have no x",
            Standing::Undecided if column.nonzero_at_zero > 0 => {
                "is undecided: a value is nonzero, if only just, where 0 is due"
            }
            Standing::Undecided => {
                "is undecided: the file's digits cannot decide it, so print more of them"
            }
        };
        facts.push(("bound", format!("{bound} {verdict}")));
    }
    facts
}

/// What the digits leave open, where that shows in the error as it is printed.
fn resolution(column: &Grade) -> String {
    match (column.rel_error_at_least, column.rel_error_at_most) {
        _ if column.within_resolution => {
            "; every error is within the rounding of the print-out".into()
        }
        (Some(least), Some(most))
            if most - least > 1e-6 * most && column.max_ulp_error.is_none() =>
        {
            format!(
                "; before printing, the largest relative error was between {} and {}",
                at_least(least, 4),
                at_most(most, 4)
            )
        }
        (Some(least), None) if least < f64::MAX => {
            format!(
                "; before printing, the largest relative error was {} or more",
                at_least(least, 4)
            )
        }
        _ => String::new(),
    }
}
