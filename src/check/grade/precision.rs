//! How much a column's print-out may have rounded its numbers.
//!
//! One cell does not tell, since most formats drop trailing zeros. The column
//! does: its longest cells show the significant digits kept, and its finest the
//! decimal places. Where either format could have written it, the coarser counts.

use super::typed::coarsest_own_place;
use crate::check::table::{ALL_BUT_ZERO, Cell, Column, half_unit, steps};

/// The coarsest format in common use: MATLAB's `csvwrite`.
pub const FEWEST_DIGITS: i32 = 5;
/// The most digits that a spreadsheet's "General" format shows, which keeps fewer when it needs an
/// exponent.
const GENERAL_DIGITS: i32 = 11;
/// Round numbers of so few digits, such as 0.5 and 1.0, say nothing of the format.
const ROUND_DIGITS: i32 = 2;
/// Programs switch to an exponent below 0.001 at the latest, which is this power of ten.
const THIRD_PLACE: i32 = -3;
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
    /// Where each cell was rounded to its own last place, the coarsest of those places.
    own_places_from: Option<i16>,
}

impl Precision {
    pub fn significant(digits: i32) -> Self {
        Self {
            plain: digits,
            scientific: digits,
            fixed_place: None,
            is_all_fixed: false,
            own_places_from: None,
        }
    }

    pub fn of(column: &Column) -> Self {
        if column.numbers().all(|cell| cell.is_integer()) {
            return Self::significant(FEWEST_DIGITS);
        }
        let plain_cells = column.numbers().filter(|cell| !cell.is_scientific());
        let mut scientific_cells = column.numbers().filter(Cell::is_scientific);
        let plain = most_digits(plain_cells.clone()).unwrap_or(0);
        let scientific = most_digits(scientific_cells.clone());

        // "0" and "1.0" beside numbers with an exponent say nothing of the format.
        if let Some(scientific) = scientific
            && plain_cells.clone().all(|cell| cell.value.fract() == 0.0)
        {
            return Self::significant(scientific.max(plain));
        }
        let fixed_place = fixed_place(plain_cells, plain);
        // A coarse place says nothing about the cells that are small enough for an exponent.
        let is_on_place = |cell: Cell| {
            fixed_place.is_some_and(|place| place < THIRD_PLACE && place <= i32::from(cell.place))
        };
        Self {
            plain,
            scientific: scientific.unwrap_or(0).max(fewest_with_exponent(plain)),
            fixed_place,
            is_all_fixed: scientific_cells.all(is_on_place),
            own_places_from: None,
        }
    }

    /// That of values, which may each have their own.
    fn of_values(column: &Column) -> Self {
        let format = Self::of(column);
        let own_places_from = coarsest_own_place(column, &format);
        Self {
            own_places_from,
            ..format
        }
    }

    pub fn digits(&self) -> i32 {
        self.plain.max(self.scientific)
    }

    /// The power of ten to which every cell may have been rounded, if there is one.
    fn common_place(&self) -> Option<i32> {
        self.fixed_place.filter(|_| self.is_all_fixed)
    }

    /// The most by which printing can have moved this cell.
    #[inline]
    pub fn rounding(&self, cell: Cell) -> f64 {
        let own_place = self
            .own_places_from
            .map(|coarsest| cell.place.min(coarsest).into());
        self.last_place(cell).max(own_place).map_or(0.0, half_unit)
    }

    /// The power of ten to which this cell may have been rounded. A 0 may not have been at all.
    pub fn last_place(&self, cell: Cell) -> Option<i32> {
        if cell.digits == 0 {
            return self.common_place();
        }
        let (digits, fixed_place) = if cell.is_scientific() {
            (self.scientific, self.common_place())
        } else {
            (self.plain, self.fixed_place)
        };
        let by_digits = cell.magnitude() - digits + 1;
        Some(by_digits.max(fixed_place.unwrap_or(i32::MIN)))
    }

    /// The decimal places that every cell keeps, if they all may have been rounded to so many.
    pub fn decimal_places(&self) -> Option<i32> {
        let place = self
            .common_place()
            .filter(|_| self.own_places_from.is_none())?;
        Some(-place)
    }

    /// Whether x, printed this way, has lost digits. Round steps, and a few round values, have not.
    pub fn has_cut(&self, x: &Column) -> bool {
        if x.numbers().all(|cell| cell.is_integer()) {
            return false;
        }
        let spacing = Spacing::of(x, self);
        if spacing.is_even() {
            return false;
        }
        self.digits() >= UNTYPED_DIGITS
            || spacing.is_nearly_even()
            || self.looks_measured(x, &spacing)
    }

    /// Typed values come in even stretches, or are whole, or end in 0 or 5. Measured or random ones
    /// do neither.
    fn looks_measured(&self, x: &Column, spacing: &Spacing) -> bool {
        let steps = steps(x.numbers());
        let pairs = steps.clone().zip(steps.skip(1));
        let changes = pairs.filter(|(a, b)| (a - b).abs() > spacing.noise).count();

        let round = x.numbers().filter(|&cell| self.is_round(cell)).count();

        let is_uneven = 3 * changes > spacing.steps;
        let is_seldom_round = 2 * round <= spacing.steps;
        spacing.steps >= 3 && is_uneven && is_seldom_round
    }

    /// Whether x steps as a rounded grid does, and has more digits than people type.
    pub fn looks_like_long_grid(&self, x: &Column) -> bool {
        self.digits() >= UNTYPED_DIGITS && Spacing::of(x, self).is_nearly_even()
    }

    /// Whether a number is whole, or ends in 0 or 5.
    fn is_round(&self, cell: Cell) -> bool {
        let in_units = (cell.value / (2.0 * self.rounding(cell))).round();
        cell.is_integer() || in_units % 5.0 == 0.0
    }
}

/// The precision of a column of values. Blocks that stood side by side may each have their own.
pub struct Precisions {
    pub coarsest: Precision,
    by_block: Vec<Precision>,
    rows_in_block: usize,
}

impl Precisions {
    pub fn of(column: &Column) -> Self {
        let by_block: Vec<_> = column
            .each_block()
            .map(|block| Precision::of_values(&block))
            .collect();
        let coarsest = by_block.iter().copied().min_by_key(Precision::digits);
        Self {
            coarsest: coarsest.expect("a column has a block"),
            by_block,
            rows_in_block: column.length / column.blocks,
        }
    }

    #[inline]
    pub fn in_row(&self, row: usize) -> &Precision {
        match &self.by_block[..] {
            [only] => only,
            blocks => &blocks[row / self.rows_in_block],
        }
    }
}

fn most_digits(cells: impl Iterator<Item = Cell>) -> Option<i32> {
    cells.map(|cell| i32::from(cell.digits)).max()
}

/// The last decimal place of these cells, if a format with fixed places can have written them.
fn fixed_place(cells: impl Iterator<Item = Cell> + Clone, most_digits: i32) -> Option<i32> {
    // Fixed places reach their most digits at one magnitude only.
    let longest = cells
        .clone()
        .filter(|cell| i32::from(cell.digits) == most_digits);
    let mut magnitudes = longest.map(|cell| cell.magnitude());
    let first = magnitudes.next()?;
    if magnitudes.any(|other| other != first) {
        return None;
    }
    cells.map(|cell| i32::from(cell.place)).min()
}

/// The fewest digits that a format keeps with an exponent, if it keeps `plain` without one.
fn fewest_with_exponent(plain: i32) -> i32 {
    if plain > GENERAL_DIGITS {
        plain
    } else if plain > ROUND_DIGITS {
        plain.min(FEWEST_DIGITS)
    } else {
        0
    }
}

/// The steps from each x to the next.
struct Spacing {
    /// How many there are, and the least and the most of them.
    steps: usize,
    least: f64,
    most: f64,
    /// The coarsest unit of a last digit.
    unit: f64,
    /// How much the steps of an even grid may differ in doubles.
    noise: f64,
}

impl Spacing {
    fn of(x: &Column, precision: &Precision) -> Self {
        let largest = |size: &dyn Fn(Cell) -> f64| x.numbers().map(size).fold(0.0, f64::max);
        let farthest = largest(&|cell| cell.value.abs());
        // How far a grid misses 0 shows how much its x have lost to doubles.
        let sizes = x.numbers().map(|cell| cell.value.abs());
        let near_zero = sizes.filter(|&size| size < ALL_BUT_ZERO * farthest.min(1.0));
        let miss = near_zero.fold(0.0, f64::max);
        let mut spacing = Self {
            steps: 0,
            least: f64::INFINITY,
            most: f64::NEG_INFINITY,
            unit: 2.0 * largest(&|cell| precision.rounding(cell)),
            noise: 4.0 * f64::EPSILON * farthest + 2.0 * miss,
        };
        for step in steps(x.numbers()) {
            spacing.steps += 1;
            spacing.least = spacing.least.min(step);
            spacing.most = spacing.most.max(step);
        }
        spacing
    }

    fn is_even(&self) -> bool {
        self.steps >= 2 && self.most - self.least <= self.noise.min(self.unit / 4.0)
    }

    /// Whether they are as those of an even grid that was rounded.
    fn is_nearly_even(&self) -> bool {
        let shortest = self.least.abs().min(self.most.abs());
        let has_long_steps = self.steps >= 3 && shortest >= LONG_STEP * self.unit;
        let is_no_typed_list = has_long_steps || self.steps >= MANY_STEPS;
        self.most - self.least <= UNEVEN_UNITS * self.unit && is_no_typed_list
    }
}
