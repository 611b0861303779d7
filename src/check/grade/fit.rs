//! Fits every model by one routine, and names a cause only if it fits and no unrelated cause does.

use super::diagnosis::Diagnosis;
use super::evidence::{self, CONVINCING};
use super::models::{ALL_TERMS, Leeway, MODELS, MOST_TERMS, Model, SPECIAL_CASES};
use super::point::{Point, Points};
use crate::check::Function;

/// What a sum in 32-bit floats may lose, in units of their precision: about half a unit for each of
/// thirty terms.
const FLOAT_UNITS: f64 = 16.0;
/// Programs that cut a tail off to 0 or 1 do so at this |x| or beyond.
const CUT_OFF_FROM: f64 = 4.0;
/// A sum that is this many times any value does not come back: a wrapped integer is at most 2⁶⁴, or
/// 2e19.
const RUNAWAY: f64 = 1e30;
/// No more than one row in this many is a stray.
const ROWS_PER_STRAY: usize = 5;

/// How a model fits a column.
pub struct Fit {
    /// `None` if the model is a rival only: it has no name, or too few digits bear it out.
    pub cause: Option<Diagnosis>,
    /// The least and the most that its factor can be, if it has one.
    pub factor: Option<[f64; 2]>,
    /// The rows that it does not account for.
    pub misses: Vec<Point>,
}

impl Model {
    /// How far the rounding of x can move the model from what is `expected` at the printed x.
    fn sway(&self, function: Function, point: &Point, n: u32, expected: f64) -> f64 {
        let moved = |by: f64| ((self.formula)(function, point.x + by, n).0 - expected).abs();
        moved(-point.x_rounding).max(moved(point.x_rounding))
    }

    /// The factors by which the model may be multiplied and still give this value, or at least all
    /// of `wanted`.
    fn factors(
        &self,
        function: Function,
        point: &Point,
        n: u32,
        wanted: [f64; 2],
    ) -> Option<[f64; 2]> {
        let (expected, noise) = (self.formula)(function, point.x, n);
        if !point.value.is_finite() || !expected.is_finite() {
            return (!point.value.is_finite() && !expected.is_finite()).then_some(wanted);
        }
        let (level, forgiven) = match self.leeway {
            Leeway::Factor(level) => (level, 0.0),
            Leeway::LastDigit => (0.0, point.slack()),
            Leeway::Floats if !evidence::is_float(point) => return None,
            Leeway::Floats => {
                let size = if function == Function::Erf {
                    point.value.abs()
                } else {
                    1.0
                };
                (0.0, FLOAT_UNITS * f64::from(f32::EPSILON) * size)
            }
            Leeway::Tails
                if point.x.abs() >= CUT_OFF_FROM && point.value == point.truth.round() =>
            {
                return Some(wanted);
            }
            _ => (0.0, 0.0),
        };
        let (value, part) = (point.value - level, expected - level);
        let within = |slack: f64| {
            if part == 0.0 {
                return (value.abs() <= slack).then_some(wanted);
            }
            let (a, b) = ((value - slack) / part, (value + slack) / part);
            Some([a.min(b).max(wanted[0]), a.max(b).min(wanted[1])])
                .filter(|[least, most]| least <= most)
        };
        // Most rows fit without the rounding of x, which would cost two more sums.
        let slack = point.rounding + noise + forgiven;
        if within(slack) == Some(wanted) {
            return Some(wanted);
        }
        let scale = if wanted[0] == wanted[1] || part == 0.0 {
            1.0
        } else {
            (value / part).abs()
        };
        within(slack + scale * self.sway(function, point, n, expected))
    }

    /// Holds the model with n terms to these points, of which there are `rows`.
    fn hold_to(
        &self,
        function: Function,
        points: impl Iterator<Item = Point>,
        rows: usize,
        n: u32,
    ) -> Option<Fit> {
        let has_factor = matches!(self.leeway, Leeway::Factor(_));
        let (mut factor, mut misses) = (
            if has_factor {
                [f64::MIN, f64::MAX]
            } else {
                [1.0; 2]
            },
            Vec::<Point>::new(),
        );
        for point in points {
            match (self.factors(function, &point, n, factor), self.leeway) {
                (Some(narrower), _) => factor = narrower,
                (None, Leeway::OneSide) if point.x == 0.0 => {}
                (None, Leeway::OneSide)
                    if misses.first().is_none_or(|first| first.x * point.x > 0.0) =>
                {
                    misses.push(point)
                }
                (None, Leeway::FewRows) if misses.len() < rows / ROWS_PER_STRAY => {
                    misses.push(point)
                }
                (None, _) => return None,
            }
        }
        Some(Fit {
            cause: self.cause,
            factor: has_factor.then_some(factor),
            misses,
        })
    }

    /// Finds the number of terms on the sample, and holds every row to it.
    fn fit(&self, points: &Points<'_>, sample: &[Point]) -> Option<Fit> {
        let (function, rows) = (points.function(), points.column.length);
        let on_sample = |n| {
            Some((
                self.hold_to(function, sample.iter().copied(), rows, n)?
                    .misses
                    .len(),
                n,
            ))
        };
        // The terms grow until n is about 2x². After that, the search ends once the sum stands
        // still or runs away.
        let largest = |size: fn(&Point) -> f64| {
            sample
                .iter()
                .map(size)
                .filter(|x| x.is_finite())
                .fold(1.0, f64::max)
        };
        let (far, limit) = (
            largest(|point| point.x.abs()),
            RUNAWAY * largest(|point| point.value.abs()),
        );
        let at_far = |n| (self.formula)(function, far, n).0;
        let is_new = |&n: &u32| {
            f64::from(n) < 2.0 * far * far || at_far(n) != at_far(n - 1) && at_far(n).abs() < limit
        };
        let mut candidates = (ALL_TERMS..=MOST_TERMS)
            .take_while(is_new)
            .filter_map(on_sample);
        let first = candidates.next()?;
        let (_, n) = if first.0 == 0 {
            first
        } else {
            candidates.fold(first, Ord::min)
        };
        let fit = self.hold_to(function, points.all(), rows, n)?;

        let expected = |x: f64| (self.formula)(function, x, n).0;
        let noise = |point: &Point| {
            let (value, arithmetic) = (self.formula)(function, point.x, n);
            arithmetic + self.sway(function, point, n, value)
        };
        let explained =
            || evidence::digits_explained(function, sample, noise, fit.factor.is_some());
        let (applies, digits) = match self.leeway {
            Leeway::None | Leeway::LastDigit => (true, explained()),
            Leeway::CutShort => (n != ALL_TERMS, explained()),
            Leeway::Factor(_) if evidence::is_offset(sample, expected, noise) => {
                (explained() >= CONVINCING, 0.0)
            }
            // A factor that is not convincing fits any one row, so it is no rival either.
            Leeway::Factor(_) => (
                fit.factor?[0] * fit.factor?[1] > 0.0 && explained() >= CONVINCING,
                CONVINCING,
            ),
            Leeway::Floats => (true, evidence::float_digits(sample)),
            Leeway::Tails => (evidence::has_lost_digits(points), CONVINCING),
            Leeway::OneSide => (evidence::is_one_side(points, &fit.misses), CONVINCING),
            Leeway::FewRows => (
                evidence::are_strays(points, &fit.misses, expected),
                CONVINCING,
            ),
        };
        applies.then_some(Fit {
            cause: fit.cause.filter(|_| digits >= CONVINCING),
            ..fit
        })
    }
}

/// The one cause that fits. A column that `is_close` to the function has no fault but lost digits,
/// NaN or infinities.
pub fn diagnose(points: &Points<'_>, is_close: bool) -> Option<Fit> {
    let sample = points.sample();
    let models = MODELS
        .iter()
        .filter(|model| model.functions.contains(&points.function()));
    let models =
        models.filter(|model| !is_close || matches!(model.leeway, Leeway::Tails | Leeway::OneSide));
    let mut fits: Vec<_> = models
        .filter_map(|model| Some((model.cause, model.fit(points, &sample)?)))
        .collect();
    for (special, general) in SPECIAL_CASES {
        if fits.iter().any(|(cause, _)| *cause == Some(special)) {
            fits.retain(|(cause, _)| *cause != Some(general));
        }
    }
    let is_one_cause = fits
        .windows(2)
        .all(|pair| pair[0].1.cause == pair[1].1.cause);
    fits.into_iter()
        .next()
        .map(|(_, fit)| fit)
        .filter(|fit| is_one_cause && fit.cause.is_some())
}
