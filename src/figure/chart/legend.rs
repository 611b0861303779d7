//! The legend. It stands above the charts, where it can cover no data; plotters' own would go
//! inside one.

use super::series::FEW_POINTS;
use super::theme::{self, INK, Mark, Pen};
use crate::figure::page::backend::{corners, in_units, units};
use crate::figure::page::geometry::{Rect, point2};
use crate::figure::page::lettering::{self, LEADING, typeset, widest, wrap};
use crate::figure::page::{Area, Page, font};
use crate::input::Bound;
use crate::wording::{in_per_cent, scientific, share};
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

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

/// A relative error as a label, in the notation of [`bound_label`], so that the two can be compared
/// at a glance.
pub fn error_label(error: f64, digits: usize, bound: &Bound) -> String {
    let is_percentage = bound_label(bound).ends_with('%');
    typeset(&if is_percentage {
        in_per_cent(error, digits)
    } else {
        scientific(error, digits)
    })
}

/// The entry for curves that each carry their n.
pub fn series_entry() -> Entry {
    (
        Key::Line(Pen::solid(theme::ramp(0, 1), 0.65)),
        "series, labelled by *n*".into(),
    )
}

/// The entry that warns of a grid so coarse that its lines are not the curves.
pub fn coarse_grid_entry(points: usize) -> Option<Entry> {
    (points <= FEW_POINTS).then(|| {
        (
            Key::Mark(Mark::Dot(INK, 1.2)),
            format!("the {points} grid points; lines only join them"),
        )
    })
}

/// Draws the entries in as few rows of aligned columns as fit. Returns what is free of the page
/// below them.
pub fn draw(page: &Page, entries: &[Entry]) -> Result<Area> {
    let (size, room) = (page.small, page.room());
    let indent = (KEY_WIDTH + KEY_GAP) * size;
    let width =
        |column: &[Entry]| (indent + widest(column.iter().map(|(_, text)| text), size)).min(room);
    let total = |rows: usize| {
        entries
            .chunks(rows)
            .map(|column| width(column) + COLUMN_GAP * size)
            .sum::<f64>()
            - COLUMN_GAP * size
    };
    let rows = (1..entries.len())
        .find(|&rows| total(rows) <= room)
        .unwrap_or(entries.len().max(1));

    let (mut x, mut bottom) = ((page.width - total(rows)) / 2.0, 0.0f64);
    for column in entries.chunks(rows) {
        let mut y = page.edge + 0.1 * size;
        for (key, text) in column {
            draw_key(
                page,
                *key,
                Rect::new(point2(x, y), point2(x + KEY_WIDTH * size, y + size)),
            )?;
            let text = wrap(text, size, room - indent);
            page.root
                .draw_text(&text, &font(size), in_units((x + indent, y)))?;
            y += lettering::height(&text, size) + (LEADING - 1.0) * size;
        }
        (x, bottom) = (x + width(column) + COLUMN_GAP * size, bottom.max(y));
    }
    Ok(page.root.margin(
        units(bottom + 0.6 * size),
        0,
        units(page.edge),
        units(page.edge),
    ))
}

fn draw_key(page: &Page, key: Key, place: Rect) -> Result<()> {
    let (centre, corners) = (in_units(place.center()), corners(place));
    let elements = match key {
        Key::Line(pen) => pen.through(corners.map(|(x, _)| (x, centre.1)).into()),
        Key::Mark(mark) => vec![mark.at(centre, page.em)],
        Key::Shade(colour) => vec![Rectangle::new(corners, colour.filled()).into_dyn()],
        Key::Symbol(symbol) => {
            vec![
                Text::new(
                    symbol,
                    centre,
                    font(page.small).pos(Pos::new(HPos::Center, VPos::Center)),
                )
                .into_dyn(),
            ]
        }
    };
    Ok(elements
        .iter()
        .try_for_each(|element| page.root.draw(element))?)
}
