//! Whether the `s` in `0.5205 s` is a unit of time or a label.
//!
//! It is a unit unless the table shows otherwise. To see that, its first lines are read both ways.

use super::{Input, Reading, read_any};
use crate::check::Function;
use crate::check::read::clues::heading_claim::Claim;
use crate::check::read::clues::heading_role::{Role, role};
use crate::check::read::clues::known_quantity::{COLUMNS_TRIED, fits_closely};
use crate::check::read::clues::likeness::resembles_closely;
use crate::check::read::clues::setting::names_values;
use crate::check::read::text::lines::{Line, Text, offset};
use crate::check::read::text::time::{self, Units};
use crate::check::table::{Cell, Column, Holds, Kind};

/// Times seldom have a digit in this place, and values seldom lack one.
const FOURTH_PLACE: i16 = -4;

pub fn meaning(input: &Input<'_>) -> Units {
    let head = &input.head[..];
    if !head.iter().any(|line| time::has_spaced_unit(line.text)) {
        return Units::OfTime;
    }
    // The last line may be a note that has a time.
    let without_last = || are_labels(input, &head[..head.len() - 1]);
    match are_labels(input, head).or_else(without_last) {
        Some(true) => Units::Labels,
        _ => Units::OfTime,
    }
}

/// What these first `lines` show. It is `None` if they make no table with labels.
fn are_labels(input: &Input<'_>, lines: &[Line<'_>]) -> Option<bool> {
    let last = lines.last()?.text;
    let text = Text {
        all: &input.text.all[..offset(input.text.all, last) + last.len()],
        ..input.text
    };
    let read_as = |units: Units| {
        let head = text.head();
        read_any(&Input {
            text,
            head,
            units,
            ..*input
        })
        .ok()
    };
    let with_labels = read_as(Units::Labels)?;
    let numeric = numeric_columns(&with_labels);
    // A note such as `took 0.12 seconds` may seem a row, but it puts words among numbers.
    let has_words = |column: &&Column| column.cells().any(|cell| cell.is_text());
    if numeric.len() < 2 || numeric.iter().any(has_words) {
        return None;
    }
    let Some(with_times) = read_as(Units::OfTime) else {
        return Some(true);
    };
    let kept = numeric_columns(&with_times);
    if kept.len() < 2 {
        return Some(true);
    }
    let has_fewer_rows = kept[0].cells().count() < numeric[0].cells().count();
    if has_fewer_rows && with_times.skipped.count > with_labels.skipped.count {
        return Some(true);
    }

    let has_common_label = |line: &&Line<'_>| {
        let mut words = line.text.split(|c: char| !c.is_alphanumeric());
        words.any(|word| matches!(word, "s" | "min"))
    };
    let table = WithLabels {
        columns: &with_labels.columns,
        numeric: &numeric,
        may_be_labels: lines.iter().filter(has_common_label).count() > 1,
        is_header_new: with_labels.has_header && !with_times.has_header,
        function: input.options.function,
    };
    let is_lost = |column: &&&Column| !kept.iter().any(|other| have_same_numbers(column, other));
    let mut lost = numeric.iter().filter(is_lost);
    Some(lost.any(|column| table.has_headings_against_time(column) || table.has_fit_with(column)))
}

fn numeric_columns<'a>(reading: &'a Reading<'_>) -> Vec<&'a Column> {
    let has_numbers = |column: &&Column| column.numbers().next().is_some();
    let first = reading.columns.iter().take(COLUMNS_TRIED);
    first.filter(has_numbers).collect()
}

fn have_same_numbers(a: &Column, b: &Column) -> bool {
    let in_b = b.numbers().map(|cell| cell.value);
    a.numbers().map(|cell| cell.value).eq(in_b)
}

/// The table, if the words are labels.
struct WithLabels<'a> {
    columns: &'a [Column],
    numeric: &'a [&'a Column],
    /// Whether several lines have `s` or `min`. The other units are seldom anything but units.
    may_be_labels: bool,
    /// Whether the header fits the rows only then.
    is_header_new: bool,
    function: Function,
}

impl WithLabels<'_> {
    /// Whether the headings of a column, and of the words after it, say that it has no times.
    fn has_headings_against_time(&self, column: &Column) -> bool {
        let mut from_here = self
            .columns
            .iter()
            .skip_while(|other| other.place != column.place);
        let is_unit = |cell: Cell| cell.kind == Kind::Text(Holds::UnitOfTime);
        let words = from_here.nth(1).filter(|next| next.cells().any(is_unit));
        let words_heading = words.map_or("", Column::heading);
        let names_time = |heading| Claim::of(heading, &[]) == Claim::OtherQuantity;
        if names_time(column.heading()) || names_time(words_heading) {
            return false;
        }
        let names_words = self.is_header_new || !words_heading.is_empty();
        if names_words && self.header_may_be_title() {
            return self.follows_function(column);
        }
        // The time that a method took may be headed with its name, as with `series = 0.125 ms`.
        let is_headed_so = self.is_header_new || names_values(column.heading());
        let is_said_outright = is_headed_so && names_words && self.may_be_labels;
        role(column) == Role::X || is_said_outright || is_headed_so && self.follows_function(column)
    }

    /// Whether the header may be a title that has a word for each cell by chance. One that names x
    /// above numbers is no title, unless it has a number itself, as `x in [0, 2.5], 14 terms` does.
    fn header_may_be_title(&self) -> bool {
        let is_number = |column: &Column| Cell::parse(column.heading()).is_number();
        self.headed_x().is_none() || self.columns.iter().any(is_number)
    }

    fn headed_x(&self) -> Option<&Column> {
        let mut numeric = self.numeric.iter().copied();
        numeric.find(|column| role(column) == Role::X)
    }

    /// Whether numbers are long and like the function.
    fn follows_function(&self, column: &Column) -> bool {
        let x = self.headed_x().unwrap_or(self.numeric[0]);
        let has_long_numbers = column.numbers().any(|cell| cell.place <= FOURTH_PLACE);
        has_long_numbers && resembles_closely(self.function, x, column)
    }

    /// Whether a column has the x or the values of a known function.
    fn has_fit_with(&self, column: &Column) -> bool {
        let mut others = self
            .numeric
            .iter()
            .filter(|other| other.place != column.place);
        others.any(|other| fits_closely(column, other) || fits_closely(other, column))
    }
}
