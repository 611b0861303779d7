//! Finds the first row among a file's first lines.

use super::notes::End;
use super::shape::Shape;
use crate::check::read::forms::Input;
use crate::check::read::forms::line_start::{Edge, LineStart};
use crate::check::read::text::lines::Line;
use crate::check::read::text::separator::Separator;

/// The first lines of a file, with the upper end of its sound rows.
pub struct Top<'a> {
    lines: &'a [Line<'a>],
    shapes: &'a [Shape],
    end: End<'a>,
}

impl<'a> Top<'a> {
    pub fn new(
        input: &'a Input<'a>,
        separator: Separator,
        shapes: &'a [Shape],
        usual: Shape,
    ) -> Self {
        let lines = &input.head[..];
        let all = lines.iter().zip(shapes);
        let sound = all.filter(|(_, shape)| shape.is_sound_row(&usual));
        let end = End {
            text: input.text,
            usual,
            edge: Edge::of(separator, sound.map(|(line, _)| line.text)),
        };
        Self { lines, shapes, end }
    }

    /// The rows reach up from the first sound one to the last title, so a broken first row is still a
    /// row.
    pub fn first_row(&self) -> Option<usize> {
        let usual = &self.end.usual;
        let first_sound = self
            .shapes
            .iter()
            .position(|shape| shape.is_sound_row(usual));
        let mut first = first_sound;
        let mut is_above_rule = false;
        for i in (0..first_sound.unwrap_or(self.lines.len())).rev() {
            if self.lines[i].is_rule() {
                is_above_rule = true;
                continue;
            }
            if self.shapes[i].filled == 0 {
                continue;
            }
            let is_row = match self.start_of(i) {
                LineStart::Row if first_sound.is_some() => {
                    !is_above_rule || !self.is_ruled_off_header(i)
                }
                LineStart::Note => false,
                _ => {
                    !is_above_rule
                        && !self.lines[i].text.contains(" = ")
                        && !self.shapes[i].is_prose(usual)
                }
            };
            if !is_row {
                break;
            }
            first = Some(i);
        }
        first
    }

    fn start_of(&self, i: usize) -> LineStart {
        self.end.start_of(&self.lines[i], &self.shapes[i])
    }

    /// Whether a line above a rule is the header, though it starts with a number as `0 | erf` does:
    /// no line above it could be, and the rows have no rules between them.
    fn is_ruled_off_header(&self, position: usize) -> bool {
        let is_as_wide =
            |&i: &usize| !self.lines[i].is_rule() && self.shapes[i].filled == self.end.usual.filled;
        let is_rule_between_rows =
            |i: usize| self.lines[i].is_rule() && self.shapes[i - 1].is_sound_row(&self.end.usual);
        is_as_wide(&position)
            && !(0..position).any(|i| is_as_wide(&i))
            && !(position + 1..self.lines.len() - 1).any(is_rule_between_rows)
    }

    /// The number of the first line that starts as a row does, between the `header`'s line and the
    /// row at this `position`. A warning below such a row must not turn it into a title.
    pub fn first_row_below(&self, header: usize, position: usize) -> Option<usize> {
        let mut between = (0..position).filter(|&i| self.lines[i].number > header);
        let first = between.find(|&i| self.start_of(i) == LineStart::Row)?;
        Some(self.lines[first].number)
    }
}
