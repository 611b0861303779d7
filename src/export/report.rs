//! The reviewer's report, in Markdown.

use super::tables::{Table, with_header};
use super::{figure_file, summary};
use crate::claims::Verdict;
use crate::config::Format;
use crate::paper::{CITATION, Paper};
use crate::study::Study;
use crate::wording::{count, exact, grouped, scientific, ulps};

/// Text that Markdown shows as it is.
fn plain(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if "\\`*_[]<>|&~$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// A claim's ASCII text, with the symbols that it spells out.
fn with_symbols(text: &str) -> String {
    let symbols =
        [("+-", "±"), ("Phi", "Φ"), ("phi", "φ"), (" sqrt(2)", "√2"), ("sqrt(pi", "√(π"), ("^(2n)", "²ⁿ"), ("^2", "²")];
    symbols.iter().fold(plain(text), |text, (word, symbol)| text.replace(word, symbol))
}

/// `rule` is the line under the header, which sets the columns' alignment.
fn markdown_table(table: &Table, rule: &str) -> String {
    let mut lines: Vec<_> = table
        .iter()
        .map(|row| format!("| {} |", row.iter().map(|cell| plain(cell)).collect::<Vec<_>>().join(" | ")))
        .collect();
    lines.insert(1, rule.into());
    lines.join("\n")
}

pub fn markdown(study: &Study) -> String {
    let sections =
        [verdict(study), figures(study), claims(study), errors(study), references(study), proof(study), rerun(study)];
    sections.concat().join("\n\n") + "\n"
}

fn verdict(study: &Study) -> Vec<String> {
    let proof = &study.paper_proof;
    let paper = format!(
        "**The paper's claim {}:** {}. Exact arithmetic puts the largest error, which is at x = ±{}, between {} and {}.",
        summary::verdict(proof),
        summary::statement(&proof.statement),
        proof.worst_x.abs(),
        proof.max_error.lower,
        proof.max_error.upper,
    );
    let run = [Some(summary::fewest(study)), summary::beside_the_paper(study)].into_iter().flatten();
    let run = run.collect::<Vec<_>>().join(" ");
    let tally = [Verdict::Proved, Verdict::Measured, Verdict::Qualified, Verdict::Refuted].map(|verdict| {
        format!("{} {}", study.claims.iter().filter(|claim| claim.verdict == verdict).count(), <&str>::from(verdict))
    });
    let tally =
        format!("Of its {} claims that we audit: {}. The paper is {CITATION}.", study.claims.len(), tally.join(", "));

    let title = "Audit of Soch's series for erf";
    match summary::custom(study) {
        None => vec![format!("# {title}"), "## Verdict".into(), paper, run, tally],
        Some(custom) => vec![
            format!("# {title}: a custom run"),
            "## Verdict".into(),
            format!("**{custom}** {run}"),
            format!("Apart from this run, and at the paper's own parameters:\n\n{paper}"),
            tally,
        ],
    }
}

fn caption(study: &Study, name: &str) -> (&'static str, String) {
    let parameters = &study.parameters;
    let (reference, bound) = (parameters.reference, &parameters.bound);
    let panels = study.curves.terms().iter().map(u32::to_string).collect::<Vec<_>>().join(", ");
    let drawn = count(study.curves.x.len(), "point");
    match name {
        "figure1" => (
            "The error function and its series",
            format!(
                "erf by {reference} (red), erf through the normal CDF (blue, dashed) and the series (green) for \
                 n = {panels}, drawn through {drawn}. Each panel gives its largest measured relative error, ε. {}",
                if parameters.departures().is_empty() {
                    "The curves and colours are those of the paper's Figure 1; the layout is ours."
                } else {
                    "This is drawn like the paper's Figure 1, but with this run's parameters."
                }
            ),
        ),
        "overlay" => {
            ("The series against the bound", "The inset shows the relative error at the end of the range.".into())
        }
        "max_error" => (
            "Largest relative error against n",
            format!(
                "Measured at {}, and proved for every real x of that range. The dashed line is {bound}. A triangle marks a value below the axis.",
                summary::sweep(study)
            ),
        ),
        "error_profile" => (
            "Relative error against x",
            format!(
                "Measured against {reference} for n = {panels}. Where a curve sinks to the reference's own error (shaded, \
                 if there is any) or turns ragged at the bottom, it no longer shows truncation."
            ),
        ),
        "reference_error" => (
            "Error of the references",
            format!(
                "Measured against the correctly rounded erf at {drawn}, in units of the last place (ULP) and in \
                 relative terms. Each curve follows the largest error among neighbouring points."
            ),
        ),
        _ => (
            "Terms needed against the size of x",
            "The fewest terms that meet each bound, from the formula for the error evaluated in doubles. This figure \
             is the same for every run."
                .into(),
        ),
    }
}

fn figures(study: &Study) -> Vec<String> {
    // The formats are in order of how widely they display.
    let Some(&format) = study.parameters.formats.first() else { return Vec::new() };
    let figure = |(name, number): (&str, u32)| {
        let (title, caption) = caption(study, name);
        let show = if format == Format::Pdf { "" } else { "!" };
        format!("{show}[{title}]({})\\\n**Figure {number}. {title}.** {caption}", figure_file(name, format))
    };
    ["## Figures".into()].into_iter().chain(study.parameters.figures().iter().copied().zip(1..).map(figure)).collect()
}

fn claims(study: &Study) -> Vec<String> {
    let key = "These are always at the paper's own parameters. *Proved* rests on an argument and exact arithmetic, \
               *measured* on doubles at finitely many points, and *qualified* means true under the condition stated.";
    let claims = study.claims.iter().map(|claim| {
        let (verdict, text, evidence) =
            (<&str>::from(claim.verdict), with_symbols(&claim.claim), with_symbols(&claim.evidence));
        format!("### `{}`: {verdict}\n\n**{text}** ({}.)\n\n{evidence}", claim.id, claim.place)
    });
    ["## The paper's claims".into(), key.into()].into_iter().chain(claims).collect()
}

fn errors(study: &Study) -> Vec<String> {
    let lead = format!(
        "Measured at {}. The proved value is rounded up and covers every real x of the range; it alone decides whether \
         n meets the bound, {}.",
        summary::sweep(study),
        study.parameters.bound,
    );
    let table = markdown_table(&summary::table(study), "| --: | --: | --: | --: | :-- | :-- |");
    ["## Largest relative error for each n".into(), lead].into_iter().chain(study.caveats()).chain([table]).collect()
}

fn references(study: &Study) -> Vec<String> {
    let header = ["method", "largest error in ULP", "largest relative error", "at x"];
    let rows = study.audit.methods.iter().map(|method| {
        let worst = study.audit.summary(method);
        [method.label.into(), ulps(worst.ulp.0), scientific(worst.relative.0, 2), exact(worst.relative.1)]
    });
    vec![
        "## The references' own error".into(),
        format!(
            "Measured at {} of the grid's points against pxfm's erf, which we assume to be correctly rounded. The paper \
             used MATLAB, which was not run. The proof uses no reference.",
            grouped(study.audit.x.len() as u64)
        ),
        markdown_table(&with_header(header, rows), "| :-- | --: | --: | --: |"),
    ]
}

fn proof(study: &Study) -> Vec<String> {
    let paper = Paper::default();
    let paragraph = format!(
        "Put q = 2x², t(1) = 1 and t(i + 1) = t(i) q/(2i + 1). Eq. 30 is a factor that does not depend on n times the sum \
         of these terms. If A is the sum of the first n and B the sum of the rest, the relative error is therefore \
         B/(A + B), free of π and the exponential. Every power of q in B is higher than every power in A, so the error \
         grows with |x| and is largest at the end of the range. After term m, each term is at most ρ = q/(2m + 3) times \
         the one before, so once ρ is below 1 they add up to at most t(m + 1)/(1 − ρ). For x = {} and n = {} that puts \
         the error between two fractions, and comparing them with {} is a comparison of integers: the claim {}, by a \
         margin of at least {}.",
        paper.edge(),
        paper.terms,
        paper.bound,
        summary::verdict(&study.paper_proof),
        study.paper_proof.margin,
    );
    vec!["## The proof".into(), paragraph]
}

fn rerun(study: &Study) -> Vec<String> {
    vec![
        "## Regenerate and check".into(),
        "The first command writes this report and its files into `output`. The second recomputes them and compares. The \
         third, from the erf-audit source, checks the proof of the paper's claim with Python's fractions alone."
            .into(),
        format!(
            "```sh\n{}\nerf-audit verify output\npython3 scripts/check_certificate.py output/certificate.json\n```",
            study.parameters.command()
        ),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_a_table() {
        let hostile = "<script>a</script> *b* [c](d) ![e](f) `g` | &amp;";
        let table = markdown_table(&vec![vec!["name".into()], vec![hostile.into()]], "| :-- |");
        let page = crate::export::html::page(&table, &[]);
        assert!(page.contains(">&lt;script&gt;a&lt;/script&gt; *b* [c](d) ![e](f) `g` | &amp;amp;</td>"), "{page}");
    }
}
