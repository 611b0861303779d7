//! The flags that size and choose the figures, and what the figures say. The layout itself is
//! tested beside its code.

use crate::Desk;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::io::Cursor;

#[test]
fn a_figure_has_the_size_asked_for_in_any_unit() {
    for (width, dpi, pixels) in [
        ("89mm", 600, 2102),
        ("12cm", 127, 600),
        ("252pt", 100, 350),
        ("7in", 72, 504),
    ] {
        let desk = Desk::with_results(&format!(
            "--width {width} --dpi {dpi} --figures max_error --formats png"
        ));
        let bytes = desk.snapshot("output").remove("max_error.png").unwrap();
        let reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let per_inch = f64::from(reader.info().pixel_dims.unwrap().xppu) * 0.0254;
        assert_eq!(
            (reader.info().width, per_inch.round()),
            (pixels, f64::from(dpi))
        );
    }
}

fn pixels_up(desk: &Desk, figure: &str) -> u32 {
    let bytes = std::fs::read(desk.path(&format!("output/{figure}.png"))).unwrap();
    let reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    reader.info().height
}

#[test]
fn no_figure_is_taller_than_the_height_asked_for_in_any_unit() {
    for height in ["63.5mm", "6.35cm", "2.5in", "180pt"] {
        let desk = Desk::with_results(&format!("--height {height} --dpi 72 --formats png"));
        for figure in crate::figures() {
            let pixels = pixels_up(&desk, &figure);
            assert!((170..=180).contains(&pixels), "{figure}: {pixels}");
        }
    }
}

#[test]
fn a_height_that_is_too_low_costs_only_a_warning_whose_advice_works() {
    let desk = Desk::new();
    let flags = "--figures overlay --formats png --dpi 254";
    let said = desk.run(&format!("{flags} --height 25mm")).exits(0);
    let (_, advice) = said.err.split_once("it fits with --height ").unwrap();
    let (millimetres, _) = advice.split_once("mm").unwrap();
    let drawn = pixels_up(&desk, "overlay");
    assert!((251..=millimetres.parse::<u32>().unwrap() * 10).contains(&drawn));
    desk.run("verify --strict").exits(0);

    let again = desk.run(&format!("{flags} --height {millimetres}mm"));
    assert_eq!(again.exits(0).err, "");
    assert_eq!(pixels_up(&desk, "overlay"), drawn);
}

#[test]
fn a_height_outside_the_limits_is_refused_before_any_work() {
    let desk = Desk::new();
    for height in ["24.9mm", "401mm", "65", "-65mm", "0in", "tall"] {
        desk.run(&format!("--height {height} --points 1e10"))
            .refuses(&["--height", "25 to 400 mm"]);
    }
    assert!(desk.snapshot("").is_empty());
}

#[test]
fn only_todays_manifest_can_have_a_height() {
    let desk = Desk::with_results("--height 65mm --no-plots");
    desk.edit_manifest(|manifest| manifest["format_version"] = json!(6));
    desk.run("verify").refuses(&["'height'"]);
}

#[test]
fn the_settings_are_recorded_and_make_no_custom_run() {
    let desk = Desk::new();
    desk.write(
        "mine.toml",
        "width = '89 mm'\nheight = '5in'\nfont-size = 7.5\nfigures = ['overlay', 'figure1']\neditable_text = true\nplain = true",
    );
    assert!(
        !desk
            .run("--config mine.toml --dpi 90")
            .exits(0)
            .out
            .contains("custom")
    );
    let manifest: Value = serde_json::from_str(&desk.read("output/manifest.json")).unwrap();
    let recorded = [
        "width",
        "height",
        "font_size",
        "dpi",
        "figures",
        "editable_text",
        "plain",
    ]
    .map(|key| &manifest["parameters"][key]);
    assert_eq!(
        json!(recorded),
        json!(["89mm", "5in", 7.5, 90, ["figure1", "overlay"], true, true])
    );
    let files = desk.snapshot("output");
    assert!(
        files
            .keys()
            .filter(|name| name.ends_with(".svg"))
            .eq(["figure1.svg", "overlay.svg"])
    );
    assert!(
        desk.read("output/overlay.svg").contains("<text")
            && !desk.read("output/overlay.svg").contains("<use")
    );

    desk.run("verify --strict").exits(0);
    let report = desk.read("output/report.md");
    let command = report
        .lines()
        .find_map(|line| line.strip_prefix("erf-audit run"))
        .unwrap();
    for words in [command, "--config output/manifest.json"] {
        desk.run(&format!("{words} --out again")).exits(0);
        assert!(desk.snapshot("again") == files);
    }
}

#[test]
fn text_that_cannot_fit_is_refused_before_any_work() {
    let desk = Desk::new();
    desk.run("--width 80mm --font-size 24 --points 1e10")
        .refuses(&["--width to 187mm", "--font-size to 10"]);
    assert!(desk.snapshot("").is_empty());
    for remedy in [
        "--width 187mm --font-size 24",
        "--width 80mm --font-size 10",
    ] {
        desk.run(&format!("{remedy} --formats svg")).exits(0);
    }
}

#[test]
fn the_papers_n_gets_a_last_column() {
    let desk = Desk::with_results("--terms 2:40 --no-plots");
    assert!(
        desk.read("output/curves.csv")
            .lines()
            .next()
            .unwrap()
            .ends_with(",series_36,series_40,series_14")
    );
    let at_end: f64 = desk.table("output/curves.csv")[20]["series_14"]
        .parse()
        .unwrap();
    assert!((at_end - 0.9963179021033919).abs() < 1e-15);
}

#[test]
fn the_runs_fewest_n_gets_a_column_after_that() {
    let desk = Desk::with_results("--terms 2:40 --range 0:3 --bound 0.1% --no-plots");
    assert!(
        desk.read("output/curves.csv")
            .lines()
            .next()
            .unwrap()
            .ends_with(",series_40,series_14,series_20")
    );
    // By mpmath.
    let at_end: f64 = desk.table("output/curves.csv")[20]["series_20"]
        .parse()
        .unwrap();
    assert!((at_end - 0.9992930788896317).abs() < 1e-15);
}

#[test]
fn noisy_curves_and_many_rows_keep_the_report_small() {
    for flags in [
        "--terms 40:51 --range 0:1 --bound 1e-300",
        "--terms 1:5000 --range -5:5 --width 400mm --font-size 24",
    ] {
        let desk = Desk::new();
        desk.run(&format!(
            "{flags} --reference pxfm --points 2001 --formats svg"
        ))
        .exits(0);
        assert!(desk.read("output/report.html").len() < 3_000_000);
    }
}

#[test]
fn the_captions_explain_only_what_is_drawn() {
    for (flags, shading, inset) in [
        ("", true, true),
        ("--plain", false, true),
        ("--bound 1e-12", false, false),
    ] {
        let report = Desk::with_results(&format!("--formats svg {flags}")).read("output/report.md");
        assert_eq!(
            [
                report.contains("The shaded panel"),
                report.contains("The close-up"),
                report.contains("The series against the bound")
            ],
            [shading, inset, inset],
            "{flags}"
        );
        assert_eq!(report.contains("varepsilon"), flags != "--plain");
    }
}

fn svg(figure: &str, flags: &str) -> String {
    let desk = Desk::new();
    desk.run(&format!("--formats svg --figures {figure} {flags}"))
        .exits(0);
    desk.read(&format!("output/{figure}.svg"))
}

/// Each label of a figure with its colour, in the order in which they are drawn.
fn colours_of_labels(figure: &str, flags: &str) -> Vec<(String, String)> {
    let label = |rest: &str| {
        let parts: Vec<_> = rest.splitn(4, '"').collect();
        (parts[0].into(), parts[2].into())
    };
    svg(figure, flags)
        .split("aria-label=\"")
        .skip(1)
        .map(label)
        .collect()
}

fn texts(figure: &str, flags: &str) -> Vec<String> {
    colours_of_labels(figure, flags)
        .into_iter()
        .map(|(text, _)| text)
        .collect()
}

#[test]
fn every_curve_of_the_papers_study_is_labelled_in_a_column() {
    for name in ["overlay", "error_profile"] {
        let texts = texts(name, "--width 89mm");
        let covers = |text: &String, n: u32| {
            let (first, last) = text.split_once('–').unwrap_or((text, text));
            first.parse().is_ok_and(|first: u32| first <= n)
                && last.parse().is_ok_and(|last: u32| n <= last)
        };
        assert!(
            (4..=20)
                .step_by(2)
                .all(|n| texts.iter().any(|text| covers(text, n))),
            "{texts:?}"
        );
    }
    // Once in the panel, and once in the inset.
    let texts = texts("overlay", "--width 89mm");
    assert!(
        ["12", "14"]
            .iter()
            .all(|n| texts.iter().filter(|text| text == n).count() == 2)
    );
}

#[test]
fn figure1_has_the_notation_of_the_bound() {
    for (flags, first, last) in [
        ("", "97.2%", "0.000505%"),
        ("--terms 2:30 --reference pxfm", "97.2%", "3.07×10^−10%"),
        ("--bound 1e-5", "9.72×10^−1", "5.05×10^−6"),
    ] {
        let texts = texts("figure1", flags);
        let errors: Vec<_> = texts
            .iter()
            .filter_map(|text| Some(text.split_once("ε = ")?.1))
            .collect();
        assert_eq!((errors[0], errors[errors.len() - 1]), (first, last));
    }
}

fn panels(flags: &str) -> Vec<u32> {
    let n_of = |text: &String| text.strip_prefix("n = ")?.split(',').next()?.parse().ok();
    texts("figure1", flags).iter().filter_map(n_of).collect()
}

#[test]
fn the_fewest_n_takes_the_place_of_a_panel_unless_the_figure_is_plain() {
    let spread = [2, 4, 6, 8, 10, 12, 14, 16, 18, 20];
    for (flags, expected) in [
        ("--range -2:2", [2, 4, 6, 8, 10, 11, 14, 16, 18, 20]),
        ("--range -2:2 --plain", spread),
        ("--range -4:4", spread),
        ("--terms 2:40", [2, 6, 10, 14, 19, 23, 27, 32, 36, 40]),
        (
            "--terms 2:40 --plain",
            [2, 6, 10, 15, 19, 23, 27, 32, 36, 40],
        ),
        (
            "--terms 2:40 --range -4:4",
            [2, 6, 10, 15, 19, 23, 27, 28, 36, 40],
        ),
    ] {
        assert_eq!(panels(flags), expected, "{flags}");
    }
    assert_eq!(panels("--terms 5:16").len(), 12);
    for figure in ["overlay", "error_profile"] {
        let labels = texts(figure, "--range -2:2 --plain");
        assert!(labels.contains(&"11".into()) && !labels.contains(&"12".into()));
    }
}

#[test]
fn the_figures_are_about_the_runs_own_answer() {
    let flags = "--terms 2:40 --range 0:3 --bound 0.1%";
    let mut colours = colours_of_labels("overlay", flags);
    colours.retain(|(_, colour)| colour == "#d55e00");
    // In the inset and in the panel.
    assert!(colours.iter().map(|(text, _)| text).eq(["20", "20"]));
    assert!(
        texts("overlay", flags)
            .iter()
            .any(|text| text.starts_with("n = 20, error at most 0.0"))
    );

    // The panel that is shaded is the one under the title of 20 terms.
    let figure = svg("figure1", &format!("{flags} --editable-text"));
    let shading = figure
        .lines()
        .rfind(|line| line.contains("#fef3d8"))
        .unwrap()
        .split_once("d=\"M")
        .unwrap()
        .1;
    let corners: Vec<f64> = shading
        .split([' ', 'L', 'Z'])
        .filter_map(|number| number.parse().ok())
        .collect();
    let title = figure.lines().find(|line| line.contains("> = 20")).unwrap();
    let [x, y] = [1, 3].map(|part| title.split('"').nth(part).unwrap().parse::<f64>().unwrap());
    assert!(
        corners[0] < x && x < corners[2] && (0.0..24.0).contains(&(corners[1] - y)),
        "{corners:?} {title}"
    );
}

#[test]
fn one_caption_gives_the_fewest_terms_even_if_the_run_lacks_them() {
    for (flags, figure) in [
        ("--terms 2:8:42", "(figure1.svg)"),
        ("--terms 2:10 --plain", "(overlay.svg)"),
        ("--terms 30:40 --figures overlay", "(overlay.svg)"),
    ] {
        let desk = Desk::with_results(&format!("{flags} --range 0:3 --bound 0.1% --formats svg"));
        let report = desk.read("output/report.md");
        let captions: Vec<_> = report
            .split("\n\n")
            .filter(|paragraph| paragraph.contains("are 20, which is not among"))
            .collect();
        assert!(
            captions.len() == 1 && captions[0].contains(figure),
            "{flags}"
        );
    }
}

#[test]
fn a_plain_figure1_has_only_the_curves_their_legend_and_n() {
    let mut words = texts("figure1", "--plain");
    words.retain(|text| text.replace('−', "-").parse::<f64>().is_err());
    let legend = ["erf (statrs)", "erf via the CDF", "series, n terms"].map(String::from);
    let panels = (2..=20).step_by(2).map(|n| format!("n = {n}"));
    assert_eq!(
        words,
        legend
            .into_iter()
            .chain(panels)
            .chain(["erf(x)".into(), "x".into()])
            .collect::<Vec<_>>()
    );

    // Three pens for the curves, one for frames and ticks, and no filled shape.
    let pens = |flags| {
        let svg = svg("figure1", flags);
        let styles = svg
            .lines()
            .filter_map(|line| Some(line.strip_prefix("<path fill")?.split_once(" d=")?.0));
        styles.collect::<BTreeSet<_>>().len()
    };
    assert_eq!([pens("--plain"), pens("")], [4, 7]);
}

#[test]
fn the_inset_and_its_legend_are_there_only_if_the_bound_can_be_seen_beside_a_curve() {
    for (flags, is_there) in [
        ("", true),
        ("--bound 1e-6", true),
        ("--terms 2,14", true),
        ("--bound 1e-12", false),
        ("--terms 14:20 --bound 50%", false),
        ("--terms 2,40", false),
    ] {
        let texts = texts("overlay", flags);
        let has = |start| texts.iter().any(|text| text.starts_with(start));
        assert_eq!(
            [has("relative error"), has("within the bound")],
            [is_there; 2],
            "{flags}"
        );
    }
}

#[test]
fn the_inset_leaves_out_a_curve_that_would_flatten_the_one_that_meets_the_bound() {
    // In the inset, the error of 10 terms starts at 1.6%, nearly five times the bound.
    for (terms, in_inset) in [
        ("2:40", "15 terms."),
        ("10,40", "10 terms and for 40 terms."),
    ] {
        let flags = format!("--formats svg --terms {terms} --range -2.6:2.6");
        let report = Desk::with_results(&flags).read("output/report.md");
        assert!(
            report.contains(&format!("from its formula, for\n{in_inset}")),
            "{report}"
        );
    }
}

#[test]
fn the_overlay_has_the_notation_of_the_bound() {
    let small = texts("overlay", "--terms 2:2:24 --bound 1e-6");
    assert!(
        small.contains(&"3×10^−6".into()) && !small.iter().any(|text| text.contains('%')),
        "{small:?}"
    );
    assert!(texts("overlay", "").contains(&"1%".into()));
}

#[test]
fn a_title_keeps_its_unit_with_its_words() {
    assert!(texts("figure1", "--range=-0.001:0.001").contains(&"erf(x), in units of 10^−3".into()));
    for name in ["figure1", "overlay"] {
        let texts = texts(
            name,
            "--range 1e-20:1.00001e-20 --terms 2 --width 80mm --font-size 10",
        );
        let with_unit: Vec<_> = texts
            .iter()
            .filter(|text| text.contains("units") || text.contains("10^−25"))
            .collect();
        assert!(
            !with_unit.is_empty()
                && with_unit
                    .iter()
                    .all(|text| text.contains("in units of 10^")),
            "{texts:?}"
        );
    }
}

#[test]
fn a_legend_lists_only_what_is_drawn() {
    let lists =
        |name, flags, entry: &str| texts(name, flags).iter().any(|text| text.contains(entry));
    assert!(!lists(
        "error_profile",
        "--range 2.4:2.6 --terms 13:15",
        "itself"
    ));
    assert!(
        lists("max_error", "--terms 1:100", "below the axis")
            && !lists("max_error", "", "below the axis")
    );
    assert!(
        lists("reference_error", "--range 0:7", "not summed")
            && !lists("reference_error", "", "not summed")
    );
    assert!(!lists("max_error", "--terms 16:20", "fewest"));
    assert!(!lists("overlay", "--terms 14", "series") && lists("overlay", "--terms 13", "series"));
    let thin_pen = "#2169a5";
    assert!(!svg("error_profile", "--terms 14").contains(thin_pen));
    assert!(svg("error_profile", "--terms 13").contains(thin_pen));
}

#[test]
fn studies_whose_curves_share_a_label_finish_without_a_warning() {
    for flags in [
        "--terms 20:35",
        "--terms 16,32,64",
        "--points 3",
        "--terms 100:110 --range 0:7",
    ] {
        let desk = Desk::new();
        assert_eq!(
            desk.run(&format!("{flags} --formats svg")).exits(0).err,
            "",
            "{flags}"
        );
        desk.run("verify --strict").exits(0);
    }
}

#[test]
fn an_inset_below_the_panel_lines_up_with_it_and_has_a_title() {
    let flags = "--range 0:2.5 --width 11in --font-size 16";
    assert_eq!(
        texts("overlay", flags)
            .iter()
            .filter(|text| *text == "x")
            .count(),
        2
    );

    // A frame is closed by one path: along its top, and down its right side.
    let figure = svg("overlay", flags);
    let paths = figure.lines().filter_map(|line| line.split_once(" d=\"M"));
    let frames: Vec<_> = paths
        .map(|(_, path)| {
            path.split([' ', 'L', '"'])
                .filter_map(|number| number.parse().ok())
                .collect::<Vec<f64>>()
        })
        .filter(|path| path.len() == 6 && path[1] == path[3] && path[2] == path[4])
        .collect();
    let [panel, inset] = &frames[..] else {
        panic!("{frames:?}")
    };
    assert!(inset[1] > panel[5]);
    assert!(
        (panel[0] - inset[0]).abs() < 0.05 && (panel[2] - inset[2]).abs() < 0.05,
        "{frames:?}"
    );
}

/// The points of each line in this colour, on the page.
fn lines(svg: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
    let in_colour = svg.lines().filter(|line| line.contains(colour));
    let paths = in_colour.filter_map(|line| line.split_once(" d=\"M")?.1.split('"').next());
    let point = |pair: &str| {
        let (x, y) = pair.trim().trim_end_matches('Z').split_once(' ')?;
        Some((x.parse().ok()?, y.parse().ok()?))
    };
    paths
        .flat_map(|path| path.split('M'))
        .filter_map(|line| line.split('L').map(point).collect())
        .collect()
}

#[test]
fn every_line_crosses_the_bound_within_one_term_of_the_fewest() {
    for (flags, span) in [
        ("--terms 4,30", 26.0),
        ("--terms 2,5,10,20,50 --range -4:4", 48.0),
        ("--terms 100:100:1000 --range -20:20", 900.0),
        ("--terms 1:100,1000 --range -20:20", 999.0),
        ("--terms 1,5 --range 0:0.001 --bound 1e-22", 4.0),
    ] {
        let figure = svg("max_error", flags);
        let [_key, bound] = &lines(&figure, "stroke-dasharray=\"3.5")[..] else {
            panic!("{figure}")
        };
        let fewest = lines(&figure, "stroke-dasharray=\"0.8")[1][0].0;
        // The axis is at most a quarter longer than the span of n.
        let one_term = (bound[1].0 - bound[0].0) / (1.25 * span);
        let level = bound[0].1;

        let mut crossings = Vec::new();
        for colour in ["stroke=\"#0072b2", "stroke=\"#e69f00"] {
            for line in lines(&figure, colour) {
                for pair in line.windows(2) {
                    let [(x0, y0), (x1, y1)] = [pair[0], pair[1]];
                    if y0 < level && level <= y1 {
                        crossings.push(x0 + (x1 - x0) * (level - y0) / (y1 - y0));
                    }
                }
            }
        }
        assert_eq!(crossings.len(), 1, "{flags}");
        assert!((crossings[0] - fewest).abs() <= one_term, "{flags}");
    }
    let desk = Desk::with_results("--terms 4,30 --no-plots");
    assert_eq!(desk.table("output/max_error.csv").len(), 2);
}

fn caption(figure: &str, flags: &str) -> String {
    let report = Desk::with_results(&format!("--formats svg {flags}")).read("output/report.md");
    let mut paragraphs = report.split("\n\n");
    let caption = paragraphs.find(|paragraph| paragraph.contains(&format!("({figure}.svg)")));
    caption.unwrap().into()
}

#[test]
fn the_words_keep_apart_what_is_drawn_proved_and_measured() {
    for figure in ["overlay", "error_profile"] {
        let caption = caption(figure, "--terms 2:2:20 --bound 1%");
        assert!(caption.contains("$n = 14$, is the first that is drawn"));
    }
    let legend = texts("figure1", "--terms 2:60 --bound 1e-12");
    assert!(legend.contains(&"first panel proved within 10^−12".into()));
    assert!(legend.contains(&"largest measured relative error".into()));

    assert!(caption("max_error", "--terms 2:60").contains("mostly statrs's own error, and"));
    assert!(caption("max_error", "--terms 2:60 --reference pxfm").contains("mostly rounding"));
    assert!(!caption("max_error", "").contains("mostly"));
}

#[test]
fn a_caption_lists_the_n_that_are_drawn() {
    // A label such as "34–60" does not stand for every n between its two.
    let drawn: Vec<_> = panels("--terms 2:60").iter().map(u32::to_string).collect();
    for figure in ["overlay", "error_profile"] {
        let listed = format!("$n$ = {}.", drawn.join(", "));
        assert!(caption(figure, "--terms 2:60").contains(&listed));
    }
}

#[test]
fn the_overlays_title_names_the_bound_only_if_that_is_drawn() {
    for (flags, is_drawn) in [("", true), ("--bound 1e-12", false)] {
        let figure = svg("overlay", flags);
        let title = figure.lines().find(|line| line.starts_with("<title>"));
        assert_eq!(title.unwrap().contains("bound"), is_drawn);
    }
}

#[test]
fn a_curve_of_errors_ends_at_its_last_point_that_is_not_0() {
    // The curve of 2 terms is the green one. It has five points on either side of x = 0.
    for flags in ["--points 11", "--points 11 --terms 2:60 --reference pxfm"] {
        let arms = lines(
            &svg("error_profile", flags),
            "#2e9e60\" stroke-width=\"0.65",
        );
        let points: Vec<_> = arms.iter().map(Vec::len).collect();
        assert_eq!(points, [5, 5], "{flags}");
    }
}

#[test]
fn the_overlay_labels_its_curves_at_the_end_where_they_differ() {
    // With editable text, a label starts with its place.
    let share_across = |flags: &str| {
        let figure = svg("overlay", &format!("{flags} --editable-text"));
        let label = figure.lines().find(|line| line.contains(">erf</")).unwrap();
        label.split('"').nth(1).unwrap().parse::<f64>().unwrap() / (7.0 * 72.0)
    };
    for range in ["-3:0", "-3:-1", "-3:1.5"] {
        assert!(share_across(&format!("--range {range}")) < 0.2, "{range}");
    }
    for range in ["0:3", "-3:3", "-1.5:3"] {
        assert!(share_across(&format!("--range {range}")) > 0.8, "{range}");
    }
}

#[test]
fn the_labels_of_a_close_up_on_the_left_stand_together() {
    for (flags, terms) in [
        ("--range -2.5:0", [12, 14]),
        ("--range -3:1 --terms 2:30", [18, 19]),
    ] {
        let figure = svg("overlay", &format!("{flags} --editable-text"));
        // The close-up is drawn before the panel's own labels.
        let across = terms.map(|n| {
            let label = figure
                .lines()
                .find(|line| line.contains(&format!(">{n}</")));
            label.unwrap().split('"').nth(1).unwrap()
        });
        assert_eq!(across[0], across[1], "{flags}");
    }
}

#[test]
fn the_figure_for_the_cdf_has_both_ranges_on_its_axis() {
    for (range, ticks) in [("-5.5:-4.5", ["−7.5", "−4.5"]), ("4:5", ["4.0", "7.0"])] {
        let texts = texts("cdf_error", &format!("--range {range}"));
        assert!(
            ticks.iter().all(|&tick| texts.contains(&tick.into())),
            "{texts:?}"
        );
    }
}

/// The least and the greatest corner of each rectangle that is filled with this colour.
fn rectangles(svg: &str, colour: &str) -> Vec<[(f64, f64); 2]> {
    let shapes = lines(svg, &format!("<path fill=\"{colour}"));
    let corners = |shape: &Vec<(f64, f64)>| {
        let [(x0, y0), (x1, y1)] = [shape[0], shape[2]];
        [(x0.min(x1), y0.min(y1)), (x0.max(x1), y0.max(y1))]
    };
    shapes.iter().map(corners).collect()
}

#[test]
fn a_swatch_for_what_is_not_summed_comes_with_shading_that_can_be_seen() {
    // One swatch, and in each of the two panels a strip on each side that reaches 6.
    for (range, shaded) in [("0:5.9", 0), ("0:6", 3), ("-6:6.001", 5), ("-9:-7", 3)] {
        let figure = svg("reference_error", &format!("--range {range}"));
        let strips = rectangles(&figure, "#e8e8e8");
        assert_eq!(strips.len(), shaded, "{range}");
        assert!(strips.iter().all(|[from, to]| to.0 - from.0 > 4.0));
    }
}

#[test]
fn a_key_looks_like_what_it_stands_for() {
    let blue_line = "stroke=\"#0072b2";
    assert!(svg("max_error", "--terms 20,200").contains(blue_line));
    assert!(!svg("max_error", "--terms 100,200").contains(blue_line));
    for figure in ["overlay", "error_profile"] {
        assert!(!svg(figure, "--terms 13,14").contains("#2169a5"));
    }
}

#[test]
fn a_bound_is_said_to_be_below_the_axis_only_if_it_is() {
    // The least error here is one unit in the last place, so the axis ends a little below 1e-16.
    let flags = "--range 2.1:2.5 --terms 2,40 --points 2 --reference pxfm --bound";
    for (bound, is_below) in [("9e-17", false), ("1e-18", true)] {
        let figure = svg("error_profile", &format!("{flags} {bound}"));
        assert_eq!(figure.contains("is below the axis"), is_below);
        assert_eq!(figure.contains("stroke-dasharray"), !is_below);
    }
}

#[test]
fn no_label_blanks_out_the_largest_error_of_its_curves() {
    for study in ["--terms 2:60", "--range 0:6 --terms 10:10:100"] {
        for size in ["", "--width 89mm", "--width 11in --font-size 16"] {
            let figure = svg("error_profile", &format!("{study} {size}"));
            let last_curve = lines(&figure, "stroke=\"#441068\" stroke-width=\"");
            let points = last_curve.iter().filter(|line| line.len() > 2).flatten();
            let top = points.clone().map(|&(_, y)| y).fold(f64::MAX, f64::min);
            assert!(top < f64::MAX);
            for &(x, y) in points.filter(|&&(_, y)| y < top + 0.1) {
                for [from, to] in rectangles(&figure, "#ffffff") {
                    let is_hidden = (from.0..to.0).contains(&x) && (from.1..to.1).contains(&y);
                    assert!(!is_hidden, "{study} {size}");
                }
            }
        }
    }
}

#[test]
fn a_close_up_without_a_tick_at_0_has_even_steps() {
    for (flags, ticks) in [
        (
            "--range 0:4 --bound 1% --width 11in --font-size 16",
            &["1%", "5%", "10%", "15%"][..],
        ),
        ("--terms 10,40 --range -2.6:2.6", &["0.33%", "2%", "4%"]),
    ] {
        let mut percentages = texts("overlay", flags);
        percentages.retain(|text| text.ends_with('%') && !text.contains(' '));
        assert_eq!(percentages, ticks);
    }
}
