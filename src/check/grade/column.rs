//! A column's errors, kept apart from the rounding of its print-out.

use super::diagnosis::Diagnosis;
use super::fit::diagnose;
use super::identify::{Identity, identify};
use super::point::{LIBRARY_FIT, Point, Points, Rounding, Truths};
use crate::check::{Function, Options};
use crate::reference::ulp_error;
use serde::Serialize;

/// A value this small where the truth is 0 is the rounding of a number near 1, as in eq. 29.
const NEGLIGIBLE: f64 = 1e-15;
/// The relative rounding of 16 significant digits. With fewer, ULP say nothing about the
/// computation.
const FULL_PRECISION: f64 = 5.1e-16;
/// The significant digits from which errors are counted in ULP, for the same reason.
const FULL_DIGITS: i32 = 16;
/// The relative error from which a value has no correct digit.
const NO_DIGIT: f64 = 0.5;
/// The absolute error of a column that is close: 32-bit floats and the handbook's formulas stay
/// within it.
const CLOSE: f64 = 1e-5;
/// The strays whose x is listed.
const STRAYS_LISTED: usize = 20;

/// How a column stands to a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// Every value meets it, however the print-out rounded.
    Met,
    /// Some value exceeds it, however the print-out rounded.
    Exceeded,
    /// The file cannot tell, for want of digits or because cells are empty.
    Undecided,
}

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
    /// The largest relative error of the numbers as printed.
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
    /// Whether the print-out alone can account for every error.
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
}

impl Grade {
    /// Whether every value is near the truth in absolute terms.
    pub(crate) fn is_close(&self) -> bool {
        self.identity == Identity::Function || self.max_abs_error.is_some_and(|error| error < CLOSE)
    }
}

/// What one pass over a column's finite values finds.
#[derive(Default)]
struct Errors {
    graded: usize,
    /// The largest relative error, whether its x is finite, and that x.
    relative: Option<(f64, bool, f64)>,
    absolute: f64,
    ulp: Option<f64>,
    /// Limits on the largest relative error before printing.
    at_least: f64,
    at_most: f64,
    nonzero_at_zero: usize,
    is_wrong_at_zero: bool,
    is_beyond_rounding: bool,
    has_short_numbers: bool,
}

impl Errors {
    fn of(points: &Points<'_>) -> Self {
        let mut errors = Self::default();
        points
            .finite()
            .for_each(|point| errors.add(&point, points.function().reference_error()));
        errors
    }

    fn add(&mut self, point: &Point, reference_error: f64) {
        // The reference is a double too.
        let (error, size, smallest) = (point.error(), point.truth.abs(), 0f64.next_up());
        let slack = point.slack()
            + if size < f64::MIN_POSITIVE && size > 0.0 {
                smallest
            } else {
                reference_error * size
            };
        self.graded += 1;
        self.absolute = self.absolute.max(error.min(f64::MAX));
        self.is_beyond_rounding |= error > slack;
        if point.is_at_zero() && point.value != 0.0 {
            self.nonzero_at_zero += 1;
            self.is_wrong_at_zero |= error > slack + NEGLIGIBLE;
            return;
        }
        // A point where both are 0 has the relative error 0, as in the sweep.
        let relative = Some((point.relative_error(), point.x.is_finite(), point.x));
        if relative > self.relative {
            self.relative = relative;
        }
        if size > 0.0 || point.value != 0.0 {
            self.at_least = self
                .at_least
                .max(((error - slack) / (size + point.truth_rounding).max(smallest)).min(f64::MAX));
            self.at_most = self
                .at_most
                .max((error + slack) / (size - point.truth_rounding).max(0.0));
            self.ulp = Some(
                ulp_error(point.value, point.truth)
                    .min(f64::MAX)
                    .max(self.ulp.unwrap_or(0.0)),
            );
            self.has_short_numbers |= point.rounding > FULL_PRECISION * point.value.abs()
                || point.x_rounding > FULL_PRECISION * point.x.abs();
        }
    }

    /// `is_complete` says that no cell is empty.
    fn standing(&self, bound: f64, non_finite: usize, is_complete: bool) -> Standing {
        if non_finite > 0 || self.is_wrong_at_zero || self.at_least > bound {
            Standing::Exceeded
        } else if is_complete
            && self.graded > 0
            && self.at_most <= bound
            && self.nonzero_at_zero == 0
        {
            Standing::Met
        } else {
            Standing::Undecided
        }
    }
}

/// The stretch at the left end, or around 0, in which no value has a correct digit.
fn lost(points: &Points<'_>) -> Option<Lost> {
    let is_erf = points.function() == Function::Erf;
    // How far a point is from where the function vanishes.
    let place = |point: &Point| if is_erf { point.x.abs() } else { point.x };
    let telling = points.finite().filter(|point| point.truth != 0.0);
    let first_right = telling
        .clone()
        .filter(|point| point.relative_error() < NO_DIGIT)
        .map(|point| place(&point))
        .fold(f64::INFINITY, f64::min);
    let last_lost = telling
        .map(|point| place(&point))
        .filter(|&place| place < first_right)
        .reduce(f64::max)?;
    Some(if is_erf {
        Lost::Within(last_lost)
    } else {
        Lost::LeftOf(last_lost)
    })
}

/// `as_printed` has the function at the printed x, if x is only assumed to have been rounded.
pub fn grade<'a>(
    points: &Points<'a>,
    as_printed: Option<&'a Truths<'a>>,
    options: &Options,
) -> Grade {
    let mut non_finite = points
        .all()
        .filter(|point| !point.value.is_finite())
        .map(|point| point.x);
    let x_at_first_non_finite = non_finite.next();
    let non_finite = x_at_first_non_finite.map_or(0, |_| 1 + non_finite.count());
    let empty = points.gaps().count();
    let judge = |points: &Points<'_>| {
        let (errors, (identity, row_terms)) =
            rayon::join(|| Errors::of(points), || identify(points));
        let standing =
            |bound| errors.standing(bound, non_finite, empty == 0 && !points.has_strays());
        let standing = options
            .bound
            .as_ref()
            .map(|bound| standing(bound.value().to_f64()));
        (errors, (identity, standing), row_terms)
    };
    let (errors, verdict @ (identity, bound), row_terms) = judge(points);
    let is_measurable = errors.relative.is_some();
    let fit = match identity {
        Identity::Neither { .. } if errors.graded > 0 => diagnose(points, false),
        Identity::Function if errors.at_least > LIBRARY_FIT || non_finite > 0 => {
            diagnose(points, true)
        }
        _ => None,
    };
    let diagnosis = fit.as_ref().and_then(|fit| fit.cause);
    let strays = fit
        .iter()
        .filter(|_| diagnosis == Some(Diagnosis::StrayValues))
        .flat_map(|fit| &fit.misses);
    let differs = |truths| {
        judge(&Points {
            truths,
            x_rounding: Rounding::Exact,
            ..*points
        })
        .1 != verdict
    };

    let mut grade = Grade {
        name: points.column.label().into(),
        max_rel_error: errors.relative.map(|(error, ..)| error),
        x_at_max: errors.relative.map(|(.., x)| x),
        max_abs_error: (errors.graded > 0).then_some(errors.absolute),
        max_ulp_error: errors
            .ulp
            .filter(|_| points.precision.digits() >= FULL_DIGITS && !errors.has_short_numbers),
        identity,
        digits: points.precision.digits(),
        within_resolution: non_finite == 0 && errors.graded > 0 && !errors.is_beyond_rounding,
        rel_error_at_least: is_measurable.then_some(errors.at_least),
        rel_error_at_most: (is_measurable && errors.at_most < f64::MAX).then_some(errors.at_most),
        graded: errors.graded,
        empty,
        non_finite,
        nonzero_at_zero: errors.nonzero_at_zero,
        bound,
        diagnosis,
        lost: None,
        decimal_places: points.precision.common_place().map(|place| -place),
        x_at_first_empty: points.gaps().next(),
        x_at_first_non_finite,
        depends_on_rounded_x: as_printed.is_some_and(differs),
        row_terms,
        factor: fit.as_ref().and_then(|fit| fit.factor),
        stray_x: strays.take(STRAYS_LISTED).map(|point| point.x).collect(),
    };
    if grade.is_close() && grade.max_rel_error.is_some_and(|error| error >= NO_DIGIT) {
        grade.lost = lost(points);
    }
    grade
}
