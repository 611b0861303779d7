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

/// The run's range, unless it has too many digits for a label.
fn range_label(study: &Study) -> String {
    let range = &study.parameters.range;
    let [start, end] = [range.start(), range.end()].map(|end| typeset(&end.to_string()));
    if range.to_string().len() <= 16 {
        format!("[{start},\u{a0}{end}]")
    } else {
        "the range".into()
    }
}

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let n: Vec<_> = study
        .rows
        .iter()
        .map(|row| f64::from(row.measured.terms))
        .collect();
    let measured: Vec<_> = study
        .rows
        .iter()
        .map(|row| row.measured.rel_error)
        .collect();
    let proved: Vec<_> = study.rows.iter().map(|row| row.proved).collect();
    let bound = study.parameters.bound.value().to_f64();

    let (least, most) = extent(n.iter().copied());
    let pad = if least == most {
        1.0
    } else {
        (0.03 * (most - least)).max(0.4)
    };
    let fewest = study
        .fewest_terms
        .filter(|&fewest| (least..=most).contains(&fewest.into()));
    let values = extent(measured.iter().chain(&proved).copied().chain([bound]));
    let title = format!("largest relative error on {}", range_label(study));
    let y = Axis::logarithmic(
        &title,
        values,
        FLOOR.min(bound / 10.0),
        Ruler::full_height(page),
    );
    let rings = n.len() as f64 * SPACING * page.em <= 0.8 * page.width;

    let measured_key = if rings {
        Key::Mark(MEASURED)
    } else {
        Key::Line(MEASURED_LINE)
    };
    let mut entries = vec![
        (
            measured_key,
            format!("measured against {}", study.parameters.reference),
        ),
        (
            if n.len() > 1 {
                Key::Line(PROVED)
            } else {
                Key::Mark(PROVED_DOT)
            },
            "proved".into(),
        ),
    ];
    entries.extend(
        (values.0 < y.floor)
            .then(|| (Key::Mark(Mark::Below(theme::GREY)), "below the axis".into())),
    );
    entries.push((
        Key::Line(BOUND),
        format!("bound, {}", legend::bound_label(&study.parameters.bound)),
    ));
    entries.extend(fewest.map(|fewest| (Key::Line(FEWEST), format!("fewest terms, {fewest}"))));
    let free = legend::draw(page, &entries)?;

    let x = |ruler| Axis::counting("number of terms *n*", (least - pad, most + pad), ruler);
    let x = Axis::across(page, y.label_room(), 0.0, x);
    let mut chart = ChartBuilder::on(&chart::area(&free, &x, &y))
        .x_label_area_size(x.label_area())
        .y_label_area_size(y.label_area())
        .build_cartesian_2d(x, y)?;
    chart::mesh(&mut chart).draw()?;

    chart.draw_series(series::line(&chart, &series::level(&chart, bound), BOUND))?;
    if let Some(fewest) = fewest {
        let ends = [chart.y_range().start, chart.y_range().end].map(|y| (fewest.into(), y));
        chart.draw_series(FEWEST.through(ends.into()))?;
    }
    let (proved, measured) = (zipped(&n, &proved), zipped(&n, &measured));
    if rings {
        draw_values(&mut chart, &proved, Some(PROVED), Some(PROVED_DOT))?;
        draw_values(&mut chart, &measured, None, Some(MEASURED))?;
    } else {
        draw_values(&mut chart, &measured, Some(MEASURED_LINE), None)?;
        draw_values(&mut chart, &proved, Some(PROVED), None)?;
    }
    chart::close_frame(&chart)
}

/// Draws the values that the axis holds as a line, as marks or as both. The others get triangles,
/// as many as fit.
fn draw_values(
    chart: &mut Chart,
    points: &[(f64, f64)],
    pen: Option<Pen>,
    mark: Option<Mark>,
) -> Result<()> {
    let (x, y) = chart::axes(chart);
    let colour = pen.map_or(theme::VERMILION, |pen| pen.colour);
    let mut below: Vec<_> = points
        .iter()
        .copied()
        .filter(|point| point.1 < y.floor)
        .collect();
    below.dedup_by(|next, kept| {
        (x.share(next.0) - x.share(kept.0)) * x.ruler.length < SPACING * x.ruler.em
    });
    let mut elements = series::marks(chart, &below, Mark::Below(colour));

    for stretch in points.split(|point| point.1 < y.floor) {
        // A line through one point would not show.
        let mark = mark.or((stretch.len() == 1).then_some(Mark::Dot(colour, 1.0)));
        elements.extend(
            pen.into_iter()
                .flat_map(|pen| series::line(chart, stretch, pen)),
        );
        elements.extend(
            mark.into_iter()
                .flat_map(|mark| series::marks(chart, stretch, mark)),
        );
    }
    chart.draw_series(elements)?;
    Ok(())
}
