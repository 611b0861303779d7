//! From a line to its fields, and which separator stands between them.

use super::lines::{BARS, Line, offset};
use super::time;
use crate::check::layout::{Separator, Words};
use crate::check::table::{Cell, Kind};
use std::collections::BTreeMap;

/// The fields by which a line is recognised. The start of a very long one is enough.
pub const FIELDS_TRIED: usize = 64;

impl Separator {
    /// The spaces between the words of a header.
    pub const BETWEEN_NAMES: Self = Self::Space(Words::Apart);

    pub fn is_space(self) -> bool {
        matches!(self, Self::Space(..))
    }

    fn is(self, character: char) -> bool {
        match self {
            Self::Tab | Self::AligningTabs => character == '\t',
            Self::Semicolon => character == ';',
            Self::Comma => character == ',',
            Self::Bar => BARS.contains(&character),
            Self::Space(..) => character.is_whitespace(),
        }
    }

    /// Whether several in a row count as one, so that no field is empty.
    pub fn is_run(self) -> bool {
        matches!(self, Self::Space(..) | Self::AligningTabs)
    }

    /// The fields of a line, trimmed but still in their quotes. The spaces in `0.125 ms` and
    /// `h = 0.001` end none.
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
        if let Self::Space(Words::OneLabel { has_index }) = self
            && !(has_index && text.starts_with(|c: char| c.is_ascii_digit()))
            && let Some(length) = label_length(text)
        {
            return (&text[..length], Some(&text[length..]));
        }
        let quoted = quoted_length(text);
        match text[quoted..].char_indices().find(|&(_, c)| self.is(c)) {
            Some((at, separator)) => {
                let (field, rest) = text.split_at(quoted + at);
                if self.is_space()
                    && let Some(parts) = phrase_and_rest(text, field.len())
                {
                    return parts;
                }
                (field, Some(&rest[separator.len_utf8()..]))
            }
            None => (text, None),
        }
    }

    /// A line's first so many fields, and the rest of it.
    pub fn split_after(self, line: &str, fields: usize) -> (&str, &str) {
        let next = self.split(line).nth(fields);
        line.split_at(next.map_or(line.len(), |field| offset(line, field)))
    }

    /// The fields of a line, as names.
    pub fn names(self, line: &str) -> Vec<String> {
        self.split(line).map(unquoted).collect()
    }

    /// About how many fields a whole text has, at a glance.
    pub fn count_fields(self, text: &str) -> usize {
        // Looking each byte up is quicker than asking.
        let field_ends: [bool; 256] = std::array::from_fn(|code| {
            let byte = code as u8;
            byte == b'\n' || byte.is_ascii() && self.is(byte.into())
        });
        let ends_field = |byte: u8| field_ends[usize::from(byte)];
        let follows_field = |byte: u8| byte != b'\n' && (!self.is_run() || !ends_field(byte));
        text.as_bytes()
            .windows(2)
            .filter(|pair| ends_field(pair[1]) && follows_field(pair[0]))
            .count()
    }

    /// The separator that turns the most lines into equally long rows of numbers.
    pub fn detect(lines: &[Line<'_>]) -> Self {
        // Within a border, a space or a comma between two bars is part of a cell.
        if lines.iter().any(|line| line.had_border) && Self::Bar.score(lines) > 0.0 {
            return Self::Bar;
        }
        let space = Self::Space(Words::Apart);
        let by_preference = [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, space];
        let mut best = None;
        let mut best_score = 0.0;
        for separator in by_preference {
            let score = separator.score(lines);
            if score > best_score {
                best = Some(separator);
                best_score = score;
            }
        }
        // With no good row, any separator that occurs lets the error name a column.
        let last_line = lines.last().map_or("", |line| line.text);
        let occurs = |separator: &Self| last_line.contains(|c| separator.is(c));
        best.or(by_preference.into_iter().find(occurs))
            .unwrap_or(space)
    }

    /// The rows that it makes, each weighted by its share of numbers, times the share of them that
    /// are equally long.
    fn score(self, lines: &[Line<'_>]) -> f64 {
        let mut rows = 0.0;
        let mut widths = Vec::new();
        for line in lines {
            let fields = self.split(start_of(line.text)).take(FIELDS_TRIED);
            let cells: Vec<_> = fields.map(Cell::parse).collect();
            let values = cells.iter().filter(|cell| cell.is_value()).count();
            let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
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

/// As much of a line as [`FIELDS_TRIED`] fields take. With the wrong separator, a line is one field.
pub fn start_of(line: &str) -> &str {
    const LONG_FIELD: usize = 100;
    let beyond = line.char_indices().nth(FIELDS_TRIED * LONG_FIELD);
    beyond.map_or(line, |(end, _)| &line[..end])
}

/// A cell with spaces in it and what follows it, if a text's first word, of this `length`, starts one:
/// a time such as `0.125 ms`, or a named number such as `h = 0.001`.
#[inline]
fn phrase_and_rest(text: &str, length: usize) -> Option<(&str, Option<&str>)> {
    // Most words are followed by a number or another space, and this is the quick way to see it.
    if *text.as_bytes().get(length + 1)? < b'=' {
        return None;
    }
    let (first, after_first) = text.split_at(length);
    let is_name = first.starts_with(char::is_alphabetic) && first.ends_with(char::is_alphanumeric);
    let in_last_word = match after_first.strip_prefix(" = ") {
        Some(number) if is_name => number,
        _ => time::after_unit(after_first).filter(|_| time::ends_in_number(first))?,
    };
    let rest = in_last_word.trim_start_matches(|c: char| !c.is_whitespace());
    Some((&text[..text.len() - rest.len()], Some(rest)))
}

/// The length of the label that a text starts with. It may have whole numbers, as `Taylor, 14 terms`
/// has. Two cells without words must follow it, so `Max error 0.003` has none.
fn label_length(text: &str) -> Option<usize> {
    /// The limit keeps the time linear.
    const MOST_WORDS: usize = 12;
    let apart = Separator::Space(Words::Apart);
    let mut length = None;
    for field in apart.split(text).take(MOST_WORDS) {
        let cell = Cell::parse(field);
        // As in `A&S 7.1.26`.
        if cell.is_text() || cell.kind == Kind::Garbled && field.matches('.').count() > 1 {
            let end = offset(text, field) + field.len();
            let next_two = apart.split(&text[end..]).take(2).map(Cell::parse);
            if next_two.filter(|cell| !cell.is_text()).count() == 2 {
                length = Some(end);
            }
        } else if !cell.is_integer() {
            break;
        }
    }
    length
}

/// How far the quotes at the start of a field reach; 0 if there are none or they never close.
fn quoted_length(text: &str) -> usize {
    // Most fields have no quote, and this is the quick way to see it.
    if text.as_bytes().first() != Some(&b'"') {
        return 0;
    }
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

/// The likeliest reason for too many cells.
pub fn comma_hint(separator: Separator) -> &'static str {
    match separator {
        Separator::Comma => {
            "; if the numbers have decimal commas, quote them or separate the cells with semicolons"
        }
        _ => "",
    }
}
