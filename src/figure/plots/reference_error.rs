//! The references' own errors against pxfm's erf.

use crate::figure::chart::prelude::*;
use crate::reference::{relative_error, ulp_error};
use crate::series::ERF_SATURATES;
use crate::study::{Audit, Audited, ends};
use pxfm::{f_exp10, f_log10};
use std::ops::Range;

/// One for each method, in the audit's order.
const PENS: [Pen; 3] = [
    Pen::solid(RGBColor(0xf8, 0xc4, 0x78), 2.0),
    Pen::solid(theme::BLUE, 0.7),
    Pen::solid(INK, 0.5),
];
/// One way of measuring an error.
struct Measure {
    title: &'static str,
    /// Of a value, against the exact one.
    error: fn(f64, f64) -> f64,
    /// Below this there is only 0.
    floor: f64,
}

const ULP: Measure = Measure {
    title: "error in ULP",
    error: ulp_error,
    floor: 0.1,
};
const RELATIVE: Measure = Measure {
    title: "relative error",
    error: relative_error,
    floor: 1e-17,
};

/// A panel's height, as a share of the page's width and at least in ems.
const HEIGHT: f64 = 0.21;
const LOW: f64 = 11.0;
/// In ems: the least that it is squashed to, which has room for two ticks.
const LOWEST: f64 = 7.0;
/// In ems.
const BETWEEN_PANELS: f64 = 1.2;
/// The room at each end of x, as a share of the range.
const PADDING: f64 = 0.01;

/// Rounding errors jump from point to point, so x is cut into at least this many stretches.
const STRETCHES: f64 = 96.0;

/// Steps that hold the largest error of each stretch from its first point to its last.
///
/// Stretches start at round values of |x|, where libraries switch from one formula to another.
fn envelope(x: &[f64], errors: &[f64]) -> Vec<(f64, f64)> {
    /// Puts a round x into the stretch that starts there, however the division rounds.
    const HAIR: f64 = 1e-9;
    let points = zipped(x, errors);
    if x.len() <= series::FEW_POINTS {
        return points;
    }
    let width = stretch_width(x);
    let stretch_of = |&(x, _): &(f64, f64)| (x < 0.0, (x.abs() / width + HAIR).floor());

    let mut steps = Vec::new();
    for stretch in points.chunk_by(|a, b| stretch_of(a) == stretch_of(b)) {
        let largest = peak(stretch.iter().map(|&(_, error)| error));
        let (from, _) = stretch[0];
        let (to, _) = stretch[stretch.len() - 1];
        steps.extend([(from, largest), (to, largest)]);
    }
    steps
}

/// The widest round width that gives enough stretches. It divides ½, where statrs first switches.
fn stretch_width(x: &[f64]) -> f64 {
    let [first, last] = ends(x);
    let most = (last - first) / STRETCHES;
    let decade = f_exp10(f_log10(most).floor());
    let mut round_widths = [5.0 * decade, 2.5 * decade].into_iter();
    let width = round_widths.find(|&width| width <= most).unwrap_or(decade);
    width.min(0.5)
}

/// A method, with the points of the grid at which it is drawn.
struct Method<'a> {
    audited: &'a Audited,
    span: Range<usize>,
    pen: Pen,
}

struct Panel {
    y: Axis,
    /// The steps of each method.
    curves: Vec<(Vec<(f64, f64)>, Pen)>,
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let audit = &study.audit;
    let methods = methods(audit);
    let mut free = legend::draw(page, &legend_entries(study, &methods))?;

    let wanted = (HEIGHT * page.width).max(LOW * page.em);
    let ruler = Ruler::up(page, (wanted - page.excess / 2.0).max(LOWEST * page.em));
    let panels = [ULP, RELATIVE].map(|measure| Panel::new(audit, &methods, &measure, ruler));
    let left = peak(panels.iter().map(|panel| panel.y.label_room()));
    let x = Axis::across(page, left, 0.0, |ruler| {
        Axis::of_x(&audit.x, PADDING, ruler)
    });

    for (panel, is_lower) in panels.into_iter().zip([false, true]) {
        let below = if is_lower {
            x.label_area()
        } else {
            units(BETWEEN_PANELS * page.em)
        };
        let (area, rest) = free.split_vertically(units(ruler.length) + below);
        free = rest;
        let mut chart = ChartBuilder::on(&area)
            .margin_right(units(page.room() - left - x.ruler.length))
            .x_label_area_size(below)
            .y_label_area_size(units(left))
            .build_cartesian_2d(x.clone(), panel.y)?;

        shade_where_not_summed(&mut chart, &audit.x)?;
        let mut mesh = chart::mesh(&mut chart);
        if !is_lower {
            mesh.x_label_formatter(&chart::unlabelled).x_desc("");
        }
        mesh.draw()?;

        for (points, pen) in panel.curves {
            series::curve(&mut chart, &points, pen)?;
        }
        chart::close_frame(&chart)?;
    }
    Ok(())
}

/// The points at which the converged series is a sum. Beyond them it is a constant, whose error
/// would say nothing about the sum.
fn summed(x: &[f64]) -> Range<usize> {
    x.partition_point(|&x| x <= -ERF_SATURATES)..x.partition_point(|&x| x < ERF_SATURATES)
}

fn methods(audit: &Audit) -> Vec<Method<'_>> {
    let everywhere = 0..audit.x.len();
    let spans = [everywhere.clone(), everywhere, summed(&audit.x)];
    let mut methods = Vec::new();
    for ((audited, span), pen) in audit.methods.iter().zip(spans).zip(PENS) {
        if !span.is_empty() {
            methods.push(Method { audited, span, pen });
        }
    }
    methods
}

fn legend_entries(study: &Study, methods: &[Method<'_>]) -> Vec<Entry> {
    let audit = &study.audit;
    let entry = |method: &Method<'_>| (Key::Line(method.pen), method.audited.label.into());
    let mut entries: Vec<_> = methods.iter().map(entry).collect();
    if summed(&audit.x).len() < audit.x.len() {
        let text = format!("|*x*| ≥ {ERF_SATURATES}: eq. 30 is not summed, but taken as ±1");
        entries.push((Key::Shade(SHADE), text));
    }
    legend::add_coarse_grid(&mut entries, study);
    entries
}

impl Panel {
    fn new(audit: &Audit, methods: &[Method<'_>], measure: &Measure, ruler: Ruler) -> Self {
        let mut curves = Vec::new();
        for Method { audited, span, pen } in methods {
            let errors = audit.errors(&audited.values, measure.error);
            let steps = envelope(&audit.x[span.clone()], &errors[span.clone()]);
            curves.push((steps, *pen));
        }
        let points = curves.iter().flat_map(|(steps, _)| steps);
        let ends = extent(points.map(|&(_, error)| error));
        let y = Axis::logarithmic(measure.title, ends, measure.floor, ruler);
        Self { y, curves }
    }
}

/// The shading runs on to the frame, so that it shows even where only the range's end is not summed.
fn shade_where_not_summed(chart: &mut Chart, x: &[f64]) -> Result<()> {
    let across = chart.x_range();
    let up = chart.y_range();
    let summed = summed(x);
    let mut sides = Vec::new();
    if summed.start > 0 {
        sides.push((across.start, across.end.min(-ERF_SATURATES)));
    }
    if summed.end < x.len() {
        sides.push((across.start.max(ERF_SATURATES), across.end));
    }
    for (from, to) in sides {
        let corners = [(from, up.start), (to, up.end)];
        chart.draw_series([Rectangle::new(corners, SHADE.filled())])?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_jump_is_drawn_where_it_is() {
        for (from, to) in [(-500, 500), (-200, 633), (0, 8000), (61, 140)] {
            let x: Vec<_> = (from..=to).map(|i| f64::from(i) / 200.0).collect();
            let errors: Vec<_> = x
                .iter()
                .map(|x| if x.abs() < 0.5 { 1.0 } else { 9.0 })
                .collect();
            let (x, drawn): (Vec<_>, Vec<_>) = envelope(&x, &errors).into_iter().unzip();
            assert!(
                x.contains(&0.5)
                    && x.iter()
                        .zip(drawn)
                        .all(|(x, error)| (x.abs() < 0.5) == (error == 1.0))
            );
        }
    }
}
