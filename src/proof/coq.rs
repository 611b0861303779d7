//! The two files for the Coq proof assistant: a long one with the proofs, and a short one that
//! states them again.

use super::{Proof, Ratio, Statement, Verdict};
use crate::input::{Bound, Decimal, Invalid, Range};
use crate::wording::{count, grouped};
use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};

const DEFINITIONS: &str = include_str!("../../formal/Statement.v");
const THEOREMS: &str = include_str!("../../formal/Theorems.v");
const CHECK: &str = include_str!("../../formal/Check.v");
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

/// The long file's name without `.v`, unless the user gives it another.
pub(crate) const MODULE: &str = "Claim";

/// The most digits of the integers that Coq must work with. Its time grows with their square, to
/// minutes.
const MAX_DIGITS: usize = 13_500;

/// The words that cannot name a module where `Check.v` loads one, as found by trying Coq 8.16's
/// whole grammar.
const KEYWORDS: &str = "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set \
    Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in let \
    match mod return then using where with";

/// Whether the long file can have this name, without its `.v`.
pub(crate) fn is_identifier(name: &str) -> bool {
    // Rust counts these as digits, and Coq as symbols.
    const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let is_allowed = |c: char| c == '_' || c.is_alphanumeric() && !SUPERSCRIPTS.contains(c);
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    name.starts_with(char::is_alphabetic) && name.chars().all(is_allowed) && !is_keyword
}

/// The fewest terms from which `decide` in `formal/Decision.v` has an answer, found by the same
/// steps.
///
/// This is only a hint: with a wrong one, the file fails to compile.
fn terms_to_sum(statement: &Statement) -> Option<u64> {
    let (x, bound) = (
        Ratio::from(statement.range.farthest()),
        Ratio::from(statement.bound.value()),
    );
    let (p, d) = (x.num.sqr() * 2u8, x.den.sqr());
    let common = (&p).gcd(&d);
    let (p, d, n, spare) = (
        p / &common,
        d / &common,
        u64::from(statement.terms),
        &bound.den - &bound.num,
    );
    let (mut kept, mut all, mut next, mut m) = (UBig::ZERO, UBig::ZERO, UBig::ONE, 0);
    // log10(2) < 0.30103.
    while all.bit_len() * 30_103 / 100_000 <= MAX_DIGITS {
        let odd = &d * (2 * m + 1);
        let holds = || {
            p < odd
                && &spare * ((&odd - &p) * &all + &odd * &next) <= &bound.den * (&odd - &p) * &kept
        };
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
    if *number < number.abs() {
        format!("(-{whole}.{fraction:0<1})")
    } else {
        format!("{whole}.{fraction:0<1}")
    }
}

/// A theorem about the user's own range and bound, which goes after those of `formal/`.
#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    name: &'static str,
    /// What it says, in words.
    meaning: String,
    statement: String,
    tactics: String,
}

/// The last three arguments of `within`.
fn arguments(range: &Range, bound: &Bound) -> String {
    [range.start(), range.end(), bound.value()]
        .map(literal)
        .join(" ")
}

impl Theorem {
    /// A statement with its verdict. Fails if Coq would need more than a few minutes for it.
    pub fn certified(proof: &Proof) -> Result<Self, Invalid> {
        let Statement {
            terms,
            range,
            bound,
        } = &proof.statement;
        let m = terms_to_sum(&proof.statement).ok_or_else(|| {
            Invalid(format!(
                "this statement needs integers of more than {} digits, the limit at which Coq \
                 takes minutes; use fewer terms, or a range whose far end is smaller or has \
                 fewer decimal places",
                grouped(MAX_DIGITS as u64)
            ))
        })?;
        let (truth, not, lemma) = match proof.verdict {
            Verdict::Holds => ("true", "", "holds_by"),
            Verdict::Refuted => ("false", "~ ", "fails_by"),
        };
        Ok(Self {
            name: "certified",
            meaning: format!(
                "It is {truth} that, with {}, eq. 30 has a relative error of at most {bound} on \
                 {}.",
                count(*terms, "term"),
                range.bracketed()
            ),
            statement: format!("{not}within {terms} {}", arguments(range, bound)),
            tactics: format!("apply ({lemma} {m}). vm_compute. reflexivity."),
        })
    }

    /// That `fewest` terms or more meet the bound, and fewer do not. `None` if that is beyond Coq's
    /// limit.
    pub fn fewest_terms(fewest: u32, range: &Range, bound: &Bound) -> Option<Self> {
        let to_sum = |terms| {
            terms_to_sum(&Statement {
                terms,
                range: range.clone(),
                bound: bound.clone(),
            })
        };
        let (l, side) = if fewest == 1 {
            (0, "left")
        } else {
            (to_sum(fewest - 1)?, "right")
        };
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
                "apply (fewest_by {l} {}); [| {side}]; vm_compute; reflexivity.",
                to_sum(fewest)?
            ),
        })
    }

    fn proved_by(&self, tactics: &str) -> String {
        let Self {
            name,
            meaning,
            statement,
            ..
        } = self;
        format!("(* {meaning} *)\nTheorem {name} : {statement}.\nProof. {tactics} Qed.\n")
    }
}

/// The definitions and all the proofs, in one file that needs no other.
pub(crate) fn long_file(own: Option<&Theorem>) -> String {
    // The definitions have loaded Coquelicot already, and loading it again would hide `within`
    // behind its own.
    let is_needed = |line: &&str| line.starts_with("From Coq ") || line.starts_with("Open Scope");
    let libraries = THEOREMS
        .lines()
        .filter(is_needed)
        .collect::<Vec<_>>()
        .join("\n");
    let own = own.map_or(String::new(), |own| {
        format!("\n{}", own.proved_by(&own.tactics))
    });
    format!("{DEFINITIONS}\n{libraries}\n\n{}{own}", SUBJECTS.join("\n"))
}

/// [`long_file`], which then prints the axioms itself, since it may be compiled without its
/// companion.
pub(crate) fn standalone_file(own: &Theorem) -> String {
    format!(
        "{}\nPrint Assumptions {}.\n",
        long_file(Some(own)),
        own.name
    )
}

/// The file that a reviewer reads. It loads the long file, which must have been compiled as
/// `module`.
pub(crate) fn short_file(own: Option<&Theorem>, module: &str) -> String {
    let text = CHECK.replace("Theorems.", &format!("{module}."));
    let Some(own) = own else { return text };
    // Left to `exact`, Coq would compare the two copies of `within` term by term, in a time that
    // grows as n cubed.
    let tactics = format!(
        "replace within with {module}.within by reflexivity. exact {module}.{}.",
        own.name
    );
    text.replace(
        "(* This prints",
        &format!("{}\n(* This prints", own.proved_by(&tactics)),
    )
    .replace(
        ").\nPrint Assumptions",
        &format!(", {}).\nPrint Assumptions", own.name),
    )
}
