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

mod binary;
mod cell;
mod column;
mod grade;
mod heading;
mod identify;
mod layout;
mod lines;
mod point;
mod precision;
mod sheet;

pub use grade::{Grade, Standing};
pub use identify::Identity;

use crate::input::text::{decode, quote};
use crate::input::{Bound, Invalid};
use crate::reference;
use crate::series::pdf;
use crate::series::recurrence::{Lane, PartialSums};
use crate::wording::count;
use cell::Kind;
use column::Column;
use layout::Layout;
use point::Argument;
use precision::{FEWEST_DIGITS, Precision};
use rayon::prelude::*;
use serde::Serialize;
use sheet::Sheet;
use std::f64::consts::SQRT_2;

/// The largest table, in bytes.
pub const MAX_BYTES: u64 = 512 << 20;
/// The most columns of a table, or the most rows of one that runs along its rows.
pub const MAX_COLUMNS: usize = 1_000;
/// The most cells of a table.
pub const MAX_CELLS: usize = 30_000_000;

/// The most digits of an x whose rounding would surely spoil a column's fit.
const SHORT_X: i32 = 7;

/// The function that a table is meant to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Function {
    /// The error function
    #[default]
    Erf,
    /// The standard normal distribution function
    Cdf,
}

impl Function {
    /// As `--function` spells it.
    pub fn name(self) -> &'static str {
        if self == Self::Erf { "erf" } else { "cdf" }
    }

    fn truth(self, x: f64) -> f64 {
        if self == Self::Erf { reference::erf(x) } else { reference::cdf(x) }
    }

    /// The relative error of [`Self::truth`].
    fn reference_error(self) -> f64 {
        if self == Self::Erf { f64::EPSILON / 2.0 } else { f64::EPSILON }
    }

    fn slope(self, x: f64) -> f64 {
        if self == Self::Erf { 2.0 * SQRT_2 * pdf(SQRT_2 * x) } else { pdf(x) }
    }

    /// The series with 1, 2, … terms, until it has converged.
    fn sums(self, x: f64) -> impl Iterator<Item = f64> {
        let (lane, constant) = if self == Self::Erf { (Lane::erf(x), 0.0) } else { (Lane::antiderivative(x), 0.5) };
        PartialSums::new(lane).map(move |sum| constant + sum)
    }
}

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
}

/// The result for a table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How the file was read, in one line.
    pub understood: String,
    /// What it was graded against.
    pub function: Function,
    /// The other function, if the values look like that one instead.
    pub looks_like: Option<Function>,
    /// The rows of data.
    pub rows: usize,
    /// How many of them have no x, and so were not graded.
    pub rows_without_x: usize,
    /// The columns of values, in the file's order.
    pub columns: Vec<Grade>,
}

/// Grades a table, given as the bytes of its file. The error names the line and column at fault.
pub fn check(bytes: &[u8], options: &Options) -> Result<Report, Invalid> {
    binary::refuse_known(bytes)?;
    let (text, encoding) = decode(bytes);
    binary::refuse_unknown(&text)?;
    let sheet = Sheet::read(&text, options.x.as_deref())?;
    let layout = Layout::of(&sheet, options.x.as_deref())?;
    let Layout { x, values, .. } = &layout;

    let precisions: Vec<_> = values.par_iter().map(Precision::of).collect();
    let (arguments, x_digits) = read_x(&layout, &precisions, options.function);
    let columns: Vec<_> = values
        .par_iter()
        .zip(precisions)
        .map(|(column, precision)| grade::grade(column, precision, &arguments, options))
        .collect();
    let with_x = arguments.iter().flatten().count();
    let has_value = |i: &usize| values.iter().any(|column| column.cell(*i).kind != Kind::Empty);
    let rows_without_x = (0..x.length).filter(|&i| arguments[i].is_none()).filter(has_value).count();

    let other = if options.function == Function::Erf { Function::Cdf } else { Function::Erf };
    let is_other = x.explains(values, other) > 0.5 && x.explains(values, options.function) < 0.5;
    Ok(Report {
        understood: understood(encoding, &sheet, &layout, with_x + rows_without_x, x_digits),
        function: options.function,
        looks_like: is_other.then_some(other),
        rows: with_x + rows_without_x,
        rows_without_x,
        columns,
    })
}

/// The arguments, and the significant digits to which x is taken to be right.
///
/// A short x such as 2.5 is normally exact, and then as good as the file's
/// longest numbers. It counts as rounded to its own digits if it looks cut,
/// unless a much longer column fits it as it stands.
fn read_x(layout: &Layout<'_>, precisions: &[Precision], function: Function) -> (Vec<Option<Argument>>, i32) {
    let own = Precision::of(&layout.x);
    let is_cut = own.has_cut(&layout.x);
    if !is_cut || own.digits() <= SHORT_X {
        let longest = precisions.iter().map(Precision::digits).fold(own.digits().max(FEWEST_DIGITS), i32::max);
        let exact = point::arguments(&layout.x, Precision::significant(longest), function);
        let fits = |(column, &precision): (&Column<'_>, &Precision)| {
            let identity = || identify::identify(function, &point::points(column, precision, &exact));
            precision.digits() >= own.digits() + 3 && !matches!(identity(), Identity::Neither { .. })
        };
        if !is_cut || layout.values.iter().zip(precisions).any(fits) {
            return (exact, longest);
        }
    }
    (point::arguments(&layout.x, own, function), own.digits())
}

fn understood(encoding: &str, sheet: &Sheet<'_>, layout: &Layout<'_>, rows: usize, x_digits: i32) -> String {
    let describe = |column: &Column<'_>| match &column.name {
        Some(name) => format!("{} ({})", column.place, quote(name)),
        None => column.place.clone(),
    };
    let mut parts = vec![
        format!("{} of {encoding} text", count(rows, if layout.x.is_row { "column" } else { "row" })),
        format!("separated by {}", sheet.separator.name()),
        format!("decimal {}", if layout.decimal_comma { "comma" } else { "point" }),
        sheet.header.as_ref().map_or("no header".into(), |header| format!("header on line {}", header.line.number)),
        format!("x in {}, taken as right to {}", describe(&layout.x), count(x_digits, "digit")),
    ];
    if !layout.ignored.is_empty() {
        let ignored: Vec<_> = layout.ignored.iter().map(describe).collect();
        parts.push(format!("index or labels in {}", ignored.join(", ")));
    }
    if sheet.other_lines > 0 {
        parts.push(format!("{} skipped (titles, comments, empty rows)", count(sheet.other_lines, "line")));
    }
    parts.join("; ")
}
