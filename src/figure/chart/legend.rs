//! The legend. It stands above the charts, where it can cover no data; plotters' own would go
//! inside one.

use super::series::FEW_POINTS;
use super::theme::{self, INK, Mark, Pen};
use crate::figure::page::backend::{corners, in_units, units};
use crate::figure::page::geometry::{Rect, point2};
use crate::figure::page::lettering::{self, LEADING, typeset, widest, wrap};
use crate::figure::page::{Area, Page, font};
use crate::input::Bound;
use crate::study::Study;
use crate::wording::{in_per_cent, scientific, share};
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In ems of the legend's font.
const KEY_WIDTH: f64 = 1.9;
const KEY_GAP: f64 = 0.5;
const COLUMN_GAP: f64 = 1.4;
const ABOVE: f64 = 0.1;
const BELOW: f64 = 0.6;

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
    const MOST_DIGITS: usize = 4;
    let (digits, _) = bound.value().parts();
    if digits.len() <= MOST_DIGITS {
        return typeset(&bound.to_string());
    }
    let rounded = share(bound.value().to_f64(), MOST_DIGITS);
    format!("≈{}", typeset(&rounded))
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
pub fn series_entry(study: &Study) -> Entry {
    /// Among more curves than this, some are near the middle of the ramp of colours.
    const FEW_CURVES: usize = 3;
    let drawn = &study.curves.drawn_terms;
    let pen = if drawn.len() > FEW_CURVES {
        Pen::solid(theme::ramp(0, 1), theme::SERIES_WIDTH)
    } else {
        let first_thin = drawn.iter().find(|&&n| study.highlighted() != Some(n));
        first_thin.map_or(theme::HIGHLIGHT, |&n| theme::series(study, n))
    };
    (Key::Line(pen), "series, labelled by *n*".into())
}

/// Adds a warning if the grid is so coarse that its lines are not the curves.
pub fn add_coarse_grid(entries: &mut Vec<Entry>, study: &Study) {
    const DOT: Mark = Mark::Dot(INK, 1.2);
    if study.curves.x.len() <= FEW_POINTS {
        entries.push((Key::Mark(DOT), "grid points; lines only join them".into()));
    }
}

/// Draws the entries in as few rows of aligned columns as fit. Returns what is free of the page
/// below them.
pub fn draw(page: &Page, entries: &[Entry]) -> Result<Area> {
    let size = page.small;
    let fits = |&rows: &usize| total_width(page, entries, rows) <= page.room();
    let rows = (1..entries.len())
        .find(fits)
        .unwrap_or(entries.len().max(1));

    let mut left = (page.width - total_width(page, entries, rows)) / 2.0;
    let mut bottom = 0.0f64;
    for column in entries.chunks(rows) {
        bottom = bottom.max(draw_column(page, column, left)?);
        left = left + column_width(page, column) + COLUMN_GAP * size;
    }
    let edge = units(page.edge);
    Ok(page
        .root
        .margin(units(bottom + BELOW * size), 0, edge, edge))
}

/// From the start of a key to that of its text.
fn indent(page: &Page) -> f64 {
    (KEY_WIDTH + KEY_GAP) * page.small
}

fn column_width(page: &Page, column: &[Entry]) -> f64 {
    let texts = column.iter().map(|(_, text)| text);
    (indent(page) + widest(texts, page.small)).min(page.room())
}

fn total_width(page: &Page, entries: &[Entry], rows: usize) -> f64 {
    let gap = COLUMN_GAP * page.small;
    let with_gaps = entries
        .chunks(rows)
        .map(|column| column_width(page, column) + gap);
    with_gaps.sum::<f64>() - gap
}

/// Returns where the column ends below.
fn draw_column(page: &Page, column: &[Entry], x: f64) -> Result<f64> {
    let size = page.small;
    let mut y = page.edge + ABOVE * size;
    for (key, text) in column {
        let place = Rect::new(point2(x, y), point2(x + KEY_WIDTH * size, y + size));
        draw_key(page, *key, place)?;
        let text = wrap(text, size, page.room() - indent(page));
        page.root
            .draw_text(&text, &font(size), in_units((x + indent(page), y)))?;
        y += lettering::height(&text, size) + (LEADING - 1.0) * size;
    }
    Ok(y)
}

fn draw_key(page: &Page, key: Key, place: Rect) -> Result<()> {
    let (middle, height) = in_units(place.center());
    let centre = (middle, height);
    match key {
        Key::Line(pen) => {
            let [(left, _), (right, _)] = corners(place);
            for element in pen.through(vec![(left, height), (right, height)]) {
                page.root.draw(&element)?;
            }
        }
        Key::Mark(mark) => page.root.draw(&mark.at(centre, page.em))?,
        Key::Shade(colour) => page
            .root
            .draw(&Rectangle::new(corners(place), colour.filled()))?,
        Key::Symbol(symbol) => {
            let style = font(page.small).pos(Pos::new(HPos::Center, VPos::Center));
            page.root.draw(&Text::new(symbol, centre, style))?;
        }
    }
    Ok(())
}
