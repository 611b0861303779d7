use crate::{Desk, assert_has, data, figures, utf16};

fn number(text: &str) -> f64 {
    text.parse().unwrap()
}

/// mpmath's error at 2.5.
fn true_error(n: &str) -> f64 {
    let table = String::from_utf8(data("max_rel_error.csv")).unwrap();
    number(
        table
            .lines()
            .find_map(|line| line.strip_prefix(&format!("2.5,{n},")))
            .unwrap(),
    )
}

#[test]
fn the_default_run_reproduces_the_paper() {
    let desk = Desk::new();
    let said =
        desk.run("")
            .exits(0)
            .says(&["0.32765%", "at most 0.33%", "claim holds", "'output'"]);
    assert!(said.err.is_empty() && !said.out.contains("custom") && !said.out.contains("pxfm"));

    assert!(
        desk.read("output/max_error.csv")
            .starts_with("n,max_rel_error,x_at_max,max_abs_error,proved_max_rel_error\n")
    );
    let rows = desk.table("output/max_error.csv");
    assert!(
        rows.iter()
            .map(|row| number(&row["n"]))
            .eq((2..=20).map(f64::from))
    );
    for row in rows {
        let truth = true_error(&row["n"]);
        assert!(
            (number(&row["max_rel_error"]) - truth).abs() < 1e-13,
            "{row:?}"
        );
        assert!(
            (number(&row["max_abs_error"]) - truth * 0.999593047982555).abs() < 1e-13,
            "{row:?}"
        );
        assert!(
            (truth..truth * (1.0 + 1e-15)).contains(&number(&row["proved_max_rel_error"])),
            "{row:?}"
        );
        assert_eq!(row["x_at_max"], "2.5");
    }

    let series: String = (2..=20)
        .step_by(2)
        .map(|n| format!(",series_{n}"))
        .collect();
    assert!(
        desk.read("output/curves.csv")
            .starts_with(&format!("x,erf,erf_via_cdf{series}\n-2.5,"))
    );
    let curves = desk.table("output/curves.csv");
    assert_eq!(
        (curves.len(), &curves[1]["x"][..], &curves[500]["x"][..]),
        (1001, "-2.495", "0.0")
    );
    assert!((number(&curves[1000]["series_14"]) - 0.9963179021033919).abs() < 1e-15);

    let figures = figures();
    for figure in &figures {
        let png = std::fs::File::open(desk.path(&format!("output/{figure}.png"))).unwrap();
        assert!(
            png::Decoder::new(std::io::BufReader::new(png))
                .read_info()
                .unwrap()
                .info()
                .width
                >= 2000
        );
        assert!(!desk.read(&format!("output/{figure}.svg")).contains("font"));
    }
    let files = desk.snapshot("output");
    let size = |figure: &str| files[&format!("{figure}.png")].len();
    // These two have the most ink, with ten curves on each side of 0.
    assert!(size("cdf_error") <= size("error_profile"));
    let others = figures.iter().filter(|&figure| figure != "cdf_error");
    let mean_size = others.map(|figure| size(figure)).sum::<usize>() / (figures.len() - 1);
    assert!(mean_size < 183_000, "{mean_size}");
    assert_has(
        &desk.read("output/figure1.svg"),
        &["\"n = 2\"", "\"n = 20\"", "= 0.328%"],
    );
    assert_has(&desk.read("output/max_error.svg"), &["fewest terms, 14"]);
}

#[test]
fn the_audit_of_the_references_follows_from_their_values() {
    let desk = Desk::with_results("--no-plots");
    let values = desk.table("output/reference_curves.csv");
    assert_eq!(
        (&values[12]["x"][..], number(&values[12]["pxfm_erf"])),
        ("0.5", 0.5204998778130465)
    );
    let summary = desk.table("output/references.csv");
    assert_eq!(summary.len(), 3);
    for row in summary {
        let pairs = values
            .iter()
            .map(|point| (number(&point[&row["method"]]), number(&point["pxfm_erf"])));
        let ulps = pairs
            .clone()
            .map(|(a, b)| a.abs().to_bits().abs_diff(b.abs().to_bits()))
            .max()
            .unwrap();
        let relative = pairs.map(|(a, b)| ((a - b) / b).abs()).fold(0.0, f64::max);
        assert_eq!(
            (number(&row["max_ulp_error"]), number(&row["max_rel_error"])),
            (ulps as f64, relative)
        );
    }
}

#[test]
fn rows_that_do_not_measure_truncation_are_called_out() {
    let desk = Desk::new();
    let said = desk.run("--terms 2:40 --no-plots").exits(0);
    // Whether pxfm would help depends on how good this statrs is.
    let statrs_is_off = number(&desk.table("output/references.csv")[0]["max_rel_error"]) > 1e-14;
    for text in [said.out, desk.read("output/report.md")] {
        assert_has(&text, &[":40 the sweep measures"]);
        assert_eq!(text.contains("--reference pxfm"), statrs_is_off);
    }

    // The series' own error is 5e-38 here.
    assert!(
        !desk
            .run("--terms 60 --no-plots")
            .exits(0)
            .says(&["the sweep measures"])
            .out
            .contains("--reference pxfm")
    );

    let said = desk
        .run("--terms 2:40 --no-plots --reference pxfm")
        .exits(0)
        .says(&[":40 the sweep measures rounding"]);
    assert!(!said.out.contains("--reference pxfm"));
    for row in desk.table("output/max_error.csv") {
        assert!(
            (number(&row["max_rel_error"]) - true_error(&row["n"])).abs() < 2e-15,
            "{row:?}"
        );
    }
}

#[test]
fn flags_override_the_config_however_it_was_saved() {
    let config = "# café\r\nterms = [2, 6, 14]\r\nrange = [-3, 1.5]\r\npoints = 1e1\r\nbound = 0.001_000_000_000_000_000_000_1\r\nformats = []\r\nout = 'there'\r\n";
    let marked = format!("\u{feff}{config}");
    let ansi = config.chars().map(|c| c as u8).collect();
    for bytes in [
        config.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        ansi,
    ] {
        let desk = Desk::new();
        desk.write("study.toml", bytes);
        assert_eq!(
            desk.run("--config study.toml --points 4 --quiet")
                .exits(0)
                .out,
            ""
        );
        let command = "run --terms 2,6,14 --range -3:1.5 --points 4 --reference statrs --bound 0.10000000000000000001% --no-plots";
        assert_has(&desk.read("there/report.md"), &[command]);
        assert_eq!(desk.table("there/max_error.csv")[2]["x_at_max"], "-3.0");
    }
}

#[test]
fn no_folder_is_made_under_a_name_that_could_not_be_decoded() {
    let unmarked = utf16("out = 'there'\n", u16::to_le_bytes);
    for (bytes, cause) in [
        (&b"out = 'r\xe9sultats'\n"[..], "invalid out"),
        (&unmarked, "UTF-16"),
    ] {
        let desk = Desk::new();
        desk.write("study.toml", bytes);
        desk.run("--config study.toml")
            .refuses(&["line 1", cause, "as UTF-8"]);
        assert_eq!(desk.snapshot("").len(), 1);
    }
}

#[test]
fn the_shipped_configs_run() {
    for (name, out, last_n) in [
        ("paper", "output", "20"),
        ("convergence", "results/convergence", "40"),
        ("wide", "results/wide", "60"),
        ("column", "results/column", "20"),
        ("slides", "results/slides", "20"),
        ("beamer", "results/beamer", "20"),
    ] {
        let desk = Desk::new();
        std::fs::copy(
            format!("{}/config/{name}.toml", crate::PROJECT),
            desk.path("study.toml"),
        )
        .unwrap();
        desk.run("--config study.toml --no-plots").exits(0);
        assert_eq!(
            desk.table(&format!("{out}/max_error.csv")).last().unwrap()["n"],
            last_n
        );
    }
}

#[test]
fn bad_input_is_refused_before_anything_is_written() {
    let desk = Desk::new();
    for (flag, value, allowed) in [
        ("--range", "2:1", "reversed"),
        ("--range", "1:1", "empty"),
        (
            "--range",
            "1:1.00000000000000000001",
            "empty in double precision",
        ),
        ("--range", "nan:1", "FROM:TO"),
        ("--range", "-41:0", "-40 <= FROM"),
        ("--terms", "0", "1 to 5000"),
        ("--terms", "-3", "1 to 5000"),
        ("--terms", "2:5001", "1 to 5000"),
        ("--terms", "2:0:20", "first:step:last"),
        ("--terms", "20:2", "above the last"),
        ("--points", "1", "2 to 10000000000"),
        ("--points", "2.5", "whole number"),
        ("--points", "1.1e10", "2 to 10000000000"),
        ("--bound", "NaN", "above 0"),
        ("--reference", "matlab", "statrs or pxfm"),
        ("--formats", "png,gif", "png, svg and pdf"),
        ("--width", "79mm", "80 to 400 mm"),
        ("--width", "16in", "80 to 400 mm"),
        ("--width", "89", "with its unit"),
        ("--font-size", "5.9", "6 to 24"),
        ("--dpi", "1201", "72 to 1200"),
        ("--figures", "figure2", "overlay"),
        ("--threads", "0", "1 to 1024"),
        ("--config", "absent.toml", "readable"),
    ] {
        desk.run(&format!("{flag} {value}"))
            .refuses(&[flag, value, allowed]);
    }
    assert!(desk.snapshot("").is_empty());

    for (config, parts) in [
        (
            "terms = 14\nponts = 5".into(),
            &["line 2", "unknown key 'ponts'", "points"][..],
        ),
        ("[sweep]\nterms = 14".into(), &["unknown key 'sweep'"]),
        ("points =\u{a0}5".into(), &["line 1", "=\\u{a0}5"]),
        ("points = 1".into(), &["line 1", "points '1'", "2 to"]),
        ("bound = [1, 2]".into(), &["bound '[1, 2]'", "above 0"]),
        (
            "range = -2.5:2.5".into(),
            &["line 1", "not TOML", "quotes: range = \"-2.5:2.5\""],
        ),
        (
            "terms = 10:20".into(),
            &["line 1", "quotes: terms = \"10:20\""],
        ),
        (
            "terms = 10:10:50 # mine".into(),
            &["quotes: terms = \"10:10:50\""],
        ),
        ("width = 89mm".into(), &["quotes: width = \"89mm\""]),
        ("out = \"C:\\temp\"".into(), &["out", "single quotes"]),
        ("#".repeat(1_000_001), &["1 MB"]),
    ] {
        desk.write("study.toml", config);
        desk.run("--config study.toml").refuses(parts);
    }
    desk.run("--points 1e10 --out study.toml/below").refuses(&[
        "--out",
        "study.toml/below",
        "can be written",
    ]);
    assert_eq!(desk.snapshot("").len(), 1);
}

#[test]
fn a_dense_sweep_keeps_small_curves_and_shows_no_bar_in_a_pipe() {
    let desk = Desk::new();
    assert_eq!(
        desk.run("--points 3e5 --terms 14,5000 --no-plots")
            .exits(0)
            .err,
        ""
    );
    let curves = desk.table("output/curves.csv");
    assert_eq!(
        (curves.len(), &curves[0]["x"][..], &curves[2000]["x"][..]),
        (2001, "-2.5", "2.5")
    );
}

#[test]
fn the_bytes_depend_on_the_parameters_alone() {
    let desk = Desk::new();
    desk.run("--points 50001 --formats pdf,png,svg --threads 1 --out one")
        .exits(0);
    let mut other = desk.command(
        "run --points 5.0001e4 --formats svg,png,pdf --threads 5 --bound 0.0033 --out two",
    );
    assert!(
        other
            .env("LC_ALL", "de_DE.UTF-8")
            .env("TZ", "Asia/Tokyo")
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(desk.snapshot("one") == desk.snapshot("two"));
    assert!(desk.snapshot("one")["figure1.pdf"].starts_with(b"%PDF-"));
}

#[test]
fn a_likely_slip_is_refused_with_advice_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("terms.toml", "terms = '2:20:2'");
    desk.write("bound.toml", "points = 21\nbound = 0.33");
    for (words, advice) in [
        ("--terms 2:20:2", &["--terms", "write 2:2:20"][..]),
        ("--terms 3,5:100:10", &["write 5:10:100"]),
        ("--terms 10:100:5", &["meant 10:5:100"]),
        ("--bound 0.33", &["--bound", "means 33%", "write 0.33%"]),
        ("--bound 0.1", &["write 0.1%"]),
        ("--bound 1", &["write 1%", "100%"]),
        ("--config terms.toml", &["line 1", "write 2:2:20"]),
        ("--config bound.toml", &["line 2", "write 0.33%"]),
        ("prove --terms 8 --bound 0.33", &["write 0.33%"]),
        ("check table.csv --bound 3.3e-1", &["write 0.33%"]),
    ] {
        desk.run(words).refuses(advice);
    }
    assert!(!desk.path("output").exists());

    for meant in [
        "--terms 2:18:20 --bound 0.099",
        "--terms 14:1:14 --bound 0.0033",
        "--terms 2 --bound 33%",
        "--config output/manifest.json",
    ] {
        let said = desk.run(&format!("--no-plots --points 21 {meant}"));
        assert_eq!(said.exits(0).err, "", "{meant}");
    }
    desk.run("verify").exits(0);
}

#[test]
fn a_range_in_two_words_is_refused_with_the_right_spelling() {
    let desk = Desk::new();
    for (words, right) in [
        ("--range -3 3", "--range -3:3"),
        ("run --range -3 -1 --no-plots", "--range -3:-1"),
        ("prove --range=0 2.5", "--range 0:2.5"),
    ] {
        desk.run(words).refuses(&[right]);
    }
    let without_the_flag = desk.run("claims --range -3 3").exits(2);
    assert_has(&without_the_flag.err, &["unexpected argument"]);
}

#[test]
fn the_terms_needed_are_mpmaths() {
    let rows = Desk::with_results("--no-plots").table("output/terms_needed.csv");
    // The x at which P(n + ½, x²)/erf(x) reaches the bound.
    for (bound, n, reach) in [
        ("3.3e-3", "1", 0.07040275707738632),
        ("3.3e-3", "14", 2.5010104281502064),
        ("3.3e-3", "53", 5.979026674097463),
        ("1e-6", "2", 0.044013707335428726),
        ("1e-6", "20", 2.3681650608851665),
        ("1e-10", "7", 0.3875016141830319),
        ("1e-10", "70", 5.4260338405300885),
        ("1e-15", "1", 3.8729833462074174e-08),
        ("1e-15", "40", 2.881216065287192),
        ("1e-15", "90", 5.844849649171548),
    ] {
        let row = rows
            .iter()
            .position(|row| row["bound"] == bound && row["n"] == n)
            .unwrap();
        let to: f64 = rows[row]["abs_x_to"].parse().unwrap();
        assert!((to / reach - 1.0).abs() < 1e-14, "{bound} {n} {to}");
        assert_eq!(rows[row + 1]["abs_x_from"], rows[row]["abs_x_to"]);
    }
    let at_6 = rows.iter().filter(|row| row["abs_x_to"] == "6.0");
    let most: Vec<_> = at_6.map(|row| [&row["bound"], &row["n"]]).collect();
    assert_eq!(
        most,
        [
            ["3.3e-3", "54"],
            ["1e-6", "68"],
            ["1e-10", "81"],
            ["1e-15", "94"]
        ]
    );
}
