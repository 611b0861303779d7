//! From text to lines, and which of them are comments.

use super::cell::is_error_code;
use crate::check::table::Cell;
use crate::input::Invalid;
use crate::input::text::quote;
use std::ops::RangeInclusive;

/// The most line breaks that a quoted field may hold, as a spreadsheet's wrapped heading does. The
/// limit keeps a stray quote from swallowing the table.
const BREAKS_IN_FIELD: usize = 10;
/// The lines by which a form is recognised. They are far more than any title takes, and few enough
/// to be read once for each form.
pub const LOOKAHEAD: usize = 1000;

/// The upright lines of Markdown and of drawn boxes.
pub const BARS: [char; 5] = ['|', '│', '┃', '║', '┆'];

/// A slash starts a comment only if it is doubled.
const COMMENT_SIGNS: [char; 4] = ['#', '%', '!', '/'];

/// Advice for a line that was taken for a row.
pub const HOW_TO_NOTE: &str = "a note starts with #";

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    pub text: &'a str,
    /// Whether a border has been taken off it.
    pub had_border: bool,
}

impl<'a> Line<'a> {
    /// What follows the comment sign, if this is a comment. A shell's prompt counts as one, with
    /// nothing after it, and so does the size of a data frame.
    pub fn comment(&self) -> Option<&'a str> {
        let text = self.text.trim_start();
        // In `| # | x |`, the sign is a heading.
        if self.had_border || text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            return None;
        }
        if is_prompt(text) || is_size_of_frame(text) {
            return Some("");
        }
        after_comment_sign(text)
    }

    /// Only `#` says for sure that a line is no row.
    pub fn is_beyond_doubt(&self) -> bool {
        self.text.trim_start().starts_with('#') && self.comment().is_some()
    }

    /// A line such as `|---|--:|`, `___  ___` or `├───┼───┤`, which only sets other lines apart.
    pub fn is_rule(&self) -> bool {
        const BOX_DRAWING: RangeInclusive<char> = '\u{2500}'..='\u{257f}';
        let is_of_a_rule = |c: char| "-=_+|: \t".contains(c) || BOX_DRAWING.contains(&c);
        let level_strokes = ['-', '=', '_', '─', '━', '═', '╌'];
        self.text.chars().all(is_of_a_rule) && self.text.contains(level_strokes)
    }

    /// The number of the line on which a part of the text starts, where that has several lines.
    pub fn number_at(&self, part: &str) -> usize {
        self.number + self.text[..offset(self.text, part)].matches('\n').count()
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

/// What follows the sign, if a text starts as a comment does.
pub fn after_comment_sign(text: &str) -> Option<&str> {
    let has_sign = text.starts_with(['#', '%', '!']) || text.starts_with("//");
    let is_comment = has_sign && !is_error_code(text);
    is_comment.then(|| text.trim_start_matches(COMMENT_SIGNS))
}

/// As in `$ ./a.out`, `me@host:~$ ./a.out` or `C:\work> a`, but not TeX's `$x$`, or a row with a label
/// such as `US$ rate`.
fn is_prompt(text: &str) -> bool {
    let mut words = text.trim_start_matches("PS ").split(' ');
    let first = words.next().unwrap_or_default();
    let is_of_unix = first.strip_suffix('$').is_some_and(|place| {
        place.is_empty() || place.contains(['@', ':', '~', '-', ']']) && !place.contains('$')
    });
    let is_of_windows = first.contains(":\\") && first.contains('>');
    if !is_of_unix && !is_of_windows {
        return false;
    }
    let command = words.next().unwrap_or_default();
    let ends_cell = |word: &str| word.contains([',', ';', '\t', '|']);
    !ends_cell(first) && !ends_cell(command) && !Cell::parse(command).is_value()
}

/// As in pandas' `[5 rows x 4 columns]` and polars' `shape: (5, 4)`.
fn is_size_of_frame(text: &str) -> bool {
    let is_of_pandas = text.starts_with('[') && text.trim_end().ends_with(" columns]");
    (is_of_pandas || text.starts_with("shape: (")) && !text.contains('.')
}

/// The whole text of a table.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub all: &'a str,
    pub has_border: bool,
}

impl<'a> Text<'a> {
    /// The lines that are not blank. Each loses its border, or else a comment after its numbers.
    pub fn lines(self) -> impl Iterator<Item = Line<'a>> {
        let mut rest = self.all;
        let mut number = 1;
        let all = std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let (length, inner_breaks) = first_line(rest);
            let line = self.line(number, &rest[..length]);
            rest = rest.get(length + 1..).unwrap_or_default();
            number += 1 + inner_breaks;
            Some(line)
        });
        all.filter(|line| !line.text.trim_start().is_empty())
    }

    #[inline]
    fn line(self, number: usize, whole: &'a str) -> Line<'a> {
        let inside = if self.has_border {
            within_border(whole)
        } else {
            None
        };
        Line {
            number,
            text: inside.unwrap_or_else(|| without_remark(whole)),
            had_border: inside.is_some(),
        }
    }

    /// The lines that are neither blank nor comments.
    pub fn content(self) -> impl Iterator<Item = Line<'a>> {
        self.lines().filter(|line| line.comment().is_none())
    }

    /// The comments and prompts, and the remarks after a `%` at the end of a row.
    pub fn comments(self) -> impl Iterator<Item = Line<'a>> {
        let remark = |text: &'a str| {
            let rest = &text[without_remark(text).len()..];
            rest.starts_with('%').then_some(rest)
        };
        let line = move |(text, number)| Line {
            number,
            text: remark(text).unwrap_or(text),
            had_border: false,
        };
        let end = end_of_signs(self.all);
        let start = self
            .all
            .lines()
            .take_while(move |text| offset(self.all, text) < end);
        let lines = start.zip(1..).map(line);
        lines.filter(|line| line.comment().is_some())
    }

    /// The first lines of the content.
    pub fn head(self) -> Vec<Line<'a>> {
        self.content().take(LOOKAHEAD).collect()
    }

    /// Whether a line stands outside the table's border, as a note below it does.
    pub fn is_outside(self, line: &Line<'_>) -> bool {
        self.has_border && !line.had_border
    }

    /// The rest of the text, from the start of the line that has this offset.
    pub fn rest_from(self, offset: usize) -> Self {
        let start = self.all[..offset].rfind('\n').map_or(0, |end| end + 1);
        Self {
            all: &self.all[start..],
            ..self
        }
    }
}

/// An offset beyond which the text has no sign of a comment or a prompt. Most long files have none below
/// their top, and testing a block of bytes without a branch is the quick way to see it.
fn end_of_signs(text: &str) -> usize {
    const BLOCK: usize = 4096;
    let has = |block: &[u8], sign: u8| block.iter().fold(false, |has, &byte| has | (byte == sign));
    let signs = COMMENT_SIGNS.iter().chain(&['$', '\\']);
    let has_sign = |block: &[u8]| signs.clone().any(|&sign| has(block, sign as u8));
    let last_block = text.as_bytes().chunks(BLOCK).rposition(has_sign);
    last_block.map_or(0, |block| (block + 1) * BLOCK)
}

/// What stands within the border, if the line has one. Markdown may leave out the bar at the end.
pub fn within_border(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix(BARS)?;
    Some(rest.trim_end().strip_suffix(BARS).unwrap_or(rest))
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
    let mut is_quoted = false;
    for (at, sign) in text.match_indices(['#', '%', '"']) {
        if sign == "\"" {
            is_quoted = !is_quoted;
            continue;
        }
        let (row, remark) = text.split_at(at);
        // After the sign there must be a word: "52 %" is a number, and "#NUM!" an error code.
        let has_word = remark[1..].trim_start().starts_with(char::is_alphabetic);
        let follows_number = row.ends_with([' ', '\t']) && row.contains(char::is_numeric);
        if follows_number && has_word && !is_error_code(remark) && !is_quoted {
            return row;
        }
    }
    text
}
