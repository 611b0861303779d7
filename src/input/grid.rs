//! Evenly spaced values of x.

use super::Range;

/// A grid that hits both ends exactly, and is symmetric to the bit if its range is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    start: f64,
    end: f64,
    /// The last index. Indices stay below 2⁵³, so doubles hold them exactly.
    last: f64,
}

impl Grid {
    pub fn new(range: &Range, points: u64) -> Self {
        Self::between([range.start().to_f64(), range.end().to_f64()], points)
    }

    pub fn between([start, end]: [f64; 2], points: u64) -> Self {
        Self {
            start,
            end,
            last: (points - 1) as f64,
        }
    }

    pub fn points(&self) -> u64 {
        self.last as u64 + 1
    }

    /// The point with this whole-number index; the last point for any index beyond it.
    #[inline(always)]
    pub fn at(&self, index: f64) -> f64 {
        // Mirroring the index swaps the two products, hence the symmetry. Where
        // they are exact, as for 2.5, x is the double nearest to the true point.
        let x = (self.start * (self.last - index) + self.end * index) / self.last;
        if index >= self.last || x > self.end {
            self.end
        } else if index == 0.0 || x < self.start {
            self.start
        } else {
            x
        }
    }

    /// At most `most` points of the grid, evenly spread, ends included.
    pub fn sample(&self, most: u64) -> Vec<f64> {
        let last = self.points() - 1;
        let steps = last.min(most - 1);
        // The upper half mirrors the lower, so the sample is as symmetric as the grid.
        let index = |i: u64| {
            if 2 * i <= steps {
                i * last / steps
            } else {
                last - (steps - i) * last / steps
            }
        };
        (0..=steps).map(|i| self.at(index(i) as f64)).collect()
    }
}
