//! Folders that earlier releases really wrote.

use crate::Desk;
use crate::helpers::{copy_in, edit, forge, forge_cell, with_status};
use serde_json::json;
use std::fs;

/// One for each version of the manifest.
const FOLDERS: [&str; 6] = [
    "0.1.0/custom",
    "0.2.0/custom",
    "0.3.0/custom",
    "0.4.0/custom",
    "0.5.1/custom",
    "0.6.0/custom",
];

/// With a copy of the stored folder in `output`.
fn stored(folder: &str) -> Desk {
    let desk = Desk::new();
    fs::create_dir(desk.path("output")).unwrap();
    copy_in(&desk, folder);
    desk
}

#[test]
fn a_proof_that_someone_put_into_an_older_folder_is_no_fault_and_is_kept() {
    for (folder, proof) in [
        ("0.1.0/custom", "Claim.v"),
        ("0.2.0/custom", "Claim.v"),
        ("0.4.0/custom", "Bound.v"),
    ] {
        let desk = stored(folder);
        desk.write(&format!("output/{proof}"), "mine");
        assert_eq!(
            desk.run("verify --json").exits(3).json()["unchecked"],
            json!([proof])
        );
        desk.run("--no-plots").exits(0);
        assert_eq!(desk.read(&format!("output/{proof}.bak")), "mine");
    }
}

#[test]
fn other_studies_have_their_data_confirmed_and_the_rest_named() {
    for folder in FOLDERS {
        let desk = stored(folder);
        let said = desk.run("verify").exits(3).says(&[
            "not confirmed",
            "been edited",
            "report.html",
            "--out NEW",
        ]);
        assert!(!said.out.to_lowercase().contains("verified"));
        let answer = desk.run("verify --strict --json").exits(1).json();
        let mut data = vec![
            "certificate.json",
            "curves.csv",
            "max_error.csv",
            "reference_curves.csv",
            "references.csv",
        ];
        if folder >= "0.6.0" {
            data.splice(..0, ["cdf_curves.csv", "cdf_max_error.csv"]);
        }
        let verified = with_status(&answer, "verified");
        assert!(data.iter().all(|name| verified.contains(&name.to_string())));
        assert!(with_status(&answer, "hash-only").contains(&"report.md".into()));
        assert_eq!(answer["status"], "hash-only");

        desk.write("output/report.md", "edited, with the old hash");
        desk.run("verify")
            .exits(1)
            .says(&["report.md: its SHA-256"]);
    }
}

#[test]
fn their_data_can_be_neither_edited_nor_dropped() {
    let without_last_line = |desk: &Desk, name| {
        let text = desk.read(&format!("output/{name}"));
        forge(
            desk,
            name,
            format!("{}\n", text.trim_end().rsplit_once('\n').unwrap().0),
        );
    };
    let without_last_column = |desk: &Desk, name| {
        let text = desk.read(&format!("output/{name}"));
        forge(
            desk,
            name,
            text.lines()
                .map(|line| format!("{}\n", line.rsplit_once(',').unwrap().0))
                .collect::<String>(),
        );
    };
    let unlisted = |desk: &Desk, name| {
        fs::remove_file(desk.path("output").join(name)).unwrap();
        desk.edit_manifest(|manifest| {
            drop(manifest["files"].as_object_mut().unwrap().remove(name))
        });
    };
    type Forgery<'a> = &'a dyn Fn(&Desk, &'static str);
    let forgeries: [(_, Forgery<'_>); 10] = [
        ("max_error.csv", &|desk, name| {
            forge_cell(desk, name, (14, 2), |error| error / 2.0)
        }),
        ("claims.csv", &|desk, name| {
            edit(desk, name, ",qualified,", ",proved,")
        }),
        ("claims.csv", &|desk, name| {
            edit(desk, name, ",proved,", ",measured,")
        }),
        ("claims.csv", &|desk, name| {
            edit(desk, name, ",measured,", ",refuted,")
        }),
        ("claims.csv", &|desk, name| {
            edit(desk, name, "larger-x,", "smaller-x,")
        }),
        ("certificate.json", &|desk, name| {
            edit(desk, name, "0.0033", "0.0034")
        }),
        ("claims.csv", &without_last_line),
        ("max_error.csv", &without_last_line),
        ("curves.csv", &without_last_column),
        ("figure1.pdf", &unlisted),
    ];
    for (name, forgery) in forgeries {
        let desk = stored("0.1.0/custom");
        forgery(&desk, name);
        assert_eq!(
            with_status(&desk.run("verify --json").exits(1).json(), "fault"),
            [name]
        );
    }
}

#[test]
fn only_a_folder_of_format_4_or_later_has_the_column_of_its_fewest_terms() {
    let desk = stored("0.3.0/custom");
    desk.edit_manifest(|manifest| manifest["format_version"] = json!(4));
    desk.run("verify")
        .exits(1)
        .says(&["curves.csv", "series_20"]);

    let desk = stored("0.4.0/custom");
    desk.edit_manifest(|manifest| manifest["format_version"] = json!(3));
    desk.run("verify")
        .exits(1)
        .says(&["curves.csv", "series_20"]);
}

#[test]
fn a_manifest_reruns_its_study_and_a_run_replaces_an_old_folder() {
    for folder in FOLDERS {
        let desk = stored(folder);
        let old = desk.table("output/max_error.csv");
        desk.run("--config output/manifest.json --out new").exits(0);
        desk.run("verify --strict new").exits(0);
        for (old, new) in old.iter().zip(desk.table("new/max_error.csv")) {
            assert_eq!(
                (&old["n"], &old["proved_max_rel_error"]),
                (&new["n"], &new["proved_max_rel_error"])
            );
        }
        assert!(
            desk.snapshot("output")
                .keys()
                .all(|name| desk.path("new").join(name).exists())
        );

        assert_eq!(desk.run("--points 21 --no-plots").exits(0).err, "");
        assert!(desk.snapshot("output") == Desk::with_results("--no-plots").snapshot("output"));
    }
    let desk = stored("0.1.0/custom");
    desk.run("--config output/certificate.json").refuses(&[
        "--config",
        "manifest.json",
        "parameters",
    ]);
}

#[test]
fn a_manifest_gets_a_backup_only_if_it_was_edited() {
    for folder in FOLDERS {
        for line_end in ["\n", "\r\n"] {
            let desk = stored(folder);
            desk.write(
                "output/manifest.json",
                desk.read("output/manifest.json").replace('\n', line_end),
            );
            assert_eq!(
                desk.run("--no-plots --points 21").exits(0).err,
                "",
                "{folder}"
            );
        }
    }
    for (from, to) in [
        ("{\n", "{\n  \"note\": \"sent to the referee\",\n"),
        ("\"tool\": {", "\"tool\": {\n    \"note\": \"ours\","),
        (
            "\"references\": {",
            "\"references\": {\n    \"note\": \"ours\",",
        ),
        ("\"files\": {", "\"files\": {\n    \"A note\": \"ours\","),
        ("\"erf-audit\"", "\"erf-audit, as sent\""),
        ("\"points\": 21", "\"points\": 41"),
    ] {
        for desk in [
            stored("0.1.0/custom"),
            stored("0.3.0/custom"),
            Desk::with_results("--no-plots"),
        ] {
            let edited = desk.read("output/manifest.json").replacen(from, to, 1);
            desk.write("output/manifest.json", &edited);
            let said = desk.run("--no-plots --points 21").exits(0);
            assert!(said.err.contains("kept as manifest.json.bak"), "{to}");
            assert_eq!(desk.read("output/manifest.json.bak"), edited);
        }
    }
}

/// At x = 5.96039 the converged series is 15 gaps below 1, and mpmath has erf 0.3 of a gap below 1.
#[test]
fn only_a_folder_of_format_6_or_later_counts_ulp_by_the_gap_below_1() {
    let desk = stored("0.5.1/custom");
    desk.run("verify")
        .exits(3)
        .says(&["has 9.0 ULP", "today's rule gives 15.0"]);
    assert!(
        !stored("0.4.0/custom")
            .run("verify")
            .exits(3)
            .out
            .contains("ULP")
    );
    desk.run("--config output/manifest.json --out new").exits(0);
    for (folder, ulps) in [("output", "9.0"), ("new", "15.0")] {
        let rows = desk.table(&format!("{folder}/references.csv"));
        assert_eq!(rows[2]["max_ulp_error"], ulps);
    }
    desk.edit_manifest(|manifest| manifest["format_version"] = json!(6));
    desk.run("verify")
        .exits(1)
        .says(&["references.csv", "max_ulp_error"]);
}
