//! A slip that clap would report in a way that hides its cause.

use crate::input::Decimal;
use std::ffi::OsString;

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
