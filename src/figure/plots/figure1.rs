//! The paper's Figure 1. Its caption fixes the curves and colours; the layout is ours.

use crate::figure::chart::axis::{Axis, Ruler};
use crate::figure::chart::legend::{self, Entry, Key};
use crate::figure::chart::plot::{self, Plot};
use crate::figure::chart::theme::{FRAME, LEADING, Pen, TINT};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::geometry::Rect;
use crate::figure::page::lettering::{typeset, widest};
use crate::figure::page::scene::Anchor;
use crate::study::{Row, Source, Study};
use crate::wording::{scientific, share};
use anyhow::Result;
use plotters::style::RGBColor;

// The three coincide, so each is narrower than the one beneath it. They differ in lightness for the sake of greyscale.
const ERF: Pen = Pen::solid(RGBColor(0xff, 0x8a, 0x84), 1.7);
const VIA_CDF: Pen = Pen::solid(RGBColor(0x08, 0x18, 0xd0), 1.15).dashed(5.0, 5.0);
const SERIES: Pen = Pen::solid(RGBColor(0x00, 0x94, 0x3c), 0.55);

/// In ems: the gap between panels, and the least width of one.
const GAP: f64 = 0.9;
const NARROWEST: f64 = 7.0;
/// In ems: what all the rows may take together, which keeps a column's figure within a page.
const TALLEST: f64 = 66.0;

const ERROR: &str = "*\u{3b5}*";
const DAGGER: &str = "\u{2020}";

struct Panel<'a> {
    row: &'a Row,
    values: &'a [f64],
    /// Its n, and its largest relative error.
    title: [String; 2],
}

fn has_dagger(study: &Study, row: &Row) -> bool {
    row.source(study.parameters.reference) != Source::Truncation
}

fn panels(study: &Study) -> Vec<Panel<'_>> {
    let drawn: Vec<_> = study.curves.ascending().filter_map(|(n, values)| Some((study.row(n)?, values))).collect();
    let errors = || drawn.iter().map(|(row, _)| row.measured.rel_error);
    let in_percent = errors().all(|error| share(error, 3).ends_with('%'));
    let panel = |(&(row, values), error): (&(_, _), f64)| {
        let error = typeset(&if in_percent { share(error, 3) } else { scientific(error, 3) });
        let dagger = if has_dagger(study, row) { DAGGER } else { "" };
        Panel { row, values, title: [format!("*n* = {}", row.measured.terms), format!("{ERROR} = {error}{dagger}")] }
    };
    drawn.iter().zip(errors()).map(panel).collect()
}

fn entries(study: &Study, panels: &[Panel<'_>], is_met: bool) -> Vec<Entry> {
    let mut entries = vec![
        (Key::Line(ERF), format!("erf ({})", study.parameters.reference)),
        (Key::Line(VIA_CDF), "erf via the CDF".into()),
        (Key::Line(SERIES), "series, *n* terms".into()),
        (Key::Symbol(ERROR), "largest relative error".into()),
    ];
    let bound = legend::bound_label(&study.parameters.bound);
    entries.extend(is_met.then(|| (Key::Shade(TINT), format!("first panel within {bound}"))));
    if panels.iter().any(|panel| has_dagger(study, panel.row)) {
        entries.push((Key::Symbol(DAGGER), "reference or rounding error".into()));
    }
    entries.extend(legend::coarse_grid_entry(study.curves.x.len()));
    entries
}

pub fn draw(canvas: &mut Canvas, study: &Study) -> Result<()> {
    let (curves, panels, em, size) = (&study.curves, panels(study), canvas.em, canvas.small);
    let first_met = panels.iter().position(|panel| study.meets_bound(panel.row));
    let top = legend::draw(canvas, &entries(study, &panels, first_met.is_some()))?;
    let y_axis = |height: f64| Axis::of_erf(curves.values(), Ruler::up(height, size));

    // The fewest rows that fit, unless one more leaves fewer places empty.
    let right = canvas.width - canvas.edge() - 0.2 * em;
    let width_of = |left: f64, columns: usize| (right - left + GAP * em) / columns as f64 - GAP * em;
    let narrowest = widest(panels.iter().map(|panel| &panel.title[1]), size).max(NARROWEST * em);
    let rough_left = plot::left_margin(canvas, &y_axis(12.0 * em), f64::MAX);
    let cost = |columns: usize| {
        5 * panels.len().div_ceil(columns) + 3 * (panels.len().next_multiple_of(columns) - panels.len())
    };
    let choices = (1..=6).filter(|&columns| width_of(rough_left, columns) >= narrowest);
    let columns = choices.min_by_key(|&columns| cost(columns)).unwrap_or(1);
    let (rows, rough_width) = (panels.len().div_ceil(columns) as f64, width_of(rough_left, columns));

    let in_one_line = widest(panels.iter().map(|panel| panel.title.join(",  ")), size) <= rough_width - 0.5 * em;
    let title = (if in_one_line { 1.0 } else { 2.0 } * LEADING * size) + 0.85 * em;
    let height = (0.68 * rough_width)
        .clamp((0.16 * canvas.width).clamp(if rows > 1.0 { 7.0 } else { 12.0 } * em, 12.0 * em), 20.0 * em);
    let height = height.min(TALLEST * em / rows - title).max(5.0 * em);
    let (y, total) = (y_axis(height), rows * (title + height) - title);
    let left = plot::left_margin(canvas, &y, total);
    let ruler = Ruler::across(width_of(left, columns), size);
    // Enough padding that the labels of neighbouring panels stay apart.
    let overhang = Axis::of_x(&curves.x, 0.0, ruler).overhang(ruler);
    let x = Axis::of_x(&curves.x, (overhang / (ruler.length - 2.0 * overhang)).max(0.04), ruler);

    for (i, panel) in panels.iter().enumerate() {
        let (column, row) = ((i % columns) as f64, (i / columns) as f64);
        let corner = (left + column * (ruler.length + GAP * em), top - 0.7 * em + title + row * (title + height));
        let plot = Plot { frame: Rect::new(corner, ruler.length, height), x: x.clone(), y: y.clone() };
        if first_met == Some(i) {
            canvas.fill(&plot.frame.corners(), TINT)?;
        }
        plot.grid(canvas)?;
        for (values, pen) in [(&curves.erf[..], ERF), (&curves.erf_via_cdf, VIA_CDF), (panel.values, SERIES)] {
            plot.curve(canvas, &curves.x, values, pen)?;
        }
        plot.scales(canvas, [i + columns >= panels.len(), i % columns == 0])?;
        if first_met == Some(i) {
            canvas.outline(plot.frame, Pen { width: 1.1, ..FRAME })?;
        }
        let lines = if in_one_line { vec![panel.title.join(",  ")] } else { panel.title.to_vec() };
        for (line, above) in lines.iter().rev().zip([0.75, 0.75 + LEADING]) {
            canvas.text(line, (plot.frame.centre().0, corner.1 - above * size), size, Anchor::Centre);
        }
    }
    let all = Rect::new((left, top - 0.7 * em + title), right - left, total);
    plot::x_title(canvas, &x.title, all);
    plot::y_title(canvas, &y.title, all);
    Ok(())
}
