//! The layout, over seeded sizes and studies. Labels are judged by their ink, not by the boxes that
//! placed them.

use super::*;
use crate::config::Settings;
use crate::config::design::{height, width};
use crate::figure::page::geometry::{Rect, point2, size2};
use crate::figure::page::scene::Label;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use std::path::Path;

const TERMS: [&str; 12] = [
    "2:20",
    "2:2:20",
    "14",
    "13:15",
    "2:40",
    "1:100",
    "40:51",
    "1:12",
    "1,5000",
    "6:6:60",
    "1000:100:2100",
    "15:19",
];
const RANGES: [&str; 15] = [
    "-2.5:2.5",
    "2.4:2.6",
    "0:1",
    "0:6",
    "-3:0",
    "-3:1.5",
    "-40:40",
    "39:40",
    "0:1e-9",
    "-1e-30:1e-30",
    "5:7",
    "-0.001:0.002",
    "1:1.0000000000000002",
    "-2.0000003:-2",
    "-12.3456:-12.3",
];
const BOUNDS: [&str; 6] = [
    "0.33%",
    "0.33%",
    "1",
    "1e-12",
    "1e-300",
    "1.23456789012345678e-5",
];

fn study(settings: &[(&str, &str)]) -> Study {
    let mut all = Settings::default();
    settings
        .iter()
        .for_each(|(key, value)| all.set(key, value).unwrap());
    Study::compute(&all.parameters, &|_| ())
}

fn seeded() -> Config {
    Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

fn ink(label: &Label) -> Rect {
    let outlines = label
        .glyphs()
        .filter_map(|(glyph, place)| glyph.outline.clone()?.transform(place));
    let ink = outlines
        .filter_map(|outline| outline.compute_tight_bounds())
        .reduce(|a, b| a.join(&b).unwrap())
        .unwrap();
    Rect::new(
        point2(ink.left(), ink.top()).to_f64(),
        point2(ink.right(), ink.bottom()).to_f64(),
    )
}

fn assert_is_readable(Figure { name, scene, .. }: &Figure, font_size: f64) {
    let page = Rect::from_size(size2(scene.width, scene.height));
    let inks: Vec<_> = scene.labels.iter().map(ink).collect();
    for (i, label) in scene.labels.iter().enumerate() {
        let text = label.line.plain();
        assert!(
            !inks[i].is_empty() && page.contains_box(&inks[i]),
            "{name}: {text}"
        );
        assert!(
            !inks[..i].iter().any(|other| other.intersects(&inks[i])),
            "{name}: {text}"
        );
        assert!(
            (font_size - 1.0..=font_size).contains(&label.line.size),
            "{name}: {text}"
        );
        let smallest = if font_size >= 8.0 { 6.0 } else { 5.0 };
        assert!(
            label.line.runs.iter().all(|run| run.size >= smallest),
            "{name}: {text}"
        );
        assert!(
            label.glyphs().all(|(glyph, _)| glyph.id != 0)
                && !text.contains("NaN")
                && !text.contains("inf"),
            "{text}"
        );
    }
    for shape in &scene.shapes {
        let (bounds, half) = (shape.path.bounds(), shape.stroke.unwrap_or(0.0) / 2.0);
        assert!(shape.stroke.is_none_or(|width| width >= 0.4), "{name}");
        assert!(bounds.left().min(bounds.top()) >= half, "{name}");
        assert!(
            bounds.right() + half <= scene.width as f32
                && bounds.bottom() + half <= scene.height as f32,
            "{name}"
        );
    }
}

/// Returns the heights of the figures.
fn assert_sound(study: &Study) -> Vec<f64> {
    let sound = |name| {
        let figure = Figure::draw(name, study).unwrap();
        assert_eq!(figure.warning, None);
        assert_is_readable(&figure, study.parameters.design.font_size.to_f64());
        figure.scene.height
    };
    FIGURES.map(sound).into()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_label_overlaps_another_or_leaves_the_page(
        (terms, range, bound) in (select(&TERMS[..]), select(&RANGES[..]), select(&BOUNDS[..])),
        points in select(&["2", "9", "101", "400"][..]),
        reference in select(&["statrs", "pxfm"][..]),
        (font_size, ems) in (6u32..=24, prop_oneof![22u32..32, 22u32..120]),
        plain in proptest::bool::weighted(0.2),
    ) {
        let mut study = study(&[
            ("terms", terms),
            ("range", range),
            ("bound", bound),
            ("points", points),
            ("reference", reference),
        ]);
        let design = &mut study.parameters.design;
        design.width = width(&format!("{}pt", (font_size * ems).clamp(227, 1133))).unwrap();
        design.font_size = crate::input::Decimal::new(font_size, 0);
        design.plain = plain;
        assert_sound(&study);

        let design = &mut study.parameters.design;
        design.width = width("89mm").unwrap();
        design.font_size = crate::input::Decimal::new(8, 0);
        prop_assert!(
            assert_sound(&study)
                .iter()
                .all(|height| height / 72.0 * 25.4 <= 230.0)
        );
    }
}

/// Lists of n as people type them: consecutive, stepped, short, and hundreds of terms.
fn typed_terms() -> impl Strategy<Value = String> {
    let consecutive =
        (1u32..60, 0u32..45).prop_map(|(first, more)| format!("{first}:{}", first + more));
    let stepped = (1u32..30, 2u32..12, 1u32..25)
        .prop_map(|(first, step, steps)| format!("{first}:{step}:{}", first + step * steps));
    let short = proptest::collection::vec((1u32..130).prop_map(|n| n.to_string()), 1..6)
        .prop_map(|n| n.join(","));
    let hundreds = (80u32..900, 1u32..40, 0u32..30)
        .prop_map(|(first, step, steps)| format!("{first}:{step}:{}", first + step * steps));
    prop_oneof![consecutive, stepped, short, hundreds]
}

/// Symmetric, one-sided and lopsided ranges, from small to wide.
fn typed_range() -> impl Strategy<Value = String> {
    let tenths = prop_oneof![1i32..45, 1i32..100, 50i32..300];
    (tenths, 0..5u8, 0.0..1.0).prop_map(|(far, shape, share): (i32, u8, f64)| {
        let near = (f64::from(far) * share) as i32;
        let (start, end) =
            [(-far, far), (0, far), (-far, 0), (-far, near), (near, far)][usize::from(shape)];
        format!("{start}e-1:{end}e-1")
    })
}

/// Whether a label such as "16" or "12–20" stands for n.
fn covers(label: &str, n: u32) -> bool {
    let (first, last) = label.split_once('–').unwrap_or((label, label));
    first.parse().is_ok_and(|first: u32| first <= n)
        && last.parse().is_ok_and(|last: u32| n <= last)
}

/// Tick labels are black, so any other colour marks the label of a curve.
fn assert_every_curve_is_labelled(study: &Study) {
    let mut names = vec!["overlay", "error_profile"];
    if cdf_contents(study).unwrap().has_curves {
        names.push("cdf_error");
    }
    for name in names {
        let labels = Figure::draw(name, study).unwrap().scene.labels;
        let texts: Vec<_> = labels
            .iter()
            .filter(|label| label.rgb != (0, 0, 0))
            .map(|label| label.line.plain())
            .collect();
        for &n in &study.curves.drawn_terms {
            assert!(
                texts.iter().any(|text| covers(text, n)),
                "{name} has no label for {n}: {texts:?}"
            );
        }
    }
}

fn resized(study: &Study, config: &str) -> Study {
    let mut settings = Settings::default();
    settings
        .apply_file(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("config")
                .join(config),
        )
        .unwrap();
    let mut study = study.clone();
    study.parameters.design = settings.parameters.design;
    study
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_ordinary_study_fits_a_page_a_column_and_a_slide(
        (terms, range) in (typed_terms(), typed_range()),
        bound in select(&["0.33%", "0.1%", "5%", "1e-6", "1e-10", "2.5e-14"][..]),
        points in prop_oneof![2u32..=11, 12u32..300, Just(1001)],
        reference in select(&["statrs", "pxfm"][..]),
    ) {
        let points = points.to_string();
        let study = study(&[
            ("terms", &terms),
            ("range", &range),
            ("bound", bound),
            ("points", &points),
            ("reference", reference),
        ]);
        for (config, tallest) in [
            ("paper.toml", f64::INFINITY),
            ("column.toml", 230.0 / 25.4 * 72.0),
            ("slides.toml", 7.5 * 72.0),
        ] {
            let study = resized(&study, config);
            let heights = assert_sound(&study);
            prop_assert!(
                heights.iter().all(|&height| height <= tallest),
                "{config}: {heights:?}"
            );
            assert_every_curve_is_labelled(&study);
        }
    }
}

/// No size that the command accepts is known to leave a label without room, so this one is below
/// its limit.
#[test]
fn a_label_without_room_costs_only_a_warning_whose_advice_works() {
    let cramped = study(&[("width", "80mm"), ("font_size", "20"), ("formats", "svg")]);
    let results = crate::export::results(&cramped).unwrap();
    assert!(
        crate::export::names(&cramped.parameters)
            .iter()
            .all(|name| !results.files[name].is_empty())
    );
    assert!(!results.warnings.is_empty());

    for warning in &results.warnings {
        assert_advice_works(&cramped, warning);
    }
}

fn assert_advice_works(study: &Study, warning: &str) {
    let name = FIGURES.into_iter().find(|name| warning.starts_with(name));
    let (_, advice) = warning.split_once("it fits with ").expect(warning);
    for remedy in advice.split(", or with ") {
        let mut mended = study.clone();
        let design = &mut mended.parameters.design;
        match remedy.split_once(' ').unwrap() {
            ("--width", length) => design.width = width(length).unwrap(),
            ("--height", length) => design.height = Some(height(length).unwrap()),
            ("--font-size", size) => design.font_size = crate::input::Decimal::parse(size).unwrap(),
            other => panic!("{other:?}"),
        }
        assert_eq!(
            Figure::draw(name.unwrap(), &mended).unwrap().warning,
            None,
            "{warning}"
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_figure_meets_its_height_or_says_what_it_needs(
        (terms, range) in prop_oneof![
            (typed_terms(), typed_range()),
            (select(&TERMS[..]).prop_map(String::from), select(&RANGES[..]).prop_map(String::from)),
        ],
        bound in select(&BOUNDS[..]),
        points in select(&["9", "101"][..]),
        (font_size, across, up) in (7u32..=16, 26u32..70, 10u32..40),
    ) {
        let most = (font_size * up).max(71);
        let study = study(&[
            ("terms", &terms),
            ("range", &range),
            ("bound", bound),
            ("points", points),
            ("font_size", &font_size.to_string()),
            ("width", &format!("{}pt", (font_size * across).max(227))),
            ("height", &format!("{most}pt")),
        ]);
        for name in FIGURES {
            let figure = Figure::draw(name, &study).unwrap();
            assert_is_readable(&figure, font_size.into());
            prop_assert_eq!(figure.warning.is_some(), figure.scene.height > most.into(), "{}", name);
            if let Some(warning) = &figure.warning {
                assert_advice_works(&study, warning);
            }
        }
    }
}

#[test]
fn the_default_study_fills_a_beamer_frame() {
    const POINTS_IN_65_MM: f64 = 184.25;
    let study = resized(&study(&[]), "beamer.toml");
    for height in assert_sound(&study) {
        assert!(
            (POINTS_IN_65_MM - 4.0..=POINTS_IN_65_MM).contains(&height),
            "{height}"
        );
    }
    assert_every_curve_is_labelled(&study);
}

#[test]
fn a_height_that_a_figure_does_not_need_changes_nothing() {
    let (free, limited) = (study(&[]), study(&[("height", "400mm")]));
    for name in FIGURES {
        assert!(
            Figure::draw(name, &free).unwrap().svg == Figure::draw(name, &limited).unwrap().svg
        );
    }
}

#[test]
fn figure_1_takes_fewer_rows_in_a_low_figure() {
    let rows = |study: &Study| {
        let Figure { scene, warning, .. } = Figure::draw("figure1", study).unwrap();
        assert_eq!(warning, None);
        let titles = scene
            .labels
            .iter()
            .filter(|label| label.line.plain().starts_with("n ="));
        let mut heights: Vec<_> = titles.map(|label| label.at.y).collect();
        heights.dedup();
        heights.len()
    };
    assert_eq!(rows(&study(&[("width", "250mm")])), 2);
    assert_eq!(rows(&study(&[("width", "250mm"), ("height", "45mm")])), 1);
}

/// The labels of curves, with where they stand as a share of the page's width.
fn curve_labels(name: &'static str, study: &Study) -> Vec<(String, f64, f64)> {
    let scene = Figure::draw(name, study).unwrap().scene;
    let coloured = scene.labels.iter().filter(|label| label.rgb != (0, 0, 0));
    coloured
        .map(|label| (label.line.plain(), label.at.x / scene.width, label.at.y))
        .collect()
}

/// At ±0.5 statrs's error jumps to 1e-10, which is also about the error of 8 terms there.
#[test]
fn labels_follow_no_jump_that_the_frame_hides() {
    let study = study(&[("range", "-0.5:0.5")]);
    let labels = curve_labels("error_profile", &study);
    let heights = [6, 8, 10, 20].map(|n| {
        let (_, _, height) = labels.iter().find(|(text, ..)| covers(text, n)).unwrap();
        *height
    });
    assert!(heights.is_sorted_by(|a, b| a < b), "{labels:?}");

    let all = Figure::draw("error_profile", &study).unwrap().scene.labels;
    assert!(
        !all.iter()
            .any(|label| label.line.plain().contains("itself"))
    );
}

#[test]
fn a_range_to_the_left_of_0_has_no_room_kept_on_the_right() {
    let study = study(&[("range", "-3:0")]);
    let labels = curve_labels("overlay", &study);
    assert!(labels.iter().all(|&(_, x, _)| x < 0.2), "{labels:?}");

    let scene = Figure::draw("error_profile", &study).unwrap().scene;
    let rights = scene.shapes.iter().map(|shape| shape.path.bounds().right());
    assert!(f64::from(rights.fold(0.0, f32::max)) > 0.97 * scene.width);
}

/// The peak of 71 terms is on the left side of the frame, which would hide an upright leader.
#[test]
fn a_leader_leaves_the_side_of_the_frame() {
    let study = study(&[("range", "-5:-4"), ("terms", "2:80")]);
    let column = resized(&study, "column.toml");
    let Scene { labels, shapes, .. } = Figure::draw("cdf_error", &column).unwrap().scene;
    let label = labels.iter().find(|label| label.line.plain() == "71");
    let colour = label.unwrap().rgb;
    // It is drawn after its curve.
    let leader = shapes.iter().rfind(|shape| shape.rgb == colour).unwrap();
    assert_eq!(leader.path.points().len(), 2);
    assert!(leader.path.bounds().width() > 2.0);
}
