//! How a file was read, as data. `words` puts it into words.

#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub encoding: &'static str,
    pub form: Form,
    /// Whether the quantities run along the rows.
    pub is_transposed: bool,
    /// Whether blocks that stood side by side were taken one after another.
    pub has_blocks: bool,
    /// The number of the line that has the header, above which all is titles; 0 if there is none.
    pub header_line: usize,
    /// The number of the line on which the rows start.
    pub first_line: usize,
    /// The lines that are neither rows nor the header, where the form counts them.
    pub other_lines: usize,
}

impl Layout {
    /// The labels of a grid give x exactly.
    pub fn is_grid(&self) -> bool {
        matches!(self.form, Form::Grid { .. })
    }
}

#[derive(Clone, Copy, Default)]
pub enum Form {
    Delimited {
        separator: Separator,
        has_decimal_comma: bool,
        /// The line that seems a header, whether its words can be given to the columns or not.
        words_above: Option<usize>,
    },
    Grid {
        width: usize,
    },
    ProgramLines,
    OctaveSave,
    MatlabDisplay,
    RVectors,
    #[default]
    Brackets,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    /// Any run of tabs, as a program prints them to align its columns.
    AligningTabs,
    Semicolon,
    Comma,
    Bar,
    /// Any run of white space, but for the one before a unit of time, and perhaps those in a label.
    Space(Words),
}

/// Whether `Taylor series` is two cells or one, where it stands between spaces and before a row's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Words {
    Apart,
    /// The label may start with a whole number, as `14 terms` does, unless the rows are numbered.
    OneLabel {
        has_index: bool,
    },
}

/// How x is taken.
#[derive(Clone, Copy)]
pub enum XTaken {
    Exact,
    OnGrid,
    ToDigits(i32),
    /// To so many digits, since the values fit it as it was typed.
    AsTyped(i32),
}
