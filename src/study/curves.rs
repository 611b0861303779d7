//! The curves that `curves.csv` stores, and those of them that the figures draw.

use crate::config::Parameters;
use crate::input::Terms;
use crate::paper::Paper;
use crate::reference::relative_error;
use crate::series::erf_terms;

#[derive(Clone, Debug)]
pub struct Curves {
    pub x: Vec<f64>,
    /// By the run's reference.
    pub erf: Vec<f64>,
    /// Eq. 29 through the run's reference.
    pub erf_via_cdf: Vec<f64>,
    /// Eq. 30 for each n of [`Self::stored_terms`].
    pub series: Vec<(u32, Vec<f64>)>,
    /// The n that the figures draw, ascending. Each is among those.
    pub drawn_terms: Vec<u32>,
}

/// The first and the last x of a grid.
pub fn ends(grid: &[f64]) -> [f64; 2] {
    [grid[0], grid[grid.len() - 1]]
}

/// An even spread of the run's n. If the run has the fewest n that meets its bound, that takes the
/// place of the first one that meets it.
fn drawn_terms(terms: &Terms, fewest_terms: Option<u32>) -> Vec<u32> {
    let mut drawn = terms.panels();
    if let Some(fewest) = fewest_terms.filter(|n| terms.values().contains(n))
        && let Some(first_to_meet) = drawn.iter_mut().find(|n| **n >= fewest)
    {
        *first_to_meet = fewest;
    }
    drawn
}

impl Curves {
    /// The n that have a column in `curves.csv`, in its order: an even spread of the run's, then the
    /// paper's n and the fewest, if the run has them.
    pub fn stored_terms(terms: &Terms, fewest_terms: Option<u32>) -> Vec<u32> {
        let mut stored = terms.panels();
        for n in [Some(Paper::TERMS), fewest_terms].into_iter().flatten() {
            if terms.values().contains(&n) && !stored.contains(&n) {
                stored.push(n);
            }
        }
        stored
    }

    pub(super) fn new(parameters: &Parameters, x: &[f64], fewest_terms: Option<u32>) -> Self {
        let series = |n| (n, x.iter().map(|&x| erf_terms(x, n)).collect());
        let stored = Self::stored_terms(&parameters.terms, fewest_terms);
        Self {
            x: x.to_vec(),
            erf: x.iter().map(|&x| parameters.reference.erf(x)).collect(),
            erf_via_cdf: x
                .iter()
                .map(|&x| parameters.reference.erf_via_cdf(x))
                .collect(),
            series: stored.into_iter().map(series).collect(),
            drawn_terms: drawn_terms(&parameters.terms, fewest_terms),
        }
    }

    /// The first drawn n that is at least the `fewest_terms`.
    pub(super) fn first_drawn_from(&self, fewest_terms: Option<u32>) -> Option<u32> {
        let fewest = fewest_terms?;
        self.drawn_terms.iter().copied().find(|&n| n >= fewest)
    }

    /// Each of these n with its values. They must be among the stored ones.
    pub fn of(&self, terms: &[u32]) -> Vec<(u32, &[f64])> {
        let stored = |n: &u32| self.series.iter().find(|(other, _)| other == n);
        let series = terms.iter().filter_map(stored);
        series.map(|(n, values)| (*n, &values[..])).collect()
    }

    /// Each drawn n with its values, by ascending n.
    pub fn drawn(&self) -> Vec<(u32, &[f64])> {
        self.of(&self.drawn_terms)
    }

    /// Every value of every curve. Each series lies between the first one, which is always drawn,
    /// and erf.
    pub fn values(&self) -> impl Iterator<Item = f64> {
        [&self.erf, &self.erf_via_cdf]
            .into_iter()
            .chain(self.series.iter().map(|(_, values)| values))
            .flatten()
            .copied()
    }

    /// The relative distance at each x of `values` from [`Self::erf`].
    pub fn errors(&self, values: &[f64]) -> Vec<f64> {
        values
            .iter()
            .zip(&self.erf)
            .map(|(&value, &erf)| relative_error(value, erf))
            .collect()
    }
}
