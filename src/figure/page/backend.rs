//! The plotters backend that keeps what is drawn as the shapes and labels of a scene.

use super::geometry::{Point, Rect, point2, thinned, vec2};
use super::lettering::{self, LEADING, Line};
use super::scene::{Label, Shape};
use plotters_backend::text_anchor::VPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};
use std::convert::Infallible;
use tiny_skia::{Path, PathBuilder};

/// plotters rounds to whole units, so it draws in hundredths of a point.
const UNITS: f64 = 100.0;
/// In points at any font size: thinner lines drop out in print.
pub const THINNEST: f64 = 0.4;
/// The length of the handles, in radii, that make a cubic curve a quarter of a circle.
const HANDLE: f32 = 0.552_285;

pub type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

/// A length in points, as plotters takes it.
pub fn units(length: f64) -> i32 {
    (length * UNITS).round() as i32
}

pub fn in_units(point: impl Into<(f64, f64)>) -> BackendCoord {
    let (x, y) = point.into();
    (units(x), units(y))
}

/// The top left and the bottom right, as plotters takes a rectangle.
pub fn corners(rect: Rect) -> [BackendCoord; 2] {
    [rect.min, rect.max].map(in_units)
}

pub fn in_points((x, y): BackendCoord) -> Point {
    point2(x, y).to_f64() / UNITS
}

#[derive(Default)]
pub struct Backend {
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
    width: i32,
    /// Widths of lines, dashes and radii are multiplied by this, so that they grow with the font.
    scale: f64,
}

fn polyline(points: impl IntoIterator<Item = BackendCoord>) -> Option<Path> {
    let points: Vec<_> = points.into_iter().map(in_points).collect();
    let mut points = thinned(&points);
    points.dedup();
    let (first, rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(first.x as f32, first.y as f32);
    for point in rest {
        path.line_to(point.x as f32, point.y as f32);
    }
    if rest.last() == Some(first) {
        path.close();
    }
    path.finish()
}

impl Backend {
    pub fn new(width: i32, scale: f64) -> Self {
        Self {
            width,
            scale,
            ..Self::default()
        }
    }

    /// In points.
    fn scaled(&self, length: impl Into<f64>) -> f64 {
        (length.into() * self.scale).round() / UNITS
    }

    fn keep(
        &mut self,
        path: Option<Path>,
        style: &impl BackendStyle,
        filled: bool,
        dash: Option<[i32; 2]>,
    ) -> Drawn {
        let is_visible = style.color().alpha > 0.0;
        if let Some(path) = path
            && is_visible
        {
            let width = self.scaled(style.stroke_width()).max(THINNEST) as f32;
            self.shapes.push(Shape {
                path,
                rgb: style.color().rgb,
                stroke: if filled { None } else { Some(width) },
                dash: dash.map(|lengths| lengths.map(|length| self.scaled(length) as f32)),
            });
        }
        Ok(())
    }

    /// One line with this length of dash and of gap.
    pub fn draw_dashed(
        &mut self,
        points: Vec<BackendCoord>,
        style: &impl BackendStyle,
        dash: [i32; 2],
    ) -> Drawn {
        self.keep(polyline(points), style, false, Some(dash))
    }
}

impl DrawingBackend for Backend {
    type ErrorType = Infallible;

    /// Taller than any page, whose height is known only once it is drawn.
    fn get_size(&self) -> (u32, u32) {
        (self.width as u32, 1 << 24)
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

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        a: BackendCoord,
        b: BackendCoord,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let outline = polyline([a, (b.0, a.1), b, (a.0, b.1), a]);
        self.keep(outline, style, filled, None)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        self.keep(polyline(points), style, false, None)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.keep(polyline(corners), style, true, None)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        filled: bool,
    ) -> Drawn {
        let (x, y) = in_points(centre).to_f32().into();
        let radius = self.scaled(radius) as f32;
        let mut path = PathBuilder::new();
        path.move_to(x + radius, y);
        // Each quarter runs from the offset (a, b) to the offset (−b, a).
        for (a, b) in [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)] {
            let (x1, y1) = (x + a - HANDLE * b, y + b + HANDLE * a);
            let (x2, y2) = (x - b + HANDLE * a, y + a + HANDLE * b);
            path.cubic_to(x1, y1, x2, y2, x - b, y + a);
        }
        path.close();
        self.keep(path.finish(), style, filled, None)
    }

    /// A font's size is in points. The text may have several lines. Turned text reads upward.
    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        place: BackendCoord,
    ) -> Drawn {
        let size = style.size();
        let is_turned = !matches!(style.transform(), FontTransform::None);
        // How much of the text is above `place`.
        let above = match style.anchor().v_pos {
            VPos::Top => 0.0,
            VPos::Center => lettering::height(text, size) / 2.0,
            VPos::Bottom => lettering::height(text, size),
        };
        for (line, i) in text.lines().zip(0..) {
            let to_middle = (0.5 + LEADING * f64::from(i)) * size - above;
            let offset = if is_turned {
                vec2(to_middle, 0.0)
            } else {
                vec2(0.0, to_middle)
            };
            self.labels.push(Label {
                line: Line::set(line, size),
                at: in_points(place) + offset,
                anchor: style.anchor().h_pos,
                is_turned,
                rgb: style.color().rgb,
            });
        }
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        let width = lettering::widest([text], style.size());
        let height = lettering::height(text, style.size());
        Ok((units(width) as u32, units(height) as u32))
    }
}
