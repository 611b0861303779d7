//! The `erf-audit` command.

fn main() -> std::process::ExitCode {
    erf_audit::cli::main()
}
