//! Writes one file that the user has named, which may be a device, a pipe or a redirection.

use super::write_staged;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// An ordinary file is replaced whole or not at all, and keeps its permissions. Anything else is written into.
pub fn write_named(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A second opening of our own output would have its own position, and the two would overwrite each other.
    if let Some(mut stream) = existing.as_ref().and_then(own_stream) {
        return stream.write_all(bytes);
    }
    let Some(path) = behind_links(path)?.filter(|_| existing.as_ref().is_none_or(fs::Metadata::is_file)) else {
        return File::options().append(true).open(path)?.write_all(bytes);
    };
    if existing.is_some() {
        // Renaming would get past the file's write protection.
        File::options().write(true).open(&path)?;
    }
    let parent = path.parent().unwrap_or(&path);
    fs::metadata(parent)?;
    match tempfile::Builder::new().prefix(".erf-audit-").tempdir_in(parent) {
        Ok(staging) if !existing.as_ref().is_some_and(has_other_names) => {
            let staged = staging.path().join("file");
            write_staged(&staged, bytes, &path)?;
            fs::rename(staged, path)
        }
        // A hard link would be broken by renaming, and a folder that we may not write to rules it out.
        _ => fs::write(path, bytes),
    }
}

/// Where a path's links lead, whether or not a file is there; `None` if it names an open descriptor or a device.
fn behind_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let parent = path.parent().unwrap_or(&path);
        let is_descriptor =
            fs::canonicalize(parent).is_ok_and(|real| real.starts_with("/proc") || real == Path::new("/dev/fd"));
        // Windows turns NUL and CON into paths of this form.
        if is_descriptor || path.to_string_lossy().starts_with(r"\\.\") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = parent.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of links"))
}

/// Standard output or standard error, if that is this file.
#[cfg(unix)]
fn own_stream(file: &fs::Metadata) -> Option<File> {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let is_file = |stream: &File| stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()));
    streams.into_iter().flatten().map(File::from).find(is_file)
}

#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn own_stream(_: &fs::Metadata) -> Option<File> {
    None
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
