//! The figures. Each is a few plotters charts, which read from the top: area, axes, mesh,
//! series.

mod against_x;
pub mod cdf_error;
pub mod error_profile;
pub mod figure1;
mod inset;
pub mod max_error;
pub mod overlay;
pub mod reference_error;
pub mod terms_needed;
