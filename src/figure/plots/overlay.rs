//! The picture of the claim: erf and every drawn series in one panel, with a close-up of the end of the range.

use super::inset;
use crate::figure::chart::prelude::*;
use crate::wording::rounded_up;

const ERF: Pen = Pen::solid(INK, 0.5);

fn entries(study: &Study, has_inset: bool) -> Vec<Entry> {
    let within = format!("within the bound, {}", legend::bound_label(&study.parameters.bound));
    let mut entries = vec![legend::series_entry()];
    entries.extend(has_inset.then_some((Key::Shade(TINT), within)));
    if let Some(row) = study.highlighted().and_then(|n| study.row(n)) {
        let error = legend::error_label(rounded_up(row.proved, 3), 3, &study.parameters.bound);
        entries.push((Key::Line(HIGHLIGHT), format!("*n* = {}, error at most {error}", row.measured.terms)));
    }
    entries.extend(legend::coarse_grid_entry(study.curves.x.len()));
    entries
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let (curves, terms, em) = (&study.curves, study.curves.terms(), page.em);
    let has_inset = !study.close_up.errors.is_empty();
    let free = legend::draw(page, &entries(study, has_inset))?;

    // A narrow panel makes up in height the room that the inset needs.
    let height = Ruler::full_height(page).length.max(if page.width < 40.0 * em { 25.0 } else { 21.0 } * em);
    let y = Axis::of_erf(curves.values(), Ruler::up(page, height));
    let margin = labels::margin(page, ["erf", &labels::widest_for_series(&terms)]);
    let x = Axis::across(page, y.label_room(), margin, |ruler| Axis::of_x(&curves.x, 0.0, ruler));
    let mut chart = ChartBuilder::on(&chart::area(&free, &x, &y))
        .x_label_area_size(x.label_area())
        .y_label_area_size(y.label_area())
        .build_cartesian_2d(x, y)?;
    chart::mesh(&mut chart).disable_mesh().draw()?;

    let mut labelled = Vec::new();
    for (n, values) in curves.ascending() {
        let (points, pen) = (zipped(&curves.x, values), theme::series(study, n));
        chart.draw_series(series::curve(&chart, &points, pen))?;
        labelled.push(Curve::series(study, n, series::trace(&chart, &points)));
    }
    // The larger n have covered the highlighted one.
    for (_, values) in curves.ascending().filter(|(n, _)| study.highlighted() == Some(*n)) {
        chart.draw_series(LineSeries::new(zipped(&curves.x, values), HIGHLIGHT))?;
    }
    let erf = zipped(&curves.x, &curves.erf);
    chart.draw_series(series::curve(&chart, &erf, ERF))?;
    labelled.push(Curve::named("erf".into(), ERF, series::trace(&chart, &erf)));
    chart::close_frame(&chart)?;
    if has_inset {
        inset::draw(page, study, &chart, &labelled.iter().flat_map(|curve| curve.trace.clone()).collect())?;
    }
    labels::place(page, &chart, labelled, &Trace::new())
}
