//! The line on how a file was read.

use crate::check::layout::{Form, Layout, Separator, XTaken};
use crate::check::table::Table;
use crate::wording::count;

pub fn understood(table: &Table, rows: usize, way: XTaken) -> String {
    let layout = &table.layout;
    let (unit, x) = if layout.is_grid() {
        ("value", "the labels".into())
    } else if layout.is_transposed {
        ("column", table.x.describe())
    } else {
        ("row", table.x.describe())
    };
    let size = format!("{} of {} text", count(rows, unit), layout.encoding);
    let mut parts = vec![size, form(layout)];
    if layout.has_blocks {
        parts.push("blocks side by side, taken one after another".into());
    }
    parts.push(format!("x in {x}, taken as {}", x_taken(way)));
    if layout.other_lines > 0 {
        let lines = count(layout.other_lines, "line");
        parts.push(format!("{lines} skipped (titles, comments, empty rows)"));
    }
    parts.join("; ")
}

fn form(layout: &Layout) -> String {
    match layout.form {
        Form::Delimited {
            separator,
            has_decimal_comma,
            words_above,
        } => {
            let mark = if has_decimal_comma { "comma" } else { "point" };
            let header = header(layout.header_line, words_above);
            format!("separated by {}; decimal {mark}; {header}", name(separator))
        }
        Form::Grid { width } => {
            format!("a grid of {width} columns, in which x is the row's label plus the column's")
        }
        Form::ProgramLines => format!("a program's lines, worded as line {}", layout.first_line),
        Form::OctaveSave => "Octave's save -text".into(),
        Form::MatlabDisplay => "a display of MATLAB or Octave".into(),
        Form::RVectors => "vectors as R prints them".into(),
        Form::Brackets => "rows in brackets".into(),
    }
}

fn name(separator: Separator) -> &'static str {
    match separator {
        Separator::Tab => "tabs",
        Separator::AligningTabs => "runs of tabs",
        Separator::Semicolon => "semicolons",
        Separator::Comma => "commas",
        Separator::Bar => "bars",
        Separator::Space(..) => "spaces",
    }
}

fn header(header_line: usize, words_above: Option<usize>) -> String {
    match (header_line, words_above) {
        (0, None) => "no header".into(),
        (0, Some(line)) => {
            format!("no header, since the words on line {line} cannot be given to the columns")
        }
        (line, _) => format!("header on line {line}"),
    }
}

fn x_taken(way: XTaken) -> String {
    match way {
        XTaken::Exact => "exact".into(),
        XTaken::OnGrid => "the even grid that rounds to it, since the values fit only that".into(),
        XTaken::ToDigits(digits) => format!("right to {}", count(digits, "digit")),
        XTaken::AsTyped(digits) => format!(
            "right to {}, since the values fit it as typed (--exact-x would say so)",
            count(digits, "digit")
        ),
    }
}
