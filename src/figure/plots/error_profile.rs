//! The relative error against x, for the n of Figure 1's panels.

use super::against_x::{self, Points, all_errors, clear_of_frame, errors, lowest_peak};
use crate::figure::chart::prelude::*;
use crate::reference::relative_error;

/// Every error falls to 0 at x = 0, so the axis stops at this share of the lowest curve's peak.
const DEPTH: f64 = 2e-3;

/// The reference's own error is shown if it rises above this share of the axis.
const VISIBLE: f64 = 0.01;
/// It must also be more than rounding, or the curves' own rounding would cover it.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let curves = &study.curves;
    let drawn: Vec<_> = curves
        .drawn()
        .iter()
        .map(|(_, values)| zipped(&curves.x, &curves.errors(values)))
        .collect();
    let own_error = zipped(&curves.x, &study.audit.errors(&curves.erf, relative_error));

    let y = y_axis(page, study, &drawn);
    let is_visible = |error: f64| error > ROUNDING && y.share(error) > VISIBLE;
    let shows_own_error = errors(clear_of_frame(page, &own_error)).any(is_visible);
    let entries = legend_entries(study, &y, shows_own_error);

    against_x::with_margin_if_used(page, |margin| {
        let free = legend::draw(page, &entries)?;
        let x = against_x::x_axis(page, study, &curves.x, &y, margin);
        let mut chart = chart::new(&free, x, y.clone())?;
        if shows_own_error {
            let bottom = chart.y_range().start;
            chart.draw_series(AreaSeries::new(own_error.clone(), bottom, SHADE))?;
        }
        chart::mesh(&mut chart).draw()?;
        against_x::draw(page, study, &mut chart, &drawn, margin)
    })
}

/// Every curve shows on it, and not only where the frame hides a jump of the reference's error.
fn y_axis(page: &Page, study: &Study, curves: &[Points]) -> Axis {
    let (least_error, top) = extent(all_errors(curves));
    let bound = study.parameters.bound.value().to_f64();
    let deepest = DEPTH * lowest_peak(page, curves).min(bound);
    let title = format!("relative error against {}", study.parameters.reference);
    against_x::y_axis(page, study, &title, (least_error.max(deepest), top))
}

fn legend_entries(study: &Study, y: &Axis, shows_own_error: bool) -> Vec<Entry> {
    let mut entries = vec![
        legend::series_entry(study),
        against_x::bound_entry(study, y),
    ];
    if shows_own_error {
        let reference = study.parameters.reference;
        entries.push((Key::Shade(SHADE), format!("error of {reference} itself")));
    }
    legend::add_coarse_grid(&mut entries, study);
    entries
}
