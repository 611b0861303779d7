//! A program's own lines, with the same words around each line's numbers: `erf(0.5) = 0.5205`, `x =
//! 0.5  y = 0.5205`.
//!
//! A record may also take several lines, of which the first has x alone.

use super::likeness::resembles;
use super::lines::{Line, content};
use super::rectangle::Rectangle;
use super::roles::{Role, role};
use super::{Input, Reading};
use crate::check::Function;
use crate::check::table::{Cell, Column};
use crate::input::Invalid;
use crate::wording::count;

/// No line of this form is longer.
const LONGEST: usize = 1000;

/// The lines from which the wording is learnt.
const SAMPLE: usize = 100;

/// A line's numbers, and the trimmed words before each and after the last. `mark` is the decimal
/// mark.
fn split(text: &str, mark: char) -> (Vec<&str>, Vec<Cell>) {
    let (mut words, mut cells, mut start, mut at) = (Vec::new(), Vec::new(), 0, 0);
    let is_part = |c: char| c.is_alphanumeric() || ['.', '_', mark].contains(&c);
    while let Some(skip) = text[at..].find(is_part) {
        let from = at + skip;
        at = text[from..]
            .find(|c| !is_part(c))
            .map_or(text.len(), |length| from + length);
        // The sign of an exponent, and a percent sign.
        if text[from..at].ends_with(['e', 'E', 'D'])
            && text[at..].starts_with(['-', '+'])
            && text[from..].starts_with(|c: char| !c.is_alphabetic())
        {
            at += 1 + text[at + 1..]
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count();
        }
        at += usize::from(text[at..].starts_with('%'));
        let from = text[..from]
            .strip_suffix(['-', '+', '\u{2212}'])
            .map_or(from, str::len)
            .max(start);
        // A full stop or a comma may follow.
        let cell = [&text[from..at], text[from..at].trim_end_matches(['.', ','])]
            .into_iter()
            .map(Cell::parse)
            .find(Cell::is_value);
        if let Some(cell) = cell {
            words.push(text[start..from].trim());
            cells.push(cell);
            start = at;
        }
    }
    words.push(text[start..].trim());
    (words, cells)
}

/// The words up to the last number, which all rows share. Those after it may differ, as "term" and
/// "terms" do.
fn wording<'a>(words: &[&'a str]) -> Vec<&'a str> {
    words[..words.len() - 1].into()
}

/// Whether the words tie numbers to each other, as a table's separators and labels do not.
fn is_sentence(wording: &[&str]) -> bool {
    let ties = |words: &str| {
        words.ends_with(['=', ':', '>', '\u{2248}', '\u{2192}'])
            || words.rsplit(' ').next() == Some("is")
    };
    // A time of day has colons too.
    wording.windows(2).any(|pair| {
        ties(pair[1]) && (pair[1] != ":" || wording.len() == 2)
            || called(pair[0]).is_some() && pair[1].starts_with(')')
    })
}

/// The function whose bracket these words leave open, as `erf(` and `P(Z <` do. NumPy's types are
/// not functions.
fn called(words: &str) -> Option<&str> {
    let (before, _) = words
        .rsplit_once('(')
        .filter(|(_, inside)| !inside.contains(')'))?;
    before
        .rsplit([' ', ',', ';'])
        .next()
        .filter(|name| name.ends_with(char::is_alphanumeric) && !name.starts_with("np.float"))
}

/// A comma, if more lines have one between two digits than have a point there.
fn decimal_mark(head: &[Line<'_>]) -> char {
    let is_within = |mark: u8, three: &[u8]| {
        three[0].is_ascii_digit() && three[1] == mark && three[2].is_ascii_digit()
    };
    let lines_with = |mark| {
        head.iter()
            .filter(|line| {
                line.text
                    .as_bytes()
                    .windows(3)
                    .any(|three| is_within(mark, three))
            })
            .count()
    };
    if lines_with(b',') > 2 * lines_with(b'.') {
        ','
    } else {
        '.'
    }
}

/// The first of the lines with a usual wording, if most lines with two numbers are sentences.
fn first_sentence<'a>(head: &[Line<'a>], mark: char) -> Option<Line<'a>> {
    let worded = head
        .iter()
        .map(|line| (*line, wording(&split(line.text, mark).0)));
    let candidates: Vec<_> = worded
        .filter(|(_, wording)| wording.len() >= 2)
        .take(SAMPLE)
        .collect();
    let sentences: Vec<_> = candidates
        .iter()
        .filter(|(_, wording)| is_sentence(wording))
        .collect();
    // A title has a wording of its own.
    let is_repeated = |wording: &Vec<&str>| {
        sentences
            .iter()
            .filter(|(_, other)| other == wording)
            .count()
            > 1
    };
    let first = sentences
        .iter()
        .find(|(_, wording)| is_repeated(wording))
        .or(sentences.last().filter(|_| head.len() == 1));
    first
        .map(|(line, _)| *line)
        .filter(|_| 2 * sentences.len() > candidates.len())
}

/// The lines with numbers, joined into records that each start with the words `opener`.
fn records<'a>(text: &'a str, opener: &str, mark: char) -> impl Iterator<Item = Line<'a>> {
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let mut lines = content(text)
        .filter(move |line| !split(line.text, mark).1.is_empty())
        .peekable();
    std::iter::from_fn(move || {
        let first = lines.next()?;
        let last =
            std::iter::from_fn(|| lines.next_if(|line| split(line.text, mark).0[0] != opener))
                .last()
                .unwrap_or(first);
        Some(Line {
            text: &text[offset(first.text)..offset(last.text) + last.text.len()],
            ..first
        })
    })
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let (head, mark) = (&input.head, decimal_mark(&input.head));
    if head.iter().any(|line| line.text.len() > LONGEST) {
        return None;
    } else if let Some(first) = first_sentence(head, mark) {
        return Some(rows(content(input.text), first, mark, input));
    }
    let alone = head
        .iter()
        .take(SAMPLE)
        .map(|line| split(line.text, mark).0)
        .filter(|words| words.len() == 2);
    let openers: Vec<_> = alone
        .map(|words| words[0])
        .filter(|words| !words.is_empty())
        .collect();
    let opener = openers
        .iter()
        .find(|&words| openers.iter().filter(|&other| other == words).count() > 1)?;
    let first = first_sentence(
        &records(input.text, opener, mark)
            .take(SAMPLE)
            .collect::<Vec<_>>(),
        mark,
    )?;
    Some(rows(records(input.text, opener, mark), first, mark, input))
}

fn rows<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    first: Line<'a>,
    mark: char,
    input: &Input<'_>,
) -> Result<Reading<'a>, Invalid> {
    let (words, _) = split(first.text, mark);
    let (usual, mut skipped) = (wording(&words), 0);
    let mut rectangle = Rectangle {
        header: Some(names(&words)),
        ..Rectangle::named(None, first.number)
    };
    for line in lines {
        let (words, cells) = split(line.text, mark);
        let is_command = line.text.starts_with('>');
        if wording(&words) == usual {
            let start = rectangle.cells.len();
            rectangle.cells.extend(cells);
            rectangle.end_row(start, line.number)?;
        } else if !cells.is_empty() && words[0] == usual[0]
            || line.number > first.number && cells.len() >= 2 && !is_command
        {
            return Err(line.fault(
                line.text,
                &format!(
                    "is not worded as line {} is; keep one kind of line in a file",
                    first.number
                ),
            ));
        } else {
            skipped += 1;
        }
    }
    let mut reading = rectangle.oriented(input.asked)?;
    drop_time_stamp(&mut reading.columns, input.options.function);
    let left_out =
        Vec::from_iter((skipped > 0).then(|| format!("{} skipped", count(skipped, "line"))));
    Ok(Reading {
        form: format!("a program's lines, worded as line {}", first.number),
        left_out,
        ..reading
    })
}

/// Takes out a log's date and time, which stand before x.
fn drop_time_stamp(columns: &mut Vec<Column>, function: Function) {
    let Some(position) = columns.iter().position(|column| column.label() == "x") else {
        return;
    };
    if position + 1 == columns.len() {
        return;
    }
    let x = columns[position].clone();
    let is_time = |column: &mut Column| {
        let is_whole = column.cells().all(|cell| cell.is_integer());
        let is_bare = column.name.is_none() && !resembles(function, &x, column);
        role(column) != Role::Terms && (is_whole || is_bare)
    };
    columns.extract_if(..position, is_time).for_each(drop);
}

/// A name for each number: x for a function's argument, the function for its value, and otherwise
/// the words before it.
fn names(words: &[&str]) -> Vec<String> {
    let (mut names, mut function) = (Vec::new(), None);
    for pair in words.windows(2) {
        let (before, after) = (pair[0], pair[1]);
        let is_count = ["term", "iter", "step"]
            .iter()
            .any(|unit| after.starts_with(unit))
            && !after.ends_with(['=', ':']);
        let label = before
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .trim_end_matches(|c: char| !c.is_alphanumeric() && c != ')');
        // As in "erf 0.5 = 0.5205".
        let is_applied = label == before && after == "=" && Role::of(label) == Role::Value;
        names.push(if is_count {
            "terms"
        } else if let Some(name) = called(before).or(is_applied.then_some(label)) {
            function = Some(name);
            "x"
        } else if [" x", " of", " at"]
            .iter()
            .any(|end| label.to_lowercase().ends_with(end))
        {
            "x"
        } else {
            function
                .take_if(|_| before.starts_with([')', '=']))
                .unwrap_or(label)
        });
    }
    names.into_iter().map(String::from).collect()
}
