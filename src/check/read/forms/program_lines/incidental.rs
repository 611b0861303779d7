//! The numbers of a program's lines that are no results: a log's time stamp.

use crate::check::read::clues::heading_role::{Role, role};
use crate::check::signs::Headed;
use crate::check::table::Column;

/// Takes out the numbers before x that may be a log's date and time, and gives their positions.
pub fn drop_time_stamp(columns: &mut Vec<Column>) -> Vec<usize> {
    let headed_x = columns.iter().position(|column| column.label() == "x");
    let Some(position) = headed_x.filter(|position| position + 1 < columns.len()) else {
        return Vec::new();
    };
    let is_whole = |column: &Column| column.cells().all(|cell| cell.is_integer());
    let is_time = |&i: &usize| {
        let column = &columns[i];
        if column.name.is_none() {
            let may_be_seconds = i >= 2 && is_whole(&columns[i - 1]);
            return is_whole(column) || may_be_seconds;
        }
        // A broken program may print 0 for every value.
        let may_be_values = Headed::of(column.heading()) == Headed::Values
            || column.cells().all(|cell| cell.value == 0.0);
        is_whole(column) && role(column) != Role::Terms && !may_be_values
    };
    let dropped: Vec<_> = (0..position).filter(is_time).collect();
    for &i in dropped.iter().rev() {
        columns.remove(i);
    }
    dropped
}
