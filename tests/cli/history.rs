//! The default study of each release, which is `output/` at its commit. These tests need git's history,
//! so only CI runs them.

use crate::helpers::{copy_in, edit, forge, with_status};
use crate::{Desk, PROJECT};
use serde_json::json;
use std::process::Command;

/// Each release, with its commit and the number of its results.
const RELEASES: [(&str, &str, usize); 10] = [
    ("0.1.0", "17f5e81", 18),
    ("0.2.0", "40697c4", 20),
    ("0.3.0", "1076b72", 23),
    ("0.4.0", "b2e7fca", 23),
    ("0.5.0", "28deda8", 24),
    ("0.5.1", "1737a67", 24),
    ("0.6.0", "7686805", 28),
    ("0.6.1", "e8edf3a", 28),
    ("0.6.2", "f89c54b", 28),
    ("0.7.0", "adeec17", 28),
];

fn show(object: &str) -> Vec<u8> {
    let shown = Command::new("git")
        .args(["-C", PROJECT, "show", object])
        .output()
        .unwrap();
    assert!(shown.status.success(), "git has no {object}");
    shown.stdout
}

/// With that release's default study in `output`.
fn default_study(release: &str) -> Desk {
    let (_, commit, _) = RELEASES.iter().find(|(name, ..)| *name == release).unwrap();
    let desk = Desk::new();
    std::fs::create_dir(desk.path("output")).unwrap();
    let listing = String::from_utf8(show(&format!("{commit}:output"))).unwrap();
    for name in listing.lines().skip(2) {
        desk.write(
            &format!("output/{name}"),
            show(&format!("{commit}:output/{name}")),
        );
    }
    desk
}

#[test]
#[ignore = "needs git's history"]
fn the_default_study_is_known_by_its_hashes() {
    for (release, _, files) in RELEASES {
        let desk = default_study(release);
        desk.run("verify --strict").exits(0).says(&[
            &format!("the {files} files"),
            &format!("erf-audit {release}"),
        ]);
        edit(&desk, "report.md", "0.32765%", "0.12765%");
        edit(&desk, "claims.csv", "at most", "at least");
        forge(
            &desk,
            "figure1.png",
            &desk.snapshot("output")["max_error.png"],
        );
        desk.edit_manifest(|manifest| manifest["tool"]["version"] = json!("0.1.1"));
        let answer = desk.run("verify --json").exits(1).json();
        assert_eq!(
            with_status(&answer, "fault"),
            ["claims.csv", "figure1.png", "report.md"]
        );
    }
}

#[test]
#[ignore = "needs git's history"]
fn a_known_hash_confirms_a_file_whatever_the_marker_but_only_for_its_own_study() {
    let desk = default_study("0.6.0");
    desk.edit_manifest(|manifest| manifest["presentation"] = json!("another"));
    desk.run("verify --strict").exits(0);

    let custom = Desk::with_results("--no-plots --range 0:1");
    forge(&custom, "report.md", desk.read("output/report.md"));
    custom.run("verify").exits(1).says(&["report.md: line"]);
}

#[test]
#[ignore = "needs git's history"]
fn so_is_the_one_from_windows_whose_report_has_another_count() {
    let desk = default_study("0.2.0");
    edit(&desk, "report.md", "differ at 353", "differ at 349");
    assert_eq!(
        with_status(&desk.run("verify --json").exits(1).json(), "fault"),
        ["report.md"]
    );

    copy_in(&desk, "0.2.0/windows");
    desk.run("verify --strict").exits(0);
    edit(&desk, "report.md", "differ at 349", "differ at 348");
    assert_eq!(
        with_status(
            &desk.run("verify --strict --json").exits(1).json(),
            "hash-only"
        ),
        ["report.md"]
    );
}

#[test]
#[ignore = "needs git's history"]
fn a_run_replaces_it_without_a_backup() {
    for (release, ..) in RELEASES {
        let said = default_study(release).run("--no-plots --points 21");
        assert_eq!(said.exits(0).err, "", "{release}");
    }
}
