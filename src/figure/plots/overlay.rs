//! The picture of the claim: erf and every drawn series in one panel, with a close-up of the end of the range.

use crate::figure::chart::axis::{Axis, Ruler, extent, widest_label};
use crate::figure::chart::labels::{self, Curve};
use crate::figure::chart::legend::{self, Key};
use crate::figure::chart::plot::{self, LABEL_GAP, LABELS_BELOW, Plot, Trace};
use crate::figure::chart::theme::{self, BOUND, CLAIMED, INK, LEADING, Pen, TINT};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::geometry::Rect;
use crate::figure::page::lettering::{typeset, widest, wrap};
use crate::figure::page::scene::Anchor;
use crate::paper::Paper;
use crate::study::Study;
use crate::wording::{share, share_at_most};
use anyhow::Result;

const ERF: Pen = Pen::solid(INK, 0.5);
/// The close-up's share of the panel's width and of its height, labels included.
const INSET: f64 = 0.455;
/// In ems: its height where that share is not free.
const LOW_INSET: f64 = 8.5;
/// In ems: the least width that the close-up needs between its axes.
const NARROWEST_INSET: f64 = 5.0;

pub fn draw(canvas: &mut Canvas, study: &Study) -> Result<()> {
    let (curves, terms, em) = (&study.curves, study.curves.terms(), canvas.em);
    let mut entries = vec![
        (Key::Line(Pen::solid(theme::ramp(0, 1), 0.65)), "series, labelled by *n*".into()),
        (Key::Shade(TINT), format!("within the bound, {}", legend::bound_label(&study.parameters.bound))),
    ];
    let claimed = |error| format!("*n* = {}, error at most {}", Paper::TERMS, typeset(&share_at_most(error, 3)));
    entries.extend(study.row(Paper::TERMS).map(|row| (Key::Line(CLAIMED), claimed(row.proved))));
    entries.extend(legend::coarse_grid_entry(curves.x.len()));
    let top = legend::draw(canvas, &entries)?;

    // A narrow panel makes up in height the room that the close-up needs.
    let height = plot::full_height(canvas).length.max(if canvas.width < 40.0 * em { 25.0 } else { 21.0 } * em);
    let y = Axis::of_erf(curves.values(), Ruler::up(height, canvas.small));
    let ends: Vec<_> = curves.ascending().map(|(_, values)| y.share(values[values.len() - 1]) * height).collect();
    let margin = labels::margin(canvas, ["erf", &labels::widest_for_series(canvas, &terms, |i| ends[i])]);
    let corner = (plot::left_margin(canvas, &y, height), top);
    let mut plot = Plot::across(canvas, corner, height, margin, |ruler| Axis::of_x(&curves.x, 0.0, ruler), y);

    let mut labelled = Vec::new();
    let inset_y = inset_axis(canvas, study, LOW_INSET * em - 3.5 * em);
    let inset = make_room(canvas, &mut plot, study, &inset_y);
    for (n, values) in curves.ascending() {
        let pen = theme::series(n, &terms);
        labelled.push(Curve::series(n, pen, plot.curve(canvas, &curves.x, values, pen)?));
    }
    // The larger n have covered the paper's.
    for (_, values) in curves.ascending().filter(|(n, _)| *n == Paper::TERMS) {
        plot.line(canvas, &curves.x, values, CLAIMED)?;
    }
    let trace = plot.curve(canvas, &curves.x, &curves.erf, ERF)?;
    labelled.push(Curve { text: "erf".into(), colour: INK, trace, may_share: false });
    plot.axes(canvas)?;
    draw_inset(canvas, study, inset, inset_y)?;
    labels::place(canvas, plot.frame, labelled, &Trace::new())
}

/// Finds a corner that no curve enters. Failing that, it lengthens the panel to make one.
fn make_room(canvas: &Canvas, plot: &mut Plot, study: &Study, inset_y: &Axis) -> Rect {
    let (inner, curves, em) = (plot.frame.grown(-0.4 * canvas.em), &study.curves, canvas.em);
    let least =
        widest_label(&inset_y.ticks, canvas.small) + (LABEL_GAP + NARROWEST_INSET) * em + inset_margin(canvas, study);
    let (width, height) = ((INSET * plot.frame.width()).max(least), INSET * plot.frame.height());
    let all = curves.ascending().map(|(_, values)| values).chain([&curves.erf[..]]);
    let lines: Trace = all.flat_map(|values| plot.trace(&curves.x, values)).collect();
    let corners = |(width, height): (f64, f64)| {
        let (left, top) = (inner.right - width, inner.bottom - height);
        [(left, top), (inner.left, inner.top), (inner.left, top), (left, inner.top)]
            .map(|corner| Rect::new(corner, width, height))
    };
    let is_free = |corner: &Rect| !lines.iter().any(|line| corner.is_crossed_by(line));
    [(width, height), ((0.75 * width).max(least), LOW_INSET * em)]
        .into_iter()
        .flat_map(corners)
        .find(is_free)
        .unwrap_or_else(|| {
            let width = (1.5 * width).min(inner.width());
            let inset = Rect::new((inner.right - width, plot.frame.bottom), width, height);
            plot.y = plot.y.clone().padded((height + 0.4 * em) / plot.frame.height(), 0.0);
            plot.frame.bottom += height + 0.4 * em;
            inset
        })
}

fn inset_margin(canvas: &Canvas, study: &Study) -> f64 {
    labels::margin(canvas, study.close_up.errors.iter().map(|(n, _)| n.to_string()))
}

/// An axis of relative errors with a tick at the bound. It cuts off a curve that would dwarf the bound.
fn inset_axis(canvas: &Canvas, study: &Study, length: f64) -> Axis {
    let bound = study.parameters.bound.value().to_f64();
    let (least, most) = extent(study.close_up.errors.iter().map(|(_, errors)| extent(errors.iter().copied()).1));
    let highest_start = extent(study.close_up.errors.iter().map(|(_, errors)| extent(errors.iter().copied()).0)).1;
    let top = 1.12 * most.min((2.8 * bound).max(3.0 * highest_start)).max(least).max(bound);
    let mut axis = Axis::bare(top);
    // The leading digit of the top gives a round number below it.
    let leading = format!("{top:e}");
    let round = format!("{}{}", &leading[..1], &leading[leading.find('e').unwrap_or(0)..]).parse().unwrap_or(top);
    let ticks =
        [(bound, legend::bound_label(&study.parameters.bound)), (0.0, "0".into()), (round, typeset(&share(round, 1)))];
    for (value, label) in ticks {
        if axis.ticks.iter().all(|(share, _)| (share - value / top).abs() * length >= 1.15 * canvas.small) {
            axis.ticks.push((value / top, label));
        }
    }
    axis
}

fn draw_inset(canvas: &mut Canvas, study: &Study, room: Rect, y: Axis) -> Result<()> {
    let (x, em, size) = (&study.close_up.x, canvas.em, canvas.small);
    let left = room.left + widest_label(&y.ticks, size) + LABEL_GAP * em;
    let ruler = Ruler::across(room.right - inset_margin(canvas, study) - left, size);
    let mut x_axis = Axis::of_x(x, 0.0, ruler);
    // Labels that need a unit or an offset would need a title too, so the heading says where this is instead.
    let is_plain = x_axis.title == "*x*" && widest_label(&x_axis.ticks, size) < 4.0 * size;
    x_axis.ticks.retain(|_| is_plain);
    let heading = wrap(if is_plain { "relative error" } else { "relative error at the far end" }, size, room.width());
    let middle = (left + ruler.length / 2.0).min(room.right - widest(&heading, size) / 2.0);
    let mut top = room.top + 0.3 * size;
    for line in heading {
        canvas.text(&line, (middle, top + 0.45 * size), size, Anchor::Centre);
        top += LEADING * size;
    }

    let bottom = room.bottom - if is_plain { LABELS_BELOW } else { 0.5 } * em;
    let plot = Plot { frame: Rect { left, top: top + 0.2 * size, right: left + ruler.length, bottom }, x: x_axis, y };
    let bound = study.parameters.bound.value().to_f64();
    plot.shade(canvas, &[x[0], x[x.len() - 1]], &[bound; 2], TINT)?;
    let mut labelled = Vec::new();
    for (n, errors) in &study.close_up.errors {
        let pen = theme::series(*n, &study.curves.terms());
        let pen = Pen { width: pen.width.min(0.9), ..pen };
        labelled.push(Curve { may_share: false, ..Curve::series(*n, pen, plot.line(canvas, x, errors, pen)?) });
    }
    let bound_line = plot.horizontal(canvas, bound, BOUND)?;
    plot.scales(canvas, [true; 2])?;
    labels::place(canvas, plot.frame, labelled, &bound_line)
}
