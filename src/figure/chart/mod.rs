//! What the figures share.

pub mod axis;
pub mod labels;
pub mod legend;
pub mod plot;
pub mod theme;
