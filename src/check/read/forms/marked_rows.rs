//! Finds the comments and prompts that would be rows without their sign. A program may flag a row in which it
//! fails as `! 0.75 0.500000`.

use super::line_start::starts_with_amount;
use super::passed_over::{PAIR, may_be_row};
use crate::check::Skipped;
use crate::check::read::text::lines::{COMMENT_SIGNS, after_comment_sign, is_prompt, offset};
use crate::check::read::text::separator::FIELDS_TRIED;
use crate::check::table::Cell;

/// Where a line of any form has its numbers.
#[derive(Clone, Copy)]
struct Outline {
    words_in_front: usize,
    numbers: usize,
    length: usize,
}

impl Outline {
    /// There is none without a number.
    fn of(line: &str) -> Option<Self> {
        let parts = line.split(|c: char| c.is_whitespace() || ",;|()[]{}=:".contains(c));
        let parts = parts.filter(|part| !part.is_empty()).take(FIELDS_TRIED);
        let are_numbers: Vec<_> = parts.map(|part| Cell::parse(part).is_value()).collect();
        Some(Self {
            words_in_front: are_numbers.iter().position(|&is_number| is_number)?,
            numbers: are_numbers.iter().filter(|&&is_number| is_number).count(),
            length: are_numbers.len(),
        })
    }

    /// Whether it starts as one of its neighbours does, or has two numbers and stands between rows.
    fn may_be_row(self, neighbours: [Option<Self>; 2]) -> bool {
        let starts_as = |row: &Self| {
            let is_long_enough = self.words_in_front == 0 || self.length >= row.length;
            self.words_in_front == row.words_in_front && is_long_enough
        };
        let is_between_rows = neighbours.iter().all(Option::is_some);
        neighbours.iter().flatten().any(starts_as) || is_between_rows && self.numbers >= 2
    }
}

pub fn find(text: &str) -> Skipped {
    let mut marked = Skipped::default();
    let end_of_signs = end_of_signs(text);
    let all = text.lines().map(str::trim_start).zip(1..);
    let mut lines = all.filter(|(line, _)| !line.is_empty()).peekable();
    let mut above = "";
    let is_marked = |line: &str| after_comment_sign(line).is_some() || is_prompt(line);
    while let Some(&(line, _)) = lines.peek()
        && offset(text, line) < end_of_signs
    {
        if !is_marked(line) {
            above = line;
            lines.next();
            continue;
        }
        let below = lines.clone().find(|(line, _)| !is_marked(line));
        let neighbours = [above, below.unwrap_or_default().0].map(Outline::of);
        while let Some((line, number)) = lines.next_if(|(line, _)| is_marked(line)) {
            if !is_like_row(line, neighbours) {
                continue;
            }
            marked.add(number, line);
            // Only # puts a line beyond doubt.
            if !line.starts_with('#') {
                marked.add_like_row(number, line);
            }
        }
    }
    marked
}

/// Whether a comment or a prompt is like the rows next to it.
fn is_like_row(line: &str, neighbours: [Option<Outline>; 2]) -> bool {
    let fits = |text: &str| Outline::of(text).is_some_and(|own| own.may_be_row(neighbours));
    match after_comment_sign(line) {
        Some(comment) if starts_with_amount(comment) => false,
        Some(comment) => fits(comment) || !line.starts_with('#') && may_be_row(comment, PAIR),
        // A command may have numbers too, so a prompt must be like a row in both ways.
        None => fits(line) && may_be_row(line, PAIR),
    }
}

/// An offset beyond which the text has no sign of a comment or a prompt. Most long files have none below their top, and
/// testing a block of bytes without a branch is the quick way to see it.
fn end_of_signs(text: &str) -> usize {
    const BLOCK: usize = 4096;
    let has = |block: &[u8], sign: u8| block.iter().fold(false, |has, &byte| has | (byte == sign));
    let signs = COMMENT_SIGNS.iter().chain(&['$', '\\']);
    let has_sign = |block: &[u8]| signs.clone().any(|&sign| has(block, sign as u8));
    let last_block = text.as_bytes().chunks(BLOCK).rposition(has_sign);
    last_block.map_or(0, |block| (block + 1) * BLOCK)
}
