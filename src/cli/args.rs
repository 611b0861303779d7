//! The command line. Values stay text here, so that our own parsers word the errors.

use super::terminal;
use crate::check::Function;
use crate::config::FIGURES;
use crate::eval::Formula;
use crate::input::expand_home;
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use std::ffi::OsString;
use std::path::PathBuf;

/// Reproduces and audits the series for erf in Soch (2015), arXiv:1512.04858.
///
/// With no subcommand, it does what `run` does.
#[derive(Parser)]
#[command(name = "erf-audit", version, args_conflicts_with_subcommands = true)]
#[command(help_template = with_examples(&["run", "prove --terms 13", "check my_table.csv"]))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Subcommand)]
pub enum Command {
    /// Sweep the series, and write the tables, figures and report
    #[command(help_template = with_examples(&[
        "run --formats pdf",
        "run --terms 2:40 --reference pxfm --out results/deep",
    ]))]
    Run(Run),
    /// Decide exactly whether n terms meet a bound on a whole range
    #[command(after_help = "Exit status: 0 if it holds, 1 if it is refuted, 2 for bad input.")]
    #[command(help_template = with_examples(&[
        "prove --terms 20 --range -3:3 --bound 0.1% --certificate proof.json",
    ]))]
    Prove(Prove),
    /// Give a verdict on each of the paper's claims
    #[command(help_template = with_examples(&["claims --json"]))]
    Claims {
        /// Print an array of objects
        #[arg(long)]
        json: bool,
    },
    /// Evaluate one of the paper's formulas beside an accurate value
    #[command(help_template = with_examples(&[
        "eval erf -2.5 1 --terms 14",
        "eval erf 2.5 --terms 2:2:20",
        "eval cdf 85 --mean 100 --sd 15",
    ]))]
    Eval(Eval),
    /// Grade a table of your own values
    #[command(
        after_help = "Exit status: 0 if the table meets --bound or none is given, 1 if it exceeds it, \
            2 for bad input, 3 if that cannot be told."
    )]
    #[command(help_template = with_examples(&["check output/curves.csv"]))]
    Check(Check),
    /// Check a results folder against its manifest and a recomputation
    #[command(
        after_help = "Exit status: 0 if the whole folder is one release's work, to within the tolerance for another \
            platform; 1 if a file has a fault; 2 if the folder cannot be read or has no usable manifest; 3 if \
            the data agrees with a recomputation but other files are unconfirmed."
    )]
    #[command(help_template = with_examples(&["verify output --strict"]))]
    Verify(Verify),
    /// Print a completion script for a shell
    #[command(help_template = with_examples(&["completions bash > erf-audit.bash"]))]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Run {
    /// Numbers of terms: 14, 2:20, 2:2:20 (first:step:last) or 2,6,14; up to 5000 [default: 2:20]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub terms: Option<String>,
    /// Range of x, within -40:40 [default: -2.5:2.5]
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true)]
    pub range: Option<String>,
    /// Grid points, ends included; 2 to 1e10 [default: 1001]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub points: Option<String>,
    /// statrs, or pxfm, which errs by about half a unit in the last place [default: statrs]
    #[arg(long, value_name = "NAME")]
    pub reference: Option<String>,
    /// Relative error that figures and tables mark: 0.33% or 0.0033 [default: 0.33%]
    #[arg(long, allow_hyphen_values = true)]
    pub bound: Option<String>,
    /// Formats of the figures, from png, svg and pdf [default: png,svg]
    #[arg(long, value_name = "LIST")]
    pub formats: Option<String>,
    /// Draw no figures
    #[arg(long)]
    pub no_plots: bool,
    /// Width of the figures: 7in, 89mm, 12cm or 252pt; 80 to 400 mm [default: 7in]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub width: Option<String>,
    /// The most height that any of them may take, in those units; 25 to 400 mm [default: as they need]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    pub height: Option<String>,
    /// Size of their text in points, 6 to 24 [default: 8]
    #[arg(long, value_name = "POINTS", allow_hyphen_values = true)]
    pub font_size: Option<String>,
    /// Resolution of PNG files, 72 to 1200 [default: 300]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub dpi: Option<String>,
    #[arg(long, value_name = "LIST", help = figures_help())]
    pub figures: Option<String>,
    /// Write SVG text as text, for Inkscape, and not as outlines
    #[arg(long)]
    pub editable_text: bool,
    /// Draw Figure 1 as the paper's caption describes it, with none of our marks
    #[arg(long)]
    pub plain: bool,
    /// Results folder [default: output]
    #[arg(long, value_name = "DIR", value_parser = path(), value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    /// TOML file with these options as keys, or a folder's manifest.json; flags override it
    #[arg(long, value_name = "FILE", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,
    /// Worker threads [default: RAYON_NUM_THREADS, or one for each core]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub threads: Option<String>,
    /// Print only errors and warnings
    #[arg(long, short)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Prove {
    /// Number of terms, up to 5000 [default: 14]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub terms: Option<String>,
    /// Range of x, within -40:40, with up to 30 decimal places [default: -2.5:2.5]
    #[arg(long, value_name = "FROM:TO", allow_hyphen_values = true)]
    pub range: Option<String>,
    /// Relative error, with up to 300 decimal places [default: 0.33%]
    #[arg(long, allow_hyphen_values = true)]
    pub bound: Option<String>,
    /// Significant digits of the enclosure, up to 1000 [default: 30]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub digits: Option<String>,
    /// Also write a certificate for scripts/check_certificate.py
    #[arg(long, value_name = "FILE", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub certificate: Option<PathBuf>,
    /// Also write a proof for the Coq proof assistant, such as Claim.v
    #[arg(long, value_name = "FILE", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub coq: Option<PathBuf>,
    /// Also write that proof's short companion, such as Check.v, which states its theorems for a
    /// reviewer to read
    #[arg(long, value_name = "FILE", value_parser = path(), value_hint = ValueHint::FilePath)]
    pub coq_check: Option<PathBuf>,
    /// Print one object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Eval {
    /// The formula
    pub formula: Formula,
    /// Where to evaluate it
    #[arg(required = true)]
    pub x: Vec<String>,
    /// Cut the series off after so many terms: 14, 2:20, 2:2:20 or 2,6,14 [default: sum to convergence]
    #[arg(long, value_name = "LIST")]
    pub terms: Option<String>,
    /// Mean of the normal distribution [default: 0]
    #[arg(long, value_name = "M")]
    pub mean: Option<String>,
    /// Its standard deviation [default: 1]
    #[arg(long, value_name = "S")]
    pub sd: Option<String>,
    /// Print an array of objects
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Check {
    /// A text table of x and computed values; - for standard input
    #[arg(value_parser = path(), value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// What the values should be
    #[arg(long, default_value = "erf")]
    pub function: Function,
    /// The column of x, by name or by number from 1 [default: worked out]
    #[arg(long, value_name = "COLUMN")]
    pub x: Option<String>,
    /// Grade exactly these columns, by name or by number, with commas between [default: worked out]
    #[arg(long, value_name = "COLUMNS")]
    pub y: Option<String>,
    /// Take each x as exactly what is printed, and not as rounded
    #[arg(long)]
    pub exact_x: bool,
    /// Decide whether the relative error is at most this: 0.33% or 0.0033
    #[arg(long, allow_hyphen_values = true)]
    pub bound: Option<String>,
    /// Print one object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Verify {
    /// The results folder
    #[arg(default_value = "output", value_parser = path(), value_hint = ValueHint::DirPath)]
    pub dir: PathBuf,
    /// Exit 1, and not 3, if a file could be checked by its hash only
    #[arg(long)]
    pub strict: bool,
    /// Print one object, with each file's status
    #[arg(long)]
    pub json: bool,
}

/// The usual layout of the help, and then these commands. clap would wrap them in `after_help`, but
/// leaves the text of a template alone.
fn with_examples(examples: &[&str]) -> String {
    const USUAL: &str = "{about-with-newline}\n{usage-heading} {usage}\n\n{all-args}{after-help}";
    let commands: Vec<_> = examples.iter().copied().map(terminal::command).collect();
    let plural = if commands.len() == 1 { "" } else { "s" };
    format!("{USUAL}\n\nExample{plural}:\n{}", commands.join("\n"))
}

fn figures_help() -> String {
    let [others @ .., last] = FIGURES;
    format!(
        "Figures to draw, from {} and {last} [default: all]",
        others.join(", ")
    )
}

fn path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(expand_home)
}

/// Puts a space before each negative number of `eval`: clap takes `-1e-5` and `-.5` for flags.
pub fn shield_negative_numbers(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_eval = arguments.get(1).is_some_and(|command| command == "eval");
    if !is_eval {
        return arguments;
    }
    for argument in &mut arguments {
        if let Some(text) = argument.to_str()
            && text.starts_with('-')
            && text.parse::<f64>().is_ok()
        {
            *argument = format!(" {text}").into();
        }
    }
    arguments
}
