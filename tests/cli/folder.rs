//! Nothing is lost from a results folder.

use crate::{Desk, Said, assert_has, figures};
use serde_json::json;
use std::fs;
use std::process::Stdio;

#[test]
fn a_new_run_removes_its_own_stale_files_only() {
    let desk = Desk::with_results("--formats svg");
    desk.write("output/notes.txt", "mine");
    desk.write("output/figure1.pdf", "mine too");
    desk.write("output/max_error.svg", "retouched");
    let said = desk.run("--no-plots --terms 3").exits(0);
    assert_has(&said.err, &["max_error.svg.bak"]);
    let all_but_the_retouched = figures().len() - 1;
    said.says(&[&format!("Removed {all_but_the_retouched} earlier results")]);

    let mut expected = Desk::with_results("--no-plots")
        .snapshot("output")
        .into_keys()
        .collect::<Vec<_>>();
    expected.extend(["notes.txt", "figure1.pdf", "max_error.svg.bak"].map(String::from));
    expected.sort();
    assert!(desk.snapshot("output").into_keys().eq(expected));
    assert_eq!(
        ["notes.txt", "figure1.pdf", "max_error.svg.bak"]
            .map(|name| desk.read(&format!("output/{name}"))),
        ["mine", "mine too", "retouched"]
    );
}

#[test]
fn a_touched_up_result_is_kept_whether_or_not_the_run_changes() {
    for flags in ["", "--terms 3"] {
        let desk = Desk::with_results("--formats svg");
        let names = ["figure1.svg", "report.md", "curves.csv", "Check.v"];
        names
            .iter()
            .for_each(|name| desk.write(&format!("output/{name}"), name));
        let said = desk
            .run(&format!("--points 21 --formats svg --quiet {flags}"))
            .exits(0);
        assert_eq!(said.err.lines().count(), names.len());
        for name in names {
            assert_has(&said.err, &[&format!("kept as {name}.bak")]);
            assert_eq!(desk.read(&format!("output/{name}.bak")), name);
        }
        desk.run("verify --strict").exits(0);
    }
}

#[test]
fn other_line_ends_alone_get_no_backups() {
    let desk = Desk::with_results("--formats svg");
    for (name, bytes) in desk.snapshot("output") {
        desk.write(
            &format!("output/{name}"),
            String::from_utf8(bytes).unwrap().replace('\n', "\r\n"),
        );
    }
    assert_eq!(
        desk.run("--points 21 --no-plots --terms 3").exits(0).err,
        ""
    );
    assert!(
        desk.snapshot("output") == Desk::with_results("--no-plots --terms 3").snapshot("output")
    );
}

#[test]
fn a_tilde_is_the_home_folder_in_every_path() {
    let (desk, home) = (Desk::new(), Desk::new());
    home.write("study.toml", "out = '~/from-config'\nno_plots = true");
    for words in [
        "--config=~/study.toml",
        "--no-plots --out=~/from-flag",
        "verify ~/from-flag",
        "check ~/from-config/curves.csv",
        "prove --certificate=~/proof.json --coq=~/Claim.v --coq-check=~/Check.v",
    ] {
        let mut command = desk.command(words);
        Said::from(
            command
                .env("HOME", home.path(""))
                .env("USERPROFILE", home.path(""))
                .output()
                .unwrap(),
        )
        .exits(0);
    }
    assert!(desk.snapshot("").is_empty());
    assert_eq!(home.snapshot("").len(), 6);
    desk.run("--no-plots --out ~old").exits(0);
    assert!(desk.path("~old/report.md").exists());
}

#[test]
fn a_strangers_file_under_a_results_name_is_kept() {
    let desk = Desk::new();
    for (name, text) in [
        ("report.md", "my thesis"),
        ("report.md.bak", "an older one"),
        ("manifest.json", "{\"name\": \"my app\"}"),
    ] {
        desk.write(name, text);
    }
    assert_has(
        &desk.run("--out . --no-plots --quiet").exits(0).err,
        &["report.md.bak2", "manifest.json.bak"],
    );
    assert_eq!(
        ["report.md.bak2", "report.md.bak", "manifest.json.bak"].map(|name| desk.read(name)),
        ["my thesis", "an older one", "{\"name\": \"my app\"}"]
    );
    desk.run("verify .").exits(0);
}

#[test]
fn a_manifest_cannot_have_other_files_removed() {
    let desk = Desk::with_results("--no-plots");
    let copy = desk.read("output/report.md");
    let victims = ["outside.txt", "output/notes.txt"];
    victims.iter().for_each(|name| desk.write(name, &copy));
    desk.edit_manifest(|manifest| {
        for name in [
            "../outside.txt",
            "notes.txt",
            desk.path("outside.txt").to_str().unwrap(),
        ] {
            manifest["files"][name] = json!(manifest["files"]["report.md"]);
        }
    });
    desk.run("--no-plots").exits(0);
    assert!(victims.iter().all(|name| desk.read(name) == copy));
}

#[test]
fn a_folder_under_a_results_name_stops_the_run_before_any_change() {
    let desk = Desk::with_results("--no-plots");
    fs::create_dir(desk.path("output/terms_needed.svg")).unwrap();
    let before = desk.snapshot("output");
    desk.run("--formats svg")
        .refuses(&["--out", "terms_needed.svg is a folder"]);
    assert!(desk.snapshot("output") == before);
}

/// A limit on file size makes writes fail half-way, as a full disk does; untrapped, it kills the
/// process there.
#[cfg(unix)]
#[test]
fn a_failed_or_killed_write_leaves_the_old_results_whole() {
    let desk = Desk::with_results("--no-plots");
    let before = desk.snapshot("output");
    let limited = |trap: &str| {
        desk.shell(&format!(
            "{trap} ulimit -c 0; ulimit -f 64; exec erf-audit --no-plots"
        ))
    };
    limited("trap '' XFSZ;").refuses(&["cannot write to --out", "curves.csv"]);
    assert!(desk.snapshot("output") == before);

    assert_eq!(limited("").status, None);
    desk.run("verify").exits(0);
    desk.run("--points 21 --no-plots").exits(0);
    assert!(desk.snapshot("output") == before);
}

#[cfg(unix)]
#[test]
fn a_signal_during_the_write_leaves_only_whole_files() {
    let new = Desk::with_results("--formats svg --terms 5").snapshot("output");
    for signal in ["-INT", "-KILL", "-INT", "-KILL"] {
        let desk = Desk::with_results("--no-plots");
        let old = desk.snapshot("output");
        let mut run = desk
            .command("--points 21 --formats svg --terms 5 --quiet")
            .spawn()
            .unwrap();
        // Already started and waiting, so that the signal follows at once.
        let script = format!("read go; kill {signal} {} 2>/dev/null", run.id());
        let mut killer = std::process::Command::new("sh")
            .args(["-c", &script])
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let deadline = std::time::Instant::now() + std::time::Duration::from_secs(60);
        while fs::read_dir(desk.path("output")).unwrap().count() == old.len()
            && std::time::Instant::now() < deadline
        {}
        drop(killer.stdin.take());
        killer.wait().unwrap();
        run.wait().unwrap();

        let mut left = desk.snapshot("output");
        left.retain(|name, _| !name.starts_with('.'));
        assert!(
            left.iter()
                .all(|(name, bytes)| [old.get(name), new.get(name)].contains(&Some(bytes)))
        );
        desk.run("verify")
            .exits(i32::from(left != old && left != new));
    }
}

#[test]
fn a_run_cut_off_between_renames_is_noticed_and_then_mended() {
    let desk = Desk::with_results("--no-plots");
    let before = desk.snapshot("output");
    let staging = "output/.erf-audit-staging-abc123";
    desk.run(&format!("--formats svg --terms 5 --out {staging}"))
        .exits(0);
    for name in ["curves.csv", "figure1.svg"] {
        fs::rename(
            desk.path(&format!("{staging}/{name}")),
            desk.path(&format!("output/{name}")),
        )
        .unwrap();
    }
    desk.run("verify").exits(1).says(&[
        "curves.csv: its SHA-256",
        "figure1.svg: named like a result",
    ]);
    desk.run("--points 21 --no-plots").exits(0);
    assert!(desk.snapshot("output") == before);
}

#[test]
fn runs_into_one_folder_at_once_leave_one_whole_result() {
    let flags = [
        "--terms 3 --formats svg",
        "--terms 4 --no-plots",
        "--terms 5 --formats svg",
        "--terms 6 --no-plots",
    ];
    let alone = flags.map(|flags| Desk::with_results(flags).snapshot("output"));
    for _ in 0..5 {
        let desk = Desk::new();
        let runs = flags.map(|flags| {
            desk.command(&format!("--points 21 --quiet {flags}"))
                .stderr(Stdio::piped())
                .spawn()
                .unwrap()
        });
        for run in runs {
            let said = Said::from(run.wait_with_output().unwrap()).exits(0);
            assert!(
                said.err.lines().all(|line| line.contains("waiting for")),
                "{}",
                said.err
            );
        }
        assert!(alone.contains(&desk.snapshot("output")));
    }
}

#[test]
fn a_slash_at_the_end_of_a_path_in_the_home_folder_is_kept() {
    let (desk, home) = (Desk::new(), Desk::new());
    let run = |words| {
        let mut command = desk.command(words);
        Said::from(
            command
                .env("HOME", home.path(""))
                .env("USERPROFILE", home.path(""))
                .output()
                .unwrap(),
        )
    };
    for words in ["prove --certificate=~/new/", "prove --certificate=~/new/."] {
        run(words).refuses(&["--certificate"]);
        assert!(home.snapshot("").is_empty());
    }
    run("--no-plots --out=~/new/").exits(0);
    assert!(home.path("new/report.md").exists());
}
