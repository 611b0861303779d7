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

/// The hashes that earlier runs gave each file that they put in the folder.
type Earlier = BTreeMap<String, BTreeSet<String>>;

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

/// Writes the files and their manifest.
pub fn write(dir: &Path, parameters: &Parameters, files: &Files) -> Result<Displaced> {
    let manifest = export::json::pretty(&Manifest::new(parameters, files))?.into_bytes();
    let mut contents: Vec<_> = files
        .iter()
        .map(|(name, bytes)| (name.as_str(), bytes))
        .collect();
    contents.push((manifest::NAME, &manifest));

    let lock = lock(dir, true);
    for (name, _) in &contents {
        ensure!(
            !fs::symlink_metadata(dir.join(name)).is_ok_and(|entry| entry.is_dir()),
            "{name} is a folder there"
        );
    }
    // Without the lock, another staging folder may belong to a run that is still alive.
    let abandoned = if lock.is_some() {
        staging_folders(dir)?
    } else {
        Vec::new()
    };
    let earlier = earlier_results(dir, &abandoned);
    let has_untouched_manifest = Manifest::is_untouched(dir);

    let mut staging = tempfile::Builder::new()
        .prefix(STAGING_PREFIX)
        .tempdir_in(dir)?;
    contents.par_iter().try_for_each(|(name, bytes)| {
        write_staged(&staging.path().join(name), bytes, &dir.join(name)).context(name.to_string())
    })?;

    // From here on, the staged manifest is the only record of what has been moved.
    staging.disable_cleanup(true);
    let mut displaced = Displaced::default();
    let is_untouched = |name: &str, present: &[u8]| match earlier.get(name) {
        _ if name == manifest::NAME => has_untouched_manifest,
        Some(hashes) => hashes
            .iter()
            .any(|hash| manifest::matches(name, present, hash)),
        None => false,
    };
    for name in earlier
        .keys()
        .filter(|name| export::is_result(name) && !files.contains_key(*name))
    {
        let path = dir.join(name);
        if read_regular(&path).is_ok_and(|present| is_untouched(name, &present)) {
            fs::remove_file(path).with_context(|| name.clone())?;
            displaced.removed += 1;
        } else {
            displaced.kept.extend(set_aside(dir, name)?);
        }
    }
    for (name, bytes) in contents {
        let path = dir.join(name);
        let is_the_same =
            |present: &[u8]| present == bytes || *with_unix_line_ends(name, present) == **bytes;
        if !read_regular(&path)
            .is_ok_and(|present| is_the_same(&present) || is_untouched(name, &present))
        {
            displaced.kept.extend(set_aside(dir, name)?);
        }
        fs::rename(staging.path().join(name), path).with_context(|| name.to_owned())?;
    }
    abandoned
        .iter()
        .map(PathBuf::as_path)
        .chain([staging.path()])
        .for_each(clear_staging);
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

/// What the folder's manifest lists, and what interrupted runs had already moved out of staging.
fn earlier_results(dir: &Path, abandoned: &[PathBuf]) -> Earlier {
    let mut earlier = Earlier::new();
    if let Ok(old) = Manifest::read(dir) {
        earlier.extend(
            old.files
                .into_iter()
                .map(|(name, hash)| (name, [hash].into())),
        );
    }
    for staging in abandoned {
        let listed = Manifest::read(staging)
            .into_iter()
            .flat_map(|staged| staged.files);
        for (name, hash) in
            listed.filter(|(name, _)| export::is_result(name) && !staging.join(name).exists())
        {
            earlier.entry(name).or_default().insert(hash);
        }
    }
    earlier
}

/// Gives a file that holds someone's work, if there is one, the first free name of `NAME.bak`,
/// `NAME.bak2`, …
fn set_aside(dir: &Path, name: &str) -> Result<Option<(String, String)>> {
    let taken = |name: &str| fs::symlink_metadata(dir.join(name)).is_ok();
    if !taken(name) {
        return Ok(None);
    }
    let (mut backup, mut number) = (format!("{name}.bak"), 1);
    while taken(&backup) {
        number += 1;
        backup = format!("{name}.bak{number}");
    }
    fs::rename(dir.join(name), dir.join(&backup)).with_context(|| name.to_owned())?;
    Ok(Some((name.into(), backup)))
}

/// The results are in place by now, so a leftover that will not go is no failure.
fn clear_staging(staging: &Path) {
    for entry in fs::read_dir(staging).into_iter().flatten().flatten() {
        if entry
            .file_name()
            .to_str()
            .is_some_and(|name| [manifest::NAME, LOCK].contains(&name) || export::is_result(name))
        {
            let _ = fs::remove_file(entry.path());
        }
    }
    let _ = fs::remove_dir(staging);
}
