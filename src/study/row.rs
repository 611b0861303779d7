//! The result for one number of terms, and what its measurement is made of.

use super::SAMPLE;
use crate::config::Parameters;
use crate::input::Terms;
use crate::reference::{self, Reference, relative_error};
use crate::sweep::{Maximum, sweep};
use std::collections::BTreeMap;

/// What a row measures: the terms left out, or else the main cause of its distance from the proved
/// error. The terms left out may still be the larger part of such a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Truncation,
    Reference,
    Rounding,
}

impl Source {
    pub fn name(self) -> &'static str {
        match self {
            Self::Truncation => "truncation",
            Self::Reference => "reference",
            Self::Rounding => "rounding",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub measured: Maximum,
    /// An upper bound for every real x of the range.
    pub proved: f64,
    /// Whether a sweep against pxfm would measure the terms left out, where this one measures its
    /// reference's error.
    pub pxfm_would_help: bool,
}

impl Row {
    /// The grid includes the worst x, so a measurement more than a tenth off the proved value has
    /// another cause.
    fn is_truncation(&self, measured: f64) -> bool {
        (measured - self.proved).abs() <= 0.1 * self.proved
    }

    pub fn source(&self, reference: Reference) -> Source {
        /// A reference that errs by less than this is as good as doubles allow.
        const ROUNDING: f64 = 4.0 * f64::EPSILON;
        let Maximum { rel_error, x, .. } = self.measured;
        let excess = (rel_error - self.proved).abs();
        let reference_error = relative_error(reference.erf(x), reference::erf(x));
        if self.is_truncation(rel_error) {
            Source::Truncation
        } else if reference_error >= 0.5 * excess && reference_error > ROUNDING {
            Source::Reference
        } else {
            Source::Rounding
        }
    }
}

/// Pairs each measurement with its proved bound.
pub(super) fn rows(
    parameters: &Parameters,
    measured: Vec<Maximum>,
    proved: &BTreeMap<u32, f64>,
) -> Vec<Row> {
    let mut rows = Vec::new();
    for measured in measured {
        rows.push(Row {
            measured,
            proved: proved[&measured.terms],
            pxfm_would_help: false,
        });
    }
    // We advise the other reference only where a short sweep shows that it helps.
    let measures_reference = |row: &Row| row.source(parameters.reference) == Source::Reference;
    if rows.iter().any(measures_reference) {
        let trial = Parameters {
            reference: Reference::Pxfm,
            points: parameters.points.min(SAMPLE),
            ..parameters.clone()
        };
        for (row, with_pxfm) in rows.iter_mut().zip(sweep(&trial, &|_| ())) {
            row.pxfm_would_help = row.is_truncation(with_pxfm.rel_error);
        }
    }
    rows
}

pub(super) fn caveats(rows: &[Row], reference: Reference) -> Vec<String> {
    let mut hidden_by_reference = Vec::new();
    let mut hidden_by_both = Vec::new();
    let mut hidden_by_rounding = Vec::new();
    for row in rows {
        let n = row.measured.terms;
        match row.source(reference) {
            Source::Truncation => {}
            Source::Reference if row.pxfm_would_help => hidden_by_reference.push(n),
            Source::Reference => hidden_by_both.push(n),
            Source::Rounding => hidden_by_rounding.push(n),
        }
    }

    let mut caveats = Vec::new();
    let mut add = |terms: &[u32], cause: &str| {
        if !terms.is_empty() {
            let terms = Terms::spell(terms);
            caveats.push(format!("For n = {terms} the sweep measures {cause}."));
        }
    };
    let own_error = format!("{reference}'s own error, and not truncation alone");
    add(
        &hidden_by_reference,
        &format!("{own_error}. Use `--reference pxfm` to see past it"),
    );
    add(
        &hidden_by_both,
        &format!("{own_error}. Against pxfm, rounding in doubles would still be in the way"),
    );
    add(
        &hidden_by_rounding,
        "rounding in doubles, and not truncation alone. Only the proved column is free of it",
    );
    caveats
}
