//! `erf-audit prove`.

use super::{Outcome, Status, Text, args, flag, flag_without_slip, terminal};
use crate::export::{json, summary};
use crate::folder::{self, Named};
use crate::input::{MAX_DIGITS, MAX_TERMS, MAX_X, whole_number};
use crate::paper::Paper;
use crate::proof::{DEFAULT_DIGITS, Proof, Statement, Verdict, coq};
use crate::wording::spell_terms;
use anyhow::{Context, Result};
use std::path::Path;

const USABLE_NAMES: &str = "coqc takes only names like Claim.v: a letter, then letters, digits or \
    _, then .v. A name cannot be a keyword of Coq, such as Theorem, and the --coq-check file \
    cannot have the name of the file that it loads, which is Claim.v unless --coq gives another";

pub(super) fn prove(args: &args::Prove) -> Result<Outcome> {
    let paper = Paper::default();
    let up_to = |most: u32| move |text: &str| whole_number(text, 1, most);
    let statement = Statement::new(
        flag("terms", &args.terms, up_to(MAX_TERMS))?.unwrap_or(paper.terms),
        flag("range", &args.range, str::parse)?.unwrap_or(paper.range),
        flag_without_slip("bound", &args.bound)?.unwrap_or(paper.bound),
    )?;
    let digits = flag("digits", &args.digits, up_to(MAX_DIGITS))?;
    let proof = statement.prove(digits.unwrap_or(DEFAULT_DIGITS))?;
    write_files(args, &proof)?;
    let text = if args.json {
        Text::Verbatim(json::answer(&proof)?)
    } else {
        Text::Prose(describe(&proof))
    };
    let status = match proof.verdict {
        Verdict::Holds => Status::Yes,
        Verdict::Refuted => Status::No,
    };
    Ok(Outcome { text, status })
}

fn write_files(args: &args::Prove, proof: &Proof) -> Result<()> {
    // The name by which the short file loads the long one.
    let module = args
        .coq
        .as_deref()
        .and_then(coq_module)
        .unwrap_or(coq::MODULE);
    let mut files = Vec::new();
    if let Some(path) = &args.certificate {
        files.push(Named {
            flag: "certificate",
            path,
            text: json::certificate(proof)?,
        });
    }
    if args.coq.is_some() || args.coq_check.is_some() {
        let first_flag = if args.coq.is_some() {
            "--coq"
        } else {
            "--coq-check"
        };
        let theorem = coq::Theorem::certified(proof).context(first_flag)?;
        if let Some(path) = &args.coq {
            files.push(Named {
                flag: "coq",
                path,
                text: coq::standalone_file(&theorem),
            });
        }
        if let Some(path) = &args.coq_check {
            files.push(Named {
                flag: "coq-check",
                path,
                text: coq::short_file(Some(&theorem), module),
            });
        }
    }
    folder::write_named(&files)?;

    let has_unusable_name = args.coq.iter().chain(&args.coq_check).any(|path| {
        let is_on_disk = path.is_file() && !path.starts_with("/dev");
        is_on_disk && coq_module(path).is_none()
    });
    let loads_itself = args.coq_check.as_deref().and_then(coq_module) == Some(module);
    if has_unusable_name || loads_itself {
        terminal::warn("note", USABLE_NAMES);
    }
    Ok(())
}

/// The name by which Coq knows a file, if it takes that file's name.
fn coq_module(path: &Path) -> Option<&str> {
    let stem = path.file_name()?.to_str()?.strip_suffix(".v")?;
    coq::is_identifier(stem).then_some(stem)
}

fn describe(proof: &Proof) -> String {
    let (verdict, side) = match proof.verdict {
        Verdict::Holds => ("holds", "below"),
        Verdict::Refuted => ("refuted", "above"),
    };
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
        (
            "Margin",
            format!("{} {side} the bound (rounded down)", proof.margin),
        ),
        ("Fewest terms", format!("{fewest} for this bound and range")),
        ("Widest |x|", format!("{widest} for this bound and n")),
    ];
    facts
        .map(|(name, fact)| format!("{name:<15}{fact}\n"))
        .concat()
}
