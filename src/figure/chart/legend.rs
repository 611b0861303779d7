//! The legend. It stands above the plots, where it can cover no data.

use super::plot::FEW_POINTS;
use super::theme::{INK, LEADING, Mark, Pen};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::geometry::Rect;
use crate::figure::page::lettering::{typeset, widest, wrap};
use crate::figure::page::scene::Anchor;
use crate::input::Bound;
use crate::wording::share;
use anyhow::Result;
use plotters::style::RGBColor;

/// In ems of the legend's font.
const KEY_WIDTH: f64 = 1.9;
const KEY_GAP: f64 = 0.5;
const COLUMN_GAP: f64 = 1.4;

/// The sample beside a legend's text.
#[derive(Clone, Copy)]
pub enum Key {
    Line(Pen),
    Mark(Mark),
    Shade(RGBColor),
    Symbol(&'static str),
}

pub type Entry = (Key, String);

/// A bound as a label. It may have been typed with hundreds of digits.
pub fn bound_label(bound: &Bound) -> String {
    match bound.value().parts().0.len() {
        ..=4 => typeset(&bound.to_string()),
        _ => format!("\u{2248}{}", typeset(&share(bound.value().to_f64(), 4))),
    }
}

/// The entry that warns of a grid so coarse that its lines are not the curves.
pub fn coarse_grid_entry(points: usize) -> Option<Entry> {
    (points <= FEW_POINTS)
        .then(|| (Key::Mark(Mark::Dot(INK, 1.2)), format!("the {points} grid points; lines only join them")))
}

/// Draws the entries in as few rows of aligned columns as fit. Returns the height at which a plot can start.
pub fn draw(canvas: &mut Canvas, entries: &[Entry]) -> Result<f64> {
    let (size, room) = (canvas.small, canvas.width - 2.0 * canvas.edge());
    let indent = (KEY_WIDTH + KEY_GAP) * size;
    let width = |column: &[Entry]| (indent + widest(column.iter().map(|(_, text)| text), size)).min(room);
    let total = |rows: usize| {
        entries.chunks(rows).map(|column| width(column) + COLUMN_GAP * size).sum::<f64>() - COLUMN_GAP * size
    };
    let rows = (1..entries.len()).find(|&rows| total(rows) <= room).unwrap_or(entries.len().max(1));

    let (mut x, mut bottom) = ((canvas.width - total(rows)) / 2.0, 0.0f64);
    for column in entries.chunks(rows) {
        let mut y = canvas.edge() + 0.6 * size;
        for (key, text) in column {
            draw_key(canvas, *key, Rect::around((x + KEY_WIDTH * size / 2.0, y), KEY_WIDTH * size, size))?;
            for line in wrap(text, size, room - indent) {
                canvas.text(&line, (x + indent, y), size, Anchor::Left);
                y += LEADING * size;
            }
        }
        (x, bottom) = (x + width(column) + COLUMN_GAP * size, bottom.max(y));
    }
    Ok(bottom + 0.1 * size)
}

fn draw_key(canvas: &mut Canvas, key: Key, place: Rect) -> Result<()> {
    let centre = place.centre();
    match key {
        Key::Line(pen) => canvas.line(&[(place.left, centre.1), (place.right, centre.1)], pen)?,
        Key::Symbol(symbol) => canvas.text(symbol, centre, canvas.small, Anchor::Centre),
        Key::Mark(mark) => canvas.mark(centre, mark)?,
        Key::Shade(colour) => canvas.fill(&place.corners(), colour)?,
    }
    Ok(())
}
