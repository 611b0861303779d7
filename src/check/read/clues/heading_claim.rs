//! Which quantity the words of a heading claim: `abs_err` claims an error, and `my_erf` the function.
//! A claim only says what to look for in the numbers.

use crate::check::read::text::time;
use crate::check::read::text::undecoded::is_letter;
use crate::check::read::text::word_list::is_in;
use crate::check::signs::Headed;

/// Words for the function. A word that has many endings is also listed without any.
const OF_THE_FUNCTION: &str = "erf errf cdf approx approximation series result phi \u{3c6} \u{3d5} \
    prob probability output func function funk";
/// Words for values that may also head x, as in `exact x` and `my value`.
const OF_ANY_VALUES: &str = "taylor maclaurin exact true actual reference ref y f s p my mine partial \
    sum value values calc calculated comput computed numeric numerical estimat estimate";
/// Words for errors.
const ERRORS: &str = "err error diff difference deviation dev resid residual remainder delta eps \
    epsilon fehler abweichung differenz erreur écart différence errore differenza erro \
    diferencia";
/// Words for the other quantities that programs print beside their values, and for errors in units
/// of their own.
const OTHER_QUANTITIES: &str =
    "time timing took cpu elapsed duration tol tolerance ulp ppm pdf density";
/// Words that are written in one with those, as in `relerr`, `errpct` and `runtime`.
const QUALIFIERS: &str =
    "abs rel max min avg mean std est pct perc percent sq log trunc mess run cpu wall exec";
/// Whole headings that stand for an error, or for the last term of a sum.
const SHORTHANDS: [&str; 7] = ["rel", "abs", "pct", "percent", "e", "term", "last term"];
/// Greek letters for an error, which need no word of their own, as in `Δerf`.
const SYMBOLS: [char; 2] = ['δ', 'ε'];
/// After "error", these make it the name of erf.
const FUNCTION: &str = "function func fun fn fct fcn f integral";
const MINUS_SIGNS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];
/// Words that add nothing to those.
const FILLERS: &str = "our x z of normal";

impl Headed {
    pub fn of(heading: &str) -> Self {
        let words = words_with_erf(heading);
        let has_symbol = words.iter().any(|word| word.contains(SYMBOLS));
        let is_shorthand = SHORTHANDS.contains(&words.join(" ").as_str());
        let is_error =
            has_word_of(ERRORS, &words) || has_symbol || is_shorthand || is_difference(heading);
        let is_logarithm = words.iter().any(|word| word.starts_with("log"));
        let is_other = has_word_of(OTHER_QUANTITIES, &words) || has_word(names_time, &words);
        if is_other || is_error && is_logarithm || names_erfc(heading) {
            Self::OtherQuantity
        } else if is_error {
            Self::Errors
        } else if names_only_values(heading) || mentions_values(heading) {
            Self::Values
        } else {
            Self::Unknown
        }
    }

    pub fn is_something_else(self) -> bool {
        matches!(self, Self::Errors | Self::OtherQuantity)
    }
}

/// The runs of letters, in lower case. A capital after a small letter starts a word, as in
/// `pctErr`.
fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in heading.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if is_letter(character) { character } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether two words in a row are a name of erf, as "error function" is.
pub fn is_name_of_erf(first: &str, second: &str) -> bool {
    is_in("err error", &first.to_lowercase()) && is_in(FUNCTION, &second.to_lowercase())
}

/// The words, with "erf" for "error function" and the like.
fn words_with_erf(heading: &str) -> Vec<String> {
    let mut words = words(heading);
    words.dedup_by(|second, first| {
        let is_erf = is_name_of_erf(first, second);
        if is_erf {
            *first = "erf".into();
        }
        is_erf
    });
    words
}

/// Whether one of the words is in the list, perhaps as a plural or with one of the [`QUALIFIERS`].
fn has_word_of(list: &str, words: &[String]) -> bool {
    let is_listed = |word: &str| {
        is_in(list, word) || word.strip_suffix('s').is_some_and(|one| is_in(list, one))
    };
    has_word(is_listed, words)
}

/// Whether one of the words is as wanted, perhaps with one of the [`QUALIFIERS`].
fn has_word(is_wanted: impl Fn(&str) -> bool, words: &[String]) -> bool {
    words.iter().any(|word| {
        let without = |qualifier| {
            word.strip_prefix(qualifier)
                .or(word.strip_suffix(qualifier))
        };
        is_wanted(word) || QUALIFIERS.split(' ').filter_map(without).any(&is_wanted)
    })
}

/// A unit of time, but for those that have other meanings in a heading: S(x), us, a minimum.
fn names_time(word: &str) -> bool {
    time::is_unit(word) && !is_in("s us min mins", word)
}

/// Whether a heading subtracts one value from another, as `approx - erf` does and `Taylor - 4
/// terms` does not.
fn is_difference(heading: &str) -> bool {
    let sides = heading
        .trim_start_matches("abs")
        .trim_matches('|')
        .split_once(MINUS_SIGNS);
    sides.is_some_and(|(left, right)| names_only_values(left) && names_only_values(right))
}

/// Whether a heading says that its column is for words, and so may well be empty.
pub fn names_remarks(heading: &str) -> bool {
    const REMARKS: &str =
        "note remark comment status flag warning message label bemerkung kommentar";
    has_word_of(REMARKS, &words(heading))
}

/// Whether a heading is `erfc`, `erfc(x)` or `1 - erf(x)`, in any letter case and spacing.
pub fn names_erfc(heading: &str) -> bool {
    let bare = heading
        .to_lowercase()
        .replace(' ', "")
        .replace(MINUS_SIGNS, "-");
    let name = bare.strip_suffix("(x)").or(bare.strip_suffix("(z)"));
    ["erfc", "1-erf"].contains(&name.unwrap_or(&bare))
}

/// Whether a heading says no more than that its column has values, as `y`, `S(x)` and `Partial sum`
/// do.
pub fn names_only_values(heading: &str) -> bool {
    let words = words_with_erf(heading);
    let is_value = |word: &String| is_in(OF_THE_FUNCTION, word) || is_in(OF_ANY_VALUES, word);
    let has_no_other = words
        .iter()
        .all(|word| is_value(word) || is_in(FILLERS, word));
    words.iter().any(is_value) && has_no_other && !is_formula(heading)
}

/// Whether any part of a heading names values, as in `Calculated erf` and `myerf`, but not in
/// `Approximationsfehler`.
fn mentions_values(heading: &str) -> bool {
    let is_value = |word: &str| has_part(word, OF_THE_FUNCTION) || has_part(word, OF_ANY_VALUES);
    let ends_as_error = |word: &str| ERRORS.split(' ').any(|error| word.ends_with(error));
    let words = words_with_erf(heading);
    words
        .iter()
        .any(|word| is_value(word) && !ends_as_error(word))
        && !is_formula(heading)
}

/// Whether any part of a heading names the function.
pub fn mentions_function(heading: &str) -> bool {
    words(heading)
        .iter()
        .any(|word| has_part(word, OF_THE_FUNCTION))
}

/// Whether a word starts or ends with one in the list. One or two Latin letters do not count.
fn has_part(word: &str, list: &str) -> bool {
    let mut parts = list
        .split(' ')
        .filter(|part| part.len() > 2 || !part.is_ascii());
    parts.any(|part| word.starts_with(part) || word.ends_with(part))
}

/// As `approx/erf - 1` is, which may stand for an error.
fn is_formula(heading: &str) -> bool {
    let has_operator = heading.contains(MINUS_SIGNS) || heading.contains(['/', '|', '%', '\'']);
    has_operator || has_word_of("minus vs versus", &words(heading))
}
