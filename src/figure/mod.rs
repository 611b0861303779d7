//! The figures. plotters draws each as a [`Scene`], from which every format is written.

mod chart;
mod page;
mod plots;

use crate::config::{Design, FIGURES, Format};
use crate::input::text::quote;
use crate::study::Study;
use anyhow::{Context, Result, bail};
use page::Page;
use page::scene::Scene;
use plots::{error_profile, figure1, max_error, overlay, reference_error, terms_needed};

type Draw = fn(&Page, &Study) -> Result<()>;

/// The title and the drawing of each of [`FIGURES`].
const DRAWINGS: [(&str, Draw); FIGURES.len()] = [
    ("The error function and its series", figure1::draw),
    ("The series against the bound", overlay::draw),
    ("Largest relative error against the number of terms", max_error::draw),
    ("Relative error against x", error_profile::draw),
    ("Error of the references", reference_error::draw),
    ("Terms needed against the size of x", terms_needed::draw),
];

pub struct Figure {
    pub name: &'static str,
    scene: Scene,
    /// The report embeds this whichever formats are written.
    pub svg: String,
}

impl Figure {
    /// Fails, saying what to change, if a label would touch another or leave the page.
    pub fn draw(name: &'static str, study: &Study) -> Result<Self> {
        let design = &study.parameters.design;
        let (_, (title, draw)) =
            FIGURES.iter().zip(DRAWINGS).find(|(stem, _)| **stem == name).context("no such figure")?;
        let page = Page::new(design.width.points(), design.font_size.to_f64());
        draw(&page, study).with_context(|| format!("cannot draw {name}"))?;
        let scene = page.finish(title);
        if let Some(label) = scene.misplaced_label() {
            bail!(
                "{name} has no room for the label {} at {} and {} pt; raise --width, lower --font-size, or leave it \
                 out with --figures",
                quote(&label.line.plain()),
                design.width,
                design.font_size
            );
        }
        Ok(Self { name, svg: page::svg(&scene, design.editable_text)?, scene })
    }

    pub fn render(&self, format: Format, design: &Design) -> Result<Vec<u8>> {
        match format {
            Format::Svg => Ok(self.svg.clone().into_bytes()),
            Format::Png => page::png(&self.scene, design.dpi),
            Format::Pdf => page::pdf(&self.scene),
        }
    }
}

#[cfg(test)]
mod tests;
