//! A table's numbers, each with what its print-out leaves open.

use super::precision::Precision;
use crate::check::Function;
use crate::check::table::{Cell, Column};
use crate::reference::relative_error;
use rayon::prelude::*;

/// How far each x that was computed with may be from the printed one.
#[derive(Clone, Copy)]
pub enum Rounding {
    Exact,
    Printed {
        precision: Precision,
        /// Whether an x that ends in zeros at this precision, as 2.500 does, is taken to be nearly exact.
        trusts_round: bool,
    },
}

impl Rounding {
    /// One x in a hundred ends in two zeros by chance. Where a quarter of them do, they were chosen.
    pub fn to(precision: Precision, x: &Column) -> Self {
        let sample = (0..x.length).step_by(x.length.div_ceil(997).max(1)).map(|i| x.cell(i)).filter(Cell::is_number);
        let round = sample.clone().filter(|&cell| is_round(cell, precision.rounding(cell))).count();
        Self::Printed { precision, trusts_round: round >= 2 && 4 * round >= sample.count() }
    }

    fn of(self, cell: Cell) -> f64 {
        match self {
            Self::Printed { precision, trusts_round } if cell.is_number() => {
                let rounding = precision.rounding(cell);
                if trusts_round && is_round(cell, rounding) { rounding / 100.0 } else { rounding }
            }
            _ => 0.0,
        }
    }
}

fn is_round(cell: Cell, rounding: f64) -> bool {
    let hundreds = cell.value / (200.0 * rounding);
    hundreds.abs() < 1e11 && (hundreds - hundreds.round()).abs() < 1e-3
}

/// The function at each x, which every column shares.
pub struct Truths<'a> {
    pub function: Function,
    x: &'a Column,
    values: Vec<f64>,
    /// The steepest slope within the rounding of x, as the upper half of a double: six digits, at half the memory.
    slopes: Vec<u32>,
}

impl<'a> Truths<'a> {
    /// `widest` is the most that x may have been rounded.
    pub fn new(function: Function, x: &'a Column, widest: Rounding) -> Self {
        let at = |cell: Cell| {
            let slope = function.slope((cell.value.abs() - widest.of(cell)).max(0.0));
            (
                if cell.is_value() { function.truth(cell.value) } else { f64::NAN },
                slope.to_bits().div_ceil(1 << 32) as u32,
            )
        };
        let (values, slopes) = (0..x.length).into_par_iter().map(|i| at(x.cell(i))).unzip();
        Self { function, x, values, slopes }
    }
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub x_rounding: f64,
    pub truth: f64,
    /// How far the rounding of x can move the function.
    pub truth_rounding: f64,
    pub value: f64,
    /// How far the computed value may be from the printed one.
    pub rounding: f64,
    /// The power of ten of the value's last digit.
    pub place: i16,
}

impl Point {
    pub fn error(&self) -> f64 {
        (self.value - self.truth).abs()
    }

    /// How much of the error the print-out can account for.
    pub fn slack(&self) -> f64 {
        self.rounding + self.truth_rounding
    }

    /// Whether the function is 0 here. Far in its left tail Φ is too small for a double, but it is not 0.
    pub fn is_at_zero(&self) -> bool {
        self.truth == 0.0 && (self.x == 0.0 || self.x.is_infinite())
    }

    /// At most the largest double. It is 0 where the value is the nearest double to the truth.
    pub fn relative_error(&self) -> f64 {
        if self.truth != 0.0 || self.value == 0.0 {
            return relative_error(self.value, self.truth).min(f64::MAX);
        }
        // Φ(x) = φ(x)/|x| · (1 − 1/x² + 3/x⁴ − …), taken in logarithms.
        let (square, root_two_pi) = (self.x * self.x, std::f64::consts::TAU.sqrt());
        let log_truth = -square / 2.0 - (root_two_pi * self.x.abs()).ln() + (1.0 - (1.0 - 3.0 / square) / square).ln();
        ((self.value.abs().ln() - log_truth).exp().copysign(self.value) - 1.0).abs().min(f64::MAX)
    }
}

/// One column beside the truth. Its points are made as they are needed, since storing them would double the memory.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub truths: &'a Truths<'a>,
    pub x_rounding: Rounding,
    pub column: &'a Column,
    pub precision: Precision,
}

impl Points<'_> {
    pub fn function(&self) -> Function {
        self.truths.function
    }

    /// `None` where x or the value is empty.
    #[inline]
    fn get(&self, i: usize) -> Option<Point> {
        let (x, cell, truth) = (self.truths.x.cell(i), self.column.cell(i), self.truths.values[i]);
        (x.is_value() && cell.is_value()).then(|| {
            let (x_rounding, rounding) = (self.x_rounding.of(x), self.precision.rounding(cell));
            let truth_rounding = f64::from_bits(u64::from(self.truths.slopes[i]) << 32) * x_rounding;
            Point { x: x.value, x_rounding, truth, truth_rounding, value: cell.value, rounding, place: cell.place }
        })
    }

    /// NaN and infinite values included.
    pub fn all(&self) -> impl Iterator<Item = Point> + Clone {
        (0..self.column.length).filter_map(|i| self.get(i))
    }

    pub fn finite(&self) -> impl Iterator<Item = Point> + Clone {
        self.all().filter(|point| point.value.is_finite())
    }

    /// At most `most` of the finite points, evenly spread.
    pub fn sample(&self, most: usize) -> impl Iterator<Item = Point> {
        let indices = (0..self.column.length).step_by(self.column.length.div_ceil(most).max(1));
        indices.filter_map(|i| self.get(i)).filter(|point| point.value.is_finite())
    }

    /// The largest of a measure over the finite points, or 0.
    pub fn largest(&self, of: &(dyn Fn(&Point) -> f64 + Sync)) -> f64 {
        let points = (0..self.column.length).into_par_iter().filter_map(|i| self.get(i));
        points.filter(|point| point.value.is_finite()).map(|point| of(&point)).reduce(|| 0.0, f64::max)
    }

    /// The x of each row in which this column is empty.
    pub fn gaps(&self) -> impl Iterator<Item = f64> {
        let rows = self.truths.x.cells().zip(self.column.cells());
        rows.filter(|(x, cell)| x.is_value() && !cell.is_value()).map(|(x, _)| x.value)
    }

    /// Whether some value has no x.
    pub fn has_strays(&self) -> bool {
        self.truths.x.cells().zip(self.column.cells()).any(|(x, cell)| !x.is_value() && cell.is_value())
    }
}
