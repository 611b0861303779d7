//! The plotters backend that keeps what is drawn as the shapes of a scene.

use super::scene::Shape;
use plotters::style::RGBColor;
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend, DrawingErrorKind};
use std::convert::Infallible;
use tiny_skia::{Path, PathBuilder};

/// plotters rounds to whole units, so it draws in hundredths of a point.
pub const UNITS: f32 = 100.0;
/// The length of the handles, in radii, that make a cubic curve a quarter of a circle.
const HANDLE: f32 = 0.552_285;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

#[derive(Default)]
pub struct Recorder {
    pub shapes: Vec<Shape>,
    /// The dashes of the lines that follow. plotters' own would make each dash a separate line.
    pub dash: Option<[f32; 2]>,
}

fn polyline(points: impl IntoIterator<Item = BackendCoord>) -> Option<Path> {
    let mut points: Vec<_> = points.into_iter().map(|(x, y)| (x as f32 / UNITS, y as f32 / UNITS)).collect();
    points.dedup();
    let (first, rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(first.0, first.1);
    rest.iter().for_each(|point| path.line_to(point.0, point.1));
    if rest.last() == Some(first) {
        path.close();
    }
    path.finish()
}

impl Recorder {
    fn keep(&mut self, path: Option<Path>, style: &impl BackendStyle, filled: bool) -> Drawn {
        let (red, green, blue) = style.color().rgb;
        let (stroke, dash) = if filled { (None, None) } else { (Some(style.stroke_width() as f32 / UNITS), self.dash) };
        self.shapes.extend(path.map(|path| Shape { path, colour: RGBColor(red, green, blue), stroke, dash }));
        Ok(())
    }
}

impl DrawingBackend for Recorder {
    type ErrorType = Infallible;

    /// Larger than any page, whose height is known only once it is drawn.
    fn get_size(&self) -> (u32, u32) {
        (1 << 24, 1 << 24)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.fill_polygon([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)], &colour)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, points: I, style: &S) -> Drawn {
        self.keep(polyline(points), style, false)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, corners: I, style: &S) -> Drawn {
        self.keep(polyline(corners), style, true)
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, filled: bool) -> Drawn {
        let (x, y, radius) = (centre.0 as f32 / UNITS, centre.1 as f32 / UNITS, radius as f32 / UNITS);
        let mut path = PathBuilder::new();
        path.move_to(x + radius, y);
        // Each quarter runs from the offset (a, b) to the offset (−b, a).
        for (a, b) in [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)] {
            path.cubic_to(x + a - HANDLE * b, y + b + HANDLE * a, x - b + HANDLE * a, y + a + HANDLE * b, x - b, y + a);
        }
        path.close();
        self.keep(path.finish(), style, filled)
    }
}
