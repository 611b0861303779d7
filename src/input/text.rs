//! Users' text: reading it however it was saved, and showing it back safely.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Reads to the end, or returns `None` as soon as there is more than `limit` bytes.
pub fn read_limited(reader: impl Read, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// [`read_limited`] for a file, which is refused unread if its size is known to be too large.
pub fn read_file(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let file = File::open(path)?;
    if file.metadata()?.len() > limit {
        return Ok(None);
    }
    read_limited(file, limit)
}

/// The number of the line that has the byte at this offset, from 1.
pub fn line_number(text: impl AsRef<[u8]>, offset: usize) -> usize {
    let before = text.as_ref().iter().take(offset);
    1 + before.filter(|&&byte| byte == b'\n').count()
}

/// Decodes UTF-8, UTF-16 or Windows-1252, and names the encoding. Every line end becomes `\n`.
///
/// Owned UTF-8 is never copied.
pub fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> (Cow<'a, str>, &'static str) {
    let bytes = bytes.into();
    let (encoding, _) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    let recoded =
        |bytes: &[u8]| Cow::Owned(encoding.decode_without_bom_handling(bytes).0.into_owned());
    let mut text = match bytes {
        Cow::Borrowed(bytes) => encoding.decode_without_bom_handling(bytes).0,
        Cow::Owned(bytes) if encoding == UTF_8 => {
            String::from_utf8(bytes).map_or_else(|error| recoded(error.as_bytes()), Cow::Owned)
        }
        Cow::Owned(bytes) => recoded(&bytes),
    };
    // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
    if text.contains('\u{feff}') || text.contains('\u{1a}') {
        text.to_mut().retain(|c| c != '\u{feff}' && c != '\u{1a}');
    }
    if text.contains('\r') {
        text = Cow::Owned(with_line_feeds(text.into_owned()));
    }
    (text, encoding.name())
}

fn with_line_feeds(text: String) -> String {
    // In place, since the text may be hundreds of megabytes.
    let mut bytes = text.into_bytes();
    let mut kept = 0;
    for i in 0..bytes.len() {
        // A CSV writer in text mode on Windows doubles the CR.
        let is_before_line_feed =
            matches!(bytes[i..], [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]);
        if !is_before_line_feed {
            bytes[kept] = if bytes[i] == b'\r' { b'\n' } else { bytes[i] };
            kept += 1;
        }
    }
    bytes.truncate(kept);
    String::from_utf8(bytes).expect("only ASCII has changed")
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    const BYTES_SEEN: usize = 4096;
    // Mostly-ASCII text in UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(BYTES_SEEN)];
    let are_mostly_zero = |offset: usize| {
        let every_other = start.iter().skip(offset).step_by(2);
        every_other.filter(|&&byte| byte == 0).count() * 4 > start.len()
    };
    match (are_mostly_zero(0), are_mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// The text with control characters and odd spaces spelled out, so that it cannot steer a terminal
/// or hide a fault.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if is_invisible(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

fn is_invisible(character: char) -> bool {
    const ZERO_WIDTH_SPACE: char = '\u{200b}';
    let is_odd_space =
        character.is_whitespace() && character != ' ' || character == ZERO_WIDTH_SPACE;
    let sets_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    character.is_control() || is_odd_space || sets_direction
}

/// [`printable`], in quotes, and cut short if it is long.
pub fn quote(text: &str) -> String {
    format!("'{}'", printable(&cut_short(text)))
}

/// The text, or its start and three dots if it is long.
pub(crate) fn cut_short(text: &str) -> String {
    const MOST_CHARACTERS: usize = 80;
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.into(),
    }
}

/// A path for a message: printable, in quotes and whole.
pub fn quote_path(path: &Path) -> String {
    format!("'{}'", printable(&path.to_string_lossy()))
}
