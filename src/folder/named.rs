//! Writes files that the user has named. One may be a device, a pipe or a
//! redirection.

use super::write_staged;
use crate::input::text::quote_path;
use anyhow::{Context, Result, bail};
use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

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
    OwnStream(Handle),
    /// Into a device, a pipe or an open descriptor.
    Append,
    /// Over an ordinary file that has hard links, which renaming would break, or whose folder we
    /// may not write to.
    InPlace(PathBuf),
    /// By renaming a finished copy, so that the file is replaced whole.
    Rename(TempPath, PathBuf),
}

impl Way {
    /// Does all that can be done without changing the file. An ordinary one has a `handle`.
    fn prepare(file: &Named<'_>, handle: Option<Handle>) -> io::Result<Self> {
        let streams = [
            ("/dev/stdout", Handle::stdout()),
            ("/dev/stderr", Handle::stderr()),
        ];
        for (name, stream) in streams {
            // A socket has only that name, and cannot be opened by it.
            if let Ok(stream) = stream
                && (file.path == Path::new(name) || handle.as_ref() == Some(&stream))
            {
                return Ok(Self::OwnStream(stream));
            }
        }
        let Some(handle) = handle.filter(|_| !is_descriptor(file.path)) else {
            return Ok(Self::Append);
        };
        let path = fs::canonicalize(file.path)?;
        let folder = path.parent().unwrap_or(&path);
        match tempfile::Builder::new()
            .prefix(".erf-audit-")
            .tempfile_in(folder)
        {
            Ok(staged) if !has_other_names(&handle.as_file().metadata()?) => {
                let staged = staged.into_temp_path();
                write_staged(&staged, file.text.as_bytes(), &path)?;
                Ok(Self::Rename(staged, path))
            }
            _ => Ok(Self::InPlace(path)),
        }
    }

    fn write(&self, file: &Named<'_>) -> io::Result<()> {
        let bytes = file.text.as_bytes();
        match self {
            Self::OwnStream(stream) => stream.as_file().write_all(bytes),
            Self::Append => File::options()
                .append(true)
                .open(file.path)?
                .write_all(bytes),
            Self::InPlace(path) => fs::write(path, bytes),
            Self::Rename(staged, path) => fs::rename(staged, path),
        }
    }

    /// The ordinary file that this replaces.
    fn ordinary(&self) -> Option<&Path> {
        match self {
            Self::InPlace(path) | Self::Rename(_, path) => Some(path),
            Self::OwnStream(_) | Self::Append => None,
        }
    }
}

/// After a failure, each ordinary file that has changed gets its old content back, if the disk allows.
/// What has gone into a device or a pipe cannot be taken back.
pub fn write_named(files: &[Named<'_>]) -> Result<()> {
    // Only files that exist can be compared, so the others are created, and removed on a failure.
    let mut created = Vec::new();
    let mut handles = Vec::new();
    for file in files {
        let handle = open_ordinary(file.path, &mut created).with_context(|| file.refusal())?;
        for (other, its_handle) in files.iter().zip(&handles) {
            if other.path == file.path || handle.is_some() && *its_handle == handle {
                bail!("--{} and --{} name the same file", file.flag, other.flag);
            }
        }
        handles.push(handle);
    }
    let mut prepared = Vec::new();
    for (file, handle) in files.iter().zip(handles) {
        let way = Way::prepare(file, handle).with_context(|| file.refusal())?;
        prepared.push((file, way));
    }
    write_or_restore(prepared)?;
    for path in &mut created {
        path.disable_cleanup(true);
    }
    Ok(())
}

fn write_or_restore(mut prepared: Vec<(&Named<'_>, Way)>) -> Result<()> {
    // A device is the likeliest to fail, so it goes first.
    prepared.sort_by_key(|(_, way)| way.ordinary().is_some());
    let mut before = Vec::new();
    for (file, way) in &prepared {
        if let Some(path) = way.ordinary()
            && let Ok(bytes) = fs::read(path)
        {
            before.push((path, bytes));
        }
        if let Err(error) = way.write(file) {
            before.retain(|(path, bytes)| fs::read(path).ok().as_ref() != Some(bytes));
            for (path, bytes) in before {
                // Should this fail too, the first error is the one to report.
                let _ = fs::write(path, bytes);
            }
            return Err(error).context(file.refusal());
        }
    }
    Ok(())
}

/// Opens a file for writing, since renaming would get past its write protection. A device or a pipe
/// is not opened, as that may wait for a reader.
fn open_ordinary(path: &Path, created: &mut Vec<TempPath>) -> io::Result<Option<Handle>> {
    let existing = fs::metadata(path).ok();
    let is_special = |file: &fs::Metadata| !file.is_file() && !file.is_dir();
    // Windows turns NUL and CON into paths of this form.
    let is_windows_device = std::path::absolute(path)?
        .to_string_lossy()
        .starts_with(r"\\.\");
    if existing.as_ref().is_some_and(is_special) || is_windows_device {
        return Ok(None);
    }
    let file = File::options().append(true).create(true).open(path)?;
    if existing.is_none() {
        created.push(TempPath::try_from_path(fs::canonicalize(path)?)?);
    }
    Handle::from_file(file).map(Some)
}

/// Whether a path, or the link that it is, names an open descriptor, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let is_among_descriptors = |path: &Path| {
        let folder = path
            .parent()
            .and_then(|folder| fs::canonicalize(folder).ok());
        folder.is_some_and(|folder| folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
    };
    is_among_descriptors(path)
        || fs::read_link(path).is_ok_and(|target| is_among_descriptors(&target))
}

#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

/// The standard library counts hard links only on Unix.
#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
