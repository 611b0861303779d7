//! How R prints a vector: each line starts with the index of its first value, as in `[1] 0.25
//! 0.50`.

use super::lines::{Line, content};
use super::rectangle::{Rectangle, of_variables};
use super::{Input, Reading};
use crate::input::Invalid;

/// The index, and the text after it.
fn split<'a>(line: &Line<'a>) -> Option<(usize, &'a str)> {
    let (index, values) = line.text.trim_start().strip_prefix('[')?.split_once("] ")?;
    Some((index.parse().ok()?, values))
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    // Numbered rows of a table count on in ones, and `print` of a string has quotes.
    let indexed: Vec<_> = input
        .head
        .iter()
        .filter_map(split)
        .filter(|(_, values)| !values.contains('"'))
        .collect();
    let is_vectors = indexed.first().is_some_and(|(index, _)| *index == 1)
        && indexed.get(1).is_some_and(|(index, _)| *index != 2);
    is_vectors.then(|| {
        of_variables(
            vectors(input.text)?,
            "vectors as R prints them",
            input.asked,
        )
    })
}

fn vectors(text: &str) -> Result<Vec<Rectangle>, Invalid> {
    let mut vectors = Vec::<Rectangle>::new();
    for (line, (index, values)) in content(text).filter_map(|line| Some((line, split(&line)?))) {
        if values.contains('"') {
            continue;
        } else if index == 1 {
            vectors.push(Rectangle {
                width: 1,
                ..Rectangle::named(None, line.number)
            });
        }
        let vector = vectors
            .last_mut()
            .filter(|vector| vector.cells.len() + 1 == index);
        let vector = vector
            .ok_or_else(|| line.fault(line.text, "does not follow on from the line before it"))?;
        values
            .split_whitespace()
            .try_for_each(|field| line.value(field).map(|cell| vector.cells.push(cell)))?;
    }
    Ok(vectors)
}
