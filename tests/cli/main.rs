//! The real binary, run as users run it.

mod cdf;
mod check;
mod each_n;
mod eval;
mod figures;
mod folder;
mod helpers;
mod history;
mod mixtures;
mod prove;
mod released;
mod report;
mod run;
#[cfg(unix)]
mod terminal;
mod verdicts;
mod verify;

use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

/// The binary, or a wrapper of the same name that runs it under an emulator.
fn binary() -> PathBuf {
    std::env::var_os("ERF_AUDIT_BINARY")
        .unwrap_or(env!("CARGO_BIN_EXE_erf-audit").into())
        .into()
}

/// An empty working folder.
struct Desk(tempfile::TempDir);

struct Said {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With the results of a small, quick run in `output`.
    fn with_results(flags: &str) -> Self {
        let desk = Self::new();
        desk.run(&format!("run --points 21 {flags}")).exits(0);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(binary());
        command
            .current_dir(self.0.path())
            .args(words.split_whitespace());
        command
    }

    fn run(&self, words: &str) -> Said {
        self.command(words).output().unwrap().into()
    }

    fn feed(&self, words: &str, input: impl Into<Vec<u8>>) -> Said {
        self.write("input", input.into());
        self.command(words)
            .stdin(fs::File::open(self.path("input")).unwrap())
            .output()
            .unwrap()
            .into()
    }

    /// Runs a shell script, in which `erf-audit` is the binary.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Said {
        let path = format!(
            "{}:{}",
            binary().parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        Command::new("bash")
            .args(["-c", script])
            .env("PATH", path)
            .current_dir(self.0.path())
            .output()
            .unwrap()
            .into()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// A CSV file's rows, by column name.
    fn table(&self, name: &str) -> Vec<BTreeMap<String, String>> {
        csv::Reader::from_path(self.path(name))
            .unwrap()
            .deserialize()
            .map(Result::unwrap)
            .collect()
    }

    /// Every entry of a folder but Windows' lock, with the bytes of those that are files.
    fn snapshot(&self, name: &str) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path(name)).unwrap().map(Result::unwrap);
        entries
            .filter(|entry| entry.file_name() != ".erf-audit.lock")
            .map(|entry| {
                (
                    entry.file_name().into_string().unwrap(),
                    fs::read(entry.path()).unwrap_or_default(),
                )
            })
            .collect()
    }

    fn edit_manifest(&self, change: impl FnOnce(&mut Value)) {
        let mut manifest = serde_json::from_str(&self.read("output/manifest.json")).unwrap();
        change(&mut manifest);
        self.write("output/manifest.json", manifest.to_string());
    }
}

impl From<Output> for Said {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Said {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, parts: &[&str]) -> Self {
        assert_has(&self.out, parts);
        self
    }

    /// Exit 2, and one line on standard error with all of these.
    #[track_caller]
    fn refuses(self, parts: &[&str]) {
        let said = self.exits(2);
        assert_eq!(
            (said.out.as_str(), said.err.lines().count()),
            ("", 1),
            "{}",
            said.err
        );
        assert_has(&said.err, parts);
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[track_caller]
fn assert_near(value: &Value, expected: f64, tolerance: f64) {
    assert!(
        (value.as_f64().unwrap() - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

fn data(name: &str) -> Vec<u8> {
    fs::read(Path::new(PROJECT).join("tests/data").join(name)).unwrap()
}

/// The names of the figures, as the help lists them.
fn figures() -> Vec<String> {
    let help = Desk::new().run("run --help").exits(0).out;
    let (_, from_list) = help.split_once("Figures to draw, from").unwrap();
    let (list, _) = from_list.split_once("[default").unwrap();
    let words = list.split_whitespace().filter(|&word| word != "and");
    words
        .map(|word| word.trim_end_matches(',').into())
        .collect()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn every_subcommand_has_a_working_example() {
    let desk = Desk::with_results("--no-plots");
    for subcommand in [
        "prove",
        "claims",
        "eval",
        "check",
        "verify",
        "completions",
        "run",
    ] {
        let help = desk.run(&format!("{subcommand} --help")).exits(0).out;
        let examples = help
            .split_once("Example")
            .unwrap()
            .1
            .lines()
            .filter_map(|line| line.strip_prefix("  erf-audit "));
        let examples: Vec<_> = examples
            .map(|example| example.split('>').next().unwrap())
            .collect();
        assert!(
            !examples.is_empty()
                && examples
                    .iter()
                    .all(|example| example.starts_with(subcommand))
        );
        for example in examples {
            desk.run(example).exits(0);
        }
    }
}

#[test]
fn the_help_lists_the_figures_that_a_run_draws() {
    let files = Desk::with_results("--formats svg").snapshot("output");
    let mut drawn: Vec<_> = files
        .keys()
        .filter_map(|name| name.strip_suffix(".svg"))
        .collect();
    let mut listed = figures();
    drawn.sort();
    listed.sort();
    assert_eq!(listed, drawn);
    assert!(drawn.contains(&"figure1"));
}

#[test]
fn other_shells_completions_cover_the_flags() {
    for shell in ["zsh", "fish", "powershell"] {
        Desk::new()
            .run(&format!("completions {shell}"))
            .exits(0)
            .says(&["verify", "no-plots", "certificate"]);
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let desk = Desk::new();
    for (words, status) in [
        ("--no-plots", 0),
        ("prove --terms 13", 1),
        ("claims", 0),
        ("eval cdf -9", 0),
        ("completions zsh", 0),
        ("--terms 0", 2),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let exit = desk
            .command(words)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status()
            .unwrap();
        assert_eq!(exit.code(), Some(status), "{words}");
    }
}

/// No system has room for stacks of this size.
#[cfg(target_os = "linux")]
#[test]
fn threads_that_cannot_start_are_an_error() {
    let desk = Desk::with_results("--no-plots");
    for words in ["--no-plots", "verify", "check output/curves.csv"] {
        let output = desk
            .command(words)
            .env("RUST_MIN_STACK", (1u64 << 60).to_string())
            .output()
            .unwrap();
        Said::from(output).refuses(&["cannot start", "threads"]);
    }
}
