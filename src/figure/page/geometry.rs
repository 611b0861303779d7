//! Points, rectangles and polylines, in points from the top left corner of the page.

pub type Point = (f64, f64);

/// How far, in points, a thinned curve may stray: a fifth of a pixel at 600 dpi.
const THINNING: f64 = 0.024;

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn new((left, top): Point, width: f64, height: f64) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn around((x, y): Point, width: f64, height: f64) -> Self {
        Self::new((x - width / 2.0, y - height / 2.0), width, height)
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    /// The top left and the bottom right.
    pub fn corners(&self) -> [Point; 2] {
        [(self.left, self.top), (self.right, self.bottom)]
    }

    /// Larger by `margin` on every side.
    pub fn grown(&self, margin: f64) -> Self {
        Self::around(self.centre(), self.width() + 2.0 * margin, self.height() + 2.0 * margin)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.left <= other.left && other.right <= self.right && self.top <= other.top && other.bottom <= self.bottom
    }

    /// The part of a segment that lies inside (Liang and Barsky).
    fn cut(&self, from: Point, to: Point) -> Option<[Point; 2]> {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (start, end, low, high) in [(from.0, to.0, self.left, self.right), (from.1, to.1, self.top, self.bottom)] {
            if start.max(end) < low || start.min(end) > high {
                return None;
            } else if start != end {
                let (a, b) = ((low - start) / (end - start), (high - start) / (end - start));
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let end = if leave < 1.0 { between(from, to, leave) } else { to };
        (enter <= leave).then(|| [between(from, to, enter), end])
    }

    pub fn is_crossed_by(&self, line: &[Point]) -> bool {
        line.windows(2).any(|pair| self.cut(pair[0], pair[1]).is_some())
    }

    /// The stretches of a polyline that lie inside.
    pub fn clip(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for [from, to] in line.windows(2).filter_map(|pair| self.cut(pair[0], pair[1])) {
            match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
                Some(piece) => piece.push(to),
                None => pieces.push(vec![from, to]),
            }
        }
        pieces
    }
}

/// The point at this share of the way.
pub fn between(from: Point, to: Point, share: f64) -> Point {
    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
}

pub fn distance(from: Point, to: Point) -> f64 {
    // Not `hypot`, whose last bit depends on the platform.
    ((to.0 - from.0) * (to.0 - from.0) + (to.1 - from.1) * (to.1 - from.1)).sqrt()
}

/// Drops the points that the eye would not miss (Ramer, Douglas and Peucker).
pub fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<_> = points.first().copied().into_iter().collect();
    let mut stretches = if points.len() > 1 { vec![(0, points.len() - 1)] } else { Vec::new() };
    while let Some((first, last)) = stretches.pop() {
        let (from, to) = (points[first], points[last]);
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let per_square = 1.0 / (dx * dx + dy * dy).max(1e-12);
        let (mut farthest, mut most) = (None, THINNING * THINNING);
        for (i, point) in points.iter().enumerate().take(last).skip(first + 1) {
            let (x, y) = (point.0 - from.0, point.1 - from.1);
            let along = ((x * dx + y * dy) * per_square).clamp(0.0, 1.0);
            let stray = (x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy);
            if stray > most {
                (farthest, most) = (Some(i), stray);
            }
        }
        match farthest {
            Some(i) => stretches.extend([(i, last), (first, i)]),
            None => kept.push(to),
        }
    }
    kept
}
