//! The words by which headings name values. Every question about a heading takes them from here, and
//! asks for the meanings that answer it.

/// What a word says about the values under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// They are erf or Φ.
    Function,
    /// They are erf, Φ or something else that depends on x. φ may be the density.
    Outcome,
    /// They are a function, which the rest of the heading may name, as in `z function`.
    AnyFunction,
    /// How they were had. x may be headed so too, as in `exact x`.
    Method,
    /// They are the program's own.
    Own,
}

/// A word that has many endings is also listed without any.
const WORDS: [(Meaning, &str); 5] = [
    (
        Meaning::Function,
        "erf errf cdf approx approximation series result",
    ),
    (
        Meaning::Outcome,
        "phi \u{3c6} \u{3d5} prob probability output",
    ),
    (Meaning::AnyFunction, "func function funk"),
    (
        Meaning::Method,
        "taylor maclaurin exact true actual reference ref",
    ),
    (
        Meaning::Own,
        "y f s p my mine partial sum value values calc calculated comput computed numeric \
         numerical estimat estimate",
    ),
];

pub const ANY_MEANING: &[Meaning] = &[
    Meaning::Function,
    Meaning::Outcome,
    Meaning::AnyFunction,
    Meaning::Method,
    Meaning::Own,
];

fn words(meanings: &[Meaning]) -> impl Iterator<Item = &'static str> {
    let lists = WORDS
        .iter()
        .filter(|(meaning, _)| meanings.contains(meaning));
    lists.flat_map(|(_, list)| list.split(' '))
}

/// Whether a word in lower case has one of these meanings.
pub fn means(word: &str, meanings: &[Meaning]) -> bool {
    words(meanings).any(|listed| listed == word)
}

/// The words that keep their meaning as a part of another, as in `myerf`. One or two Latin letters do
/// not.
pub fn parts(meanings: &[Meaning]) -> impl Iterator<Item = &'static str> {
    words(meanings).filter(|word| word.len() > 2 || !word.is_ascii())
}
