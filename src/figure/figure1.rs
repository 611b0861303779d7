//! The paper's Figure 1. Its caption fixes the curves and colours; the layout is ours.

use super::axis::{Axis, extent, widest_label};
use super::canvas::{self, Canvas};
use super::legend::{self, Entry, Key};
use super::lettering::{Anchor, typeset};
use super::plot::{Frame, Plot};
use super::theme::{Pen, TEXT, TICK_TEXT, WIDTH};
use crate::study::{Source, Study};
use crate::wording::share;
use anyhow::Result;
use plotters::style::RGBColor;

// The three coincide, so each is narrower than the one beneath it, and they differ in lightness.
const ERF: Pen = Pen::solid(RGBColor(0xff, 0x80, 0x78), 4.8);
const VIA_CDF: Pen = Pen::solid(RGBColor(0x10, 0x28, 0xb8), 3.0).dashed(2.6, 5.0);
const SERIES: Pen = Pen::solid(RGBColor(0x00, 0x80, 0x3c), 1.1);

/// Room above a panel for its two lines of title, and below the legend.
const TITLE: f64 = 28.0;
/// Room below a panel for its labels.
const LABELS: f64 = 17.0;
const GAP: f64 = 9.0;

const ERROR: &str = "*\u{3b5}*";
const DAGGER: &str = " \u{2020}";

pub(super) fn draw(study: &Study) -> Result<String> {
    let (columns, panel_height) = match study.curves.series.len() {
        1 => (1, 210.0),
        count @ 2..=3 => (count, 150.0),
        4 => (2, 120.0),
        5..=6 | 9 => (3, 105.0),
        10 => (5, 100.0),
        _ => (4, 90.0),
    };
    let rows = study.curves.series.len().div_ceil(columns) as f64;
    let entries = entries(study);
    let height = legend::bottom(&entries) + rows * (TITLE + panel_height + LABELS) + 13.0;
    canvas::draw("The error function and its series", height, |canvas| {
        let top = legend::draw(canvas, &entries)? - 4.0;
        paint(canvas, study, top, columns, panel_height)
    })
}

/// Whether a panel's largest error is not the series' own.
fn has_dagger(study: &Study, terms: u32) -> bool {
    study.row(terms).is_some_and(|row| row.source(study.parameters.reference) != Source::Truncation)
}

/// The panel's largest relative error.
fn error_label(study: &Study, terms: u32) -> String {
    study.row(terms).map_or(String::new(), |row| {
        let dagger = if has_dagger(study, terms) { DAGGER } else { "" };
        format!("{ERROR} = {}{dagger}", typeset(&share(row.measured.rel_error, 3)))
    })
}

fn entries(study: &Study) -> Vec<Entry> {
    let mut entries = vec![
        (Key::Line(ERF), format!("erf ({})", study.parameters.reference)),
        (Key::Line(VIA_CDF), "erf through the normal CDF".into()),
        (Key::Line(SERIES), "series, *n* terms".into()),
        (Key::Symbol(ERROR), "largest relative error".into()),
    ];
    if study.curves.series.iter().any(|(terms, _)| has_dagger(study, *terms)) {
        entries.push((Key::Symbol(DAGGER), "the reference\u{2019}s error or rounding, not truncation".into()));
    }
    entries.extend(legend::coarse_grid_entry(study.curves.x.len()));
    entries
}

fn paint(canvas: &mut Canvas<'_>, study: &Study, top: f64, columns: usize, panel_height: f64) -> Result<()> {
    let curves = &study.curves;
    let drawn = [&curves.erf, &curves.erf_via_cdf].into_iter().chain(curves.series.iter().map(|(_, values)| values));
    let (least, most) = extent(drawn.flatten().copied());
    // The second term keeps curves that are flat from having their rounding magnified.
    let pad = (0.07 * (most - least)).max(0.01 * most.abs().max(least.abs()));
    let y = Axis::linear("erf(*x*)", (least - pad, most + pad), panel_height, 20.0);
    let left = 24.0 + widest_label(&y.ticks);
    let width = (WIDTH - left - 9.0 + GAP) / columns as f64 - GAP;
    let x_axis = |pad: f64| super::x_axis(&curves.x, width, if columns > 3 { 15.0 } else { 25.0 }, pad);
    // Enough padding that the labels of neighbouring panels stay apart.
    let x = x_axis((x_axis(0.0).overhang(width) / width).max(0.04));

    let (mut below, mut bottom) = (0.0, 0.0);
    for (i, (terms, series)) in curves.series.iter().enumerate() {
        let frame = Frame {
            left: left + (i % columns) as f64 * (width + GAP),
            top: top + TITLE + (i / columns) as f64 * (TITLE + panel_height + LABELS),
            width,
            height: panel_height,
        };
        let plot = Plot { frame, x: x.clone(), y: y.clone() };
        plot.backdrop(canvas)?;
        (below, bottom) = (plot.x_labels(canvas), frame.top + frame.height);
        if i % columns == 0 {
            plot.y_labels(canvas);
        }
        for (values, pen) in [(&curves.erf, ERF), (&curves.erf_via_cdf, VIA_CDF), (series, SERIES)] {
            plot.curve(canvas, &curves.x, values, pen)?;
        }
        let centre = frame.left + width / 2.0;
        canvas.text(&format!("*n* = {terms}"), (centre, frame.top - 18.0), TEXT, Anchor::Centre);
        canvas.text(&error_label(study, *terms), (centre, frame.top - 7.0), TICK_TEXT, Anchor::Centre);
    }
    canvas.text(&x.title, ((left + WIDTH - 9.0) / 2.0, below), TEXT, Anchor::Centre);
    canvas.text(&y.title, (9.0, (top + TITLE + bottom) / 2.0), TEXT, Anchor::Upward);
    Ok(())
}
