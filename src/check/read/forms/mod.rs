//! Stage 2: the forms of print-out. Text goes in, and a [`Reading`] comes out, which has every
//! column with its name, and does not yet say which is x.
//!
//! Each form has a file with one [`Reader`], which either declines the text or gives its columns. What
//! no form claims is read as [`delimited`] rows. [`line_start`], [`may_be_row`],
//! [`passed_over`], [`rectangle`] and [`variables`] are steps that several forms share.

mod brackets;
mod delimited;
mod line_start;
mod matlab_display;
mod may_be_row;
mod octave_save;
mod passed_over;
mod program_lines;
mod r_vectors;
mod rectangle;
mod variables;
mod z_table;

use super::text::lines::{Line, Text};
use super::text::{other_formats, shortened};
use crate::check::layout::{Layout, Separator};
use crate::check::table::Column;
use crate::check::{Options, Skipped, Ungraded};
use crate::input::Invalid;
use may_be_row::Place;

/// The reader of one form. It gives `None` if the text is not of that form.
type Reader = for<'a> fn(&Input<'a>) -> Option<Result<Reading<'a>, Invalid>>;
const FORMS: [Reader; 6] = [
    octave_save::read,
    matlab_display::read,
    r_vectors::read,
    brackets::read,
    program_lines::read,
    z_table::read,
];

/// What each form is offered.
pub struct Input<'a> {
    text: Text<'a>,
    /// The first lines that are neither blank nor comments.
    head: Vec<Line<'a>>,
    /// The column of x that the user named.
    asked: Option<&'a str>,
    options: &'a Options,
    /// What stands between the cells, if the text is a table that has any.
    separator: Separator,
}

/// The quantities in a file, before it is known which is x.
#[derive(Default)]
pub struct Reading<'a> {
    pub columns: Vec<Column>,
    pub layout: Layout,
    pub skipped: Skipped,
    /// The quantities that the form itself has ruled out.
    pub ungraded: Vec<Ungraded>,
    pub has_header: bool,
    /// Where the cells stand in the text, if the form has not checked them itself.
    pub source: Option<delimited::Source<'a>>,
}

pub fn read<'a>(text: Text<'a>, options: &'a Options) -> Result<Reading<'a>, Invalid> {
    let head = text.head();
    let input = Input {
        text,
        separator: Separator::detect(&head),
        head,
        asked: options.x.as_deref(),
        options,
    };
    // In the lines of a program, words are no cells. But those lines are short.
    if program_lines::has_long_line(&input.head) {
        rectangle::refuse_too_many_cells(text.all, input.separator)?;
    }
    other_formats::refuse_text(text.all, &input.head)?;
    shortened::refuse_wrapped(&input.head)?;
    shortened::refuse_hidden_rows(text)?;
    // Whoever names the columns to grade asks nothing about the others.
    if options.y.is_none() {
        shortened::refuse_hidden_columns(text, &input.head)?;
    }
    let in_own_form = FORMS.iter().find_map(|form| form(&input));
    let reading = in_own_form.unwrap_or_else(|| delimited::read(&input));
    let mut reading =
        reading.map_err(|fault| shortened::wrapped_by_r(&input.head).unwrap_or(fault))?;
    reading.skipped.merge(comments(&input, &reading.layout));
    Ok(reading)
}

/// Those below the header that may be rows.
fn comments(input: &Input<'_>, layout: &Layout) -> Skipped {
    let first = layout.first_line;
    let first_row = input.head.iter().find(|line| line.number == first);
    let row = first_row.map_or("", |line| line.text);
    let mut skipped = Skipped::default();
    for line in input.text.comments() {
        if line.number > layout.header_line {
            skipped.aside(&line, row, Place::below_if(line.number >= first));
        }
    }
    skipped
}
