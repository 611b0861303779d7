//! Three things that users type when they mean something else.

use super::terminal;
use crate::input::{Decimal, MAX_TERMS, whole_number};
use std::ffi::OsString;

/// Warns if a valid value of a flag or a config key is probably not what was meant.
pub fn warn(key: &str, typed: &str) {
    let warning = match key {
        "terms" => terms_in_pythons_order(typed),
        "bound" => bound_without_its_per_cent(typed),
        _ => None,
    };
    if let Some(warning) = warning {
        terminal::warn("warning", &warning);
    }
}

/// For `2:20:2`, whose step is larger than its last value.
fn terms_in_pythons_order(typed: &str) -> Option<String> {
    typed.split(',').find_map(|part| {
        let numbers = part.split(':').map(|n| whole_number(n, 1, MAX_TERMS).ok());
        let [first, step, last] = numbers.collect::<Option<Vec<_>>>()?[..] else {
            return None;
        };
        (step > last).then(|| {
            format!(
                "--terms {first}:{step}:{last} is first:step:last, so it gives n = {first} alone; \
                 for {first} to {step} in steps of {last}, write {first}:{last}:{step}"
            )
        })
    })
}

/// For `0.33`. A plain 0.05 or 0.01 is an ordinary way to write 5% or 1%, so it warns only from 0.1
/// on.
fn bound_without_its_per_cent(typed: &str) -> Option<String> {
    let bound = Decimal::parse(typed).filter(|bound| *bound >= Decimal::new(1, -1))?;
    Some(format!(
        "--bound {bound} means {}%; if you meant a percentage, write {bound}%",
        bound.shifted(2)
    ))
}

/// The error for `--range -3 3`, whose second end clap takes for an argument of its own.
pub fn range_in_two_words(arguments: &[OsString]) -> Option<String> {
    let words: Vec<_> = arguments
        .iter()
        .flat_map(|argument| argument.to_str().unwrap_or_default().splitn(2, '='))
        .collect();
    words.windows(3).find_map(|words| {
        let ["--range", from, to] = words else {
            return None;
        };
        let from = Decimal::parse(from.trim_end_matches([',', ':']))?;
        let to = Decimal::parse(to)?;
        Some(format!(
            "--range takes one word, with a colon between its ends: --range {from}:{to}"
        ))
    })
}
