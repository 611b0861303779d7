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
    let ties = |words: &str| {
        words.ends_with(['=', ':', '>', '\u{2248}', '\u{2192}']) || words.rsplit(' ').next() == Some("is")
    };
    // A time of day has colons too.
    wording.windows(2).any(|pair| {
        ties(pair[1]) && (pair[1] != ":" || wording.len() == 2) || called(pair[0]).is_some() && pair[1].starts_with(')')
    })
}

/// The function whose bracket these words leave open, as `erf(` and `P(Z <` do. NumPy's types are not functions.
fn called(words: &str) -> Option<&str> {
    let (before, _) = words.rsplit_once('(').filter(|(_, inside)| !inside.contains(')'))?;
    before
        .rsplit([' ', ',', ';'])
        .next()
        .filter(|name| name.ends_with(char::is_alphanumeric) && !name.starts_with("np.float"))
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
    let columns = std::mem::take(&mut reading.columns);
    let x = columns.iter().position(|column| column.label() == "x").filter(|x| x + 1 < columns.len());
    let is_result = |&(i, column): &(usize, &Column)| match x {
        // A log's date and time.
        Some(x) if i < x => column.name.is_some() && !column.cells().all(|cell| cell.is_integer()),
        // `erf(0.5) = 0.52, mine(0.5) = 0.51` gives x twice.
        Some(x) if i > x => {
            column.label() != "x" || column.cells().zip(columns[x].cells()).any(|(a, b)| a.value != b.value)
        }
        _ => true,
    };
    let kept = columns.iter().enumerate().filter(is_result).map(|(_, column)| column.clone()).collect();
    let left_out = Vec::from_iter((skipped > 0).then(|| format!("{} skipped", count(skipped, "line"))));
    Ok(Reading {
        columns: kept,
        form: format!("a program's lines, worded as line {}", first.number),
        left_out,
        ..reading
    })
}

/// A name for each number: x for a function's argument, the function for its value, and otherwise the words before it.
fn names(words: &[&str]) -> Vec<String> {
    let (mut names, mut function) = (Vec::new(), None);
    for pair in words.windows(2) {
        let (before, after) = (pair[0], pair[1]);
        let is_count =
            ["term", "iter", "step"].iter().any(|unit| after.starts_with(unit)) && !after.ends_with(['=', ':']);
        let label = before
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .trim_end_matches(|c: char| !c.is_alphanumeric() && c != ')');
        names.push(if is_count {
            "terms"
        } else if let Some(name) = called(before) {
            function = Some(name);
            "x"
        } else if label.to_lowercase().ends_with(" x") {
            "x"
        } else {
            function.take_if(|_| before.starts_with(')')).unwrap_or(label)
        });
    }
    names.into_iter().map(String::from).collect()
}
