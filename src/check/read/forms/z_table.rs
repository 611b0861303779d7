//! A z-table: a grid in which x is the label of the row plus that of the column.
//!
//! In a row whose label has a minus sign, −0.0 included, the column's label is subtracted.

use super::may_be_row::Place;
use super::rectangle::Rectangle;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::layout::{Form, Separator};
use crate::check::read::text::lines::{HOW_TO_NOTE, Line, Text};
use crate::check::read::text::separator::commonest;
use crate::check::table::{Cell, is_in_order, steps};
use crate::input::Invalid;

/// The columns of values that a grid may have. Printed ones have ten, or five.
const WIDTHS: std::ops::RangeInclusive<usize> = 4..=20;
/// A row's span as a share of the step to the next row. It is 0.9 with ten columns, and less or
/// more in the tails.
const SPAN: std::ops::Range<f64> = 0.55..1.1;
/// The columns of the usual grid, one for each last digit of x, and the step between its rows.
const USUAL_WIDTH: usize = 10;
const USUAL_ROW_STEP: f64 = 0.1;

struct Grid {
    separator: Separator,
    /// The columns of values.
    width: usize,
    /// The step in x from one column to the next.
    step: f64,
}

/// A line's cells, up to the last that is not empty.
fn cells(line: &Line<'_>, separator: Separator) -> Vec<Cell> {
    let fields = separator.split(line.text.trim());
    let mut cells: Vec<_> = fields.take(2 * WIDTHS.end()).map(Cell::parse).collect();
    while cells.last().is_some_and(|cell| cell.is_empty()) {
        cells.pop();
    }
    cells
}

fn nearly_equal(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs()
}

/// The labels of a grid's columns, which step evenly from 0 or down to it.
struct Labels {
    step: f64,
    descends: bool,
}

impl Labels {
    /// Those in a line's cells, if it ends in `width` of them.
    fn find(cells: &[Cell], width: usize) -> Option<Self> {
        let (corner, labels) = cells.split_at(cells.len().checked_sub(width)?);
        let mut sizes: Vec<_> = labels.iter().map(|cell| cell.value.abs()).collect();
        let step = (sizes[1] - sizes[0]).abs();
        let descends = sizes[0] > 0.0;
        if descends {
            sizes.reverse();
        }
        let is_in_step = |(&size, i): (&f64, u32)| nearly_equal(size, step * f64::from(i));
        let are_even = step > 0.0 && sizes.iter().zip(0..).all(is_in_step);
        let are_labels = are_even && !corner.iter().any(Cell::is_value);
        are_labels.then_some(Self { step, descends })
    }
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    if input.asked.is_some() || input.options.y.is_some() {
        return None;
    }
    let separator = separator(input);
    let lines: Vec<_> = input
        .head
        .iter()
        .map(|line| cells(line, separator))
        .collect();
    let rows = usual_rows(&lines);
    let width = rows.first()?.len() - 1;
    if !WIDTHS.contains(&width) {
        return None;
    }
    let step = row_step(&rows) / width as f64;

    // Labels such as 0.00 to 0.09 settle it. With digits for labels, or none, the values must run
    // on from row to row.
    let labels = lines.iter().find_map(|line| Labels::find(line, width));
    let is_labelled = labels.is_some_and(|labels| nearly_equal(labels.step, step));
    if is_labelled || width == USUAL_WIDTH && runs_on(&rows, 1) {
        let grid = Grid {
            separator,
            width,
            step,
        };
        return Some(grid.read(input.text));
    }
    let distinct_rows = rows.chunk_by(|a, b| a[0].value == b[0].value).count();
    if distinct_rows > 2 && runs_on(&rows, 0) {
        let cause = "this looks like a z-table without the labels of its rows, so it gives no x; \
            add them as a first column";
        return Some(Err(Invalid(cause.into())));
    }
    None
}

fn separator(input: &Input<'_>) -> Separator {
    let head = &input.head;
    let separator = input.separator;
    // A grid has few gaps, so tabs that are doubled in most of its lines only align it.
    let with_two_tabs = head.iter().filter(|line| line.text.trim().contains("\t\t"));
    if separator == Separator::Tab && 2 * with_two_tabs.count() > head.len() {
        return Separator::AligningTabs;
    }
    separator
}

/// The lines that are all numbers, and as long as most such lines are.
fn usual_rows(lines: &[Vec<Cell>]) -> Vec<&[Cell]> {
    let mut rows: Vec<_> = lines.iter().map(Vec::as_slice).collect();
    rows.retain(|row| row.len() > *WIDTHS.start() && row.iter().all(Cell::is_number));
    let usual = commonest(rows.iter().map(|row| row.len()));
    rows.retain(|row| Some(row.len()) == usual);
    rows
}

/// The smallest step from one row's label to the next.
fn row_step(rows: &[&[Cell]]) -> f64 {
    let steps = steps(rows.iter().map(|row| row[0])).map(f64::abs);
    let smallest = steps.filter(|&step| step > 0.0).reduce(f64::min);
    smallest.unwrap_or(USUAL_ROW_STEP)
}

/// Whether, in most rows, the values from this column on rise or fall steadily towards the next
/// row's first.
fn runs_on(rows: &[&[Cell]], first: usize) -> bool {
    let mut differing = 0;
    let mut leading_on = 0;
    for pair in rows.windows(2) {
        let row = &pair[0][first..];
        let next = pair[1][first].value;
        differing += usize::from(row[0].value != next);
        leading_on += usize::from(leads_on(row, next));
    }
    2 * leading_on > differing
}

/// Whether a row's values go steadily most of the way to the `next` row's first.
fn leads_on(row: &[Cell], next: f64) -> bool {
    let first = row[0].value;
    let second = row[1].value;
    let last = row[row.len() - 1].value;
    let is_spread = (second - first).abs() <= (last - second).abs();
    let span = ((last - first) / (next - first)).abs();
    is_in_order(row.iter().copied()) && is_spread && SPAN.contains(&span)
}

impl Grid {
    /// The grid as two columns, of x and of the values.
    fn read<'a>(&self, text: Text<'_>) -> Result<Reading<'a>, Invalid> {
        let width = self.width;
        let mut table = Rectangle {
            width: 2,
            header: Some(vec!["x".into(), "table".into()]),
            ..Rectangle::default()
        };
        let mut descends = false;
        let mut header_line = 0;
        let mut skipped = Skipped::default();
        for line in text.content().filter(|line| !line.is_rule()) {
            let mut row = cells(&line, self.separator);
            if let Some(labels) = Labels::find(&row, width) {
                descends = labels.descends;
                if table.cells.is_empty() {
                    header_line = line.number;
                    skipped.forget_doubts();
                }
                continue;
            }
            if self.is_prose(&row) {
                if table.cells.is_empty() {
                    skipped.line(&line, "", Place::AboveRows);
                } else {
                    skipped.note(&line, "", Place::Below);
                }
                continue;
            }
            if !self.is_row(&row) {
                let cause = format!(
                    "is not a row of this grid, which is a label and {width} numbers; {HOW_TO_NOTE}"
                );
                return Err(line.fault(line.text, &cause));
            }
            if table.cells.is_empty() {
                table.line = line.number;
            }
            let (_, spare) = self.separator.split_after(line.text.trim(), row.len());
            skipped.add_words(line.number, spare);
            // What ends a row before its last column is a missing value.
            let fields = self.separator.split(line.text.trim_start()).count();
            row.resize(row.len().max(fields.min(width + 1)), Cell::EMPTY);
            for (column, &value) in row[1..].iter().enumerate() {
                let steps = if descends { width - 1 - column } else { column };
                table.cells.extend([self.x(row[0].value, steps), value]);
            }
        }
        let mut reading = table.oriented(Form::Grid { width }, None)?;
        reading.skipped = skipped;
        reading.layout.header_line = header_line;
        Ok(reading)
    }

    /// Whether these are the cells of a title, or of a note between or below the rows.
    fn is_prose(&self, cells: &[Cell]) -> bool {
        let has_the_shape = cells.len() == self.width + 1 && cells[0].is_number();
        let values = cells.iter().filter(|cell| cell.is_value()).count();
        let is_mostly_values = values >= 2 && 2 * values > cells.len();
        !has_the_shape && !is_mostly_values
    }

    fn is_row(&self, cells: &[Cell]) -> bool {
        let is_entry = |cell: &Cell| cell.is_value() || cell.is_empty();
        cells[0].is_number() && cells.len() <= self.width + 1 && cells.iter().all(is_entry)
    }

    /// The x that lies so many steps farther from 0 than a row's label.
    fn x(&self, label: f64, steps: usize) -> Cell {
        let size = label.abs() + self.step * steps as f64;
        // Through a decimal, so that 0.1 + 0.02 is the double nearest to 0.12.
        let decimal = format!("{:.12}", size.copysign(label));
        Cell::exact(decimal.parse().unwrap_or(size))
    }
}
