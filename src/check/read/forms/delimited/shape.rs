//! Tells a row from a line of words, by the kinds of their cells.

use crate::check::read::text::separator::commonest;
use crate::check::table::{Cell, Kind};
use std::cmp::Reverse;

/// What a line is made of.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// Its fields.
    pub width: usize,
    /// Its fields up to the last that is not empty.
    pub filled: usize,
    /// How many cells it has of each kind.
    values: usize,
    integers: usize,
    texts: usize,
    garbled: usize,
    error_codes: usize,
    pub has_decimal: bool,
    /// Whether the first cell that is not empty is text.
    pub starts_with_text: bool,
    /// Whether its first cell could be the name or the number of a row.
    pub starts_with_label: bool,
}

impl Shape {
    pub fn of(cells: impl Iterator<Item = Cell>) -> Self {
        let mut shape = Self::default();
        for cell in cells {
            if shape.width == 0 {
                shape.starts_with_label = cell.is_integer() || cell.is_text();
            }
            if shape.filled == 0 {
                shape.starts_with_text = cell.is_text();
            }
            shape.width += 1;
            if !cell.is_empty() {
                shape.filled = shape.width;
            }
            shape.has_decimal |= cell.decimal_mark().is_some();
            shape.values += usize::from(cell.is_value());
            shape.integers += usize::from(cell.is_integer());
            shape.texts += usize::from(cell.is_text());
            shape.garbled += usize::from(matches!(cell.kind, Kind::Garbled | Kind::CutShort));
            shape.error_codes += usize::from(cell.kind == Kind::ErrorCode);
        }
        shape
    }

    /// The shape of an ordinary row among these lines.
    pub fn usual(shapes: &[Self]) -> Self {
        let rows: Vec<_> = shapes.iter().filter(|shape| shape.values >= 2).collect();
        // Of two shapes that are equally common, the one with less text is the row.
        let Some(Reverse(texts)) = commonest(rows.iter().map(|row| Reverse(row.texts))) else {
            let last = shapes.last().copied().unwrap_or_default();
            return Self { texts: 0, ..last };
        };
        let alike = rows.iter().filter(|row| row.texts == texts);
        Self {
            width: commonest(alike.clone().map(|row| row.width)).unwrap_or(0),
            filled: commonest(alike.map(|row| row.filled)).unwrap_or(0),
            texts,
            starts_with_label: rows.iter().all(|row| row.starts_with_label),
            ..Self::default()
        }
    }

    /// Whether this is a row like the usual one, with nothing wrong in it: no cell is missing, and
    /// there are no more words.
    pub fn is_sound_row(&self, usual: &Self) -> bool {
        self.values >= 2 && self.texts <= usual.texts && self.filled >= usual.filled
    }

    /// Whether it has several numbers, not all of them whole, and no word.
    pub fn is_only_values(&self) -> bool {
        self.values >= 2 && self.has_decimal && self.texts == 0
    }

    pub fn has_words(&self) -> bool {
        self.texts > 0
    }

    pub fn has_more_words_than(&self, usual: &Self) -> bool {
        self.texts > usual.texts
    }

    pub fn has_error_code(&self) -> bool {
        self.error_codes > 0
    }

    /// Whether this is words, rather than a row with something wrong in it. `Results for n = 14` is
    /// words, and `0.5, #NUM!` is a row.
    pub fn is_prose(&self, usual: &Self) -> bool {
        let is_misshapen =
            self.filled != usual.filled && (self.starts_with_text || self.texts >= usual.texts + 2);
        // As in the header "x,2,4,6".
        let has_numbered_names = self.starts_with_text && self.integers == self.values;
        let is_wordier = self.has_more_words_than(usual)
            && (self.values == 0 || is_misshapen || has_numbered_names);
        let is_all_words = self.texts > 0 && self.values + self.garbled == 0;
        self.error_codes == 0 && (is_wordier || is_all_words)
    }
}
