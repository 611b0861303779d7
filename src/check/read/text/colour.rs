//! The codes with which a program colours its lines in a terminal.

use console::AnsiCodeIterator;

/// The text without its codes, if it has any.
pub fn without_codes(text: &str) -> Option<String> {
    if !text.contains('\u{1b}') {
        return None;
    }
    // Other escapes, such as a window's title, run on until they are closed, and so could hide rows.
    let is_code = |part: &str| part.starts_with("\u{1b}[") || part.starts_with("\u{1b}(");
    let kept =
        AnsiCodeIterator::new(text).filter(|&(part, is_escape)| !is_escape || !is_code(part));
    Some(kept.map(|(part, _)| part).collect())
}
