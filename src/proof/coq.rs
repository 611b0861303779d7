//! A statement and its verdict as one file that the Coq proof assistant can check.

use super::{Proof, Ratio, Statement, Verdict};
use crate::input::{Decimal, Invalid};
use crate::wording::{count, grouped};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

const DEFINITIONS: &str = include_str!("../../formal/Statement.v");
const THEOREMS: &str = include_str!("../../formal/Theorems.v");
/// The files that `Theorems.v` loads, in its order.
const SUBJECTS: &[&str] = &[
    include_str!("../../formal/Remainder.v"),
    include_str!("../../formal/Limits.v"),
    include_str!("../../formal/Growth.v"),
    include_str!("../../formal/Decision.v"),
    include_str!("../../formal/Paper.v"),
    include_str!("../../formal/Gaussian.v"),
    include_str!("../../formal/Normal.v"),
    include_str!("../../formal/Tail.v"),
    include_str!("../../formal/Rounding.v"),
];

/// The most digits of the integers that Coq must work with. Its time grows with their square, to a minute or more.
const MAX_DIGITS: usize = 13_500;

/// The fewest terms from which `decide` in `formal/Decision.v` has an answer, found by the same steps.
///
/// This is only a hint: with a wrong one, the file fails to compile.
fn terms_to_sum(statement: &Statement) -> Option<u64> {
    let (x, bound) = (Ratio::from(statement.range.farthest()), Ratio::from(statement.bound.value()));
    let (p, d) = (x.num.sqr() * 2u8, x.den.sqr());
    let common = (&p).gcd(&d);
    let (p, d, n, spare) = (p / &common, d / &common, u64::from(statement.terms), &bound.den - &bound.num);
    let (mut kept, mut all, mut next, mut m) = (UBig::ZERO, UBig::ZERO, UBig::ONE, 0);
    // log10(2) < 0.30103.
    while all.bit_len() * 30_103 / 100_000 <= MAX_DIGITS {
        let odd = &d * (2 * m + 1);
        let holds = || p < odd && &spare * ((&odd - &p) * &all + &odd * &next) <= &bound.den * (&odd - &p) * &kept;
        if m >= n && (&bound.den * &kept < &spare * &all || holds()) {
            return Some(m);
        }
        let scale = &d * (2 * m + 3);
        kept = &scale * if m < n { kept + &next } else { kept };
        (all, next, m) = (&scale * (all + &next), &p * next, m + 1);
    }
    None
}

/// With a decimal point and no exponent, which Coq reads as exactly that fraction.
fn literal(number: &Decimal) -> String {
    let ((digits, exponent), places) = (number.parts(), number.places() as usize);
    let digits = format!("{digits}{}", "0".repeat(exponent.max(0) as usize));
    let digits = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    if *number < number.abs() { format!("(-{whole}.{fraction:0<1})") } else { format!("{whole}.{fraction:0<1}") }
}

/// The definitions and all the proofs, as one text.
fn development() -> String {
    // The definitions have loaded Coquelicot already, and loading it again would hide `within` behind its own.
    let libraries = THEOREMS.lines().filter(|line| line.starts_with("From Coq "));
    format!("{DEFINITIONS}\n{}\n\n{}", libraries.collect::<String>(), SUBJECTS.join("\n"))
}

/// The source of the file. Fails if Coq would need much more than a minute for it.
pub(crate) fn source(proof: &Proof) -> Result<String, Invalid> {
    let Statement { terms, range, bound } = &proof.statement;
    let m = terms_to_sum(&proof.statement).ok_or_else(|| {
        Invalid(format!(
            "--coq: this statement needs integers of more than {} digits, the limit at which Coq takes about a minute; \
             use fewer terms, or a range whose far end is smaller or has fewer decimal places",
            grouped(MAX_DIGITS as u64)
        ))
    })?;
    let (truth, not, lemma) = match proof.verdict {
        Verdict::Holds => ("true", "", "holds_by"),
        Verdict::Refuted => ("false", "~ ", "fails_by"),
    };
    let [start, end, limit] = [range.start(), range.end(), bound.value()].map(literal);
    Ok(format!(
        "(* This file proves that the following statement is {truth}:\n\n     \
         With {}, the series of eq. 30 is within a relative error of {bound}\n     \
         of erf x, for every real x in {}.\n\n   \
         To check it, run coqc on it, with the Coquelicot library installed. Then read\n   \
         the definitions below, and the theorem `certified` at the end. *)\n\n\
         {}\n\
         (** * The statement at the top of this file\n\n    \
         Coq decides it by summing {} itself. *)\n\n\
         Theorem certified : {not}within {terms} {start} {end} {limit}.\n\
         Proof. apply ({lemma} {m}). vm_compute. reflexivity. Qed.\n\n\
         Print Assumptions certified.\n",
        count(*terms, "term"),
        range.bracketed(),
        development(),
        count(m, "term"),
    ))
}
