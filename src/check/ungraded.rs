//! A column that is not graded, and why.

use super::table::Column;
use serde::Serialize;

/// Why a column is not graded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// It has labels, or numbers the rows, or gives each row's number of terms.
    IndexOrLabels,
    /// It is x once more.
    RepeatOfX,
    /// It has whole numbers that count something.
    Counts,
    /// Its digits show it to be the error of a column that is graded.
    Errors,
    /// It is headed as errors, and is no larger than what the rounding of the graded columns could hide.
    SmallErrors,
    /// It is the slope of erf or of Φ.
    Density,
    /// Its heading names another quantity, and its numbers are that or look nothing like the function.
    OtherQuantity,
    /// It is a variable that is not as long as x.
    OtherLength,
    /// [`super::Options::y`] does not name it.
    NotChosen,
    /// Its numbers are followed by a unit of time.
    Times,
}

/// A column that is not graded.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Ungraded {
    /// Its name, or its place if it has none.
    pub name: String,
    /// Where it is, such as "column 3".
    pub place: String,
    /// Why it is not graded.
    pub reason: Reason,
}

impl Ungraded {
    pub(super) fn new(column: &Column, reason: Reason) -> Self {
        Self {
            name: column.label().into(),
            place: column.place.clone(),
            reason,
        }
    }
}
