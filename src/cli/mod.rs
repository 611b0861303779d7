//! The `erf-audit` command: arguments, terminal text and exit status.

mod args;
mod check;
mod claims;
mod eval;
mod prove;
mod run;
mod terminal;
mod verify;

use crate::input::Invalid;
use anyhow::{Context, Result};
use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use std::io::{self, Write};
use std::process::ExitCode;

/// What a command has to say, and whether its answer is yes.
struct Outcome {
    text: String,
    success: bool,
}

impl From<String> for Outcome {
    fn from(text: String) -> Self {
        Self { text, success: true }
    }
}

/// Runs the command that the process was started with.
///
/// The status is 0 for yes, 1 for no (refuted, exceeded, not verified) and 2 for an error.
pub fn main() -> ExitCode {
    let cli = Cli::parse_from(args::shield_negative_numbers(std::env::args_os().collect()));
    let status = dispatch(cli.command.unwrap_or(Command::Run(cli.run))).and_then(|outcome| {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(outcome.text.as_bytes()).and_then(|()| stdout.flush()) {
            // A reader that has seen enough does not change the answer.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                anyhow::bail!("cannot write to standard output: {error}")
            }
            _ => Ok(u8::from(!outcome.success)),
        }
    });
    ExitCode::from(status.unwrap_or_else(|error| {
        terminal::warn("error", &format!("{error:#}"));
        2
    }))
}

fn dispatch(command: Command) -> Result<Outcome> {
    match command {
        Command::Run(args) => run::run(&args),
        Command::Prove(args) => prove::prove(&args),
        Command::Claims { json } => claims::claims(json),
        Command::Eval(args) => eval::eval(&args),
        Command::Check(args) => pool(None)?.install(|| check::check(&args)),
        Command::Verify(args) => pool(None)?.install(|| verify::verify(&args)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
            Ok(String::from_utf8(script)?.into())
        }
    }
}

/// Worker threads. Left to itself, rayon would panic where it cannot start them.
fn pool(threads: Option<usize>) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    let remedy = if threads.is_some() { "lower --threads" } else { "set RAYON_NUM_THREADS lower" };
    pool.with_context(|| format!("cannot start that many threads; {remedy}, or raise the system's limit"))
}

/// Parses a flag's value, if it was given. The error names the flag and the value.
fn flag<T>(
    name: &str,
    value: &Option<String>,
    parse: impl FnOnce(&str) -> Result<T, Invalid>,
) -> Result<Option<T>, Invalid> {
    value.as_deref().map(|text| parse(text).map_err(|cause| cause.of(&format!("--{name}"), text))).transpose()
}
