//! Tables, paragraphs, warnings and the progress bar.

use crate::config::Parameters;
use crate::export::tables::Table;
use crate::study::Study;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};

/// Points times terms from which a sweep takes long enough for a bar.
const LONG_SWEEP: u64 = 1_000_000_000;
const LINE: usize = 79;

/// A line on standard error, which is dropped if that is closed.
pub fn warn(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Right-aligned columns.
pub fn table(rows: &Table) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect::<Vec<_>>().join("  ")
    };
    rows.iter().map(|row| line(row) + "\n").collect()
}

/// Words in indented lines.
pub fn paragraph(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + 1 + word.len() <= LINE) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n") + "\n"
}

/// Computes a study, with a bar during a long sweep. indicatif draws it only if standard error is a terminal.
pub fn compute(parameters: &Parameters, quiet: bool) -> Study {
    // The reference costs about as much as forty terms.
    let terms = 40 + parameters.terms.values().last().map_or(0, |&n| u64::from(n));
    let bar = if quiet || parameters.points * terms < LONG_SWEEP {
        ProgressBar::hidden()
    } else {
        ProgressBar::new(parameters.points)
    };
    if let Ok(style) = ProgressStyle::with_template("sweeping {wide_bar} {percent:>3}%, {eta} left") {
        bar.set_style(style);
    }
    let study = Study::compute(parameters, &|points| bar.inc(points));
    bar.finish_and_clear();
    study
}
