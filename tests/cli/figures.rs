//! The flags that size and choose the figures. The layout itself is tested beside its code.

use crate::Desk;
use serde_json::{Value, json};
use std::io::Cursor;

#[test]
fn a_figure_has_the_size_asked_for_in_any_unit() {
    for (width, dpi, pixels) in [("89mm", 600, 2102), ("12cm", 127, 600), ("252pt", 100, 350), ("7in", 72, 504)] {
        let desk = Desk::with_results(&format!("--width {width} --dpi {dpi} --figures max_error --formats png"));
        let bytes = desk.snapshot("output").remove("max_error.png").unwrap();
        let reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let per_inch = f64::from(reader.info().pixel_dims.unwrap().xppu) * 0.0254;
        assert_eq!((reader.info().width, per_inch.round()), (pixels, f64::from(dpi)));
    }
}

#[test]
fn the_settings_are_recorded_and_make_no_custom_run() {
    let desk = Desk::new();
    desk.write("mine.toml", "width = '89 mm'\nfont-size = 7.5\nfigures = ['overlay', 'figure1']\neditable_text = true");
    assert!(!desk.run("--config mine.toml --dpi 90").exits(0).out.contains("custom"));
    let manifest: Value = serde_json::from_str(&desk.read("output/manifest.json")).unwrap();
    let recorded = ["width", "font_size", "dpi", "figures", "editable_text"].map(|key| &manifest["parameters"][key]);
    assert_eq!(json!(recorded), json!(["89mm", 7.5, 90, ["figure1", "overlay"], true]));
    let files = desk.snapshot("output");
    assert!(files.keys().filter(|name| name.ends_with(".svg")).eq(["figure1.svg", "overlay.svg"]));
    assert!(desk.read("output/overlay.svg").contains("<text") && !desk.read("output/overlay.svg").contains("<use"));

    desk.run("verify --strict").exits(0);
    let report = desk.read("output/report.md");
    let command = report.lines().find_map(|line| line.strip_prefix("erf-audit run")).unwrap();
    for words in [command, "--config output/manifest.json"] {
        desk.run(&format!("{words} --out again")).exits(0);
        assert!(desk.snapshot("again") == files);
    }
}

#[test]
fn text_that_cannot_fit_is_refused_before_any_work() {
    let desk = Desk::new();
    desk.run("--width 80mm --font-size 24 --points 1e10").refuses(&["--width to 187mm", "--font-size to 10"]);
    assert!(desk.snapshot("").is_empty());
    for remedy in ["--width 187mm --font-size 24", "--width 80mm --font-size 10"] {
        desk.run(&format!("{remedy} --formats svg")).exits(0);
    }
}

#[test]
fn the_papers_n_gets_a_last_column() {
    let desk = Desk::with_results("--terms 2:40 --no-plots");
    assert!(desk.read("output/curves.csv").lines().next().unwrap().ends_with(",series_36,series_40,series_14"));
    let at_end: f64 = desk.table("output/curves.csv")[20]["series_14"].parse().unwrap();
    assert!((at_end - 0.9963179021033919).abs() < 1e-15);
}

#[test]
fn noisy_curves_and_many_rows_keep_the_report_small() {
    for flags in
        ["--terms 40:51 --range 0:1 --bound 1e-300", "--terms 1:5000 --range -5:5 --width 400mm --font-size 24"]
    {
        let desk = Desk::new();
        desk.run(&format!("{flags} --reference pxfm --points 2001 --formats svg")).exits(0);
        assert!(desk.read("output/report.html").len() < 3_000_000);
    }
}
