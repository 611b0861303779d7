//! Clips and thins polylines. Lengths are in points, from the top left corner of the page.

pub use euclid::{point2, size2, vec2};

pub type Point = euclid::default::Point2D<f64>;
pub type Rect = euclid::default::Box2D<f64>;

/// How far, in points, a thinned curve may stray: a fifth of a pixel at 600 dpi.
const THINNING: f64 = 0.024;

pub fn around(centre: Point, width: f64, height: f64) -> Rect {
    Rect::new(centre, centre).inflate(width / 2.0, height / 2.0)
}

/// Larger by this much on every side.
pub fn grown(rect: &Rect, by: f64) -> Rect {
    rect.inflate(by, by)
}

/// The part of a segment that lies inside a rectangle (Liang and Barsky).
fn cut(from: Point, to: Point, Rect { min, max }: &Rect) -> Option<[Point; 2]> {
    // The shares of the way along at which the segment enters the rectangle, and leaves it.
    let mut enter = 0.0f64;
    let mut leave = 1.0f64;
    for (start, end, low, high) in [(from.x, to.x, min.x, max.x), (from.y, to.y, min.y, max.y)] {
        if start.max(end) < low || start.min(end) > high {
            return None;
        }
        if start != end {
            let at_low = (low - start) / (end - start);
            let at_high = (high - start) / (end - start);
            enter = enter.max(at_low.min(at_high));
            leave = leave.min(at_low.max(at_high));
        }
    }
    (enter <= leave).then(|| [from.lerp(to, enter), from.lerp(to, leave)])
}

pub fn crosses(line: &[Point], rect: &Rect) -> bool {
    line.windows(2)
        .any(|pair| cut(pair[0], pair[1], rect).is_some())
}

/// Whether a line stays within `near` of a rectangle's left side, or of its right side.
pub fn is_beside_a_side(line: &[Point], rect: &Rect, near: f64) -> bool {
    let is_beside = |side: f64| line.iter().all(|point| (point.x - side).abs() < near);
    is_beside(rect.min.x) || is_beside(rect.max.x)
}

/// The stretches of a polyline that lie inside a rectangle.
pub fn clip(line: &[Point], rect: &Rect) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for [from, to] in line
        .windows(2)
        .filter_map(|pair| cut(pair[0], pair[1], rect))
    {
        match pieces
            .last_mut()
            .filter(|piece| piece.last() == Some(&from))
        {
            Some(piece) => piece.push(to),
            None => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// Drops the points that the eye would not miss (Ramer, Douglas and Peucker).
pub fn thinned(points: &[Point]) -> Vec<Point> {
    if points.len() <= 1 {
        return points.to_vec();
    }
    let mut kept = vec![points[0]];
    // The stretches still to be looked at, the next one last.
    let mut stretches = vec![(0, points.len() - 1)];
    while let Some((first, last)) = stretches.pop() {
        match farthest_from_chord(points, first, last) {
            Some(i) => stretches.extend([(i, last), (first, i)]),
            None => kept.push(points[last]),
        }
    }
    kept
}

/// The point between two others that is farthest from the straight line between them, if the eye
/// would miss it.
fn farthest_from_chord(points: &[Point], first: usize, last: usize) -> Option<usize> {
    /// Keeps a chord of no length from giving NaN.
    const LEAST_SQUARE: f64 = 1e-12;
    let chord = points[last] - points[first];
    let per_square = 1.0 / chord.square_length().max(LEAST_SQUARE);

    let mut farthest = None;
    let mut largest_square = THINNING * THINNING;
    for i in first + 1..last {
        let offset = points[i] - points[first];
        let along = (offset.dot(chord) * per_square).clamp(0.0, 1.0);
        let square = (offset - chord * along).square_length();
        if square > largest_square {
            farthest = Some(i);
            largest_square = square;
        }
    }
    farthest
}
