//! Drawing in points, through plotters, into one SVG.

use super::lettering::{Anchor, Lettering};
use super::theme::{Mark, Pen, WIDTH};
use anyhow::{Context, Result};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

/// From the top left corner, in points.
pub type Point = (f64, f64);

/// plotters rounds to whole units, so it draws in twentieths of a point.
pub const UNITS: f64 = 20.0;

/// How far, in points, a thinned curve may stray: a tenth of a pixel at 300 dpi.
const THINNING: f64 = 0.024;

pub struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    lettering: Lettering,
}

/// The SVG of a figure of this height, as `paint` draws it.
pub fn draw(title: &str, height: f64, paint: impl FnOnce(&mut Canvas<'_>) -> Result<()>) -> Result<String> {
    let (across, down) = (units(WIDTH), units(height));
    let mut plotted = String::new();
    let text = {
        let area = SVGBackend::with_string(&mut plotted, (across, down)).into_drawing_area();
        let mut canvas = Canvas { area, lettering: Lettering::default() };
        paint(&mut canvas)?;
        canvas.area.present()?;
        canvas.lettering.to_svg()
    };
    // plotters' root element has no physical size, so ours replaces it.
    let shapes = plotted.split_once('\n').and_then(|(_, rest)| rest.trim_end().strip_suffix("</svg>"));
    let shapes = shapes.context("plotters wrote an SVG of an unknown form")?;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{WIDTH}pt\" \
         height=\"{height}pt\" viewBox=\"0 0 {across} {down}\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
         <rect width=\"{across}\" height=\"{down}\" fill=\"#FFFFFF\"/>\n{shapes}{text}</svg>\n"
    ))
}

fn units(length: f64) -> u32 {
    (length * UNITS).round() as u32
}

fn place((x, y): Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

impl Canvas<'_> {
    pub fn text(&mut self, text: &str, at: Point, size: f64, anchor: Anchor) {
        self.lettering.add(text, at, size, anchor);
    }

    pub fn line(&mut self, points: &[Point], pen: Pen) -> Result<()> {
        let mut points: Vec<_> = thinned(points).into_iter().map(place).collect();
        points.dedup();
        let style = pen.colour.stroke_width(units(pen.width));
        match pen.dash {
            _ if points.len() < 2 => {}
            Some((dash, gap)) => self.area.draw(&DashedPathElement::new(points, units(dash), units(gap), style))?,
            None => self.area.draw(&PathElement::new(points, style))?,
        }
        Ok(())
    }

    pub fn fill(&mut self, corners: &[Point], colour: RGBColor) -> Result<()> {
        let corners: Vec<_> = thinned(corners).into_iter().map(place).collect();
        Ok(self.area.draw(&Polygon::new(corners, colour))?)
    }

    pub fn mark(&mut self, (x, y): Point, mark: Mark) -> Result<()> {
        let (radius, style) = match mark {
            Mark::Dot(colour, radius) => (radius, colour.filled()),
            Mark::Ring(colour, radius) => (radius, colour.stroke_width(units(1.0))),
            Mark::Below(colour) => return self.fill(&[(x - 2.6, y - 2.2), (x + 2.6, y - 2.2), (x, y + 2.4)], colour),
        };
        Ok(self.area.draw(&Circle::new(place((x, y)), units(radius), style))?)
    }
}

/// Drops the points that the eye would not miss (Ramer, Douglas and Peucker).
fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<_> = points.first().copied().into_iter().collect();
    let mut stretches = if points.len() > 1 { vec![(0, points.len() - 1)] } else { Vec::new() };
    while let Some((first, last)) = stretches.pop() {
        let strays = (first + 1..last).map(|i| (distance_squared(points[i], points[first], points[last]), i));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, i)) if stray > THINNING * THINNING => stretches.extend([(i, last), (first, i)]),
            _ => kept.push(points[last]),
        }
    }
    kept
}

/// From a point to the segment between two others.
fn distance_squared(point: Point, from: Point, to: Point) -> f64 {
    let (dx, dy, px, py) = (to.0 - from.0, to.1 - from.1, point.0 - from.0, point.1 - from.1);
    let along = ((px * dx + py * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let (x, y) = (px - along * dx, py - along * dy);
    x * x + y * y
}
