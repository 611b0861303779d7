//! The figures. plotters draws each as a [`Scene`], from which every format is written.

mod chart;
mod fit;
mod page;
mod plots;
mod remedy;

use crate::config::{Design, FIGURES, Format};
use crate::study::Study;
use anyhow::{Context, Result};
use fit::{Fitted, Size};
use page::Page;
use page::scene::Scene;
use plots::{cdf_error, error_profile, figure1, max_error, overlay, reference_error, terms_needed};

pub use overlay::title as overlay_title;

type Title = fn(&Study) -> &'static str;
type Draw = fn(&Page, &Study) -> Result<()>;

/// The title and the drawing of each of [`FIGURES`].
const DRAWINGS: [(Title, Draw); FIGURES.len()] = [
    (|_| "The error function and its series", figure1::draw),
    (overlay::title, overlay::draw),
    (
        |_| "Largest relative error against the number of terms",
        max_error::draw,
    ),
    (|_| "Relative error against x", error_profile::draw),
    (|_| "Error of the references", reference_error::draw),
    (|_| "Terms needed against the size of x", terms_needed::draw),
    (
        |_| "Relative error for the normal distribution function",
        cdf_error::draw,
    ),
];

pub struct Figure {
    pub name: &'static str,
    scene: Scene,
    /// The report embeds this whichever formats are written.
    pub svg: String,
    /// What is wrong with the layout and how to mend it, if the figure is too tall, or a label touches
    /// another or leaves the page.
    pub warning: Option<String>,
}

fn scene(name: &str, study: &Study, page: Page) -> Result<Scene> {
    let position = FIGURES.iter().position(|&figure| figure == name);
    let (title, draw) = DRAWINGS[position.context("no such figure")?];
    draw(&page, study).with_context(|| format!("cannot draw {name}"))?;
    Ok(page.finish(title(study)))
}

/// What `cdf_error` has in it, for its caption. That depends on the height at which it is drawn.
pub fn cdf_contents(study: &Study) -> Result<cdf_error::Contents> {
    let mut size = Size::of(&study.parameters.design);
    if size.height.is_some() {
        size = Fitted::or_at_its_least("cdf_error", study, size)?.size;
    }
    Ok(cdf_error::Contents::of(&size.page(), study))
}

impl Figure {
    /// A lack of room does not stop the figure. It gives it a [`Self::warning`].
    pub fn draw(name: &'static str, study: &Study) -> Result<Self> {
        let design = &study.parameters.design;
        let fitted = Fitted::or_at_its_least(name, study, Size::of(design))?;
        let warning = remedy::warning(name, study, &fitted);
        let scene = fitted.scene;
        let svg = page::svg(&scene, design.editable_text)?;
        Ok(Self {
            name,
            scene,
            svg,
            warning,
        })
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
