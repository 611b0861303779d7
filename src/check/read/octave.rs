//! What Octave's `save -text` writes: variables, each under comments with its name and type.

use super::lines::{Line, lines};
use super::rectangle::{Rectangle, of_variables};
use super::{Input, LOOKAHEAD, Reading};
use crate::check::table::Cell;
use crate::input::Invalid;

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let start: Vec<_> = lines(input.text).take(LOOKAHEAD).collect();
    let is_variable = |pair: &[Line<'_>]| {
        pair[0].text.starts_with("# name: ") && pair[1].text.starts_with("# type: ")
    };
    start
        .windows(2)
        .any(is_variable)
        .then(|| of_variables(variables(input.text)?, "Octave's save -text", input.asked))
}

fn variables(text: &str) -> Result<Vec<Rectangle>, Invalid> {
    let (mut variables, mut kind) = (Vec::new(), "");
    for line in lines(text) {
        if let Some(name) = line.text.strip_prefix("# name: ") {
            variables.push(Rectangle::named(Some(name.trim()), line.number));
        } else if let Some(named) = line.text.strip_prefix("# type: ") {
            kind = named
                .trim()
                .trim_start_matches("global ")
                .trim_start_matches("float ");
        }
        let is_deep = line.text.starts_with("# ndims") && kind == "matrix";
        if is_deep || kind.contains("complex") || kind.contains("sparse") {
            let cause = "is not a real vector or matrix; export dlmwrite('table.csv', [x(:) \
                y(:)], 'precision', 17)";
            return Err(line.fault(line.text, cause));
        }
        match (
            variables.last_mut().filter(|_| line.comment().is_none()),
            kind,
        ) {
            (Some(variable), "matrix" | "scalar") => variable.push_row(line)?,
            (Some(variable), "range" | "double_range") => {
                variable.cells = range(line, text.len())?;
                variable.width = variable.cells.len();
            }
            // Strings, functions and the like.
            _ => {}
        }
    }
    Ok(variables)
}

/// The values of a range, which is stored as its base, limit and increment. No useful one has more
/// than `most`.
fn range(line: Line<'_>, most: usize) -> Result<Vec<Cell>, Invalid> {
    let numbers: Vec<_> = line
        .text
        .split_whitespace()
        .map(|field| Cell::parse(field).value)
        .collect();
    let [base, limit, step] = numbers[..] else {
        return Err(line.fault(line.text, "is not a base, a limit and an increment"));
    };
    let steps = ((limit - base) / step + 1e-9).floor();
    if !(0.0..most as f64).contains(&steps) {
        return Err(line.fault(
            line.text,
            "is a range that is empty, or longer than the values in this file",
        ));
    }
    let value = |i: usize| (base + i as f64 * step).clamp(base.min(limit), base.max(limit));
    Ok((0..=steps as usize)
        .map(|i| Cell::exact(value(i)))
        .collect())
}
