//! The references' own errors against pxfm's erf.

use crate::figure::chart::prelude::*;
use crate::reference::{relative_error, ulp_error};
use crate::series::ERF_SATURATES;
use crate::study::Audited;
use pxfm::{f_exp10, f_log10};
use std::ops::Range;

const PENS: [Pen; 3] = [
    Pen::solid(RGBColor(0xf8, 0xc4, 0x78), 2.0),
    Pen::solid(theme::BLUE, 0.7),
    Pen::solid(INK, 0.5),
];
/// Each panel's title, its measure of error, and the value below which there is only 0.
type Panel = (&'static str, fn(f64, f64) -> f64, f64);
const PANELS: [Panel; 2] = [
    ("error in ULP", ulp_error, 0.1),
    ("relative error", relative_error, 1e-17),
];

/// Rounding errors jump from point to point, so x is cut into at least this many stretches.
const STRETCHES: f64 = 96.0;

/// Steps that hold the largest error of each stretch from its first point to its last.
///
/// Stretches start at round values of |x|, where libraries switch from one formula to another.
fn envelope(x: &[f64], errors: &[f64]) -> Vec<(f64, f64)> {
    if x.len() <= series::FEW_POINTS {
        return zipped(x, errors);
    }
    let most = (x[x.len() - 1] - x[0]) / STRETCHES;
    let decade = f_exp10(f_log10(most).floor());
    let step = [5.0, 2.5]
        .map(|digits| digits * decade)
        .into_iter()
        .find(|step| *step <= most)
        .unwrap_or(decade)
        .min(0.5);
    let stretch = |x: f64| (x < 0.0, (x.abs() / step + 1e-9).floor());
    let points = zipped(x, errors);
    let steps = points
        .chunk_by(|a, b| stretch(a.0) == stretch(b.0))
        .flat_map(|points| {
            let largest = extent(points.iter().map(|point| point.1)).1;
            [
                (points[0].0, largest),
                (points[points.len() - 1].0, largest),
            ]
        });
    steps.collect()
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let (audit, x, em) = (&study.audit, &study.audit.x, page.em);
    // Beyond this stretch the converged series is a constant, whose error would say nothing about
    // the sum.
    let summed =
        x.partition_point(|&x| x <= -ERF_SATURATES)..x.partition_point(|&x| x < ERF_SATURATES);
    let spans = [0..x.len(), 0..x.len(), summed.clone()];
    let drawn: Vec<_> = audit
        .methods
        .iter()
        .zip(spans)
        .zip(PENS)
        .filter(|((_, span), _)| !span.is_empty())
        .collect();
    let mut entries: Vec<_> = drawn
        .iter()
        .map(|((method, _), pen)| (Key::Line(*pen), method.label.into()))
        .collect();
    let unsummed =
        format!("|*x*| \u{2265} {ERF_SATURATES}: eq. 30 is not summed, but taken as \u{b1}1");
    entries.extend((summed.len() < x.len()).then_some((Key::Shade(SHADE), unsummed)));
    let mut free = legend::draw(page, &entries)?;

    let ruler = Ruler::up(page, (0.21 * page.width).max(11.0 * em));
    let panels = PANELS.map(|(title, measure, floor)| {
        let curve = |((method, span), pen): &((&Audited, Range<usize>), Pen)| {
            (
                envelope(
                    &x[span.clone()],
                    &audit.errors(&method.values, measure)[span.clone()],
                ),
                *pen,
            )
        };
        let curves: Vec<_> = drawn.iter().map(curve).collect();
        let ends = extent(
            curves
                .iter()
                .flat_map(|(points, _)| points)
                .map(|point| point.1),
        );
        (curves, Axis::logarithmic(title, ends, floor, ruler))
    });
    let left = extent(panels.iter().map(|(_, y)| y.label_room())).1;
    let x_axis = Axis::across(page, left, 0.0, |ruler| Axis::of_x(x, 0.01, ruler));
    let (first, last) = (x[0], x[x.len() - 1]);
    let unsummed = [
        [first, last.min(-ERF_SATURATES)],
        [first.max(ERF_SATURATES), last],
    ];

    for ((curves, y), is_lower) in panels.into_iter().zip([false, true]) {
        let below = if is_lower {
            x_axis.label_area()
        } else {
            units(1.2 * em)
        };
        let area;
        (area, free) = free.split_vertically(units(ruler.length) + below);
        let mut chart = ChartBuilder::on(&area)
            .margin_right(units(page.room() - left - x_axis.ruler.length))
            .x_label_area_size(below)
            .y_label_area_size(units(left))
            .build_cartesian_2d(x_axis.clone(), y)?;

        let Range {
            start: bottom,
            end: top,
        } = chart.y_range();
        let shade =
            |&[from, to]: &[f64; 2]| Rectangle::new([(from, bottom), (to, top)], SHADE.filled());
        chart.draw_series(unsummed.iter().filter(|[from, to]| from <= to).map(shade))?;
        let mut mesh = chart::mesh(&mut chart);
        if !is_lower {
            mesh.x_label_formatter(&chart::unlabelled).x_desc("");
        }
        mesh.draw()?;

        for (points, pen) in curves {
            chart.draw_series(series::curve(&chart, &points, pen))?;
        }
        chart::close_frame(&chart)?;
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
