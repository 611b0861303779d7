//! The table of models. Each says what a value would be, given x and a number of terms. A new cause
//! is a new row.

use super::diagnosis::Diagnosis::{self, *};
use super::leeway::{CutShort, Exact, Factor, FewRows, Floats, LastDigit, Leeway, OneSide, Tails};
use super::point::{ARITHMETIC, MOST_TERMS, SERIES_FIT};
use crate::check::Function::{self, Cdf, Erf};
use crate::rivals::{abramowitz_stegun, maclaurin_sums, normal_tail};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, SQRT_2, TAU};

/// The number of terms that stands for the whole sum.
pub const ALL_TERMS: u32 = 0;
/// At 0 the handbook's formulas give up to 1e-9, to which programs give either sign or none.
const HANDBOOK_AT_ZERO: f64 = 2.1e-9;

/// What a model says that a value is.
#[derive(Clone, Copy)]
pub struct Prediction {
    pub value: f64,
    /// How far ordinary arithmetic in doubles can move it.
    pub noise: f64,
}

impl Prediction {
    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self {
            value: change(self.value),
            ..self
        }
    }
}

/// The prediction for a function, at x, with n terms.
type Formula = fn(Function, f64, u32) -> Prediction;

pub struct Model {
    /// `None` for a rival that has no name. It only keeps a wrong name from being given.
    pub cause: Option<Diagnosis>,
    pub functions: &'static [Function],
    pub leeway: &'static dyn Leeway,
    pub formula: Formula,
}

const fn row(
    cause: Option<Diagnosis>,
    functions: &'static [Function],
    leeway: &'static dyn Leeway,
    formula: Formula,
) -> Model {
    Model {
        cause,
        functions,
        leeway,
        formula,
    }
}

const BOTH: &[Function] = &[Erf, Cdf];

pub static MODELS: &[Model] = &[
    row(Some(Complement), BOTH, &Exact, |f, x, n| {
        series(f, x, n).map(|value| 1.0 - value)
    }),
    row(Some(MinusHalf), &[Cdf], &Exact, |f, x, n| {
        series(f, x, n).map(|value| value - 0.5)
    }),
    row(Some(ScaledX), BOTH, &Exact, |f, x, n| {
        series(f, x * SQRT_2, n)
    }),
    row(Some(ScaledX), BOTH, &Exact, |f, x, n| {
        series(f, x / SQRT_2, n)
    }),
    row(Some(MissingFactor), BOTH, &Exact, |f, x, n| {
        series(f, x, n).map(|value| value / front(f))
    }),
    row(Some(MissingFactor), &[Cdf], &Exact, |f, x, n| {
        series(f, x, n).map(|p| 0.5 + (p - 0.5) / front(f))
    }),
    row(Some(ConstantFactor), BOTH, &Factor(0.0), series),
    row(Some(ConstantFactor), &[Cdf], &Factor(0.5), series),
    row(Some(Factorial), BOTH, &Exact, |f, x, n| {
        summed(f, x, n, base(f), |odd| (odd - 1.0) * odd)
    }),
    row(Some(MissingPower), &[Erf], &Exact, |f, x, n| {
        summed(f, x, n, 1.0, |odd| odd)
    }),
    row(Some(IntegerOverflow), BOTH, &Exact, |f, x, n| {
        wrapped(f, x, n, |bits| f64::from(bits as i32))
    }),
    row(Some(IntegerOverflow), BOTH, &Exact, |f, x, n| {
        wrapped(f, x, n, |bits| f64::from(bits as u32))
    }),
    row(Some(IntegerOverflow), BOTH, &Exact, |f, x, n| {
        wrapped(f, x, n, |bits| bits as i64 as f64)
    }),
    row(Some(IntegerOverflow), BOTH, &Exact, |f, x, n| {
        wrapped(f, x, n, |bits| bits as f64)
    }),
    row(Some(Maclaurin), BOTH, &CutShort, maclaurin),
    row(Some(AbramowitzStegun), BOTH, &Exact, |f, x, _| {
        handbook(f, x, abramowitz_stegun)
    }),
    // The handbook's 26.2.17 is the same fit for Φ, and differs from 7.1.26 only in about the ninth
    // place.
    row(None, BOTH, &Exact, |f, x, _| {
        handbook(f, x, |x| 1.0 - 2.0 * normal_tail(x * SQRT_2))
    }),
    row(None, BOTH, &LastDigit, series),
    row(Some(SinglePrecision), BOTH, &Floats, series),
    row(Some(Cancellation), &[Erf], &Tails, truth),
    row(Some(TailLost), &[Cdf], &Tails, truth),
    row(Some(OneSided), BOTH, &OneSide, series),
    row(Some(OneSided), BOTH, &OneSide, |f, x, _| {
        handbook(f, x, abramowitz_stegun)
    }),
    row(Some(StrayValues), BOTH, &FewRows, series),
];

/// Pairs of causes of which the first is a special case of the second, and is named if both fit.
pub const SPECIAL_CASES: [(Diagnosis, Diagnosis); 4] = [
    (Complement, ConstantFactor),
    (MissingFactor, ConstantFactor),
    (OneSided, StrayValues),
    (TailLost, SinglePrecision),
];

/// The k of exp(−kx²/2), which is also the base of the power in each term.
fn base(function: Function) -> f64 {
    if function == Erf { 2.0 } else { 1.0 }
}

/// The constant factor of the integral.
fn front(function: Function) -> f64 {
    if function == Erf {
        FRAC_2_SQRT_PI
    } else {
        1.0 / TAU.sqrt()
    }
}

/// The function itself, as a library gives it.
fn truth(function: Function, x: f64, _terms: u32) -> Prediction {
    Prediction {
        value: function.truth(x),
        noise: ARITHMETIC,
    }
}

/// The paper's series, as it should be.
fn series(function: Function, x: f64, n: u32) -> Prediction {
    let value = if n == ALL_TERMS {
        function.truth(x)
    } else {
        nth_sum(function.sums(x), n)
    };
    Prediction {
        value,
        noise: ARITHMETIC + SERIES_FIT * value.abs(),
    }
}

/// The sum of n terms, or of all if they end before that.
fn nth_sum(sums: impl Iterator<Item = f64>, n: u32) -> f64 {
    sums.take(n as usize).last().unwrap_or(f64::NAN)
}

/// A term of a sum.
struct Term {
    value: f64,
    /// A size that neither it nor a later one exceeds, once the terms fall.
    ceiling: f64,
}

/// The paper's series with other terms, which each call of `next_term` gives.
fn with_terms(
    function: Function,
    x: f64,
    n: u32,
    mut next_term: impl FnMut() -> Term,
) -> Prediction {
    let terms = if n == ALL_TERMS { MOST_TERMS } else { n };
    let mut sum = 0.0;
    let mut sum_of_sizes = 0.0;
    for _ in 0..terms {
        let term = next_term();
        sum += term.value;
        sum_of_sizes += term.value.abs();
        if term.ceiling <= f64::EPSILON * sum_of_sizes || !sum_of_sizes.is_finite() {
            break;
        }
    }
    let factor = front(function) * pxfm::f_exp(-base(function) * x * x / 2.0);
    Prediction {
        value: function.truth(0.0) + factor * sum,
        noise: ARITHMETIC + SERIES_FIT * factor * sum_of_sizes,
    }
}

/// Each term is the one before, times `base` x², over `divisor(2i − 1)`.
fn summed(function: Function, x: f64, n: u32, base: f64, divisor: fn(f64) -> f64) -> Prediction {
    let mut value = x;
    let mut odd = 1.0;
    with_terms(function, x, n, || {
        let term = Term {
            value,
            ceiling: value.abs(),
        };
        odd += 2.0;
        value = value * base * x * x / divisor(odd);
        term
    })
}

/// (2i − 1)!! is kept in an integer, which `read` takes from the lowest bits. It is odd, and so
/// never 0.
fn wrapped(function: Function, x: f64, n: u32, read: fn(u64) -> f64) -> Prediction {
    let mut power = x;
    let mut odd = 1;
    let mut double_factorial = 1u64;
    with_terms(function, x, n, || {
        let term = Term {
            value: power / read(double_factorial),
            ceiling: power.abs(),
        };
        odd += 2;
        power = power * base(function) * x * x;
        double_factorial = double_factorial.wrapping_mul(odd);
        term
    })
}

/// The function, by way of a formula for erf.
fn through_erf(function: Function, x: f64, erf: impl Fn(f64) -> f64) -> f64 {
    if function == Erf {
        erf(x)
    } else {
        0.5 + 0.5 * erf(x * FRAC_1_SQRT_2)
    }
}

/// The terms alternate, so the sum inherits the rounding of the largest, which is about exp(kx²/2).
fn maclaurin(function: Function, x: f64, n: u32) -> Prediction {
    let value = if n == ALL_TERMS {
        function.truth(x)
    } else {
        through_erf(function, x, |x| nth_sum(maclaurin_sums(x), n))
    };
    let largest_term = pxfm::f_exp(base(function) * x * x / 2.0);
    Prediction {
        value,
        noise: ARITHMETIC * largest_term + SERIES_FIT * value.abs(),
    }
}

/// `erf` is a formula for x ≥ 0.
fn handbook(function: Function, x: f64, erf: fn(f64) -> f64) -> Prediction {
    let value = through_erf(function, x, |x| erf(x.abs()).copysign(x));
    let noise = if x == 0.0 {
        HANDBOOK_AT_ZERO
    } else {
        ARITHMETIC
    };
    Prediction { value, noise }
}
