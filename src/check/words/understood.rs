//! The line on how a file was read.

use crate::check::layout::{Above, Form, Separator, Understood, XTaken};
use crate::wording::count;
use std::fmt;

impl fmt::Display for Understood<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layout = &self.layout;
        let (unit, x) = if layout.is_grid() {
            ("value", "the labels".into())
        } else if layout.is_transposed {
            ("column", self.x.describe())
        } else {
            ("row", self.x.describe())
        };
        let size = count(self.rows, unit);
        write!(
            out,
            "{size} of {} text; {}",
            layout.encoding,
            form(layout.form)
        )?;
        if layout.has_blocks {
            write!(out, "; blocks side by side, taken one after another")?;
        }
        write!(out, "; x in {x}, taken as {}", x_taken(self.x_taken))?;
        if layout.other_lines > 0 {
            let lines = count(layout.other_lines, "line");
            write!(out, "; {lines} skipped (titles, comments, empty rows)")?;
        }
        Ok(())
    }
}

fn form(form: Form) -> String {
    match form {
        Form::Delimited {
            separator,
            has_decimal_comma,
            above,
        } => {
            let mark = if has_decimal_comma { "comma" } else { "point" };
            format!(
                "separated by {}; decimal {mark}; {}",
                name(separator),
                header(above)
            )
        }
        Form::Grid { width } => {
            format!("a grid of {width} columns, in which x is the row's label plus the column's")
        }
        Form::ProgramLines { first } => format!("a program's lines, worded as line {first}"),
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

fn header(above: Above) -> String {
    match above {
        Above::Header(line) => format!("header on line {line}"),
        Above::Words(line) => {
            format!("no header, since the words on line {line} cannot be given to the columns")
        }
        Above::Nothing => "no header".into(),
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
