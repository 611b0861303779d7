//! Finds the names of the columns among the titles and comments above the rows.

use super::aligned::Aligned;
use super::shape::Shape;
use crate::check::read::clues::heading_claim::is_name_of_erf;
use crate::check::read::clues::heading_role::{Role, names_x};
use crate::check::read::text::ellipsis::is_ellipsis;
use crate::check::read::text::lines::Line;
use crate::check::read::text::separator::{BARS, Separator, comma_hint, unquoted};
use crate::check::table::Cell;
use crate::input::Invalid;

pub struct Header<'a> {
    pub line: Line<'a>,
    pub names: Vec<String>,
}

/// What stands above the rows of a table.
pub enum Above<'a> {
    Header(Header<'a>),
    /// The line with this number seems a header, but its names cannot be given to the columns.
    UnplacedNames(usize),
    NoHeader,
}

impl<'a> Above<'a> {
    pub fn header(&self) -> Option<&Header<'a>> {
        match self {
            Self::Header(header) => Some(header),
            _ => None,
        }
    }
}

/// The header among the titles and comments above the rows: the last line that
/// fits them and names x or z, or else the last line that fits them and is no comment.
pub fn find<'a>(above: &[Line<'a>], rows: &Rows<'_>) -> Result<Above<'a>, Invalid> {
    if let Some(header) = rows.header_with_named_index(above) {
        return Ok(Above::Header(header));
    }
    let mut without_x = None;
    let mut too_short = None;
    let mut unplaced = None;
    let may_have_names = |line: &&Line<'_>| !line.is_rule() && !lists_types(line, rows.separator);
    for &line in above.iter().rev().filter(may_have_names) {
        match rows.judge(line) {
            Heading::WithX(names) => return Ok(Above::Header(Header { line, names })),
            Heading::WithoutX(names) => without_x = without_x.or(Some(Header { line, names })),
            Heading::TooShort(error) => too_short = too_short.or(Some(error)),
            Heading::Unplaced => unplaced = unplaced.or(Some(line.number)),
            Heading::None => {}
        }
    }
    match (without_x, too_short) {
        (Some(header), _) => Ok(Above::Header(header)),
        (None, Some(error)) => Err(error),
        (None, None) => Ok(unplaced.map_or(Above::NoHeader, Above::UnplacedNames)),
    }
}

/// What a line above the rows is to them.
enum Heading {
    WithX(Vec<String>),
    WithoutX(Vec<String>),
    /// It names x and is separated as the rows are, but it has too few names.
    TooShort(Invalid),
    /// It seems to have names between spaces, but neither their places nor their number fit.
    Unplaced,
    /// A title or a comment.
    None,
}

/// What a line above the rows looks like, before its names are counted.
#[derive(Clone, Copy, PartialEq)]
enum LineKind {
    Comment,
    /// It names x between separators other than spaces, as `x,erf` does.
    PlainlyHeader,
    Other,
}

/// What is known of the rows that a header must fit.
pub struct Rows<'a> {
    pub separator: Separator,
    pub usual: &'a Shape,
    /// Where the columns stand, if they are aligned with spaces.
    pub aligned: Option<Aligned>,
    /// The column that a header with one name too few leaves without, if that is clear.
    pub unnamed: Option<usize>,
    /// The column of x that the user named.
    pub asked: Option<&'a str>,
}

impl Rows<'_> {
    fn has_x(&self, names: &[String]) -> bool {
        let is_x = |name: &String| names_x(name, self.asked) || name.eq_ignore_ascii_case("z");
        names.iter().any(is_x)
    }

    /// The header, if the last line `above` the rows only names pandas' index.
    fn header_with_named_index<'a>(&self, above: &[Line<'a>]) -> Option<Header<'a>> {
        let aligned = self.aligned.as_ref()?;
        let mut upwards = above.iter().rev().copied();
        let index = upwards.next()?;
        let line = upwards.next()?;
        let mut names = aligned.names_above_index(line, index)?;
        if !is_set_out(line.text, &names) {
            return None;
        }
        // Any other name would hide that the column is an index.
        let name = index.text.trim();
        if names_x(name, self.asked) || Role::of(name) == Role::X {
            names[0] = name.into();
        }
        Some(Header { line, names })
    }

    fn judge(&self, line: Line<'_>) -> Heading {
        match self.by_place(line).unwrap_or_else(|| self.by_count(line)) {
            Heading::WithoutX(names) if self.may_be_row_or_title(&names) => Heading::None,
            heading => heading,
        }
    }

    /// Whether names start with a number, or are words such as `n = 14` and `took 0.12 seconds`.
    fn may_be_row_or_title(&self, names: &[String]) -> bool {
        let is_decimal = |cell: Cell| cell.decimal_mark().is_some() || cell.is_time();
        let states_a_number = names
            .iter()
            .any(|name| name == "=" || is_decimal(Cell::parse(name)));
        let starts_with_number = names
            .first()
            .is_some_and(|name| Cell::parse(name.trim_end_matches(':')).is_value());
        starts_with_number || self.separator.is_space() && states_a_number
    }

    /// What a line is, if the places of its words decide that.
    fn by_place(&self, line: Line<'_>) -> Option<Heading> {
        let aligned = self.aligned.as_ref()?;
        let text = line.comment().unwrap_or(line.text);
        let words = Separator::BETWEEN_NAMES.names(text);
        if reads_as_prose(text, &words) || text.trim_end().ends_with(['=', ':']) {
            return None;
        }
        let may_have_index = self.usual.starts_with_label && has_wide_gaps(text);
        let names = match aligned.names(line) {
            None if may_have_index => aligned.names_if_indented(line),
            names => names,
        };
        let Some(names) = names else {
            // Counting the words would give the first to a column that it does not stand over.
            let would_be_shifted = may_have_index
                && aligned.leaves_first_column_bare(line)
                && words.len() == self.usual.filled
                && widely_spaced(text).len() < words.len();
            return would_be_shifted.then_some(Heading::Unplaced);
        };
        if self.has_x(&names) || names.iter().any(|name| Role::of(name) == Role::X) {
            return Some(Heading::WithX(names));
        }
        // A # over the row numbers starts no comment.
        let is_comment = line.comment().is_some() && !(may_have_index && names[0].is_empty());
        (is_set_out(text, &names) && !is_comment).then_some(Heading::WithoutX(names))
    }

    /// What a line is, by the number of its names.
    fn by_count(&self, line: Line<'_>) -> Heading {
        let is_comment = line.comment().is_some();
        let text = line.comment().unwrap_or(line.text);
        let fields = self
            .between_spaced_bars(text)
            .unwrap_or_else(|| self.separator.names(text));
        let kind = if is_comment {
            LineKind::Comment
        } else if !self.separator.is_space() && self.has_x(&fields) {
            LineKind::PlainlyHeader
        } else {
            LineKind::Other
        };

        let names = self.as_separated(&fields, kind);
        let Some(names) = names.or_else(|| self.split_otherwise(text)) else {
            return self.misfit(line, &fields, kind);
        };
        let is_split_at_spaces = self.separator.is_space() || fields.len() == 1;
        if is_split_at_spaces && reads_as_prose(text, &names) {
            Heading::None
        } else if self.has_x(&names) {
            Heading::WithX(names)
        } else if is_comment || names.len() < 2 || is_title(text.trim(), &names, self.separator) {
            Heading::None
        } else {
            Heading::WithoutX(names)
        }
    }

    /// What a line is whose `fields` do not fit the rows.
    fn misfit(&self, line: Line<'_>, fields: &[String], kind: LineKind) -> Heading {
        let seems_names = self.separator.is_space()
            && (self.has_x(fields) || has_wide_gaps(line.text))
            && !reads_as_prose(line.text, fields);
        match kind {
            _ if fields.len() < 2 => Heading::None,
            LineKind::PlainlyHeader => Heading::TooShort(self.too_few_names(line, fields.len())),
            LineKind::Other if seems_names => Heading::Unplaced,
            _ => Heading::None,
        }
    }

    /// The names in a line's `fields`, if they fit the rows. What is plainly a header may have
    /// more.
    fn as_separated(&self, fields: &[String], kind: LineKind) -> Option<Vec<String>> {
        let last_name = fields.iter().rposition(|name| !name.is_empty());
        let names = &fields[..last_name.map_or(0, |last| last + 1)];
        if fields.len() >= self.usual.filled
            && (names.len() <= self.usual.width || kind == LineKind::PlainlyHeader)
        {
            return Some(names.into());
        }
        let lacks_one = fields.len() >= 2 && fields.len() + 1 == self.usual.filled;
        let may_be_header = self.usual.starts_with_label || self.has_x(fields);
        if !lacks_one || !may_be_header || kind == LineKind::Comment {
            return None;
        }
        let mut names = fields.to_vec();
        names.insert(self.unnamed?.min(names.len()), String::new());
        Some(names)
    }

    /// The names between bars, which may have bars of their own, as in `x | approx | |error|`.
    fn between_spaced_bars(&self, text: &str) -> Option<Vec<String>> {
        let text = text.replace(BARS, "|");
        let names: Vec<_> = text
            .split(" | ")
            .map(|name| unquoted(name.trim()))
            .collect();
        (self.separator == Separator::Bar && names.len() == self.usual.width).then_some(names)
    }

    /// Names that hold spaces, or a comment that is not separated as the rows are.
    fn split_otherwise(&self, text: &str) -> Option<Vec<String>> {
        let mut ways = vec![widely_spaced(text)];
        ways.retain(|names| self.separator.is_space() || self.has_x(names));
        for separator in [Separator::Comma, Separator::BETWEEN_NAMES] {
            let names = separator.names(text);
            if self.has_x(&names) {
                ways.push(names);
            }
        }
        ways.into_iter()
            .find(|names| names.len() == self.usual.filled)
    }

    fn too_few_names(&self, line: Line<'_>, names: usize) -> Invalid {
        Invalid(format!(
            "line {}, column {}: the header ends after {names} names, but the rows have {} cells{}",
            line.number,
            names + 1,
            self.usual.filled,
            comma_hint(self.separator)
        ))
    }
}

/// Whether a line has only the columns' types, as polars prints them under the names: `f64 ┆ str`.
/// R's tibbles have `<dbl> <chr>`.
pub fn lists_types(line: &Line<'_>, separator: Separator) -> bool {
    const TYPES: &str = "f16 f32 f64 i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 str bool cat enum \
        decimal list array struct date time datetime duration binary object null";
    let is_type = |field: &str| {
        // As in `list[f64]`.
        let name = field.split('[').next().unwrap_or_default();
        let is_of_r = field.starts_with('<') && field.ends_with('>');
        is_of_r || is_ellipsis(field) || TYPES.split(' ').any(|listed| listed == name)
    };
    separator.split(line.text).all(is_type)
}

/// The names between tabs, or between two or more spaces.
fn widely_spaced(text: &str) -> Vec<String> {
    let parts = text.split("  ").flat_map(|part| part.split('\t'));
    let names = parts.map(str::trim).filter(|name| !name.is_empty());
    names.map(unquoted).collect()
}

/// Words such as "The z table" or "erf of x", in which the x or z heads no column.
fn reads_as_prose(text: &str, names: &[String]) -> bool {
    const SMALL_WORDS: [&str; 9] = [
        "the", "of", "for", "at", "and", "with", "from", "vs", "versus",
    ];
    let has_small_word = names
        .iter()
        .any(|name| SMALL_WORDS.contains(&name.to_lowercase().trim_end_matches('.')));
    has_small_word && !has_wide_gaps(text)
}

/// Whether words are set out as a header's are, and not with the single spaces of prose.
fn has_wide_gaps(text: &str) -> bool {
    text.trim().contains("  ") || text.trim().contains('\t')
}

/// Whether `names` that line up with the columns were meant to. Single spaces let the words of a
/// title do so by chance.
fn is_set_out(text: &str, names: &[String]) -> bool {
    has_wide_gaps(text) || names[0].is_empty()
}

/// The "M =" that MATLAB prints, or words such as "erf table" or "Values of erf, n = 14", which as
/// `names` would move x from its usual place.
fn is_title(text: &str, names: &[String], separator: Separator) -> bool {
    if text.ends_with(['=', ':']) {
        return true;
    }
    let first = names.iter().find(|name| !name.is_empty());
    let starts_with_value = first.is_some_and(|name| Role::of(name) == Role::Value);
    let ends_with_x = names.last().is_some_and(|name| Role::of(name) == Role::X);
    if separator.is_space() {
        let spells_out_erf = names
            .windows(2)
            .any(|pair| is_name_of_erf(&pair[0], &pair[1]));
        !has_wide_gaps(text) && (starts_with_value || ends_with_x || spells_out_erf)
    } else {
        let has_a_phrase = names.iter().any(|name| name.contains(' '));
        starts_with_value && has_a_phrase && !ends_with_x
    }
}
