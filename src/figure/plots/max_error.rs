//! The largest relative error against n: measured beside proved.

use crate::figure::chart::axis::{Axis, extent};
use crate::figure::chart::legend::{self, Key};
use crate::figure::chart::plot::{self, Plot};
use crate::figure::chart::theme::{BLUE, BOUND, GREY, INK, Mark, ORANGE, Pen, VERMILION};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::lettering::typeset;
use crate::study::Study;
use anyhow::Result;

const PROVED: Pen = Pen::solid(BLUE, 0.8);
const PROVED_DOT: Mark = Mark::Dot(BLUE, 1.0);
const MEASURED: Mark = Mark::Ring(VERMILION, 2.2);
/// Stands in for rings that would run together.
const MEASURED_LINE: Pen = Pen::solid(ORANGE, 2.0);
const FEWEST: Pen = Pen::solid(INK, 0.6).dashed(0.8, 1.4);

/// Low enough to show the proved error passing under the rounding of doubles.
const FLOOR: f64 = 1e-20;
/// In ems: marks nearer to each other than this would touch.
const SPACING: f64 = 0.7;

/// The run's range, unless it has too many digits for a label.
fn range_label(study: &Study) -> String {
    let range = &study.parameters.range;
    let [start, end] = [range.start(), range.end()].map(|end| typeset(&end.to_string()));
    if range.to_string().len() <= 16 { format!("[{start},\u{a0}{end}]") } else { "the range".into() }
}

pub fn draw(canvas: &mut Canvas, study: &Study) -> Result<()> {
    let n: Vec<_> = study.rows.iter().map(|row| f64::from(row.measured.terms)).collect();
    let measured: Vec<_> = study.rows.iter().map(|row| row.measured.rel_error).collect();
    let proved: Vec<_> = study.rows.iter().map(|row| row.proved).collect();
    let bound = study.parameters.bound.value().to_f64();

    let (least, most) = extent(n.iter().copied());
    let pad = if least == most { 1.0 } else { (0.03 * (most - least)).max(0.4) };
    let fewest = study.fewest_terms.filter(|&fewest| (least..=most).contains(&fewest.into()));
    let values = extent(measured.iter().chain(&proved).copied().chain([bound]));
    let title = format!("largest relative error on {}", range_label(study));
    let y = Axis::logarithmic(&title, values, FLOOR.min(bound / 10.0), plot::full_height(canvas));
    let rings = n.len() as f64 * SPACING * canvas.em <= 0.8 * canvas.width;

    let measured_key = if rings { Key::Mark(MEASURED) } else { Key::Line(MEASURED_LINE) };
    let mut entries = vec![
        (measured_key, format!("measured against {}", study.parameters.reference)),
        (if n.len() > 1 { Key::Line(PROVED) } else { Key::Mark(PROVED_DOT) }, "proved".into()),
    ];
    entries.extend(y.is_floored(values.0).then(|| (Key::Mark(Mark::Below(GREY)), "below the axis".into())));
    entries.push((Key::Line(BOUND), format!("bound, {}", legend::bound_label(&study.parameters.bound))));
    entries.extend(fewest.map(|fewest| (Key::Line(FEWEST), format!("fewest terms, {fewest}"))));
    let top = legend::draw(canvas, &entries)?;

    let x = |ruler| Axis::counting("number of terms *n*", (least - pad, most + pad), ruler);
    let plot = Plot::alone(canvas, top, 0.0, x, y);
    plot.grid(canvas)?;
    plot.horizontal(canvas, bound, BOUND)?;
    if let Some(fewest) = fewest {
        plot.vertical(canvas, fewest.into(), FEWEST)?;
    }
    if rings {
        draw_values(canvas, &plot, &n, &proved, Some(PROVED), Some(PROVED_DOT))?;
        draw_values(canvas, &plot, &n, &measured, None, Some(MEASURED))?;
    } else {
        draw_values(canvas, &plot, &n, &measured, Some(MEASURED_LINE), None)?;
        draw_values(canvas, &plot, &n, &proved, Some(PROVED), None)?;
    }
    plot.axes(canvas)
}

/// Draws the values that the axis holds as a line, as marks or as both. The others get triangles, as many as fit.
fn draw_values(
    canvas: &mut Canvas,
    plot: &Plot,
    n: &[f64],
    values: &[f64],
    pen: Option<Pen>,
    mark: Option<Mark>,
) -> Result<()> {
    let colour = pen.map_or(VERMILION, |pen| pen.colour);
    let (mut start, mut last_triangle) = (0, f64::NEG_INFINITY);
    for stretch in values.chunk_by(|a, b| plot.y.is_floored(*a) == plot.y.is_floored(*b)) {
        let n = &n[start..start + stretch.len()];
        start += stretch.len();
        if plot.y.is_floored(stretch[0]) {
            for point in n.iter().map(|&n| plot.at(n, 0.0)) {
                if point.0 - last_triangle >= SPACING * canvas.em {
                    canvas.mark(point, Mark::Below(colour))?;
                    last_triangle = point.0;
                }
            }
            continue;
        }
        pen.map(|pen| plot.line(canvas, n, stretch, pen)).transpose()?;
        // A line through one point would not show.
        let mark = mark.or((stretch.len() == 1).then_some(Mark::Dot(colour, 1.0)));
        mark.map(|mark| plot.marks(canvas, n, stretch, mark)).transpose()?;
    }
    Ok(())
}
