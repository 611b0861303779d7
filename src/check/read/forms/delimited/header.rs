//! Finds the names of the columns among the titles and comments above the rows.

use super::aligned::Aligned;
use super::shape::Shape;
use crate::check::layout::Separator;
use crate::check::read::clues::heading_claim::is_name_of_erf;
use crate::check::read::clues::heading_role::{Role, names_x};
use crate::check::read::text::ellipsis::is_ellipsis;
use crate::check::read::text::lines::{BARS, Line};
use crate::check::read::text::separator::{comma_hint, unquoted};
use crate::check::read::text::word_list::is_in;
use crate::check::table::Cell;
use crate::input::Invalid;

pub struct Header<'a> {
    pub line: Line<'a>,
    pub names: Vec<String>,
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
    /// The header among the titles and comments `above` the rows: the last line that fits them and
    /// names x or z, or else the last that fits them and is no title.
    pub fn header<'a>(&self, above: &[Line<'a>]) -> Result<Option<Header<'a>>, Invalid> {
        let mut upwards = above.iter().rev().filter(|line| self.may_have_names(line));
        let with_names = |&line: &Line<'a>| {
            Some(Header {
                line,
                names: self.names(line)?,
            })
        };
        let fitting = || upwards.clone().filter_map(with_names);
        let header = self
            .header_with_named_index(above)
            .or_else(|| fitting().find(|header| self.has_x(&header.names)))
            .or_else(|| fitting().find(|header| !self.is_title(header)));
        if header.is_none()
            && let Some(too_short) = upwards.find(|line| self.is_plainly_header(line))
        {
            return Err(self.too_few_names(too_short));
        }
        Ok(header)
    }

    /// Whether a line is set out as a header between spaces is, whether it fits or not.
    pub fn seems_header(&self, line: &Line<'_>) -> bool {
        let has_the_look = self.has_x(&self.separator.names(line.text)) || has_wide_gaps(line.text);
        has_the_look && self.may_have_names(line) && line.comment().is_none()
    }

    fn may_have_names(&self, line: &Line<'_>) -> bool {
        !line.is_rule() && !lists_types(line, self.separator)
    }

    /// Whether a line names x between separators other than spaces, as `x,erf` does.
    fn is_plainly_header(&self, line: &Line<'_>) -> bool {
        let fields = self.separator.names(line.text);
        let is_separated = !self.separator.is_space() && fields.len() > 1;
        is_separated && self.has_x(&fields) && line.comment().is_none()
    }

    fn has_x(&self, names: &[String]) -> bool {
        let is_x = |name: &String| names_x(name, self.asked) || name.eq_ignore_ascii_case("z");
        names.iter().any(is_x)
    }

    /// The header, if the last line `above` the rows only names pandas' index:
    ///
    /// ```text
    ///          estimate
    /// x value
    /// 0.5      0.520500
    /// ```
    fn header_with_named_index<'a>(&self, above: &[Line<'a>]) -> Option<Header<'a>> {
        let &[line, index] = above.last_chunk()?;
        let aligned = self.aligned.as_ref()?;
        if !aligned.is_over_first_column(index) || !line.text.contains("  ") {
            return None;
        }
        let unplaced = || [vec![String::new()], widely_spaced(line.text)].concat();
        let mut names = aligned.names(line).unwrap_or_else(unplaced);
        // Any other name would hide that the column is an index.
        let name = index.text.trim();
        if names_x(name, self.asked) || Role::of(name) == Role::X {
            names[0] = name.into();
        }
        (names.len() == self.usual.filled).then_some(Header { line, names })
    }

    /// A name for each column, by the places of a line's words or else by their number.
    fn names(&self, line: Line<'_>) -> Option<Vec<String>> {
        let text = line.comment().unwrap_or(line.text);
        let is_one_field = self.separator.split(text).count() == 1;
        if reads_as_prose(text) && (self.separator.is_space() || is_one_field) {
            return None;
        }
        let placed = self
            .aligned
            .as_ref()
            .and_then(|aligned| aligned.names(line));
        if let Some(names) = placed.filter(|names| self.has_x(names) || is_set_out(text, names)) {
            return Some(names);
        }
        // Above an index, `x  approx  abs error` has a word for each column, and yet names all but one.
        let words = text.split_whitespace().count();
        let may_have_index = self.aligned.is_some() && self.usual.starts_with_label;
        if may_have_index
            && words == self.usual.filled
            && (2..words).contains(&widely_spaced(text).len())
        {
            return None;
        }
        let fields = self
            .between_spaced_bars(text)
            .unwrap_or_else(|| self.separator.names(text));
        self.as_separated(fields, &line)
            .or_else(|| self.split_otherwise(text))
    }

    /// The names in a line's `fields`, if they fit the rows. What is plainly a header may have
    /// more.
    fn as_separated(&self, mut fields: Vec<String>, line: &Line<'_>) -> Option<Vec<String>> {
        let last_name = fields.iter().rposition(|name| !name.is_empty())?;
        if fields.len() >= self.usual.filled {
            fields.truncate(last_name + 1);
            let fits = fields.len() <= self.usual.width || self.is_plainly_header(line);
            return fits.then_some(fields);
        }
        let lacks_one = fields.len() >= 2 && fields.len() + 1 == self.usual.filled;
        let may_be_header = self.usual.starts_with_label || self.has_x(&fields);
        if !lacks_one || !may_be_header || line.comment().is_some() {
            return None;
        }
        fields.insert(self.unnamed?.min(fields.len()), String::new());
        Some(fields)
    }

    /// The names between bars, which may have bars of their own, as in `x | approx | |error|`.
    fn between_spaced_bars(&self, text: &str) -> Option<Vec<String>> {
        if self.separator != Separator::Bar {
            return None;
        }
        let text = text.replace(BARS, "|");
        let names: Vec<_> = text
            .split(" | ")
            .map(|name| unquoted(name.trim()))
            .collect();
        (names.len() == self.usual.width).then_some(names)
    }

    /// Names that hold spaces, or a comment that is not separated as the rows are.
    fn split_otherwise(&self, text: &str) -> Option<Vec<String>> {
        let fits = |names: &Vec<String>| names.len() == self.usual.filled;
        let between_gaps = widely_spaced(text);
        if self.separator.is_space() && fits(&between_gaps) {
            return Some(between_gaps);
        }
        let ways = [
            between_gaps,
            Separator::Comma.names(text),
            Separator::BETWEEN_NAMES.names(text),
        ];
        ways.into_iter()
            .find(|names| fits(names) && self.has_x(names))
    }

    /// Whether a line that fits the rows, but does not name x, is no header. That is so of a comment,
    /// a broken row, MATLAB's `M =`, and words such as `n = 14` or `erf table`, which would move x.
    fn is_title(&self, Header { line, names }: &Header<'_>) -> bool {
        let text = line.text.trim();
        let [corner, _, ..] = &names[..] else {
            return true;
        };
        // A # over the row numbers starts no comment.
        let is_comment = line.comment().is_some() && !corner.is_empty();
        let starts_with_number = Cell::parse(corner.trim_end_matches(':')).is_value();
        if is_comment || starts_with_number || text.ends_with(['=', ':']) {
            return true;
        }
        let first = names.iter().find(|name| !name.is_empty());
        let starts_with_value = first.is_some_and(|name| Role::of(name) == Role::Value);
        let ends_with_x = names.last().is_some_and(|name| Role::of(name) == Role::X);
        if !self.separator.is_space() {
            let has_a_phrase = names.iter().any(|name| name.contains(' '));
            return starts_with_value && has_a_phrase && !ends_with_x;
        }
        let is_decimal = |cell: Cell| cell.decimal_mark().is_some() || cell.is_time();
        let states_a_number = names
            .iter()
            .any(|name| name == "=" || is_decimal(Cell::parse(name)));
        let spells_out_erf = names
            .windows(2)
            .any(|pair| is_name_of_erf(&pair[0], &pair[1]));
        states_a_number
            || !has_wide_gaps(text) && (starts_with_value || ends_with_x || spells_out_erf)
    }

    fn too_few_names(&self, line: &Line<'_>) -> Invalid {
        let names = self.separator.split(line.text).count();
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
        is_of_r || is_ellipsis(field) || is_in(TYPES, name)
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
fn reads_as_prose(text: &str) -> bool {
    const SMALL_WORDS: &str = "the of for at and with from vs vs. versus";
    let is_small = |word: &str| is_in(SMALL_WORDS, &word.to_ascii_lowercase());
    text.split(' ').any(is_small) && !has_wide_gaps(text)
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
