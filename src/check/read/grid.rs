//! A z-table: a grid in which x is the label of the row plus that of the column.
//!
//! In a row whose label has a minus sign, −0.0 included, the column's label is subtracted.

use super::lines::{Line, Separator, commonest, content};
use super::rectangle::Rectangle;
use super::{Input, Reading};
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;

/// The columns of values that a grid may have.
const WIDTHS: std::ops::RangeInclusive<usize> = 4..=20;
/// A row's span as a share of the step to the next row. It is 0.9 with ten columns, and less or
/// more in the tails.
const SPAN: std::ops::Range<f64> = 0.55..1.1;

fn cells(line: &Line<'_>, separator: Separator) -> Vec<Cell> {
    let fields = separator
        .split(line.text.trim().trim_matches('|'))
        .take(2 * WIDTHS.end());
    let mut cells: Vec<_> = fields.map(Cell::parse).collect();
    while cells.pop_if(|cell| cell.kind == Kind::Empty).is_some() {}
    cells
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * b.abs()
}

/// The sizes of the columns' labels, if this line holds `width` of them that step evenly from 0 or
/// down to it.
fn labels(cells: &[Cell], width: usize) -> Option<Vec<f64>> {
    let (corner, labels) = cells.split_at(cells.len().checked_sub(width)?);
    let sizes: Vec<_> = labels.iter().map(|cell| cell.value.abs()).collect();
    let step = (sizes[1] - sizes[0]).abs();
    let counts = |sizes: &mut dyn Iterator<Item = &f64>| {
        sizes
            .zip(0..)
            .all(|(&size, i)| is_close(size, step * f64::from(i)))
    };
    let is_header = !corner.iter().any(Cell::is_value)
        && step > 0.0
        && (counts(&mut sizes.iter()) || counts(&mut sizes.iter().rev()));
    is_header.then_some(sizes)
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let mut separator = Separator::detect(&input.head);
    // A grid has few gaps, so tabs that are doubled in most of its lines only align it.
    let with_two_tabs = input
        .head
        .iter()
        .filter(|line| line.text.trim().contains("\t\t"))
        .count();
    if separator == Separator::Tab && 2 * with_two_tabs > input.head.len() {
        separator = Separator::AligningTabs;
    }
    let all: Vec<_> = input
        .head
        .iter()
        .map(|line| cells(line, separator))
        .collect();
    let is_numbers =
        |row: &&Vec<Cell>| row.len() > *WIDTHS.start() && row.iter().all(Cell::is_number);
    let width = commonest(all.iter().filter(is_numbers).map(|row| row.len() - 1)).0;
    let rows: Vec<_> = all
        .iter()
        .filter(is_numbers)
        .filter(|row| row.len() == width + 1)
        .collect();
    if !WIDTHS.contains(&width) || input.asked.is_some() || input.options.y.is_some() {
        return None;
    }
    let header = all.iter().find_map(|row| labels(row, width));
    let steps = rows
        .windows(2)
        .map(|pair| (pair[1][0].value - pair[0][0].value).abs())
        .filter(|step| *step > 0.0);
    let row_step = steps.reduce(f64::min).unwrap_or(0.1);
    let step = row_step / width as f64;

    // Labels such as 0.00 to 0.09 settle it. With digits for labels, or none, the values must run
    // on from row to row.
    let is_labelled = header
        .as_ref()
        .is_some_and(|sizes| is_close((sizes[1] - sizes[0]).abs(), step));
    if is_labelled || width == 10 && runs_on(&rows, 1) {
        return Some(entries(input, separator, width, step));
    }
    let refusal = "this looks like a z-table without the labels of its rows, so it gives no x; \
        add them as a first column";
    let distinct = rows.chunk_by(|a, b| a[0].value == b[0].value).count();
    (distinct > 2 && runs_on(&rows, 0)).then(|| Err(Invalid(refusal.into())))
}

/// Whether, in most rows, the values from this column on rise or fall steadily towards the next
/// row's first.
fn runs_on(rows: &[&Vec<Cell>], first: usize) -> bool {
    let leads_on = |pair: &&[&Vec<Cell>]| {
        let (row, next) = (&pair[0][first..], pair[1][first].value);
        let is_steady = |sign: f64| row.is_sorted_by(|a, b| sign * a.value <= sign * b.value);
        let (start, last) = (row[0].value, row[row.len() - 1].value);
        let is_spread = (row[1].value - start).abs() <= (last - row[1].value).abs();
        (is_steady(1.0) || is_steady(-1.0))
            && is_spread
            && SPAN.contains(&((last - start) / (next - start)).abs())
    };
    let differing = rows
        .windows(2)
        .filter(|pair| pair[0][first].value != pair[1][first].value)
        .count();
    2 * rows.windows(2).filter(leads_on).count() > differing
}

fn entries<'a>(
    input: &Input<'a>,
    separator: Separator,
    width: usize,
    step: f64,
) -> Result<Reading<'a>, Invalid> {
    let mut table = Rectangle {
        width: 2,
        header: Some(vec!["x".into(), "table".into()]),
        ..Rectangle::default()
    };
    let mut descends = false;
    for line in content(input.text).filter(|line| !line.is_rule()) {
        let row = cells(&line, separator);
        if let Some(sizes) = labels(&row, width) {
            descends = sizes[0] > 0.0;
            continue;
        }
        // Titles, and notes between or below the rows.
        let values = row.iter().filter(|cell| cell.is_value()).count();
        let has_the_shape = row.len() == width + 1 && row[0].is_number();
        if !has_the_shape && (2 * values <= row.len() || values < 2) {
            continue;
        } else if !row[0].is_number()
            || row.len() > width + 1
            || row
                .iter()
                .any(|cell| !cell.is_value() && cell.kind != Kind::Empty)
        {
            return Err(line.fault(
                line.text,
                &format!("is not a row of this grid, which is a label and {width} numbers"),
            ));
        }
        for (i, &value) in row[1..].iter().enumerate() {
            let size = row[0].value.abs() + step * if descends { width - 1 - i } else { i } as f64;
            // Through a decimal, so that 0.1 + 0.02 is the double nearest to 0.12.
            let x = format!("{:.12}", size.copysign(row[0].value))
                .parse()
                .unwrap_or(size);
            table.cells.extend([Cell::exact(x), value]);
        }
    }
    let form =
        format!("a grid of {width} columns, in which x is the row's label plus the column's");
    Ok(Reading {
        form,
        is_x_exact: true,
        ..table.oriented(None)?
    })
}
