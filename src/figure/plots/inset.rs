//! The overlay's inset: the relative error at the far end of the range, against the bound.

use crate::figure::chart::prelude::*;
use crate::figure::page::geometry::{Rect, crosses, point2, size2};
use crate::wording::outward;

/// Its share of the panel's width and of its height, labels included.
const SHARE: f64 = 0.455;
/// In ems: its height where that share is not free, and how much of that its frame then has.
const LOW: f64 = 8.5;
const LOW_FRAME: f64 = 5.0;
/// In ems: the least width of its frame, and its distance from the panel's.
const NARROWEST: f64 = 5.0;
const CLEARANCE: f64 = 0.4;

/// An axis of relative errors with a tick at the bound. It cuts off a curve that would dwarf the bound.
fn y_axis(page: &Page, study: &Study) -> Axis {
    let bound = study.parameters.bound.value().to_f64();
    let extents = || study.close_up.errors.iter().map(|(_, errors)| extent(errors.iter().copied()));
    let (highest_start, highest) = (extent(extents().map(|ends| ends.0)).1, extent(extents().map(|ends| ends.1)).1);
    let top = 1.12 * highest.min((2.8 * bound).max(3.0 * highest_start)).max(bound);
    let round = outward(top, 1)[0].parse().unwrap_or(top);
    let ticks = [
        (bound, legend::bound_label(&study.parameters.bound)),
        (0.0, "0".into()),
        (round, legend::error_label(round, 1, &study.parameters.bound)),
    ];
    let mut axis = Axis::linear("", (0.0, top), Ruler::up(page, LOW_FRAME * page.em));
    (axis.title, axis.ticks) = Default::default();
    for tick in ticks {
        if axis.ticks.iter().all(|other| (other.0 - tick.0).abs() / top * axis.ruler.length >= 1.15 * page.small) {
            axis.ticks.push(tick);
        }
    }
    axis
}

/// A corner of the panel that none of its `lines` enters. Failing that, a place below the panel.
fn place(page: &Page, panel: &Chart, lines: &Trace, least_width: f64) -> Rect {
    let frame = series::frame(panel);
    let inner = frame.inflate(-CLEARANCE * page.em, -CLEARANCE * page.em);
    let (width, height) = ((SHARE * frame.width()).max(least_width), SHARE * frame.height());
    let corners = |(width, height): (f64, f64)| {
        let (left, top) = (inner.max.x - width, inner.max.y - height);
        [(left, top), (inner.min.x, inner.min.y), (inner.min.x, top), (left, inner.min.y)]
            .map(|corner| Rect::from_origin_and_size(corner.into(), size2(width, height)))
    };
    let mut choices = [(width, height), ((0.75 * width).max(least_width), LOW * page.em)].into_iter().flat_map(corners);
    let wider = (1.5 * width).min(inner.width());
    let below = point2(inner.max.x - wider, frame.max.y + chart::axes(panel).0.label_room() + page.em);
    let below = Rect::from_origin_and_size(below, size2(wider, height));
    choices.find(|corner| !lines.iter().any(|line| crosses(line, corner))).unwrap_or(below)
}

pub fn draw(page: &Page, study: &Study, panel: &Chart, lines: &Trace) -> Result<()> {
    let (close_up, size, y) = (&study.close_up, page.small, y_axis(page, study));
    let (left, right) = (y.label_room(), labels::margin(page, close_up.errors.iter().map(|(n, _)| n.to_string())));
    let room = place(page, panel, lines, left + NARROWEST * page.em + right);
    let mut x = Axis::of_x(&close_up.x, 0.0, Ruler::across(page, room.width() - left - right));
    // Labels that need a unit or an offset would need a title too, so the heading says where this is instead.
    let is_plain = x.title == "*x*" && x.widest_label() < 4.0 * size;
    x.ticks.retain(|_| is_plain);
    let heading = wrap(if is_plain { "relative error" } else { "relative error at the far end" }, size, room.width());

    let area = page.root.clone().shrink(in_units(room.min), in_units(room.size()));
    // The short heading is centred over the frame, and the long one needs the whole width.
    let beside = if is_plain { units(left - right) } else { 0 };
    let area = area.margin(units(0.25 * size), 0, beside, 0).titled(&heading, font(size))?.margin(0, 0, -beside, 0);
    let mut chart = ChartBuilder::on(&area)
        .margin_top(units(0.5 * size))
        .margin_right(units(right))
        .x_label_area_size(units(if is_plain { theme::LABELS_BELOW } else { 0.5 } * page.em))
        .y_label_area_size(units(left))
        .build_cartesian_2d(x, y)?;

    let bound = series::level(&chart, study.parameters.bound.value().to_f64());
    chart.draw_series(AreaSeries::new(bound, 0.0, TINT))?;
    chart::mesh(&mut chart).disable_mesh().x_desc("").draw()?;

    let mut labelled = Vec::new();
    for (n, errors) in &close_up.errors {
        let (points, pen) = (zipped(&close_up.x, errors), theme::series(study, *n));
        chart.draw_series(series::line(&chart, &points, Pen { width: pen.width.min(0.9), ..pen }))?;
        labelled.push(Curve::named(n.to_string(), pen, series::trace(&chart, &points)));
    }
    chart.draw_series(series::line(&chart, &bound, BOUND))?;
    chart::close_frame(&chart)?;
    labels::place(page, &chart, labelled, &series::trace(&chart, &bound))
}
