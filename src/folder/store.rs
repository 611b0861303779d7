//! Writes results so that nothing is lost, whenever the process stops.
//!
//! Every file is complete in a hidden folder before any is renamed into place,
//! and the manifest moves last. So until a run is whole, the old manifest stays
//! and fails to match.

use super::manifest::{self, Manifest};
use super::{LOCK, lock, read_regular, with_unix_line_ends, write_staged};
use crate::config::Parameters;
use crate::export::{self, Files};
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

const STAGING_PREFIX: &str = ".erf-audit-staging-";

/// What earlier runs put into the folder, so that it can be told from someone's own work.
struct Earlier {
    /// The hashes that they gave each file.
    hashes: BTreeMap<String, BTreeSet<String>>,
    /// The manifest has no hash of itself.
    has_untouched_manifest: bool,
}

impl Earlier {
    /// What the folder's manifest lists, and what interrupted runs had already moved out of
    /// staging.
    fn find(dir: &Path, abandoned: &[PathBuf]) -> Self {
        let listed_in = |dir: &Path| Manifest::read(dir).map(|old| old.files).unwrap_or_default();
        let mut hashes: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (name, hash) in listed_in(dir) {
            hashes.entry(name).or_default().insert(hash);
        }
        for staging in abandoned {
            for (name, hash) in listed_in(staging) {
                if export::is_result(&name) && !staging.join(&name).exists() {
                    hashes.entry(name).or_default().insert(hash);
                }
            }
        }
        Self {
            hashes,
            has_untouched_manifest: Manifest::is_untouched(dir),
        }
    }

    /// Whether a file with these bytes is as one of those runs left it.
    fn is_untouched(&self, name: &str, present: &[u8]) -> bool {
        if name == manifest::NAME {
            return self.has_untouched_manifest;
        }
        let mut hashes = self.hashes.get(name).into_iter().flatten();
        hashes.any(|hash| manifest::matches(name, present, hash))
    }

    /// Whether nothing is lost if the folder's file of this name gives way to these bytes.
    fn can_replace(&self, dir: &Path, name: &str, new: &[u8]) -> bool {
        let Ok(present) = read_regular(&dir.join(name)) else {
            return false;
        };
        present == new
            || *with_unix_line_ends(name, &present) == *new
            || self.is_untouched(name, &present)
    }
}

/// Creates the folder and tries writing to it, so that a long sweep does not end in a refusal.
pub fn prepare(dir: &Path) -> io::Result<()> {
    fs::create_dir_all(dir)?;
    tempfile::tempfile_in(dir).map(drop)
}

/// What became of the files that were in the folder.
#[derive(Default)]
pub struct Displaced {
    /// The old and the new name of each file that was edited, or was not ours.
    pub kept: Vec<(String, String)>,
    /// How many untouched results were removed, as the new run has none of their names.
    pub removed: usize,
}

/// Writes the files and their manifest. `on_wait` is called if the folder is in use.
pub fn write(
    dir: &Path,
    parameters: &Parameters,
    files: &Files,
    on_wait: impl FnOnce(),
) -> Result<Displaced> {
    let manifest = export::json::pretty(&Manifest::new(parameters, files))?.into_bytes();
    let mut contents: Vec<_> = files
        .iter()
        .map(|(name, bytes)| (name.as_str(), bytes))
        .collect();
    contents.push((manifest::NAME, &manifest));

    let lock = lock(dir, true, on_wait);
    for (name, _) in &contents {
        let is_folder = fs::symlink_metadata(dir.join(name)).is_ok_and(|entry| entry.is_dir());
        ensure!(!is_folder, "{name} is a folder there");
    }
    // Without the lock, another staging folder may belong to a run that is still alive.
    let abandoned = if lock.is_some() {
        staging_folders(dir)?
    } else {
        Vec::new()
    };
    let earlier = Earlier::find(dir, &abandoned);

    let mut staging = tempfile::Builder::new()
        .prefix(STAGING_PREFIX)
        .tempdir_in(dir)?;
    contents.par_iter().try_for_each(|(name, bytes)| {
        write_staged(&staging.path().join(name), bytes, &dir.join(name)).context(name.to_string())
    })?;

    // From here on, the staged manifest is the only record of what has been moved.
    staging.disable_cleanup(true);
    let mut displaced = clear_stale(dir, files, &earlier)?;
    for (name, bytes) in contents {
        if !earlier.can_replace(dir, name, bytes) {
            set_aside(dir, name, &mut displaced)?;
        }
        fs::rename(staging.path().join(name), dir.join(name)).with_context(|| name.to_owned())?;
    }

    for folder in &abandoned {
        clear_staging(folder);
    }
    clear_staging(staging.path());
    Ok(displaced)
}

/// Takes away the earlier results that the new `files` do not replace.
fn clear_stale(dir: &Path, files: &Files, earlier: &Earlier) -> Result<Displaced> {
    let mut displaced = Displaced::default();
    for name in earlier.hashes.keys() {
        if !export::is_result(name) || files.contains_key(name) {
            continue;
        }
        let path = dir.join(name);
        if read_regular(&path).is_ok_and(|present| earlier.is_untouched(name, &present)) {
            fs::remove_file(path).with_context(|| name.clone())?;
            displaced.removed += 1;
        } else {
            set_aside(dir, name, &mut displaced)?;
        }
    }
    Ok(displaced)
}

fn staging_folders(dir: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(dir)?.flatten().filter(|entry| {
        entry
            .file_name()
            .to_string_lossy()
            .starts_with(STAGING_PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
    });
    Ok(entries.map(|entry| entry.path()).collect())
}

/// Gives a file that holds someone's work, if there is one, the first free name of `NAME.bak`,
/// `NAME.bak2`, …
fn set_aside(dir: &Path, name: &str, displaced: &mut Displaced) -> Result<()> {
    let is_taken = |name: &str| fs::symlink_metadata(dir.join(name)).is_ok();
    if !is_taken(name) {
        return Ok(());
    }
    let mut backup = format!("{name}.bak");
    let mut number = 1;
    while is_taken(&backup) {
        number += 1;
        backup = format!("{name}.bak{number}");
    }
    fs::rename(dir.join(name), dir.join(&backup)).with_context(|| name.to_owned())?;
    displaced.kept.push((name.into(), backup));
    Ok(())
}

/// The results are in place by now, so a leftover that will not go is no failure.
fn clear_staging(staging: &Path) {
    let is_ours = |name: &str| name == manifest::NAME || name == LOCK || export::is_result(name);
    for entry in fs::read_dir(staging).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_ours) {
            let _ = fs::remove_file(entry.path());
        }
    }
    let _ = fs::remove_dir(staging);
}
