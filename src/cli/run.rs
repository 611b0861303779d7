//! `erf-audit run`.

use super::{Outcome, Text, args, flag, pool, terminal};
use crate::config::Settings;
use crate::export::{self, Results, summary};
use crate::folder;
use crate::input::text::quote_path;
use crate::study::Study;
use crate::wording::count;
use anyhow::{Context, Result};

pub(super) fn run(args: &args::Run) -> Result<Outcome> {
    let Settings {
        parameters,
        out,
        threads,
        quiet,
    } = settings(args)?;
    let pool = pool(threads)?;
    let place = quote_path(&out);
    folder::prepare(&out)
        .with_context(|| format!("invalid --out {place}: expected a folder that can be written"))?;

    pool.install(|| {
        let study = terminal::compute(&parameters, quiet);
        let Results { files, warnings } = export::results(&study)?;
        let displaced = folder::write(&out, &parameters, &files)
            .with_context(|| format!("cannot write to --out {place}"))?;
        for warning in &warnings {
            terminal::warn("warning", warning);
        }
        for (name, backup) in displaced.kept {
            let cause = "was edited or was not written by erf-audit";
            terminal::warn(
                "warning",
                &format!("{name} in {place} {cause}, so it is kept as {backup}"),
            );
        }
        let removed = match displaced.removed {
            0 => String::new(),
            removed => format!(
                "Removed {} that this run does not write.\n",
                count(removed, "earlier result")
            ),
        };
        let wrote = format!(
            "{removed}Wrote {} files to {place}; start with report.html.\n",
            files.len() + 1
        );
        Ok(Text::Prose(if quiet {
            String::new()
        } else {
            describe(&study) + &wrote
        })
        .into())
    })
}

/// The defaults, overridden by the config file, overridden by the flags.
fn settings(args: &args::Run) -> Result<Settings> {
    let mut settings = Settings::default();
    if let Some(path) = &args.config {
        settings.apply_file(path)?;
    }
    for (key, value) in [
        ("terms", &args.terms),
        ("range", &args.range),
        ("points", &args.points),
        ("reference", &args.reference),
        ("bound", &args.bound),
        ("formats", &args.formats),
        ("width", &args.width),
        ("font-size", &args.font_size),
        ("dpi", &args.dpi),
        ("figures", &args.figures),
        ("threads", &args.threads),
    ] {
        flag(key, value, |text| {
            settings.set(&key.replace('-', "_"), text)
        })?;
    }
    settings.set("no_plots", &args.no_plots.to_string())?;
    settings.parameters.design.editable_text |= args.editable_text;
    settings.parameters.design.plain |= args.plain;
    settings.quiet |= args.quiet;
    if let Some(out) = &args.out {
        settings.out.clone_from(out);
    }
    if !settings.parameters.figures().is_empty() {
        settings.parameters.design.check_room()?;
    }
    Ok(settings)
}

fn describe(study: &Study) -> String {
    let proof = &study.paper_proof;
    let claim = format!(
        "The paper's claim {}: {}.",
        summary::verdict(proof),
        summary::statement(&proof.statement)
    );
    let sentences = (study.caveats().into_iter().chain(summary::custom(study)))
        .chain(summary::beside_the_paper(study))
        .chain([summary::fewest(study), claim]);
    format!(
        "Largest relative error of the series at {}; bound {}\n\n{}\n{}",
        summary::sweep(study),
        study.parameters.bound,
        terminal::table(&summary::table(study)),
        sentences
            .map(|sentence| sentence + "\n")
            .collect::<String>(),
    )
}
