//! From the text of one field to a cell.

use crate::check::table::{Cell, Kind};
use std::borrow::Cow;

impl Cell {
    pub fn parse(field: &str) -> Self {
        Self::number(field).unwrap_or_else(|| {
            let text = unwrapped(field);
            Self::number(&text).unwrap_or_else(|| Self::word(&text))
        })
    }

    /// A number that the file implies and does not print, so that nothing has rounded it.
    pub fn exact(value: f64) -> Self {
        let (digits, magnitude) = if value == 0.0 {
            (0, 0.0)
        } else {
            (17, pxfm::f_log10(value.abs()).floor())
        };
        let kind = if value.is_finite() {
            Kind::ScientificPoint
        } else {
            Kind::NonFinite
        };
        Self {
            value,
            kind,
            digits,
            place: (magnitude - 16.0) as i16,
        }
    }

    fn number(text: &str) -> Option<Self> {
        let (text, percent) = text
            .strip_suffix('%')
            .map_or((text, false), |number| (number.trim_end(), true));
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, rest) = leading_digits(unsigned);
        let (kinds, (fraction, rest)) = match rest.as_bytes() {
            [b'.', ..] => (
                [Kind::Point, Kind::ScientificPoint],
                leading_digits(&rest[1..]),
            ),
            [b',', b'0'..=b'9', ..] => (
                [Kind::Comma, Kind::ScientificComma],
                leading_digits(&rest[1..]),
            ),
            _ => ([Kind::Whole, Kind::ScientificWhole], ("", rest)),
        };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, ordinary): (i32, _) = match rest.as_bytes() {
            [] => (0, true),
            [b'e' | b'E', ..] => (rest[1..].parse().ok()?, true),
            [b'd' | b'D' | b'q' | b'Q', ..] => (rest[1..].parse().ok()?, false),
            // Fortran drops the letter to make room for a third digit: 0.1128-100.
            [b'-' | b'+', b'1'..=b'9', _, _] if !fraction.is_empty() => (rest.parse().ok()?, false),
            _ => return None,
        };
        let exponent = i64::from(exponent) - if percent { 2 } else { 0 };
        let value: f64 = if ordinary && !percent && kinds[0] != Kind::Comma {
            text.parse().ok()?
        } else {
            format!(
                "{}{whole}.{fraction}e{exponent}",
                &text[..text.len() - unsigned.len()]
            )
            .parse()
            .ok()?
        };

        let written = whole
            .bytes()
            .chain(fraction.bytes())
            .skip_while(|&digit| digit == b'0')
            .count();
        let digits = written.min(40);
        let place = exponent - fraction.len() as i64 + (written - digits) as i64;
        Some(Self {
            value,
            kind: if value.is_finite() {
                kinds[usize::from(!rest.is_empty())]
            } else {
                Kind::NonFinite
            },
            digits: digits as u8,
            place: place.clamp(-400, 308) as i16,
        })
    }

    fn word(text: &str) -> Self {
        let lower = text.to_lowercase();
        let unsigned = lower.trim_start_matches(['-', '+']);
        let kind = match unsigned {
            _ if ["", "na", "n/a", "<na>", "null", "none", "missing"].contains(&lower.as_str()) => {
                Kind::Empty
            }
            "inf" | "infinity" | "\u{221e}" | "1.#inf" => {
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
            "nan" => Kind::NonFinite,
            // As Microsoft's C library and gfortran spell them.
            _ if unsigned.starts_with("1.#") || unsigned.starts_with("nan(") => Kind::NonFinite,
            _ if is_fault(text) => Kind::Fault,
            _ if is_garbled(unsigned) => Kind::Garbled,
            _ => Kind::Text,
        };
        Self {
            kind,
            ..Self::EMPTY
        }
    }
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn is_garbled(text: &str) -> bool {
    text.contains(['.', ','])
        && text.contains(char::is_numeric)
        && text
            .chars()
            .all(|c| c.is_numeric() || c.is_whitespace() || "+-.,'edij".contains(c))
}

/// Whether the text starts with a spreadsheet's error, in any language, or with Fortran's overflow
/// stars.
pub fn is_fault(text: &str) -> bool {
    let word = text
        .split([',', ';', '\t', ' ', '|'])
        .next()
        .unwrap_or_default();
    let shouted =
        word.len() > 3 && word.ends_with(['!', '?']) && !word.contains(char::is_lowercase);
    word.starts_with('#') && (shouted || ["#N/A", "#NV", "#N/D", "#N/B"].contains(&word))
        || word.starts_with("Err:")
        || text.len() > 3 && text.bytes().all(|byte| byte == b'*')
}

/// A number without what programs put around it.
fn unwrapped(field: &str) -> Cow<'_, str> {
    // TeX's mathematics, around the whole number or around its sign.
    if let Some((inside, after)) = field
        .strip_prefix('$')
        .and_then(|rest| rest.split_once('$'))
    {
        return format!("{}{after}", inside.trim())
            .replace('\u{2212}', "-")
            .into();
    }
    let wrappers = [
        ("=\"", "\""),
        ("\"", "\""),
        ("'", "'"),
        ("'", ""),
        ("**", "**"),
        ("np.float64(", ")"),
        ("np.float32(", ")"),
    ];
    let inside = |before, after| {
        field
            .strip_prefix(before)?
            .strip_suffix(after)
            .map(str::trim)
    };
    let text = wrappers
        .into_iter()
        .find_map(|(before, after)| inside(before, after))
        .unwrap_or(field);
    let negative = inside("(", ")").or(text.strip_suffix('-'));
    let to_ascii = |c: char| match c {
        '\u{2212}' | '\u{2013}' => '-',
        // The full-width forms of East Asian keyboards.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        _ => c,
    };
    match negative.filter(|number| number.starts_with(|c: char| c.is_ascii_digit())) {
        // As accountants write it.
        Some(number) => format!("-{number}").into(),
        None if text.is_ascii() => text.into(),
        None => text.chars().map(to_ascii).collect(),
    }
}
