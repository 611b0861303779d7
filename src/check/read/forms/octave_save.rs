//! What Octave's `save -text` writes: variables, each under comments with its name and type.

use super::rectangle::Rectangle;
use super::variables::of_variables;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::read::text::lines::{LOOKAHEAD, Line, Text};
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
    let form = "Octave's save -text";
    Some(of_variables(
        |skipped| variables(input.text, skipped),
        form,
        input.asked,
    ))
}

fn variables(text: Text<'_>, skipped: &mut Skipped) -> Result<Vec<Rectangle>, Invalid> {
    let mut variables = Vec::new();
    let mut kind = "";
    for line in text.lines() {
        if let Some(name) = line.text.strip_prefix(NAME) {
            variables.push(Rectangle::named(Some(name.trim()), line.number));
        } else if let Some(stated) = line.text.strip_prefix(TYPE) {
            kind = stated
                .trim()
                .trim_start_matches("global ")
                .trim_start_matches("float ");
        }
        let has_more_dimensions = line.text.starts_with("# ndims") && kind == "matrix";
        if has_more_dimensions || kind.contains("complex") || kind.contains("sparse") {
            let cause = "is not a real vector or matrix; export it with \
                dlmwrite('table.csv',[x(:),y(:)],'precision',17)";
            return Err(line.fault(line.text, cause));
        }
        if line.comment().is_some() {
            continue;
        }
        match (variables.last_mut(), kind) {
            (Some(variable), "matrix" | "scalar") => variable.push_row(line)?,
            (Some(variable), "range" | "double_range") => {
                variable.cells = range(line, text.all.len())?;
                variable.width = variable.cells.len();
            }
            // Strings, functions and the like.
            _ => skipped.add_words(line.number, line.text),
        }
    }
    Ok(variables)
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
