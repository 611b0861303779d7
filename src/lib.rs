//! Reproduces and audits J. Soch, "Solution for the Indefinite Integral of the
//! Standard Normal Probability Density Function" (2015, arXiv:1512.04858).

pub mod config;
pub mod input;
pub mod proof;
pub mod reference;
pub mod series;
pub mod sweep;
