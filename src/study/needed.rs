//! The fewest terms against |x|, in doubles.

use crate::paper::Paper;
use crate::series::{crossing, truncation_error};

/// The largest |x| covered: erf rounds to 1 from here on.
pub const WIDEST: f64 = 6.0;
const TIGHTER_BOUNDS: [f64; 3] = [1e-6, 1e-10, 1e-15];

#[derive(Clone, Debug)]
pub struct Staircase {
    pub bound: f64,
    /// The widest |x| on which 1, 2, … terms meet the bound. The last is cut to [`WIDEST`].
    pub reach: Vec<f64>,
}

/// The stretch of |x| on which so many terms are the fewest that meet a bound.
pub struct Step {
    pub terms: u32,
    pub from: f64,
    pub to: f64,
}

impl Staircase {
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let starts = std::iter::once(&0.0).chain(&self.reach);
        let stretches = (1..).zip(starts.zip(&self.reach));
        stretches.map(|(terms, (&from, &to))| Step { terms, from, to })
    }
}

/// One for the paper's bound, and then one for each tighter bound.
pub(super) fn staircases(paper: &Paper) -> Vec<Staircase> {
    let papers_bound = paper.bound.value().to_f64();
    std::iter::once(papers_bound)
        .chain(TIGHTER_BOUNDS)
        .map(staircase)
        .collect()
}

fn staircase(bound: f64) -> Staircase {
    let too_few_at_widest = (1..).take_while(|&n| truncation_error(WIDEST, n) > bound);
    let reach_of = |n| crossing(0.0, WIDEST, |x| truncation_error(x, n) > bound);
    let mut reach: Vec<_> = too_few_at_widest.map(reach_of).collect();
    reach.push(WIDEST);
    Staircase { bound, reach }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_steps_are_where_mpmath_puts_them() {
        let reach = &staircases(&Paper::default())[0].reach;
        assert!(
            (reach[13] - 2.501_010_428).abs() < 1e-8 && (reach[19] - 3.210_510_410).abs() < 1e-8
        );
        assert_eq!(reach.len(), 54);
    }
}
