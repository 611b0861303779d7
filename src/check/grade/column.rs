//! The grade of one column: what it is, how large its errors are, and how it stands to the bound.

use super::diagnosis::Diagnosis;
use super::errors::{Errors, Standing};
use super::fit::{diagnose, diagnose_close};
use super::identify::{Identity, identify};
use super::point::{LIBRARY_FIT, Point, Points, Truths};
use super::rounding::Rounding;
use super::stated_terms::StatedTerms;
use super::x::Certainty;
use crate::check::{DOUBLE_DIGITS, Function, Options};
use crate::reference::NO_DIGIT;
use serde::Serialize;

/// The significant digits from which errors are counted in ULP. With fewer, ULP say nothing about
/// the computation.
const FULL_DIGITS: i32 = 16;
/// The absolute error of a column that is close: 32-bit floats and the handbook's formulas stay
/// within it.
const CLOSE_IN_ABSOLUTE_TERMS: f64 = 1e-5;
/// The strays whose x is listed.
const STRAYS_LISTED: usize = 20;

/// Where a column has no correct digit, though it is close in absolute terms.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Lost {
    /// In every row with an x of this or below.
    LeftOf(f64),
    /// In every row with an |x| of this or less, apart from x = 0.
    Within(f64),
}

/// The result for one column. An error is `None` if no value has one.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Grade {
    /// Its name, or its place if it has none.
    pub name: String,
    /// The largest relative error of the numbers as printed, once they are read as doubles.
    pub max_rel_error: Option<f64>,
    /// Where that is; ties go to the larger x.
    pub x_at_max: Option<f64>,
    /// The largest absolute error of the numbers as printed.
    pub max_abs_error: Option<f64>,
    /// The largest error in ULP, if the file keeps enough digits.
    pub max_ulp_error: Option<f64>,
    /// What the column is. In JSON: `kind`, `matches_terms` and `terms_range`.
    #[serde(flatten, serialize_with = "Identity::keys")]
    pub identity: Identity,
    /// The significant digits that the column keeps.
    pub digits: i32,
    /// Whether the rounding of the print-out, and that of doubles, can account for every error.
    pub within_resolution: bool,
    /// The least that the largest relative error can have been before printing.
    pub rel_error_at_least: Option<f64>,
    /// The most that it can have been; `None` if the digits set no limit.
    pub rel_error_at_most: Option<f64>,
    /// How many finite values were graded.
    pub graded: usize,
    /// How many cells are empty in rows that have an x.
    pub empty: usize,
    /// How many values are NaN or infinite.
    pub non_finite: usize,
    /// How many values are not 0 where the truth is.
    pub nonzero_at_zero: usize,
    /// How it stands to the bound, if one was given.
    pub bound: Option<Standing>,
    /// The likely mistake, if one fits and no unrelated one does.
    pub diagnosis: Option<Diagnosis>,
    /// Where no digit of the printed values is correct.
    pub lost: Option<Lost>,
    /// The decimal places that the column keeps, if it may have been rounded to a fixed number of
    /// them.
    pub decimal_places: Option<i32>,
    /// The x of the first empty cell.
    pub x_at_first_empty: Option<f64>,
    /// The x of the first value that is NaN or infinite.
    pub x_at_first_non_finite: Option<f64>,
    /// Whether what it is, or how it stands to the bound, would be different if x were exactly as
    /// printed.
    pub depends_on_rounded_x: bool,
    /// For [`Identity::SeriesByRow`]: the numbers of terms that its rows state or can be told to
    /// have, ascending.
    pub row_terms: Vec<u32>,
    /// For [`Diagnosis::ConstantFactor`]: the least and the most that the factor can be.
    pub factor: Option<[f64; 2]>,
    /// For [`Diagnosis::StrayValues`]: the x of each, up to the first twenty.
    pub stray_x: Vec<f64>,
    /// The result for each n, if the table states each row's number of terms.
    pub stated_terms: Option<StatedTerms>,
    /// The grade with x exactly as printed, if that is another and the file does not rule it out.
    #[serde(skip)]
    pub(crate) if_x_is_exact: Option<Box<Self>>,
    /// The x of the row that sets `rel_error_at_most`.
    #[serde(skip)]
    pub(crate) x_at_most: f64,
    /// Whether no value has a digit that could tell right from wrong.
    #[serde(skip)]
    pub(crate) has_too_few_digits: bool,
    /// Whether some value stands in a row that has no x.
    #[serde(skip)]
    pub(crate) has_value_without_x: bool,
}

impl Grade {
    /// Whether more digits in the file would show no more. ULP are counted only where no number is
    /// short.
    pub(crate) fn is_limited_by_doubles(&self) -> bool {
        self.digits >= i32::from(DOUBLE_DIGITS) && self.max_ulp_error.is_some()
    }

    /// Whether every value is near the truth in absolute terms.
    pub(crate) fn is_close(&self) -> bool {
        self.identity == Identity::Function
            || self
                .max_abs_error
                .is_some_and(|error| error < CLOSE_IN_ABSOLUTE_TERMS)
    }
}

/// The stretch at the left end, or around 0, in which no value has a correct digit.
fn lost(points: &Points<'_>) -> Option<Lost> {
    let function = points.function();
    let remoteness = |point: Point| function.remoteness(point.x);
    let with_relative_error = points.finite().filter(|point| point.truth != 0.0);
    let right = with_relative_error
        .clone()
        .filter(|point| point.relative_error() < NO_DIGIT);
    let first_right = right.map(remoteness).fold(f64::INFINITY, f64::min);
    let lost = with_relative_error
        .map(remoteness)
        .filter(|&place| place < first_right);
    let last_lost = lost.reduce(f64::max)?;
    Some(match function {
        Function::Erf => Lost::Within(last_lost),
        Function::Cdf => Lost::LeftOf(last_lost),
    })
}

/// Where it is in doubt whether x was rounded, the column is also judged by the function
/// `at_printed_x`.
pub fn grade<'a>(
    points: &Points<'a>,
    at_printed_x: &'a Truths<'a>,
    certainty: Option<Certainty>,
    options: &Options,
) -> Grade {
    let bound = options.bound.as_ref().map(|bound| bound.value().to_f64());
    let in_full = |grade, points| explained(with_stated_terms(grade, points, bound), points);
    let mut grade = measured(points, bound);
    let Some(certainty) = certainty else {
        return in_full(grade, points);
    };
    let at_exact_x = points.with_x(at_printed_x, Rounding::Exact);
    let if_exact = measured(&at_exact_x, bound);
    let changes_standing = if_exact.bound != grade.bound;
    grade.depends_on_rounded_x = changes_standing || if_exact.identity != grade.identity;
    let has_two_readings = match certainty {
        Certainty::ValuesFitGrid => false,
        Certainty::LooksLikeGrid => changes_standing,
        Certainty::Open => grade.depends_on_rounded_x,
    };
    if has_two_readings {
        grade.if_x_is_exact = Some(Box::new(in_full(if_exact, &at_exact_x)));
    }
    in_full(grade, points)
}

/// What a column is and how good it is, with x taken in one way.
fn measured(points: &Points<'_>, bound: Option<f64>) -> Grade {
    let (errors, (identity, row_terms)) = rayon::join(|| Errors::of(points), || identify(points));
    let digits = points.precision.digits();
    let has_values = errors.graded > 0;
    let has_relative_error = errors.relative.is_some();
    let has_upper_limit = has_relative_error && errors.at_most < f64::MAX;
    let can_count_ulp = digits >= FULL_DIGITS && !errors.has_short_numbers;
    let mut gaps = points.gaps().peekable();
    let x_at_first_empty = gaps.peek().copied();
    let mut grade = Grade {
        name: points.column.label().into(),
        max_rel_error: errors.relative.map(|largest| largest.error),
        x_at_max: errors.relative.map(|largest| largest.x),
        max_abs_error: has_values.then_some(errors.absolute),
        max_ulp_error: errors.ulp.filter(|_| can_count_ulp),
        identity,
        digits,
        within_resolution: has_values && errors.non_finite == 0 && !errors.is_beyond_rounding,
        rel_error_at_least: has_relative_error.then_some(errors.at_least),
        rel_error_at_most: has_upper_limit.then_some(errors.at_most),
        graded: errors.graded,
        empty: gaps.count(),
        non_finite: errors.non_finite,
        nonzero_at_zero: errors.nonzero_at_zero,
        bound: None,
        diagnosis: None,
        lost: None,
        decimal_places: points.precision.decimal_places(),
        x_at_first_empty,
        x_at_first_non_finite: errors.x_at_first_non_finite,
        depends_on_rounded_x: false,
        row_terms,
        factor: None,
        stray_x: Vec::new(),
        stated_terms: None,
        if_x_is_exact: None,
        x_at_most: errors.x_at_most,
        has_too_few_digits: !errors.has_sure_digit && errors.at_most >= NO_DIGIT,
        has_value_without_x: points.has_value_without_x(),
    };
    let are_rows_complete = grade.empty == 0 && !grade.has_value_without_x;
    grade.bound = bound.map(|bound| errors.standing(bound, are_rows_complete));
    grade
}

/// Adds the result for each stated n. The stated n may also show a series that its digits alone do not.
fn with_stated_terms(mut grade: Grade, points: &Points<'_>, bound: Option<f64>) -> Grade {
    grade.stated_terms = StatedTerms::of(points, grade.identity, bound);
    let is_one_thing = matches!(grade.identity, Identity::Function | Identity::Series { .. });
    if let Some(stated) = grade.stated_terms.as_ref().filter(|_| !is_one_thing)
        && let summed = stated.summed()
        && let [fewest, .., most] = summed[..]
    {
        grade.identity = Identity::SeriesByRow { fewest, most };
        grade.row_terms = summed;
    }
    grade
}

/// Adds the known mistake that fits, if the column has a fault to explain, and where its digits are lost.
fn explained(mut grade: Grade, points: &Points<'_>) -> Grade {
    let has_flaws = grade.rel_error_at_least > Some(LIBRARY_FIT) || grade.non_finite > 0;
    let mistake = match grade.identity {
        Identity::Neither { .. } if grade.graded > 0 => diagnose(points),
        Identity::Function if has_flaws => diagnose_close(points),
        _ => None,
    };
    if let Some(fit) = mistake {
        grade.diagnosis = fit.cause;
        grade.factor = fit.factor;
        if fit.cause == Some(Diagnosis::StrayValues) {
            let strays = fit.misses.iter().take(STRAYS_LISTED);
            grade.stray_x = strays.map(|point| point.x).collect();
        }
    }
    if grade.is_close() && grade.max_rel_error.is_some_and(|error| error >= NO_DIGIT) {
        grade.lost = lost(points);
    }
    grade
}
