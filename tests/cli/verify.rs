use crate::helpers::{forge, forge_cell};
use crate::{Desk, PROJECT, Said, assert_has, figures};
use serde_json::json;
use std::fs;
use std::path::Path;

#[test]
fn the_committed_results_are_current() {
    Said::from(
        Desk::new()
            .command("verify --strict")
            .arg(Path::new(PROJECT).join("output"))
            .output()
            .unwrap(),
    )
    .exits(0);
}

#[test]
fn a_fresh_folder_verifies_and_is_left_alone() {
    let desk = Desk::with_results("--formats png,pdf --terms 2:40 --range -1:3");
    let before = desk.snapshot("output");
    let tables_proofs_and_reports = 15;
    let files = tables_proofs_and_reports + 2 * figures().len();
    let said = desk
        .run("verify")
        .exits(0)
        .says(&[&format!("the {files} files")]);
    assert_eq!(said.out.lines().count(), 2);
    assert!(desk.snapshot("output") == before);
}

#[test]
fn the_manifest_names_the_locked_versions() {
    let manifest: serde_json::Value =
        serde_json::from_str(&Desk::with_results("--no-plots").read("output/manifest.json"))
            .unwrap();
    let lock = fs::read_to_string(Path::new(PROJECT).join("Cargo.lock")).unwrap();
    for (name, version) in [
        ("erf-audit", &manifest["tool"]["version"]),
        ("statrs", &manifest["references"]["statrs"]),
        ("pxfm", &manifest["references"]["pxfm"]),
    ] {
        assert_has(&lock, &[&format!("name = \"{name}\"\nversion = {version}")]);
    }
}

#[test]
fn an_edited_number_is_caught_even_with_its_hash_updated() {
    for (name, cell, heading, change) in [
        (
            "max_error.csv",
            (14, 2),
            "max_rel_error",
            (|error| error - 1e-14) as fn(f64) -> f64,
        ),
        ("max_error.csv", (14, 3), "x_at_max", |x| -x),
        ("max_error.csv", (20, 5), "proved_max_rel_error", |error| {
            error * (1.0 - 1e-14)
        }),
        (
            "max_error.csv",
            (20, 5),
            "proved_max_rel_error",
            f64::next_down,
        ),
        ("max_error.csv", (5, 1), "n", |n| n + 1.0),
        ("curves.csv", (3, 10), "series_14", |value| value + 1e-14),
        ("curves.csv", (3, 2), "erf", |_| f64::NAN),
        ("references.csv", (4, 2), "max_ulp_error", |ulps| ulps + 1.0),
        (
            "cdf_max_error.csv",
            (14, 2),
            "max_rel_error",
            f64::next_down,
        ),
        ("cdf_max_error.csv", (14, 5), "paired_x_at_max", |x| -x),
        ("cdf_curves.csv", (3, 2), "cdf", f64::next_up),
        ("terms_needed.csv", (15, 4), "abs_x_to", f64::next_up),
        ("cdf_curves.csv", (3, 9), "series_14", f64::next_up),
    ] {
        let desk = Desk::with_results("--no-plots");
        forge_cell(&desk, name, cell, change);
        desk.run("verify").exits(1).says(&[
            &format!("{name}: line {}, column {} ({heading})", cell.0, cell.1),
            "1 fault ",
        ]);
    }
}

#[test]
fn edited_texts_and_pictures_are_caught_too() {
    let desk = Desk::with_results("--formats png,svg,pdf");
    // A last-bit difference elsewhere must not excuse them.
    forge_cell(&desk, "curves.csv", (3, 2), f64::next_up);
    let edits = [
        ("report.md", "0.32765%", "0.12765%"),
        ("report.html", "holds", "fails"),
        ("claims.csv", "qualified", "proved"),
        ("certificate.json", "0.0033", "0.0032"),
        ("figure1.svg", "#00943c", "#ffffff"),
        ("Bound.v", "Qed.", "Admitted."),
        ("Claim.v", "Qed.", "Admitted."),
        ("Check.v", "<= bound", ">= bound"),
        ("check_certificate.py", "if wrong:", "if False:"),
    ];
    for (name, from, to) in edits {
        forge(
            &desk,
            name,
            desk.read(&format!("output/{name}")).replace(from, to),
        );
    }
    let files = desk.snapshot("output");
    forge(&desk, "max_error.png", &files["terms_needed.png"]);
    forge(&desk, "max_error.pdf", &files["terms_needed.pdf"]);
    let named = edits.map(|(name, ..)| format!("{name}: line"));
    desk.run("verify")
        .exits(1)
        .says(&named.each_ref().map(String::as_str))
        .says(&["max_error.png: not", "max_error.pdf: not", "11 faults"]);
}

#[test]
fn the_tolerance_is_only_where_a_platform_can_differ() {
    for (flags, name, cell, change) in [
        (
            "--range 0:1e-9",
            "max_error.csv",
            (2, 2),
            (|_| -1e-16) as fn(f64) -> f64,
        ),
        ("--range 0:1e-9", "max_error.csv", (2, 2), |error| {
            error + 5e-16
        }),
        ("--range 0:1e-9", "curves.csv", (3, 3), |value| {
            value + 5e-16
        }),
        ("--range 0:1e-9", "reference_curves.csv", (2, 4), |_| -5e-16),
        (
            "--range 6.5:7 --terms 200",
            "max_error.csv",
            (2, 4),
            |error| error + 5e-16,
        ),
        (
            "--range 5.9:6 --terms 200 --points 2",
            "max_error.csv",
            (2, 2),
            |_| -0.0,
        ),
    ] {
        let desk = Desk::new();
        desk.run(&format!("--no-plots {flags}")).exits(0);
        forge_cell(&desk, name, cell, change);
        desk.run("verify")
            .exits(1)
            .says(&[&format!("{name}: line {}, column {}", cell.0, cell.1)]);
    }
}

#[test]
fn a_png_must_be_the_same_in_every_pixel_and_chunk() {
    let desk = Desk::with_results("--formats png");
    let original = desk.snapshot("output").remove("figure1.png").unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(&original))
        .read_info()
        .unwrap();
    let (width, height) = reader.info().size();
    let mut pixels = vec![0; 3 * (width * height) as usize];
    reader.next_frame(&mut pixels).unwrap();
    for (darker, chunk) in [
        (1, None),
        (0, Some((*b"gAMA", &[0, 0, 0, 9][..]))),
        (0, Some((*b"tRNS", &[0; 6]))),
    ] {
        let (mut forged, mut pixels) = (Vec::new(), pixels.clone());
        pixels[0] -= darker;
        let mut encoder = png::Encoder::new(&mut forged, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().unwrap();
        chunk.inspect(|(name, data)| {
            writer
                .write_chunk(png::chunk::ChunkType(*name), data)
                .unwrap()
        });
        writer.write_image_data(&pixels).unwrap();
        writer.finish().unwrap();
        forge(&desk, "figure1.png", forged);
        desk.run("verify")
            .exits(1)
            .says(&["figure1.png: not", "1 fault "]);
    }
}

#[test]
fn an_altered_marker_confirms_nothing_and_excuses_no_data() {
    let desk = Desk::with_results("--formats svg");
    desk.edit_manifest(|manifest| manifest["presentation"] = json!("another"));
    desk.run("verify --strict").exits(0);

    for (name, from, to) in [
        ("Bound.v", "Qed.", "Admitted."),
        ("claims.csv", "at most", "no more than"),
        ("figure1.svg", "#00943c", "#ffffff"),
        ("report.md", "0.32765%", "0.12765%"),
    ] {
        let text = desk.read(&format!("output/{name}"));
        forge(&desk, name, text.replace(from, to));
    }
    desk.run("verify").exits(3).says(&[
        "not confirmed: Bound.v, claims.csv, figure1.svg, report.md.",
        "the data in 'output' agrees with a recomputation",
    ]);
    desk.run("verify --strict").exits(1);
    forge(
        &desk,
        "claims.csv",
        desk.read("output/claims.csv")
            .replace(",qualified,", ",proved,"),
    );
    desk.run("verify").exits(1).says(&["column 4 (verdict)"]);
}

#[test]
fn a_file_far_larger_than_its_recomputation_is_a_fault_unread() {
    let desk = Desk::with_results("--no-plots");
    desk.edit_manifest(|manifest| manifest["presentation"] = json!("another"));
    for name in ["curves.csv", "report.md"] {
        forge(&desk, name, "1,1\n".repeat(5_000_000));
    }
    desk.run("verify").exits(1).says(&[
        "curves.csv: it has 20,000,000 bytes",
        "report.md: it has 20,000,000 bytes",
        "2 faults",
    ]);
}

#[test]
fn files_must_match_the_manifest_and_the_manifest_the_parameters() {
    let desk = Desk::with_results("--no-plots");
    desk.write(
        "output/curves.csv",
        desk.read("output/curves.csv") + "9,9\n",
    );
    fs::remove_file(desk.path("output/report.md")).unwrap();
    fs::remove_file(desk.path("output/claims.csv")).unwrap();
    desk.edit_manifest(|manifest| {
        drop(
            manifest["files"]
                .as_object_mut()
                .unwrap()
                .remove("claims.csv"),
        )
    });
    desk.write("output/figure1.pdf", "from another run");
    desk.run("verify").exits(1).says(&[
        "curves.csv: its SHA-256",
        "curves.csv: line 23, column 1",
        "report.md: cannot be read",
        "claims.csv: these parameters write it",
        "figure1.pdf: named like a result",
    ]);
}

#[test]
fn windows_line_ends_agree() {
    let desk = Desk::with_results("--formats svg");
    for (name, bytes) in desk.snapshot("output") {
        desk.write(
            &format!("output/{name}"),
            String::from_utf8(bytes).unwrap().replace('\n', "\r\n"),
        );
    }
    desk.run("verify").exits(0).says(&["CRLF"]);
}

#[test]
fn another_platforms_last_bits_agree_along_with_what_follows_from_them() {
    let desk = Desk::with_results("--no-plots");
    forge_cell(&desk, "max_error.csv", (14, 2), |error| error + 2e-16);
    forge_cell(&desk, "curves.csv", (3, 2), f64::next_up);
    let said = desk
        .run("verify --strict")
        .exits(0)
        .says(&["1e-15", "max_error.csv, curves.csv"]);
    assert_has(said.out.lines().last().unwrap(), &["tolerance", " 2 cells"]);
    assert!(!said.out.contains("confirmed"));
    assert_eq!(
        desk.run("verify --json").exits(0).json()["tolerated_cells"],
        2
    );

    // Move statrs's value at 0.5 one ULP further off, and the summary with it.
    let desk = Desk::new();
    desk.run("--no-plots --range 0:0.5 --points 2").exits(0);
    let point = desk.table("output/reference_curves.csv").remove(1);
    let [exact, ours] =
        ["pxfm_erf", "statrs_erf"].map(|column| point[column].parse::<f64>().unwrap());
    let theirs = if ours > exact {
        ours.next_up()
    } else {
        ours.next_down()
    };
    forge_cell(&desk, "reference_curves.csv", (3, 3), |_| theirs);
    let (ulps, gap) = (
        theirs.to_bits().abs_diff(exact.to_bits()),
        (theirs - exact).abs(),
    );
    let summary = desk.read("output/references.csv");
    let row = format!("statrs_erf,{ulps}.0,0.5,{:e},0.5,{gap:e},2", gap / exact);
    forge(
        &desk,
        "references.csv",
        summary.replace(summary.lines().nth(1).unwrap(), &row),
    );
    let answer = desk.run("verify --json").json();
    let summary = answer["files"]
        .as_array()
        .unwrap()
        .iter()
        .find(|file| file["name"] == "references.csv")
        .unwrap();
    assert_eq!(
        (&summary["status"], &summary["tolerated_cells"]),
        (&json!("verified"), &json!(3))
    );
}

#[test]
fn what_has_the_same_bits_everywhere_may_not_move_by_one() {
    for (flags, name, cell) in [
        ("", "curves.csv", (3, 1)),
        ("", "curves.csv", (3, 10)),
        ("", "curves.csv", (13, 2)),
        ("", "reference_curves.csv", (3, 1)),
        ("", "reference_curves.csv", (3, 2)),
        ("", "reference_curves.csv", (3, 5)),
        ("", "references.csv", (4, 4)),
        ("", "max_error.csv", (14, 3)),
        ("--reference pxfm", "curves.csv", (3, 2)),
        ("--reference pxfm", "curves.csv", (3, 3)),
        ("--reference pxfm", "max_error.csv", (14, 2)),
    ] {
        let desk = Desk::with_results(&format!("--no-plots {flags}"));
        forge_cell(&desk, name, cell, f64::next_down);
        desk.run("verify")
            .exits(1)
            .says(&[&format!("{name}: line {}, column {}", cell.0, cell.1)]);
    }
}

#[test]
fn the_converged_series_cannot_be_replaced_by_pxfm() {
    let desk = Desk::with_results("--no-plots");
    let forged = |line: &str| match line.split(',').collect::<Vec<_>>()[..] {
        [x, pxfm, statrs, via_cdf, _] if x != "x" => {
            format!("{x},{pxfm},{statrs},{via_cdf},{pxfm}\n")
        }
        _ => format!("{line}\n"),
    };
    let curves = desk.read("output/reference_curves.csv");
    forge(
        &desk,
        "reference_curves.csv",
        curves.lines().map(forged).collect::<String>(),
    );
    let summary = desk.read("output/references.csv");
    let perfect = "converged_series,0.0,2.5,0e0,2.5,0e0,21";
    forge(
        &desk,
        "references.csv",
        summary.replace(summary.lines().last().unwrap(), perfect),
    );
    desk.run("verify")
        .exits(1)
        .says(&["(converged_series)", "references.csv: line 4"]);
}

#[test]
fn other_files_are_named_and_are_no_fault() {
    let desk = Desk::with_results("--no-plots");
    for name in ["Claim.vo", ".Claim.aux", "report.md.bak"] {
        desk.write(&format!("output/{name}"), "");
    }
    desk.run("verify --strict")
        .exits(0)
        .says(&["Not checked", ": .Claim.aux, Claim.vo, report.md.bak.\n"]);
}

#[test]
fn an_unusable_manifest_is_exit_2() {
    Desk::new()
        .run("verify nowhere")
        .refuses(&["no usable manifest", "nowhere"]);
    let manifest = Desk::with_results("--no-plots").read("output/manifest.json");
    let manifest: serde_json::Value = serde_json::from_str(&manifest).unwrap();
    let next = manifest["format_version"].as_u64().unwrap() + 1;
    let unknown = format!("format_version is '{next}'");
    for (pointer, value, cause) in [
        ("/format_version", json!(next), unknown.as_str()),
        ("/format_version", json!(true), "format_version is 'true'"),
        ("/presentation", json!(null), "'presentation'"),
        (
            "/parameters/points",
            json!(10_000_000_001u64),
            "2 to 10000000000",
        ),
        ("/parameters/terms", json!("1:1000000"), "1 to 5000"),
        (
            "/parameters/terms",
            json!("1:5000,".repeat(150_000) + "1"),
            "larger than",
        ),
        ("/parameters/range", json!("0:1e9"), "too wide"),
        ("/parameters", json!({}), "missing field"),
        ("/files", json!({"../secret": "00"}), "'../secret'"),
    ] {
        let desk = Desk::with_results("--no-plots");
        desk.edit_manifest(|manifest| *manifest.pointer_mut(pointer).unwrap() = value);
        desk.run("verify").refuses(&["no usable manifest", cause]);
    }
}

#[cfg(unix)]
#[test]
fn links_out_of_the_folder_are_not_followed() {
    let desk = Desk::with_results("--no-plots");
    for (name, status) in [("curves.csv", 1), ("manifest.json", 2)] {
        let inside = desk.path(&format!("output/{name}"));
        fs::rename(&inside, desk.path(name)).unwrap();
        std::os::unix::fs::symlink(desk.path(name), inside).unwrap();
        let said = desk.run("verify").exits(status);
        assert_has(&(said.out + &said.err), &[name, "not a regular file"]);
    }
    let outside = desk.read("curves.csv");
    desk.run("--no-plots --points 5").exits(0);
    assert_eq!(desk.read("curves.csv"), outside);
}

#[test]
fn a_manifest_that_lists_a_file_twice_is_refused() {
    let desk = Desk::with_results("--no-plots");
    let twice = "\"files\": {\n    \"report.md\": \"00\",";
    let manifest = desk.read("output/manifest.json");
    desk.write(
        "output/manifest.json",
        manifest.replace("\"files\": {", twice),
    );
    desk.run("verify")
        .refuses(&["no usable manifest", "'report.md' twice"]);
}

#[test]
fn the_study_is_named_first_and_so_is_whether_it_is_the_papers() {
    let first_line = |desk: &Desk| {
        let said = desk.run("verify").exits(0);
        said.out.lines().next().unwrap().to_owned()
    };
    let papers = Desk::with_results("--no-plots --terms 2:2:20");
    assert_has(&first_line(&papers), &["2:2:20", "is the paper's"]);

    let other = Desk::with_results("--no-plots --range 0:1 --bound 1% --reference pxfm");
    let parts = [
        "2:20",
        "21 points of [0, 1]",
        "pxfm",
        "1%",
        "not the paper's",
    ];
    assert_has(&first_line(&other), &parts);
    let study = &other.run("verify --json").json()["study"];
    assert_eq!(study["departs_from_paper"], json!(["range", "bound"]));
}

#[test]
fn the_study_is_named_before_a_long_recomputation_ends() {
    use std::io::{BufRead, BufReader};
    let desk = Desk::with_results("--no-plots");
    desk.edit_manifest(|manifest| manifest["parameters"]["points"] = json!(10_000_000_000u64));
    let mut command = desk.command("verify");
    let mut child = command
        .stdout(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let first = lines.next().unwrap().unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_has(&first, &["10,000,000,000 points"]);
    assert!(lines.next().is_none());
}

#[test]
fn todays_files_do_not_pass_for_an_earlier_format_that_had_fewer() {
    let desk = Desk::with_results("--formats svg");
    let added = [
        "Bound.v",
        "cdf_curves.csv",
        "cdf_max_error.csv",
        "cdf_error.svg",
        "terms_needed.csv",
    ];
    for name in added {
        desk.write(&format!("output/{name}"), "anything");
    }
    desk.edit_manifest(|manifest| {
        manifest["format_version"] = json!(4);
        let files = manifest["files"].as_object_mut().unwrap();
        files.retain(|name, _| !added.contains(&name.as_str()));
    });
    desk.run("verify")
        .exits(1)
        .says(&["has format 4", "1 fault "]);
}

#[cfg(unix)]
#[test]
fn a_wait_for_the_folders_lock_is_announced() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;
    let desk = Desk::with_results("--no-plots");
    for words in ["verify", "run --points 21 --no-plots"] {
        let lock = fs::File::open(desk.path("output")).unwrap();
        lock.lock().unwrap();
        let mut command = desk.command(words);
        let mut child = command
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        assert_has(&lines.next().unwrap().unwrap(), &["waiting", "'output'"]);
        assert!(child.try_wait().unwrap().is_none());
        lock.unlock().unwrap();
        assert!(child.wait().unwrap().success() && lines.next().is_none());
    }
}

#[cfg(unix)]
#[test]
fn a_folder_that_cannot_be_listed_is_not_verified() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;
    let desk = Desk::with_results("--no-plots");
    let set_mode =
        |name, mode| fs::set_permissions(desk.path(name), fs::Permissions::from_mode(mode));
    let mut command = desk.command("verify");
    // Root may list any folder, so another user runs a copy that it can reach.
    if fs::metadata(desk.path("output")).unwrap().uid() == 0 {
        desk.shell("cp \"$(command -v erf-audit)\" copy && chmod -R a+rX .")
            .exits(0);
        command = std::process::Command::new(desk.path("copy"));
        command.arg("verify").current_dir(desk.path("")).uid(65534);
    }
    set_mode("output", 0o111).unwrap();
    let said = Said::from(command.output().unwrap());
    set_mode("output", 0o755).unwrap();
    assert_has(&said.exits(2).err, &["cannot list", "'output'"]);
}

#[cfg(unix)]
#[test]
fn the_command_for_redrawing_works_for_a_name_that_starts_with_a_dash() {
    let desk = Desk::with_results("--no-plots");
    forge(&desk, "report.md", "of another build");
    desk.edit_manifest(|manifest| manifest["presentation"] = json!("another"));
    fs::rename(desk.path("output"), desk.path("-old")).unwrap();
    let said = desk.run("verify -- -old").exits(3);
    let command = said.out.lines().find(|line| line.ends_with("--out NEW"));
    desk.shell(command.unwrap()).exits(0);
    desk.run("verify NEW").exits(0);
}
