//! A pair of axes on the canvas, and data drawn between them.

use super::axis::{Axis, Ruler, widest_label};
use super::theme::{FRAME, GRID, LEADING, Mark, Pen};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::geometry::{Point, Rect, thinned};
use crate::figure::page::lettering::wrap;
use crate::figure::page::scene::Anchor;
use anyhow::Result;
use plotters::style::RGBColor;

/// Up to this many points, a curve shows each of them: its lines are only a guide.
pub const FEW_POINTS: usize = 25;
/// In ems: the length of a tick, and the distance from the frame to a tick's label.
const TICK: f64 = 0.3;
pub const LABEL_GAP: f64 = 0.55;
/// In ems: the room below a frame for the labels of its ticks.
pub const LABELS_BELOW: f64 = 1.6;

/// The visible stretches of a curve.
pub type Trace = Vec<Vec<Point>>;

pub struct Plot {
    pub frame: Rect,
    pub x: Axis,
    pub y: Axis,
}

/// The room for the y axis of a figure's only plot. A narrow figure is nearer to a square than a wide one.
pub fn full_height(canvas: &Canvas) -> Ruler {
    Ruler::up((0.44 * canvas.width).max(19.0 * canvas.em), canvas.small)
}

/// Where frames of this height start, to leave room for the title and the labels of their y axis.
pub fn left_margin(canvas: &Canvas, y: &Axis, height: f64) -> f64 {
    let lines = wrap(&y.title, canvas.em, height).len() as f64;
    canvas.edge() + (lines * LEADING + 0.2 + LABEL_GAP) * canvas.em + widest_label(&y.ticks, canvas.small)
}

/// Writes the title of the y axis at the left edge of the page, beside `frame`.
pub fn y_title(canvas: &mut Canvas, title: &str, frame: Rect) {
    for (line, i) in wrap(title, canvas.em, frame.height()).iter().zip(0..) {
        let x = canvas.edge() + (0.6 + LEADING * f64::from(i)) * canvas.em;
        canvas.text(line, (x, frame.centre().1), canvas.em, Anchor::Upward);
    }
}

/// Writes the title of the x axis under the labels of `frame`.
pub fn x_title(canvas: &mut Canvas, title: &str, frame: Rect) {
    for (line, i) in wrap(title, canvas.em, frame.width()).iter().zip(0..) {
        let y = frame.bottom + (LABELS_BELOW + 0.8 + LEADING * f64::from(i)) * canvas.em;
        canvas.text(line, (frame.centre().0, y), canvas.em, Anchor::Centre);
    }
}

impl Plot {
    /// A plot across the page from `corner`, with `right` points to spare beside it.
    pub fn across(canvas: &Canvas, corner: Point, height: f64, right: f64, x: impl Fn(Ruler) -> Axis, y: Axis) -> Self {
        let ruler = |right: f64| Ruler::across(canvas.width - corner.0 - canvas.edge() - right, canvas.small);
        // Labels may stick out, and a shorter axis has none that are wider.
        let ruler = ruler(right.max(widest_label(&x(ruler(right)).ticks, canvas.small) / 2.0));
        Self { frame: Rect::new(corner, ruler.length, height), x: x(ruler), y }
    }

    /// A figure's only plot, of [`full_height`].
    pub fn alone(canvas: &Canvas, top: f64, right: f64, x: impl Fn(Ruler) -> Axis, y: Axis) -> Self {
        let height = full_height(canvas).length;
        Self::across(canvas, (left_margin(canvas, &y, height), top), height, right, x, y)
    }

    fn at_shares(&self, x: f64, y: f64) -> Point {
        (self.frame.left + x * self.frame.width(), self.frame.bottom - y * self.frame.height())
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        self.at_shares(self.x.share(x), self.y.share(y))
    }

    pub fn grid(&self, canvas: &mut Canvas) -> Result<()> {
        let down = self.x.ticks.iter().map(|&(share, _)| [0.0, 1.0].map(|y| self.at_shares(share, y)));
        let across = self.y.ticks.iter().map(|&(share, _)| [0.0, 1.0].map(|x| self.at_shares(x, share)));
        down.chain(across).try_for_each(|line| canvas.line(&line, GRID))
    }

    /// The frame and the ticks, with labels on the x axis and the y axis as asked.
    pub fn scales(&self, canvas: &mut Canvas, [label_x, label_y]: [bool; 2]) -> Result<()> {
        let (em, size) = (canvas.em, canvas.small);
        for (share, label) in &self.x.ticks {
            let (x, y) = self.at_shares(*share, 0.0);
            canvas.line(&[(x, y), (x, y + TICK * em)], FRAME)?;
            if label_x {
                canvas.text(label, (x, y + (LABEL_GAP + 0.45) * em), size, Anchor::Centre);
            }
        }
        for (share, label) in &self.y.ticks {
            let (x, y) = self.at_shares(0.0, *share);
            canvas.line(&[(x, y), (x - TICK * em, y)], FRAME)?;
            if label_y {
                canvas.text(label, (x - LABEL_GAP * em, y), size, Anchor::Right);
            }
        }
        canvas.outline(self.frame, FRAME)
    }

    /// The scales, with labels and titles on both axes.
    pub fn axes(&self, canvas: &mut Canvas) -> Result<()> {
        x_title(canvas, &self.x.title, self.frame);
        y_title(canvas, &self.y.title, self.frame);
        self.scales(canvas, [true; 2])
    }

    fn points(&self, x: &[f64], y: &[f64]) -> Vec<Point> {
        x.iter().zip(y).map(|(&x, &y)| self.at(x, y)).collect()
    }

    /// What the frame shows of the line through these points.
    pub fn trace(&self, x: &[f64], y: &[f64]) -> Trace {
        self.frame.grown(1e-6).clip(&self.points(x, y)).iter().map(|piece| thinned(piece)).collect()
    }

    pub fn line(&self, canvas: &mut Canvas, x: &[f64], y: &[f64], pen: Pen) -> Result<Trace> {
        let trace = self.trace(x, y);
        trace.iter().try_for_each(|piece| canvas.line(piece, pen))?;
        Ok(trace)
    }

    /// A line through samples, which are marked if they are few.
    pub fn curve(&self, canvas: &mut Canvas, x: &[f64], y: &[f64], pen: Pen) -> Result<Trace> {
        if x.len() <= FEW_POINTS {
            self.marks(canvas, x, y, Mark::Dot(pen.colour, 0.6 + 0.6 * pen.width))?;
        }
        self.line(canvas, x, y, pen)
    }

    pub fn marks(&self, canvas: &mut Canvas, x: &[f64], y: &[f64], mark: Mark) -> Result<()> {
        let is_shown = |point: &Point| self.frame.grown(1e-6).holds(&Rect::new(*point, 0.0, 0.0));
        self.points(x, y).into_iter().filter(is_shown).try_for_each(|point| canvas.mark(point, mark))
    }

    /// Fills the area under a curve, as far as the frame shows it.
    pub fn shade(&self, canvas: &mut Canvas, x: &[f64], y: &[f64], colour: RGBColor) -> Result<()> {
        let Rect { top, bottom, .. } = self.frame;
        let mut corners: Vec<_> = self.points(x, y).into_iter().map(|(x, y)| (x, y.clamp(top, bottom))).collect();
        corners.extend([x[x.len() - 1], x[0]].map(|x| (self.at(x, 1.0).0, bottom)));
        canvas.fill(&corners, colour)
    }

    pub fn horizontal(&self, canvas: &mut Canvas, y: f64, pen: Pen) -> Result<Trace> {
        let line = [0.0, 1.0].map(|x| self.at_shares(x, self.y.share(y)));
        canvas.line(&line, pen).map(|()| vec![line.into()])
    }

    pub fn vertical(&self, canvas: &mut Canvas, x: f64, pen: Pen) -> Result<()> {
        canvas.line(&[0.0, 1.0].map(|y| self.at_shares(self.x.share(x), y)), pen)
    }
}
