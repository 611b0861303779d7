//! The paper's Figure 1. Its caption fixes the curves and colours; the layout is ours.

use crate::figure::chart::prelude::*;
use crate::figure::chart::theme::TICK;
use crate::study::{Row, Source};
use plotters::style::text_anchor::{HPos, Pos, VPos};

// The three coincide, so each is narrower than the one beneath it. They differ in lightness for the
// sake of greyscale.
const ERF: Pen = Pen::solid(RGBColor(0xff, 0x8a, 0x84), 1.7);
const VIA_CDF: Pen = Pen::solid(RGBColor(0x08, 0x18, 0xd0), 1.15).dashed(5.0, 5.0);
const SERIES: Pen = Pen::solid(RGBColor(0x00, 0x94, 0x3c), 0.55);

/// In ems: the gap between panels, the least width of one, and the space above its title and below
/// that.
const GAP: f64 = 0.9;
const NARROWEST: f64 = 7.0;
const ABOVE_TITLE: f64 = 0.9;
const BELOW_TITLE: f64 = 0.22;
/// In ems: what all the rows may take together, which keeps a column's figure within a page.
const TALLEST: f64 = 66.0;
/// In ems: the least height of a panel, and the least to which it is squashed to fit a slide.
const LOWEST: f64 = 5.0;
const LOWEST_ON_SLIDE: f64 = 4.0;
/// In ems: what the labels and the title of x take below the last row, less the space that the
/// first row saves above it.
const BELOW_GRID: f64 = 2.4;

const ERROR: &str = "*\u{3b5}*";
const DAGGER: &str = "\u{2020}";

struct Panel<'a> {
    values: &'a [f64],
    /// Its n and, unless the figure is plain, its largest relative error.
    title: Vec<String>,
    /// Whether it is marked as the first that meets the bound.
    is_marked: bool,
}

fn panels(study: &Study) -> Vec<Panel<'_>> {
    let drawn: Vec<_> = study
        .curves
        .ascending()
        .filter_map(|(n, values)| Some((study.row(n)?, values)))
        .collect();
    let is_plain = study.parameters.design.plain;
    let marked = if is_plain { None } else { study.highlighted() };
    let error = |row: &Row| {
        let dagger = if row.source(study.parameters.reference) == Source::Truncation {
            ""
        } else {
            DAGGER
        };
        format!(
            "{ERROR} = {}{dagger}",
            legend::error_label(row.measured.rel_error, 3, &study.parameters.bound)
        )
    };
    let panel = |(row, values): (&Row, _)| {
        let mut title = vec![format!("*n* = {}", row.measured.terms)];
        title.extend((!is_plain).then(|| error(row)));
        Panel {
            values,
            title,
            is_marked: marked == Some(row.measured.terms),
        }
    };
    drawn.into_iter().map(panel).collect()
}

fn entries(study: &Study, panels: &[Panel<'_>]) -> Vec<Entry> {
    let mut entries = vec![
        (
            Key::Line(ERF),
            format!("erf ({})", study.parameters.reference),
        ),
        (Key::Line(VIA_CDF), "erf via the CDF".into()),
        (Key::Line(SERIES), "series, *n* terms".into()),
    ];
    let is_in_a_title = |symbol| {
        panels
            .iter()
            .flat_map(|panel| &panel.title)
            .any(|line| line.contains(symbol))
    };
    let first_met = format!(
        "first panel within {}",
        legend::bound_label(&study.parameters.bound)
    );
    entries.extend(
        is_in_a_title(ERROR).then(|| (Key::Symbol(ERROR), "largest relative error".into())),
    );
    entries.extend(
        panels
            .iter()
            .any(|panel| panel.is_marked)
            .then_some((Key::Shade(TINT), first_met)),
    );
    entries.extend(
        is_in_a_title(DAGGER).then(|| (Key::Symbol(DAGGER), "reference or rounding error".into())),
    );
    entries.extend(legend::coarse_grid_entry(study.curves.x.len()));
    entries
}

/// The fewest rows that fit in this width, unless one more leaves fewer places empty.
fn columns(page: &Page, panels: &[Panel<'_>], width: f64) -> usize {
    let narrowest =
        widest(panels.iter().flat_map(|panel| &panel.title), page.small).max(NARROWEST * page.em);
    let count = panels.len();
    let cost = |&columns: &usize| {
        5 * count.div_ceil(columns) + 3 * (count.next_multiple_of(columns) - count)
    };
    (1..=6)
        .filter(|&columns| width / columns as f64 - GAP * page.em >= narrowest)
        .min_by_key(cost)
        .unwrap_or(1)
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let (curves, mut panels, em) = (&study.curves, panels(study), page.em);
    let free = legend::draw(page, &entries(study, &panels))?;

    // Each panel has half a gap on either side. The outer two halves reach into the margins.
    let y_axis = |height: f64, title_length: f64| {
        Axis::of_erf(
            curves.values(),
            Ruler {
                title_length,
                ..Ruler::up(page, height)
            },
        )
    };
    let grid_width = |y: &Axis| page.room() - y.label_room() + (GAP - 0.2) * em;
    let rough_width = grid_width(&y_axis(12.0 * em, 12.0 * em));
    let columns = columns(page, &panels, rough_width);
    let (rows, rough_width) = (
        panels.len().div_ceil(columns),
        rough_width / columns as f64 - GAP * em,
    );
    if widest(
        panels.iter().map(|panel| panel.title.join(",  ")),
        page.small,
    ) <= rough_width - 0.5 * em
    {
        panels
            .iter_mut()
            .for_each(|panel| panel.title = vec![panel.title.join(",  ")]);
    }
    let title = lettering::height(&panels[0].title.join("\n"), page.small)
        + (ABOVE_TITLE + BELOW_TITLE) * em;
    let lowest = (0.16 * page.width).clamp(if rows > 1 { 7.0 } else { 12.0 } * em, 12.0 * em);
    let height = (0.68 * rough_width)
        .clamp(lowest, 20.0 * em)
        .min(TALLEST * em / rows as f64 - title)
        .max(LOWEST * em);
    // Squashing the panels is of no use if they would still not fit.
    let on_slide = page
        .height_left_on_slide(&free)
        .map(|room| (room - BELOW_GRID * em) / rows as f64 - title);
    let height = on_slide
        .filter(|&most| most >= LOWEST_ON_SLIDE * em)
        .map_or(height, |most| height.min(most));
    let total = rows as f64 * (title + height) - title;
    let y = y_axis(height, total);
    let ruler = Ruler::across(page, grid_width(&y) / columns as f64 - GAP * em);
    // Enough padding that the labels of neighbouring panels stay apart.
    let overhang = Axis::of_x(&curves.x, 0.0, ruler).widest_label() / 2.0 - GAP / 3.0 * em;
    let x = Axis::of_x(
        &curves.x,
        (overhang / (ruler.length - 2.0 * overhang)).max(0.04),
        ruler,
    );

    let corner = (
        y.label_room() - GAP / 2.0 * em,
        (0.2 - ABOVE_TITLE + TICK) * em,
    );
    let grid = free
        .clone()
        .shrink(in_units(corner), in_units((grid_width(&y), total + title)));
    for (i, (panel, area)) in panels
        .iter()
        .zip(grid.split_evenly((rows, columns)))
        .enumerate()
    {
        let ems = |length: f64| units(length * em);
        let area = area
            .margin(ems(ABOVE_TITLE - TICK), 0, 0, 0)
            .titled(&panel.title.join("\n"), font(page.small))?;
        // The label areas hold only the ticks. The outer panels' labels go beyond them, into the
        // margins.
        let mut chart = ChartBuilder::on(&area)
            .margin_top(ems(BELOW_TITLE))
            .margin_left(ems(GAP / 2.0 - TICK))
            .margin_right(ems(GAP / 2.0))
            .set_left_and_bottom_label_area_size(ems(TICK))
            .build_cartesian_2d(x.clone(), y.clone())?;

        if panel.is_marked {
            chart.plotting_area().fill(&TINT)?;
        }
        let mut mesh = chart::mesh(&mut chart);
        if i + columns < panels.len() {
            mesh.x_label_formatter(&chart::unlabelled);
        }
        if i % columns > 0 {
            mesh.y_label_formatter(&chart::unlabelled);
        }
        if study.parameters.design.plain {
            mesh.disable_mesh();
        }
        mesh.x_desc("").y_desc("").draw()?;

        for (values, pen) in [
            (&curves.erf[..], ERF),
            (&curves.erf_via_cdf, VIA_CDF),
            (panel.values, SERIES),
        ] {
            chart.draw_series(series::curve(&chart, &zipped(&curves.x, values), pen))?;
        }
        chart::close_frame(&chart)?;
        if panel.is_marked {
            page.root.draw(&Rectangle::new(
                corners(series::frame(&chart)),
                Pen::solid(INK, 1.1),
            ))?;
        }
    }

    // The panels share one title for each axis.
    let (top, style) = (
        corner.1 + title - TICK * em,
        font(em).pos(Pos::new(HPos::Center, VPos::Top)),
    );
    free.draw_text(
        &y.description(),
        &style.transform(FontTransform::Rotate270),
        in_units((0.0, top + total / 2.0)),
    )?;
    let below = (corner.0 + grid_width(&y) / 2.0, top + total + 1.9 * em);
    Ok(free.draw_text(
        &wrap(&x.title, em, grid_width(&y) - GAP * em),
        &style,
        in_units(below),
    )?)
}
