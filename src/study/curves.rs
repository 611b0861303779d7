//! What Figure 1 draws.

use crate::config::Parameters;
use crate::reference::relative_error;
use crate::series::erf_terms;

#[derive(Clone, Debug)]
pub struct Curves {
    pub x: Vec<f64>,
    /// By the run's reference.
    pub erf: Vec<f64>,
    /// Eq. 29 through the run's reference.
    pub erf_via_cdf: Vec<f64>,
    /// Eq. 30 for each panel's n.
    pub series: Vec<(u32, Vec<f64>)>,
}

impl Curves {
    pub(super) fn new(parameters: &Parameters, x: &[f64]) -> Self {
        let series = |n| (n, x.iter().map(|&x| erf_terms(x, n)).collect());
        Self {
            x: x.to_vec(),
            erf: x.iter().map(|&x| parameters.reference.erf(x)).collect(),
            erf_via_cdf: x.iter().map(|&x| parameters.reference.erf_via_cdf(x)).collect(),
            series: parameters.terms.panels().into_iter().map(series).collect(),
        }
    }

    /// The relative distance at each x of `values` from [`Self::erf`].
    pub fn errors(&self, values: &[f64]) -> Vec<f64> {
        values.iter().zip(&self.erf).map(|(&value, &erf)| relative_error(value, erf)).collect()
    }
}
