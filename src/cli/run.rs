//! `erf-audit run`.

use super::{Outcome, Text, args, flag, pool, terminal};
use crate::config::Settings;
use crate::export::{self, Results, cdf_words, summary};
use crate::folder;
use crate::input::text::quote_path;
use crate::study::Study;
use crate::wording::count;
use anyhow::{Context, Result};

pub(super) fn run(args: &args::Run) -> Result<Outcome> {
    let settings = settings(args)?;
    pool(settings.threads)?.install(|| run_with(&settings))
}

fn run_with(settings: &Settings) -> Result<Outcome> {
    let Settings {
        parameters,
        out,
        quiet,
        ..
    } = settings;
    let place = quote_path(out);
    folder::prepare(out).with_context(|| {
        format!(
            "invalid --out {place}: expected a folder that \
        can be written"
        )
    })?;

    let study = terminal::compute(parameters, *quiet);
    let Results { files, warnings } = export::results(&study)?;
    let displaced = folder::write(out, parameters, &files, || terminal::waiting_for(out))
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
    if *quiet {
        return Ok(Text::Prose(String::new()).into());
    }

    let mut text = describe(&study);
    if displaced.removed > 0 {
        let removed = count(displaced.removed, "earlier result");
        text += &format!("Removed {removed} that this run does not write.\n");
    }
    let with_manifest = files.len() + 1;
    text += &format!("Wrote {with_manifest} files to {place}; start with report.html.\n");
    Ok(Text::Prose(text).into())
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
        ("height", &args.height),
        ("font-size", &args.font_size),
        ("dpi", &args.dpi),
        ("figures", &args.figures),
        ("threads", &args.threads),
    ] {
        flag(key, value, |text| {
            settings.set_typed(&key.replace('-', "_"), text)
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
    let sweep = summary::sweep(&study.parameters);
    let bound = &study.parameters.bound;
    let mut lines = vec![
        format!("Largest relative error of the series at {sweep}; bound {bound}\n"),
        terminal::table(&summary::table(study)),
    ];
    lines.extend(study.caveats());
    lines.extend(summary::custom(study));
    lines.extend(summary::beside_the_paper(study));
    lines.push(summary::fewest(study));
    lines.push(cdf_words::fewest(study));

    let verdict = summary::verdict(&study.paper_proof);
    let statement = summary::statement(&study.paper_proof.statement);
    lines.push(format!("The paper's claim {verdict}: {statement}."));
    lines.join("\n") + "\n"
}
