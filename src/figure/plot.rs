//! A pair of axes on the canvas, and data drawn between them.

use super::axis::Axis;
use super::canvas::{Canvas, Point};
use super::lettering::Anchor;
use super::theme::{FRAME, GRID, Mark, Pen, SHADE, TEXT, TICK_TEXT, WIDTH};
use anyhow::Result;

/// Up to this many points, a curve shows each of them: its lines are only a guide.
pub const FEW_POINTS: usize = 25;

/// A rectangle in points.
#[derive(Clone, Copy)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    /// The page's width, from `top` to `bottom`, less room for the labels at its left.
    pub fn across(top: f64, bottom: f64) -> Self {
        Self { left: 58.0, top, width: WIDTH - 58.0 - 14.0, height: bottom - top }
    }
}

pub struct Plot {
    pub frame: Frame,
    pub x: Axis,
    pub y: Axis,
}

impl Plot {
    /// The canvas point at these shares of the axes, kept within the frame.
    fn at(&self, (x, y): (f64, f64)) -> Point {
        let Frame { left, top, width, height } = self.frame;
        (left + x.clamp(0.0, 1.0) * width, top + (1.0 - y.clamp(0.0, 1.0)) * height)
    }

    fn shares(&self, x: f64, y: f64) -> (f64, f64) {
        (self.x.share(x), self.y.share(y))
    }

    /// The grid, the frame and the tick marks.
    pub fn backdrop(&self, canvas: &mut Canvas<'_>) -> Result<()> {
        for &(share, _) in &self.x.ticks {
            let (x, y) = self.at((share, 0.0));
            canvas.line(&[(x, y), self.at((share, 1.0))], GRID)?;
            canvas.line(&[(x, y), (x, y + 2.5)], FRAME)?;
        }
        for &(share, _) in &self.y.ticks {
            let (x, y) = self.at((0.0, share));
            canvas.line(&[(x, y), self.at((1.0, share))], GRID)?;
            canvas.line(&[(x, y), (x - 2.5, y)], FRAME)?;
        }
        // From mid-side, so that every corner is a join.
        let outline = [(0.5, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0), (0.5, 0.0)];
        canvas.line(&outline.map(|corner| self.at(corner)), FRAME)
    }

    /// Returns the height at which a title goes below the labels.
    pub fn x_labels(&self, canvas: &mut Canvas<'_>) -> f64 {
        for (share, label) in &self.x.ticks {
            let (x, y) = self.at((*share, 0.0));
            canvas.text(label, (x, y + 9.0), TICK_TEXT, Anchor::Centre);
        }
        self.at((0.0, 0.0)).1 + 23.0
    }

    pub fn y_labels(&self, canvas: &mut Canvas<'_>) {
        for (share, label) in &self.y.ticks {
            let (x, y) = self.at((0.0, *share));
            canvas.text(label, (x - 4.5, y), TICK_TEXT, Anchor::Right);
        }
    }

    /// The backdrop, with labels and titles on both axes.
    pub fn axes(&self, canvas: &mut Canvas<'_>) -> Result<()> {
        let (centre, middle) = self.at((0.5, 0.5));
        let below = self.x_labels(canvas);
        self.y_labels(canvas);
        canvas.text(&self.x.title, (centre, below), TEXT, Anchor::Centre);
        canvas.text(&self.y.title, (9.0, middle), TEXT, Anchor::Upward);
        self.backdrop(canvas)
    }

    /// A curve's canvas points. Where it dips below the axis it runs along the bottom.
    fn trace(&self, x: &[f64], y: &[f64]) -> Vec<Point> {
        let mut points = Vec::with_capacity(x.len());
        let mut before: Option<(f64, f64)> = None;
        for here in x.iter().zip(y).map(|(&x, &y)| self.shares(x, y)) {
            if let Some(before) = before.filter(|before| before.1 * here.1 < 0.0 && (before.1 + here.1).is_finite()) {
                points.push(self.at((before.0 + (here.0 - before.0) * before.1 / (before.1 - here.1), 0.0)));
            }
            points.push(self.at(here));
            before = Some(here);
        }
        points
    }

    pub fn line(&self, canvas: &mut Canvas<'_>, x: &[f64], y: &[f64], pen: Pen) -> Result<()> {
        canvas.line(&self.trace(x, y), pen)
    }

    /// A line through samples, which are marked if they are few.
    pub fn curve(&self, canvas: &mut Canvas<'_>, x: &[f64], y: &[f64], pen: Pen) -> Result<()> {
        self.line(canvas, x, y, pen)?;
        if x.len() <= FEW_POINTS {
            self.marks(canvas, x, y, Mark::Dot(pen.colour, 0.9 + 0.6 * pen.width))
        } else {
            Ok(())
        }
    }

    /// A mark at each point; a value below the axis gets a triangle at the bottom.
    pub fn marks(&self, canvas: &mut Canvas<'_>, x: &[f64], y: &[f64], mark: Mark) -> Result<()> {
        let (Mark::Dot(colour, _) | Mark::Ring(colour, _) | Mark::Below(colour)) = mark;
        x.iter().zip(y).try_for_each(|(&x, &y)| {
            let shares = self.shares(x, y);
            canvas.mark(self.at(shares), if shares.1 < 0.0 { Mark::Below(colour) } else { mark })
        })
    }

    /// Shades the area under a curve.
    pub fn shade(&self, canvas: &mut Canvas<'_>, x: &[f64], y: &[f64]) -> Result<()> {
        let mut corners = self.trace(x, y);
        let bottom = self.at((0.0, 0.0)).1;
        corners.extend([corners.last(), corners.first()].map(|end| (end.map_or(0.0, |end| end.0), bottom)));
        canvas.fill(&corners, SHADE)
    }

    pub fn horizontal(&self, canvas: &mut Canvas<'_>, y: f64, pen: Pen) -> Result<()> {
        canvas.line(&[0.0, 1.0].map(|x| self.at((x, self.y.share(y)))), pen)
    }

    pub fn vertical(&self, canvas: &mut Canvas<'_>, x: f64, pen: Pen) -> Result<()> {
        canvas.line(&[0.0, 1.0].map(|y| self.at((self.x.share(x), y))), pen)
    }
}
