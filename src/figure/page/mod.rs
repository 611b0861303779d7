//! One file for each format. All three read the same scene, so they show the same picture.

pub mod canvas;
pub mod font;
pub mod geometry;
pub mod lettering;
mod pdf;
mod png;
pub mod recorder;
pub mod scene;
mod svg;

pub use pdf::pdf;
pub use png::png;
pub use svg::svg;
