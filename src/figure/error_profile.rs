//! The relative error against x, for the n of Figure 1's panels.

use super::axis::Axis;
use super::legend::{self, Key};
use super::plot::{Frame, Plot};
use super::{BELOW, HEIGHT, canvas, theme};
use crate::reference::{Reference, relative_error};
use crate::study::Study;
use anyhow::Result;

/// Two doubles that differ at all differ by more than this.
const FLOOR: f64 = 1e-16;

pub(super) fn draw(study: &Study) -> Result<String> {
    let (curves, reference) = (&study.curves, study.parameters.reference);
    let errors: Vec<_> = curves.series.iter().map(|(_, values)| curves.errors(values)).collect();
    let own_error = study.audit.errors(&curves.erf, relative_error);
    let bound = study.parameters.bound.value().to_f64();

    let entry = |(i, (n, _)): (usize, &(u32, _))| (Key::Line(theme::curve(i)), format!("*n* = {n}"));
    let mut entries: Vec<_> = curves.series.iter().enumerate().map(entry).collect();
    entries.push(legend::bound_entry(&study.parameters.bound));
    if reference != Reference::Pxfm {
        entries.push((Key::Shade, format!("error of {reference} itself")));
    }

    entries.extend(legend::coarse_grid_entry(curves.x.len()));

    canvas::draw("Relative error against x", HEIGHT, |canvas| {
        let frame = Frame::across(legend::draw(canvas, &entries)?, HEIGHT - BELOW);
        let values = errors.iter().flatten().copied().chain([bound / 2.0, bound]);
        let title = format!("relative error against {reference}");
        let plot = Plot {
            frame,
            x: super::x_axis(&curves.x, frame.width, 35.0, 0.01),
            y: Axis::logarithmic(&title, values, FLOOR.min(bound), frame.height),
        };
        plot.shade(canvas, &curves.x, &own_error)?;
        plot.axes(canvas)?;
        plot.horizontal(canvas, bound, theme::BOUND)?;
        errors.iter().enumerate().try_for_each(|(i, errors)| plot.curve(canvas, &curves.x, errors, theme::curve(i)))
    })
}
