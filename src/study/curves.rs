//! What Figure 1 draws.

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
    /// Eq. 30 for each panel's n, in the order of the columns of `curves.csv`.
    pub series: Vec<(u32, Vec<f64>)>,
}

impl Curves {
    /// The n that get a panel: an even spread of the run's, then the paper's n and the fewest, if
    /// the run has them.
    ///
    /// Those two go last, so that every other column of `curves.csv` stays where it would be
    /// without them.
    pub fn drawn_terms(terms: &Terms, fewest_terms: Option<u32>) -> Vec<u32> {
        let mut drawn = terms.panels();
        for n in [Some(Paper::TERMS), fewest_terms].into_iter().flatten() {
            if terms.values().contains(&n) && !drawn.contains(&n) {
                drawn.push(n);
            }
        }
        drawn
    }

    pub(super) fn new(parameters: &Parameters, x: &[f64], fewest_terms: Option<u32>) -> Self {
        let series = |n| (n, x.iter().map(|&x| erf_terms(x, n)).collect());
        let panels = Self::drawn_terms(&parameters.terms, fewest_terms);
        Self {
            x: x.to_vec(),
            erf: x.iter().map(|&x| parameters.reference.erf(x)).collect(),
            erf_via_cdf: x
                .iter()
                .map(|&x| parameters.reference.erf_via_cdf(x))
                .collect(),
            series: panels.into_iter().map(series).collect(),
        }
    }

    /// Each n with its values, by ascending n.
    pub fn ascending(&self) -> impl Iterator<Item = (u32, &[f64])> {
        let mut series: Vec<_> = self
            .series
            .iter()
            .map(|(n, values)| (*n, &values[..]))
            .collect();
        series.sort_by_key(|(n, _)| *n);
        series.into_iter()
    }

    /// The values of n, ascending.
    pub fn terms(&self) -> Vec<u32> {
        self.ascending().map(|(n, _)| n).collect()
    }

    /// Every value of every curve.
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
