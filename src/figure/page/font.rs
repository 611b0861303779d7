//! The embedded DejaVu Sans, so that no machine needs a font of its own.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::PathElement;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use tiny_skia::{Path, PathBuilder};

/// Font units in an em, which is the font size.
pub const EM: f64 = 2048.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    Upright,
    Italic,
}

/// In font units, with y pointing up.
pub struct Glyph {
    pub id: u16,
    pub advance: f64,
    /// `None` for a space.
    pub outline: Option<Path>,
}

impl Face {
    /// The TrueType file.
    pub fn file(self) -> &'static [u8] {
        if self == Self::Upright {
            dejavu::sans::regular()
        } else {
            dejavu::sans::oblique()
        }
    }

    pub fn font(self) -> FontRef<'static> {
        FontRef::new(self.file()).expect("the embedded font is valid")
    }

    /// Each glyph is read once, and kept for as long as the process runs.
    pub fn glyph(self, character: char) -> &'static Glyph {
        static READ: Mutex<BTreeMap<(Face, char), &Glyph>> = Mutex::new(BTreeMap::new());
        let mut read = READ.lock().unwrap_or_else(PoisonError::into_inner);
        read.entry((self, character))
            .or_insert_with(|| Box::leak(Box::new(self.read(character))))
    }

    fn read(self, character: char) -> Glyph {
        let font = self.font();
        let id = font.charmap().map(character).unwrap_or_default();
        let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
        Glyph {
            id: id.to_u32() as u16,
            advance: metrics.advance_width(id).unwrap_or(0.0).into(),
            outline: outline(&font, id),
        }
    }
}

fn outline(font: &FontRef<'_>, id: GlyphId) -> Option<Path> {
    let mut elements = Vec::new();
    let glyph = font.outline_glyphs().get(id)?;
    glyph.draw(Size::unscaled(), &mut elements).ok()?;
    let mut path = PathBuilder::new();
    for element in elements {
        match element {
            PathElement::MoveTo { x, y } => path.move_to(x, y),
            PathElement::LineTo { x, y } => path.line_to(x, y),
            PathElement::QuadTo { cx0, cy0, x, y } => path.quad_to(cx0, cy0, x, y),
            PathElement::CurveTo {
                cx0,
                cy0,
                cx1,
                cy1,
                x,
                y,
            } => path.cubic_to(cx0, cy0, cx1, cy1, x, y),
            PathElement::Close => path.close(),
        }
    }
    path.finish()
}
