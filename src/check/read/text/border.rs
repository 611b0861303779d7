//! The bars at the two ends of each line of a Markdown table or a drawn box. They are no part of the
//! table, so `| 0.5 | 0.52 |` has two cells. Nor is the `##` before each line of R Markdown's
//! output.

use super::lines::{BARS, Line, within_border};
use super::separator::{FIELDS_TRIED, commonest, start_of};
use crate::check::layout::Separator;
use crate::check::table::Cell;

/// Whether a bar starts every row among a table's first lines, and the header if that has bars.
///
/// pandas' `to_csv(sep="|")` starts only its header with one, and that marks a real column: the index.
pub fn is_around<'a>(head: &[Line<'a>]) -> bool {
    if head.iter().all(|line| within_border(line.text).is_none()) {
        return false;
    }
    let separator = Separator::detect(head);
    let fields = |line: &Line<'a>| separator.split(start_of(line.text)).take(FIELDS_TRIED);
    let width = |line: &Line<'a>| fields(line).count();
    let has_value = |line: &&Line<'a>| fields(line).any(|field| Cell::parse(field).is_value());
    let Some(usual_width) = commonest(head.iter().filter(has_value).map(width)) else {
        return false;
    };
    let may_be_header = |line: &&Line<'_>| line.text.contains(BARS) && !line.is_rule();
    head.iter()
        .filter(|line| width(line) == usual_width && (has_value(line) || may_be_header(line)))
        .all(|line| within_border(line.text).is_some())
}

/// The text without R Markdown's `##`, if it has nothing but such lines, comments and fences.
pub fn without_hashes(text: &str) -> Option<String> {
    let is_marked =
        |line: &str| line.starts_with('#') || line.starts_with("```") || line.trim().is_empty();
    if !text.lines().all(is_marked) {
        return None;
    }
    let lines = text.split_inclusive('\n');
    Some(
        lines
            .map(|line| line.strip_prefix("##").unwrap_or(line))
            .collect(),
    )
}
