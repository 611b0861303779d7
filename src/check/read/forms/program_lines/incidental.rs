//! The numbers of a program's lines that are no results: a log's time stamp, and settings.

use crate::check::Function;
use crate::check::read::clues::heading_claim::Claim;
use crate::check::read::clues::heading_role::{Role, role};
use crate::check::read::clues::likeness::resembles;
use crate::check::read::clues::setting::{is_setting_beside, names_values};
use crate::check::table::{Cell, Column, Holds};

/// Takes out the numbers before x that may be a log's date and time, and gives their positions.
pub fn drop_time_stamp(columns: &mut Vec<Column>, function: Function) -> Vec<usize> {
    let headed_x = columns.iter().position(|column| column.label() == "x");
    let Some(position) = headed_x.filter(|position| position + 1 < columns.len()) else {
        return Vec::new();
    };
    let is_time = |&i: &usize| {
        let column = &columns[i];
        let is_whole = column.cells().all(|cell| cell.is_integer());
        let is_bare = column.name.is_none() && !resembles(function, &columns[position], column);
        role(column) != Role::Terms && (is_whole || is_bare)
    };
    let dropped: Vec<_> = (0..position).filter(is_time).collect();
    for &i in dropped.iter().rev() {
        columns.remove(i);
    }
    dropped
}

/// Turns the numbers that only repeat a setting, as in `h = 0.001`, into labels, if that leaves any
/// values to grade.
pub fn mark_settings(columns: &mut [Column], function: Function) {
    let headed_x = columns.iter().find(|column| role(column) == Role::X);
    let unnamed = || columns.iter().find(|column| column.name.is_none());
    let Some(x) = headed_x.or_else(unnamed).cloned() else {
        return;
    };
    let (settings, others): (Vec<_>, Vec<_>) = columns
        .iter_mut()
        .partition(|column| is_setting_beside(&x, column, function));
    let may_be_values = |column: &&mut Column| {
        let has_fractions = column.numbers().any(|cell| !cell.is_integer());
        column.place != x.place
            && !Claim::of(column.heading(), &[]).is_something_else()
            && (has_fractions || names_values(column.heading()))
    };
    if others.iter().any(may_be_values) {
        for column in settings {
            *column = column.with_cells(vec![Cell::text(Holds::Setting); column.length]);
        }
    }
}
