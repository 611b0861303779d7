//! One value that holds every result of a run. Figures, files and the terminal only read it.

mod audit;
pub mod cdf;
pub mod cdf_needed;
mod close_up;
mod curves;
mod needed;
mod row;
mod scale;

pub use audit::{Audit, Audited, Worst};
pub use close_up::CloseUp;
pub use curves::{Curves, ends};
pub use needed::{Staircase, Step, WIDEST};
pub use row::{Row, Source};
pub use scale::Scale;

use crate::claims::{self, Claim};
use crate::config::Parameters;
use crate::input::Grid;
use crate::paper::Paper;
use crate::proof::{self, ByHand, DEFAULT_DIGITS, Proof, Statement, coq};
use crate::sweep::sweep;
use cdf::{CdfStudy, PValue};
use cdf_needed::CdfNeeded;
use std::collections::BTreeMap;

/// The most points that the curves and the audit of the references take from the grid.
const SAMPLE: u64 = 2001;
/// The terms summed in the check by hand.
const HAND_TERMS: u32 = 17;

#[derive(Clone, Debug)]
pub struct Study {
    pub parameters: Parameters,
    pub rows: Vec<Row>,
    /// Each n from the run's first to its last, with the proved bound on its error.
    pub proved: BTreeMap<u32, f64>,
    /// The fewest terms that meet the run's bound on the run's range, proved.
    pub fewest_terms: Option<u32>,
    /// That result for Coq, unless there is none or it is beyond Coq's limit.
    pub theorem: Option<coq::Theorem>,
    pub curves: Curves,
    pub close_up: CloseUp,
    pub audit: Audit,
    pub cdf: CdfStudy,
    pub cdf_needed: CdfNeeded,
    /// The rest is at the paper's parameters, whatever the run's.
    pub paper_proof: Proof,
    pub by_hand: ByHand,
    pub p_value: PValue,
    pub claims: Vec<Claim>,
    pub scale: Scale,
    pub terms_needed: Vec<Staircase>,
}

impl Study {
    pub fn compute(parameters: &Parameters, progress: &(dyn Fn(u64) + Sync)) -> Self {
        let Parameters { range, bound, .. } = parameters;
        let rough_bound = bound.value().to_f64();
        let paper = Paper::default();
        let sample = Grid::new(range, parameters.points).sample(SAMPLE);
        let fewest_terms = proof::fewest_terms(range.farthest(), bound);

        // The long jobs go to other threads, while this one does the short ones.
        let mut claims = Vec::new();
        let mut proved = BTreeMap::new();
        let mut measured = Vec::new();
        let mut cdf_needed = CdfNeeded::default();
        let (curves, cdf, audit, terms_needed) = rayon::scope(|scope| {
            scope.spawn(|_| claims = claims::audit());
            scope.spawn(|_| proved = proved_errors(parameters));
            scope.spawn(|_| measured = sweep(parameters, progress));
            scope.spawn(|_| cdf_needed = CdfNeeded::new(range, rough_bound));
            let curves = Curves::new(parameters, &sample, fewest_terms);
            let highlighted = curves.first_drawn_from(fewest_terms);
            let cdf = CdfStudy::new(&parameters.terms, &curves, highlighted, rough_bound);
            (curves, cdf, Audit::new(&sample), needed::staircases(&paper))
        });
        let theorem = fewest_terms.and_then(|n| coq::Theorem::fewest_terms(n, range, bound));
        Self {
            parameters: parameters.clone(),
            rows: row::rows(parameters, measured, &proved),
            proved,
            fewest_terms,
            theorem,
            close_up: CloseUp::new(&curves, fewest_terms, rough_bound),
            curves,
            audit,
            cdf,
            cdf_needed,
            paper_proof: statement_of(&paper).decide(DEFAULT_DIGITS),
            by_hand: ByHand::new(&paper.edge(), paper.terms, HAND_TERMS),
            p_value: PValue::example(),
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
        self.curves.first_drawn_from(self.fewest_terms)
    }

    /// A sentence for each kind of row that measures something other than truncation.
    pub fn caveats(&self) -> Vec<String> {
        row::caveats(&self.rows, self.parameters.reference)
    }
}

fn proved_errors(parameters: &Parameters) -> BTreeMap<u32, f64> {
    let terms = parameters.terms.without_gaps();
    let errors = proof::max_errors(&terms, &parameters.range);
    terms.values().iter().copied().zip(errors).collect()
}

fn statement_of(paper: &Paper) -> Statement {
    Statement {
        terms: paper.terms,
        range: paper.range.clone(),
        bound: paper.bound.clone(),
    }
}
