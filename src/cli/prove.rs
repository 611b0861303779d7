//! `erf-audit prove`.

use super::{Outcome, Text, args, flag, terminal};
use crate::export::{json, summary};
use crate::folder;
use crate::input::text::quote_path;
use crate::input::{MAX_DIGITS, MAX_TERMS, MAX_X, whole_number};
use crate::paper::Paper;
use crate::proof::{DEFAULT_DIGITS, Proof, Statement, Verdict, coq};
use crate::wording::spell_terms;
use anyhow::{Context, Result, ensure};
use std::path::Path;

pub(super) fn prove(args: &args::Prove) -> Result<Outcome> {
    ensure!(args.coq.is_none() || args.coq != args.certificate, "--coq and --certificate name the same file");
    let paper = Paper::default();
    let statement = Statement::new(
        flag("terms", &args.terms, |text| whole_number(text, 1, MAX_TERMS))?.unwrap_or(paper.terms),
        flag("range", &args.range, str::parse)?.unwrap_or(paper.range),
        flag("bound", &args.bound, str::parse)?.unwrap_or(paper.bound),
    )?;
    let digits = flag("digits", &args.digits, |text| whole_number(text, 1, MAX_DIGITS))?;
    let proof = statement.prove(digits.unwrap_or(DEFAULT_DIGITS))?;
    // Made first, so that a refusal leaves no certificate behind.
    let source = args.coq.as_ref().map(|_| coq::source(&proof)).transpose()?;
    let files = [("certificate", &args.certificate, Some(json::certificate(&proof)?)), ("coq", &args.coq, source)];
    for (name, path, text) in files.into_iter().filter_map(|(name, path, text)| Some((name, path.as_ref()?, text?))) {
        folder::write_named(path, text.as_bytes())
            .with_context(|| format!("invalid --{name} {}: expected a file that can be written", quote_path(path)))?;
    }
    if args.coq.as_ref().is_some_and(|path| path.is_file() && !path.starts_with("/dev") && !suits_coqc(path)) {
        terminal::warn("note", "coqc takes only names like Claim.v: a letter, then letters, digits or _, then .v");
    }
    let text = if args.json { Text::Verbatim(json::answer(&proof)?) } else { Text::Prose(describe(&proof)) };
    Ok(Outcome { text, success: proof.verdict == Verdict::Holds })
}

fn suits_coqc(path: &Path) -> bool {
    let stem = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".v")).unwrap_or_default();
    stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn describe(proof: &Proof) -> String {
    let (verdict, side) = if proof.verdict == Verdict::Holds { ("holds", "below") } else { ("refuted", "above") };
    let fewest = spell_terms(proof.fewest_terms);
    let widest = match &proof.widest_x {
        Some(x) => format!("{x} (rounded down)"),
        None => format!("beyond {MAX_X}, the largest that is searched"),
    };
    let facts = [
        ("Statement", summary::statement(&proof.statement)),
        ("Verdict", format!("{verdict}, in exact arithmetic")),
        ("Largest error", format!("at x = {}", proof.worst_x)),
        ("  at least", proof.max_error.lower.to_string()),
        ("  at most", proof.max_error.upper.to_string()),
        ("Margin", format!("{} {side} the bound (rounded down)", proof.margin)),
        ("Fewest terms", format!("{fewest} for this bound and range")),
        ("Widest |x|", format!("{widest} for this bound and n")),
    ];
    facts.map(|(name, fact)| format!("{name:<15}{fact}\n")).concat()
}
