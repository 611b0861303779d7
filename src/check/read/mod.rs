//! From the bytes of a file to a [`Table`].
//!
//! Each form of print-out has a file with one [`Form`], which either declines the
//! text or gives its columns. What no form claims is read as delimited rows.

mod aligned;
mod brackets;
mod calls;
mod cell;
mod chosen;
mod delimited;
mod display;
mod fields;
mod foreign;
mod grid;
mod heading;
mod layout;
mod likeness;
mod lines;
mod names;
mod numbers;
mod octave;
mod r_vectors;
mod rectangle;
mod roles;
mod selection;
mod tabs;
mod ungradable;
mod variables;
mod x_column;

use super::table::{Column, Table};
use super::{Options, Ungraded};
use crate::input::Invalid;
use crate::input::text::decode;
use lines::Line;
use std::borrow::Cow;

/// The lines by which a form is recognised.
const LOOKAHEAD: usize = 1000;

/// The reader of one form. It gives `None` if the text is not of that form.
type Form = for<'a> fn(&Input<'a>) -> Option<Result<Reading<'a>, Invalid>>;
const FORMS: [Form; 6] = [
    octave::read,
    display::read,
    r_vectors::read,
    brackets::read,
    calls::read,
    grid::read,
];

/// What each form is offered.
struct Input<'a> {
    text: &'a str,
    /// The first lines that are neither blank nor comments.
    head: Vec<Line<'a>>,
    /// The column of x that the user named.
    asked: Option<&'a str>,
    options: &'a Options,
}

/// The quantities in a file, before it is known which is x.
#[derive(Default)]
struct Reading<'a> {
    columns: Vec<Column>,
    /// What the form is, as a phrase.
    form: String,
    /// What was passed over, as phrases.
    left_out: Vec<String>,
    /// The quantities that the form itself has ruled out.
    ungraded: Vec<Ungraded>,
    has_header: bool,
    /// Whether the quantities run along the rows.
    is_transposed: bool,
    is_x_exact: bool,
    /// Where the cells stand in the text, if the form has not checked them itself.
    source: Option<delimited::Source<'a>>,
}

pub fn read(bytes: Cow<'_, [u8]>, options: &Options) -> Result<Table, Invalid> {
    foreign::refuse_binary(&bytes)?;
    let (text, encoding) = decode(bytes);
    let input = Input {
        text: &text,
        head: lines::content(&text).take(LOOKAHEAD).collect(),
        asked: options.x.as_deref(),
        options,
    };
    foreign::refuse_text(&text, &input.head)?;
    let reading = match FORMS.iter().find_map(|form| form(&input)) {
        Some(reading) => reading?,
        None => delimited::read(&input)?,
    };
    layout::table(reading, options, encoding)
}
