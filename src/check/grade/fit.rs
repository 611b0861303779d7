//! Fits every model by one routine, and names a cause only if it fits and no unrelated cause does.

use super::diagnosis::Diagnosis;
use super::evidence::CONVINCING;
use super::leeway::{Fitted, Miss};
use super::models::{ALL_TERMS, MODELS, Model, Prediction, SPECIAL_CASES};
use super::point::{MOST_TERMS, Point, Points};

/// A sum that is this many times any value does not come back: a wrapped integer is at most 2⁶⁴, or
/// 2e19.
const RUNAWAY: f64 = 1e30;

/// How a model fits a column.
pub struct Fit {
    /// `None` if the model is a rival only: it has no name, or too few digits speak for it.
    pub cause: Option<Diagnosis>,
    /// The least and the most that its factor can be, if it has one.
    pub factor: Option<[f64; 2]>,
    /// The rows that it does not account for.
    pub misses: Vec<Point>,
}

/// The factors from `least` to `most`.
#[derive(Clone, Copy, PartialEq)]
struct Factors {
    least: f64,
    most: f64,
}

impl Factors {
    const ONE: Self = Self {
        least: 1.0,
        most: 1.0,
    };
    const ANY: Self = Self {
        least: f64::MIN,
        most: f64::MAX,
    };

    /// Those of them that take `predicted` to within `slack` of `value`, if any do.
    fn narrowed(self, predicted: f64, value: f64, slack: f64) -> Option<Self> {
        if predicted == 0.0 {
            return (value.abs() <= slack).then_some(self);
        }
        let one_end = (value - slack) / predicted;
        let other_end = (value + slack) / predicted;
        let least = one_end.min(other_end).max(self.least);
        let most = one_end.max(other_end).min(self.most);
        (least <= most).then_some(Self { least, most })
    }
}

/// A model with a given number of terms, on trial for a column.
struct Trial<'a> {
    model: &'a Model,
    points: &'a Points<'a>,
    terms: u32,
}

impl Trial<'_> {
    fn predict(&self, x: f64) -> Prediction {
        (self.model.formula)(self.points.function(), x, self.terms)
    }

    /// How far the rounding of x can move the model from what is `expected` at the printed x.
    fn shift_by_x(&self, point: &Point, expected: f64) -> f64 {
        let moved = |by: f64| (self.predict(point.x + by).value - expected).abs();
        moved(-point.x_rounding).max(moved(point.x_rounding))
    }

    /// How far arithmetic and the rounding of x together can move the model.
    fn noise(&self, point: &Point) -> f64 {
        let expected = self.predict(point.x);
        expected.noise + self.shift_by_x(point, expected.value)
    }

    /// Those of the `factors` by which the model may be multiplied and still give this value.
    fn narrow(&self, factors: Factors, point: &Point) -> Option<Factors> {
        let expected = self.predict(point.x);
        match (point.value.is_finite(), expected.value.is_finite()) {
            (true, true) => {}
            (false, false) => return Some(factors),
            _ => return None,
        }
        let leeway = self.model.leeway;
        if let Some(fits) = leeway.fits_at_sight(point) {
            return fits.then_some(factors);
        }
        let level = leeway.factor_from().unwrap_or(0.0);
        let value = point.value - level;
        let predicted = expected.value - level;

        // Most rows fit without the rounding of x, which would cost two more sums.
        let forgiven = leeway.forgives(self.points.function(), point);
        let slack = point.rounding + expected.noise + forgiven;
        if factors.narrowed(predicted, value, slack) == Some(factors) {
            return Some(factors);
        }
        let is_factor_open = factors.least != factors.most && predicted != 0.0;
        let scale = if is_factor_open {
            (value / predicted).abs()
        } else {
            1.0
        };
        let shift_by_x = scale * self.shift_by_x(point, expected.value);
        factors.narrowed(predicted, value, slack + shift_by_x)
    }

    /// How the model fits these of the column's points, if it does.
    fn hold_to(&self, points: impl Iterator<Item = Point>) -> Option<Fit> {
        let leeway = self.model.leeway;
        let has_factor = leeway.factor_from().is_some();
        let mut factors = if has_factor {
            Factors::ANY
        } else {
            Factors::ONE
        };
        let mut misses = Vec::new();
        for point in points {
            if let Some(narrower) = self.narrow(factors, &point) {
                factors = narrower;
                continue;
            }
            match leeway.miss(&point, &misses, self.points.column.length) {
                Miss::RulesItOut => return None,
                Miss::IsNoted => misses.push(point),
                Miss::IsIgnored => {}
            }
        }
        Some(Fit {
            cause: self.model.cause,
            factor: has_factor.then_some([factors.least, factors.most]),
            misses,
        })
    }

    /// The digits that speak for a fit, as the model's leeway counts them.
    fn evidence(&self, fit: &Fit) -> Option<f64> {
        self.model.leeway.evidence(&Fitted {
            points: self.points,
            is_whole_sum: self.terms == ALL_TERMS,
            factor: fit.factor,
            misses: &fit.misses,
            expected: &|x| self.predict(x).value,
            noise: &|point| self.noise(point),
        })
    }
}

/// The numbers of terms that are worth trying, starting with [`ALL_TERMS`].
fn terms_to_try(model: &Model, points: &Points<'_>) -> impl Iterator<Item = u32> {
    let largest = |of: fn(&Point) -> f64| {
        let sizes = points.sample().iter().map(|point| of(point).abs());
        sizes.filter(|size| size.is_finite()).fold(1.0, f64::max)
    };
    let far = largest(|point| point.x);
    let limit = RUNAWAY * largest(|point| point.value);
    let sum_at_far = move |n: u32| (model.formula)(points.function(), far, n).value;

    // The terms grow until n is about 2x². After that, the search ends once the sum stands still or
    // runs away.
    (ALL_TERMS..=MOST_TERMS).take_while(move |&n| {
        if f64::from(n) < 2.0 * far * far {
            return true;
        }
        let sum = sum_at_far(n);
        sum != sum_at_far(n - 1) && sum.abs() < limit
    })
}

/// The trial that misses the fewest rows of the sample, and of those the first.
fn best_trial<'a>(model: &'a Model, points: &'a Points<'a>) -> Option<Trial<'a>> {
    let mut best = None;
    let mut fewest_misses = usize::MAX;
    for terms in terms_to_try(model, points) {
        let trial = Trial {
            model,
            points,
            terms,
        };
        if let Some(fit) = trial.hold_to(points.sample().iter().copied())
            && fit.misses.len() < fewest_misses
        {
            fewest_misses = fit.misses.len();
            best = Some(trial);
        }
        if fewest_misses == 0 {
            break;
        }
    }
    best
}

/// Finds the number of terms on the sample, and holds every row to it.
fn fit(model: &Model, points: &Points<'_>) -> Option<Fit> {
    let trial = best_trial(model, points)?;
    let mut fit = trial.hold_to(points.all())?;
    let is_convincing = trial.evidence(&fit)? >= CONVINCING;
    if !is_convincing {
        fit.cause = None;
    }
    Some(fit)
}

/// The one cause that fits a column.
pub fn diagnose(points: &Points<'_>) -> Option<Fit> {
    one_cause(points, |_| true)
}

/// The same for a column that is close to the function. It has no fault but lost digits, NaN or
/// infinities.
pub fn diagnose_close(points: &Points<'_>) -> Option<Fit> {
    one_cause(points, |model| model.leeway.is_for_close_columns())
}

fn one_cause(points: &Points<'_>, is_tried: fn(&Model) -> bool) -> Option<Fit> {
    let mut fits = Vec::new();
    for model in MODELS {
        if model.functions.contains(&points.function())
            && is_tried(model)
            && let Some(fit) = fit(model, points)
        {
            fits.push((model, fit));
        }
    }
    for (special, general) in SPECIAL_CASES {
        if fits.iter().any(|(model, _)| model.cause == Some(special)) {
            fits.retain(|(model, _)| model.cause != Some(general));
        }
    }
    let mut fits = fits.into_iter().map(|(_, fit)| fit);
    let first = fits.next()?;
    let has_no_rival = fits.all(|other| other.cause == first.cause);
    (first.cause.is_some() && has_no_rival).then_some(first)
}
