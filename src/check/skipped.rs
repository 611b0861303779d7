//! What was passed over besides whole columns: the lines that were taken for titles or notes, and the
//! words among the rows. Any of it may be a broken row or value, so it is shown.

use super::DoubtKind;
use crate::input::text::cut_short;
use serde::Serialize;

/// The lines that are kept. The limit keeps a long log cheap.
const MOST_KEPT: usize = 1000;
/// The kinds of words that are kept.
const MOST_KINDS: usize = 10;
/// What only ends or separates other text.
const PUNCTUATION: [char; 8] = [',', ';', ':', '=', '|', '"', ' ', '\t'];

/// A line that was not graded, or a part of one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SkippedLine {
    /// Its number, from 1.
    pub line: usize,
    /// Its text, cut short if it is long.
    pub text: String,
}

/// The text that was not graded, and is no header or part of the table's form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// How many skipped lines have a digit. A comment counts only if it could be a row.
    pub count: usize,
    /// The first thousand.
    pub lines: Vec<SkippedLine>,
    /// Other text from the first row on, such as `approx = None`: the first of each of up to ten
    /// kinds. Texts that differ only in their digits are of one kind.
    pub words: Vec<SkippedLine>,
    /// The first thousand lines that are in doubt, from the header on, each with the reason.
    #[serde(skip)]
    pub(super) in_doubt: Vec<(DoubtKind, SkippedLine)>,
    /// The first of each of up to ten kinds of text that may stand for a value.
    #[serde(skip)]
    pub(super) like_values: Vec<SkippedLine>,
}

impl Skipped {
    /// Takes note of a `text` that starts on the line with this `number`, and may have several.
    pub(super) fn add(&mut self, number: usize, text: &str) {
        let has_digit = |(_, text): &(usize, &str)| text.contains(char::is_numeric);
        for (line, text) in (number..).zip(text.lines()).filter(has_digit) {
            self.count += 1;
            if self.lines.len() < MOST_KEPT {
                let text = cut_short(text.trim());
                self.lines.push(SkippedLine { line, text });
            }
        }
    }

    /// Takes note of a part of the line with this number.
    pub(super) fn add_words(&mut self, line: usize, text: &str) {
        add_new_kind(&mut self.words, line, text);
    }

    pub(super) fn doubt(&mut self, kind: DoubtKind, line: usize, text: &str) {
        if self.in_doubt.len() < MOST_KEPT {
            let text = cut_short(text.trim());
            self.in_doubt.push((kind, SkippedLine { line, text }));
        }
    }

    pub(super) fn add_like_value(&mut self, line: usize, text: &str) {
        add_new_kind(&mut self.like_values, line, text);
    }

    /// What stands above a header is neither a row nor a value.
    pub(super) fn forget_doubts(&mut self) {
        self.in_doubt.clear();
        self.like_values.clear();
    }

    /// Whether there may have been more kinds of words than are kept.
    pub(crate) fn is_full_of_words(&self) -> bool {
        self.words.len() == MOST_KINDS
    }

    /// Whether two texts differ only in their digits.
    pub(super) fn are_of_one_kind(a: &str, b: &str) -> bool {
        let is_no_digit = |byte: &u8| !byte.is_ascii_digit();
        a == b
            || a.bytes()
                .filter(is_no_digit)
                .eq(b.bytes().filter(is_no_digit))
    }

    /// Takes in what another has, in the order of the file.
    pub(super) fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.lines.extend(other.lines);
        self.lines.sort_by_key(|skipped| skipped.line);
        self.lines.truncate(MOST_KEPT);
        for words in other.words {
            self.add_words(words.line, &words.text);
        }
        self.words.sort_by_key(|words| words.line);
        self.in_doubt.extend(other.in_doubt);
        self.in_doubt.sort_by_key(|(_, skipped)| skipped.line);
        self.in_doubt.truncate(MOST_KEPT);
        for words in other.like_values {
            self.add_like_value(words.line, &words.text);
        }
    }
}

/// Adds a text without its punctuation, unless the `kinds` have one like it or are full.
fn add_new_kind(kinds: &mut Vec<SkippedLine>, line: usize, text: &str) {
    let text = text
        .trim_start_matches([')', ']'])
        .trim_matches(PUNCTUATION);
    if kinds.len() == MOST_KINDS || text.trim_matches('.').is_empty() {
        return;
    }
    let is_known = |text: &str| {
        let mut known = kinds.iter();
        known.any(|old| Skipped::are_of_one_kind(&old.text, text))
    };
    if !is_known(text) && !is_known(&cut_short(text)) {
        let text = cut_short(text);
        kinds.push(SkippedLine { line, text });
    }
}
