//! Refuses a print-out that does not show the whole table, since it wraps, or hides rows or columns.

use super::ellipsis::{before_ellipsis, has_ellipsis, is_ellipsis, starts_with_ellipsis};
use super::lines::{BARS, Line, Text};
use super::separator::{FIELDS_TRIED, start_of};
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;

/// Parts of the notes under an R table, as in `# … with 28 more rows, and 3 more variables`.
const ROWS_LEFT_BY_R: [&str; 2] = [" more row", "getOption(\"max.print\")"];
const COLUMNS_LEFT_BY_R: [&str; 1] = [" more variable"];

const EXPORT: &str = "export the whole table, as with to_csv in pandas, write_csv in polars, \
    write.csv in R, numpy.savetxt or Python's csv module";

/// The rest of a message that quotes the sign of a shortened print-out.
pub fn cause(what_is_lost: &str) -> String {
    format!("shows that this print-out is shortened: {what_is_lost} were left out; {EXPORT}")
}

/// The rest of a message that quotes a part of a folded number.
pub fn cause_of_fold() -> String {
    format!("is part of a number that this print-out has folded onto a second line; {EXPORT}")
}

/// pandas ends the header with a backslash if more columns follow in a block below.
pub fn refuse_wrapped(head: &[Line<'_>]) -> Result<(), Invalid> {
    for (i, line) in head.iter().enumerate() {
        // The name of the index may stand between the header and the rows.
        let mut below = head[i + 1..].iter().take(2);
        if line.text.trim_end().ends_with("  \\") && below.any(is_mostly_values) {
            return Err(Invalid(format!(
                "line {}: the backslash at its end shows that this print-out is wrapped: its \
                 columns go on in a block below; {EXPORT}",
                line.number
            )));
        }
    }
    Ok(())
}

/// R wraps without a sign: each block of columns has an indented header, and then the labels of the rows
/// once more. This is the refusal, if the text is like that.
pub fn wrapped_by_r(head: &[Line<'_>]) -> Option<Invalid> {
    let mut blocks = head.windows(2).filter(|pair| {
        let leaves_out_label = pieces(&pair[0]).count() + 1 == pieces(&pair[1]).count();
        pair[0].text.starts_with(' ') && leaves_out_label && is_mostly_values(&pair[1])
    });
    let first = blocks.next()?;
    let next = blocks.find(|block| {
        pieces(&block[1]).next() == pieces(&first[1]).next() && block[0].text != first[0].text
    })?;
    let cause =
        format!("starts a block of further columns, so this print-out is wrapped; {EXPORT}");
    Some(next[0].fault(next[0].text, &cause))
}

/// A line that has only ellipses stands for rows, if it follows one.
pub fn refuse_hidden_rows(text: Text<'_>) -> Result<(), Invalid> {
    refuse_note(text, &ROWS_LEFT_BY_R, "rows")?;
    // Most files have no such line, and this is the quick way to see it.
    let may_stand_for_rows = |line: &str| starts_with_ellipsis(line.trim_start_matches(is_gap));
    if !has_ellipsis(text.all) || !text.all.lines().any(may_stand_for_rows) {
        return Ok(());
    }
    let mut follows_row = false;
    for line in text.content().filter(|line| !line.is_rule()) {
        let mut pieces = pieces(&line);
        let Some(first) = pieces.next() else {
            continue;
        };
        if follows_row && is_ellipsis(first) && pieces.all(is_ellipsis) {
            return Err(line.fault(first, &cause("rows")));
        }
        // Python's prompt is `>>>`, and then `...` until an empty line ends the command.
        let is_command = first.starts_with('>') || is_ellipsis(first);
        follows_row = !is_command && line.text.contains(|c: char| c.is_ascii_digit());
    }
    Ok(())
}

/// An ellipsis stands for columns if most rows have one. A title may have `n = 2, 4, ..., 20`.
pub fn refuse_hidden_columns(text: Text<'_>, head: &[Line<'_>]) -> Result<(), Invalid> {
    refuse_note(text, &COLUMNS_LEFT_BY_R, "columns")?;
    let rows = head.iter().filter(|line| pieces(line).any(is_value));
    let ellipses: Vec<_> = rows
        .clone()
        .filter_map(|row| Some((row, pieces(row).find(|piece| is_ellipsis(piece))?)))
        .collect();
    match ellipses.first() {
        Some((row, ellipsis)) if 2 * ellipses.len() > rows.count() => {
            Err(row.fault(ellipsis, &cause("columns")))
        }
        _ => Ok(()),
    }
}

/// Where no row of numbers is found, the cause may be that they are all cut short.
pub fn refuse_cut_cells(head: &[Line<'_>]) -> Result<(), Invalid> {
    // Outside a box, the dots of "Computing..." cut nothing short.
    for line in head.iter().rev() {
        let is_cut = |piece: &&str| {
            let is_in_box = line.text.contains(BARS) && before_ellipsis(piece).is_some();
            is_in_box || is_ellipsis(piece) || Cell::parse(piece).kind == Kind::CutShort
        };
        if let Some(cell) = pieces(line).find(is_cut) {
            return Err(line.fault(cell, &cause("characters")));
        }
    }
    Ok(())
}

fn refuse_note(text: Text<'_>, parts: &[&str], what_is_lost: &str) -> Result<(), Invalid> {
    let has_part = |text: &str| parts.iter().any(|part| text.contains(part));
    if !has_part(text.all) {
        return Ok(());
    }
    let is_note = |line: &Line<'_>| line.text.trim_start().starts_with(['#', '[']);
    match text
        .lines()
        .find(|line| is_note(line) && has_part(line.text))
    {
        Some(note) => Err(note.fault(note.text, &cause(what_is_lost))),
        None => Ok(()),
    }
}

/// The first words and numbers of a line, whatever separates them.
fn pieces<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    let all = start_of(line.text)
        .split(is_gap)
        .filter(|piece| !piece.is_empty());
    all.take(FIELDS_TRIED)
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';' || BARS.contains(&c)
}

fn is_value(piece: &str) -> bool {
    Cell::parse(piece).is_value()
}

/// Whether a line is a row, and not the rest of a shell's command, as `--to 2.5` is.
fn is_mostly_values(line: &Line<'_>) -> bool {
    2 * pieces(line).filter(|piece| is_value(piece)).count() > pieces(line).count()
}
