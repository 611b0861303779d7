//! A table's numbers, each with what its print-out leaves open.

use super::precision::{Precision, Precisions};
use super::rounding::Rounding;
use crate::check::Function;
use crate::check::table::{ALL_BUT_ZERO, Cell, Column, Table};
use crate::reference::relative_error;
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::f64::consts::TAU;
use std::sync::OnceLock;

/// What summing in another order costs: 18 units of the last place of a double at 1.
pub const ARITHMETIC: f64 = 4e-15;
/// The largest misfit of a column that is the series. Powers and factorials of 100 terms lose no
/// more.
pub const SERIES_FIT: f64 = 1e-12;
/// The largest misfit of a column that is a library's version of the function. That of statrs is
/// 1e-10.
pub const LIBRARY_FIT: f64 = 1e-9;
/// The most terms that are tried. Every sum here has converged by then for |x| up to 15, unless it
/// overflows.
pub const MOST_TERMS: u32 = 500;
/// The rows on which every n and every model is tried. The best is then held to all rows.
const SAMPLE: usize = 256;

/// The function at each x, which every column shares.
pub struct Truths<'a> {
    pub function: Function,
    x: &'a Column,
    values: Vec<f64>,
    /// The steepest slope within the rounding of x.
    slopes: Vec<Slope>,
}

/// The upper half of a double, rounded up: six digits, at half the memory.
#[derive(Clone, Copy)]
struct Slope(u32);

impl Slope {
    fn new(slope: f64) -> Self {
        Self(slope.to_bits().div_ceil(1 << 32) as u32)
    }

    fn value(self) -> f64 {
        f64::from_bits(u64::from(self.0) << 32)
    }
}

impl<'a> Truths<'a> {
    /// `widest` is the most that x may have been rounded.
    pub fn new(function: Function, x: &'a Column, widest: Rounding) -> Self {
        let truth = |x: Cell| {
            if x.is_value() {
                function.truth(x.value)
            } else {
                f64::NAN
            }
        };
        let steepest = |x: Cell| {
            let nearest_to_zero = (x.value.abs() - widest.of(x)).max(0.0);
            Slope::new(function.slope(nearest_to_zero))
        };
        let cells = (0..x.length).into_par_iter().map(|i| x.cell(i));
        let (values, slopes) = cells.map(|x| (truth(x), steepest(x))).unzip();
        Self {
            function,
            x,
            values,
            slopes,
        }
    }
}

/// One value of a column, beside the truth.
#[derive(Clone, Copy)]
pub struct Point {
    pub row: usize,
    pub x: f64,
    /// How far the x that was computed with may be from the printed one.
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
        // The truth is too small for a double, so the ratio to it is taken in logarithms.
        let log_ratio = self.value.abs().ln() - log_left_tail(self.x);
        let ratio = log_ratio.exp().copysign(self.value);
        (ratio - 1.0).abs().min(f64::MAX)
    }
}

/// ln Φ(x) far to the left, where Φ(x) = φ(x)/|x| · (1 − 1/x² + 3/x⁴ − …).
fn log_left_tail(x: f64) -> f64 {
    let square = x * x;
    let log_leading = -square / 2.0 - (TAU.sqrt() * x.abs()).ln();
    let correction = 1.0 - (1.0 - 3.0 / square) / square;
    log_leading + correction.ln()
}

/// One column beside the truth. Its points are made as they are needed, since storing them would
/// double the memory.
pub struct Points<'a> {
    pub truths: &'a Truths<'a>,
    x_rounding: Rounding,
    pub column: &'a Column,
    /// That of its coarsest block.
    pub precision: Precision,
    precisions: &'a Precisions,
    /// The table's column with each row's number of terms, if it has one.
    pub terms: Option<&'a Column>,
    sample: OnceLock<Vec<Point>>,
}

impl<'a> Points<'a> {
    /// One for each column of values, which have these `precisions`.
    pub fn of_each(
        table: &'a Table,
        precisions: &'a [Precisions],
        truths: &'a Truths<'a>,
        x_rounding: Rounding,
    ) -> impl Iterator<Item = Self> {
        let columns = table.values.iter().zip(precisions);
        columns.map(move |(column, precisions)| Self {
            truths,
            x_rounding,
            column,
            precision: precisions.coarsest,
            precisions,
            terms: table.terms.as_ref(),
            sample: OnceLock::new(),
        })
    }

    /// The same column, with x taken in another way.
    pub fn with_x(&self, truths: &'a Truths<'a>, x_rounding: Rounding) -> Self {
        Self {
            truths,
            x_rounding,
            sample: OnceLock::new(),
            ..*self
        }
    }

    pub fn function(&self) -> Function {
        self.truths.function
    }

    /// `None` where x or the value is empty.
    #[inline]
    pub fn get(&self, row: usize) -> Option<Point> {
        let x = self.truths.x.cell(row);
        let cell = self.column.cell(row);
        if !x.is_value() || !cell.is_value() {
            return None;
        }
        let truth = self.truths.values[row];
        let may_have_missed_zero = x.value == 0.0 && truth == 0.0 && cell.value != 0.0;
        let x_rounding = match self.x_rounding {
            Rounding::Printed { .. } if may_have_missed_zero => {
                ALL_BUT_ZERO.max(self.x_rounding.of(x))
            }
            rounding => rounding.of(x),
        };
        Some(Point {
            row,
            x: x.value,
            x_rounding,
            truth,
            truth_rounding: self.truths.slopes[row].value() * x_rounding,
            value: cell.value,
            rounding: self.precisions.in_row(row).rounding(cell),
            place: cell.place,
        })
    }

    /// Whether a row has neither an x nor a value.
    pub fn is_blank(&self, row: usize) -> bool {
        !self.truths.x.cell(row).is_value() && !self.column.cell(row).is_value()
    }

    /// NaN and infinite values included.
    pub fn all(&self) -> impl Iterator<Item = Point> + Clone {
        (0..self.column.length).filter_map(|i| self.get(i))
    }

    pub fn finite(&self) -> impl Iterator<Item = Point> + Clone {
        self.all().filter(|point| point.value.is_finite())
    }

    /// The finite points with the largest error and the largest |x|, then a spread of the others.
    pub fn sample(&self) -> &[Point] {
        self.sample.get_or_init(|| self.take_sample())
    }

    fn take_sample(&self) -> Vec<Point> {
        let with_largest =
            |size: fn(&Point) -> f64| self.finite().max_by(|a, b| size(a).total_cmp(&size(b)));
        let (worst, farthest) = rayon::join(
            || with_largest(|point| point.error() - point.slack()),
            || with_largest(|point| point.x.abs()),
        );
        let spread = self.column.spread(SAMPLE).filter_map(|row| self.get(row));
        let finite = spread.filter(|point| point.value.is_finite());

        let mut sample: Vec<_> = worst.into_iter().chain(farthest).chain(finite).collect();
        let mut seen = BTreeSet::new();
        sample.retain(|point| seen.insert(point.row));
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
    pub fn has_value_without_x(&self) -> bool {
        let mut rows = self.truths.x.cells().zip(self.column.cells());
        rows.any(|(x, cell)| !x.is_value() && cell.is_value())
    }
}
