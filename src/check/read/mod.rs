//! From the bytes of a file to a [`Table`], in three stages:
//!
//! 1. [`text`] cuts text into lines, fields and cells.
//! 2. [`forms`] recognises the form of the print-out, and gives its columns.
//! 3. [`columns`] decides which of them is x, and which are graded.
//!
//! The last two both ask [`clues`] what a column's heading and numbers suggest.

mod clues;
mod columns;
mod forms;
mod text;

use super::Options;
use super::table::Table;
use crate::input::Invalid;
use crate::input::text::decode;
use text::lines::Text;
use text::{border, colour, other_formats, undecoded};

pub fn read(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Table, Invalid> {
    other_formats::refuse_binary(bytes.as_ref())?;
    let (text, encoding) = decode(bytes)?;
    let text = colour::without_codes(&text).unwrap_or(text);
    let text = border::without_hashes(&text).unwrap_or(text);
    if !text.contains(undecoded::LOST) {
        return table(&text, encoding, options);
    }
    let advice = "the file also has bytes that cannot be decoded, so save it as UTF-8";
    let table = table(&text, "partly undecodable", options);
    let mut table = table.map_err(|Invalid(cause)| Invalid(format!("{cause}; {advice}")))?;
    undecoded::doubt_lines(&text, table.layout.header_line, &mut table.skipped);
    Ok(table)
}

fn table(all: &str, encoding: &'static str, options: &Options) -> Result<Table, Invalid> {
    let mut text = Text {
        all,
        has_border: false,
    };
    text.has_border = border::is_around(&text.head());
    let mut reading = forms::read(text, options)?;
    reading.layout.encoding = encoding;
    columns::table(reading, options)
}
