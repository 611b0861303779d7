//! The paper's Figure 1. Its caption fixes the curves and colours; the layout is ours.

mod layout;

use crate::figure::chart::prelude::*;
use crate::study::{Row, Source};
use layout::{Cell, Layout};

// The three coincide, so each is narrower than the one beneath it. They differ in lightness for the
// sake of greyscale.
const ERF: Pen = Pen::solid(RGBColor(0xff, 0x8a, 0x84), 1.7);
const VIA_CDF: Pen = Pen::solid(RGBColor(0x08, 0x18, 0xd0), 1.15).dashed(5.0, 5.0);
const SERIES: Pen = Pen::solid(RGBColor(0x00, 0x94, 0x3c), 0.55);
const HEAVY_FRAME: Pen = Pen::solid(INK, 1.1);

/// Stands for a panel's largest relative error.
const EPSILON: &str = "*ε*";
/// Marks an error that is more than a tenth off that of the terms left out.
const DAGGER: &str = "†";

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let panels = panels(study);
    let free = legend::draw(page, &legend_entries(study, &panels))?;
    let layout = Layout::fit(page, &free, &study.curves, &panels);
    for (panel, cell) in panels.iter().zip(layout.cells()) {
        draw_panel(page, study, panel, &layout, &cell)?;
    }
    layout.draw_axis_titles()
}

/// One number of terms.
struct Panel<'a> {
    /// The series at each x.
    values: &'a [f64],
    /// Its n and, unless the figure is plain, its largest relative error.
    title: Vec<String>,
    /// Whether it is marked as the first that meets the bound.
    is_marked: bool,
}

fn panels(study: &Study) -> Vec<Panel<'_>> {
    let is_plain = study.parameters.design.plain;
    // A plain figure shows nothing of the bound, not even in its choice of n.
    let series = if is_plain {
        study.curves.of(&study.parameters.terms.panels())
    } else {
        study.curves.drawn()
    };
    let mut panels = Vec::new();
    for (n, values) in series {
        let mut title = vec![format!("*n* = {n}")];
        if !is_plain && let Some(row) = study.row(n) {
            title.push(error_in_title(study, row));
        }
        let is_marked = !is_plain && study.highlighted() == Some(n);
        panels.push(Panel {
            values,
            title,
            is_marked,
        });
    }
    panels
}

fn error_in_title(study: &Study, row: &Row) -> String {
    let error = legend::error_label(row.measured.rel_error, 3, &study.parameters.bound);
    match row.source(study.parameters.reference) {
        Source::Truncation => format!("{EPSILON} = {error}"),
        Source::Reference | Source::Rounding => format!("{EPSILON} = {error}{DAGGER}"),
    }
}

fn legend_entries(study: &Study, panels: &[Panel<'_>]) -> Vec<Entry> {
    let is_in_a_title = |symbol: &str| {
        let mut titles = panels.iter().flat_map(|panel| &panel.title);
        titles.any(|part| part.contains(symbol))
    };
    let mut entries = vec![
        (
            Key::Line(ERF),
            format!("erf ({})", study.parameters.reference),
        ),
        (Key::Line(VIA_CDF), "erf via the CDF".into()),
        (Key::Line(SERIES), "series, *n* terms".into()),
    ];
    if is_in_a_title(EPSILON) {
        entries.push((
            Key::Symbol(EPSILON),
            "largest measured relative error".into(),
        ));
    }
    if panels.iter().any(|panel| panel.is_marked) {
        let bound = legend::bound_label(&study.parameters.bound);
        entries.push((
            Key::Shade(TINT),
            format!("first panel proved within {bound}"),
        ));
    }
    if is_in_a_title(DAGGER) {
        entries.push((
            Key::Symbol(DAGGER),
            "distorted by reference or rounding".into(),
        ));
    }
    legend::add_coarse_grid(&mut entries, study);
    entries
}

fn draw_panel(
    page: &Page,
    study: &Study,
    panel: &Panel<'_>,
    layout: &Layout,
    cell: &Cell,
) -> Result<()> {
    let mut chart = layout.chart(cell, panel)?;
    if panel.is_marked {
        chart.plotting_area().fill(&TINT)?;
    }

    let mut mesh = chart::mesh(&mut chart);
    if !cell.is_lowest {
        mesh.x_label_formatter(&chart::unlabelled);
    }
    if !cell.is_leftmost {
        mesh.y_label_formatter(&chart::unlabelled);
    }
    if study.parameters.design.plain {
        mesh.disable_mesh();
    }
    mesh.x_desc("").y_desc("").draw()?;

    let curves = &study.curves;
    series::curve(&mut chart, &zipped(&curves.x, &curves.erf), ERF)?;
    series::curve(&mut chart, &zipped(&curves.x, &curves.erf_via_cdf), VIA_CDF)?;
    series::curve(&mut chart, &zipped(&curves.x, panel.values), SERIES)?;

    chart::close_frame(&chart)?;
    if panel.is_marked {
        let frame = corners(series::frame(&chart));
        page.root.draw(&Rectangle::new(frame, HEAVY_FRAME))?;
    }
    Ok(())
}
