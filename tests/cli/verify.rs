use crate::{Desk, PROJECT, Said, assert_has};
use serde_json::json;
use sha2::{Digest, Sha256};
use std::fs;
use std::path::Path;

/// Replaces a result, and updates its hash to match.
pub fn forge(desk: &Desk, name: &str, bytes: impl AsRef<[u8]>) {
    desk.write(&format!("output/{name}"), &bytes);
    let hash: String = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect();
    desk.edit_manifest(|manifest| manifest["files"][name] = json!(hash));
}

/// Changes one cell; lines and columns count from 1.
pub fn forge_cell(desk: &Desk, name: &str, (line, column): (usize, usize), change: impl Fn(f64) -> f64) {
    let text = desk.read(&format!("output/{name}"));
    let mut rows: Vec<Vec<String>> = text.lines().map(|row| row.split(',').map(String::from).collect()).collect();
    let cell = &mut rows[line - 1][column - 1];
    *cell = format!("{:e}", change(cell.parse().unwrap()));
    forge(desk, name, rows.iter().map(|row| row.join(",") + "\n").collect::<String>());
}

#[test]
fn the_committed_results_are_current() {
    Said::from(Desk::new().command("verify --strict").arg(Path::new(PROJECT).join("output")).output().unwrap())
        .exits(0);
}

#[test]
fn a_fresh_folder_verifies_and_is_left_alone() {
    let desk = Desk::with_results("--formats png,pdf --terms 2:40 --range -1:3");
    let before = desk.snapshot("output");
    assert_eq!(desk.run("verify").exits(0).says(&["the 20 files"]).out.lines().count(), 1);
    assert!(desk.snapshot("output") == before);
}

#[test]
fn the_manifest_names_the_locked_versions() {
    let manifest: serde_json::Value =
        serde_json::from_str(&Desk::with_results("--no-plots").read("output/manifest.json")).unwrap();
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
        ("max_error.csv", (14, 2), "max_rel_error", (|error| error - 1e-14) as fn(f64) -> f64),
        ("max_error.csv", (14, 3), "x_at_max", |x| -x),
        ("max_error.csv", (20, 5), "proved_max_rel_error", |error| error * (1.0 - 1e-14)),
        ("max_error.csv", (20, 5), "proved_max_rel_error", f64::next_down),
        ("max_error.csv", (5, 1), "n", |n| n + 1.0),
        ("curves.csv", (3, 10), "series_14", |value| value + 1e-14),
        ("curves.csv", (3, 2), "erf", |_| f64::NAN),
        ("references.csv", (4, 2), "max_ulp_error", |ulps| ulps + 1.0),
    ] {
        let desk = Desk::with_results("--no-plots");
        forge_cell(&desk, name, cell, change);
        desk.run("verify")
            .exits(1)
            .says(&[&format!("{name}: line {}, column {} ({heading})", cell.0, cell.1), "1 fault "]);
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
    ];
    for (name, from, to) in edits {
        forge(&desk, name, desk.read(&format!("output/{name}")).replace(from, to));
    }
    let files = desk.snapshot("output");
    forge(&desk, "max_error.png", &files["terms_needed.png"]);
    forge(&desk, "max_error.pdf", &files["terms_needed.pdf"]);
    let named = edits.map(|(name, ..)| format!("{name}: line"));
    desk.run("verify").exits(1).says(&named.each_ref().map(String::as_str)).says(&[
        "max_error.png: not",
        "max_error.pdf: not",
        "7 faults",
    ]);
}

#[test]
fn the_tolerance_is_only_where_a_platform_can_differ() {
    for (flags, name, cell, change) in [
        ("--range 0:1e-9", "max_error.csv", (2, 2), (|_| -1e-16) as fn(f64) -> f64),
        ("--range 0:1e-9", "max_error.csv", (2, 2), |error| error + 5e-16),
        ("--range 0:1e-9", "curves.csv", (3, 3), |value| value + 5e-16),
        ("--range 0:1e-9", "reference_curves.csv", (2, 4), |_| -5e-16),
        ("--range 6.5:7 --terms 200", "max_error.csv", (2, 4), |error| error + 5e-16),
        ("--range 5.9:6 --terms 200 --points 2", "max_error.csv", (2, 2), |_| -0.0),
    ] {
        let desk = Desk::new();
        desk.run(&format!("--no-plots {flags}")).exits(0);
        forge_cell(&desk, name, cell, change);
        desk.run("verify").exits(1).says(&[&format!("{name}: line {}, column {}", cell.0, cell.1)]);
    }
}

#[test]
fn a_png_must_be_the_same_in_every_pixel_and_chunk() {
    let desk = Desk::with_results("--formats png");
    let original = desk.snapshot("output").remove("figure1.png").unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(&original)).read_info().unwrap();
    let (width, height) = reader.info().size();
    let mut pixels = vec![0; 3 * (width * height) as usize];
    reader.next_frame(&mut pixels).unwrap();
    for (darker, chunk) in [(1, None), (0, Some((*b"gAMA", &[0, 0, 0, 9][..]))), (0, Some((*b"tRNS", &[0; 6])))] {
        let (mut forged, mut pixels) = (Vec::new(), pixels.clone());
        pixels[0] -= darker;
        let mut encoder = png::Encoder::new(&mut forged, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().unwrap();
        chunk.inspect(|(name, data)| writer.write_chunk(png::chunk::ChunkType(*name), data).unwrap());
        writer.write_image_data(&pixels).unwrap();
        writer.finish().unwrap();
        forge(&desk, "figure1.png", forged);
        desk.run("verify").exits(1).says(&["figure1.png: not", "1 fault "]);
    }
}

#[test]
fn another_builds_presentation_is_checked_by_hash_only() {
    let desk = Desk::with_results("--formats svg");
    desk.edit_manifest(|manifest| manifest["presentation"] = json!("another"));
    forge(&desk, "claims.csv", desk.read("output/claims.csv").replace("at most", "no more than"));
    desk.run("verify").exits(0).says(&["not confirmed: claims.csv, ", "figure1.svg"]);
    desk.run("verify --strict").exits(1);
    forge(&desk, "claims.csv", desk.read("output/claims.csv").replace(",qualified,", ",proved,"));
    desk.run("verify").exits(1).says(&["column 4 (verdict)"]);
}

#[test]
fn files_must_match_the_manifest_and_the_manifest_the_parameters() {
    let desk = Desk::with_results("--no-plots");
    desk.write("output/curves.csv", desk.read("output/curves.csv") + "9,9\n");
    fs::remove_file(desk.path("output/report.md")).unwrap();
    fs::remove_file(desk.path("output/claims.csv")).unwrap();
    desk.edit_manifest(|manifest| drop(manifest["files"].as_object_mut().unwrap().remove("claims.csv")));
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
        desk.write(&format!("output/{name}"), String::from_utf8(bytes).unwrap().replace('\n', "\r\n"));
    }
    desk.run("verify").exits(0).says(&["CRLF"]);
}

#[test]
fn another_platforms_last_bits_agree_along_with_what_follows_from_them() {
    let desk = Desk::with_results("--no-plots");
    forge_cell(&desk, "max_error.csv", (14, 2), |error| error + 2e-16);
    desk.run("verify").exits(0).says(&["within the tolerance", "1e-15", "max_error.csv"]);

    // Move the converged series' worst value one ULP further off, and the summaries with it.
    let worst = desk.table("output/references.csv").remove(2);
    let points = desk.table("output/reference_curves.csv");
    let row = points.iter().position(|point| point["x"] == worst["x_at_max_ulp"]).unwrap();
    let exact: f64 = points[row]["pxfm_erf"].parse().unwrap();
    forge_cell(&desk, "reference_curves.csv", (row + 2, 5), |value| {
        if value > exact { value.next_up() } else { value.next_down() }
    });
    let theirs: f64 = desk.table("output/reference_curves.csv")[row]["converged_series"].parse().unwrap();
    let (x, gap) = (&worst["x_at_max_ulp"], (theirs - exact).abs());
    let summary = desk.read("output/references.csv");
    let ulps = theirs.to_bits().abs_diff(exact.to_bits());
    let others = summary.split("converged_series").next().unwrap();
    forge(&desk, "references.csv", format!("{others}converged_series,{ulps},{x},{:e},{x},{gap:e},21\n", gap / exact));
    desk.run("verify").exits(0).says(&["references.csv"]);
}

#[test]
fn an_unusable_manifest_is_exit_2() {
    Desk::new().run("verify nowhere").refuses(&["no usable manifest", "nowhere"]);
    for (pointer, value, cause) in [
        ("/format_version", json!(3), "format_version is '3'"),
        ("/format_version", json!(true), "format_version is 'true'"),
        ("/presentation", json!(null), "'presentation'"),
        ("/parameters/points", json!(10_000_000_001u64), "2 to 10000000000"),
        ("/parameters/terms", json!("1:1000000"), "1 to 5000"),
        ("/parameters/terms", json!("1:5000,".repeat(150_000) + "1"), "larger than"),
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
