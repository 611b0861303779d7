//! The `erf-audit` command.

fn main() {}
