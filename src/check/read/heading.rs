//! Tells the lines above a table from its rows, and finds the column names among them.

use super::lines::{Line, Separator, commonest, unquoted};
use super::names::is_name_of_erf;
use super::roles::Role;
use crate::check::table::{Cell, Kind};
use crate::input::Invalid;
use std::collections::VecDeque;

/// What a line is made of.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// Fields, and fields up to the last that is not empty.
    pub width: usize,
    pub filled: usize,
    values: usize,
    integers: usize,
    texts: usize,
    garbled: usize,
    faults: usize,
    starts_with_text: bool,
    /// Whether its first cell could be the name or the number of a row.
    starts_with_label: bool,
}

impl Shape {
    pub fn of(cells: impl Iterator<Item = Cell>) -> Self {
        let mut shape = Self::default();
        for cell in cells {
            shape.starts_with_label |=
                shape.width == 0 && (cell.is_integer() || cell.kind == Kind::Text);
            shape.width += 1;
            if cell.kind != Kind::Empty {
                shape.starts_with_text |= shape.filled == 0 && cell.kind == Kind::Text;
                shape.filled = shape.width;
            }
            shape.values += usize::from(cell.is_value());
            shape.integers += usize::from(cell.is_integer());
            shape.texts += usize::from(cell.kind == Kind::Text);
            shape.garbled += usize::from(cell.kind == Kind::Garbled);
            shape.faults += usize::from(cell.kind == Kind::Fault);
        }
        shape
    }

    /// The shape of an ordinary row among these lines.
    pub fn usual(shapes: &[Self]) -> Self {
        let rows: Vec<_> = shapes.iter().filter(|shape| shape.values >= 2).collect();
        if rows.is_empty() {
            return Self {
                texts: 0,
                ..shapes.last().copied().unwrap_or_default()
            };
        }
        // Of two shapes that are equally common, the one with less text is the row.
        let texts = usize::MAX - commonest(rows.iter().map(|row| usize::MAX - row.texts)).0;
        let usual = |part: fn(&Self) -> usize| {
            commonest(
                rows.iter()
                    .filter(|row| row.texts == texts)
                    .map(|row| part(row)),
            )
            .0
        };
        let starts_with_label = rows.iter().all(|row| row.starts_with_label);
        Self {
            width: usual(|row| row.width),
            filled: usual(|row| row.filled),
            texts,
            starts_with_label,
            ..Self::default()
        }
    }

    /// Whether this is a row like the usual one, with nothing wrong in it.
    pub fn is_sound_row(&self, usual: &Self) -> bool {
        self.values >= 2 && self.texts <= usual.texts && self.filled >= usual.filled
    }

    /// Whether this is words, rather than a row with something wrong in it.
    pub fn is_prose(&self, usual: &Self) -> bool {
        let is_misshapen =
            self.filled != usual.filled && (self.starts_with_text || self.texts >= usual.texts + 2);
        // As in the header "x,2,4,6".
        let has_numbered_names = self.starts_with_text && self.integers == self.values;
        let is_wordier =
            self.texts > usual.texts && (self.values == 0 || is_misshapen || has_numbered_names);
        let is_all_words = self.texts > 0 && self.values + self.garbled == 0;
        self.faults == 0 && (is_wordier || is_all_words)
    }
}

/// Whether a name is the one asked for, or by default `x`, in any letter case.
pub fn names_x(name: &str, asked: Option<&str>) -> bool {
    [asked.unwrap_or("x"), "x"]
        .iter()
        .any(|wanted| name.to_lowercase() == wanted.trim().to_lowercase())
}

pub struct Header<'a> {
    pub line: Line<'a>,
    pub names: Vec<String>,
}

/// The header among the titles and comments above the rows: the last line that
/// fits them and names x or z, or else the last line that fits them and is no comment.
pub fn find<'a>(
    above: &VecDeque<Line<'a>>,
    separator: Separator,
    usual: &Shape,
    x: Option<&str>,
) -> Result<Option<Header<'a>>, Invalid> {
    let has_x = |names: &[String]| {
        names
            .iter()
            .any(|name| names_x(name, x) || name.eq_ignore_ascii_case("z"))
    };
    let mut fallback = None;
    let mut misfit = None;
    for &line in above.iter().rev().filter(|line| !line.is_rule()) {
        let (text, is_comment) = line
            .comment()
            .map_or((line.text, false), |text| (text, true));
        let fields = |separator: Separator| separator.split(text).map(unquoted).collect::<Vec<_>>();
        let own = fields(separator);
        let named = own
            .iter()
            .rposition(|name| !name.is_empty())
            .map_or(0, |last| last + 1);
        let is_strict = separator != Separator::Space && !is_comment;

        let names =
            if own.len() >= usual.filled && (named <= usual.width || is_strict && has_x(&own)) {
                Some(own[..named].to_vec())
            } else if (usual.starts_with_label || has_x(&own))
                && !is_comment
                && own.len() >= 2
                && own.len() + 1 == usual.filled
            {
                // R and pandas give their row names no heading.
                Some([vec![String::new()], own.clone()].concat())
            } else {
                // Names that hold spaces, or a comment that is not separated as the rows are.
                let widely = text
                    .split("  ")
                    .flat_map(|part| part.split('\t'))
                    .map(str::trim)
                    .filter(|name| !name.is_empty());
                let spaced = [widely.map(unquoted).collect(), phrases(text)].into_iter();
                let spaced = spaced.filter(|names| separator == Separator::Space || has_x(names));
                let others = [Separator::Comma, Separator::Space]
                    .map(fields)
                    .into_iter()
                    .filter(|names| has_x(names));
                spaced
                    .chain(others)
                    .find(|names| names.len() == usual.filled)
            };
        match names {
            Some(names)
                if (separator == Separator::Space || own.len() == 1)
                    && is_sentence(text, &names) => {}
            Some(names) if has_x(&names) => return Ok(Some(Header { line, names })),
            Some(names)
                if !is_comment && names.len() >= 2 && !is_title(text.trim(), &names, separator) =>
            {
                fallback = fallback.or(Some(Header { line, names }))
            }
            None if is_strict && own.len() >= 2 && has_x(&own) => {
                misfit = misfit.or(Some((line.number, own.len())))
            }
            _ => {}
        }
    }
    match misfit.filter(|_| fallback.is_none()) {
        Some((line, names)) => Err(Invalid(format!(
            "line {line}, column {}: the header ends after {names} names, but the rows have {} \
             cells{}",
            names + 1,
            usual.filled,
            comma_hint(separator)
        ))),
        None => Ok(fallback),
    }
}

/// Words such as "The z table" or "erf of x", in which the x or z heads no column.
fn is_sentence(text: &str, names: &[String]) -> bool {
    const SMALL_WORDS: [&str; 9] = [
        "the", "of", "for", "at", "and", "with", "from", "vs", "versus",
    ];
    let has_small_word = names
        .iter()
        .any(|name| SMALL_WORDS.contains(&name.to_lowercase().trim_end_matches('.')));
    has_small_word && !is_aligned(text)
}

/// Whether words are set out as a header's are, and not with the single spaces of prose.
fn is_aligned(text: &str) -> bool {
    text.trim().contains("  ") || text.trim().contains('\t')
}

/// The "M =" that MATLAB prints, or words such as "erf table" or "Values of erf, n = 14", which as
/// `names` would move x from its usual place.
fn is_title(text: &str, names: &[String], separator: Separator) -> bool {
    let first = names
        .iter()
        .find(|name| !name.is_empty())
        .map_or("", String::as_str);
    let (starts_with_value, ends_with_x) = (
        Role::of(first) == Role::Value,
        Role::of(&names[names.len() - 1]) == Role::X,
    );
    match separator {
        _ if text.ends_with(['=', ':']) => true,
        Separator::Space if is_aligned(text) => false,
        Separator::Space => {
            starts_with_value
                || ends_with_x
                || names
                    .windows(2)
                    .any(|pair| is_name_of_erf(&pair[0], &pair[1]))
        }
        _ => starts_with_value && names.iter().any(|name| name.contains(' ')) && !ends_with_x,
    }
}

/// The words of a header between single spaces, with `% error` and the like kept together.
fn phrases(text: &str) -> Vec<String> {
    let mut names: Vec<String> = text.split_whitespace().map(String::from).collect();
    names.dedup_by(|next, name| {
        let qualifies = ["%", "abs", "rel", "absolute", "relative", "percent"]
            .contains(&name.to_lowercase().trim_end_matches('.'));
        let is_one = qualifies
            || ["(%)", "value", "score"].contains(&next.as_str())
            || is_name_of_erf(name, next);
        if is_one {
            *name += &format!(" {next}");
        }
        is_one
    });
    names
}

/// The likeliest reason for too many cells.
pub fn comma_hint(separator: Separator) -> &'static str {
    match separator {
        Separator::Comma => {
            "; if the numbers have decimal commas, quote them or separate the cells with semicolons"
        }
        _ => "",
    }
}
