//! SVG, in units of points.

use super::font::{EM, Face};
use super::scene::{Label, Scene};
use plotters::style::text_anchor::HPos;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use tiny_skia::{Path, PathSegment, Point, Transform};

/// A number to a hundredth, which prints without trailing zeros.
fn short(number: impl Into<f64>) -> f64 {
    (number.into() * 100.0).round() / 100.0
}

fn hex((red, green, blue): (u8, u8, u8)) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('"', "&quot;")
}

fn path_data(path: &Path) -> String {
    let xy = |point: Point| format!("{} {}", short(point.x), short(point.y));
    let command = |segment| match segment {
        PathSegment::MoveTo(to) => format!("M{}", xy(to)),
        PathSegment::LineTo(to) => format!("L{}", xy(to)),
        PathSegment::QuadTo(a, to) => format!("Q{} {}", xy(a), xy(to)),
        PathSegment::CubicTo(a, b, to) => format!("C{} {} {}", xy(a), xy(b), xy(to)),
        PathSegment::Close => "Z".into(),
    };
    path.segments().map(command).collect()
}

/// Text is drawn as outlines, which look the same everywhere, unless it is to be `editable`.
pub fn svg(scene: &Scene, editable: bool) -> Result<String, fmt::Error> {
    let (width, height) = (short(scene.width), short(scene.height));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width}pt\" height=\"{height}pt\" viewBox=\"0 0 {width} {height}\" \
         stroke-linejoin=\"round\">\n<title>{}</title>\n<rect width=\"{width}\" \
         height=\"{height}\" fill=\"#ffffff\"/>\n",
        scene.title
    );
    for shape in &scene.shapes {
        let colour = hex(shape.rgb);
        match shape.stroke {
            Some(width) => write!(
                svg,
                r#"<path fill="none" stroke="{colour}" stroke-width="{width}""#
            )?,
            None => write!(svg, r#"<path fill="{colour}""#)?,
        }
        if let Some([dash, gap]) = shape.dash {
            write!(svg, r#" stroke-dasharray="{dash} {gap}""#)?;
        }
        writeln!(svg, r#" d="{}"/>"#, path_data(&shape.path))?;
    }
    if editable {
        for label in &scene.labels {
            write_text(&mut svg, label)?;
        }
    } else {
        write_outlines(&mut svg, &scene.labels)?;
    }
    Ok(svg + "</svg>\n")
}

/// The anchor is kept, so that a label stays in place if it is edited or the font is missing.
fn write_text(svg: &mut String, label: &Label) -> fmt::Result {
    let at = label.point(label.lead(), 0.0);
    let (x, y) = (short(at.x), short(at.y));
    let size = short(label.line.size);
    let colour = hex(label.rgb);
    let anchor = match label.anchor {
        HPos::Left => "start",
        HPos::Center => "middle",
        HPos::Right => "end",
    };
    write!(svg, r#"<text x="{x}" y="{y}""#)?;
    if label.is_turned {
        write!(svg, r#" transform="rotate(-90 {x} {y})""#)?;
    }
    write!(
        svg,
        r#" text-anchor="{anchor}" fill="{colour}" font-size="{size}""#
    )?;
    *svg += r#" font-family="DejaVu Sans, Verdana, sans-serif""#;
    *svg += r#" style="font-kerning:none" xml:space="preserve">"#;
    let mut rise = 0.0;
    for run in &label.line.runs {
        *svg += if run.face == Face::Italic {
            r#"<tspan font-style="oblique""#
        } else {
            "<tspan"
        };
        if run.rise != rise {
            write!(
                svg,
                r#" dy="{}" font-size="{}""#,
                short(rise - run.rise),
                short(run.size)
            )?;
        }
        write!(svg, ">{}</tspan>", escaped(&run.text))?;
        rise = run.rise;
    }
    writeln!(svg, "</text>")
}

fn write_outlines(svg: &mut String, labels: &[Label]) -> fmt::Result {
    // Each outline is defined once, ahead of the body that uses it.
    let mut used = BTreeMap::new();
    let mut body = String::new();
    for label in labels {
        write!(
            body,
            r#"<g aria-label="{}" fill="{}">"#,
            escaped(&label.line.plain()),
            hex(label.rgb)
        )?;
        for run in &label.line.runs {
            let Transform {
                sx,
                ky,
                kx,
                sy,
                tx,
                ty,
            } = label.transform(run.x, run.rise, run.size / EM);
            write!(
                body,
                r#"<g transform="matrix({sx} {ky} {kx} {sy} {} {})">"#,
                short(tx),
                short(ty)
            )?;
            for (glyph, x) in run.glyphs() {
                let Some(outline) = &glyph.outline else {
                    continue;
                };
                let id = format!("g{}-{}", run.face as u8, glyph.id);
                let in_font_units = short((x - run.x) / run.size * EM);
                write!(body, r##"<use xlink:href="#{id}" x="{in_font_units}"/>"##)?;
                used.insert(id, outline);
            }
            body += "</g>";
        }
        body += "</g>\n";
    }
    *svg += "<defs>\n";
    for (id, outline) in used {
        writeln!(svg, r#"<path id="{id}" d="{}"/>"#, path_data(outline))?;
    }
    write!(svg, "</defs>\n{body}")
}
