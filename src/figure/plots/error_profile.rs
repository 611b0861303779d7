//! The relative error against x, for the n of Figure 1's panels.

use crate::figure::chart::prelude::*;
use crate::reference::relative_error;

/// Two doubles that differ at all differ by more than this.
const FLOOR: f64 = 1e-16;
/// Every error falls to 0 at x = 0, so the axis stops at this share of the lowest curve's peak.
const DEPTH: f64 = 2e-3;

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let (curves, terms, reference) = (
        &study.curves,
        study.curves.terms(),
        study.parameters.reference,
    );
    let errors: Vec<_> = curves
        .ascending()
        .map(|(_, values)| curves.errors(values))
        .collect();
    let own_error = study.audit.errors(&curves.erf, relative_error);
    let bound = study.parameters.bound.value().to_f64();

    let (lowest_peak, highest) =
        extent(errors.iter().map(|errors| extent(errors.iter().copied()).1));
    let lowest = extent(errors.iter().flatten().copied())
        .0
        .max(DEPTH * lowest_peak.min(bound));
    let shows_bound = bound >= FLOOR;
    let ends = if shows_bound {
        (lowest.min(bound), highest.max(bound))
    } else {
        (lowest, highest)
    };
    let ruler = Ruler::full_height(page);
    let y = Axis::logarithmic(
        &format!("relative error against {reference}"),
        ends,
        FLOOR,
        ruler,
    );
    let shows_own_error = own_error
        .iter()
        .any(|&error| error >= y.floor && y.share(error) > 0.01);

    let label = format!("bound, {}", legend::bound_label(&study.parameters.bound));
    let mut entries = vec![
        legend::series_entry(),
        if shows_bound {
            (Key::Line(BOUND), label)
        } else {
            (Key::Symbol("\u{2193}"), label + ", is below the axis")
        },
    ];
    entries.extend(
        shows_own_error.then(|| (Key::Shade(SHADE), format!("error of {reference} itself"))),
    );
    entries.extend(legend::coarse_grid_entry(curves.x.len()));
    let free = legend::draw(page, &entries)?;

    let margin = labels::margin(page, [labels::widest_for_series(&terms)]);
    let x = Axis::across(page, y.label_room(), margin, |ruler| {
        Axis::of_x(&curves.x, 0.0, ruler)
    });
    let mut chart = ChartBuilder::on(&chart::area(&free, &x, &y))
        .x_label_area_size(x.label_area())
        .y_label_area_size(y.label_area())
        .build_cartesian_2d(x, y)?;

    if shows_own_error {
        chart.draw_series(AreaSeries::new(
            zipped(&curves.x, &own_error),
            chart.y_range().start,
            SHADE,
        ))?;
    }
    chart::mesh(&mut chart).draw()?;

    let bound_line = if shows_bound {
        series::level(&chart, bound).into()
    } else {
        Vec::new()
    };
    chart.draw_series(series::line(&chart, &bound_line, BOUND))?;
    let mut labelled = Vec::new();
    for (&n, errors) in terms.iter().zip(&errors) {
        let (points, pen) = (zipped(&curves.x, errors), theme::series(study, n));
        chart.draw_series(series::curve(&chart, &points, pen))?;
        labelled.push(Curve::series(study, n, series::trace(&chart, &points)));
    }
    chart::close_frame(&chart)?;
    labels::place(page, &chart, labelled, &series::trace(&chart, &bound_line))
}
