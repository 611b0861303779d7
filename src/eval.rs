//! One of the paper's formulas at some x and n, beside an accurate value.

use crate::input::{Bound, MAX_TERMS, Terms};
use crate::reference::{self, NO_DIGIT, relative_error};
use crate::series::{self, ERF_SATURATES, T_SATURATES};
use crate::wording::{count, exact, scientific, share};
use serde::Serialize;

/// The relative error beyond which cancellation gets a note.
const CANCELLATION: f64 = 1e-10;

const OUT_OF_RANGE: &str = "the true value is outside the range of doubles, so no relative error \
    can be measured";
const SUBNORMAL: &str = "the true value is below 2.2e-308, where doubles keep fewer digits, so \
    the relative error is rough";
const HUGE_ERROR: &str = "the relative error is too large for a double";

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
    pub terms: Option<Terms>,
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

    /// A row for each n.
    pub fn evaluate(&self, x: f64) -> Vec<Evaluation> {
        match &self.terms {
            Some(terms) => terms
                .values()
                .iter()
                .map(|&n| self.row(x, Some(n)))
                .collect(),
            None => vec![self.row(x, None)],
        }
    }

    fn row(&self, x: f64, terms: Option<u32>) -> Evaluation {
        let standard = |function| reference::standardised(function, x, self.mean, self.sd);
        let reference = match self.formula {
            Formula::Erf => reference::erf(x),
            Formula::Cdf => standard(reference::cdf),
            Formula::Antiderivative => standard(reference::antiderivative),
            Formula::Pdf => reference::normal_pdf(x, self.mean, self.sd),
        };
        let value = self.value(x, terms);
        let is_truly_zero =
            x == self.mean && matches!(self.formula, Formula::Erf | Formula::Antiderivative);
        let is_out_of_range = reference.is_infinite() || reference == 0.0 && !is_truly_zero;
        let rel_error = relative_error(value, reference);
        let is_measurable = rel_error.is_finite() && !is_out_of_range;
        let is_whole_series = terms.is_none() && self.formula != Formula::Pdf;
        Evaluation {
            x,
            terms,
            value,
            reference,
            abs_error: (value - reference).abs(),
            rel_error: is_measurable.then_some(rel_error),
            is_limit: is_whole_series && self.z(x).abs() >= self.saturates(),
            is_out_of_range,
        }
    }

    /// The absolute error that the paper's bound allows in a row.
    fn allowed_error(&self, row: &Evaluation) -> f64 {
        self.bound.value().to_f64() * row.reference.abs()
    }

    /// The absolute error of so many terms in exact arithmetic. Rounding would hide a small one in the
    /// difference of two sums.
    fn left_out(&self, row: &Evaluation, terms: u32) -> f64 {
        let z = self.z(row.x);
        if self.formula == Formula::Erf {
            reference::erf(z).abs() * series::truncation_error(z, terms)
        } else {
            reference::left_out_of_cdf(z, terms)
        }
    }

    /// Whether so many terms leave out more than is allowed.
    fn is_short(&self, row: &Evaluation, terms: u32) -> bool {
        self.left_out(row, terms) > self.allowed_error(row)
    }

    /// The relative error that is left with all terms. It is 1 where the truth is too small for a
    /// double, since the value is then 0.
    fn converged_error(&self, row: &Evaluation) -> f64 {
        if row.reference == 0.0 {
            return 1.0;
        }
        relative_error(self.value(row.x, None), row.reference)
    }

    /// That error, if even the converged sum loses digits, as ½ + T does in the left tail.
    fn error_of_cancellation(&self, row: &Evaluation) -> Option<f64> {
        let is_inaccurate = row.rel_error.is_none_or(|error| error > CANCELLATION);
        if self.formula != Formula::Cdf || !is_inaccurate {
            return None;
        }
        let error = self.converged_error(row);
        (error > CANCELLATION).then_some(error)
    }

    /// What that costs in the row where it costs most.
    fn cancellation(&self, rows: &[Evaluation]) -> Option<String> {
        let with_error = |row| Some((row, self.error_of_cancellation(row)?));
        let mut cancelling: Vec<_> = rows.iter().filter_map(with_error).collect();
        cancelling.dedup_by_key(|(row, _)| row.x);
        let &(worst, error) = cancelling.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;

        let mut cost = if error < NO_DIGIT {
            format!("a relative error of {}", scientific(error, 3))
        } else {
            "no correct digit".into()
        };
        let without_digit = cancelling.iter().filter(|(_, error)| *error >= NO_DIGIT);
        match without_digit.count() {
            _ if cancelling.len() == 1 => {}
            0 | 1 => cost += &format!(" at the worst of them, x = {}", exact(worst.x)),
            all if all == cancelling.len() => cost += " at any of them",
            several => cost += &format!(" at {several} of them"),
        }
        let reason = format!(
            "in the left tail 1/2 + T cancels: even with all terms, rounding leaves {cost}; use \
             the reference value"
        );
        note(cancelling.into_iter().map(|(row, _)| row), &reason)
    }

    /// What cutting the series off costs at the farthest x where that matters, with the most terms that
    /// are too few there, and what would mend it.
    fn too_few_terms(&self, rows: &[Evaluation]) -> Option<String> {
        let is_short = |row: &&Evaluation| row.terms.is_some_and(|n| self.is_short(row, n));
        let short: Vec<_> = rows.iter().filter(is_short).collect();
        let distance = |row: &Evaluation| self.z(row.x).abs();
        // Of rows that tie, this takes the last, which has the most terms.
        let row = short
            .iter()
            .max_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let n = row.terms?;

        let most = short.iter().filter_map(|other| other.terms).max()?;
        let has_one_n = short.iter().all(|other| other.terms == row.terms);
        let or_fewer = if has_one_n { "" } else { " or fewer" };
        let mut reason = format!(
            "too few terms: the series is cut off after {}{or_fewer}; ",
            count(most, "term")
        );
        if short.iter().any(|other| other.x != row.x) {
            reason += &format!("at x = {} ", exact(row.x));
        }
        let error = self.left_out(row, n) / row.reference.abs();
        if error.is_finite() {
            let error = share(error, 3);
            let after = if has_one_n {
                String::new()
            } else {
                format!(" after {n}")
            };
            reason += &format!("the terms left out{after} cause a relative error of {error}; ");
        }
        reason += &self.remedy(row, n);
        note(short.into_iter(), &reason)
    }

    fn remedy(&self, row: &Evaluation, terms: u32) -> String {
        let more: Vec<_> = (terms..=MAX_TERMS).collect();
        let first_enough = more.partition_point(|&n| self.is_short(row, n));
        let enough = &more[first_enough..];
        let allowed = self.allowed_error(row);
        let bound = &self.bound;
        let does_in_doubles =
            |&&n: &&u32| (self.value(row.x, Some(n)) - row.reference).abs() <= allowed;
        let Some(fewest) = enough.first().filter(|_| allowed.is_normal()) else {
            return "leave out --terms to sum to convergence".into();
        };
        match enough.iter().find(does_in_doubles) {
            Some(n) => format!("{n} terms reach the paper's {bound}"),
            None => format!(
                "{fewest} terms would reach the paper's {bound} in exact arithmetic, but none do \
                 in doubles"
            ),
        }
    }

    /// Why values have lost their accuracy, or are not what they seem. Each reason is given once.
    pub fn notes(&self, rows: &[Evaluation]) -> Vec<String> {
        let unit = if self.formula == Formula::Erf {
            "from 0"
        } else {
            "standard deviations from the mean"
        };
        let not_summed = format!(
            "the series is not summed: at {} or more {unit}, the value is \
            its limit",
            self.saturates()
        );
        let rows_that =
            |applies: fn(&Evaluation) -> bool| rows.iter().filter(move |row| applies(row));
        let notes = [
            self.too_few_terms(rows),
            self.cancellation(rows),
            note(rows_that(|row| row.is_limit), &not_summed),
            note(rows_that(|row| row.is_out_of_range), OUT_OF_RANGE),
            note(rows_that(|row| row.reference.is_subnormal()), SUBNORMAL),
            note(
                rows_that(|row| row.rel_error.is_none() && !row.is_out_of_range),
                HUGE_ERROR,
            ),
        ];
        notes.into_iter().flatten().collect()
    }
}

/// A reason with the x of the rows that it applies to, unless there are none.
fn note<'a>(rows: impl Iterator<Item = &'a Evaluation>, reason: &str) -> Option<String> {
    let mut places: Vec<_> = rows.map(|row| row.x).collect();
    places.dedup();
    let first = exact(*places.first()?);
    Some(match places.len() - 1 {
        0 => format!("at x = {first}, {reason}"),
        others => format!(
            "at x = {first} and {}, {reason}",
            count(others, "other value")
        ),
    })
}
