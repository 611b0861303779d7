//! A results folder on disk: its manifest, the safe write, and verification.

mod compare;
mod default_studies;
mod findings;
mod manifest;
mod named;
mod released;
mod store;
mod tolerance;
mod verify;

pub use findings::{Finding, Findings, Status};
pub use named::{Named, write_named};
pub use store::{prepare, write};
pub use verify::Folder;

use crate::input::text::read_file;
use std::borrow::Cow;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::Path;

/// The empty file that is locked on Windows.
const LOCK: &str = ".erf-audit.lock";
/// Several times the size of any result.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// Reads a regular file. A link is refused, as it could lead out of the folder.
fn read_regular(path: &Path) -> io::Result<Vec<u8>> {
    if !fs::symlink_metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    read_file(path, MAX_FILE_BYTES)?.ok_or_else(|| io::Error::other("larger than any result"))
}

/// A result's bytes with the line ends that it was written with, should git have changed them.
fn with_unix_line_ends<'a>(name: &str, bytes: &'a [u8]) -> Cow<'a, [u8]> {
    match std::str::from_utf8(bytes) {
        Ok(text) if !name.ends_with(".pdf") && text.contains("\r\n") => {
            Cow::Owned(text.replace("\r\n", "\n").into())
        }
        _ => Cow::Borrowed(bytes),
    }
}

/// Waits until no other run or verification is using the folder, and keeps them out until dropped.
/// `on_wait` is called before any wait.
///
/// `None` where there is no such lock, as on some network drives. The system
/// releases it when a process dies, so it cannot go stale.
fn lock(dir: &Path, writing: bool, on_wait: impl FnOnce()) -> Option<File> {
    // Windows cannot lock a directory, so there a writer leaves an empty file to lock.
    let opened = if cfg!(unix) {
        File::open(dir)
    } else {
        File::options()
            .read(true)
            .append(writing)
            .create(writing)
            .open(dir.join(LOCK))
    };
    let handle = opened.ok()?;
    let at_once = if writing {
        handle.try_lock()
    } else {
        handle.try_lock_shared()
    };
    match at_once {
        Ok(()) => return Some(handle),
        Err(TryLockError::WouldBlock) => on_wait(),
        Err(TryLockError::Error(_)) => return None,
    }
    if writing {
        handle.lock().ok()?;
    } else {
        handle.lock_shared().ok()?;
    }
    Some(handle)
}

/// Writes a new file that is to take the place of `replaced`, with the mode bits of that file if
/// it exists.
fn write_staged(path: &Path, bytes: &[u8], replaced: &Path) -> io::Result<()> {
    let mut file = File::create(path)?;
    file.write_all(bytes)?;
    if let Some(old) = fs::symlink_metadata(replaced)
        .ok()
        .filter(fs::Metadata::is_file)
    {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but anyone may keep its group if they are in it.
            if fchown(&file, Some(old.uid()), Some(old.gid())).is_err() {
                let _ = fchown(&file, None, Some(old.gid()));
            }
        }
        // Some file systems have no permissions to set.
        let _ = file.set_permissions(old.permissions());
    }
    // Some file systems report a full disk only on syncing.
    match file.sync_data() {
        Err(error) if is_unsupported(&error) => Ok(()),
        synced => synced,
    }
}

/// Whether a file system cannot sync, as SMB and exFAT under macOS and some FUSE drivers cannot.
fn is_unsupported(error: &io::Error) -> bool {
    /// Apple's `ENOTSUP` and `ENOTTY`, for which the standard library has no kind.
    const OF_APPLE: [Option<i32>; 2] = [Some(45), Some(25)];
    let is_apples = cfg!(target_vendor = "apple") && OF_APPLE.contains(&error.raw_os_error());
    // The second is `EINVAL`.
    let kinds = [io::ErrorKind::Unsupported, io::ErrorKind::InvalidInput];
    kinds.contains(&error.kind()) || is_apples
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_be_synced_is_written_and_a_full_one_is_not() {
        let no_file = Path::new("");
        assert!(File::create("/dev/null").unwrap().sync_data().is_err());
        assert!(write_staged(Path::new("/dev/null"), b"x", no_file).is_ok());
        assert!(write_staged(Path::new("/dev/full"), b"x", no_file).is_err());
    }
}
