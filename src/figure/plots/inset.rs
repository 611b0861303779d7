//! The overlay's inset: the relative error at the far end of the range, against the bound.
//!
//! It goes into a free corner of the panel. If there is none, it becomes a second panel below the
//! first, or beside it in a figure of limited height.

use crate::figure::chart::prelude::*;
use crate::figure::page::geometry::{Rect, crosses, grown, point2, size2};
use crate::input::{Bound, Decimal};
use crate::wording::at_least;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use pxfm::f_log10;

/// Its share of the panel's width and of its height, labels included.
const SHARE: f64 = 0.455;
/// Where that much is not free, it tries this part of the width, and this height in ems.
const NARROWER: f64 = 0.75;
const LOWER: f64 = 8.5;
/// In ems: the least height that it can be read at.
const LOWEST: f64 = 8.0;
/// Beside the panel: its share of the page's width, at least and at most, and the ems between the two.
const BESIDE: std::ops::Range<f64> = 0.3..0.45;
const BETWEEN: f64 = 1.5;
/// In ems: the least width and height of its frame in a corner.
const SMALLEST_FRAME: f64 = 5.0;
/// In ems: its distance from the panel's frame.
const CLEARANCE: f64 = 0.4;
/// In ems: the height of its frame below the panel, and the space above that frame, which holds its
/// heading.
const FRAME_BELOW: f64 = 7.0;
const ABOVE_FRAME: f64 = 2.1;

/// In ems of the labels' font: the least distance between ticks, and the space around the heading.
const TICK_SPACING: f64 = 1.15;
const ABOVE_HEADING: f64 = 0.25;
const BELOW_HEADING: f64 = 0.5;
/// In those ems: the widest label that its x axis has room for.
const WIDEST_X_LABEL: f64 = 4.0;
/// In ems: the space below a frame whose x axis has no labels.
const BELOW_BARE_FRAME: f64 = 0.5;

const HEADING: &str = "relative error";
const LONG_HEADING: &str = "relative error at the far end";

/// The top of the axis of errors. It cuts off a curve that would dwarf the bound, but leaves every
/// curve's low end.
fn highest_shown(study: &Study) -> f64 {
    const HEADROOM: f64 = 1.12;
    /// A curve is cut off above so many times the bound, or so many times the highest low end.
    const BOUNDS: f64 = 2.8;
    const LOW_ENDS: f64 = 3.0;
    let bound = study.parameters.bound.value().to_f64();
    let mut highest_low_end = 0.0f64;
    let mut highest = 0.0f64;
    for (_, errors) in &study.close_up.errors {
        let (low_end, high_end) = extent(errors.iter().copied());
        highest_low_end = highest_low_end.max(low_end);
        highest = highest.max(high_end);
    }
    let cut_off = (BOUNDS * bound).max(LOW_ENDS * highest_low_end);
    HEADROOM * highest.min(cut_off).max(bound)
}

/// A linear axis of relative errors, at least `height` long.
fn y_axis(page: &Page, study: &Study, height: f64) -> Axis {
    let top = highest_shown(study);
    let least_gap = TICK_SPACING * page.small / height * top;
    let mut axis = Axis::linear("", (0.0, top), Ruler::up(page, height));
    axis.title.clear();
    axis.ticks = ticks(&study.parameters.bound, top, least_gap);
    axis
}

/// Ticks at the bound, at 0 and, room allowing, near the top. If the bound leaves 0 no room, even
/// steps above the bound show that the axis is linear, as 1% and 10% alone would not.
fn ticks(bound: &Bound, top: f64, least_gap: f64) -> Vec<Tick> {
    let at_bound = Tick {
        value: bound.value().to_f64(),
        label: legend::bound_label(bound),
    };
    let at_zero = Tick {
        value: 0.0,
        label: "0".into(),
    };
    let round = at_least(top, 1).parse().unwrap_or(top);
    let near_top = Tick {
        value: round,
        label: legend::error_label(round, 1, bound),
    };
    if at_bound.value < least_gap {
        return match even_steps(bound, top, least_gap) {
            Some(steps) => [vec![at_bound], steps].concat(),
            None => vec![at_zero, near_top],
        };
    }
    let has_room = (near_top.value - at_bound.value).abs() >= least_gap;
    let mut ticks = vec![at_bound, at_zero];
    ticks.extend(has_room.then_some(near_top));
    ticks
}

/// Two or more ticks at even steps, between the bound and the top.
fn even_steps(bound: &Bound, top: f64, least_gap: f64) -> Option<Vec<Tick>> {
    /// In a unit of which the top is from 10 to 100. The rounder ones come first.
    const STEPS: [u32; 8] = [2, 5, 10, 20, 3, 4, 15, 25];
    let power = f_log10(top).floor() as i64 - 1;
    let error = |units: u32| Decimal::new(units, power).to_f64();
    let tick = |units: u32| {
        let digits = units.to_string().trim_end_matches('0').len();
        Tick {
            value: error(units),
            label: legend::error_label(error(units), digits, bound),
        }
    };
    let room = bound.value().to_f64() + least_gap..=top;
    let every = |step: u32| {
        let multiples = (step..=100).step_by(step as usize);
        let in_room = multiples.filter(|&units| room.contains(&error(units)));
        in_room.map(tick).collect::<Vec<_>>()
    };
    let wide_enough = STEPS.into_iter().filter(|&step| error(step) >= least_gap);
    wide_enough.map(every).find(|ticks| ticks.len() >= 2)
}

fn label_texts(study: &Study) -> impl Iterator<Item = String> {
    study.close_up.errors.iter().map(|(n, _)| n.to_string())
}

/// Labels stand at the far end of the range, where the bound is met or missed. A curve that is cut off
/// does not reach it. If that end is the left one, both labels then stand on the right, unless the
/// curve is within the bound there and would seem to meet it.
fn has_labels_on_left(study: &Study) -> bool {
    let top = highest_shown(study);
    let bound = study.parameters.bound.value().to_f64();
    let is_better_on_right = |(_, errors): &(u32, Vec<f64>)| {
        let (low_end, high_end) = extent(errors.iter().copied());
        high_end > top && low_end > bound
    };
    study.close_up.is_on_left && !study.close_up.errors.iter().any(is_better_on_right)
}

/// The points that labels need on the right of its frame.
pub fn right_margin(page: &Page, study: &Study) -> f64 {
    if has_labels_on_left(study) {
        // The last label of the x axis may stick out, and a shorter axis has none that is wider.
        x_axis(page, study, page.room()).widest_label() / 2.0
    } else {
        labels::margin(page, label_texts(study))
    }
}

/// The points that they need on the left, which is inside its frame.
fn left_margin(page: &Page, study: &Study) -> f64 {
    if has_labels_on_left(study) {
        labels::left_margin(page, label_texts(study))
    } else {
        0.0
    }
}

/// The x axis of a frame of this width.
fn x_axis(page: &Page, study: &Study, width: f64) -> Axis {
    let room = left_margin(page, study);
    Axis::of_x(&study.close_up.x, 0.0, Ruler::across(page, width - room)).with_room_before(room)
}

/// The least width of an inset with this axis, labels included.
fn least_width(page: &Page, study: &Study, y: &Axis) -> f64 {
    let margins = left_margin(page, study) + right_margin(page, study);
    y.label_room() + SMALLEST_FRAME * page.em + margins
}

/// An inset that has its own place: in a corner of the panel, or beside it.
pub struct Placed {
    /// Its place, from the top left corner of the panel's frame.
    place: Rect,
    y: Axis,
    /// The margin for the labels of its curves.
    right: f64,
}

impl Placed {
    /// Looks for a corner that no curve enters, in a panel with these axes. Its first `taken` points
    /// from the left hold labels.
    pub fn in_corner(
        page: &Page,
        study: &Study,
        panel_x: &Axis,
        panel_y: &Axis,
        taken: f64,
    ) -> Option<Self> {
        let y = y_axis(page, study, SMALLEST_FRAME * page.em);
        let right = right_margin(page, study);
        let least_width = least_width(page, study, &y);

        let far_corner = point2(panel_x.ruler.length, panel_y.ruler.length);
        let frame = Rect::new(point2(taken, 0.0), far_corner);
        let inner = grown(&frame, -CLEARANCE * page.em);
        let width = (SHARE * frame.width()).max(least_width);
        let full = size2(width, SHARE * frame.height());
        let smaller = size2((NARROWER * width).max(least_width), LOWER * page.em);

        let lines = panel_lines(study, panel_x, panel_y);
        // In a squashed panel, the full share may be too low to read.
        let is_readable = page.height.is_none() || full.height >= LOWEST * page.em;
        for size in is_readable.then_some(full).into_iter().chain([smaller]) {
            let top_left = inner.min;
            let bottom_right = inner.max - size;
            let bottom_left = point2(top_left.x, bottom_right.y);
            let top_right = point2(bottom_right.x, top_left.y);
            for corner in [bottom_right, top_left, bottom_left, top_right] {
                let place = Rect::from_origin_and_size(corner, size);
                if !lines.iter().any(|line| crosses(line, &place)) {
                    return Some(Self { place, y, right });
                }
            }
        }
        None
    }

    /// The points that it takes beside a panel of this height, unless that would leave the panel too few.
    pub fn width_beside(page: &Page, study: &Study, height: f64) -> Option<f64> {
        let y = y_axis(page, study, height - ABOVE_FRAME * page.em);
        let needed = least_width(page, study, &y) + BETWEEN * page.em;
        let width = needed.max(BESIDE.start * page.room());
        (width <= BESIDE.end * page.room()).then_some(width)
    }

    /// An inset that takes that `width`, from so many points right of the `start` of the panel's frame.
    /// The two frames end at one height.
    pub fn beside(page: &Page, study: &Study, start: f64, width: f64, height: f64) -> Self {
        let top_left = point2(start + BETWEEN * page.em, 0.0);
        let bottom_right = point2(start + width, height + theme::LABELS_BELOW * page.em);
        Self {
            place: Rect::new(top_left, bottom_right),
            y: y_axis(page, study, height - ABOVE_FRAME * page.em),
            right: right_margin(page, study),
        }
    }

    pub fn draw(self, page: &Page, study: &Study, panel: &Chart) -> Result<()> {
        let size = page.small;
        let place = self.place.translate(series::frame(panel).min.to_vector());
        let left = self.y.label_room();
        let mut x = x_axis(page, study, place.width() - left - self.right);
        // Labels that need a unit or an offset would need a title too, so the heading says where
        // this is instead.
        let has_x_labels = x.title == "*x*" && x.widest_label() < WIDEST_X_LABEL * size;
        x.title.clear();
        if !has_x_labels {
            x.ticks.clear();
        }
        let heading = wrap(
            if has_x_labels { HEADING } else { LONG_HEADING },
            size,
            place.width(),
        );
        // The short heading is centred over the frame, and the long one needs the whole width.
        let indent = if has_x_labels {
            units(left - self.right)
        } else {
            0
        };
        let below = if has_x_labels {
            theme::LABELS_BELOW
        } else {
            BELOW_BARE_FRAME
        };

        let area = page
            .root
            .clone()
            .shrink(in_units(place.min), in_units(place.size()));
        let area = area
            .margin(units(ABOVE_HEADING * size), 0, indent, 0)
            .titled(&heading, font(size))?;
        let chart = ChartBuilder::on(&area.margin(0, 0, -indent, 0))
            .margin_top(units(BELOW_HEADING * size))
            .margin_right(units(self.right))
            .x_label_area_size(units(below * page.em))
            .y_label_area_size(units(left))
            .build_cartesian_2d(x, self.y)?;
        draw_errors(page, study, chart)
    }
}

/// Where the panel's curves will be, from the top left corner of its frame.
fn panel_lines(study: &Study, x_axis: &Axis, y_axis: &Axis) -> Trace {
    let in_frame = |(&x, &y): (&f64, &f64)| {
        let across = x_axis.share(x) * x_axis.ruler.length;
        let down = (1.0 - y_axis.share(y)) * y_axis.ruler.length;
        point2(across, down)
    };
    let curves = &study.curves;
    let line = |values: &[f64]| curves.x.iter().zip(values).map(in_frame).collect();
    let mut lines: Trace = curves
        .drawn()
        .iter()
        .map(|(_, values)| line(values))
        .collect();
    lines.push(line(&curves.erf));
    lines
}

/// An inset that goes below the panel. Its frame lines up with the panel's on both sides.
pub struct Below {
    y: Axis,
}

impl Below {
    pub fn new(page: &Page, study: &Study) -> Self {
        Self {
            y: y_axis(page, study, FRAME_BELOW * page.em),
        }
    }

    /// The points that its labels need on the left.
    pub fn label_room(&self) -> f64 {
        self.y.label_room()
    }

    /// The points that it adds to the figure's height, under a panel with this x axis.
    pub fn height(&self, page: &Page, panel_x: &Axis) -> f64 {
        ABOVE_FRAME * page.em + self.y.ruler.length + panel_x.label_room()
    }

    /// `free` is what the panel has left of the page.
    pub fn draw(self, page: &Page, study: &Study, panel: &Chart, free: &Area) -> Result<()> {
        let frame = series::frame(panel);
        let x = x_axis(page, study, frame.width());
        let left = frame.min.x - page.edge;
        let free = free.margin(units(ABOVE_FRAME * page.em), 0, 0, 0);
        let chart = chart::indented(&free, left, x, self.y)?;

        let style = font(page.small).pos(Pos::new(HPos::Center, VPos::Bottom));
        let above = (
            frame.center().x,
            series::frame(&chart).min.y - BELOW_HEADING * page.small,
        );
        page.root.draw_text(LONG_HEADING, &style, in_units(above))?;
        draw_errors(page, study, chart)
    }
}

fn draw_errors(page: &Page, study: &Study, mut chart: Chart) -> Result<()> {
    /// In points. The highlighted curve would hide the bound at its full width.
    const WIDEST_PEN: f64 = 0.9;
    let bound = study.parameters.bound.value().to_f64();
    chart.draw_series(AreaSeries::new(series::across(&chart, bound), 0.0, TINT))?;
    chart::mesh(&mut chart).disable_mesh().draw()?;

    let mut labelled = Vec::new();
    for (n, errors) in &study.close_up.errors {
        let points = zipped(&study.close_up.x, errors);
        let mut pen = theme::series(study, *n);
        pen.width = pen.width.min(WIDEST_PEN);
        let drawn = series::line(&mut chart, &points, pen)?;
        labelled.push(Curve::named(n.to_string(), pen, drawn.trace(&chart)));
    }
    // The line keeps off the labels on the left.
    let ends = [study.close_up.x[0], chart.x_range().end].map(|x| (x, bound));
    let bound_line = series::line(&mut chart, &ends, BOUND)?.trace(&chart);
    chart::close_frame(&chart)?;
    if has_labels_on_left(study) {
        labels::place_on_left(
            page,
            &chart,
            labelled,
            left_margin(page, study),
            &bound_line,
        )?;
    } else {
        labels::place(page, &chart, labelled, &bound_line)?;
    }
    Ok(())
}
