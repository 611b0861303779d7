//! One file for each format. All three read the same scene, so they show the same picture.

mod pdf;
mod png;
mod svg;

pub use pdf::pdf;
pub use png::png;
pub use svg::svg;
