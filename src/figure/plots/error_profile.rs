//! The relative error against x, for the n of Figure 1's panels.

use crate::figure::chart::prelude::*;
use crate::reference::relative_error;

/// Two doubles that differ at all differ by more than this.
const FLOOR: f64 = 1e-16;
/// Every error falls to 0 at x = 0, so the axis stops at this share of the lowest curve's peak.
const DEPTH: f64 = 2e-3;

/// The reference's own error is shown if it rises above this share of the axis.
const VISIBLE: f64 = 0.01;

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let curves = &study.curves;
    let terms = &curves.drawn_terms;
    let errors: Vec<_> = curves
        .drawn()
        .iter()
        .map(|(_, values)| curves.errors(values))
        .collect();
    let own_error = study.audit.errors(&curves.erf, relative_error);

    let y = y_axis(page, study, &errors);
    let is_visible = |&error: &f64| error >= y.floor && y.share(error) > VISIBLE;
    let shows_own_error = own_error.iter().any(is_visible);
    let bound = study.parameters.bound.value().to_f64();
    let shows_bound = bound >= y.floor && y.share(bound) > 0.0;
    let free = legend::draw(page, &legend_entries(study, shows_bound, shows_own_error))?;
    let margin = labels::margin(page, [labels::widest_for_series(terms)]);
    let x = Axis::across(page, y.label_room(), margin, |ruler| {
        Axis::of_x(&curves.x, 0.0, ruler)
    });
    let mut chart = chart::new(&free, x, y)?;

    if shows_own_error {
        let bottom = chart.y_range().start;
        chart.draw_series(AreaSeries::new(
            zipped(&curves.x, &own_error),
            bottom,
            SHADE,
        ))?;
    }
    chart::mesh(&mut chart).draw()?;

    let bound_line = if shows_bound {
        series::level(&mut chart, bound, BOUND)?
    } else {
        Trace::new()
    };
    // A line towards an error of 0 would drop straight down, unless the axis has a floor that stands
    // for 0 too. At x = 0 that error is only a limit, and not measured.
    let (_, y_axis) = chart::axes(&chart);
    let has_place_for_0 = y_axis.floor > 0.0;
    let is_gap = |&(x, error): &(f64, f64)| error == 0.0 && (x == 0.0 || !has_place_for_0);
    let mut labelled = Vec::new();
    for (&n, errors) in terms.iter().zip(&errors) {
        let points = zipped(&curves.x, errors);
        let drawn = series::broken_curve(&mut chart, &points, theme::series(study, n), is_gap)?;
        labelled.push(Curve::series(study, n, drawn.trace(&chart)));
    }
    chart::close_frame(&chart)?;
    labels::place(page, &chart, labelled, &bound_line)
}

fn y_axis(page: &Page, study: &Study, errors: &[Vec<f64>]) -> Axis {
    let peaks = errors.iter().map(|curve| peak(curve.iter().copied()));
    let (lowest_peak, mut top) = extent(peaks);
    let (least_error, _) = extent(errors.iter().flatten().copied());
    let bound = study.parameters.bound.value().to_f64();
    let deepest = DEPTH * lowest_peak.min(bound);
    let mut bottom = least_error.max(deepest);
    // The axis does not stretch to a bound below all that doubles can measure.
    if bound >= FLOOR {
        bottom = bottom.min(bound);
        top = top.max(bound);
    }
    let title = format!("relative error against {}", study.parameters.reference);
    Axis::logarithmic(&title, (bottom, top), FLOOR, Ruler::full_height(page))
}

fn legend_entries(study: &Study, shows_bound: bool, shows_own_error: bool) -> Vec<Entry> {
    let bound = legend::bound_label(&study.parameters.bound);
    let mut entries = vec![legend::series_entry(study)];
    if shows_bound {
        entries.push((Key::Line(BOUND), format!("bound, {bound}")));
    } else {
        entries.push((
            Key::Symbol("↓"),
            format!("bound, {bound}, is below the axis"),
        ));
    }
    if shows_own_error {
        let reference = study.parameters.reference;
        entries.push((Key::Shade(SHADE), format!("error of {reference} itself")));
    }
    legend::add_coarse_grid(&mut entries, study);
    entries
}
