//! One of the paper's formulas at one x, beside an accurate value.

use crate::input::MAX_TERMS;
use crate::paper::Paper;
use crate::reference::{self, relative_error};
use crate::series;
use crate::wording::{count, exact, share};
use serde::Serialize;

/// The relative error beyond which cancellation gets a note.
const CANCELLATION: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Formula {
    /// The error function (eq. 30)
    Erf,
    /// The normal distribution function (eq. 25 and 27)
    Cdf,
    /// The normal density (eq. 1 and 3)
    Pdf,
    /// T, with c = 0 (eq. 15)
    Antiderivative,
}

pub struct Request {
    pub formula: Formula,
    /// `None` to sum to convergence.
    pub terms: Option<u32>,
    pub mean: f64,
    pub sd: f64,
}

#[derive(Serialize)]
pub struct Evaluation {
    pub x: f64,
    pub terms: Option<u32>,
    pub value: f64,
    pub reference: f64,
    pub abs_error: f64,
    /// `None` where the true value is outside the range of doubles.
    pub rel_error: Option<f64>,
}

impl Request {
    fn value(&self, x: f64, terms: Option<u32>) -> f64 {
        let z = series::standardise(x, self.mean, self.sd);
        match (self.formula, terms) {
            (Formula::Erf, None) => series::erf(x),
            (Formula::Erf, Some(n)) => series::erf_terms(x, n),
            (Formula::Cdf, None) => series::cdf(z),
            (Formula::Cdf, Some(n)) => series::cdf_terms(z, n),
            (Formula::Antiderivative, None) => series::antiderivative(z),
            (Formula::Antiderivative, Some(n)) => series::antiderivative_terms(z, n),
            (Formula::Pdf, _) => series::normal_pdf(x, self.mean, self.sd),
        }
    }

    pub fn evaluate(&self, x: f64) -> Evaluation {
        let z = series::standardise(x, self.mean, self.sd);
        let reference = match self.formula {
            Formula::Erf => reference::erf(x),
            Formula::Cdf => reference::cdf(z),
            Formula::Antiderivative => reference::antiderivative(z),
            Formula::Pdf => reference::normal_pdf(x, self.mean, self.sd),
        };
        let value = self.value(x, self.terms);
        let underflows = reference == 0.0 && matches!(self.formula, Formula::Cdf | Formula::Pdf);
        let rel_error = Some(relative_error(value, reference))
            .filter(|error| error.is_finite() && reference.is_finite() && !underflows);
        Evaluation { x, terms: self.terms, value, reference, abs_error: (value - reference).abs(), rel_error }
    }

    /// Why the value has lost its relative accuracy, if it has.
    pub fn notes(&self, evaluation: &Evaluation) -> Vec<String> {
        let &Evaluation { x, value, reference, rel_error, .. } = evaluation;
        let (converged, bound) = (self.value(x, None), Paper::default().bound);
        let mut notes = Vec::new();

        let allowed = bound.value().to_f64() * reference.abs();
        // Below 1e-13 the difference is the rounding of Φ's ½ + T, which more terms do not mend.
        let rounding = if self.formula == Formula::Cdf { 1e-13 } else { 0.0 };
        let is_short = |value: f64| (value - converged).abs() > allowed.max(rounding);
        if let Some(n) = self.terms.filter(|_| is_short(value)) {
            let more: Vec<_> = (n..=MAX_TERMS).collect();
            let enough = more.get(more.partition_point(|&n| is_short(self.value(x, Some(n)))));
            let remedy = match enough {
                Some(enough) if allowed > rounding => format!("{enough} terms reach the paper's {bound}"),
                _ => "leave out --terms to sum to convergence".into(),
            };
            let error =
                rel_error.map_or(String::new(), |error| format!(", for a relative error of {}", share(error, 3)));
            notes.push(format!("too few terms: the series is cut off after {}{error}; {remedy}", count(n, "term")));
        }

        let is_left_tail = self.formula == Formula::Cdf && rel_error.is_none_or(|error| error > CANCELLATION);
        if is_left_tail && (reference == 0.0 || relative_error(converged, reference) > CANCELLATION) {
            notes.push(
                "in the left tail 1/2 + T cancels: the sum keeps about 1e-15 absolute but loses its relative accuracy, \
                 however many terms it has; use the reference value"
                    .into(),
            );
        }
        if rel_error.is_none() {
            notes.push("the true value is outside the range of doubles, so no relative error can be measured".into());
        }
        notes.into_iter().map(|note| format!("at x = {}, {note}", exact(x))).collect()
    }
}
