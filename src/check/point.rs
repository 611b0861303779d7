//! A table's numbers, each with what its print-out leaves open.

use super::Function;
use super::column::Column;
use super::precision::Precision;
use rayon::prelude::*;

/// An x, with the function there.
#[derive(Clone, Copy)]
pub struct Argument {
    pub x: f64,
    /// How far the x that was computed with may be from the printed one.
    pub x_rounding: f64,
    pub truth: f64,
    /// How far that can move the function.
    pub truth_rounding: f64,
}

#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub at: &'a Argument,
    pub value: f64,
    /// How far the computed value may be from the printed one.
    pub rounding: f64,
}

impl Point<'_> {
    pub fn error(&self) -> f64 {
        (self.value - self.at.truth).abs()
    }

    /// How much of the error the print-out can account for.
    pub fn slack(&self) -> f64 {
        self.rounding + self.at.truth_rounding
    }
}

/// One for each row; `None` where x is empty.
pub fn arguments(x: &Column<'_>, precision: Precision, function: Function) -> Vec<Option<Argument>> {
    let argument = |i: usize| {
        let cell = Some(x.cell(i)).filter(|cell| cell.is_number())?;
        let (x, x_rounding) = (cell.value, precision.rounding(cell));
        let steepest = function.slope((x.abs() - x_rounding).max(0.0));
        Some(Argument { x, x_rounding, truth: function.truth(x), truth_rounding: steepest * x_rounding })
    };
    (0..x.length).into_par_iter().map(argument).collect()
}

/// The column's finite values that have an x.
pub fn points<'a>(column: &Column<'_>, precision: Precision, arguments: &'a [Option<Argument>]) -> Vec<Point<'a>> {
    let pairs = column.cells().zip(arguments).filter(|(cell, _)| cell.is_number());
    pairs
        .filter_map(|(cell, at)| {
            Some(Point { at: at.as_ref()?, value: cell.value, rounding: precision.rounding(cell) })
        })
        .collect()
}
