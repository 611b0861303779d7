//! The relative error r = B/(A + B), held between two fractions that close in on it.
//!
//! With q = 2x², t₁ = 1 and tᵢ₊₁ = tᵢ q/(2i + 1), A is the sum of the n terms
//! kept and B the sum of the rest. `docs/mathematics.md` has the proof.

use super::Enclosure;
use super::ratio::Ratio;
use crate::input::Decimal;
use dashu_int::UBig;

use serde::Serialize;

/// The terms summed beyond those that must be, at the start and in each refinement.
const EXTRA_TERMS: u64 = 8;

/// The terms t_(a+1), …, t_b in units of t_a, over one denominator.
#[derive(Clone)]
struct Stretch {
    /// The numerator of t_b.
    last: UBig,
    /// The numerator of the sum of them all.
    sum: UBig,
    den: UBig,
}

impl Stretch {
    /// Built by halves, so that the long multiplications are few and balanced.
    fn new(q: &Ratio, a: u64, b: u64) -> Self {
        match b - a {
            0 => Self {
                last: UBig::ONE,
                sum: UBig::ZERO,
                den: UBig::ONE,
            },
            1 => Self {
                last: q.num.clone(),
                sum: q.num.clone(),
                den: &q.den * (2 * a + 1),
            },
            count => {
                let middle = a + count / 2;
                Self::new(q, a, middle).followed_by(&Self::new(q, middle, b))
            }
        }
    }

    /// The terms of `next` are in units of this stretch's last, so they are multiplied by it.
    fn followed_by(&self, next: &Self) -> Self {
        Self {
            sum: &self.sum * &next.den + &self.last * &next.sum,
            last: &self.last * &next.last,
            den: &self.den * &next.den,
        }
    }
}

/// The relative error of n ≥ 1 terms at one x ≠ 0.
///
/// That error is irrational, so it never equals a bound or a rounded decimal,
/// and every loop here ends.
pub(crate) struct Bracket {
    /// 2x², in lowest terms.
    q: Ratio,
    /// The number of terms kept.
    n: u64,
    /// The terms from t₂ up to t_n.
    head: Stretch,
    /// The terms after t_n, up to t_m.
    tail: Stretch,
    /// The number of terms summed so far.
    m: u64,
}

impl Bracket {
    pub fn new(x: &Decimal, terms: u32) -> Self {
        Self::with_q(Ratio::twice_the_square(x), terms)
    }

    pub fn with_q(q: Ratio, terms: u32) -> Self {
        let q = q.reduced();
        let n = u64::from(terms);
        // m > q/2 makes ρ = q/(2m + 3) less than 1.
        let half_q = u64::try_from(&q.num / &q.den / 2u8).expect("|x| is within the limit");
        let m = n.max(half_q) + EXTRA_TERMS;
        Self {
            head: Stretch::new(&q, 1, n),
            tail: Stretch::new(&q, n, m),
            q,
            n,
            m,
        }
    }

    /// Sums more of the tail.
    fn refine(&mut self) {
        let further = self.m + EXTRA_TERMS + (self.m - self.n) / 2;
        let more = Stretch::new(&self.q, self.m, further);
        self.tail = self.tail.followed_by(&more);
        self.m = further;
    }

    /// B/t_n from below and from above.
    fn left_out(&self) -> [Ratio; 2] {
        let Self { q, tail, m, .. } = self;
        let summed = Ratio {
            num: tail.sum.clone(),
            den: tail.den.clone(),
        };
        // With q = p/d, the terms after t_m add up to at most
        // t_(m+1)/(1 − ρ) = t_m p(2m + 3) / ((2m + 1)(d(2m + 3) − p)).
        let rest_num = &tail.last * &q.num * (2 * m + 3);
        let rest_den = (&q.den * (2 * m + 3) - &q.num) * (2 * m + 1);
        let with_rest = Ratio {
            num: &tail.sum * &rest_den + rest_num,
            den: &tail.den * rest_den,
        };
        [summed, with_rest]
    }

    /// B/(A + B), which grows with B, for a given B/t_n.
    fn error(&self, left_out: &Ratio) -> Ratio {
        let b = &self.head.last * &left_out.num;
        let a = (&self.head.den + &self.head.sum) * &left_out.den;
        Ratio {
            den: a + &b,
            num: b,
        }
    }

    /// The error from below and from above.
    fn ends(&self) -> [Ratio; 2] {
        self.left_out().map(|left_out| self.error(&left_out))
    }

    /// Whether the error is at most `bound`.
    pub fn meets(&mut self, bound: &Decimal) -> bool {
        let bound = Ratio::from(bound);
        loop {
            let [lower_meets, upper_meets] = self.ends().map(|end| end.at_most(&bound));
            if lower_meets == upper_meets {
                return upper_meets;
            }
            self.refine();
        }
    }

    /// The error between neighbouring decimals of `digits` significant digits.
    pub fn enclose(&mut self, digits: u32) -> Enclosure {
        self.enclose_with(digits, |end| end)
    }

    /// The distance between the error and `bound`, enclosed likewise.
    pub fn margin(&mut self, bound: &Decimal, digits: u32) -> Enclosure {
        // Afterwards both ends lie on one side of the bound, where the distance is monotonic.
        self.meets(bound);
        let bound = Ratio::from(bound);
        self.enclose_with(digits, |end| end.distance(&bound))
    }

    /// Encloses a monotonic function of the error, by refining until both ends have the same
    /// digits.
    fn enclose_with(&mut self, digits: u32, monotonic: impl Fn(Ratio) -> Ratio) -> Enclosure {
        self.refine_to(digits);
        loop {
            let [one, other] = self.ends().map(|end| monotonic(end).neighbours(digits));
            if one.lower == other.lower {
                return one;
            }
            self.refine();
        }
    }

    /// Refines until the last term summed is below 10^−`digits` of the tail.
    fn refine_to(&mut self, digits: u32) {
        // log₂ 10 is just under 10/3.
        let bits = digits as usize * 10 / 3;
        while &self.tail.last << bits > self.tail.sum {
            self.refine();
        }
    }

    /// Upper bounds, good to 20 digits, on the errors of 1, 2, …, n terms.
    pub fn upper_bounds(mut self) -> impl Iterator<Item = Ratio> {
        const WITH_SPARE_DIGITS: u32 = 24;
        self.refine_to(WITH_SPARE_DIGITS);
        let [_, left_out] = self.left_out();
        // Over the common denominator every term is an integer, so each division is exact.
        let total = self.error(&left_out).den;
        let mut term = &self.head.den * &left_out.den;
        let mut rest = total.clone();
        (1..=self.n).map(move |i| {
            rest -= &term;
            term = &term / (&self.q.den * (2 * i + 1)) * &self.q.num;
            Ratio {
                num: rest.clone(),
                den: total.clone(),
            }
        })
    }
}

/// The numbers that a reader should get who encloses the error with a calculator. Each pair is
/// rounded outward.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ByHand {
    /// The terms summed.
    m: u32,
    q: String,
    rho: String,
    /// A.
    kept: [Decimal; 2],
    /// B.
    left_out: [Decimal; 2],
    error: [Decimal; 2],
}

impl ByHand {
    /// `m` must be at least `terms`, and so large that ρ is below 1.
    pub fn new(x: &Decimal, terms: u32, m: u32) -> Self {
        const SUM_DIGITS: u32 = 6;
        const ERROR_DIGITS: u32 = 4;
        let mut bracket = Bracket::new(x, terms);
        bracket.m = m.into();
        bracket.tail = Stretch::new(&bracket.q, bracket.n, bracket.m);

        let Bracket { q, head, .. } = &bracket;
        let kept = Ratio {
            num: &head.den + &head.sum,
            den: head.den.clone(),
        };
        // From units of t_n to units of t₁.
        let left_out = bracket.left_out().map(|b| Ratio {
            num: &head.last * b.num,
            den: &head.den * b.den,
        });
        Self {
            m,
            q: format!("{}/{}", q.num, q.den),
            rho: format!("{}/{}", q.num, &q.den * (2 * m + 3)),
            kept: rounded_outward([kept.clone(), kept], SUM_DIGITS),
            left_out: rounded_outward(left_out, SUM_DIGITS),
            error: rounded_outward(bracket.ends(), ERROR_DIGITS),
        }
    }
}

fn rounded_outward([low, high]: [Ratio; 2], digits: u32) -> [Decimal; 2] {
    [low.neighbours(digits).lower, high.neighbours(digits).upper]
}
