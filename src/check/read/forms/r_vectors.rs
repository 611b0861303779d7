//! How R prints a vector: each line starts with the index of its first value, as in `[1] 0.25
//! 0.50`.

use super::may_be_row::Place;
use super::rectangle::Rectangle;
use super::variables::of_variables;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::layout::Form;
use crate::check::read::text::lines::{Line, Text};
use crate::input::Invalid;

/// The index, and the values after it. What `print` shows of a string has quotes, and is no such
/// line.
fn split<'a>(line: &Line<'a>) -> Option<(usize, &'a str)> {
    let (index, values) = line.text.trim_start().strip_prefix('[')?.split_once("] ")?;
    if values.contains('"') {
        return None;
    }
    Some((index.parse().ok()?, values))
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let mut indices = input.head.iter().filter_map(split).map(|(index, _)| index);
    let first = indices.next()?;
    let second = indices.next()?;
    // The numbered rows of a table count on in ones.
    if first != 1 || second == 2 {
        return None;
    }
    let read = |skipped: &mut Skipped| vectors(input.text, skipped);
    Some(of_variables(read, Form::RVectors, input.asked))
}

fn vectors(text: Text<'_>, skipped: &mut Skipped) -> Result<Vec<Rectangle>, Invalid> {
    let mut vectors = Vec::new();
    for line in text.content() {
        let Some((index, values)) = split(&line) else {
            skipped.note(&line, "", Place::below_if(!vectors.is_empty()));
            continue;
        };
        if index == 1 {
            vectors.push(Rectangle {
                width: 1,
                ..Rectangle::named(None, line.number)
            });
        }
        let vector = match vectors.last_mut() {
            Some(vector) if vector.cells.len() + 1 == index => vector,
            _ => return Err(line.fault(line.text, "does not follow on from the line before it")),
        };
        for field in values.split_whitespace() {
            vector.cells.push(line.value(field)?);
        }
    }
    Ok(vectors)
}
