//! How far each x may be from the printed one.

use super::precision::Precision;
use crate::check::table::{Cell, Column};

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
    /// That of an x which was printed with this precision.
    pub fn to(precision: Precision, x: &Column) -> Self {
        let sample = x
            .spread(X_SAMPLE)
            .map(|i| x.cell(i))
            .filter(Cell::is_number);
        let all = sample.clone().count();
        let round = sample
            .filter(|&cell| is_round(cell, precision.rounding(cell)))
            .count();
        // One x in a hundred ends in two zeros by chance. Where a quarter of them do, and one more,
        // they were chosen.
        let trusts_round = 4 * round >= all + 4;
        Self::Printed {
            precision,
            trusts_round,
        }
    }

    /// That of an x which may have been rounded even where it ends in zeros.
    pub fn in_full(precision: Precision) -> Self {
        Self::Printed {
            precision,
            trusts_round: false,
        }
    }

    #[inline]
    pub fn of(self, cell: Cell) -> f64 {
        let Self::Printed {
            precision,
            trusts_round,
        } = self
        else {
            return 0.0;
        };
        if !cell.is_number() {
            return 0.0;
        }
        let rounding = precision.rounding(cell);
        if trusts_round && is_round(cell, rounding) {
            rounding / ROUND
        } else {
            rounding
        }
    }
}

fn is_round(cell: Cell, rounding: f64) -> bool {
    let hundreds = cell.value / (ROUND * 2.0 * rounding);
    // The quotient has a rounding of its own, which is below 1e-3 as long as it is below 1e11.
    hundreds.abs() < 1e11 && (hundreds - hundreds.round()).abs() < 1e-3
}
