//! The largest relative error against n: measured beside proved.

use crate::figure::chart::prelude::*;

const PROVED: Pen = Pen::solid(theme::BLUE, 0.8);
const DOT_RADIUS: f64 = 1.0;
const PROVED_DOT: Mark = Mark::Dot(theme::BLUE, DOT_RADIUS);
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
        draw_values(&mut chart, &proved, Some(PROVED), Some(PROVED_DOT))?;
        draw_values(&mut chart, &measured, None, Some(MEASURED))?;
    } else {
        draw_values(&mut chart, &measured, Some(MEASURED_LINE), None)?;
        draw_values(&mut chart, &proved, Some(PROVED), None)?;
    }
    chart::close_frame(&chart)
}

/// The parts of the figure that not every study has.
struct Shown {
    /// Whether there is room for a ring at each n.
    rings: bool,
    values_below_axis: bool,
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
    let measured_key = if shown.rings {
        Key::Mark(MEASURED)
    } else {
        Key::Line(MEASURED_LINE)
    };
    let proved_key = if study.rows.len() > 1 {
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

/// Draws the values that the axis holds as a line, as marks or as both. The others get triangles,
/// as many as fit.
fn draw_values(
    chart: &mut Chart,
    points: &[(f64, f64)],
    pen: Option<Pen>,
    mark: Option<Mark>,
) -> Result<()> {
    let (x_axis, y_axis) = chart::axes(chart);
    let floor = y_axis.floor;
    let is_below = |&(_, error): &(f64, f64)| error < floor;
    let colour = pen.map_or(theme::VERMILION, |pen| pen.colour);

    let mut below: Vec<_> = points.iter().copied().filter(is_below).collect();
    below.dedup_by(|(next, _), (kept, _)| {
        let apart = (x_axis.share(*next) - x_axis.share(*kept)) * x_axis.ruler.length;
        apart < SPACING * x_axis.ruler.em
    });
    series::marks(chart, &below, Mark::Below(colour))?;

    for stretch in points.split(is_below) {
        if let Some(pen) = pen {
            series::line(chart, stretch, pen)?;
        }
        if let Some(mark) = mark {
            series::marks(chart, stretch, mark)?;
        } else if stretch.len() == 1 {
            // A line through one point does not show.
            series::marks(chart, stretch, Mark::Dot(colour, DOT_RADIUS))?;
        }
    }
    Ok(())
}
