//! From the text of one field to a cell.

use super::ellipsis::before_ellipsis;
use super::time;
use super::tokens::has_decimal;
use crate::check::DOUBLE_DIGITS;
use crate::check::table::{Cell, Holds, Kind};
use std::borrow::Cow;

/// The most digits that are counted. Later ones say nothing about a double.
const MOST_DIGITS: usize = 40;
/// Limits on the place of a last digit, beyond the range of doubles.
const LOWEST_PLACE: i64 = -400;
const HIGHEST_PLACE: i64 = 308;
/// What programs write for a missing value, in lower case.
const MISSING: [&str; 6] = ["na", "n/a", "<na>", "null", "none", "missing"];
/// What programs put before and after a number.
const WRAPPERS: [(&str, &str); 7] = [
    ("=\"", "\""),
    ("\"", "\""),
    ("'", "'"),
    ("'", ""),
    ("**", "**"),
    ("np.float64(", ")"),
    ("np.float32(", ")"),
];

impl Cell {
    pub fn parse(field: &str) -> Self {
        if let Some(number) = Self::number(field) {
            return number;
        }
        // A table may have a time or a plain word in every row, and neither needs unwrapping.
        if let Some(number) = time::number_of(field).and_then(Self::number) {
            return number.as_time();
        }
        if field.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Self::letters(field);
        }
        let text = unwrapped(field);
        Self::number(&text).unwrap_or_else(|| Self::word(&text))
    }

    /// A number that the file implies and does not print, so that nothing has rounded it.
    pub fn exact(value: f64) -> Self {
        let is_zero = value == 0.0;
        let magnitude = if is_zero {
            0.0
        } else {
            pxfm::f_log10(value.abs()).floor()
        };
        Self {
            value,
            kind: if value.is_finite() {
                Kind::ScientificPoint
            } else {
                Kind::NonFinite
            },
            digits: if is_zero { 0 } else { DOUBLE_DIGITS },
            place: (magnitude - f64::from(DOUBLE_DIGITS - 1)) as i16,
        }
    }

    fn number(text: &str) -> Option<Self> {
        let numeral = Numeral::split(text)?;
        let value = numeral.value(text)?;

        let all_digits = numeral.whole.bytes().chain(numeral.fraction.bytes());
        let significant = all_digits.skip_while(|&digit| digit == b'0').count();
        let digits = significant.min(MOST_DIGITS);
        let uncounted = significant - digits;
        let place = numeral.power - numeral.fraction.len() as i64 + uncounted as i64;
        Some(Self {
            value,
            kind: if value.is_finite() {
                numeral.kind
            } else {
                Kind::NonFinite
            },
            digits: digits as u8,
            place: place.clamp(LOWEST_PLACE, HIGHEST_PLACE) as i16,
        })
    }

    /// The quick way for a word of ASCII letters, which is text unless it is empty or stands for a value.
    pub(super) fn letters(word: &str) -> Self {
        let mut special = ["", "nan", "inf", "infinity"].iter().chain(&MISSING);
        if special.any(|listed| word.eq_ignore_ascii_case(listed)) {
            Self::word(word)
        } else if time::is_unit(word) {
            Self::of_kind(Kind::Text(Holds::UnitOfTime))
        } else {
            Self::of_kind(Kind::Text(Holds::Nothing))
        }
    }

    fn word(text: &str) -> Self {
        let lower = text.to_lowercase();
        let unsigned = lower.trim_start_matches(['-', '+']);
        if ["inf", "infinity", "\u{221e}", "1.#inf"].contains(&unsigned) {
            let value = if lower.starts_with('-') {
                f64::NEG_INFINITY
            } else {
                f64::INFINITY
            };
            return Self {
                value,
                kind: Kind::NonFinite,
                ..Self::EMPTY
            };
        }
        // The last two are how gfortran and Microsoft's C library spell it.
        let is_nan =
            unsigned == "nan" || unsigned.starts_with("nan(") || unsigned.starts_with("1.#");
        Self::of_kind(if text.is_empty() {
            Kind::Empty
        } else if MISSING.contains(&lower.as_str()) {
            Kind::Missing
        } else if is_nan {
            Kind::NonFinite
        } else if is_error_code(text) {
            Kind::ErrorCode
        } else if is_cut_short(unsigned) {
            Kind::CutShort
        } else if is_garbled(unsigned) {
            Kind::Garbled
        } else {
            Kind::Text(what_it_holds(text))
        })
    }
}

/// The parts of a number as it is written.
struct Numeral<'a> {
    sign: &'a str,
    whole: &'a str,
    fraction: &'a str,
    /// The power of ten that its exponent and a percent sign stand for.
    power: i64,
    kind: Kind,
    /// Whether Rust's own parser reads it as it stands.
    is_ordinary: bool,
}

impl<'a> Numeral<'a> {
    #[inline]
    fn split(text: &'a str) -> Option<Self> {
        // With a bare character for its pattern, this would call memcmp for every cell.
        let before_percent = text.strip_suffix(['%']);
        let is_percent = before_percent.is_some();
        let text = before_percent.map_or(text, str::trim_end);

        let (sign, unsigned) = text.split_at(usize::from(text.starts_with(['-', '+'])));
        let (whole, rest) = leading_digits(unsigned);
        let (mark, rest) = match rest.as_bytes() {
            [b'.', ..] | [b',', b'0'..=b'9', ..] => rest.split_at(1),
            _ => ("", rest),
        };
        let (fraction, exponent) = leading_digits(rest);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let power: i32 = match exponent.as_bytes() {
            [] => 0,
            [b'e' | b'E' | b'd' | b'D' | b'q' | b'Q', ..] => exponent[1..].parse().ok()?,
            // Fortran drops the letter to make room for a third digit: 0.1128-100.
            [b'-' | b'+', b'1'..=b'9', _, _] if !fraction.is_empty() => exponent.parse().ok()?,
            _ => return None,
        };
        let kind = match (mark, exponent) {
            (".", "") => Kind::Point,
            (",", "") => Kind::Comma,
            (_, "") => Kind::Whole,
            (".", _) => Kind::ScientificPoint,
            (",", _) => Kind::ScientificComma,
            _ => Kind::ScientificWhole,
        };
        let has_ordinary_exponent = exponent.is_empty() || exponent.starts_with(['e', 'E']);
        Some(Self {
            sign,
            whole,
            fraction,
            power: i64::from(power) - if is_percent { 2 } else { 0 },
            kind,
            is_ordinary: has_ordinary_exponent && mark != "," && !is_percent,
        })
    }

    /// The nearest double. `text` is what it was split from.
    fn value(&self, text: &str) -> Option<f64> {
        if self.is_ordinary {
            return text.parse().ok();
        }
        let digits = format!("{}{}.{}", self.sign, self.whole, self.fraction);
        format!("{digits}e{}", self.power).parse().ok()
    }
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Whether a text is the start of an unsigned number, and then an ellipsis.
fn is_cut_short(text: &str) -> bool {
    let is_of_a_number = |c: char| c.is_ascii_digit() || "+-.,e".contains(c);
    text.starts_with(|c: char| c.is_ascii_digit())
        && before_ellipsis(text).is_some_and(|start| start.chars().all(is_of_a_number))
}

fn what_it_holds(text: &str) -> Holds {
    if has_decimal(text) {
        Holds::Decimal
    } else if time::is_unit(text) {
        Holds::UnitOfTime
    } else {
        Holds::Nothing
    }
}

/// Whether a text has only what numbers are made of, and yet is none.
fn is_garbled(text: &str) -> bool {
    let is_of_a_number = |c: char| c.is_numeric() || c.is_whitespace() || "+-.,'edij".contains(c);
    text.contains(['.', ',']) && text.contains(char::is_numeric) && text.chars().all(is_of_a_number)
}

/// Whether the text starts with a spreadsheet's error, in any language, or with Fortran's overflow
/// stars.
pub fn is_error_code(text: &str) -> bool {
    const NOT_AVAILABLE: [&str; 4] = ["#N/A", "#NV", "#N/D", "#N/B"];
    let word = text
        .split([',', ';', '\t', ' ', '|'])
        .next()
        .unwrap_or_default();
    let is_shouted =
        word.len() > 3 && word.ends_with(['!', '?']) && !word.contains(char::is_lowercase);
    let is_of_excel = word.starts_with('#') && (is_shouted || NOT_AVAILABLE.contains(&word));
    let is_of_libreoffice = word.starts_with("Err:");
    let is_stars = text.len() > 3 && text.bytes().all(|byte| byte == b'*');
    is_of_excel || is_of_libreoffice || is_stars
}

/// A number without what programs put around it.
fn unwrapped(field: &str) -> Cow<'_, str> {
    // TeX's mathematics, around the whole number or around its sign.
    if let Some(rest) = field.strip_prefix('$')
        && let Some((inside, after)) = rest.split_once('$')
    {
        let number = format!("{}{after}", inside.trim());
        return number.replace('\u{2212}', "-").into();
    }
    let inside = |(before, after): (&str, &str)| {
        Some(field.strip_prefix(before)?.strip_suffix(after)?.trim())
    };
    let text = WRAPPERS.into_iter().find_map(inside).unwrap_or(field);

    // Accountants write a negative number in brackets, or with the sign after it.
    if let Some(number) = inside(("(", ")")).or(text.strip_suffix('-'))
        && number.starts_with(|c: char| c.is_ascii_digit())
    {
        return format!("-{number}").into();
    }
    if text.is_ascii() {
        text.into()
    } else {
        text.chars().map(to_ascii).collect()
    }
}

fn to_ascii(character: char) -> char {
    /// How far the full-width forms of East Asian keyboards lie from their ASCII twins.
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    match character {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(character) - FULL_WIDTH_OFFSET) as u8),
        _ => character,
    }
}
