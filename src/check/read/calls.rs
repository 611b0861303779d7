//! A program's own lines, with the same words around each line's numbers: `erf(0.5) = 0.5205`, `x = 0.5  y = 0.5205`.

use super::lines::{Line, content};
use super::rectangle::Rectangle;
use super::{Input, Reading};
use crate::check::table::{Cell, Column};
use crate::input::Invalid;
use crate::wording::count;

/// No line of this form is longer.
const LONGEST: usize = 1000;

/// A line's numbers, and the trimmed words before each and after the last.
fn split(text: &str) -> (Vec<&str>, Vec<Cell>) {
    let (mut words, mut cells, mut start, mut at) = (Vec::new(), Vec::new(), 0, 0);
    let is_part = |c: char| c.is_alphanumeric() || "._".contains(c);
    while let Some(skip) = text[at..].find(is_part) {
        let from = at + skip;
        at = text[from..].find(|c| !is_part(c)).map_or(text.len(), |length| from + length);
        // The sign of an exponent, and a percent sign.
        if text[from..at].ends_with(['e', 'E', 'D'])
            && text[at..].starts_with(['-', '+'])
            && text[from..].starts_with(|c: char| !c.is_alphabetic())
        {
            at += 1 + text[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
        }
        at += usize::from(text[at..].starts_with('%'));
        let from = text[..from].strip_suffix(['-', '+', '\u{2212}']).map_or(from, str::len).max(start);
        // A full stop may follow.
        let cell =
            [&text[from..at], text[from..at].trim_end_matches('.')].into_iter().map(Cell::parse).find(Cell::is_value);
        if let Some(cell) = cell {
            words.push(text[start..from].trim());
            cells.push(cell);
            start = at;
        }
    }
    words.push(text[start..].trim());
    (words, cells)
}

/// The words up to the last number, which all rows share. Those after it may differ, as "term" and "terms" do.
fn wording<'a>(words: &[&'a str]) -> Vec<&'a str> {
    words[..words.len() - 1].into()
}

/// Whether the words tie numbers to each other, as a table's separators and labels do not.
fn is_sentence(wording: &[&str]) -> bool {
    let ties = |words: &&str| {
        words.ends_with(['=', ':', '>', '\u{2248}', '\u{2192}'])
            || words.starts_with(") ") && words.ends_with(char::is_alphabetic)
    };
    // A time of day has colons too.
    wording.iter().skip(1).any(|words| ties(words) && (*words != ":" || wording.len() == 2))
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let with_numbers =
        input.head.iter().filter(|line| line.text.len() <= LONGEST).map(|line| (line, wording(&split(line.text).0)));
    let candidates: Vec<_> = with_numbers.filter(|(_, wording)| wording.len() >= 2).take(100).collect();
    let sentences: Vec<_> = candidates.iter().filter(|(_, wording)| is_sentence(wording)).collect();
    if 2 * sentences.len() <= candidates.len() || input.head.iter().any(|line| line.text.len() > LONGEST) {
        return None;
    }
    // A title has a wording of its own.
    let is_repeated = |wording: &Vec<&str>| sentences.iter().filter(|(_, other)| other == wording).count() > 1;
    let (first, _) = sentences
        .iter()
        .find(|(_, wording)| is_repeated(wording))
        .or(sentences.last().filter(|_| input.head.len() == 1))?;
    Some(rows(input, first))
}

fn rows<'a>(input: &Input<'a>, first: &Line<'_>) -> Result<Reading<'a>, Invalid> {
    let (words, _) = split(first.text);
    let (usual, mut skipped) = (wording(&words), 0);
    let mut rectangle = Rectangle { header: Some(names(&words)), ..Rectangle::named(None, first.number) };
    for line in content(input.text) {
        let (words, cells) = split(line.text);
        if wording(&words) == usual {
            let start = rectangle.cells.len();
            rectangle.cells.extend(cells);
            rectangle.end_row(start, line.number)?;
        } else if !cells.is_empty() && words[0] == usual[0] || line.number > first.number && cells.len() >= 2 {
            return Err(line.fault(
                line.text,
                &format!("is not worded as line {} is; keep one kind of line in a file", first.number),
            ));
        } else {
            skipped += 1;
        }
    }
    let mut reading = rectangle.oriented(input.asked)?;
    // `erf(0.5) = 0.52, mine(0.5) = 0.51` gives x twice.
    let mut kept = Vec::new();
    for column in std::mem::take(&mut reading.columns) {
        let repeats = |other: &Column| {
            other.name == column.name && other.cells().zip(column.cells()).all(|(a, b)| a.value == b.value)
        };
        if column.label() != "x" || !kept.iter().any(repeats) {
            kept.push(column);
        }
    }
    let left_out = Vec::from_iter((skipped > 0).then(|| format!("{} skipped", count(skipped, "line"))));
    Ok(Reading {
        columns: kept,
        form: format!("a program's lines, worded as line {}", first.number),
        left_out,
        ..reading
    })
}

/// A name for each number: x for what a function is called with, and otherwise the words before it.
fn names(words: &[&str]) -> Vec<String> {
    let mut function = "";
    let name = |pair: &[&'_ str]| {
        let label = pair[0]
            .trim_matches(|c: char| !c.is_alphanumeric() && !"()".contains(c))
            .trim_start_matches([')', ',', ';', ' ', '=']);
        match label.rsplit_once('(').filter(|(_, inside)| !inside.contains(')')) {
            _ if ["term", "iter", "step"]
                .iter()
                .any(|unit| pair[1].starts_with(unit) && !pair[1].ends_with(['=', ':'])) =>
            {
                "terms".into()
            }
            Some(_) => "x".to_owned(),
            None => label.to_owned(),
        }
    };
    let mut names: Vec<_> = words.windows(2).map(name).collect();
    for (name, before) in names.iter_mut().zip(words) {
        if let Some((called, _)) = before.rsplit_once('(').filter(|_| name == "x") {
            function = called.rsplit([' ', ',', ';']).next().unwrap_or_default();
        } else if before.starts_with(')') && !function.is_empty() && name != "terms" {
            *name = std::mem::take(&mut function).into();
        }
    }
    names
}
