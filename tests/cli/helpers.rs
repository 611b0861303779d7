//! What the tests of `verify` share: ways to fill a folder, to forge it, and to read the answer.

use crate::{Desk, PROJECT};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::fs;

pub fn sha256(bytes: impl AsRef<[u8]>) -> String {
    let digest = Sha256::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Replaces a result, and updates its hash to match.
pub fn forge(desk: &Desk, name: &str, bytes: impl AsRef<[u8]>) {
    desk.write(&format!("output/{name}"), &bytes);
    desk.edit_manifest(|manifest| manifest["files"][name] = json!(sha256(bytes)));
}

/// Changes one cell; lines and columns count from 1.
pub fn forge_cell(
    desk: &Desk,
    name: &str,
    (line, column): (usize, usize),
    change: impl Fn(f64) -> f64,
) {
    let text = desk.read(&format!("output/{name}"));
    let mut rows: Vec<Vec<String>> = text
        .lines()
        .map(|row| row.split(',').map(String::from).collect())
        .collect();
    let cell = &mut rows[line - 1][column - 1];
    *cell = format!("{:e}", change(cell.parse().unwrap()));
    forge(
        desk,
        name,
        rows.iter()
            .map(|row| row.join(",") + "\n")
            .collect::<String>(),
    );
}

pub fn copy_in(desk: &Desk, folder: &str) {
    for entry in fs::read_dir(format!("{PROJECT}/tests/data/{folder}"))
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(entry.path(), desk.path("output").join(entry.file_name())).unwrap();
    }
}

pub fn with_status(answer: &Value, status: &str) -> Vec<String> {
    let files = answer["files"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|file| file["status"] == status);
    files
        .map(|file| file["name"].as_str().unwrap().into())
        .collect()
}

pub fn edit(desk: &Desk, name: &str, from: &str, to: &str) {
    let text = desk.read(&format!("output/{name}"));
    assert!(text.contains(from), "no {from:?} in {name}");
    forge(desk, name, text.replacen(from, to, 1));
}
