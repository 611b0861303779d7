//! The `~` at the start of a path. A shell expands it, but not after `--out=`, in quotes or in a
//! config file.

use super::Invalid;
use std::path::{PathBuf, is_separator};

/// The path with the home folder in place of a first component that is `~`.
pub(crate) fn expand_home(path: PathBuf) -> Result<PathBuf, Invalid> {
    let Ok(rest) = path.strip_prefix("~") else {
        return Ok(path);
    };
    let Some(home) = std::env::home_dir().filter(|home| home.is_absolute()) else {
        return Err(Invalid(
            "~ stands for the home folder, which is not known; write the path in full".into(),
        ));
    };
    let mut expanded = home.join(rest);
    // `strip_prefix` drops a last "/" or "/.", which says that the path is a folder's.
    let typed = path.to_string_lossy();
    if typed
        .strip_suffix('.')
        .unwrap_or(&typed)
        .ends_with(is_separator)
    {
        expanded.push("");
    }
    Ok(expanded)
}
