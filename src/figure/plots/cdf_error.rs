//! The relative error of the series for Φ against x, for the n of Figure 1's panels. It spans the
//! run's range and the paired range.

use super::against_x::{self, Points, all_errors, lowest_peak};
use crate::figure::chart::prelude::*;
use crate::figure::chart::theme::GREY;
use crate::study::cdf::CANCELS_BELOW;
use crate::study::ends;

/// The axis stops at this share of the lowest curve's peak, or of the bound. The right end of a curve
/// lies far below its peak.
const DEPTH: f64 = 2e-4;
/// A range that lacks 0 lies beside the paired one, and has smaller errors. The axis then also reaches
/// this share of the lowest peak there.
const DEPTH_IN_RANGE: f64 = 1e-2;
/// Errors grow without limit to the left, so the axis stops at this one, unless few would be cut off.
const HIGHEST: f64 = 1e4;
/// It also reaches this many times the lowest part of each curve on the paired range, so that each has a
/// stretch to see there.
const HEADROOM: f64 = 100.0;

/// The relative error of a sum that has cancelled to exactly 0.
const ERROR_OF_0: f64 = 1.0;

const RANGE_END: Pen = Pen::solid(GREY, 0.7).dashed(0.8, 1.4);

/// What the figure has in it, for its caption.
pub struct Contents {
    /// Whether a curve leaves the frame at the top.
    pub is_cut_off: bool,
    /// Whether a curve shows rounding where ½ + T cancels, and whether one does elsewhere.
    pub shows_cancellation: bool,
    pub shows_other_rounding: bool,
    /// Whether a curve shows the error of 1 that a sum of exactly 0 has.
    pub shows_sum_of_0: bool,
    /// Whether a point of a curve stands alone between two gaps.
    pub has_lone_dots: bool,
    pub range_ends: usize,
    pub has_curves: bool,
}

impl Contents {
    pub(in crate::figure) fn of(page: &Page, study: &Study) -> Self {
        let curves = curves(study);
        let y = y_axis(page, study, &curves);
        let is_shown = |error: f64| error > y.floor && (0.0..=1.0).contains(&y.share(error));
        let shows_rounding = |is_there: fn(f64) -> bool| {
            let is_seen = |x: f64, error: f64| is_there(x) && is_shown(error);
            let mut drawn = study.curves.drawn_terms.iter().rev();
            drawn.any(|&n| study.cdf.has_rounding(n, is_seen))
        };
        let has_lone_dot = |curve: &Points| {
            let mut stretches = curve.split(|point| against_x::is_gap(point, &y));
            curve.len() > series::FEW_POINTS
                && stretches.any(|stretch| matches!(stretch, &[(_, error)] if is_shown(error)))
        };
        Self {
            is_cut_off: y.share(peak(all_errors(&curves))) > 1.0,
            shows_cancellation: shows_rounding(|x| x < CANCELS_BELOW),
            shows_other_rounding: shows_rounding(|x| x >= CANCELS_BELOW),
            shows_sum_of_0: is_shown(ERROR_OF_0)
                && all_errors(&curves).any(|error| error == ERROR_OF_0),
            has_lone_dots: curves.iter().any(has_lone_dot),
            range_ends: range_ends(study).len(),
            has_curves: all_errors(&curves).next().is_some(),
        }
    }
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let curves = curves(study);
    let y = y_axis(page, study, &curves);
    let entries = legend_entries(study, &y, &curves);
    let ends = ends(&study.cdf.span().x);

    against_x::with_margin_if_used(page, |margin| {
        let free = legend::draw(page, &entries)?;
        let x = against_x::x_axis(page, study, &ends, &y, margin);
        let mut chart = chart::new(&free, x, y.clone())?;
        let (bottom, top) = (chart.y_range().start, chart.y_range().end);
        if let Some(last) = study.cdf.last_unmeasured {
            chart.draw_series([Rectangle::new(
                [(ends[0], top), (last, bottom)],
                SHADE.filled(),
            )])?;
        }
        chart::mesh(&mut chart).draw()?;
        for x in range_ends(study) {
            series::line(&mut chart, &[(x, bottom), (x, top)], RANGE_END)?;
        }
        against_x::draw(page, study, &mut chart, &curves, margin)
    })
}

fn curves(study: &Study) -> Vec<Points> {
    let drawn = study.curves.drawn_terms.iter();
    drawn.map(|&n| study.cdf.errors(n)).collect()
}

/// The ends of the run's range that lie inside the frame.
fn range_ends(study: &Study) -> Vec<f64> {
    let [first, last] = ends(&study.cdf.span().x);
    let mut range_ends = ends(&study.curves.x).to_vec();
    range_ends.retain(|&x| first < x && x < last);
    range_ends
}

/// The errors of a curve between the ends of a grid.
fn errors_on(grid: &[f64], curve: &Points) -> impl Iterator<Item = f64> {
    let [start, end] = ends(grid);
    let within = curve.iter().filter(move |(x, _)| (start..=end).contains(x));
    within.map(|&(_, error)| error)
}

/// The lowest of the curves' largest errors on the run's range.
fn lowest_peak_in_range(study: &Study, curves: &[Points]) -> f64 {
    let peak_in_range = |curve: &Points| errors_on(&study.curves.x, curve).reduce(f64::max);
    let (lowest, _) = extent(curves.iter().filter_map(peak_in_range));
    lowest
}

fn y_axis(page: &Page, study: &Study, curves: &[Points]) -> Axis {
    const TITLE: &str = "relative error in Φ";
    let bound = study.parameters.bound.value().to_f64();
    let (least, most) = extent(all_errors(curves));
    if least > most {
        return against_x::y_axis(page, study, TITLE, (bound, bound));
    }
    let mut deepest = DEPTH * lowest_peak(page, curves).min(bound);
    if study.cdf.is_widened() {
        deepest = deepest.min(DEPTH_IN_RANGE * lowest_peak_in_range(study, curves));
    }
    let bottom = least.max(deepest);

    let lowest_shown = |curve: &Points| {
        let shown =
            errors_on(&study.cdf.paired.x, curve).filter(|&error| error >= bottom && error > 0.0);
        shown.reduce(f64::min)
    };
    let enough = HIGHEST.max(HEADROOM * peak(curves.iter().filter_map(lowest_shown)));
    // If no error there comes near the bound, cutting would leave little of the paired range.
    let mut on_paired_range = curves
        .iter()
        .flat_map(|curve| errors_on(&study.cdf.paired.x, curve));
    let comes_near = on_paired_range.any(|error| error < HIGHEST && error != ERROR_OF_0);
    let is_worth_cutting = comes_near && most > HEADROOM * enough;
    let top = if is_worth_cutting { enough } else { most };
    against_x::y_axis(page, study, TITLE, (bottom, top))
}

fn legend_entries(study: &Study, y: &Axis, curves: &[Points]) -> Vec<Entry> {
    let mut entries = Vec::new();
    let has_curves = all_errors(curves).next().is_some();
    let is_thin = |&n: &u32| study.highlighted() != Some(n);
    if has_curves && study.curves.drawn_terms.iter().any(is_thin) {
        entries.push(legend::series_entry(study));
    }
    if has_curves && let Some(n) = study.highlighted() {
        entries.push((Key::Line(HIGHLIGHT), format!("*n* = {n}, chosen for erf")));
    }
    entries.push(against_x::bound_entry(study, y));
    match range_ends(study).len() {
        0 => {}
        1 => entries.push((
            Key::Line(RANGE_END),
            format!("end of {}", range_label(study)),
        )),
        _ => entries.push((
            Key::Line(RANGE_END),
            format!("ends of {}", range_label(study)),
        )),
    }
    if study.cdf.leaves_points_out() {
        entries.push((Key::Shade(SHADE), "Φ too small to measure".into()));
    }
    if has_curves {
        legend::add_coarse_grid(&mut entries, study);
    }
    entries
}

/// The run's range, which may have been typed with more digits than a legend has room for.
fn range_label(study: &Study) -> String {
    const LONGEST_END: usize = 8;
    let range = &study.parameters.range;
    let ends = [range.start(), range.end()].map(|end| end.to_string());
    if ends.iter().any(|end| end.len() > LONGEST_END) {
        return "the run's range".into();
    }
    let [start, end] = ends.map(|end| typeset(&end));
    format!("[{start}, {end}]")
}
