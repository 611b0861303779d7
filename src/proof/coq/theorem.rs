//! A user's own statement as a Coq theorem, with the hint from which Coq decides it.

use crate::input::{Bound, Decimal, Invalid, Range};
use crate::proof::ratio::decimal_digits;
use crate::proof::{Proof, Ratio, Statement, Verdict};
use crate::wording::{count, grouped};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// The most digits of the integers that Coq must work with. Its time grows with their square, to
/// minutes.
const MAX_DIGITS: i64 = 13_500;

/// A theorem about the user's own range and bound, which goes after those of `formal/`.
#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    pub(super) name: &'static str,
    /// What it says, in words.
    meaning: String,
    statement: String,
    pub(super) tactics: String,
}

impl Theorem {
    /// A statement with its verdict. Fails if Coq would need more than a few minutes for it.
    pub fn certified(proof: &Proof) -> Result<Self, Invalid> {
        let Statement {
            terms,
            range,
            bound,
        } = &proof.statement;
        let Some(m) = terms_to_sum(*terms, range, bound) else {
            return Err(Invalid(format!(
                "this statement needs integers of more than {} digits, the limit at which Coq \
                 takes minutes; use fewer terms, or a range whose far end is smaller or has \
                 fewer decimal places",
                grouped(MAX_DIGITS as u64)
            )));
        };
        let within = format!("within {terms} {}", arguments(range, bound));
        let holds = proof.verdict == Verdict::Holds;
        let lemma = if holds { "holds_by" } else { "fails_by" };
        Ok(Self {
            name: "certified",
            meaning: format!(
                "It is {holds} that, with {}, eq. 30 has a relative error of at most {bound} on \
                 {}.",
                count(*terms, "term"),
                range.bracketed()
            ),
            statement: if holds { within } else { format!("~ {within}") },
            tactics: format!("apply ({lemma} {m}). vm_compute. reflexivity."),
        })
    }

    /// That `fewest` terms or more meet the bound, and fewer do not. `None` if that is beyond Coq's
    /// limit.
    pub fn fewest_terms(fewest: u32, range: &Range, bound: &Bound) -> Option<Self> {
        // The lemma's last premise is that the fewest is 1 (left), or that one fewer fails (right).
        let (for_one_fewer, side) = match fewest {
            1 => (0, "left"),
            _ => (terms_to_sum(fewest - 1, range, bound)?, "right"),
        };
        let for_fewest = terms_to_sum(fewest, range, bound)?;
        Some(Self {
            name: "fewest_terms",
            meaning: format!(
                "This run: the fewest terms that stay within {bound} on {}.",
                range.bracketed()
            ),
            statement: format!(
                "forall n, (1 <= n)%nat -> within n {} <-> ({fewest} <= n)%nat",
                arguments(range, bound)
            ),
            tactics: format!(
                "apply (fewest_by {for_one_fewer} {for_fewest}); [| {side}]; \
                vm_compute; reflexivity."
            ),
        })
    }

    pub(super) fn proved_by(&self, tactics: &str) -> String {
        let Self {
            name,
            meaning,
            statement,
            ..
        } = self;
        format!("(* {meaning} *)\nTheorem {name} : {statement}.\nProof. {tactics} Qed.\n")
    }
}

/// The last three arguments of `within`.
fn arguments(range: &Range, bound: &Bound) -> String {
    [range.start(), range.end(), bound.value()]
        .map(literal)
        .join(" ")
}

/// With a decimal point and no exponent, which Coq reads as exactly that fraction.
fn literal(number: &Decimal) -> String {
    let (digits, exponent) = number.parts();
    let places = number.places() as usize;
    let trailing_zeros = "0".repeat(exponent.max(0) as usize);
    let digits = format!("{digits}{trailing_zeros}");
    // There must be a digit on each side of the point.
    let padded = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    let size = format!("{whole}.{fraction:0<1}");
    let is_negative = *number < number.abs();
    if is_negative {
        format!("(-{size})")
    } else {
        size
    }
}

/// The fewest terms from which `decide` in `formal/Decision.v` has an answer, found by the same
/// steps. `None` if its integers grow too long first.
///
/// This is only a hint: with a wrong one, the file fails to compile.
fn terms_to_sum(terms: u32, range: &Range, bound: &Bound) -> Option<u64> {
    let bound = Ratio::from(bound.value());
    let mut sums = Sums::new(range.farthest(), terms);
    while decimal_digits(sums.all.bit_len() as i64) <= MAX_DIGITS {
        if sums.m >= sums.n && (sums.refutes(&bound) || sums.proves(&bound)) {
            return Some(sums.m);
        }
        sums.add_term();
    }
    None
}

/// `sums` of `formal/Decision.v`: the first m terms of the series, as integers on a common scale.
struct Sums {
    /// 2x² = p/d, in lowest terms.
    q: Ratio,
    /// The terms that the statement keeps.
    n: u64,
    m: u64,
    /// The sum of the first n of the m terms.
    kept: UBig,
    /// The sum of all m.
    all: UBig,
    /// The term after them.
    next: UBig,
}

impl Sums {
    fn new(x: &Decimal, terms: u32) -> Self {
        Self {
            q: Ratio::twice_the_square(x).reduced(),
            n: terms.into(),
            m: 0,
            kept: UBig::ZERO,
            all: UBig::ZERO,
            next: UBig::ONE,
        }
    }

    fn add_term(&mut self) {
        if self.m < self.n {
            self.kept += &self.next;
        }
        self.all += &self.next;
        // The next term is this one times p/(d(2m + 3)). The sums are scaled up in place of
        // dividing.
        let scale = &self.q.den * (2 * self.m + 3);
        self.kept *= &scale;
        self.all *= &scale;
        self.next *= &self.q.num;
        self.m += 1;
    }

    /// The whole sum exceeds `all`, so a bound u/v fails if kept < (1 − u/v) · all.
    fn refutes(&self, bound: &Ratio) -> bool {
        let spare = &bound.den - &bound.num;
        &bound.den * &self.kept < spare * &self.all
    }

    /// With ρ = p/(d(2m + 1)) below 1, the whole sum is at most all + next/(1 − ρ). So a bound u/v
    /// holds if (1 − u/v) · (all + next/(1 − ρ)) ≤ kept.
    fn proves(&self, bound: &Ratio) -> bool {
        let rho_den = &self.q.den * (2 * self.m + 1);
        if self.q.num >= rho_den {
            return false;
        }
        // Both sides are multiplied by v and by this numerator of 1 − ρ.
        let one_minus_rho = &rho_den - &self.q.num;
        let whole_at_most = &one_minus_rho * &self.all + rho_den * &self.next;
        let needed = (&bound.den - &bound.num) * whole_at_most;
        let kept = &bound.den * one_minus_rho * &self.kept;
        needed <= kept
    }
}
