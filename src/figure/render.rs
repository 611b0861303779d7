//! PNG and PDF, both made from the one SVG.

use anyhow::{Context, Result, anyhow};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

const DPI: f32 = 300.0;
/// The resolution in which SVG states sizes.
const SVG_DPI: f32 = 96.0;

pub fn parse(svg: &str) -> Result<Tree> {
    Ok(Tree::from_str(svg, &Options::default())?)
}

pub fn png(tree: &Tree) -> Result<Vec<u8>> {
    let scale = DPI / SVG_DPI;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|length| (length * scale).round() as u32);
    let mut pixmap = Pixmap::new(width, height).context("the figure has no area")?;
    pixmap.fill(resvg::tiny_skia::Color::WHITE);
    resvg::render(tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());

    // Journals refuse an alpha channel, so it is squeezed out in place.
    let mut pixels = pixmap.take();
    let count = pixels.len() / 4;
    for i in 0..count {
        pixels.copy_within(4 * i..4 * i + 4, 3 * i);
    }
    pixels.truncate(3 * count);

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_filter(png::FilterType::Up);
    let per_metre = (DPI / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(bytes)
}

pub fn pdf(tree: &Tree) -> Result<Vec<u8>> {
    let page = svg2pdf::PageOptions { dpi: SVG_DPI };
    svg2pdf::to_pdf(tree, svg2pdf::ConversionOptions::default(), page).map_err(|error| anyhow!("{error}"))
}
