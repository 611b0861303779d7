//! What keeps `check` from a yes or a no.

use serde::Serialize;

/// Why something is in doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DoubtKind {
    /// A graded column has empty cells.
    MissingValue,
    /// It has values in rows that have no x.
    MissingX,
    /// It stands to the bound in one way if x was rounded, and in another if not.
    RoundedX,
    /// The file's digits cannot decide the bound.
    TooFewDigits,
    /// Doubles cannot decide it.
    BeyondDoubles,
    /// A value is not 0 where the truth is, but only just.
    NonzeroAtZero,
    /// A column exceeds the bound, but nothing shows that it is meant to be the function.
    UnlikeFunction,
    /// Words or missing values stand where values may be.
    Words,
    /// Numbers that were taken for times may be values.
    Times,
    /// A variable was left out because it is not as long as x.
    OtherLength,
    /// Numbers were left out, and neither their heading nor their digits confirm what they are.
    Unconfirmed,
    /// Errors above the bound belong to no graded column.
    LargeErrors,
    /// Numbers were taken for the errors of a column that is itself headed as errors.
    SwappedErrors,
    /// A skipped line may be a row.
    SkippedRow,
    /// A line has lost a character outside its words, since the file is not UTF-8.
    Encoding,
}

/// One doubt, and where it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Doubt {
    /// Why.
    pub kind: DoubtKind,
    /// The name of the column, or the text on the line.
    pub about: String,
    /// The line, if it is not about a column.
    pub line: Option<usize>,
    /// The x of the first missing value, or of the row that the digits leave most open.
    pub x: Option<f64>,
    /// The [`super::Options::y`] that settles it, if what is in doubt is not values.
    pub y: Option<String>,
    /// The one that grades it too, if it is a column of numbers.
    pub y_if_values: Option<String>,
}

impl Doubt {
    pub(super) fn new(kind: DoubtKind, about: &str) -> Self {
        Self {
            kind,
            about: about.into(),
            line: None,
            x: None,
            y: None,
            y_if_values: None,
        }
    }
}
