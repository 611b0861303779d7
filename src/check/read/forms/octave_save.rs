//! What Octave's `save -text` writes: variables, each under comments with its name and type.

use super::may_be_row::Place;
use super::rectangle::Rectangle;
use super::variables::of_variables;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::layout::Form;
use crate::check::read::clues::heading_role::names_x;
use crate::check::read::text::lines::{LOOKAHEAD, Line, Text};
use crate::check::signs::Headed;
use crate::check::table::Cell;
use crate::input::Invalid;

const NAME: &str = "# name: ";
const TYPE: &str = "# type: ";

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let start: Vec<_> = input.text.lines().take(LOOKAHEAD).collect();
    let is_variable =
        |pair: &[Line<'_>]| pair[0].text.starts_with(NAME) && pair[1].text.starts_with(TYPE);
    if !start.windows(2).any(is_variable) {
        return None;
    }
    let read = |skipped: &mut Skipped| variables(input.text, skipped);
    Some(of_variables(read, Form::OctaveSave, input.asked))
}

fn variables(text: Text<'_>, skipped: &mut Skipped) -> Result<Vec<Rectangle>, Invalid> {
    let mut variables: Vec<Rectangle> = Vec::new();
    let mut kind = "";
    for line in text.lines() {
        if let Some(name) = line.text.strip_prefix(NAME) {
            variables.push(Rectangle::named(Some(name.trim()), line.number));
        } else if let Some(stated) = line.text.strip_prefix(TYPE) {
            kind = stated
                .trim()
                .trim_start_matches("global ")
                .trim_start_matches("float ");
        } else if line.text.starts_with("# ndims") && kind == "matrix" {
            kind = "matrix of more dimensions";
        }
        if line.comment().is_some() {
            continue;
        }
        let Some(variable) = variables.last_mut() else {
            skipped.line(&line, "", Place::AboveRows);
            continue;
        };
        match kind {
            "matrix" | "scalar" => variable.push_row(line)?,
            "range" | "double_range" => match range(line, text.all.len()) {
                Ok(cells) => {
                    variable.width = cells.len();
                    variable.cells = cells;
                }
                Err(fault) => leave_unread(variable, fault, skipped)?,
            },
            _ if kind.contains("matrix") => {
                let cause = "belongs to what is not a real vector or matrix; export it with \
                    dlmwrite('table.csv',[x(:),y(:)],'precision',17)";
                leave_unread(variable, line.fault(line.text, cause), skipped)?;
            }
            // Strings, functions and other single things.
            _ => skipped.add_words(line.number, line.text),
        }
    }
    Ok(variables)
}

/// An array that we cannot read is at `fault` if it is named as x or as values. Any other may have
/// nothing to do with the table.
fn leave_unread(array: &Rectangle, fault: Invalid, skipped: &mut Skipped) -> Result<(), Invalid> {
    let name = array.name.as_deref().unwrap_or_default();
    if names_x(name, None) || Headed::of(name) == Headed::Values {
        return Err(fault);
    }
    skipped.add_like_value(array.line, name);
    Ok(())
}

/// The values of a range, which is stored as its base, limit and increment. No useful one has more
/// than `most`.
fn range(line: Line<'_>, most: usize) -> Result<Vec<Cell>, Invalid> {
    /// A limit that falls short of a step by this share still includes it.
    const ROUNDING: f64 = 1e-9;

    let fields = line.text.split_whitespace();
    let numbers: Vec<_> = fields.map(|field| Cell::parse(field).value).collect();
    let [base, limit, step] = numbers[..] else {
        return Err(line.fault(line.text, "is not a base, a limit and an increment"));
    };
    let steps = ((limit - base) / step + ROUNDING).floor();
    if !(0.0..most as f64).contains(&steps) {
        let cause = "is a range that is empty, or longer than the values in this file";
        return Err(line.fault(line.text, cause));
    }
    let value = |i: usize| (base + i as f64 * step).clamp(base.min(limit), base.max(limit));
    let values = (0..=steps as usize).map(value);
    Ok(values.map(Cell::exact).collect())
}
