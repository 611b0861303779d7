//! Files that are not text, and how to get a table out of them.

use crate::input::Invalid;

const WORKBOOK: &str =
    "a workbook (or another ZIP or Office file); export the sheet with File > Save As > CSV, with all its digits shown";
const MAT: &str =
    "a .mat or HDF5 file; export it in MATLAB or Octave with dlmwrite('table.csv', [x(:) y(:)], 'precision', 17)";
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
    (b"\x1f\x8b", "compressed with gzip; unpack it first, or if it is R data, export it with write.csv"),
    (b"%PDF-", "a PDF; export the numbers as CSV from the program that computed them"),
];

pub fn refuse_known(bytes: &[u8]) -> Result<(), Invalid> {
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, advice)) => Err(Invalid(format!("this is {advice}"))),
        None => Ok(()),
    }
}

pub fn refuse_unknown(text: &str) -> Result<(), Invalid> {
    match text.find('\0') {
        Some(offset) => Err(Invalid(format!(
            "line {} holds a zero byte, so this is not text in UTF-8, UTF-16 or Windows-1252; export the table as CSV",
            text[..offset].matches('\n').count() + 1
        ))),
        None => Ok(()),
    }
}
