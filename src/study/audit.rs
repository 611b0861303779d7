//! The references' own errors, against the erf of pxfm.

use crate::reference::{self, Reference, relative_error, ulp_error};
use crate::series;

/// One way of computing erf, with its values.
#[derive(Clone, Debug)]
pub struct Audited {
    /// Its name in CSV files.
    pub id: &'static str,
    pub label: &'static str,
    pub values: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct Audit {
    pub x: Vec<f64>,
    /// The erf of pxfm.
    pub exact: Vec<f64>,
    pub methods: [Audited; 3],
}

/// The largest errors of one method.
pub struct Summary {
    pub ulp: Worst,
    pub relative: Worst,
    pub absolute: f64,
}

/// The largest of some errors, and where it is. The order makes ties go to the larger x.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Worst {
    pub error: f64,
    pub x: f64,
}

impl Audit {
    pub(super) fn new(x: &[f64]) -> Self {
        let values = |erf: fn(f64) -> f64| x.iter().copied().map(erf).collect();
        let method = |id, label, erf| Audited {
            id,
            label,
            values: values(erf),
        };
        Self {
            x: x.to_vec(),
            exact: values(reference::erf),
            methods: [
                method("statrs_erf", "erf of statrs", |x| Reference::Statrs.erf(x)),
                method("statrs_via_cdf", "eq. 29 through statrs", |x| {
                    Reference::Statrs.erf_via_cdf(x)
                }),
                method("converged_series", "eq. 30, converged", series::erf),
            ],
        }
    }

    /// `measure(value, exact)` at each x.
    pub fn errors(&self, values: &[f64], measure: fn(f64, f64) -> f64) -> Vec<f64> {
        values
            .iter()
            .zip(&self.exact)
            .map(|(&value, &exact)| measure(value, exact))
            .collect()
    }

    pub fn summary(&self, method: &Audited) -> Summary {
        self.summary_by(method, ulp_error)
    }

    /// The same, with another way to count units in the last place.
    pub fn summary_by(&self, method: &Audited, ulps: fn(f64, f64) -> f64) -> Summary {
        Summary {
            ulp: self.worst(method, ulps),
            relative: self.worst(method, relative_error),
            absolute: self
                .worst(method, |value, exact| (value - exact).abs())
                .error,
        }
    }

    fn worst(&self, method: &Audited, measure: fn(f64, f64) -> f64) -> Worst {
        let errors = self.errors(&method.values, measure);
        let mut worst = Worst {
            error: 0.0,
            x: f64::NEG_INFINITY,
        };
        for (error, &x) in errors.into_iter().zip(&self.x) {
            let here = Worst { error, x };
            if here > worst {
                worst = here;
            }
        }
        worst
    }
}
