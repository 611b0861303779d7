//! How MATLAB and Octave display variables: `x =`, perhaps a common scale factor, and blocks of
//! `Columns 1 through 7`.

use super::may_be_row::Place;
use super::rectangle::Rectangle;
use super::variables::of_variables;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::layout::Form;
use crate::check::read::text::lines::{Line, Text};
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;
use crate::wording::count;

/// The name in a line such as `x =`, or in the Live Editor's `x = 1×4`.
fn name<'a>(line: &Line<'a>) -> Option<&'a str> {
    let (name, rest) = line.text.trim().rsplit_once('=')?;
    let name = name.trim_end();
    let is_name = name.starts_with(char::is_alphabetic) && !name.contains(' ');
    let size = rest.split_whitespace().next();
    (is_name && size.is_none_or(is_size)).then_some(name)
}

fn is_size(word: &str) -> bool {
    let is_length = |text: &str| text.parse::<usize>().is_ok();
    word.split_once(['×', 'x'])
        .is_some_and(|(rows, columns)| is_length(rows) && is_length(columns))
}

/// Whether a name is a function at one x, as `erf(0.3)` is and `ans(:,:,1)` is not.
fn is_call(name: &str) -> bool {
    let inside = name
        .split_once('(')
        .and_then(|(_, rest)| rest.strip_suffix(')'));
    inside.is_some_and(|argument| {
        argument
            .split(',')
            .any(|part| Cell::parse(part).is_number())
            && !argument.contains(':')
    })
}

/// The power of ten in `1.0e-03 *`, or in Octave's `1.0000e-03  *`. A paste of 10⁻³ × has
/// `10-3 ×`.
fn scale(line: &Line<'_>) -> Option<i16> {
    const MOST: i16 = 400;
    let text = line.text.trim();
    let power = if let Some(factor) = text.strip_suffix('×') {
        factor.strip_prefix("10")?
    } else {
        // Any other number before a star is a value with a mark on it.
        let after_one = text.strip_suffix('*')?.strip_prefix("1.0")?;
        after_one.trim_start_matches('0').strip_prefix(['e', 'E'])?
    };
    Some(power.trim().parse::<i16>().ok()?.clamp(-MOST, MOST))
}

/// The first column of the block that this line announces.
fn block(line: &Line<'_>) -> Option<usize> {
    let text = line.text.trim().trim_end_matches(':');
    let numbers = text
        .strip_prefix("Columns ")
        .or(text.strip_prefix("Column "))?;
    let words: Vec<_> = numbers.split(' ').collect();
    match words[..] {
        [first] | [first, "through" | "and", _] => first.parse().ok(),
        _ => None,
    }
}

fn is_announcement(line: &Line<'_>) -> bool {
    scale(line).is_some() || block(line).is_some()
}

/// Prompts, sizes and single numbers such as `n = 14` start with a word, and rows do not.
fn is_row(line: &Line<'_>) -> bool {
    let first = line.text.split_whitespace().next();
    first.is_some_and(|first| !Cell::parse(first).is_text())
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    if !is_display(input) {
        return None;
    }
    let read = |skipped: &mut Skipped| variables(input.text, skipped);
    Some(of_variables(read, Form::MatlabDisplay, input.asked))
}

fn is_display(input: &Input<'_>) -> bool {
    if input.head.iter().any(is_announcement) {
        return true;
    }
    // A program's lines may have each value below its call.
    let is_call_and_value = |pair: &[Line<'_>]| {
        name(&pair[0]).is_some_and(is_call) && Cell::parse(pair[1].text.trim()).is_value()
    };
    if input.head.windows(2).any(is_call_and_value) {
        return false;
    }
    // A single matrix under its name is an ordinary table with a title.
    let starts_with_name = input.head.iter().any(|line| name(line).is_some());
    let mut names = input.text.content().filter_map(|line| name(&line));
    starts_with_name && names.nth(1).is_some()
}

/// A variable as it is displayed.
struct Displayed {
    /// Its blocks of columns, of which it has at least one.
    blocks: Vec<Rectangle>,
    /// The power of ten of its scale factor.
    power: i16,
}

impl Displayed {
    fn starting_at(line: &Line<'_>) -> Self {
        Self {
            blocks: vec![Rectangle::named(name(line), line.number)],
            power: 0,
        }
    }

    fn has_rows(&self) -> bool {
        !self.blocks[0].cells.is_empty()
    }

    fn add(&mut self, line: Line<'_>, is_row: bool) -> Result<(), Invalid> {
        if let Some(power) = scale(&line) {
            self.power = power;
        } else if block(&line).is_some_and(|first| first > 1) {
            self.blocks.push(Rectangle::named(None, line.number));
        } else if is_row && let Some(block) = self.blocks.last_mut() {
            let start = block.cells.len();
            block.push_row(line)?;
            for cell in &mut block.cells[start..] {
                *cell = scaled(*cell, self.power);
            }
        }
        Ok(())
    }
}

fn variables(text: Text<'_>, skipped: &mut Skipped) -> Result<Vec<Rectangle>, Invalid> {
    let mut variables: Vec<Displayed> = Vec::new();
    let mut has_rows = false;
    for line in text.content() {
        let is_row = is_row(&line);
        // `disp` prints no name, so its variables start with what would follow one.
        let may_start_one = scale(&line).is_some() || block(&line) == Some(1);
        let starts_unnamed = match variables.last() {
            Some(last) => may_start_one && last.has_rows(),
            None => may_start_one || is_row,
        };
        if name(&line).is_some() || starts_unnamed {
            variables.push(Displayed::starting_at(&line));
        }
        if let Some(variable) = variables.last_mut() {
            variable.add(line, is_row)?;
        }
        has_rows |= is_row;
        let place = Place::below_if(has_rows);
        if line.text.starts_with(">>") {
            skipped.line(&line, "", place);
        } else if !is_row && name(&line).is_none() && !is_announcement(&line) {
            skipped.note(&line, "", place);
        }
    }
    variables
        .into_iter()
        .map(|variable| side_by_side(variable.blocks))
        .collect()
}

/// The same digits, times a power of ten.
fn scaled(cell: Cell, power: i16) -> Cell {
    if power == 0 || !cell.is_number() {
        return cell;
    }
    // Through a decimal, since a product would round twice.
    let unscaled = cell.value;
    let value: f64 = format!("{unscaled}e{power}").parse().unwrap_or(f64::NAN);
    let kind = if value.is_finite() {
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
    let mut cells = Vec::new();
    for row in 0..height {
        for block in &blocks {
            cells.extend_from_slice(&block.cells[row * block.width..][..block.width]);
        }
    }
    Ok(Rectangle {
        cells,
        width: blocks.iter().map(|block| block.width).sum(),
        ..Rectangle::named(blocks[0].name.as_deref(), blocks[0].line)
    })
}
