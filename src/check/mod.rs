//! Reads someone's table of x and computed values, and grades each column.
//!
//! ```
//! use erf_audit::check::{Options, check};
//!
//! let table = "X;mine\n1,0;0,84270079294854\n2,5;0,99631790210339\n";
//! let report = check(table.as_bytes(), &Options::default())?;
//! assert_eq!(report.rows, 2);
//! assert_eq!(report.columns[0].identity.terms(), Some(14));
//! # Ok::<(), erf_audit::input::Invalid>(())
//! ```

mod doubt;
mod function;
mod grade;
mod layout;
mod read;
mod signs;
mod skipped;
mod table;
mod ungraded;
mod verdict;
mod words;

pub use doubt::{Doubt, DoubtKind};
pub use function::Function;
pub(crate) use grade::LIBRARY_FIT;
pub use grade::{
    Diagnosis, Grade, GradedX, Identity, Lost, Report, Standing, StatedTerms, WithTerms,
};
pub use skipped::{Skipped, SkippedLine};
pub use ungraded::{Reason, Ungraded};
pub use verdict::Verdict;

use crate::input::{Bound, Invalid};

/// The largest table, in bytes.
pub const MAX_BYTES: u64 = 512 << 20;
/// The most columns of a table, or the most rows of one that runs along its rows.
pub const MAX_COLUMNS: usize = 1_000;
/// The most cells of a table.
pub const MAX_CELLS: usize = 30_000_000;
/// The significant digits that fix a double. We use no more.
pub(crate) const DOUBLE_DIGITS: u8 = 17;

/// What to grade a table against.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The function that the values should be.
    pub function: Function,
    /// The column of x, by name or by its number from 1; `None` to work it out.
    pub x: Option<String>,
    /// A bound on the relative error.
    pub bound: Option<Bound>,
    /// Whether each x is exactly as printed. If not, the file's own evidence decides.
    pub exact_x: bool,
    /// The columns to grade, each given as x is, with commas between; `None` to work them out.
    pub y: Option<String>,
}

/// Grades a table, given as the bytes of its file. The error names the line and column at fault.
pub fn check(bytes: &[u8], options: &Options) -> Result<Report, Invalid> {
    check_bytes(bytes, options)
}

/// Bytes that are owned are freed as soon as they are decoded.
pub(crate) fn check_bytes(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Report, Invalid> {
    Ok(grade::grade(&read::read(bytes, options)?, options))
}
