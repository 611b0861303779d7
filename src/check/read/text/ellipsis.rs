//! The dots with which a print-out marks what it does not show.

/// Longest first, so that none is taken for a part of another. pandas writes two dots in a narrow
/// column.
const SPELLINGS: [&str; 3] = ["...", "…", ".."];

pub fn is_ellipsis(text: &str) -> bool {
    SPELLINGS.contains(&text)
}

pub fn has_ellipsis(text: &str) -> bool {
    SPELLINGS.iter().any(|dots| text.contains(dots))
}

pub fn starts_with_ellipsis(text: &str) -> bool {
    SPELLINGS.iter().any(|dots| text.starts_with(dots))
}

/// What stands before the ellipsis, if the text ends in one.
pub fn before_ellipsis(text: &str) -> Option<&str> {
    SPELLINGS.iter().find_map(|dots| text.strip_suffix(dots))
}
