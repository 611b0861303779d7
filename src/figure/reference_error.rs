//! The references' own errors against the correctly rounded erf.

use super::axis::{Axis, extent};
use super::legend::{self, Key};
use super::plot::{Frame, Plot};
use super::theme::{BLUE, INK, ORANGE, Pen};
use super::{BELOW, canvas};
use crate::reference::{relative_error, ulp_error};
use crate::study::Study;
use anyhow::Result;

const HEIGHT: f64 = 324.0;
/// Room between the two plots.
const BETWEEN: f64 = 22.0;
const PENS: [Pen; 3] = [Pen::solid(ORANGE, 2.8), Pen::solid(BLUE, 1.2).dashed(4.0, 2.0), Pen::solid(INK, 0.8)];

/// Rounding errors jump from point to point, so each of this many stretches of x shows its largest.
const STRETCHES: usize = 125;

/// The middle of each stretch of x, and the largest error in it.
fn envelope(x: &[f64], errors: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let stretches = STRETCHES.min(x.len());
    // Neighbours share their end point, which keeps a symmetric grid's stretches symmetric.
    let stretch = |i: usize| {
        let last = x.len() - 1;
        let (from, to) =
            if stretches == x.len() { (i, i) } else { (i * last / stretches, ((i + 1) * last).div_ceil(stretches)) };
        (x[from].midpoint(x[to]), extent(errors[from..=to].iter().copied()).1)
    };
    (0..stretches).map(stretch).unzip()
}

pub(super) fn draw(study: &Study) -> Result<String> {
    let audit = &study.audit;
    let entries: Vec<_> =
        audit.methods.iter().zip(PENS).map(|(method, pen)| (Key::Line(pen), method.label.into())).collect();
    let panels = [("error in ULP", ulp_error as fn(f64, f64) -> f64, 0.1), ("relative error", relative_error, 1e-17)];

    canvas::draw("Error of the references against the correctly rounded erf", HEIGHT, |canvas| {
        let top = legend::draw(canvas, &entries)?;
        let each = (HEIGHT - BELOW - top + BETWEEN) / 2.0;
        for (i, (title, measure, floor)) in panels.into_iter().enumerate() {
            let top = top + i as f64 * each;
            let frame = Frame::across(top, top + each - BETWEEN);
            let curves =
                audit.methods.each_ref().map(|method| envelope(&audit.x, &audit.errors(&method.values, measure)));
            let values = curves.iter().flat_map(|(_, errors)| errors);
            // Room below the lowest curve keeps it off the frame.
            let values = values.flat_map(|&error| [error / 2.0, error]);
            let mut plot = Plot {
                frame,
                x: super::x_axis(&audit.x, frame.width, 35.0, 0.01),
                y: Axis::logarithmic(title, values, floor, frame.height),
            };
            if i == 0 {
                plot.x.title.clear();
            }
            plot.axes(canvas)?;
            curves.iter().zip(PENS).try_for_each(|((x, errors), pen)| plot.curve(canvas, x, errors, pen))?;
        }
        Ok(())
    })
}
