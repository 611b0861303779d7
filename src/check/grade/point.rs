//! A table's numbers, each with what its print-out leaves open.

use super::precision::Precision;
use crate::check::Function;
use crate::check::table::{Cell, Column, Table};
use crate::reference::relative_error;
use rayon::prelude::*;
use std::collections::BTreeSet;

/// What summing in another order costs.
pub const ARITHMETIC: f64 = 4e-15;
/// The largest misfit of a column that is the series. Powers and factorials of 100 terms lose no
/// more.
pub const SERIES_FIT: f64 = 1e-12;
/// The largest misfit of a column that is a library's version of the function. That of statrs is
/// 1e-10.
pub const LIBRARY_FIT: f64 = 1e-9;
/// The rows on which every n and every model is tried. The best is then held to all rows.
const SAMPLE: usize = 256;
/// A prime, so that a sample of x does not keep step with its round values.
const X_SAMPLE: usize = 997;
/// An x is round if it is a whole number of this many units of its last digit, as 2.500 is.
const ROUND: f64 = 100.0;

/// How far each x that was computed with may be from the printed one.
#[derive(Clone, Copy)]
pub enum Rounding {
    Exact,
    Printed {
        precision: Precision,
        /// Whether an x that ends in zeros at this precision, as 2.500 does, is taken to be nearly
        /// exact.
        trusts_round: bool,
    },
}

impl Rounding {
    /// One x in a hundred ends in two zeros by chance. Where a quarter of them do, and one more,
    /// they were chosen.
    pub fn to(precision: Precision, x: &Column) -> Self {
        let sample = x
            .spread(X_SAMPLE)
            .map(|i| x.cell(i))
            .filter(Cell::is_number);
        let round = sample
            .clone()
            .filter(|&cell| is_round(cell, precision.rounding(cell)))
            .count();
        Self::Printed {
            precision,
            trusts_round: 4 * round >= sample.count() + 4,
        }
    }

    fn of(self, cell: Cell) -> f64 {
        match self {
            Self::Printed {
                precision,
                trusts_round,
            } if cell.is_number() => {
                let rounding = precision.rounding(cell);
                if trusts_round && is_round(cell, rounding) {
                    rounding / ROUND
                } else {
                    rounding
                }
            }
            _ => 0.0,
        }
    }
}

fn is_round(cell: Cell, rounding: f64) -> bool {
    let hundreds = cell.value / (ROUND * 2.0 * rounding);
    // The quotient has a rounding of its own, which is below 1e-3 as long as it is below 1e11.
    hundreds.abs() < 1e11 && (hundreds - hundreds.round()).abs() < 1e-3
}

/// The function at each x, which every column shares.
pub struct Truths<'a> {
    pub function: Function,
    x: &'a Column,
    values: Vec<f64>,
    /// The steepest slope within the rounding of x, as the upper half of a double: six digits, at
    /// half the memory.
    slopes: Vec<u32>,
}

impl<'a> Truths<'a> {
    /// `widest` is the most that x may have been rounded.
    pub fn new(function: Function, x: &'a Column, widest: Rounding) -> Self {
        let at = |cell: Cell| {
            let slope = function.slope((cell.value.abs() - widest.of(cell)).max(0.0));
            (
                if cell.is_value() {
                    function.truth(cell.value)
                } else {
                    f64::NAN
                },
                slope.to_bits().div_ceil(1 << 32) as u32,
            )
        };
        let (values, slopes) = (0..x.length).into_par_iter().map(|i| at(x.cell(i))).unzip();
        Self {
            function,
            x,
            values,
            slopes,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Point {
    pub row: usize,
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

    /// Whether the function is 0 here. Far in its left tail Φ is too small for a double, but it is
    /// not 0.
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
        let log_truth = -square / 2.0 - (root_two_pi * self.x.abs()).ln()
            + (1.0 - (1.0 - 3.0 / square) / square).ln();
        ((self.value.abs().ln() - log_truth)
            .exp()
            .copysign(self.value)
            - 1.0)
            .abs()
            .min(f64::MAX)
    }
}

/// One column beside the truth. Its points are made as they are needed, since storing them would
/// double the memory.
#[derive(Clone, Copy)]
pub struct Points<'a> {
    pub truths: &'a Truths<'a>,
    pub x_rounding: Rounding,
    pub column: &'a Column,
    pub precision: Precision,
    pub terms: Option<&'a Column>,
}

impl<'a> Points<'a> {
    /// One for each column of values, which have these `precisions`.
    pub fn of_each(
        table: &'a Table,
        precisions: &'a [Precision],
        truths: &'a Truths<'a>,
        x_rounding: Rounding,
    ) -> impl Iterator<Item = Self> {
        let (columns, terms) = (table.values.iter().zip(precisions), table.terms.as_ref());
        columns.map(move |(column, &precision)| Self {
            truths,
            x_rounding,
            column,
            precision,
            terms,
        })
    }

    pub fn function(&self) -> Function {
        self.truths.function
    }

    /// `None` where x or the value is empty.
    #[inline]
    fn get(&self, i: usize) -> Option<Point> {
        let (x, cell, truth) = (
            self.truths.x.cell(i),
            self.column.cell(i),
            self.truths.values[i],
        );
        (x.is_value() && cell.is_value()).then(|| {
            let (x_rounding, rounding) = (self.x_rounding.of(x), self.precision.rounding(cell));
            let truth_rounding =
                f64::from_bits(u64::from(self.truths.slopes[i]) << 32) * x_rounding;
            let (value, place) = (cell.value, cell.place);
            Point {
                row: i,
                x: x.value,
                x_rounding,
                truth,
                truth_rounding,
                value,
                rounding,
                place,
            }
        })
    }

    /// NaN and infinite values included.
    pub fn all(&self) -> impl Iterator<Item = Point> + Clone {
        (0..self.column.length).filter_map(|i| self.get(i))
    }

    pub fn finite(&self) -> impl Iterator<Item = Point> + Clone {
        self.all().filter(|point| point.value.is_finite())
    }

    /// The finite points that tell most, then a spread of the others.
    pub fn sample(&self) -> Vec<Point> {
        let largest =
            |size: fn(&Point) -> f64| self.finite().max_by(|a, b| size(a).total_cmp(&size(b)));
        let telling = rayon::join(
            || largest(|point| point.error() - point.slack()),
            || largest(|point| point.x.abs()),
        );
        let spread = self
            .column
            .spread(SAMPLE)
            .filter_map(|i| self.get(i))
            .filter(|point| point.value.is_finite());
        let (mut sample, mut rows): (Vec<_>, _) = (
            telling
                .0
                .into_iter()
                .chain(telling.1)
                .chain(spread)
                .collect(),
            BTreeSet::new(),
        );
        sample.retain(|point| rows.insert(point.row));
        sample
    }

    /// The largest of a measure over the finite points, or 0.
    pub fn largest(&self, of: &(dyn Fn(&Point) -> f64 + Sync)) -> f64 {
        let points = (0..self.column.length)
            .into_par_iter()
            .filter_map(|i| self.get(i));
        points
            .filter(|point| point.value.is_finite())
            .map(|point| of(&point))
            .reduce(|| 0.0, f64::max)
    }

    /// The x of each row in which this column is empty.
    pub fn gaps(&self) -> impl Iterator<Item = f64> {
        let rows = self.truths.x.cells().zip(self.column.cells());
        rows.filter(|(x, cell)| x.is_value() && !cell.is_value())
            .map(|(x, _)| x.value)
    }

    /// Whether some value has no x.
    pub fn has_strays(&self) -> bool {
        self.truths
            .x
            .cells()
            .zip(self.column.cells())
            .any(|(x, cell)| !x.is_value() && cell.is_value())
    }
}
