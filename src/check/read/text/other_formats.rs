//! Forms that we do not read, by name, and how to get a table out of them.

use super::lines::Line;
use super::separator::FIELDS_TRIED;
use crate::input::Invalid;

const WORKBOOK: &str = "a workbook (or another ZIP or Office file); export the sheet with File > \
    Save As > CSV, with all its digits shown";
/// The command has no spaces, so that no terminal's line ends within it.
const MAT: &str = "a .mat or HDF5 file; export it in MATLAB or Octave with \
    dlmwrite('table.csv',[x(:),y(:)],'precision',17)";
const R_DATA: &str = "an R data file; export it with write.csv";

/// The first bytes of binary formats, each with what it is and what to do.
const SIGNATURES: [(&[u8], &str); 11] = [
    (b"PK\x03\x04", WORKBOOK),
    (b"\xd0\xcf\x11\xe0", WORKBOOK),
    (b"MATLAB 5.0 MAT-file", MAT),
    (b"MATLAB 7.3 MAT-file", MAT),
    (b"Octave-1-", MAT),
    (b"\x89HDF", MAT),
    (b"\x93NUMPY", "a NumPy array; export it with numpy.savetxt"),
    (b"PAR1", "a Parquet file; export it with DataFrame.to_csv"),
    (b"RDX", R_DATA),
    (
        b"\x1f\x8b",
        "compressed with gzip; unpack it first, or if it is R data, export it with write.csv",
    ),
    (
        b"%PDF-",
        "a PDF; export the numbers as CSV from the program that computed them",
    ),
];

pub fn refuse_binary(bytes: &[u8]) -> Result<(), Invalid> {
    for (signature, advice) in SIGNATURES {
        if bytes.starts_with(signature) {
            return Err(Invalid(format!("this is {advice}")));
        }
    }
    Ok(())
}

/// `head` is the start of the text, without its comments.
pub fn refuse_text(text: &str, head: &[Line<'_>]) -> Result<(), Invalid> {
    let start = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let advice = if is_json(start, head) {
        "this is JSON, or a dictionary; load it in Python as data, with json.load for a file, and export it with \
         pandas.DataFrame(data).to_csv('table.csv'), or if its keys are the x, with \
         pandas.Series(data).to_csv('table.csv',header=False)"
    } else if is_markup(start) {
        "this is HTML or XML; paste the table into a spreadsheet, and export it as CSV"
    } else if head.iter().any(has_hexadecimal_float) {
        "these are hexadecimal floats; print them in decimal with %.17g, which keeps every bit, \
         and export them as CSV"
    } else if 2 * head.iter().filter(|line| has_grouped_digits(line)).count() > head.len() {
        "the digits of these numbers are grouped with spaces, which also separate numbers; print \
         them without the spaces"
    } else {
        return Ok(());
    };
    Err(Invalid(advice.into()))
}

/// Whether the text starts with a key in braces, or is indented lists with a bracket to a line.
fn is_json(start: &str, head: &[Line<'_>]) -> bool {
    let first_entry = start.split([',', '}']).next().unwrap_or_default();
    let has_key = first_entry.starts_with('{') && first_entry.contains(':');
    let is_indented = head.len() > 2 && head[..2].iter().all(|line| line.text.trim() == "[");
    has_key || is_indented
}

fn is_markup(start: &str) -> bool {
    let first = String::from_iter(start.chars().take(10)).to_ascii_lowercase();
    let tags = ["<!doctype", "<html", "<table", "<?xml"];
    tags.iter().any(|tag| first.starts_with(tag))
}

/// As in `0x1.8p-1`.
fn has_hexadecimal_float(line: &Line<'_>) -> bool {
    let words = line
        .text
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    words.take(FIELDS_TRIED).any(|word| {
        let is_hexadecimal = word.starts_with("0x") || word.starts_with("0X");
        is_hexadecimal && word.contains(['p', 'P'])
    })
}

/// Whether a line has a number such as `0.99865 01019`.
fn has_grouped_digits(line: &Line<'_>) -> bool {
    let words = line.text.split([' ', '\u{a0}', '\u{2009}', '\u{202f}']);
    let words: Vec<_> = words.take(FIELDS_TRIED).chain([""]).collect();
    words
        .windows(3)
        .any(|three| is_continued(three[0], three[1], three[2]))
}

/// Whether `next` has more digits of `number`. It could be a count instead, but a count has no
/// leading zero, does not come twice, and if it has five digits it is round.
fn is_continued(number: &str, next: &str, after_next: &str) -> bool {
    let Some((_, fraction)) = number.rsplit_once(['.', ',']) else {
        return false;
    };
    let size = fraction.len();
    let is_group =
        |word: &str| word.len() == size && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_no_count =
        next.starts_with('0') || is_group(after_next) || size == 5 && !next.ends_with("00");
    (3..=5).contains(&size) && is_group(next) && is_no_count
}
