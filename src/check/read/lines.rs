//! From text to lines, and from lines to fields.

use super::cell::is_fault;
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;
use crate::input::text::quote;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// What follows the comment sign, if this is a comment. A shell's prompt counts as one, with
    /// nothing after it.
    pub fn comment(&self) -> Option<&'a str> {
        let text = self.text.trim_start();
        if text.starts_with(|c: char| !c.is_ascii_digit() && c != '-') && is_prompt(text) {
            return Some("");
        }
        let is_comment =
            text.starts_with(['#', '%', '!']) && !is_fault(text) || text.starts_with("//");
        is_comment.then(|| text.trim_start_matches(['#', '%', '!', '/']))
    }

    /// A line such as `|---|--:|` or `___  ___`, which only underlines a header.
    pub fn is_rule(&self) -> bool {
        self.text.chars().all(|c| "-=_+|: \t\u{2500}".contains(c))
            && self.text.contains(['-', '=', '_', '\u{2500}'])
    }

    /// An error about a part of this line.
    pub fn fault(&self, part: &str, cause: &str) -> Invalid {
        Invalid(format!(
            "line {}: {} {cause}",
            self.number,
            quote(part.trim())
        ))
    }

    /// A field of this line that has to be a number, NaN or an infinity.
    pub fn value(&self, field: &str) -> Result<Cell, Invalid> {
        Some(Cell::parse(field))
            .filter(Cell::is_value)
            .ok_or_else(|| self.fault(field, "is not a number"))
    }
}

/// As in `$ ./a.out`, `me@host:~$ ./a.out` or `C:\work> a`, but not TeX's `$x$`.
fn is_prompt(text: &str) -> bool {
    let first = text
        .trim_start_matches("PS ")
        .split(' ')
        .next()
        .unwrap_or_default();
    first
        .strip_suffix('$')
        .is_some_and(|before| !before.contains('$'))
        || first.contains(":\\") && first.contains('>')
}

/// The lines that are not blank. A row of numbers loses a comment at its end.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let (mut rest, mut next_number) = (text, 1);
    let all = std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let (number, (length, breaks)) = (next_number, first_line(rest));
        let text = &rest[..length];
        (rest, next_number) = (
            rest.get(length + 1..).unwrap_or_default(),
            number + 1 + breaks,
        );
        Some(Line {
            number,
            text: without_remark(text),
        })
    });
    all.filter(|line| !line.text.trim_start().is_empty())
}

/// The lines that are neither blank nor comments.
pub fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| line.comment().is_none())
}

/// The length of the first line, and the line breaks within it: a quoted field may hold a few.
fn first_line(text: &str) -> (usize, usize) {
    let mut ends = text
        .match_indices('\n')
        .map(|(end, _)| end)
        .chain([text.len()]);
    let first = ends.next().unwrap_or(text.len());
    let is_open = |end: usize| text[..end].bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
    let opens_field = || {
        text[..first]
            .rsplit_once('"')
            .is_some_and(|(before, _)| before.is_empty() || before.ends_with([',', ';', '\t']))
    };
    if !is_open(first) || !opens_field() {
        return (first, 0);
    }
    ends.zip(1..=10)
        .find(|&(end, _)| !is_open(end))
        .unwrap_or((first, 0))
}

fn without_remark(text: &str) -> &str {
    let starts_as_number = || {
        text.trim_start()
            .starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
    };
    // After the sign there must be a word: "52 %" is a number, and "#NUM!" a fault.
    let is_remark = |&(at, _): &(usize, &str)| {
        text[..at].ends_with([' ', '\t'])
            && text[at + 1..].trim_start().starts_with(char::is_alphabetic)
            && !is_fault(&text[at..])
    };
    if !text.bytes().any(|byte| byte == b'#' || byte == b'%') || !starts_as_number() {
        return text;
    }
    text.match_indices(['#', '%'])
        .find(is_remark)
        .map_or(text, |(at, _)| &text[..at])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    /// Any run of tabs, as a program prints them to align its columns.
    AligningTabs,
    Semicolon,
    Comma,
    Bar,
    /// Any run of white space.
    Space,
}

impl Separator {
    /// Those that [`Self::detect`] tries, in order of preference.
    const ALL: [Self; 5] = [
        Self::Tab,
        Self::Semicolon,
        Self::Comma,
        Self::Bar,
        Self::Space,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tab => "tabs",
            Self::AligningTabs => "runs of tabs",
            Self::Semicolon => "semicolons",
            Self::Comma => "commas",
            Self::Bar => "bars",
            Self::Space => "spaces",
        }
    }

    fn is(self, character: char) -> bool {
        match self {
            Self::Tab | Self::AligningTabs => character == '\t',
            Self::Semicolon => character == ';',
            Self::Comma => character == ',',
            Self::Bar => character == '|',
            Self::Space => character.is_whitespace(),
        }
    }

    /// Whether several in a row count as one, so that no field is empty.
    pub fn is_run(self) -> bool {
        matches!(self, Self::Space | Self::AligningTabs)
    }

    /// The fields of a line, trimmed but still in their quotes.
    pub fn split(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let text = rest?
                .trim_start_matches(|c: char| c.is_whitespace() && (self.is_run() || !self.is(c)));
            if text.is_empty() && self.is_run() {
                return None;
            }
            let quoted = quoted_length(text);
            let end = text[quoted..].char_indices().find(|&(_, c)| self.is(c));
            rest = end.map(|(at, separator)| &text[quoted + at + separator.len_utf8()..]);
            Some(text[..end.map_or(text.len(), |(at, _)| quoted + at)].trim_end())
        })
    }

    /// About how many fields a whole text has, at a glance.
    pub fn count_fields(self, text: &str) -> usize {
        let ends_field = |byte: u8| byte == b'\n' || byte.is_ascii() && self.is(byte.into());
        let follows_field = |byte: u8| byte != b'\n' && (!self.is_run() || !ends_field(byte));
        text.as_bytes()
            .windows(2)
            .filter(|pair| ends_field(pair[1]) && follows_field(pair[0]))
            .count()
    }

    /// The separator that turns the most lines into equally long rows of numbers.
    pub fn detect(lines: &[Line<'_>]) -> Self {
        let score = |separator: Self| {
            let (mut purity, mut widths) = (0.0, Vec::new());
            for line in lines {
                // The start of a very long line is enough.
                let cells: Vec<_> = separator
                    .split(line.text)
                    .take(64)
                    .map(Cell::parse)
                    .collect();
                let values = cells.iter().filter(|cell| cell.is_value()).count();
                if values >= 2 {
                    purity += values as f64
                        / cells.iter().filter(|cell| cell.kind != Kind::Empty).count() as f64;
                    widths.push(cells.len());
                }
            }
            purity * commonest(widths.iter().copied()).1 as f64 / widths.len().max(1) as f64
        };
        let best = Self::ALL
            .map(|separator| (score(separator), separator))
            .into_iter()
            .rev()
            .max_by(|a, b| a.0.total_cmp(&b.0));
        // With no good row, any separator that occurs lets the error name a column.
        let occurs = |separator: &Self| {
            lines
                .last()
                .is_some_and(|line| line.text.contains(|c| separator.is(c)))
        };
        best.filter(|(score, _)| *score > 0.0)
            .map(|(_, best)| best)
            .or(Self::ALL.into_iter().find(occurs))
            .unwrap_or(Self::Space)
    }
}

/// How far the quotes at the start of a field reach; 0 if there are none or they never close.
fn quoted_length(text: &str) -> usize {
    let mut end = 0;
    while let Some(length) = text[end..]
        .strip_prefix('"')
        .and_then(|inside| inside.find('"'))
    {
        end += length + 2;
    }
    end
}

/// A field as a name.
pub fn unquoted(field: &str) -> String {
    let inside = |quote: char| field.strip_prefix(quote)?.strip_suffix(quote);
    inside('"')
        .or(inside('\''))
        .map_or(field.into(), |name| name.trim().replace("\"\"", "\""))
}

/// The commonest number, the larger of a tie, and how often it occurs.
pub fn commonest(numbers: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = BTreeMap::new();
    for number in numbers {
        *counts.entry(number).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .unwrap_or_default()
}
