//! PDF 1.4 with no transparency, which pdflatex includes without a warning. Text is real, in a
//! subset of its font.

use super::font::{EM, Face};
use super::scene::{Label, Scene, Shape};
use anyhow::{Result, anyhow};
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};
use sha2::{Digest, Sha256};
use skrifa::MetadataProvider;
use skrifa::instance::{LocationRef, Size};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;
use tiny_skia::{PathSegment, Transform};

const COMPRESSION: u8 = 6;
const IDENTITY: SystemInfo<'_> = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// The glyphs of one face that a figure uses.
#[derive(Default)]
struct Subset {
    numbering: GlyphRemapper,
    /// By their numbers in the subset.
    characters: BTreeMap<u16, char>,
}

impl Subset {
    /// A text as the numbers of its glyphs, which join the subset.
    fn encode(&mut self, face: Face, text: &str) -> Vec<u8> {
        let mut codes = Vec::new();
        for character in text.chars() {
            let number = self.numbering.remap(face.glyph(character).id);
            self.characters.insert(number, character);
            codes.extend(number.to_be_bytes());
        }
        codes
    }
}

fn font_name(face: Face) -> &'static str {
    if face == Face::Upright {
        "DejaVuSans"
    } else {
        "DejaVuSans-Oblique"
    }
}

fn channels((red, green, blue): (u8, u8, u8)) -> [f32; 3] {
    [red, green, blue].map(|channel| f32::from(channel) / 255.0)
}

pub fn pdf(scene: &Scene) -> Result<Vec<u8>> {
    let (width, height) = (scene.width as f32, scene.height as f32);
    let mut content = Content::new();
    content
        .set_fill_gray(1.0)
        .rect(0.0, 0.0, width, height)
        .fill_nonzero();
    // A scene's y points down.
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    for shape in &scene.shapes {
        paint(&mut content, shape);
    }
    let mut subsets = BTreeMap::new();
    for label in &scene.labels {
        write(&mut content, label, &mut subsets);
    }
    let media_box = Rect::new(0.0, 0.0, width, height);
    document(scene.title, media_box, &content.finish(), &subsets)
}

/// A file of one page.
fn document(
    title: &str,
    media_box: Rect,
    content: &[u8],
    subsets: &BTreeMap<Face, Subset>,
) -> Result<Vec<u8>> {
    let mut pdf = Pdf::new();
    pdf.set_version(1, 4);
    let mut next = Ref::new(1);
    let [catalog, pages, page, stream, info] = std::array::from_fn(|_| next.bump());

    let mut fonts = Vec::new();
    for (&face, subset) in subsets {
        let font = embed(&mut pdf, &mut next, face, subset)?;
        fonts.push((Name(font_name(face).as_bytes()), font));
    }
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    pdf.page(page)
        .parent(pages)
        .media_box(media_box)
        .contents(stream)
        .resources()
        .fonts()
        .pairs(fonts);
    pdf.stream(stream, &compress_to_vec_zlib(content, COMPRESSION))
        .filter(Filter::FlateDecode);
    pdf.document_info(info).title(TextStr(title));
    Ok(pdf.finish())
}

fn write(content: &mut Content, label: &Label, subsets: &mut BTreeMap<Face, Subset>) {
    let [red, green, blue] = channels(label.rgb);
    content.set_fill_rgb(red, green, blue).begin_text();
    for run in &label.line.runs {
        let subset = subsets.entry(run.face).or_default();
        let codes = subset.encode(run.face, &run.text);
        let Transform {
            sx,
            ky,
            kx,
            sy,
            tx,
            ty,
        } = label.transform(run.x, run.rise, 1.0);
        content.set_font(Name(font_name(run.face).as_bytes()), run.size as f32);
        content.set_text_matrix([sx, ky, kx, sy, tx, ty]);
        content.show(Str(&codes));
    }
    content.end_text();
}

fn paint(content: &mut Content, shape: &Shape) {
    let [red, green, blue] = channels(shape.rgb);
    match shape.stroke {
        Some(width) => content
            .set_stroke_rgb(red, green, blue)
            .set_line_width(width)
            .set_dash_pattern(shape.dash.into_iter().flatten(), 0.0),
        None => content.set_fill_rgb(red, green, blue),
    };
    for segment in shape.path.segments() {
        match segment {
            PathSegment::MoveTo(to) => content.move_to(to.x, to.y),
            PathSegment::LineTo(to) | PathSegment::QuadTo(_, to) => content.line_to(to.x, to.y),
            PathSegment::CubicTo(a, b, to) => content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => content.close_path(),
        };
    }
    match shape.stroke {
        Some(_) => content.stroke(),
        None => content.fill_nonzero(),
    };
}

/// Writes a font's objects, among them the map from glyphs to characters that lets text be searched
/// and copied.
fn embed(pdf: &mut Pdf, next: &mut Ref, face: Face, subset: &Subset) -> Result<Ref> {
    let [font, glyphs, descriptor, file, unicode] = std::array::from_fn(|_| next.bump());
    let data = subsetter::subset(face.file(), 0, &subset.numbering)
        .map_err(|error| anyhow!("cannot subset the font: {error}"))?;
    // Six capitals tell one subset of a font from another in the same document.
    let tag: String = Sha256::digest(&data)[..6]
        .iter()
        .map(|byte| char::from(b'A' + byte % 26))
        .collect();
    let name = format!("{tag}+{}", font_name(face));
    let name = Name(name.as_bytes());
    let per_mille = |units: f32| units * 1000.0 / EM as f32;

    pdf.type0_font(font)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs)
        .to_unicode(unicode);
    let widths = subset
        .characters
        .values()
        .map(|&character| per_mille(face.glyph(character).advance as f32));
    pdf.cid_font(glyphs)
        .subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_predefined(Name(b"Identity"))
        .widths()
        .consecutive(1, widths);

    let metrics = face
        .font()
        .metrics(Size::unscaled(), LocationRef::default());
    let bounds = metrics.bounds.unwrap_or_default();
    let [left, bottom, right, top] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(per_mille);
    let slant = if face == Face::Italic {
        FontFlags::ITALIC
    } else {
        FontFlags::empty()
    };
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC | slant)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(metrics.italic_angle)
        .ascent(per_mille(metrics.ascent))
        .descent(per_mille(metrics.descent))
        .cap_height(per_mille(metrics.cap_height.unwrap_or(metrics.ascent)))
        // A required hint, which viewers use only when the font is not embedded.
        .stem_v(95.0)
        .font_file2(file);
    pdf.stream(file, &compress_to_vec_zlib(&data, COMPRESSION))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), data.len() as i32);

    let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (&number, &character) in &subset.characters {
        map.pair(number, character);
    }
    pdf.cmap(unicode, &map.finish());
    Ok(font)
}
