//! Text as outlines of the embedded DejaVu Sans, so that no viewer needs a font.
//!
//! In a text, `*…*` is italic and `^{…}` is a superscript.

use super::canvas::{Point, UNITS};
use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId, OutlineBuilder};

/// Upright and italic.
static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
    [dejavu::sans::regular(), dejavu::sans::oblique()]
        .map(|font| Face::parse(font, 0).expect("the embedded font is valid"))
});

/// Font units in an em.
const EM: f64 = 2048.0;
/// Half the height of a digit, in ems.
const MIDDLE: f64 = 0.365;
const SUPERSCRIPT_SCALE: f64 = 0.75;
/// In font units.
const SUPERSCRIPT_RISE: f64 = 780.0;

/// Which point of a text's middle line is placed.
#[derive(Clone, Copy)]
pub enum Anchor {
    Left,
    Centre,
    Right,
    /// The centre, with the text reading upward.
    Upward,
}

struct Glyph {
    face: usize,
    id: GlyphId,
    x: f64,
    raised: bool,
}

/// The glyphs of a text, and its width in font units.
fn set(text: &str) -> (Vec<Glyph>, f64) {
    let (mut glyphs, mut x, mut face, mut raised) = (Vec::new(), 0.0, 0, false);
    for character in text.chars() {
        match character {
            '*' => face = 1 - face,
            '^' => {}
            '{' | '}' => raised = character == '{',
            _ => {
                let id = FACES[face].glyph_index(character).unwrap_or_default();
                if character != ' ' {
                    glyphs.push(Glyph { face, id, x, raised });
                }
                let advance = f64::from(FACES[face].glyph_hor_advance(id).unwrap_or(0));
                x += if raised { SUPERSCRIPT_SCALE * advance } else { advance };
            }
        }
    }
    (glyphs, x)
}

/// The width in points of a text of this size.
pub fn width(text: &str, size: f64) -> f64 {
    set(text).1 / EM * size
}

/// Rewrites a number such as `-2.5` or `5.05e-6` with true minus signs and a power of ten.
pub fn typeset(number: &str) -> String {
    let number = number.replace('-', "\u{2212}");
    match number.split_once('e') {
        Some(("1", power)) => format!("10^{{{power}}}"),
        Some((mantissa, power)) => format!("{mantissa}\u{d7}10^{{{power}}}"),
        None => number,
    }
}

/// All the text of one figure.
#[derive(Default)]
pub struct Lettering {
    outlines: BTreeMap<(usize, u16), String>,
    body: String,
}

impl Lettering {
    pub fn add(&mut self, text: &str, (x, y): Point, size: f64, anchor: Anchor) {
        let (glyphs, width) = set(text);
        let scale = size * UNITS / EM;
        let (before, drop) = (width * scale, MIDDLE * size * UNITS);
        let (x, y) = (x * UNITS, y * UNITS);
        let (turn, x, y) = match anchor {
            Anchor::Left => (false, x, y + drop),
            Anchor::Centre => (false, x - before / 2.0, y + drop),
            Anchor::Right => (false, x - before, y + drop),
            Anchor::Upward => (true, x + drop, y + before / 2.0),
        };
        let matrix = if turn { format!("0 -{scale:.5} -{scale:.5} 0") } else { format!("{scale:.5} 0 0 -{scale:.5}") };
        let label = text.replace(['*', '{', '}'], "").replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        let _ = write!(self.body, r#"<g aria-label="{label}" transform="matrix({matrix} {x:.0} {y:.0})">"#);
        for Glyph { face, id, x, raised } in glyphs {
            self.outlines.entry((face, id.0)).or_insert_with(|| {
                let mut outline = Outline::default();
                FACES[face].outline_glyph(id, &mut outline);
                outline.0
            });
            let place = if raised {
                format!(r#"transform="matrix({SUPERSCRIPT_SCALE} 0 0 {SUPERSCRIPT_SCALE} {x:.0} {SUPERSCRIPT_RISE})""#)
            } else {
                format!(r#"x="{x:.0}""#)
            };
            let _ = write!(self.body, r##"<use xlink:href="#g{face}-{}" {place}/>"##, id.0);
        }
        self.body.push_str("</g>\n");
    }

    /// The SVG elements that draw every text added.
    pub fn to_svg(&self) -> String {
        let mut svg = String::from("<defs>\n");
        for ((face, id), outline) in &self.outlines {
            let _ = writeln!(svg, r#"<path id="g{face}-{id}" d="{outline}"/>"#);
        }
        format!("{svg}</defs>\n{}", self.body)
    }
}

/// SVG path data.
#[derive(Default)]
struct Outline(String);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        let _ = write!(self.0, "M{x} {y}");
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let _ = write!(self.0, "L{x} {y}");
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let _ = write!(self.0, "Q{x1} {y1} {x} {y}");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let _ = write!(self.0, "C{x1} {y1} {x2} {y2} {x} {y}");
    }

    fn close(&mut self) {
        self.0.push('Z');
    }
}
