//! A program's own lines, with the same words around each line's numbers: `erf(0.5) = 0.5205`, `x =
//! 0.5  y = 0.5205`.
//!
//! A record may also take several lines, of which the first has x alone.

mod incidental;
mod names;
mod worded;

use super::line_start::starts_with_amount;
use super::may_be_row::{Place, may_be_row};
use super::passed_over::has_missing_value;
use super::rectangle::Rectangle;
use super::{Input, Reading, delimited};
use crate::check::Skipped;
use crate::check::layout::{Form, Separator};
use crate::check::read::clues::heading_role::Role;
use crate::check::read::text::lines::{Line, Text, offset};
use crate::check::signs::Headed;
use crate::check::table::Cell;
use crate::input::Invalid;
use incidental::drop_time_stamp;
use names::{label, names, unnamed};
use std::collections::VecDeque;
use worded::{Worded, called};

/// No line of this form has over 1,000 bytes. One that does has a whole vector, and would be slow to try.
pub fn has_long_line(head: &[Line<'_>]) -> bool {
    head.iter().any(|line| line.text.len() > 1000)
}

/// The lines from which the wording is learnt.
const SAMPLE: usize = 100;

/// The last characters of the signs that tie a name or a number to the next number.
const SIGNS: [char; 5] = ['=', ':', '>', '\u{2248}', '\u{2192}'];

/// Whether the words tie numbers to each other, as a table's separators and labels do not.
fn is_sentence(line: &Worded<'_>) -> bool {
    let wording = line.wording();
    wording.windows(2).enumerate().any(|(i, pair)| {
        let before = pair[0];
        let between = pair[1];
        let has_sign = between.ends_with(SIGNS);
        let has_verb = between.rsplit(' ').next() == Some("is");
        let follows_hours = line.numbers[i].is_integer() || before == ":";
        let may_be_time_of_day = between == ":" && wording.len() > 2 && follows_hours;
        let is_call = called(before).is_some() && between.starts_with(')');
        (has_sign && !may_be_time_of_day) || has_verb || is_call
    })
}

/// A comma, if far more lines have one between two digits than have a point there.
fn decimal_mark(head: &[Line<'_>]) -> char {
    let lines_with = |mark: u8| {
        head.iter()
            .filter(|line| is_between_digits(mark, line.text))
            .count()
    };
    if lines_with(b',') > 2 * lines_with(b'.') {
        ','
    } else {
        '.'
    }
}

fn is_between_digits(mark: u8, text: &str) -> bool {
    let mut threes = text.as_bytes().windows(3);
    threes.any(|three| three[0].is_ascii_digit() && three[1] == mark && three[2].is_ascii_digit())
}

/// The first of the lines with a usual wording, if most lines with two numbers are sentences.
fn first_sentence<'a>(head: &[Line<'a>], mark: char) -> Option<Line<'a>> {
    let all = head
        .iter()
        .map(|&line| (line, Worded::new(line.text, mark)));
    let with_two_numbers = all.filter(|(_, worded)| worded.has_two_values());
    let sample: Vec<_> = with_two_numbers.take(SAMPLE).collect();
    // `1: a b` is a sentence beside `0.5: a b`.
    let is_worded_as_sentence = |line: &Worded<'_>| {
        let mut all = sample.iter().map(|(_, other)| other);
        all.any(|other| other.wording() == line.wording() && is_sentence(other))
    };
    let (sentences, others): (Vec<_>, Vec<_>) = sample
        .iter()
        .partition(|(_, worded)| is_worded_as_sentence(worded));
    if sentences.len() <= others.len() {
        return None;
    }
    // A title has a wording of its own.
    let repeated = || first_repeated(&sentences, |(_, a), (_, b)| a.wording() == b.wording());
    // Where the numbers are cells of their own, labels that all differ make an ordinary table.
    let is_plain_row = |line: &Line<'_>| {
        let cells = Separator::detect(head).split(line.text).map(Cell::parse);
        cells.filter(Cell::is_value).count() >= 2
    };
    let relabelled = || {
        let first = first_repeated(&sentences, |(_, a), (_, b)| a.is_like(b));
        first.filter(|&i| !is_plain_row(&sentences[i].0))
    };
    let first = if head.len() == 1 {
        0
    } else {
        repeated().or_else(relabelled)?
    };
    let &(line, _) = sentences[first];
    Some(line)
}

/// The position of the first item that a later one repeats.
fn first_repeated<T>(items: &[T], repeats: impl Fn(&T, &T) -> bool) -> Option<usize> {
    (0..items.len()).find(|&i| items[i + 1..].iter().any(|later| repeats(&items[i], later)))
}

/// The words that start each record: those before a single number, on more lines than one.
fn opener<'a>(head: &[Line<'a>], mark: char) -> Option<&'a str> {
    let mut openers = Vec::new();
    for line in head.iter().take(SAMPLE) {
        if let [words] = *Worded::new(line.text, mark).wording()
            && !words.is_empty()
        {
            openers.push(words);
        }
    }
    Some(openers[first_repeated(&openers, PartialEq::eq)?])
}

/// The lines, joined into records that each start with the words `opener` and end in a number. Other
/// lines come by themselves.
fn records<'a>(text: Text<'a>, opener: &str, mark: char) -> impl Iterator<Item = Line<'a>> {
    let with_first_words = move |line: Line<'a>| {
        let worded = Worded::new(line.text, mark);
        (line, worded.wording().first().copied())
    };
    let mut lines = text.content().map(with_first_words).peekable();
    let mut after_record = VecDeque::new();
    std::iter::from_fn(move || {
        if let Some(line) = after_record.pop_front() {
            return Some(line);
        }
        let (first, first_words) = lines.next()?;
        if first_words.is_none() {
            return Some(first);
        }
        let mut last = first;
        while let Some((line, words)) = lines.next_if(|&(_, words)| words != Some(opener)) {
            if words.is_some() {
                last = line;
                after_record.clear();
            } else {
                after_record.push_back(line);
            }
        }
        let start = offset(text.all, first.text);
        let end = offset(text.all, last.text) + last.text.len();
        Some(Line {
            text: &text.all[start..end],
            ..first
        })
    })
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let head = &input.head;
    if has_long_line(head) {
        return None;
    }
    let mark = decimal_mark(head);
    let opener = opener(head, mark);
    let has_x = |words: &[&str]| names(words).iter().any(|name| Role::of(name) == Role::X);
    if let Some(first) = first_sentence(head, mark) {
        let has_x_above = opener.is_some_and(|opener| has_x(&[opener, ""]))
            && !has_x(&Worded::new(first.text, mark).words);
        if is_row_of_a_table(first, input) {
            return None;
        } else if !has_x_above {
            return Some(rows(input.text.content(), first, mark, input));
        }
    }
    let opener = opener?;
    let has_numbers = |record: &Line<'_>| !Worded::new(record.text, mark).numbers.is_empty();
    let all = records(input.text, opener, mark).filter(has_numbers);
    let first_records: Vec<_> = all.take(SAMPLE).collect();
    let first = first_sentence(&first_records, mark)?;
    Some(rows(records(input.text, opener, mark), first, mark, input))
}

/// Whether a line only seems a sentence, for a cell such as `h=0.001` or `tensor(0.52)`. It then stands
/// under a header, and has no sign between its cells or before a value.
fn is_row_of_a_table(line: Line<'_>, input: &Input<'_>) -> bool {
    let is_worded = |field: &str| {
        let names_a_value = field.contains(SIGNS) && may_be_row(field, "", Place::AboveRows);
        names_a_value || field.ends_with(SIGNS) || field == "is"
    };
    delimited::separator_under_header(input)
        .is_some_and(|separator| !separator.split(line.text).any(is_worded))
}

/// The numbers of the lines that are worded as the `first` is, whatever their labels.
fn rows<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    first: Line<'a>,
    mark: char,
    input: &Input<'_>,
) -> Result<Reading<'a>, Invalid> {
    let usual = Worded::new(first.text, mark);
    let has_own_label = !input.head.iter().take(SAMPLE).any(|line| {
        line.number != first.number && Worded::new(line.text, mark).words[0] == usual.words[0]
    });
    let mut words = usual.words.clone();
    if has_own_label {
        words[0] = usual.first_name();
    }
    let mut names = names(&words);
    // Where its name does not say what a closing time is, only its numbers can, so it gets a column.
    let time_name = usual.closing_time.map(|(words, _)| label(words));
    let time_name = time_name.filter(|name| Headed::of(name) == Headed::Unknown);
    names.extend(time_name.map(String::from));
    let mut rectangle = Rectangle {
        header: Some(names.clone()),
        ..Rectangle::named(None, first.number)
    };
    let mut other_lines = 0;
    // Those since the last row. If another row follows, they belong to the rows.
    let mut notes: Vec<Line<'_>> = Vec::new();
    let mut skipped = Skipped::default();
    for line in lines {
        let mut worded = Worded::new(line.text, mark);
        // A label may be a count, as in `14 terms x = 0.5`.
        if worded.numbers.len() == usual.numbers.len() + 1 && starts_with_amount(line.text) {
            worded.numbers.remove(0);
            worded.words.remove(0);
        }
        let is_like = worded.wording() == usual.wording() || worded.is_like(&usual);
        // Among `value at 0.5: 0.52`, the line `error at 0.5: 1e-9` has another quantity. Above them,
        // a single word is more likely to flag the first row.
        let has_other_quantity = || {
            let words = worded.words[0];
            let may_be_summary = line.number > first.number || worded.label().contains(' ');
            let is_relabelled = words != usual.words[0] && !has_own_label;
            is_relabelled && may_be_summary && Headed::of(words).is_something_else()
        };
        if is_like && !has_other_quantity() {
            if !Skipped::are_of_one_kind(worded.words[0], usual.words[0]) {
                skipped.words_of_row(line.number, unnamed(worded.words[0], &names));
            }
            let closing = worded.closing_words();
            if !Skipped::are_of_one_kind(closing, usual.closing_words()) {
                skipped.words_of_row(line.number_at(closing), closing);
            }
            for note in notes.drain(..) {
                skipped.weigh_words(note.number, note.text);
            }
            let start = rectangle.cells.len();
            rectangle.cells.extend(worded.numbers);
            if time_name.is_some() {
                let time = worded.closing_time.map(|(_, time)| time);
                rectangle.cells.push(time.unwrap_or(Cell::EMPTY));
            }
            rectangle.end_row(start, line.number)?;
            continue;
        }
        let starts_alike = worded.wording().first() == usual.wording().first();
        let is_command = line.text.starts_with('>');
        let may_be_result = line.number > first.number && worded.has_two_values() && !is_command;
        let is_note = starts_with_amount(line.text) && !starts_with_amount(first.text);
        if (starts_alike || may_be_result) && !is_note {
            let cause = format!(
                "is not worded as line {} is; keep one kind of line in a file",
                first.number
            );
            return Err(line.fault(line.text, &cause));
        }
        other_lines += 1;
        if rectangle.cells.is_empty() {
            skipped.line(&line, "", Place::AboveRows);
        } else {
            skipped.note(&line, "", Place::Below);
            notes.push(line);
        }
    }

    let mut reading = rectangle.oriented(Form::ProgramLines, input.asked)?;
    let dropped = drop_time_stamp(&mut reading.columns);
    reading.skipped = usual_words(first, &usual, &names, &dropped);
    reading.skipped.merge(skipped);
    reading.layout.other_lines = other_lines;
    Ok(reading)
}

/// What is passed over in the `usual` line: the numbers at the `dropped` positions, the words that none
/// of the `names` shows, and the closing words.
fn usual_words(line: Line<'_>, usual: &Worded<'_>, names: &[String], dropped: &[usize]) -> Skipped {
    let start = |position: usize| offset(line.text, usual.words[position]);
    let runs = dropped.chunk_by(|a, b| a + 1 == *b);
    let numbers = runs.map(|run| &line.text[start(run[0])..start(run[0] + run.len())]);
    let words = usual.wording().iter().map(|words| unnamed(words, names));

    let mut skipped = Skipped::default();
    for part in numbers.chain(words).chain([usual.closing_words()]) {
        skipped.words_of_row(line.number_at(part), part);
    }
    for &words in usual.wording() {
        // In `erf(0.5) = failed, exact = 0.52`, the name for values stands before x.
        if words.starts_with(") =") {
            skipped.add_like_value(line.number_at(words), unnamed(words, names));
        }
        // In `0.5: None 0.52`, the word passes for the name of the number after it.
        if unnamed(words, names).is_empty() && has_missing_value(words) {
            skipped.add_like_value(line.number_at(words), words);
        }
    }
    skipped
}
