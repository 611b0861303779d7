//! The figures: one file for each, drawn once as SVG and converted from there.

mod axis;
mod canvas;
mod error_profile;
mod figure1;
mod legend;
mod lettering;
mod max_error;
mod plot;
mod reference_error;
mod render;
mod terms_needed;
mod theme;

use crate::config::Format;
use crate::study::Study;
use anyhow::{Context, Result};
use axis::{Axis, extent};
use rayon::prelude::*;

/// The height in points of a figure with one plot.
const HEIGHT: f64 = 276.0;
/// Room under a plot for its labels and title.
const BELOW: f64 = 33.0;

type Draw = fn(&Study) -> Result<String>;

/// Each figure's file stem and drawing, in the report's order.
const FIGURES: [(&str, Draw); 5] = [
    ("figure1", figure1::draw),
    ("max_error", max_error::draw),
    ("error_profile", error_profile::draw),
    ("reference_error", reference_error::draw),
    ("terms_needed", terms_needed::draw),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    FIGURES.into_iter().map(|(name, _)| name)
}

pub struct Figure {
    pub name: &'static str,
    pub svg: String,
}

/// Every figure, or none if the study asks for no format.
pub fn draw_all(study: &Study) -> Result<Vec<Figure>> {
    let wanted = if study.parameters.formats.is_empty() { &[][..] } else { &FIGURES };
    let figure = |&(name, draw): &(_, Draw)| {
        Ok(Figure { name, svg: draw(study).with_context(|| format!("cannot draw {name}"))? })
    };
    wanted.par_iter().map(figure).collect()
}

impl Figure {
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Svg => Ok(self.svg.clone().into_bytes()),
            Format::Png => render::png(&render::parse(&self.svg)?),
            Format::Pdf => render::pdf(&render::parse(&self.svg)?),
        }
    }
}

/// An axis for the grid, with `pad` of its span to spare at each end.
fn x_axis(x: &[f64], length: f64, room: f64, pad: f64) -> Axis {
    let (least, most) = extent(x.iter().copied());
    Axis::linear("*x*", (least, most), length / (1.0 + 2.0 * pad), room).padded(pad)
}

/// The run's range for a label, unless it has too many digits for one.
fn short_range(study: &Study) -> String {
    let range = &study.parameters.range;
    match range.to_string().len() {
        ..=16 => format!(
            "[{}, {}]",
            lettering::typeset(&range.start().to_string()),
            lettering::typeset(&range.end().to_string())
        ),
        _ => "the range".into(),
    }
}
