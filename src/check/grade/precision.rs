//! How much a column's print-out may have rounded its numbers.
//!
//! One cell does not tell, since most formats drop trailing zeros. The column
//! does: its longest cells show the significant digits kept, and its finest the
//! decimal places. Where either format could have written it, the coarser counts.

use crate::check::table::{Cell, Column};
use std::sync::LazyLock;

/// The coarsest format in common use: MATLAB's `csvwrite`.
pub const FEWEST_DIGITS: i32 = 5;
/// The most digits that a spreadsheet's "General" format shows, which keeps fewer when it needs an
/// exponent.
const GENERAL_DIGITS: i32 = 11;
/// People seldom type an x with this many digits.
const UNTYPED_DIGITS: i32 = 4;
/// Rounding makes the steps of an even grid differ by up to two units of the last digit. The rest
/// is for doubles.
const UNEVEN_UNITS: f64 = 2.01;
/// A typed list, such as 0.1, 0.2, 0.4, seldom has steps of this many units that are nearly even,
/// or this many steps.
const LONG_STEP: f64 = 2.99;
const MANY_STEPS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// Significant digits of cells without an exponent, and with one.
    plain: i32,
    scientific: i32,
    /// The last decimal place, if the format may be one with fixed places.
    fixed_place: Option<i32>,
    /// Whether that place holds for 0 and for cells with an exponent too, as when `round(x, 5)`
    /// prints as `3e-05`.
    is_all_fixed: bool,
}

fn magnitude(cell: Cell) -> i32 {
    i32::from(cell.place) + i32::from(cell.digits) - 1
}

impl Precision {
    pub fn significant(digits: i32) -> Self {
        Self {
            plain: digits,
            scientific: digits,
            fixed_place: None,
            is_all_fixed: false,
        }
    }

    pub fn of(column: &Column) -> Self {
        let numbers = column.cells().filter(Cell::is_number);
        if numbers.clone().all(|cell| cell.is_integer()) {
            return Self::significant(FEWEST_DIGITS);
        }
        let plain_cells = numbers.clone().filter(|cell| !cell.is_scientific());
        let plain = plain_cells
            .clone()
            .map(|cell| i32::from(cell.digits))
            .max()
            .unwrap_or(0);
        let with_exponent = numbers.filter(Cell::is_scientific);
        let scientific = with_exponent
            .clone()
            .map(|cell| i32::from(cell.digits))
            .max();

        // Fixed places reach their most digits at one magnitude only.
        let mut longest = plain_cells
            .clone()
            .filter(|cell| i32::from(cell.digits) == plain)
            .map(magnitude);
        let first = longest.next();
        let may_be_fixed = longest.all(|other| Some(other) == first);
        // "0" and "1.0" beside numbers with an exponent say nothing of the format.
        let only_whole = plain_cells.clone().all(|cell| cell.value.fract() == 0.0);
        if let Some(digits) = scientific.filter(|_| only_whole) {
            return Self::significant(digits.max(plain));
        }
        let fixed_place = plain_cells
            .map(|cell| i32::from(cell.place))
            .min()
            .filter(|_| may_be_fixed);
        // Programs switch to an exponent below 0.001 at the latest, so a coarse place says nothing
        // about those cells.
        let is_on_place = |cell: Cell| {
            fixed_place.is_some_and(|place| place <= i32::from(cell.place) && place < -3)
        };
        Self {
            plain,
            scientific: scientific.unwrap_or(0).max(if plain > GENERAL_DIGITS {
                plain
            } else if plain > 2 {
                plain.min(FEWEST_DIGITS)
            } else {
                // Round numbers such as 0.5 and 1.0 say nothing of the format.
                0
            }),
            fixed_place,
            is_all_fixed: with_exponent.clone().all(is_on_place),
        }
    }

    pub fn digits(&self) -> i32 {
        self.plain.max(self.scientific)
    }

    /// The power of ten to which every cell may have been rounded, if there is one.
    pub fn common_place(&self) -> Option<i32> {
        self.fixed_place.filter(|_| self.is_all_fixed)
    }

    /// The most by which printing can have moved this cell.
    pub fn rounding(&self, cell: Cell) -> f64 {
        let place = match (cell.digits, cell.is_scientific()) {
            (0, _) => self.common_place(),
            (_, true) => Some(magnitude(cell) - self.scientific + 1).max(self.common_place()),
            (_, false) => Some(magnitude(cell) - self.plain + 1).max(self.fixed_place),
        };
        static HALF_UNITS: LazyLock<Vec<f64>> = LazyLock::new(|| {
            (-330..=308)
                .map(|place| 0.5 * pxfm::f_exp10(place.into()))
                .collect()
        });
        place.map_or(0.0, |place| {
            HALF_UNITS[(place.clamp(-330, 308) + 330) as usize]
        })
    }

    /// Whether x, printed this way, has lost digits. Round steps, and a few round values, have not.
    pub fn has_cut(&self, x: &Column) -> bool {
        let cells = x.cells().filter(Cell::is_number);
        if cells.clone().all(|cell| cell.is_integer()) {
            return false;
        }
        let steps = cells
            .clone()
            .zip(cells.clone().skip(1))
            .map(|(a, b)| b.value - a.value);
        let (least, most) = steps
            .clone()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), step| {
                (least.min(step), most.max(step))
            });
        let unit = cells
            .clone()
            .map(|cell| 2.0 * self.rounding(cell))
            .fold(0.0, f64::max);
        let noise = 4.0
            * f64::EPSILON
            * cells
                .clone()
                .map(|cell| cell.value.abs())
                .fold(0.0, f64::max);
        let count = steps.clone().count();
        if count >= 2 && most - least <= noise.min(unit / 4.0) {
            return false;
        } else if self.digits() >= UNTYPED_DIGITS {
            return true;
        }
        let has_long_steps = count >= 3 && least.abs().min(most.abs()) >= LONG_STEP * unit;
        let is_nearly_even =
            most - least <= UNEVEN_UNITS * unit && (has_long_steps || count >= MANY_STEPS);
        // Typed values come in even stretches, or are whole, or end in 0 or 5. Measured or random
        // ones do neither.
        let changes = steps
            .clone()
            .zip(steps.skip(1))
            .filter(|(a, b)| (a - b).abs() > noise)
            .count();
        let is_round = |cell: &Cell| {
            cell.is_integer() || (cell.value / (2.0 * self.rounding(*cell))).round() % 5.0 == 0.0
        };
        let round = cells.filter(is_round).count();
        is_nearly_even || count >= 3 && 3 * changes > count && 2 * round <= count
    }
}
