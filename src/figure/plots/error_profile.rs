//! The relative error against x, for the n of Figure 1's panels.

use crate::figure::chart::axis::{Axis, extent};
use crate::figure::chart::labels::{self, Curve};
use crate::figure::chart::legend::{self, Key};
use crate::figure::chart::plot::{self, Plot, Trace};
use crate::figure::chart::theme::{self, BOUND, Pen, SHADE};
use crate::figure::page::canvas::Canvas;
use crate::reference::relative_error;
use crate::study::Study;
use anyhow::Result;

/// Two doubles that differ at all differ by more than this.
const FLOOR: f64 = 1e-16;
/// Every error falls to 0 at x = 0, so the axis stops at this share of the lowest curve's peak.
const DEPTH: f64 = 2e-3;

pub fn draw(canvas: &mut Canvas, study: &Study) -> Result<()> {
    let (curves, terms, reference) = (&study.curves, study.curves.terms(), study.parameters.reference);
    let errors: Vec<_> = curves.ascending().map(|(_, values)| curves.errors(values)).collect();
    let own_error = study.audit.errors(&curves.erf, relative_error);
    let bound = study.parameters.bound.value().to_f64();

    let (lowest_peak, highest) = extent(errors.iter().map(|errors| extent(errors.iter().copied()).1));
    let lowest = extent(errors.iter().flatten().copied()).0.max(DEPTH * lowest_peak.min(bound));
    let shows_bound = bound >= FLOOR;
    let ends = if shows_bound { (lowest.min(bound), highest.max(bound)) } else { (lowest, highest) };
    let ruler = plot::full_height(canvas);
    let y = Axis::logarithmic(&format!("relative error against {reference}"), ends, FLOOR, ruler);
    let shows_own_error = own_error.iter().any(|&error| !y.is_floored(error) && y.share(error) > 0.01);

    let label = format!("bound, {}", legend::bound_label(&study.parameters.bound));
    let mut entries = vec![
        (Key::Line(Pen::solid(theme::ramp(0, 1), 0.65)), "series, labelled by *n*".into()),
        if shows_bound { (Key::Line(BOUND), label) } else { (Key::Symbol("\u{2193}"), label + ", is below the axis") },
    ];
    entries.extend(shows_own_error.then(|| (Key::Shade(SHADE), format!("error of {reference} itself"))));
    entries.extend(legend::coarse_grid_entry(curves.x.len()));
    let top = legend::draw(canvas, &entries)?;

    let end = |i: usize| y.share(errors[i][curves.x.len() - 1]) * ruler.length;
    let margin = labels::margin(canvas, [labels::widest_for_series(canvas, &terms, end)]);
    let plot = Plot::alone(canvas, top, margin, |ruler| Axis::of_x(&curves.x, 0.0, ruler), y);
    if shows_own_error {
        plot.shade(canvas, &curves.x, &own_error, SHADE)?;
    }
    plot.grid(canvas)?;
    let bound_line = if shows_bound { plot.horizontal(canvas, bound, BOUND)? } else { Trace::new() };
    let mut labelled = Vec::new();
    for (&n, errors) in terms.iter().zip(&errors) {
        let pen = theme::series(n, &terms);
        labelled.push(Curve::series(n, pen, plot.curve(canvas, &curves.x, errors, pen)?));
    }
    plot.axes(canvas)?;
    labels::place(canvas, plot.frame, labelled, &bound_line)
}
