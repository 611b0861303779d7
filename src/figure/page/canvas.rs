//! Drawing in points, through plotters, on a page whose height follows from what is drawn.

use super::geometry::{Point, Rect, thinned};
use super::lettering::Line;
use super::recorder::{Recorder, UNITS};
use super::scene::{Anchor, Label, Scene};
use crate::figure::chart::theme::{INK, Mark, NOMINAL_FONT, Pen, THINNEST};
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use std::{cell::RefCell, rc::Rc};

pub struct Canvas {
    pub width: f64,
    /// The font size of titles, which is also the unit of every margin.
    pub em: f64,
    /// The font size of ticks, legends and the labels of curves.
    pub small: f64,
    pub labels: Vec<Label>,
    recorder: Rc<RefCell<Recorder>>,
    area: DrawingArea<Recorder, Shift>,
}

fn units(length: f64) -> i32 {
    (length * f64::from(UNITS)).round() as i32
}

fn place(points: &[Point]) -> Vec<(i32, i32)> {
    thinned(points).into_iter().map(|(x, y)| (units(x), units(y))).collect()
}

impl Canvas {
    pub fn new(width: f64, em: f64) -> Self {
        let recorder = Rc::new(RefCell::new(Recorder::default()));
        let small = (em - 1.0).max(6.0);
        Self { width, em, small, labels: Vec::new(), area: (&recorder).into(), recorder }
    }

    /// The blank border of the page.
    pub fn edge(&self) -> f64 {
        0.25 * self.em
    }

    /// The page ends below its lowest label.
    pub fn finish(self, title: &'static str) -> Scene {
        let bottom = self.labels.iter().map(|label| label.bounds().bottom).fold(0.0, f64::max);
        let height = (bottom + self.edge()).ceil();
        Scene { title, width: self.width, height, shapes: self.recorder.take().shapes, labels: self.labels }
    }

    pub fn text(&mut self, text: &str, at: Point, size: f64, anchor: Anchor) {
        self.coloured_text(text, at, size, anchor, INK);
    }

    pub fn coloured_text(&mut self, text: &str, at: Point, size: f64, anchor: Anchor, colour: RGBColor) {
        self.labels.push(Label { line: Line::set(text, size), at, anchor, colour });
    }

    /// A length of the theme, at this font size.
    fn scaled(&self, length: f64) -> f64 {
        length * self.em / NOMINAL_FONT
    }

    fn take_up(&mut self, pen: Pen) -> ShapeStyle {
        self.recorder.borrow_mut().dash = pen.dash.map(|dash| dash.map(|length| self.scaled(length) as f32));
        pen.colour.stroke_width(units(self.scaled(pen.width).max(THINNEST)) as u32)
    }

    pub fn line(&mut self, points: &[Point], pen: Pen) -> Result<()> {
        let style = self.take_up(pen);
        Ok(self.area.draw(&PathElement::new(place(points), style))?)
    }

    pub fn outline(&mut self, rect: Rect, pen: Pen) -> Result<()> {
        let [a, b, c, d] = rect.corners();
        self.line(&[a, b, c, d, a], pen)
    }

    pub fn fill(&mut self, corners: &[Point], colour: RGBColor) -> Result<()> {
        Ok(self.area.draw(&Polygon::new(place(corners), colour))?)
    }

    pub fn mark(&mut self, (x, y): Point, mark: Mark) -> Result<()> {
        let (radius, style) = match mark {
            Mark::Dot(colour, radius) => (radius, colour.filled()),
            Mark::Ring(colour, radius) => (radius, self.take_up(Pen::solid(colour, 0.7))),
            Mark::Below(colour) => {
                let half = self.scaled(2.0);
                return self.fill(&[(x - half, y - half), (x + half, y - half), (x, y + half)], colour);
            }
        };
        Ok(self.area.draw(&Circle::new((units(x), units(y)), units(self.scaled(radius)), style))?)
    }
}
