//! The legend. It stands above the plots, where it can cover no data.

use super::canvas::Canvas;
use super::lettering::{Anchor, typeset, width};
use super::plot::FEW_POINTS;
use super::theme::{BOUND, INK, Mark, Pen, SHADE, TICK_TEXT, WIDTH};
use crate::input::Bound;
use crate::wording::share;
use anyhow::Result;
use std::slice::Chunks;

const TOP: f64 = 10.0;
const KEY_WIDTH: f64 = 19.0;
const KEY_GAP: f64 = 4.0;
const ENTRY_GAP: f64 = 12.0;
const LINE_HEIGHT: f64 = 13.0;

/// The sample beside a legend's text.
#[derive(Clone, Copy)]
pub enum Key {
    Line(Pen),
    Mark(Mark),
    Shade,
    Symbol(&'static str),
}

pub type Entry = (Key, String);

/// The entry for the line at a bound, which may have hundreds of digits.
pub fn bound_entry(bound: &Bound) -> Entry {
    let value = bound.value();
    let label = match value.parts().0.len() {
        ..=8 => typeset(&bound.to_string()),
        _ => format!("\u{2248} {}", typeset(&share(value.to_f64(), 6))),
    };
    (Key::Line(BOUND), format!("bound, {label}"))
}

/// The entry that warns of a grid so coarse that its lines are not the curves.
pub fn coarse_grid_entry(points: usize) -> Option<Entry> {
    (points <= FEW_POINTS)
        .then(|| (Key::Mark(Mark::Dot(INK, 1.6)), format!("the {points} grid points; lines only join them")))
}

fn room((_, text): &Entry) -> f64 {
    KEY_WIDTH + KEY_GAP + width(text, TICK_TEXT) + ENTRY_GAP
}

fn length(line: &[Entry]) -> f64 {
    line.iter().map(room).sum::<f64>() - ENTRY_GAP
}

/// The fewest lines that fit, with about as many entries in each.
fn lines(entries: &[Entry]) -> Chunks<'_, Entry> {
    let fits = |each: &usize| entries.chunks(*each).all(|line| length(line) <= WIDTH - 12.0);
    entries.chunks((1..=entries.len()).map(|lines| entries.len().div_ceil(lines)).find(fits).unwrap_or(1))
}

/// The height below the legend.
pub fn bottom(entries: &[Entry]) -> f64 {
    TOP + LINE_HEIGHT * lines(entries).len() as f64
}

/// Draws the entries in centred lines, and returns the height below them.
pub fn draw(canvas: &mut Canvas<'_>, entries: &[Entry]) -> Result<f64> {
    let mut y = TOP;
    for line in lines(entries) {
        let mut x = (WIDTH - length(line)) / 2.0;
        for entry in line {
            let end = x + KEY_WIDTH;
            match entry.0 {
                Key::Line(pen) => canvas.line(&[(x, y), (end, y)], pen)?,
                Key::Symbol(symbol) => canvas.text(&format!("{symbol}:"), (end, y), TICK_TEXT, Anchor::Right),
                Key::Mark(mark) => canvas.mark((end - 6.0, y), mark)?,
                Key::Shade => canvas.fill(&[(x, y - 4.0), (end, y - 4.0), (end, y + 4.0), (x, y + 4.0)], SHADE)?,
            }
            canvas.text(&entry.1, (end + KEY_GAP, y), TICK_TEXT, Anchor::Left);
            x += room(entry);
        }
        y += LINE_HEIGHT;
    }
    Ok(y)
}
