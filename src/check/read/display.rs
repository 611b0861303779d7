//! How MATLAB and Octave display variables: `x =`, perhaps a common scale factor, and blocks of
//! `Columns 1 through 7`.

use super::lines::{Line, content};
use super::rectangle::{Rectangle, of_variables};
use super::{Input, Reading};
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;
use crate::wording::count;

fn name<'a>(line: &Line<'a>) -> Option<&'a str> {
    let name = line.text.trim().strip_suffix('=')?.trim_end();
    (name.starts_with(char::is_alphabetic) && !name.contains(' ')).then_some(name)
}

/// The power of ten in `1.0e-03 *`, or in Octave's `1.0000e-03  *`.
fn scale(line: &Line<'_>) -> Option<i16> {
    let factor = Cell::parse(line.text.trim().strip_suffix('*')?.trim_end());
    factor
        .is_number()
        .then(|| factor.place + i16::from(factor.digits) - 1)
}

/// The first column of the block that this line announces.
fn block(line: &Line<'_>) -> Option<usize> {
    let text = line.text.trim().trim_end_matches(':');
    match text
        .strip_prefix("Columns ")
        .or(text.strip_prefix("Column "))?
        .split(' ')
        .collect::<Vec<_>>()[..]
    {
        [first] | [first, "through" | "and", _] => first.parse().ok(),
        _ => None,
    }
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    // A single matrix under its name is an ordinary table with a title.
    let is_display = input
        .head
        .iter()
        .any(|line| scale(line).is_some() || block(line).is_some())
        || input.head.iter().any(|line| name(line).is_some())
            && content(input.text)
                .filter_map(|line| name(&line))
                .nth(1)
                .is_some();
    is_display.then(|| {
        of_variables(
            variables(input.text)?,
            "a display of MATLAB or Octave",
            input.asked,
        )
    })
}

fn variables(text: &str) -> Result<Vec<Rectangle>, Invalid> {
    // Each variable's blocks, which stand side by side.
    let (mut variables, mut power) = (Vec::<Vec<Rectangle>>::new(), 0);
    for line in content(text) {
        let has_rows = variables
            .last()
            .is_none_or(|blocks| !blocks[0].cells.is_empty());
        if name(&line).is_some() || has_rows && (scale(&line).is_some() || block(&line) == Some(1))
        {
            variables.push(vec![Rectangle::named(name(&line), line.number)]);
            power = 0;
        }
        // Prompts, sizes and single numbers such as `n = 14` start with a word.
        let is_row = line
            .text
            .split_whitespace()
            .next()
            .is_some_and(|first| Cell::parse(first).kind != Kind::Text);
        // `disp` prints no name.
        if is_row && variables.is_empty() {
            variables.push(vec![Rectangle::named(None, line.number)]);
        }
        if let Some(factor) = scale(&line) {
            power = factor;
        } else if let Some(blocks) = variables
            .last_mut()
            .filter(|_| block(&line).is_some_and(|first| first > 1))
        {
            blocks.push(Rectangle::named(None, line.number));
        } else if let Some(block) = variables
            .last_mut()
            .and_then(|blocks| blocks.last_mut())
            .filter(|_| is_row)
        {
            let start = block.cells.len();
            block.push_row(line)?;
            block.cells[start..]
                .iter_mut()
                .filter(|cell| power != 0 && cell.is_number())
                .for_each(|cell| *cell = scaled(*cell, power));
        }
    }
    variables.into_iter().map(side_by_side).collect()
}

/// The same digits, times a power of ten.
fn scaled(cell: Cell, power: i16) -> Cell {
    let value = format!("{}e{power}", { cell.value })
        .parse()
        .unwrap_or(f64::NAN);
    let kind = if f64::is_finite(value) {
        Kind::Point
    } else {
        Kind::NonFinite
    };
    Cell {
        value,
        kind,
        place: cell.place + power,
        ..cell
    }
}

fn side_by_side(mut blocks: Vec<Rectangle>) -> Result<Rectangle, Invalid> {
    if blocks.len() == 1 {
        return Ok(blocks.remove(0));
    }
    let height = blocks[0].height();
    if let Some(block) = blocks.iter().find(|block| block.height() != height) {
        return Err(Invalid(format!(
            "line {}: this block has {} where the first has {height}",
            block.line,
            count(block.height(), "row")
        )));
    }
    let row = |i: usize| {
        blocks
            .iter()
            .flat_map(move |block| &block.cells[i * block.width..][..block.width])
    };
    Ok(Rectangle {
        cells: (0..height).flat_map(row).copied().collect(),
        width: blocks.iter().map(|block| block.width).sum(),
        ..Rectangle::named(blocks[0].name.as_deref(), blocks[0].line)
    })
}
