//! Finds labels that differ in their number of words, in a table between spaces:
//!
//! ```text
//!          libm 0.25 0.276326
//! Taylor series 0.25 0.221061
//! ```

use crate::check::layout::{Separator, Words};
use crate::check::read::forms::Input;
use crate::check::read::text::lines::{Line, after_comment_sign};
use crate::check::read::text::separator::FIELDS_TRIED;
use crate::check::table::Cell;
use std::collections::BTreeMap;

/// Of the lines that have equally many words, so many are looked at. The limit is for speed.
const LINES_TRIED: usize = 100;

/// The separator that makes one cell of each label, if rows of two lengths then become alike. Each
/// length must occur twice, since a single line may be a note.
pub fn joining_unequal(input: &Input<'_>) -> Option<Separator> {
    let apart = input.separator;
    if !apart.is_space() {
        return None;
    }
    let cells = |line: &Line<'_>| {
        Vec::from_iter(apart.split(line.text).take(FIELDS_TRIED).map(Cell::parse))
    };
    let mut rows: Vec<_> = input.head.iter().map(cells).collect();
    rows.retain(|row| row.iter().filter(|cell| cell.is_value()).count() >= 2);
    let has_index = rows.iter().all(|row| row[0].is_integer());
    let has_label = |row: &Vec<Cell>| row[..2].iter().any(Cell::is_text);
    if !rows.iter().any(has_label) {
        return None;
    }
    let joining = Separator::Space(Words::OneLabel { has_index });
    let mut lines_by_words = BTreeMap::new();
    let mut lengths_by_pattern: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    // The rows of a second method may come after thousands of the first.
    for line in input.text.all.lines() {
        let seen = lines_by_words
            .entry(line.split_ascii_whitespace().count())
            .or_insert(0);
        *seen += 1;
        if *seen > LINES_TRIED || after_comment_sign(line.trim_start()).is_some() {
            continue;
        }
        let fields = joining.split(line).take(FIELDS_TRIED);
        let are_words: Vec<_> = fields.map(|field| Cell::parse(field).is_text()).collect();
        let numbers = are_words.iter().filter(|&&is_word| !is_word).count();
        if numbers >= 2 {
            // A colon marks a note, as in `Range of x: 0 2.5`.
            let lengths = lengths_by_pattern.entry((are_words, line.contains(':')));
            lengths.or_default().push(apart.split(line).count());
        }
    }
    let has_two_lengths = |mut lengths: Vec<usize>| {
        lengths.sort_unstable();
        let repeated = lengths.chunk_by(PartialEq::eq).filter(|run| run.len() > 1);
        repeated.count() > 1
    };
    let mut all = lengths_by_pattern.into_values();
    all.any(has_two_lengths).then_some(joining)
}
