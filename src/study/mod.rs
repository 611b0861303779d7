//! One value that holds every result of a run. Figures, files and the terminal only read it.

mod audit;
mod close_up;
mod curves;
mod needed;
mod scale;

pub use audit::{Audit, Audited};
pub use close_up::CloseUp;
pub use curves::Curves;
pub use needed::{Staircase, WIDEST};
pub use scale::Scale;

use crate::claims::{self, Claim};
use crate::config::Parameters;
use crate::input::Terms;
use crate::paper::Paper;
use crate::proof::{self, DEFAULT_DIGITS, Proof, coq};
use crate::reference::{self, Reference, relative_error};
use crate::sweep::{Grid, Maximum, sweep};

/// The most points that the curves and the audit of the references take from the grid.
const SAMPLE: u64 = 2001;

/// What a row's measured error is mostly made of.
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
        let Maximum { rel_error, x, .. } = self.measured;
        let excess = (rel_error - self.proved).abs();
        let reference_error = relative_error(reference.erf(x), reference::erf(x));
        if self.is_truncation(rel_error) {
            Source::Truncation
        } else if reference_error >= 0.5 * excess && reference_error > 4.0 * f64::EPSILON {
            Source::Reference
        } else {
            Source::Rounding
        }
    }
}

fn rows(parameters: &Parameters, measured: Vec<Maximum>, proved: Vec<f64>) -> Vec<Row> {
    let row = |(measured, proved)| Row {
        measured,
        proved,
        pxfm_would_help: false,
    };
    let mut rows: Vec<_> = measured.into_iter().zip(proved).map(row).collect();
    if rows
        .iter()
        .any(|row| row.source(parameters.reference) == Source::Reference)
    {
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

#[derive(Clone, Debug)]
pub struct Study {
    pub parameters: Parameters,
    pub rows: Vec<Row>,
    /// The fewest terms that meet the run's bound on the run's range, proved.
    pub fewest_terms: Option<u32>,
    /// That result for Coq, unless there is none or it is beyond Coq's limit.
    pub theorem: Option<coq::Theorem>,
    pub curves: Curves,
    pub close_up: CloseUp,
    pub audit: Audit,
    /// The rest is at the paper's parameters, whatever the run's.
    pub paper_proof: Proof,
    pub claims: Vec<Claim>,
    pub scale: Scale,
    pub terms_needed: Vec<Staircase>,
}

impl Study {
    pub fn compute(parameters: &Parameters, progress: &(dyn Fn(u64) + Sync)) -> Self {
        let Parameters {
            terms,
            range,
            bound,
            ..
        } = parameters;
        let (mut measured, mut proved, mut claims) = (Vec::new(), Vec::new(), Vec::new());
        let sample = Grid::new(range, parameters.points).sample(SAMPLE);
        let paper = Paper::default();
        let fewest_terms = proof::fewest_terms(range.farthest(), bound);
        let (curves, audit, terms_needed) = rayon::scope(|scope| {
            scope.spawn(|_| claims = claims::audit());
            scope.spawn(|_| proved = proof::max_errors(terms, range));
            scope.spawn(|_| measured = sweep(parameters, progress));
            (
                Curves::new(parameters, &sample, fewest_terms),
                Audit::new(&sample),
                needed::staircases(&paper),
            )
        });
        Self {
            parameters: parameters.clone(),
            rows: rows(parameters, measured, proved),
            fewest_terms,
            theorem: fewest_terms
                .and_then(|fewest| coq::Theorem::fewest_terms(fewest, range, bound)),
            close_up: CloseUp::new(&curves, fewest_terms, bound.value().to_f64()),
            curves,
            audit,
            paper_proof: paper.statement().decide(DEFAULT_DIGITS),
            claims,
            scale: Scale::new(&paper),
            terms_needed,
        }
    }

    pub fn row(&self, terms: u32) -> Option<&Row> {
        self.rows.iter().find(|row| row.measured.terms == terms)
    }

    /// Whether the row's n is proved to meet the run's bound.
    pub fn meets_bound(&self, row: &Row) -> bool {
        self.fewest_terms
            .is_some_and(|fewest| row.measured.terms >= fewest)
    }

    /// The n that the figures highlight: the first drawn one that meets the bound. It is the
    /// fewest, if the run has that.
    pub fn highlighted(&self) -> Option<u32> {
        let fewest = self.fewest_terms?;
        self.curves.terms().into_iter().find(|&n| n >= fewest)
    }

    /// A sentence for each kind of row that measures something other than truncation.
    pub fn caveats(&self) -> Vec<String> {
        let reference = self.parameters.reference;
        let own_error = format!("mostly {reference}'s own error, not the series'");
        let causes = [
            (
                (Source::Reference, true),
                format!("{own_error}. Use `--reference pxfm` to see past it"),
            ),
            (
                (Source::Reference, false),
                format!("{own_error}, which rounding in doubles would hide from any reference"),
            ),
            (
                (Source::Rounding, false),
                "rounding in doubles, not truncation. Only the proved column goes lower".into(),
            ),
        ];
        let kind = |row: &Row| {
            let source = row.source(reference);
            (source, source == Source::Reference && row.pxfm_would_help)
        };
        let caveat = |(wanted, cause): ((Source, bool), String)| {
            let terms: Vec<_> = self
                .rows
                .iter()
                .filter(|row| kind(row) == wanted)
                .map(|row| row.measured.terms)
                .collect();
            (!terms.is_empty()).then(|| {
                format!(
                    "For n = {} the sweep measures {cause}.",
                    Terms::spell(&terms)
                )
            })
        };
        causes.into_iter().filter_map(caveat).collect()
    }
}
