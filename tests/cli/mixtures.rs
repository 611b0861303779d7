//! Default folders that mix the files, the format versions and the lists of several releases.

use crate::helpers::sha256;
use crate::{Desk, PROJECT};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use std::fs;

const TODAY: &str = "today";
/// The two releases of which every file is at hand.
const WHOLE: [&str; 2] = [TODAY, "0.7.0"];
/// Of the others, there is the manifest and `report.md`. 0.6.2 has the same format as 0.7.0.
const RELEASES: [&str; 5] = [TODAY, "0.7.0", "0.6.2", "0.4.0", "0.1.0"];

/// The release from which each part of a folder comes.
#[derive(Clone, Copy, Debug)]
struct Mixture {
    format: &'static str,
    list: &'static str,
    marker: &'static str,
    report: &'static str,
    other_files: &'static str,
}

impl Mixture {
    fn of_only(release: &'static str) -> Self {
        Self {
            format: release,
            list: release,
            marker: release,
            report: release,
            other_files: release,
        }
    }

    /// Each listed file has its true hash.
    fn written(self) -> Desk {
        let desk = Desk::new();
        fs::create_dir(desk.path("output")).unwrap();
        let mut mixed = manifest(self.other_files);
        mixed["format_version"] = manifest(self.format)["format_version"].take();
        mixed["presentation"] = manifest(self.marker)["presentation"].take();
        mixed["files"] = manifest(self.list)["files"].take();
        for (name, hash) in mixed["files"].as_object_mut().unwrap() {
            let release = if name == "report.md" {
                self.report
            } else {
                self.other_files
            };
            let bytes = file(release, name);
            *hash = json!(sha256(&bytes));
            desk.write(&format!("output/{name}"), bytes);
        }
        desk.write("output/manifest.json", mixed.to_string());
        desk
    }
}

fn manifest(release: &str) -> Value {
    let path = match release {
        TODAY => format!("{PROJECT}/output/manifest.json"),
        _ => format!("{PROJECT}/src/folder/default-{release}.json"),
    };
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// A release's own file if it is stored, and otherwise today's.
fn file(release: &str, name: &str) -> Vec<u8> {
    let stored = fs::read(format!("{PROJECT}/tests/data/{release}/default/{name}"));
    stored.unwrap_or_else(|_| fs::read(format!("{PROJECT}/output/{name}")).unwrap())
}

/// Whether a folder has the format and exactly the hashes that some release wrote.
fn is_one_releases_work(desk: &Desk) -> bool {
    let mixed: Value = serde_json::from_str(&desk.read("output/manifest.json")).unwrap();
    let keys = ["format_version", "files"];
    let mut honest = RELEASES.into_iter().map(manifest);
    honest.any(|honest| keys.iter().all(|key| honest[key] == mixed[key]))
}

/// Most parts are of one release, since a folder that is nearly honest is the hardest to tell.
fn mixture() -> impl Strategy<Value = Mixture> {
    select(&WHOLE[..]).prop_flat_map(|other_files| {
        let part = prop_oneof![2 => Just(other_files), 1 => select(&RELEASES[..])];
        proptest::array::uniform4(part).prop_map(move |[format, list, marker, report]| Mixture {
            format,
            list,
            marker,
            report,
            other_files,
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_folder_passes_if_and_only_if_it_is_one_releases_work(mixture in mixture()) {
        let desk = mixture.written();
        let said = desk.run("verify");
        prop_assert_eq!(said.status == Some(0), is_one_releases_work(&desk), "{}{}", said.out, said.err);
    }
}

#[test]
fn each_whole_release_passes() {
    for release in WHOLE {
        let desk = Mixture::of_only(release).written();
        assert!(
            is_one_releases_work(&desk),
            "a file of output/ has changed, so store the old one in tests/data/{release}/default"
        );
        desk.run("verify --strict").exits(0);
    }
}

#[test]
fn an_earlier_report_is_a_fault_in_a_later_folder() {
    for release in WHOLE {
        for report in ["0.1.0", "0.6.2"] {
            let mixture = Mixture {
                report,
                ..Mixture::of_only(release)
            };
            mixture.written().run("verify").exits(1).says(&["1 fault "]);
        }
    }
}
