//! The legend. It stands above the plots, where it can cover no data.

use super::canvas::Canvas;
use super::lettering::{Anchor, typeset, width};
use super::theme::{BOUND, Mark, Pen, SHADE, TICK_TEXT, WIDTH};
use crate::input::{Bound, Decimal};
use crate::wording::share;
use anyhow::Result;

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
    let value: &Decimal = bound.value();
    let label = match value.parts().0.len() {
        ..=8 => typeset(&bound.to_string()),
        _ => format!("\u{2248} {}", typeset(&share(value.to_f64(), 6))),
    };
    (Key::Line(BOUND), format!("bound, {label}"))
}

/// Draws the entries in centred lines of about equal length, and returns the height below them.
pub fn draw(canvas: &mut Canvas<'_>, entries: &[Entry]) -> Result<f64> {
    let room = |(_, text): &Entry| KEY_WIDTH + KEY_GAP + width(text, TICK_TEXT) + ENTRY_GAP;
    let length = |line: &[Entry]| line.iter().map(room).sum::<f64>() - ENTRY_GAP;
    let fits = |each: &usize| entries.chunks(*each).all(|line| length(line) <= WIDTH - 12.0);
    let each = (1..=entries.len()).map(|lines| entries.len().div_ceil(lines)).find(fits).unwrap_or(1);

    let mut y = 10.0;
    for line in entries.chunks(each) {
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
