//! The files for the Coq proof assistant: one with the paper's bound alone, a long one with all the
//! proofs, and a short one that states those again.

mod theorem;

pub(crate) use theorem::Theorem;

/// The paper's claim, with a proof that needs only Coq's standard library.
pub(crate) const BOUND: &str = include_str!("../../../formal/Bound.v");

const DEFINITIONS: &str = include_str!("../../../formal/Statement.v");

const THEOREMS: &str = include_str!("../../../formal/Theorems.v");

const CHECK: &str = include_str!("../../../formal/Check.v");

/// The files that `Theorems.v` loads, in its order.
const SUBJECTS: &[&str] = &[
    include_str!("../../../formal/Remainder.v"),
    include_str!("../../../formal/Limits.v"),
    include_str!("../../../formal/Growth.v"),
    include_str!("../../../formal/Decision.v"),
    include_str!("../../../formal/Paper.v"),
    include_str!("../../../formal/Gaussian.v"),
    include_str!("../../../formal/Normal.v"),
    include_str!("../../../formal/Tail.v"),
    include_str!("../../../formal/Rounding.v"),
];

/// The long file's name without `.v`, unless the user gives it another.
pub(crate) const MODULE: &str = "Claim";

/// The words that cannot name a module where `Check.v` loads one, as found by trying Coq 8.16's
/// whole grammar.
const KEYWORDS: &str = "Axiom CoFixpoint Definition Export Fixpoint Hypothesis Import Parameter Prop \
    SProp Set Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if in \
    let match mod return then using where with";

/// Whether the long file can have this name, without its `.v`.
pub(crate) fn is_identifier(name: &str) -> bool {
    // Rust counts these as digits, and Coq as symbols.
    const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    let is_allowed = |c: char| c == '_' || c.is_alphanumeric() && !SUPERSCRIPTS.contains(c);
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    name.starts_with(char::is_alphabetic) && name.chars().all(is_allowed) && !is_keyword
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
    let name = own.name;
    // Left to `exact`, Coq would compare the two copies of `within` term by term, in a time that
    // grows as n cubed.
    let tactics = format!(
        "replace within with {module}.within by reflexivity. exact \
        {module}.{name}."
    );
    let theorem = own.proved_by(&tactics);
    // The last paragraph lists the theorems in parentheses, and prints their axioms.
    let (theorems, ending) = text.rsplit_once("\n\n").expect("Check.v has paragraphs");
    let (list, after_list) = ending
        .split_once(").\nPrint Assumptions")
        .expect("the last paragraph of Check.v prints the axioms of a list of theorems");
    format!("{theorems}\n\n{theorem}\n{list}, {name}).\nPrint Assumptions{after_list}")
}
