//! `erf-audit check`.

mod column;
mod each_n;
mod verdict;

use super::{Outcome, Status, Text, args, flag_without_slip};
use crate::check::{self, MAX_BYTES, Options, Report, Skipped, SkippedLine, Ungraded, Verdict};
use crate::input::text::{quote, quote_path, read_file, read_limited};
use crate::wording::{count, exact};
use anyhow::{Context, Result};
use std::io;

const MISREAD: &str = "This file may have been misread: its layout was a guess, and nothing in it \
    fits a known function. If the pairs below are not yours, name the column of x with --x, or \
    export the table as CSV with a header.\n";

pub(super) fn check(args: &args::Check) -> Result<Outcome> {
    let options = Options {
        function: args.function,
        x: args.x.clone(),
        y: args.y.clone(),
        exact_x: args.exact_x,
        bound: flag_without_slip("bound", &args.bound)?,
    };
    let (source, read) = if args.file.as_os_str() == "-" {
        let read = read_limited(io::stdin().lock(), MAX_BYTES);
        ("standard input".into(), read)
    } else {
        (quote_path(&args.file), read_file(&args.file, MAX_BYTES))
    };
    let bytes = read
        .with_context(|| format!("cannot read {source}"))?
        .with_context(|| format!("{source}: a table may have at most {} MiB", MAX_BYTES >> 20))?;

    let report = check::check_bytes(bytes, &options).context(source)?;
    let text = if args.json {
        Text::json(&report)?
    } else {
        Text::Prose(describe(&report, &options))
    };
    let status = match report.verdict {
        None | Some(Verdict::Yes) => Status::Yes,
        Some(Verdict::No) => Status::No,
        Some(Verdict::CannotTell) => Status::CannotTell,
    };
    Ok(Outcome { text, status })
}

fn describe(report: &Report, options: &Options) -> String {
    let mut text = how_it_was_read(report);
    for grade in &report.columns {
        text += "\n";
        text += &column::describe(grade, report, options);
    }
    if let Some((verdict, bound)) = report.verdict.zip(options.bound.as_ref()) {
        text += "\n";
        text += &verdict::describe(verdict, bound, report);
    }
    text
}

fn how_it_was_read(report: &Report) -> String {
    let mut text = String::new();
    if let Some(pairs) = &report.misread {
        text += MISREAD;
        for &[x, value] in pairs {
            text += &format!("  x = {}, value = {}\n", exact(x), exact(value));
        }
    }
    text += &format!("Read {}.\n", report.understood);
    for column in &report.not_graded {
        let Ungraded { name, place, .. } = column;
        text += &format!("Not graded: {} in {place}", column.phrase());
        if name != place {
            text += &format!(" ({})", quote(name));
        }
        text += ".\n";
    }
    if report.rows_without_x > 0 {
        text += &format!(
            "Not graded: {} with an empty x.\n",
            count(report.rows_without_x, "row")
        );
    }
    text += &skipped_lines(&report.skipped);
    if let Some(other) = report.looks_like {
        let other = other.name();
        let asked = report.function.name();
        text += &format!("The values look like {other}, not {asked}: try --function {other}.\n");
    }
    text
}

fn skipped_lines(skipped: &Skipped) -> String {
    const MOST_SHOWN: usize = 5;
    let mut shown = String::new();
    for SkippedLine { line, text } in skipped.lines.iter().take(MOST_SHOWN) {
        shown += &format!("Skipped line {line}: {}\n", quote(text));
    }
    if skipped.count > MOST_SHOWN {
        let others = count(skipped.count - MOST_SHOWN, "more line");
        shown += &format!("Skipped {others} with digits.\n");
    }
    for on_one_line in skipped.words.chunk_by(|a, b| a.line == b.line) {
        let quotes: Vec<_> = on_one_line.iter().map(|words| quote(&words.text)).collect();
        let quotes = quotes.join(" and ");
        let line = on_one_line[0].line;
        shown += &format!("Not graded: text such as {quotes} on line {line}.\n");
    }
    if skipped.is_full_of_words() {
        shown += "There may be more such text: only the first kinds are listed.\n";
    }
    shown
}
