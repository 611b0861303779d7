//! The warning for a label that has no room. It advises only sizes at which the figure was drawn
//! and seen to fit.

use super::page::scene::Label;
use super::scene;
use crate::config::design::{POINTS_PER_MM, SMALLEST_FONT, WIDEST_MM};
use crate::input::text::quote;
use crate::study::Study;

/// The widths that are tried are multiples of this many millimetres.
const WIDTH_STEP: u32 = 10;

pub fn warning(name: &str, study: &Study, label: &Label) -> String {
    let design = &study.parameters.design;
    let width = design.width.points();
    let font_size = design.font_size.to_f64();
    let fits = |width, font_size| {
        scene(name, study, width, font_size).is_ok_and(|scene| scene.misplaced_label().is_none())
    };

    let mut remedies = Vec::new();
    let next_step = (width / POINTS_PER_MM) as u32 / WIDTH_STEP + 1;
    let mut wider = (next_step..=WIDEST_MM / WIDTH_STEP).map(|steps| steps * WIDTH_STEP);
    if let Some(millimetres) =
        wider.find(|&millimetres| fits(f64::from(millimetres) * POINTS_PER_MM, font_size))
    {
        remedies.push(format!("--width {millimetres}mm"));
    }
    let mut smaller = (SMALLEST_FONT..font_size.ceil() as u32).rev();
    if let Some(points) = smaller.find(|&points| fits(width, points.into())) {
        remedies.push(format!("--font-size {points}"));
    }
    let advice = if remedies.is_empty() {
        "--figures can leave it out".into()
    } else {
        format!("its labels all fit with {}", remedies.join(", or with "))
    };
    format!(
        "{name} is written, but at {} and {} pt its label {} touches another or leaves the page; \
         {advice}",
        design.width,
        design.font_size,
        quote(&label.line.plain())
    )
}
