//! PNG, painted a band of rows at a time, so that even the largest picture needs little memory.

use super::scene::{Scene, Shape};
use anyhow::{Context, Result};
use std::io::Write;
use tiny_skia::{Color, FillRule, LineJoin, Paint, Path, Pixmap, Stroke, StrokeDash, Transform};

/// A band of this many pixels stays in the processor's cache.
const BAND_PIXELS: u32 = 1 << 17;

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

pub fn png(scene: &Scene, dpi: u32) -> Result<Vec<u8>> {
    let scale = f64::from(dpi) / 72.0;
    let [width, height] = [scene.width, scene.height].map(|length| (length * scale).round() as u32);
    let scale = scale as f32;
    let mut areas: Vec<_> = scene
        .shapes
        .iter()
        .filter_map(|shape| Some((area(shape, scale)?, shape.rgb)))
        .collect();
    for label in &scene.labels {
        let outlines = label.glyphs().filter_map(|(glyph, place)| {
            glyph
                .outline
                .clone()?
                .transform(place.post_scale(scale, scale))
        });
        areas.extend(outlines.map(|outline| (outline, label.rgb)));
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    // Journals refuse an alpha channel.
    encoder.set_color(png::ColorType::Rgb);
    // The crate's own `Fast` gives files three times as large, and the next level takes much
    // longer.
    encoder.set_deflate_compression(png::DeflateCompression::Level(1));
    encoder.set_filter(png::Filter::Up);
    let per_metre = (f64::from(dpi) / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;

    let rows = (BAND_PIXELS / width).max(32);
    let mut band = Pixmap::new(width, rows).context("the figure has no area")?;
    let (mut line, arch) = (vec![[0; 3]; width as usize], pulp::Arch::new());
    for first in (0..height).step_by(rows as usize) {
        band.fill(Color::WHITE);
        let (top, bottom) = (first as f32, (first + rows) as f32);
        for (area, (red, green, blue)) in &areas {
            if area.bounds().bottom() > top && area.bounds().top() < bottom {
                let mut paint = Paint::default();
                paint.set_color_rgba8(*red, *green, *blue, 255);
                band.fill_path(
                    area,
                    &paint,
                    FillRule::Winding,
                    Transform::from_translate(0.0, -top),
                    None,
                );
            }
        }
        for row in band
            .data()
            .chunks(4 * width as usize)
            .take((height - first) as usize)
        {
            let pixels = line.iter_mut().zip(row.as_chunks::<4>().0);
            // The compiler turns this into vector shuffles, where the processor has them.
            arch.dispatch(|| {
                pixels.for_each(|(rgb, &[red, green, blue, _])| *rgb = [red, green, blue])
            });
            stream.write_all(line.as_flattened())?;
        }
    }
    stream.finish()?;
    writer.finish()?;
    Ok(bytes)
}
