//! The picture of the claim: erf and every drawn series in one panel, with a close-up of the end of
//! the range.

use super::inset;
use crate::figure::chart::prelude::*;
use crate::wording::rounded_up;

const ERF: Pen = Pen::solid(INK, 0.5);

/// In ems: the least height of the panel. One that is narrow makes up in height the room that the
/// inset needs.
const LOWEST: f64 = 21.0;
const NARROW: f64 = 40.0;
const LOWEST_IF_NARROW: f64 = 25.0;
/// In ems: the least height to which it is squashed for the sake of an inset below it, and the least of all.
const LOWEST_ABOVE_INSET: f64 = 13.0;
const LOWEST_SQUASHED: f64 = 9.0;

fn has_inset(study: &Study) -> bool {
    !study.close_up.errors.is_empty()
}

/// Only the inset shows the bound.
pub fn title(study: &Study) -> &'static str {
    if has_inset(study) {
        "The series against the bound"
    } else {
        "erf and the series in one panel"
    }
}

fn legend_entries(study: &Study) -> Vec<Entry> {
    let bound = &study.parameters.bound;
    let mut entries = Vec::new();
    let is_thin = |&n: &u32| study.highlighted() != Some(n);
    if study.curves.drawn_terms.iter().any(is_thin) {
        entries.push(legend::series_entry(study));
    }
    if has_inset(study) {
        let within = format!("within the bound, {}", legend::bound_label(bound));
        entries.push((Key::Shade(TINT), within));
    }
    if let Some(n) = study.highlighted()
        && let Some(row) = study.row(n)
    {
        let error = legend::error_label(rounded_up(row.proved, 3), 3, bound);
        entries.push((
            Key::Line(HIGHLIGHT),
            format!("*n* = {n}, error at most {error}"),
        ));
    }
    legend::add_coarse_grid(&mut entries, study);
    entries
}

enum Inset {
    None,
    Placed(inset::Placed),
    Below(inset::Below),
}

struct Layout {
    x: Axis,
    y: Axis,
    /// The points to the left of the frame.
    left: f64,
    /// The points inside the frame that are kept for labels, if those go on the left.
    left_margin: Option<f64>,
    inset: Inset,
}

/// How many of the curves can be told apart at the i-th x.
fn distinct_curves(study: &Study, y: &Axis, i: usize) -> usize {
    let curves = &study.curves;
    let mut values: Vec<_> = curves.drawn().iter().map(|(_, values)| values[i]).collect();
    values.push(curves.erf[i]);
    let in_ems = |value: f64| y.share(value) * y.ruler.length / y.ruler.em;
    values.dedup_by(|a, b| (in_ems(*a) - in_ems(*b)).abs() < labels::INDISTINCT);
    values.len()
}

fn curves_differ_more_on_left(study: &Study, y: &Axis) -> bool {
    let last = study.curves.x.len() - 1;
    distinct_curves(study, y, 0) > distinct_curves(study, y, last)
}

impl Layout {
    /// A panel of this height, and no inset. It leaves room on both sides for the labels of an inset
    /// `below` it, whose frame lines up with its own, or so many points for one `beside` it.
    fn of_panel(
        page: &Page,
        study: &Study,
        height: f64,
        below: Option<&inset::Below>,
        beside: f64,
    ) -> Self {
        let curves = &study.curves;
        let y = Axis::of_erf(curves.values(), Ruler::up(page, height));
        let left = y
            .label_room()
            .max(below.map_or(0.0, inset::Below::label_room));
        let texts = ["erf", &labels::widest_for_series(&curves.drawn_terms)];
        let margin = labels::margin(page, texts);
        let make_x = |ruler| Axis::of_x(&curves.x, 0.0, ruler);
        let left_margin =
            curves_differ_more_on_left(study, &y).then(|| labels::left_margin(page, texts));
        let right_for_inset = below.map_or(0.0, |_| inset::right_margin(page, study));
        let x = match left_margin {
            Some(room) => Axis::across(page, left + room, right_for_inset + beside, make_x)
                .with_room_before(room),
            None => Axis::across(page, left, margin + beside, make_x),
        };
        Self {
            x,
            y,
            left,
            left_margin,
            inset: Inset::None,
        }
    }

    fn fit(page: &Page, study: &Study, free: &Area) -> Self {
        let is_narrow = page.width < NARROW * page.em;
        let least_height = if is_narrow { LOWEST_IF_NARROW } else { LOWEST } * page.em;
        let wanted = Ruler::wanted_height(page).max(least_height);
        let below_frame = Self::of_panel(page, study, wanted, None, 0.0)
            .x
            .label_room();
        let room = page.height_left(free).unwrap_or(f64::INFINITY);
        let height = match page.height {
            Some(_) => wanted
                .min(room - below_frame)
                .max(LOWEST_SQUASHED * page.em),
            None => wanted,
        };
        let alone = Self::of_panel(page, study, height, None, 0.0);
        if !has_inset(study) {
            return alone;
        }
        let taken = alone.left_margin.unwrap_or(0.0);
        if let Some(inset) = inset::Placed::in_corner(page, study, &alone.x, &alone.y, taken) {
            return Self {
                inset: Inset::Placed(inset),
                ..alone
            };
        }

        let inset = inset::Below::new(page, study);
        let above_inset = room - (below_frame + inset.height(page, &alone.x));
        let least = LOWEST_ABOVE_INSET * page.em;
        let height = if above_inset >= least {
            height.min(above_inset)
        } else if page.height.is_none() {
            // A slide's height is only a guess, so a figure that cannot meet it does not try.
            height
        } else if let Some(layout) = Self::with_inset_beside(page, study, height) {
            return layout;
        } else {
            least
        };
        let panel = Self::of_panel(page, study, height, Some(&inset), 0.0);
        Self {
            inset: Inset::Below(inset),
            ..panel
        }
    }

    /// For a figure that is too low for an inset below its panel, if it is wide enough.
    fn with_inset_beside(page: &Page, study: &Study, height: f64) -> Option<Self> {
        let width = inset::Placed::width_beside(page, study, height)?;
        let panel = Self::of_panel(page, study, height, None, width);
        let start = page.room() - width - panel.left;
        let inset = inset::Placed::beside(page, study, start, width, height);
        Some(Self {
            inset: Inset::Placed(inset),
            ..panel
        })
    }
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let free = legend::draw(page, &legend_entries(study))?;
    let Layout {
        x,
        y,
        left,
        left_margin,
        inset,
    } = Layout::fit(page, study, &free);
    let below_panel = free.margin(chart::height(&x, &y), 0, 0, 0);
    let mut chart = chart::indented(&free, left, x, y)?;
    chart::mesh(&mut chart).disable_mesh().draw()?;

    let labelled = draw_curves(&mut chart, study)?;
    chart::close_frame(&chart)?;
    match inset {
        Inset::None => {}
        Inset::Placed(inset) => inset.draw(page, study, &chart)?,
        Inset::Below(inset) => inset.draw(page, study, &chart, &below_panel)?,
    }
    match left_margin {
        Some(margin) => labels::place_on_left(page, &chart, labelled, margin, &Trace::new()),
        None => labels::place(page, &chart, labelled, &Trace::new()),
    }?;
    Ok(())
}

fn draw_curves(chart: &mut Chart, study: &Study) -> Result<Vec<Curve>> {
    let curves = &study.curves;
    let mut labelled = Vec::new();
    for (n, values) in curves.drawn() {
        let drawn = series::curve(chart, &zipped(&curves.x, values), theme::series(study, n))?;
        labelled.push(Curve::series(study, n, drawn.trace(chart)));
    }
    // The larger n have covered the highlighted one.
    for (_, values) in curves.of(study.highlighted().as_slice()) {
        chart.draw_series(LineSeries::new(zipped(&curves.x, values), HIGHLIGHT))?;
    }
    let erf = series::curve(chart, &zipped(&curves.x, &curves.erf), ERF)?;
    labelled.push(Curve::named("erf".into(), ERF, erf.trace(chart)));
    Ok(labelled)
}
