//! PNG, painted a band of rows at a time, so that even the largest picture needs little memory.

use super::scene::{Scene, Shape};
use anyhow::{Context, Result};
use std::io::Write;
use tiny_skia::{Color, FillRule, LineJoin, Paint, Path, Pixmap, Stroke, StrokeDash, Transform};

/// A band of this many pixels stays in the processor's cache.
const BAND_PIXELS: u32 = 1 << 17;
/// However wide the picture is. Each band paints anew every shape that it touches.
const FEWEST_ROWS: u32 = 32;
const CHUNK_BYTES: usize = 1 << 16;
const POINTS_PER_INCH: f64 = 72.0;
const METRES_PER_INCH: f64 = 0.0254;

/// An outline in pixels, to be filled with one colour.
struct Patch {
    outline: Path,
    rgb: (u8, u8, u8),
}

/// The area that a shape covers, in pixels.
fn area(shape: &Shape, scale: f32) -> Option<Path> {
    let path = shape
        .path
        .clone()
        .transform(Transform::from_scale(scale, scale))?;
    let Some(width) = shape.stroke else {
        return Some(path);
    };
    let path = match shape.dash {
        Some(dash) => path.dash(
            &StrokeDash::new(dash.map(|length| length * scale).into(), 0.0)?,
            1.0,
        )?,
        None => path,
    };
    path.stroke(
        &Stroke {
            width: width * scale,
            line_join: LineJoin::Round,
            ..Stroke::default()
        },
        1.0,
    )
}

/// Every shape and every glyph, in the order of painting.
fn patches(scene: &Scene, scale: f32) -> Vec<Patch> {
    let mut patches = Vec::new();
    for shape in &scene.shapes {
        if let Some(outline) = area(shape, scale) {
            patches.push(Patch {
                outline,
                rgb: shape.rgb,
            });
        }
    }
    for label in &scene.labels {
        for (glyph, to_page) in label.glyphs() {
            let to_pixels = to_page.post_scale(scale, scale);
            if let Some(outline) = glyph
                .outline
                .clone()
                .and_then(|path| path.transform(to_pixels))
            {
                patches.push(Patch {
                    outline,
                    rgb: label.rgb,
                });
            }
        }
    }
    patches
}

fn encoder(
    bytes: &mut Vec<u8>,
    width: u32,
    height: u32,
    dpi: u32,
) -> png::Encoder<'static, &mut Vec<u8>> {
    let mut encoder = png::Encoder::new(bytes, width, height);
    // Journals refuse an alpha channel.
    encoder.set_color(png::ColorType::Rgb);
    // The crate's own `Fast` gives files three times as large, and the next level takes much
    // longer.
    encoder.set_deflate_compression(png::DeflateCompression::Level(1));
    encoder.set_filter(png::Filter::Up);
    let per_metre = (f64::from(dpi) / METRES_PER_INCH).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder
}

/// Paints the rows of the picture from `first_row` on, as many as the band has.
fn paint_band(band: &mut Pixmap, patches: &[Patch], first_row: u32) {
    band.fill(Color::WHITE);
    let top = first_row as f32;
    let bottom = (first_row + band.height()) as f32;
    let into_band = Transform::from_translate(0.0, -top);
    for Patch { outline, rgb } in patches {
        if outline.bounds().bottom() > top && outline.bounds().top() < bottom {
            let (red, green, blue) = *rgb;
            let mut paint = Paint::default();
            paint.set_color_rgba8(red, green, blue, u8::MAX);
            band.fill_path(outline, &paint, FillRule::Winding, into_band, None);
        }
    }
}

pub fn png(scene: &Scene, dpi: u32) -> Result<Vec<u8>> {
    let scale = f64::from(dpi) / POINTS_PER_INCH;
    let width = (scene.width * scale).round() as u32;
    let height = (scene.height * scale).round() as u32;
    let patches = patches(scene, scale as f32);

    let mut bytes = Vec::new();
    let mut writer = encoder(&mut bytes, width, height, dpi).write_header()?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;

    let band_rows = (BAND_PIXELS / width).max(FEWEST_ROWS);
    let mut band = Pixmap::new(width, band_rows).context("the figure has no area")?;
    let mut without_alpha = vec![[0; 3]; width as usize];
    let arch = pulp::Arch::new();
    for first_row in (0..height).step_by(band_rows as usize) {
        paint_band(&mut band, &patches, first_row);
        let (pixels, _) = band.data().as_chunks::<4>();
        let rows_left = (height - first_row) as usize;
        for row in pixels.chunks(width as usize).take(rows_left) {
            let pairs = without_alpha.iter_mut().zip(row);
            // The compiler turns this into vector shuffles, where the processor has them.
            arch.dispatch(|| {
                pairs.for_each(|(rgb, &[red, green, blue, _])| *rgb = [red, green, blue])
            });
            stream.write_all(without_alpha.as_flattened())?;
        }
    }
    stream.finish()?;
    writer.finish()?;
    Ok(bytes)
}
