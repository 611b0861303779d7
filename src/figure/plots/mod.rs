//! The six figures. Each file has a function `draw`.

pub mod error_profile;
pub mod figure1;
pub mod max_error;
pub mod overlay;
pub mod reference_error;
pub mod terms_needed;
