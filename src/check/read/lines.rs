//! From text to lines, and from lines to fields.

use super::cell::is_fault;
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;
use crate::input::text::quote;
use std::collections::BTreeMap;

/// The most line breaks that a quoted field may hold.
const BREAKS_IN_FIELD: usize = 10;
/// The fields by which a line is recognised. The start of a very long one is enough.
pub const FIELDS_TRIED: usize = 64;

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
        if text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            return None;
        }
        if is_prompt(text) {
            return Some("");
        }
        let has_sign = text.starts_with(['#', '%', '!']) || text.starts_with("//");
        if has_sign && !is_fault(text) {
            return Some(text.trim_start_matches(['#', '%', '!', '/']));
        }
        None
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
        let cell = Cell::parse(field);
        if !cell.is_value() {
            return Err(self.fault(field, "is not a number"));
        }
        Ok(cell)
    }
}

/// As in `$ ./a.out`, `me@host:~$ ./a.out` or `C:\work> a`, but not TeX's `$x$`.
fn is_prompt(text: &str) -> bool {
    let mut words = text.trim_start_matches("PS ").split(' ');
    let first = words.next().unwrap_or_default();
    let is_of_unix = first.ends_with('$') && first.matches('$').count() == 1;
    let is_of_windows = first.contains(":\\") && first.contains('>');
    is_of_unix || is_of_windows
}

/// The lines that are not blank. A row of numbers loses a comment at its end.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut rest = text;
    let mut number = 1;
    let all = std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let (length, inner_breaks) = first_line(rest);
        let line = Line {
            number,
            text: without_remark(&rest[..length]),
        };
        rest = rest.get(length + 1..).unwrap_or_default();
        number += 1 + inner_breaks;
        Some(line)
    });
    all.filter(|line| !line.text.trim_start().is_empty())
}

/// The lines that are neither blank nor comments.
pub fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| line.comment().is_none())
}

/// Where a part of a text starts in it.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The length of the first line, and the line breaks within it: a quoted field may hold a few.
fn first_line(text: &str) -> (usize, usize) {
    let breaks = text.match_indices('\n').map(|(end, _)| end);
    let mut ends = breaks.chain([text.len()]);
    let first = ends.next().unwrap_or(text.len());
    if ends_in_quoted_field(&text[..first]) {
        for (end, inner_breaks) in ends.zip(1..=BREAKS_IN_FIELD) {
            if !has_open_quote(&text[..end]) {
                return (end, inner_breaks);
            }
        }
    }
    (first, 0)
}

fn has_open_quote(text: &str) -> bool {
    text.bytes().filter(|&byte| byte == b'"').count() % 2 == 1
}

/// Whether the last quote of a line is open, and stands at the start of a field.
fn ends_in_quoted_field(line: &str) -> bool {
    let starts_field =
        |(before, _): (&str, &str)| before.is_empty() || before.ends_with([',', ';', '\t']);
    has_open_quote(line) && line.rsplit_once('"').is_some_and(starts_field)
}

/// A row of numbers, without a comment at its end.
fn without_remark(text: &str) -> &str {
    let has_sign = text.bytes().any(|byte| byte == b'#' || byte == b'%');
    let starts_number = |c: char| c.is_ascii_digit() || "+-.".contains(c);
    if !has_sign || !text.trim_start().starts_with(starts_number) {
        return text;
    }
    for (at, _) in text.match_indices(['#', '%']) {
        let (row, remark) = text.split_at(at);
        // After the sign there must be a word: "52 %" is a number, and "#NUM!" a fault.
        let has_word = remark[1..].trim_start().starts_with(char::is_alphabetic);
        if row.ends_with([' ', '\t']) && has_word && !is_fault(remark) {
            return row;
        }
    }
    text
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
        let is_padding = move |c: char| c.is_whitespace() && (self.is_run() || !self.is(c));
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let text = rest?.trim_start_matches(is_padding);
            if text.is_empty() && self.is_run() {
                return None;
            }
            let (field, after) = self.first_field(text);
            rest = after;
            Some(field.trim_end())
        })
    }

    /// The text before the first separator outside quotes, and after it if there is one.
    fn first_field(self, text: &str) -> (&str, Option<&str>) {
        let quoted = quoted_length(text);
        match text[quoted..].char_indices().find(|&(_, c)| self.is(c)) {
            Some((at, separator)) => {
                let (field, rest) = text.split_at(quoted + at);
                (field, Some(&rest[separator.len_utf8()..]))
            }
            None => (text, None),
        }
    }

    /// The fields of a line, as names.
    pub fn names(self, line: &str) -> Vec<String> {
        self.split(line).map(unquoted).collect()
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
        let mut best = None;
        let mut best_score = 0.0;
        for separator in Self::ALL {
            let score = separator.score(lines);
            if score > best_score {
                best = Some(separator);
                best_score = score;
            }
        }
        // With no good row, any separator that occurs lets the error name a column.
        let last_line = lines.last().map_or("", |line| line.text);
        let occurs = |separator: &Self| last_line.contains(|c| separator.is(c));
        best.or(Self::ALL.into_iter().find(occurs))
            .unwrap_or(Self::Space)
    }

    /// The rows that it makes, each weighted by its share of numbers, times the share of them that
    /// are equally long.
    fn score(self, lines: &[Line<'_>]) -> f64 {
        let mut rows = 0.0;
        let mut widths = Vec::new();
        for line in lines {
            let fields = self.split(line.text).take(FIELDS_TRIED);
            let cells: Vec<_> = fields.map(Cell::parse).collect();
            let values = cells.iter().filter(|cell| cell.is_value()).count();
            let filled = cells.iter().filter(|cell| cell.kind != Kind::Empty).count();
            if values >= 2 {
                rows += values as f64 / filled as f64;
                widths.push(cells.len());
            }
        }
        let Some(usual) = commonest(widths.iter()) else {
            return 0.0;
        };
        let equally_long = widths.iter().filter(|&width| width == usual).count();
        rows * equally_long as f64 / widths.len() as f64
    }
}

/// How far the quotes at the start of a field reach; 0 if there are none or they never close.
fn quoted_length(text: &str) -> usize {
    let mut end = 0;
    // A doubled quote closes one stretch and opens the next.
    while let Some(inside) = text[end..].strip_prefix('"')
        && let Some(length) = inside.find('"')
    {
        end += length + 2;
    }
    end
}

/// A field as a name.
pub fn unquoted(field: &str) -> String {
    let inside = |quote: char| field.strip_prefix(quote)?.strip_suffix(quote);
    match inside('"').or(inside('\'')) {
        Some(name) => name.trim().replace("\"\"", "\""),
        None => field.into(),
    }
}

/// The item that occurs most often, and the larger of a tie.
pub fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::new();
    for item in items {
        *counts.entry(item).or_insert(0) += 1;
    }
    let (item, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    Some(item)
}
