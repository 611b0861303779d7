//! What a figure imports: plotters' prelude, and our additions to it.

pub use super::axis::{Axis, Tick, extent, peak};
pub use super::labels::{self, Curve};
pub use super::legend::{self, Entry, Key};
pub use super::ruler::Ruler;
pub use super::series::{self, Trace, zipped};
pub use super::theme::{self, BOUND, HIGHLIGHT, INK, Mark, Pen, SHADE, TINT};
pub(in crate::figure) use crate::figure::chart::{self, Chart};
pub use crate::figure::page::backend::{corners, in_units, units};
pub use crate::figure::page::lettering::{self, typeset, widest, wrap};
pub use crate::figure::page::{Area, Page, font};
pub use crate::study::Study;
pub use anyhow::Result;
pub use plotters::prelude::*;
