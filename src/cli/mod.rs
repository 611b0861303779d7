//! The `erf-audit` command: arguments, terminal text and exit status.

mod args;
mod check;
mod claims;
mod eval;
mod prove;
mod run;
mod slips;
mod status;
mod terminal;
mod verify;

use crate::config::refuse_slip;
use crate::export::json;
use crate::input::Invalid;
use crate::input::text::printable;
use anyhow::{Context, Result, bail};
use args::{Cli, Command};
use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, FromArgMatches};
use status::Status;
use std::io::{self, Write};
use std::process::ExitCode;
use std::str::FromStr;

enum Text {
    /// For people, and so fitted to the terminal.
    Prose(String),
    /// For programs.
    Verbatim(String),
}

impl Text {
    fn json(value: &impl serde::Serialize) -> Result<Self> {
        json::pretty(value).map(Self::Verbatim)
    }
}

/// What a command has to say, and its answer.
struct Outcome {
    text: Text,
    status: Status,
}

impl From<Text> for Outcome {
    fn from(text: Text) -> Self {
        Self {
            text,
            status: Status::Yes,
        }
    }
}

/// Runs the command that the process was started with.
///
/// The status is 0 for yes, 1 for no, 2 for bad input and 3 for "cannot tell".
pub fn main() -> ExitCode {
    let outcome = match parse_arguments() {
        Ok(command) => dispatch(command),
        Err(help) if !help.use_stderr() => Ok(Text::Prose(help.to_string()).into()),
        Err(error) => {
            terminal::complain(&printable_message(error));
            return Status::BadInput.into();
        }
    };
    let status = outcome.and_then(|outcome| print(outcome.text).map(|()| outcome.status));
    match status {
        Ok(status) => status.into(),
        Err(error) => {
            terminal::warn("error", &format!("{error:#}"));
            Status::BadInput.into()
        }
    }
}

/// clap gives the help and the version as errors too.
fn parse_arguments() -> Result<Command, clap::Error> {
    let arguments = args::shield_negative_numbers(std::env::args_os().collect());
    // To clap, a width of 0 means no wrapping.
    let parser = Cli::command().term_width(terminal::width().unwrap_or(0));
    let matches = parser.try_get_matches_from(&arguments).map_err(|error| {
        let lacks_the_flag = error
            .get(ContextKind::InvalidArg)
            .is_some_and(|flag| flag.to_string() == "--range");
        match slips::range_in_two_words(&arguments) {
            Some(cause) if error.use_stderr() && !lacks_the_flag => {
                clap::Error::raw(error.kind(), cause + "\n")
            }
            _ => error,
        }
    })?;
    let cli = Cli::from_arg_matches(&matches)?;
    Ok(cli.command.unwrap_or(Command::Run(cli.run)))
}

/// clap's message, which quotes the arguments as they are.
fn printable_message(mut error: clap::Error) -> String {
    // Only within a quoted argument can a line break be told from one of clap's own.
    for kind in [
        ContextKind::InvalidArg,
        ContextKind::InvalidValue,
        ContextKind::InvalidSubcommand,
    ] {
        if let Some(ContextValue::String(argument)) = error.get(kind) {
            error.insert(kind, ContextValue::String(printable(argument)));
        }
    }
    let message = error.to_string();
    message
        .split_terminator('\n')
        .map(|line| printable(line) + "\n")
        .collect()
}

fn print(text: Text) -> Result<()> {
    let text = match text {
        Text::Prose(text) => terminal::fit(&text, terminal::width()),
        Text::Verbatim(text) => text,
    };
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        // A reader that has seen enough does not change the answer.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            bail!("cannot write to standard output: {error}")
        }
        _ => Ok(()),
    }
}

fn dispatch(command: Command) -> Result<Outcome> {
    match command {
        Command::Run(args) => run::run(&args),
        Command::Prove(args) => prove::prove(&args),
        Command::Claims { json } => claims::claims(json),
        Command::Eval(args) => eval::eval(&args),
        Command::Check(args) => pool(None)?.install(|| check::check(&args)),
        Command::Verify(args) => pool(None)?.install(|| verify::verify(&args)),
        Command::Completions { shell } => completions(shell),
    }
}

fn completions(shell: clap_complete::Shell) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut Cli::command(),
        env!("CARGO_PKG_NAME"),
        &mut script,
    );
    // clap's bash script spells a name with a hyphen in two ways, and then never matches a
    // subcommand.
    let script = String::from_utf8(script)?.replace("erf__subcmd__audit", "erf__audit");
    Ok(Text::Verbatim(script).into())
}

/// Worker threads. Left to itself, rayon would panic where it cannot start them.
fn pool(threads: Option<usize>) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0))
        .build();
    let remedy = if threads.is_some() {
        "lower --threads"
    } else {
        "set RAYON_NUM_THREADS lower"
    };
    pool.with_context(|| {
        format!("cannot start that many threads; {remedy}, or raise the system's limit")
    })
}

/// [`flag`] for `--bound` or a list of `--terms`, whose usual slips are refused.
fn flag_without_slip<T: FromStr<Err = Invalid>>(
    name: &str,
    value: &Option<String>,
) -> Result<Option<T>, Invalid> {
    flag(name, value, |text| {
        let parsed = text.parse()?;
        refuse_slip(name, text)?;
        Ok(parsed)
    })
}

/// Parses a flag's value, if it was given. The error names the flag and the value.
fn flag<T>(
    name: &str,
    value: &Option<String>,
    parse: impl FnOnce(&str) -> Result<T, Invalid>,
) -> Result<Option<T>, Invalid> {
    let Some(text) = value else { return Ok(None) };
    match parse(text) {
        Ok(parsed) => Ok(Some(parsed)),
        Err(cause) => Err(cause.of(&format!("--{name}"), text)),
    }
}
