//! Text that fits the terminal, warnings, and the progress bar. Piped output is never wrapped.

use crate::config::Parameters;
use crate::export::tables::Table;
use crate::study::Study;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use terminal_size::{Width, terminal_size_of};
use textwrap::{Options, WordSplitter};

/// Points times terms from which a sweep takes long enough for a bar.
const LONG_SWEEP: u64 = 1_000_000_000;
/// The space between the columns of a table.
const GAP: &str = "  ";

/// The columns of standard output, if it is a terminal.
pub fn width() -> Option<usize> {
    terminal_size_of(io::stdout()).map(|(Width(columns), _)| columns.into())
}

/// Breaks each long line at its spaces. What follows lines up with its indent, or with the text
/// after a short label.
pub fn fit(text: &str, width: Option<usize>) -> String {
    let Some(width) = width else {
        return text.into();
    };
    let wrap = |line: &str| {
        let body = line.trim_start();
        let after_label = body
            .split_once(GAP)
            .map(|(_, rest)| rest.trim_start())
            .filter(|rest| line.len() - rest.len() < width / 2);
        let indent = " ".repeat(line.len() - after_label.unwrap_or(body).len());
        let options = Options::new(width)
            .subsequent_indent(&indent)
            .break_words(false);
        textwrap::fill(line, options.word_splitter(WordSplitter::NoHyphenation))
    };
    text.split('\n').map(wrap).collect::<Vec<_>>().join("\n")
}

/// Writes to standard error, or drops the text if that is closed.
pub fn complain(text: &str) {
    let width = terminal_size_of(io::stderr()).map(|(Width(columns), _)| columns.into());
    let _ = io::stderr().write_all(fit(text, width).as_bytes());
}

pub fn warn(kind: &str, message: &str) {
    complain(&format!("{kind}: {message}\n"));
}

/// Right-aligned columns. Those that do not fit the terminal go into further blocks, each with the
/// first column again.
pub fn table(rows: &Table) -> String {
    let widths: Vec<_> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0))
        .collect();
    let (room, mut blocks) = (width().unwrap_or(usize::MAX), Vec::<Vec<usize>>::new());
    for column in 1..widths.len() {
        let used = |block: &[usize]| {
            block
                .iter()
                .map(|&column| widths[column] + GAP.len())
                .sum::<usize>()
        };
        match blocks
            .last_mut()
            .filter(|block| used(block) + widths[column] <= room)
        {
            Some(block) => block.push(column),
            None => blocks.push(vec![0, column]),
        }
    }
    let line = |row: &[String], block: &[usize]| {
        block
            .iter()
            .map(|&i| format!("{:>1$}", row[i], widths[i]))
            .collect::<Vec<_>>()
            .join(GAP)
            + "\n"
    };
    blocks
        .iter()
        .map(|block| rows.iter().map(|row| line(row, block)).collect::<String>())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Computes a study, with a bar during a long sweep. indicatif draws it only if standard error is a
/// terminal.
pub fn compute(parameters: &Parameters, quiet: bool) -> Study {
    // The reference costs about as much as forty terms.
    let terms = 40
        + parameters
            .terms
            .values()
            .last()
            .map_or(0, |&n| u64::from(n));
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
