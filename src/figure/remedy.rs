//! The warning for a figure that is too tall, or has a label without room. It advises only sizes at
//! which the figure was drawn and seen to fit.

use super::fit::{Fitted, Size};
use crate::config::design::{LONGEST_MM, POINTS_PER_MM, SMALLEST_FONT};
use crate::input::text::quote;
use crate::study::Study;

/// The widths that are tried are multiples of this many millimetres.
const WIDTH_STEP: u32 = 10;

pub fn warning(name: &str, study: &Study, drawn: &Fitted) -> Option<String> {
    let design = &study.parameters.design;
    let asked = Size::of(design);
    let fits = |size| Fitted::new(name, study, size).is_ok_and(|fitted| fitted.fits());
    let font_size = &design.font_size;

    let (fault, larger) = if let Some(label) = drawn.scene.misplaced_label() {
        let label = quote(&label.line.plain());
        let fault = format!(
            "at {} and {font_size} pt its label {label} touches another or leaves the page",
            design.width
        );
        (fault, wider(asked, fits))
    } else {
        let height = design
            .height
            .as_ref()
            .filter(|height| drawn.scene.height > height.points())?;
        let millimetres = (drawn.size.height? / POINTS_PER_MM).round();
        let fault = format!(
            "it is taller than {height}, at which it could not be read with text of {font_size} pt"
        );
        let is_allowed = millimetres <= f64::from(LONGEST_MM);
        (
            fault,
            is_allowed.then(|| format!("--height {millimetres}mm")),
        )
    };
    let remedies = Vec::from_iter(larger.into_iter().chain(smaller_font(asked, fits)));
    let advice = if remedies.is_empty() {
        "--figures can leave it out".into()
    } else {
        format!("it fits with {}", remedies.join(", or with "))
    };
    Some(format!("{name} is written, but {fault}; {advice}"))
}

fn wider(size: Size, fits: impl Fn(Size) -> bool) -> Option<String> {
    let next_step = (size.width / POINTS_PER_MM) as u32 / WIDTH_STEP + 1;
    let mut widths = (next_step..=LONGEST_MM / WIDTH_STEP).map(|steps| steps * WIDTH_STEP);
    let millimetres = widths.find(|&millimetres| {
        let width = f64::from(millimetres) * POINTS_PER_MM;
        fits(Size { width, ..size })
    })?;
    Some(format!("--width {millimetres}mm"))
}

fn smaller_font(size: Size, fits: impl Fn(Size) -> bool) -> Option<String> {
    let mut sizes = (SMALLEST_FONT..size.font_size.ceil() as u32)
        .rev()
        .map(f64::from);
    let points = sizes.find(|&font_size| fits(Size { font_size, ..size }))?;
    Some(format!("--font-size {points}"))
}
