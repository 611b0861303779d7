//! The largest relative error against n: measured beside proved.

use crate::figure::chart::prelude::*;

const PROVED: Pen = Pen::solid(theme::BLUE, 0.8);
const PROVED_DOT: Mark = Mark::Dot(theme::BLUE, 1.0);
const MEASURED: Mark = Mark::Ring(theme::VERMILION, 2.2);
/// Stands in for rings that would run together.
const MEASURED_LINE: Pen = Pen::solid(theme::ORANGE, 2.0);
const FEWEST: Pen = Pen::solid(INK, 0.6).dashed(0.8, 1.4);

/// Low enough to show the proved error passing under the rounding of doubles.
const FLOOR: f64 = 1e-20;
/// In ems: marks nearer to each other than this would touch.
const SPACING: f64 = 0.7;

/// About the share of the page's width that the frame has.
const FRAME_SHARE: f64 = 0.8;

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let rows = &study.rows;
    let terms: Vec<_> = rows
        .iter()
        .map(|row| f64::from(row.measured.terms))
        .collect();
    let measured: Vec<_> = rows.iter().map(|row| row.measured.rel_error).collect();
    let proved: Vec<_> = rows.iter().map(|row| row.proved).collect();
    let bound = study.parameters.bound.value().to_f64();

    let (least, most) = extent(measured.iter().chain(&proved).copied().chain([bound]));
    let title = format!("largest relative error on {}", range_label(study));
    let floor = FLOOR.min(bound / 10.0);
    let y = Axis::logarithmic(&title, (least, most), floor, Ruler::full_height(page));
    let (first_n, last_n) = extent(terms.iter().copied());
    let shown = Shown {
        rings: terms.len() as f64 * SPACING * page.em <= FRAME_SHARE * page.width,
        values_below_axis: least < y.floor,
        measured_on_axis: measured.iter().any(|&error| error >= y.floor),
        proved_on_axis: proved.iter().any(|&error| error >= y.floor),
        fewest: study
            .fewest_terms
            .filter(|&n| (first_n..=last_n).contains(&n.into())),
    };
    let free = legend::draw(page, &legend_entries(study, &shown))?;
    let x = Axis::across(page, y.label_room(), 0.0, |ruler| {
        x_axis(first_n, last_n, ruler)
    });
    let mut chart = chart::new(&free, x, y)?;
    chart::mesh(&mut chart).draw()?;

    series::level(&mut chart, bound, BOUND)?;
    if let Some(fewest) = shown.fewest {
        let ends = [chart.y_range().start, chart.y_range().end].map(|y| (fewest.into(), y));
        chart.draw_series(FEWEST.through(ends.into()))?;
    }
    let proved = zipped(&terms, &proved);
    let measured = zipped(&terms, &measured);
    if shown.rings {
        draw_proved_line(&mut chart, study)?;
        draw_marks(&mut chart, &proved, PROVED_DOT)?;
        draw_below_axis(&mut chart, &proved, PROVED.colour)?;
        draw_marks(&mut chart, &measured, MEASURED)?;
        draw_below_axis(&mut chart, &measured, theme::VERMILION)?;
    } else {
        draw_below_axis(&mut chart, &measured, MEASURED_LINE.colour)?;
        draw_measured_line(&mut chart, &measured)?;
        draw_below_axis(&mut chart, &proved, PROVED.colour)?;
        draw_proved_line(&mut chart, study)?;
    }
    chart::close_frame(&chart)
}

/// The parts of the figure that not every study has.
struct Shown {
    /// Whether there is room for a ring at each n.
    rings: bool,
    values_below_axis: bool,
    /// Whether the axis holds any value of each kind. If not, that kind has only triangles.
    measured_on_axis: bool,
    proved_on_axis: bool,
    /// The fewest terms that meet the bound, if the axis reaches them.
    fewest: Option<u32>,
}

/// The run's range, unless it has too many digits for a label.
fn range_label(study: &Study) -> String {
    const MOST_CHARACTERS: usize = 16;
    let range = &study.parameters.range;
    if range.to_string().len() > MOST_CHARACTERS {
        return "the range".into();
    }
    let [start, end] = [range.start(), range.end()].map(|end| typeset(&end.to_string()));
    lettering::unbroken(&format!("[{start}, {end}]"))
}

fn x_axis(first_n: f64, last_n: f64, ruler: Ruler) -> Axis {
    /// The room at each end: a share of the span, and at least enough for a ring.
    const PADDING: f64 = 0.03;
    const LEAST_PADDING: f64 = 0.4;
    let pad = if first_n == last_n {
        1.0
    } else {
        (PADDING * (last_n - first_n)).max(LEAST_PADDING)
    };
    Axis::counting("number of terms *n*", (first_n - pad, last_n + pad), ruler)
}

fn legend_entries(study: &Study, shown: &Shown) -> Vec<Entry> {
    let measured_key = match (shown.measured_on_axis, shown.rings) {
        (true, true) => Key::Mark(MEASURED),
        (true, false) => Key::Line(MEASURED_LINE),
        (false, true) => Key::Mark(Mark::Below(theme::VERMILION)),
        (false, false) => Key::Mark(Mark::Below(MEASURED_LINE.colour)),
    };
    let proved_key = if !shown.proved_on_axis {
        Key::Mark(Mark::Below(PROVED.colour))
    } else if study.rows.len() > 1 {
        Key::Line(PROVED)
    } else {
        Key::Mark(PROVED_DOT)
    };
    let reference = study.parameters.reference;
    let mut entries = vec![
        (measured_key, format!("measured against {reference}")),
        (proved_key, "proved".into()),
    ];
    if shown.values_below_axis {
        entries.push((Key::Mark(Mark::Below(theme::GREY)), "below the axis".into()));
    }
    let bound = legend::bound_label(&study.parameters.bound);
    entries.push((Key::Line(BOUND), format!("bound, {bound}")));
    if let Some(fewest) = shown.fewest {
        entries.push((Key::Line(FEWEST), format!("fewest terms, {fewest}")));
    }
    entries
}

/// The line goes through every n, since a straight one between two of the run's would cross the
/// bound at the wrong n. It ends where it reaches the floor of the axis.
fn draw_proved_line(chart: &mut Chart, study: &Study) -> Result<()> {
    let (_, y_axis) = chart::axes(chart);
    let mut points = Vec::new();
    for (&n, &error) in &study.proved {
        points.push((n.into(), error));
        if error < y_axis.floor {
            break;
        }
    }
    series::line(chart, &points, PROVED)?;
    Ok(())
}

/// Nothing was measured between the run's n, so the line is broken where they are far apart.
fn draw_measured_line(chart: &mut Chart, points: &[(f64, f64)]) -> Result<()> {
    /// As wide as the line, and a little more.
    const LONE_VALUE: Mark = Mark::Dot(MEASURED_LINE.colour, 1.6);
    /// In ems. Evenly spaced n are nearer than this wherever they get a line in place of rings.
    const WIDEST_GAP: f64 = 2.0 * SPACING;
    let (x_axis, y_axis) = chart::axes(chart);
    let stretches: Vec<_> = points
        .split(|&(_, error)| error < y_axis.floor)
        .flat_map(|shown| shown.chunk_by(|a, b| ems_apart(x_axis, a.0, b.0) < WIDEST_GAP))
        .collect();
    for stretch in stretches {
        if stretch.len() == 1 {
            series::marks(chart, stretch, LONE_VALUE)?;
        } else {
            series::line(chart, stretch, MEASURED_LINE)?;
        }
    }
    Ok(())
}

/// Marks the values that the axis holds.
fn draw_marks(chart: &mut Chart, points: &[(f64, f64)], mark: Mark) -> Result<()> {
    let (_, y_axis) = chart::axes(chart);
    let mut shown = points.to_vec();
    shown.retain(|&(_, error)| error >= y_axis.floor);
    series::marks(chart, &shown, mark)
}

/// Gives the other values triangles, as many as fit.
fn draw_below_axis(chart: &mut Chart, points: &[(f64, f64)], colour: RGBColor) -> Result<()> {
    let (x_axis, y_axis) = chart::axes(chart);
    let mut below = points.to_vec();
    below.retain(|&(_, error)| error < y_axis.floor);
    below.dedup_by(|(next, _), (kept, _)| ems_apart(x_axis, *kept, *next) < SPACING);
    series::marks(chart, &below, Mark::Below(colour))
}

/// The distance on the page from one n to a larger one.
fn ems_apart(x_axis: &Axis, n: f64, next_n: f64) -> f64 {
    let share = x_axis.share(next_n) - x_axis.share(n);
    share * x_axis.ruler.length / x_axis.ruler.em
}
