//! Clips and thins polylines. Lengths are in points, from the top left corner of the page.

pub use euclid::{point2, size2, vec2};

pub type Point = euclid::default::Point2D<f64>;
pub type Rect = euclid::default::Box2D<f64>;

/// How far, in points, a thinned curve may stray: a fifth of a pixel at 600 dpi.
const THINNING: f64 = 0.024;

/// The part of a segment that lies inside a rectangle (Liang and Barsky).
fn cut(from: Point, to: Point, Rect { min, max }: &Rect) -> Option<[Point; 2]> {
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (start, end, low, high) in [(from.x, to.x, min.x, max.x), (from.y, to.y, min.y, max.y)] {
        if start.max(end) < low || start.min(end) > high {
            return None;
        } else if start != end {
            let (a, b) = (
                (low - start) / (end - start),
                (high - start) / (end - start),
            );
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
    }
    (enter <= leave).then(|| [from.lerp(to, enter), from.lerp(to, leave)])
}

pub fn crosses(line: &[Point], rect: &Rect) -> bool {
    line.windows(2)
        .any(|pair| cut(pair[0], pair[1], rect).is_some())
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
    let mut kept: Vec<_> = points.first().copied().into_iter().collect();
    let mut stretches = if points.len() > 1 {
        vec![(0, points.len() - 1)]
    } else {
        Vec::new()
    };
    while let Some((first, last)) = stretches.pop() {
        let chord = points[last] - points[first];
        let per_square = 1.0 / chord.square_length().max(1e-12);
        let (mut farthest, mut most) = (None, THINNING * THINNING);
        for i in first + 1..last {
            let offset = points[i] - points[first];
            let stray =
                (offset - chord * (offset.dot(chord) * per_square).clamp(0.0, 1.0)).square_length();
            if stray > most {
                (farthest, most) = (Some(i), stray);
            }
        }
        match farthest {
            Some(i) => stretches.extend([(i, last), (first, i)]),
            None => kept.push(points[last]),
        }
    }
    kept
}
