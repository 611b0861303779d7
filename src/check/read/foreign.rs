//! Forms that we do not read, by name, and how to get a table out of them.

use super::lines::Line;
use crate::input::Invalid;

const WORKBOOK: &str = "a workbook (or another ZIP or Office file); export the sheet with File > \
    Save As > CSV, with all its digits shown";
const MAT: &str = "a .mat or HDF5 file; export it in MATLAB or Octave with dlmwrite('table.csv', \
    [x(:) y(:)], 'precision', 17)";
const R_DATA: &str = "an R data file; export it with write.csv";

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
    match SIGNATURES
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature))
    {
        Some((_, advice)) => Err(Invalid(format!("this is {advice}"))),
        None => Ok(()),
    }
}

/// `head` is the start of the text, without its comments.
pub fn refuse_text(text: &str, head: &[Line<'_>]) -> Result<(), Invalid> {
    if let Some(offset) = text.find('\0') {
        return Err(Invalid(format!(
            "line {} holds a zero byte, so this is not text in UTF-8, UTF-16 or Windows-1252; \
             export the table as CSV",
            text[..offset].matches('\n').count() + 1
        )));
    }
    let start = text
        .trim_start()
        .trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let is_hexadecimal = |line: &Line<'_>| {
        let words = line
            .text
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
            .take(64);
        words
            .filter_map(|word| word.strip_prefix("0x").or(word.strip_prefix("0X")))
            .any(|digits| digits.contains(['p', 'P']))
    };
    let has_keys = |rest: &str| {
        rest.split([',', '}'])
            .next()
            .is_some_and(|first| first.contains(':'))
    };
    let is_indented = head.len() > 2 && head[..2].iter().all(|line| line.text.trim() == "[");
    let advice = if start.strip_prefix('{').is_some_and(has_keys) || is_indented {
        "this is JSON, or a dictionary; export x and the values as CSV, as with \
         pandas.read_json(FILE).to_csv('table.csv')"
    } else if ["<!doctype", "<html", "<table", "<?xml"].iter().any(|tag| {
        start
            .get(..tag.len())
            .is_some_and(|own| own.eq_ignore_ascii_case(tag))
    }) {
        "this is HTML or XML; paste the table into a spreadsheet, and export it as CSV"
    } else if head.iter().any(is_hexadecimal) {
        "these are hexadecimal floats; print them in decimal with %.17g, which keeps every bit, \
         and export them as CSV"
    } else if has_grouped_digits(head) {
        "the digits of these numbers are grouped with spaces, which also separate numbers; print \
         them without the spaces"
    } else {
        return Ok(());
    };
    Err(Invalid(advice.into()))
}

/// Whether most lines have a number such as `0.99865 01019`. What follows a value could be a count
/// instead, but a count has no leading zero, does not come twice, and if it has five digits it is
/// round.
fn has_grouped_digits(head: &[Line<'_>]) -> bool {
    let is_group = |word: &str, size: usize| {
        word.len() == size && word.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_grouped = |line: &&Line<'_>| {
        let words: Vec<_> = line
            .text
            .split([' ', '\u{a0}', '\u{2009}', '\u{202f}'])
            .take(64)
            .chain([""])
            .collect();
        words.windows(3).any(|three| {
            let size = three[0]
                .rsplit_once(['.', ','])
                .map_or(0, |(_, fraction)| fraction.len());
            let is_no_count = three[1].starts_with('0')
                || is_group(three[2], size)
                || size == 5 && !three[1].ends_with("00");
            (3..=5).contains(&size) && is_group(three[1], size) && is_no_count
        })
    };
    2 * head.iter().filter(is_grouped).count() > head.len()
}
