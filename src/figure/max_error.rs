//! The largest relative error against n: measured beside proved.

use super::axis::{Axis, extent};
use super::canvas;
use super::legend::{self, Key};
use super::plot::{Frame, Plot};
use super::theme::{BLUE, BOUND, INK, Mark, ORANGE, Pen, VERMILION};
use super::{BELOW, HEIGHT};
use crate::study::Study;
use anyhow::Result;

const PROVED: Pen = Pen::solid(BLUE, 1.1);
const PROVED_DOT: Mark = Mark::Dot(BLUE, 1.4);
const MEASURED: Mark = Mark::Ring(VERMILION, 3.0);
/// Stands in for rings that would run together.
const MEASURED_LINE: Pen = Pen::solid(ORANGE, 3.2);
const FIRST: Pen = Pen::solid(INK, 0.9).dashed(1.2, 1.8);

/// Low enough to show the proved error passing under the rounding of doubles.
const FLOOR: f64 = 1e-20;

pub(super) fn draw(study: &Study) -> Result<String> {
    let n: Vec<_> = study.rows.iter().map(|row| f64::from(row.measured.terms)).collect();
    let measured: Vec<_> = study.rows.iter().map(|row| row.measured.rel_error).collect();
    let proved: Vec<_> = study.rows.iter().map(|row| row.proved).collect();
    let bound = study.parameters.bound.value().to_f64();
    let first = study.rows.iter().find(|row| study.meets_bound(row)).map(|row| row.measured.terms);
    let rings = n.len() <= 60;

    let mut entries = vec![
        (
            if rings { Key::Mark(MEASURED) } else { Key::Line(MEASURED_LINE) },
            format!("measured against {}", study.parameters.reference),
        ),
        (if n.len() > 1 { Key::Line(PROVED) } else { Key::Mark(PROVED_DOT) }, "proved".into()),
        legend::bound_entry(&study.parameters.bound),
    ];
    match first {
        Some(first) => entries.push((Key::Line(FIRST), format!("first *n* here proved to meet it: {first}"))),
        None => entries[2].1 += " (no *n* here meets it)",
    }

    canvas::draw("Largest relative error against the number of terms", HEIGHT, |canvas| {
        let frame = Frame::across(legend::draw(canvas, &entries)?, HEIGHT - BELOW);
        let (least, most) = extent(n.iter().copied());
        let pad = if least == most { 1.0 } else { (0.03 * (most - least)).max(0.4) };
        let values = measured.iter().chain(&proved).copied().chain([bound / 2.0, bound]);
        let y_title = format!("largest relative error on {}", super::short_range(study));
        let plot = Plot {
            frame,
            x: Axis::counting("number of terms *n*", (least - pad, most + pad), frame.width, 30.0),
            y: Axis::logarithmic(&y_title, values, FLOOR.min(bound / 10.0), frame.height),
        };
        plot.axes(canvas)?;
        plot.horizontal(canvas, bound, BOUND)?;
        if let Some(first) = first {
            plot.vertical(canvas, first.into(), FIRST)?;
        }
        if rings {
            plot.marks(canvas, &n, &proved, PROVED_DOT)?;
        } else {
            plot.line(canvas, &n, &measured, MEASURED_LINE)?;
        }
        plot.line(canvas, &n, &proved, PROVED)?;
        if rings { plot.marks(canvas, &n, &measured, MEASURED) } else { Ok(()) }
    })
}
