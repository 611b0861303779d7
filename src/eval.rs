//! One of the paper's formulas at one x, beside an accurate value.

use crate::input::{Bound, MAX_TERMS};
use crate::reference::{self, relative_error};
use crate::series::{self, ERF_SATURATES, T_SATURATES};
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
    /// The relative error beyond which too few terms get a note.
    pub bound: Bound,
}

#[derive(Serialize)]
pub struct Evaluation {
    pub x: f64,
    pub terms: Option<u32>,
    pub value: f64,
    pub reference: f64,
    pub abs_error: f64,
    /// `None` where the true value, or this error, is outside the range of doubles.
    pub rel_error: Option<f64>,
    /// Whether the value is the series' limit at infinity, put in place of its sum.
    #[serde(skip)]
    pub is_limit: bool,
    /// Whether the true value is too small or too large for a double.
    #[serde(skip)]
    is_out_of_range: bool,
}

impl Request {
    fn z(&self, x: f64) -> f64 {
        series::standardise(x, self.mean, self.sd)
    }

    fn value(&self, x: f64, terms: Option<u32>) -> f64 {
        match (self.formula, terms) {
            (Formula::Erf, None) => series::erf(x),
            (Formula::Erf, Some(n)) => series::erf_terms(x, n),
            (Formula::Cdf, None) => series::cdf(self.z(x)),
            (Formula::Cdf, Some(n)) => series::cdf_terms(self.z(x), n),
            (Formula::Antiderivative, None) => series::antiderivative(self.z(x)),
            (Formula::Antiderivative, Some(n)) => series::antiderivative_terms(self.z(x), n),
            (Formula::Pdf, _) => series::normal_pdf(x, self.mean, self.sd),
        }
    }

    /// The number of standard deviations, or for erf the |x|, from which a converged series is not
    /// summed.
    fn saturates(&self) -> f64 {
        if self.formula == Formula::Erf {
            ERF_SATURATES
        } else {
            T_SATURATES
        }
    }

    pub fn evaluate(&self, x: f64) -> Evaluation {
        let standard = |function| reference::standardised(function, x, self.mean, self.sd);
        let reference = match self.formula {
            Formula::Erf => reference::erf(x),
            Formula::Cdf => standard(reference::cdf),
            Formula::Antiderivative => standard(reference::antiderivative),
            Formula::Pdf => reference::normal_pdf(x, self.mean, self.sd),
        };
        let value = self.value(x, self.terms);
        let is_truly_zero =
            x == self.mean && matches!(self.formula, Formula::Erf | Formula::Antiderivative);
        let is_out_of_range = reference.is_infinite() || reference == 0.0 && !is_truly_zero;
        Evaluation {
            x,
            terms: self.terms,
            value,
            reference,
            abs_error: (value - reference).abs(),
            rel_error: Some(relative_error(value, reference))
                .filter(|error| error.is_finite() && !is_out_of_range),
            is_limit: self.terms.is_none()
                && self.formula != Formula::Pdf
                && self.z(x).abs() >= self.saturates(),
            is_out_of_range,
        }
    }

    /// The error that the paper's bound allows, and the error below which more terms would not
    /// help.
    fn allowance(&self, row: &Evaluation) -> (f64, f64) {
        // Below 1e-13 the difference is the rounding of Φ's ½ + T.
        let rounding = if self.formula == Formula::Cdf {
            1e-13
        } else {
            0.0
        };
        (self.bound.value().to_f64() * row.reference.abs(), rounding)
    }

    fn is_short(&self, row: &Evaluation, terms: u32) -> bool {
        let (allowed, rounding) = self.allowance(row);
        (self.value(row.x, Some(terms)) - self.value(row.x, None)).abs() > allowed.max(rounding)
    }

    /// What cutting the series off costs at the farthest of these rows, and what would mend it.
    fn too_few_terms(&self, rows: &[&Evaluation]) -> Option<String> {
        let (n, row) = (
            self.terms?,
            rows.iter()
                .max_by(|a, b| self.z(a.x).abs().total_cmp(&self.z(b.x).abs()))?,
        );
        let (more, (allowed, rounding)): (Vec<_>, _) =
            ((n..=MAX_TERMS).collect(), self.allowance(row));
        let remedy = match more.get(more.partition_point(|&n| self.is_short(row, n))) {
            Some(enough) if allowed > rounding => {
                format!("{enough} terms reach the paper's {}", self.bound)
            }
            _ => "leave out --terms to sum to convergence".into(),
        };
        let error = row.rel_error.map_or(String::new(), |error| {
            format!("the relative error is {}; ", share(error, 3))
        });
        let place = if rows.len() > 1 {
            format!("at x = {} ", exact(row.x))
        } else {
            String::new()
        };
        Some(format!(
            "too few terms: the series is cut off after {}; {place}{error}{remedy}",
            count(n, "term")
        ))
    }

    /// Why values have lost their accuracy, or are not what they seem. Each reason is given once.
    pub fn notes(&self, rows: &[Evaluation]) -> Vec<String> {
        let those = |applies: &dyn Fn(&Evaluation) -> bool| {
            rows.iter().filter(|row| applies(row)).collect::<Vec<_>>()
        };
        let cancels = |row: &Evaluation| {
            self.formula == Formula::Cdf
                && row.rel_error.is_none_or(|error| error > CANCELLATION)
                && (row.reference == 0.0
                    || relative_error(self.value(row.x, None), row.reference) > CANCELLATION)
        };
        let short = those(&|row| self.terms.is_some_and(|n| self.is_short(row, n)));
        let unit = if self.formula == Formula::Erf {
            "from 0"
        } else {
            "standard deviations from the mean"
        };
        let limit = format!(
            "the series is not summed: at {} or more {unit}, the value is its limit",
            self.saturates()
        );
        let reasons = [
            (self.too_few_terms(&short).unwrap_or_default(), short),
            (
                "in the left tail 1/2 + T cancels: the sum keeps about 1e-15 absolute but loses \
                 its relative accuracy, however many terms it has; use the reference value"
                    .into(),
                those(&cancels),
            ),
            (limit, those(&|row| row.is_limit)),
            (
                "the true value is outside the range of doubles, so no relative error can be \
                 measured"
                    .into(),
                those(&|row| row.is_out_of_range),
            ),
            (
                "the true value is below 2.2e-308, where doubles keep fewer digits, so the \
                 relative error is rough"
                    .into(),
                those(&|row| row.reference.is_subnormal()),
            ),
            (
                "the relative error is too large for a double".into(),
                those(&|row| row.rel_error.is_none() && !row.is_out_of_range),
            ),
        ];
        let note = |(reason, rows): (String, Vec<&Evaluation>)| {
            let others = if rows.len() > 1 {
                format!(" and {}", count(rows.len() - 1, "other value"))
            } else {
                String::new()
            };
            Some(format!(
                "at x = {}{others}, {reason}",
                exact(rows.first()?.x)
            ))
        };
        reasons.into_iter().filter_map(note).collect()
    }
}
