//! The `~` at the start of a path. A shell expands it, but not after `--out=`, in quotes or in a config file.

use super::Invalid;
use std::path::PathBuf;

/// The path with the home folder in place of a first component that is `~`.
pub(crate) fn expand_home(path: PathBuf) -> Result<PathBuf, Invalid> {
    let Ok(rest) = path.strip_prefix("~") else { return Ok(path) };
    match std::env::home_dir().filter(|home| home.is_absolute()) {
        Some(home) => Ok(home.join(rest)),
        None => Err(Invalid("~ stands for the home folder, which is not known; write the path in full".into())),
    }
}
