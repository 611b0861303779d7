//! The relative error r = B/(A + B), held between two fractions that close in on it.
//!
//! With q = 2x², t₁ = 1 and tᵢ₊₁ = tᵢ q/(2i + 1), A is the sum of the n terms
//! kept and B the sum of the rest. `docs/mathematics.md` has the proof.

use super::Enclosure;
use super::ratio::Ratio;
use crate::input::Decimal;
use dashu_int::UBig;
use dashu_int::ops::Gcd;
use serde::Serialize;

/// The terms t_(a+1), …, t_b in units of t_a, over one denominator.
#[derive(Clone)]
struct Stretch {
    last: UBig,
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
            count => Self::new(q, a, a + count / 2).then(&Self::new(q, a + count / 2, b)),
        }
    }

    fn then(&self, next: &Self) -> Self {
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
    q: Ratio,
    n: u64,
    /// The terms up to t_n.
    head: Stretch,
    /// The terms after t_n, up to t_m.
    tail: Stretch,
    m: u64,
}

impl Bracket {
    pub fn new(x: &Decimal, terms: u32) -> Self {
        let x = Ratio::from(x);
        Self::with_q(
            Ratio {
                num: x.num.sqr() * 2u8,
                den: x.den.sqr(),
            },
            terms,
        )
    }

    pub fn with_q(q: Ratio, terms: u32) -> Self {
        let common = (&q.num).gcd(&q.den);
        let q = Ratio {
            num: q.num / &common,
            den: q.den / &common,
        };
        let n = u64::from(terms);
        // m > q/2 makes ρ = q/(2m + 3) less than 1.
        let half_q = u64::try_from(&q.num / &q.den / 2u8).expect("|x| is within the limit");
        let m = n.max(half_q) + 8;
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
        let further = self.m + 8 + (self.m - self.n) / 2;
        self.tail = self.tail.then(&Stretch::new(&self.q, self.m, further));
        self.m = further;
    }

    /// B/t_n from below and from above.
    fn left_out(&self) -> [Ratio; 2] {
        let (Ratio { num: p, den: d }, tail, m) = (&self.q, &self.tail, self.m);
        // The rest is at most t_(m+1)/(1 − ρ) = t_m p(2m + 3) / ((2m + 1)(d(2m + 3) − p)).
        let scale = (d * (2 * m + 3) - p) * (2 * m + 1);
        let rest = &tail.last * p * (2 * m + 3);
        [
            Ratio {
                num: tail.sum.clone(),
                den: tail.den.clone(),
            },
            Ratio {
                num: &tail.sum * &scale + rest,
                den: &tail.den * scale,
            },
        ]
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

    fn ends(&self) -> [Ratio; 2] {
        self.left_out().map(|left_out| self.error(&left_out))
    }

    /// Whether the error is at most `bound`.
    pub fn meets(&mut self, bound: &Decimal) -> bool {
        let bound = Ratio::from(bound);
        loop {
            let [lower, upper] = self.ends().map(|end| end.at_most(&bound));
            if lower == upper {
                return upper;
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

    fn enclose_with(&mut self, digits: u32, monotonic: impl Fn(Ratio) -> Ratio) -> Enclosure {
        self.refine_to(digits);
        loop {
            let [(lower, upper), (other, _)] =
                self.ends().map(|end| monotonic(end).neighbours(digits));
            if lower == other {
                return Enclosure { lower, upper };
            }
            self.refine();
        }
    }

    /// Refines until the last term summed is below 10^−`digits` of the tail.
    fn refine_to(&mut self, digits: u32) {
        while &self.tail.last << (digits as usize * 10 / 3) > self.tail.sum {
            self.refine();
        }
    }

    /// Upper bounds, good to 20 digits, on the errors of 1, 2, …, n terms.
    pub fn upper_bounds(mut self) -> impl Iterator<Item = Ratio> {
        self.refine_to(24);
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
#[derive(Serialize)]
pub(crate) struct ByHand {
    /// The terms summed.
    m: u32,
    q: String,
    rho: String,
    /// A, rounded down.
    kept: Decimal,
    /// B.
    left_out: [Decimal; 2],
    error: [Decimal; 2],
}

impl ByHand {
    /// `m` must be at least `terms`, and so large that ρ is below 1.
    pub fn new(x: &Decimal, terms: u32, m: u32) -> Self {
        let mut bracket = Bracket::new(x, terms);
        (bracket.tail, bracket.m) = (Stretch::new(&bracket.q, bracket.n, m.into()), m.into());
        let Bracket { q, head, .. } = &bracket;
        let outward =
            |[low, high]: [Ratio; 2], digits| [low.neighbours(digits).0, high.neighbours(digits).1];
        let left_out = bracket.left_out().map(|b| Ratio {
            num: &head.last * b.num,
            den: &head.den * b.den,
        });
        Self {
            m,
            q: format!("{}/{}", q.num, q.den),
            rho: format!("{}/{}", q.num, &q.den * (2 * m + 3)),
            kept: Ratio {
                num: &head.den + &head.sum,
                den: head.den.clone(),
            }
            .neighbours(6)
            .0,
            left_out: outward(left_out, 6),
            error: outward(bracket.ends(), 4),
        }
    }
}
