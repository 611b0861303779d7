//! Reproduces and audits J. Soch, "Solution for the Indefinite Integral of the
//! Standard Normal Probability Density Function" (2015, arXiv:1512.04858).
//!
//! [`series`] has the paper's formulas, [`sweep`] measures their error against a
//! [`mod@reference`], [`proof`] bounds it exactly, [`claims`] gives verdicts on the
//! paper, and [`check`] grades a table of someone's own values.
//!
//! ```
//! use erf_audit::{reference, series};
//!
//! let error = reference::relative_error(series::erf_terms(2.5, 14), reference::erf(2.5));
//! assert!(0.0032 < error && error < 0.0033);
//! ```

pub mod check;
pub mod claims;
pub mod cli;
pub mod config;
pub mod input;
pub mod proof;
pub mod reference;
pub mod series;
pub mod sweep;

mod eval;
mod export;
mod figure;
mod folder;
mod paper;
mod prose;
mod rivals;
mod study;
mod wording;
