//! Gives the words of a header to the columns that they stand over, in a table aligned with spaces.
//!
//! Counting them is not enough. This header has four words for four columns, and yet the first
//! column has no name:
//!
//! ```text
//!      x    approx     abs error
//! 0  0.4  0.428392  5.551115e-17
//! ```

use crate::check::layout::Separator;
use crate::check::read::text::lines::{Line, offset};
use crate::check::read::text::separator::unquoted;
use std::ops::Range;

/// A stretch of a line, counted in characters.
type Span = Range<usize>;

struct Word<'a> {
    text: &'a str,
    span: Span,
}

/// The words of a line, without its comment sign. A tab has no known width, so a line with one gives
/// `None`.
fn words(line: Line<'_>, spaces: Separator) -> Option<Vec<Word<'_>>> {
    if line.text.contains('\t') {
        return None;
    }
    let mut words = Vec::new();
    let mut bytes_read = 0;
    let mut characters_read = 0;
    let after_sign = line.comment().unwrap_or(line.text);
    for text in spaces.split(after_sign) {
        let at = offset(line.text, text);
        let start = characters_read + line.text[bytes_read..at].chars().count();
        bytes_read = at + text.len();
        characters_read = start + text.chars().count();
        let span = start..characters_read;
        words.push(Word { text, span });
    }
    Some(words)
}

fn header_words(line: Line<'_>) -> Option<Vec<Word<'_>>> {
    words(line, Separator::BETWEEN_NAMES)
}

fn are_one_space_apart(word: &Word<'_>, next: &Word<'_>) -> bool {
    next.span.start == word.span.end + 1
}

/// The words of one name. There is at least one.
type Name<'a> = &'a [Word<'a>];

fn span_of(name: Name<'_>) -> Span {
    name[0].span.start..name[name.len() - 1].span.end
}

fn overlap(a: &Span, b: &Span) -> bool {
    a.start < b.end && b.start < a.end
}

/// Where each column of a table stands.
pub struct Aligned(Vec<Span>);

impl Aligned {
    /// The columns of these equally long rows, if a strip of spaces runs down between each two.
    pub fn of(rows: Vec<Line<'_>>, spaces: Separator) -> Option<Self> {
        if !spaces.is_space() {
            return None;
        }
        let first_row = words(*rows.first()?, spaces)?;
        let mut columns: Vec<_> = first_row.into_iter().map(|cell| cell.span).collect();
        for row in rows {
            for (column, cell) in columns.iter_mut().zip(words(row, spaces)?) {
                *column = column.start.min(cell.span.start)..column.end.max(cell.span.end);
            }
        }
        let are_apart = columns.windows(2).all(|pair| pair[0].end < pair[1].start);
        (are_apart && columns.len() >= 2).then_some(Self(columns))
    }

    /// A name for each column, if the header lines up with them. Only the first may be empty.
    pub fn names(&self, header: Line<'_>) -> Option<Vec<String>> {
        let words = &header_words(header)?;
        let between_wide_gaps = words.chunk_by(are_one_space_apart).collect();
        let ways = [Some(between_wide_gaps), self.flush_right(words)];
        ways.iter()
            .flatten()
            .find_map(|names| self.over_their_columns(names))
    }

    /// Whether a line ends before the second column starts.
    pub fn is_over_first_column(&self, line: Line<'_>) -> bool {
        line.text.trim_end().chars().count() < self.0[1].start
    }

    /// The names, if each ends exactly where a column does, as in pandas, tabulate and R. The first
    /// need not, since an index may be flush left.
    fn flush_right<'a>(&self, words: &'a [Word<'a>]) -> Option<Vec<Name<'a>>> {
        let is_flush = |word: &Word<'_>| self.0.iter().any(|column| column.end == word.span.end);
        let goes_on =
            |word: &Word<'_>, next: &Word<'_>| are_one_space_apart(word, next) && !is_flush(word);
        let names: Vec<_> = words.chunk_by(goes_on).collect();
        let mut pairs = names.iter().rev().zip(self.0[1..].iter().rev());
        pairs
            .all(|(name, column)| span_of(name).end == column.end)
            .then_some(names)
    }

    /// The names as text, if each stands over its own column and no other.
    fn over_their_columns(&self, names: &[Name<'_>]) -> Option<Vec<String>> {
        let unnamed = self.0.len().checked_sub(names.len())?;
        if unnamed > 1 || names.len() < 2 {
            return None;
        }
        let mut texts = vec![String::new(); unnamed];
        for (own, name) in (unnamed..).zip(names) {
            let span = span_of(name);
            let under = (0..self.0.len()).filter(|&i| overlap(&self.0[i], &span));
            if !under.eq([own]) {
                return None;
            }
            let words: Vec<_> = name.iter().map(|word| word.text).collect();
            texts.push(unquoted(&words.join(" ")));
        }
        Some(texts)
    }
}
