//! Users' text: reading it however it was saved, and showing it back safely.

use super::Invalid;
use encoding_rs::{Encoding, UTF_8};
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

/// Decodes UTF-8, or UTF-16 with a byte-order mark, and names the encoding. A byte that cannot be
/// decoded becomes [`char::REPLACEMENT_CHARACTER`], and every line end becomes `\n`.
pub fn decode(bytes: impl AsRef<[u8]>) -> Result<(String, &'static str), Invalid> {
    let bytes = bytes.as_ref();
    // Decoding a large binary file would take far longer than looking at its start.
    if Encoding::for_bom(bytes).is_none() {
        refuse_zero_byte(&bytes[..bytes.len().min(1 << 16)])?;
    }
    let (text, encoding, _) = UTF_8.decode(bytes);
    refuse_zero_byte(text.as_bytes())?;
    let mut text = text.into_owned();
    // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
    if text.contains('\u{feff}') || text.contains('\u{1a}') {
        text.retain(|c| c != '\u{feff}' && c != '\u{1a}');
    }
    if text.contains('\r') {
        text = with_line_feeds(text);
    }
    Ok((text, encoding.name()))
}

fn refuse_zero_byte(bytes: &[u8]) -> Result<(), Invalid> {
    if !bytes.contains(&0) {
        return Ok(());
    }
    let offset = bytes.iter().take_while(|&&byte| byte != 0).count();
    Err(Invalid(format!(
        "line {} holds a zero byte, so this is not text, or is UTF-16 without a byte-order mark; \
         save it as UTF-8",
        line_number(bytes, offset)
    )))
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
