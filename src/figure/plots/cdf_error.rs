//! The relative error of the series for Φ against x on the paired range, for the n of Figure 1's panels.

use super::against_x::{self, Points, all_errors, errors, lowest_peak};
use crate::figure::chart::prelude::*;
use crate::figure::chart::theme::GREY;
use crate::reference;
use crate::series::crossing;
use crate::study::cdf::{is_measurable, is_rounding};

/// The axis stops at this share of the lowest curve's peak, or of the bound. The right end of a curve
/// lies far below its peak.
const DEPTH: f64 = 2e-4;
/// Errors grow without limit to the left, so the axis stops at this one, unless few would be cut off.
const HIGHEST: f64 = 1e4;
/// It also reaches this many times the lowest part of each curve, so that each has a stretch to see.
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
    pub range_ends: usize,
    pub has_curves: bool,
}

impl Contents {
    pub fn of(study: &Study) -> Self {
        /// Left of this, Φ is under a third of the ½ that T is added to.
        const CANCELS_BELOW: f64 = -1.0;
        let design = &study.parameters.design;
        let page = Page::new(design.width.points(), design.font_size.to_f64());
        let curves = curves(study);
        let y = y_axis(&page, study, &curves);
        let is_shown = |error: f64| error > y.floor && (0.0..=1.0).contains(&y.share(error));
        let shows_rounding = |is_there: fn(f64) -> bool| {
            let mut drawn = study.curves.drawn_terms.iter().zip(&curves).rev();
            drawn.any(|(&n, points)| {
                let mut shown = points
                    .iter()
                    .filter(|&&(x, error)| is_there(x) && is_shown(error));
                shown.any(|&(x, error)| is_rounding(x, n, error))
            })
        };
        Self {
            is_cut_off: y.share(peak(all_errors(&curves))) > 1.0,
            shows_cancellation: shows_rounding(|x| x < CANCELS_BELOW),
            shows_other_rounding: shows_rounding(|x| x >= CANCELS_BELOW),
            shows_sum_of_0: is_shown(ERROR_OF_0)
                && all_errors(&curves).any(|error| error == ERROR_OF_0),
            range_ends: range_ends(study).len(),
            has_curves: all_errors(&curves).next().is_some(),
        }
    }
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let curves = curves(study);
    let y = y_axis(page, study, &curves);
    let entries = legend_entries(study, &y, &curves);
    let ends = axis_ends(&study.cdf.x);

    against_x::with_margin_if_used(page, |margin| {
        let free = legend::draw(page, &entries)?;
        let x = against_x::x_axis(page, study, &ends, &y, margin);
        let mut chart = chart::new(&free, x, y.clone())?;
        let (bottom, top) = (chart.y_range().start, chart.y_range().end);
        if let Some(last) = last_unmeasured(study) {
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

/// The ends of the grid, with room on both sides if multiplying by √2 made them one double.
fn axis_ends(grid: &[f64]) -> [f64; 2] {
    let (first, last) = (grid[0], grid[grid.len() - 1]);
    if first < last {
        [first, last]
    } else {
        [first.next_down(), last.next_up()]
    }
}

fn curves(study: &Study) -> Vec<Points> {
    let drawn = study.curves.drawn_terms.iter();
    let mut curves: Vec<_> = drawn.map(|&n| study.cdf.errors(n)).collect();
    // A range of one double then gets dots, where lines of no length would not show.
    curves.iter_mut().for_each(Points::dedup);
    curves
}

/// The ends of the run's range that lie inside the paired range.
fn range_ends(study: &Study) -> Vec<f64> {
    let ends_of = |grid: &[f64]| [grid[0], grid[grid.len() - 1]];
    let [first, last] = ends_of(&study.cdf.x);
    let mut ends = ends_of(&study.curves.x).to_vec();
    ends.retain(|&x| first < x && x < last);
    ends
}

/// Where the stretch ends in which Φ is too small to measure against, if the paired range has one.
fn last_unmeasured(study: &Study) -> Option<f64> {
    let grid = &study.cdf.x;
    let is_beyond = |x: f64| is_measurable(reference::cdf(x));
    let end = || crossing(grid[0], grid[grid.len() - 1], is_beyond);
    study.cdf.leaves_points_out().then(end)
}

fn y_axis(page: &Page, study: &Study, curves: &[Points]) -> Axis {
    const TITLE: &str = "relative error in Φ";
    let bound = study.parameters.bound.value().to_f64();
    let (least, most) = extent(all_errors(curves));
    if least > most {
        return against_x::y_axis(page, study, TITLE, (bound, bound));
    }
    let bottom = least.max(DEPTH * lowest_peak(page, curves).min(bound));

    let lowest_shown = |curve: &Points| {
        let shown = errors(curve).filter(|&error| error >= bottom && error > 0.0);
        shown.reduce(f64::min)
    };
    let enough = HIGHEST.max(HEADROOM * peak(curves.iter().filter_map(lowest_shown)));
    // If no error comes near the bound, there is nothing to make room for.
    let comes_near = all_errors(curves).any(|error| error < HIGHEST && error != ERROR_OF_0);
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
