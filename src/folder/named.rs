//! Writes files that the user has named, all of them or none. One may be a device, a pipe or a
//! redirection.

use super::write_staged;
use crate::input::text::quote_path;
use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A file to write, with the flag that named it.
pub struct Named<'a> {
    pub flag: &'static str,
    pub path: &'a Path,
    pub text: String,
}

impl Named<'_> {
    fn refusal(&self) -> String {
        format!(
            "invalid --{} {}: expected a file that can be written",
            self.flag,
            quote_path(self.path)
        )
    }
}

/// How a file is to be written.
enum Way {
    /// Into our own output: a second opening would have its own position, and the two would
    /// overwrite each other.
    OwnStream(File),
    /// Into a device or a pipe.
    Append,
    /// Over an ordinary file that has hard links, which renaming would break, or whose folder we
    /// may not write to.
    InPlace(PathBuf),
    /// By renaming a finished copy, so that the file is replaced whole.
    Rename(TempDir, PathBuf),
}

impl Way {
    /// Does all that can be done without changing the file.
    fn prepare(file: &Named<'_>) -> io::Result<Self> {
        let existing = fs::metadata(file.path).ok();
        if existing.as_ref().is_some_and(fs::Metadata::is_dir) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if let Some(stream) = existing.as_ref().and_then(own_stream) {
            return Ok(Self::OwnStream(stream));
        }
        let is_ordinary = existing.as_ref().is_none_or(fs::Metadata::is_file);
        let Some(path) = behind_links(file.path)?.filter(|_| is_ordinary) else {
            return Ok(Self::Append);
        };
        if existing.is_some() {
            // Renaming would get past the file's write protection.
            File::options().write(true).open(&path)?;
        }
        let parent = path.parent().unwrap_or(&path);
        fs::metadata(parent)?;
        match tempfile::Builder::new()
            .prefix(".erf-audit-")
            .tempdir_in(parent)
        {
            Ok(staging) if !existing.as_ref().is_some_and(has_other_names) => {
                write_staged(&staging.path().join("file"), file.text.as_bytes(), &path)?;
                Ok(Self::Rename(staging, path))
            }
            Err(error) if existing.is_none() => Err(error.kind().into()),
            _ => Ok(Self::InPlace(path)),
        }
    }

    fn write(&self, file: &Named<'_>) -> io::Result<()> {
        match self {
            Self::OwnStream(stream) => (&*stream).write_all(file.text.as_bytes()),
            Self::Append => File::options()
                .append(true)
                .open(file.path)?
                .write_all(file.text.as_bytes()),
            Self::InPlace(path) => fs::write(path, &file.text),
            Self::Rename(staging, path) => fs::rename(staging.path().join("file"), path),
        }
    }

    /// The ordinary file that this replaces or creates.
    fn ordinary(&self) -> Option<&Path> {
        match self {
            Self::InPlace(path) | Self::Rename(_, path) => Some(path),
            Self::OwnStream(_) | Self::Append => None,
        }
    }
}

/// After a failure, every ordinary file is as it was. What has gone into a device or a pipe cannot
/// be taken back.
pub fn write_named(files: &[Named<'_>]) -> Result<()> {
    for (i, file) in files.iter().enumerate() {
        if let Some(other) = files[..i]
            .iter()
            .find(|other| is_one_file(file.path, other.path))
        {
            bail!("--{} and --{} name the same file", file.flag, other.flag);
        }
    }
    let mut prepared = Vec::new();
    for file in files {
        let way = Way::prepare(file).with_context(|| file.refusal())?;
        prepared.push((file, way));
    }
    // A device is the likeliest to fail, so it goes first.
    prepared.sort_by_key(|(_, way)| way.ordinary().is_some());

    let mut before = Vec::new();
    for (file, way) in &prepared {
        if let Some(path) = way.ordinary() {
            before.push((path, fs::read(path)));
        }
        if let Err(error) = way.write(file) {
            for (path, bytes) in before {
                restore(path, bytes);
            }
            return Err(error).context(file.refusal());
        }
    }
    Ok(())
}

/// Puts back what reading a file gave. Should that fail too, the first error is the one to report.
fn restore(path: &Path, before: io::Result<Vec<u8>>) {
    let _ = match before {
        Ok(bytes) if fs::read(path).is_ok_and(|now| now == bytes) => Ok(()),
        Ok(bytes) => fs::write(path, bytes),
        Err(error) if error.kind() == io::ErrorKind::NotFound => fs::remove_file(path),
        Err(error) => Err(error),
    };
}

/// Whether writing to one path would overwrite what went to the other, which need not exist yet.
fn is_one_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| {
        let path = behind_links(path).ok()??;
        let path = fs::canonicalize(path.parent()?)
            .ok()?
            .join(path.file_name()?);
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        Some(if ignores_case {
            path.to_string_lossy().to_lowercase().into()
        } else {
            path
        })
    };
    let is_linked = match (fs::metadata(a), fs::metadata(b)) {
        (Ok(a), Ok(b)) => a.is_file() && is_same(&a, &b),
        _ => false,
    };
    a == b || is_linked || resolved(a).is_some_and(|a| Some(a) == resolved(b))
}

/// Where a path's links lead, whether or not a file is there; `None` if it names an open descriptor
/// or a device.
fn behind_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let parent = path.parent().unwrap_or(&path);
        let is_descriptor = fs::canonicalize(parent)
            .is_ok_and(|real| real.starts_with("/proc") || real == Path::new("/dev/fd"));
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
    use std::os::fd::AsFd;
    let streams = [
        io::stdout().as_fd().try_clone_to_owned(),
        io::stderr().as_fd().try_clone_to_owned(),
    ];
    streams
        .into_iter()
        .flatten()
        .map(File::from)
        .find(|stream| stream.metadata().is_ok_and(|own| is_same(&own, file)))
}

#[cfg(unix)]
fn is_same(a: &fs::Metadata, b: &fs::Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (a.dev(), a.ino()) == (b.dev(), b.ino())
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

/// Hard links are not recognised here, so each name is replaced by a file of its own, and neither
/// overwrites the other.
#[cfg(not(unix))]
fn is_same(_: &fs::Metadata, _: &fs::Metadata) -> bool {
    false
}
