//! The plain value that reading makes and grading takes.

use super::layout::Layout;
use super::signs::Signs;
use super::{Skipped, Ungraded};
use crate::input::text::quote;
use std::sync::{Arc, LazyLock};

/// How far from 0 a grid's x may come out where 0 is meant. Each step of a grid from −5 may lose
/// 4.4e-16, so this allows for 20,000 of them.
pub const ALL_BUT_ZERO: f64 = 1e-11;

pub struct Table {
    pub x: Column,
    pub values: Vec<Column>,
    /// One for each column of values.
    pub signs: Vec<Signs>,
    pub ungraded: Vec<(Ungraded, Signs)>,
    /// The column that is headed as each row's number of terms.
    pub terms: Option<Column>,
    /// Whether nothing in the file or the options said which column is x.
    pub is_guess: bool,
    pub layout: Layout,
    pub skipped: Skipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Finite numbers, by their decimal mark and by whether they have an exponent.
    Whole,
    Point,
    Comma,
    ScientificWhole,
    ScientificPoint,
    ScientificComma,
    NonFinite,
    Empty,
    /// A word for a missing value, such as `None`. It counts as empty, but shows that a value was due.
    Missing,
    Text(Holds),
    /// Almost a number, such as `0.5+0i` or `1.234,5`: never a label or a title.
    Garbled,
    /// The start of a number, which a print-out has cut to fit, as in `0.5204…`: never a title.
    CutShort,
    /// The start of a number whose end a print-out has put on the next line.
    Folded,
    /// A spreadsheet's error, such as `#NUM!`: never a label or a comment.
    ErrorCode,
}

/// What a text has in it besides words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    Nothing,
    /// A unit of time, and nothing else, as `ms` does.
    UnitOfTime,
    /// A number with a unit of time, as `0.125 ms` does. The cell has that number, since it may be a
    /// value before a label.
    Time,
    /// A decimal, as `0.5205f` and `h=0.001` do.
    Decimal,
}

/// A value, and how many digits it was written with. Cells take most of the memory, so they are
/// packed.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
pub struct Cell {
    pub value: f64,
    pub kind: Kind,
    /// Significant digits as written, trailing zeros included; none for 0.
    pub digits: u8,
    /// The power of ten of the last digit.
    pub place: i16,
}

impl Cell {
    pub const EMPTY: Self = Self {
        value: f64::NAN,
        kind: Kind::Empty,
        digits: 0,
        place: 0,
    };

    /// A cell of this kind that has no number.
    pub const fn of_kind(kind: Kind) -> Self {
        Self {
            kind,
            ..Self::EMPTY
        }
    }

    /// This number, with a unit of time after it.
    pub fn as_time(self) -> Self {
        Self {
            kind: Kind::Text(Holds::Time),
            ..self
        }
    }

    pub fn is_time(&self) -> bool {
        self.kind == Kind::Text(Holds::Time)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind, Kind::Empty | Kind::Missing)
    }

    /// A finite number.
    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Whole | Kind::Point | Kind::Comma) || self.is_scientific()
    }

    /// A number, NaN or an infinity.
    pub fn is_value(&self) -> bool {
        self.is_number() || self.kind == Kind::NonFinite
    }

    /// Half a unit of its last digit.
    pub fn half_unit(&self) -> f64 {
        half_unit(self.place.into())
    }

    /// The power of ten of its first digit.
    pub fn magnitude(&self) -> i32 {
        i32::from(self.place) + i32::from(self.digits) - 1
    }

    pub fn decimal_mark(&self) -> Option<char> {
        match self.kind {
            Kind::Point | Kind::ScientificPoint => Some('.'),
            Kind::Comma | Kind::ScientificComma => Some(','),
            _ => None,
        }
    }

    pub fn is_text(&self) -> bool {
        matches!(self.kind, Kind::Text(_))
    }

    pub fn is_part_of_number(&self) -> bool {
        matches!(self.kind, Kind::CutShort | Kind::Folded)
    }

    /// Whether it is no number, but has the digits of one that may be a value.
    pub fn may_hide_value(&self) -> bool {
        self.is_part_of_number() || self.kind == Kind::Text(Holds::Decimal)
    }

    /// Written as digits alone.
    pub fn is_integer(&self) -> bool {
        self.kind == Kind::Whole
    }

    pub fn is_scientific(&self) -> bool {
        matches!(
            self.kind,
            Kind::ScientificWhole | Kind::ScientificPoint | Kind::ScientificComma
        )
    }
}

/// Half of 10 to this power, from a table, since each pass over a column needs it for every cell.
pub fn half_unit(place: i32) -> f64 {
    const LOWEST: i32 = -330;
    const HIGHEST: i32 = 308;
    static HALF_UNITS: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let places = LOWEST..=HIGHEST;
        places
            .map(|place| 0.5 * pxfm::f_exp10(place.into()))
            .collect()
    });
    HALF_UNITS[(place.clamp(LOWEST, HIGHEST) - LOWEST) as usize]
}

/// From each cell's value to the next one's.
pub fn steps(cells: impl Iterator<Item = Cell> + Clone) -> impl Iterator<Item = f64> + Clone {
    let values = cells.map(|cell| cell.value);
    values.clone().zip(values.skip(1)).map(|(a, b)| b - a)
}

/// Whether the values never fall, or never rise.
pub fn is_in_order(cells: impl Iterator<Item = Cell> + Clone) -> bool {
    let values = cells.map(|cell| cell.value);
    values.clone().is_sorted() || values.is_sorted_by(|a, b| a >= b)
}

/// One quantity, whether it runs down a column of the file or along a row.
#[derive(Clone)]
pub struct Column {
    /// The rectangle that it is part of, row by row.
    pub all: Arc<Vec<Cell>>,
    /// Where its first cell is in the rectangle.
    pub start: usize,
    /// How far each of its cells is from the one before.
    pub stride: usize,
    pub length: usize,
    /// How many equally long blocks, which stood side by side, follow one another in it.
    pub blocks: usize,
    pub name: Option<String>,
    /// "column 2" or "row 2".
    pub place: String,
}

impl Column {
    pub fn label(&self) -> &str {
        self.name.as_ref().unwrap_or(&self.place)
    }

    /// Its name, which is empty if it has none.
    pub fn heading(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// Where the i-th cell is in the rectangle.
    pub fn index(&self, i: usize) -> usize {
        self.start + i * self.stride
    }

    pub fn cell(&self, i: usize) -> Cell {
        self.all[self.index(i)]
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.length).map(|i| self.cell(i))
    }

    /// The cells that have a finite number.
    pub fn numbers(&self) -> impl Iterator<Item = Cell> + Clone {
        self.cells().filter(Cell::is_number)
    }

    /// From each value to the next, across any gaps.
    pub fn steps(&self) -> impl Iterator<Item = f64> + Clone {
        steps(self.cells().filter(Cell::is_value))
    }

    /// The numbers of at most `most` rows, evenly spread.
    pub fn spread(&self, most: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.length).step_by(self.length.div_ceil(most).max(1))
    }

    pub fn is_empty(&self) -> bool {
        self.cells().all(|cell| cell.is_empty())
    }

    /// Without a name or a cell, as a separator at the end of each line leaves one.
    pub fn is_blank(&self) -> bool {
        self.name.is_none() && self.cells().all(|cell| cell.kind == Kind::Empty)
    }

    /// Its place and its name, as a phrase.
    pub fn describe(&self) -> String {
        match &self.name {
            Some(name) => format!("{} ({})", self.place, quote(name)),
            None => self.place.clone(),
        }
    }

    /// Each of its blocks as a column.
    pub fn each_block(&self) -> impl Iterator<Item = Self> {
        let length = self.length / self.blocks;
        (0..self.blocks).map(move |block| Self {
            start: self.index(block * length),
            length,
            blocks: 1,
            ..self.clone()
        })
    }

    /// The same name and place, with other cells.
    pub fn with_cells(&self, cells: Vec<Cell>) -> Self {
        Self {
            start: 0,
            stride: 1,
            length: cells.len(),
            all: Arc::new(cells),
            ..self.clone()
        }
    }
}
