//! Text that fits the terminal, warnings, and the progress bar. Piped output is never wrapped.

use crate::config::Parameters;
use crate::export::tables::Table;
use crate::input::text::quote_path;
use crate::study::Study;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use std::path::Path;
use terminal_size::{Width, terminal_size_of};
use textwrap::{Options, WordSplitter};

/// Points times terms from which a sweep takes long enough for a bar.
const LONG_SWEEP: u64 = 1_000_000_000;
/// The space between the columns of a table.
const GAP: &str = "  ";
/// How a line starts that is a command for the user to copy.
const COMMAND: &str = "  erf-audit ";

/// The columns of standard output, if it is a terminal.
pub fn width() -> Option<usize> {
    terminal_size_of(io::stdout()).map(|(Width(columns), _)| columns.into())
}

/// A line that runs erf-audit with these arguments, which are quoted for a shell. It is never wrapped,
/// since its first part would be another command.
pub fn command(arguments: &str) -> String {
    format!("{COMMAND}{arguments}")
}

/// Breaks each long line at its spaces. What follows lines up with its indent, or with the text
/// after a short label.
pub fn fit(text: &str, width: Option<usize>) -> String {
    let Some(width) = width else {
        return text.into();
    };
    let mut lines = Vec::new();
    for line in text.split('\n') {
        if line.starts_with(COMMAND) {
            lines.push(line.into());
            continue;
        }
        let indent = " ".repeat(hanging_indent(line, width));
        let options = Options::new(width)
            .subsequent_indent(&indent)
            .break_words(false)
            .word_splitter(WordSplitter::NoHyphenation);
        lines.push(textwrap::fill(line, options));
    }
    lines.join("\n")
}

fn hanging_indent(line: &str, width: usize) -> usize {
    let start_of = |rest: &str| line.len() - rest.trim_start().len();
    match line.trim_start().split_once(GAP) {
        Some((_label, rest)) if start_of(rest) < width / 2 => start_of(rest),
        _ => start_of(line),
    }
}

/// Writes to standard error, or drops the text if that is closed.
pub fn complain(text: &str) {
    let width = terminal_size_of(io::stderr()).map(|(Width(columns), _)| columns.into());
    let _ = io::stderr().write_all(fit(text, width).as_bytes());
}

pub fn warn(kind: &str, message: &str) {
    complain(&format!("{kind}: {message}\n"));
}

pub fn waiting_for(folder: &Path) {
    let place = quote_path(folder);
    warn(
        "note",
        &format!("waiting for another run or verification to finish with {place}"),
    );
}

/// Right-aligned columns. Those that do not fit the terminal go into further blocks, each with the
/// first column again.
pub fn table(rows: &Table) -> String {
    let width_of = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width_of).collect();

    let mut texts = Vec::new();
    for block in blocks(&widths) {
        let mut text = String::new();
        for row in rows {
            let aligned = |&i: &usize| format!("{:>width$}", row[i], width = widths[i]);
            let cells: Vec<_> = block.iter().map(aligned).collect();
            text += &cells.join(GAP);
            text += "\n";
        }
        texts.push(text);
    }
    texts.join("\n")
}

/// The columns that each block has.
fn blocks(widths: &[usize]) -> Vec<Vec<usize>> {
    let room = width().unwrap_or(usize::MAX);
    let used = |block: &[usize]| -> usize { block.iter().map(|&i| widths[i] + GAP.len()).sum() };
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for (column, width) in widths.iter().enumerate().skip(1) {
        match blocks.last_mut() {
            Some(block) if used(block) + width <= room => block.push(column),
            _ => blocks.push(vec![0, column]),
        }
    }
    blocks
}

/// Computes a study, with a bar during a long sweep. indicatif draws it only if standard error is a
/// terminal.
pub fn compute(parameters: &Parameters, quiet: bool) -> Study {
    /// The reference costs about as much as so many terms.
    const REFERENCE_IN_TERMS: u64 = 40;
    let most_terms = parameters.terms.values().last().copied().unwrap_or(0);
    let terms = REFERENCE_IN_TERMS + u64::from(most_terms);
    let bar = if quiet || parameters.points * terms < LONG_SWEEP {
        ProgressBar::hidden()
    } else {
        ProgressBar::new(parameters.points)
    };
    if let Ok(style) = ProgressStyle::with_template("sweeping {wide_bar} {percent:>3}%, {eta} left")
    {
        bar.set_style(style);
    }
    let study = Study::compute(parameters, &|points| bar.inc(points));
    bar.finish_and_clear();
    study
}
