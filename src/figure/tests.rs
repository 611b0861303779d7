//! The layout, over seeded sizes and studies. Labels are judged by their ink, not by the boxes that placed them.

use super::*;
use crate::config::Settings;
use crate::figure::page::geometry::Rect;
use crate::figure::page::scene::Label;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const TERMS: [&str; 12] =
    ["2:20", "2:2:20", "14", "13:15", "2:40", "1:100", "40:51", "1:12", "1,5000", "6:6:60", "1000:100:2100", "15:19"];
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
const BOUNDS: [&str; 6] = ["0.33%", "0.33%", "1", "1e-12", "1e-300", "1.23456789012345678e-5"];

fn study(settings: &[(&str, &str)]) -> Study {
    let mut all = Settings::default();
    settings.iter().for_each(|(key, value)| all.set(key, value).unwrap());
    Study::compute(&all.parameters, &|_| ())
}

fn ink(label: &Label) -> Rect {
    let outlines =
        label.glyphs().filter_map(|(glyph, place)| glyph.outline.clone()?.transform(place)?.compute_tight_bounds());
    let boxes = outlines.map(|b| Rect {
        left: b.left().into(),
        top: b.top().into(),
        right: b.right().into(),
        bottom: b.bottom().into(),
    });
    let union = |a: Rect, b: Rect| Rect {
        left: a.left.min(b.left),
        top: a.top.min(b.top),
        right: a.right.max(b.right),
        bottom: a.bottom.max(b.bottom),
    };
    boxes.reduce(union).unwrap()
}

/// Returns the heights of the figures.
fn assert_sound(study: &Study) -> Vec<f64> {
    let font_size = study.parameters.design.font_size.to_f64();
    let sound = |name| {
        let scene = Figure::draw(name, study).unwrap().scene;
        let page = Rect::new((0.0, 0.0), scene.width, scene.height);
        let inks: Vec<_> = scene.labels.iter().map(ink).collect();
        for (i, label) in scene.labels.iter().enumerate() {
            let text = label.line.plain();
            assert!(page.holds(&inks[i]) && !inks[..i].iter().any(|other| other.overlaps(&inks[i])), "{name}: {text}");
            assert!((font_size - 1.0..=font_size).contains(&label.line.size), "{name}: {text}");
            assert!(
                label.glyphs().all(|(glyph, _)| glyph.id != 0) && !text.contains("NaN") && !text.contains("inf"),
                "{text}"
            );
        }
        for shape in &scene.shapes {
            let (bounds, half) = (shape.path.bounds(), shape.stroke.unwrap_or(0.0) / 2.0);
            assert!(shape.stroke.is_none_or(|width| width >= 0.4), "{name}");
            assert!(bounds.left().min(bounds.top()) >= half, "{name}");
            assert!(
                bounds.right() + half <= scene.width as f32 && bounds.bottom() + half <= scene.height as f32,
                "{name}"
            );
        }
        scene.height
    };
    FIGURES.map(sound).into()
}

fn texts(name: &'static str, study: &Study) -> Vec<String> {
    Figure::draw(name, study).unwrap().scene.labels.iter().map(|label| label.line.plain()).collect()
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(2015), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

    #[test]
    fn no_label_overlaps_another_or_leaves_the_page(
        (terms, range, bound) in (select(&TERMS[..]), select(&RANGES[..]), select(&BOUNDS[..])),
        (points, reference) in (select(&["2", "9", "101", "400"][..]), select(&["statrs", "pxfm"][..])),
        (font_size, ems) in (6u32..=24, prop_oneof![22u32..32, 22u32..120]),
    ) {
        let mut study = study(&[("terms", terms), ("range", range), ("bound", bound), ("points", points), ("reference", reference)]);
        let design = &mut study.parameters.design;
        design.width = format!("{}pt", (font_size * ems).clamp(227, 1133)).parse().unwrap();
        design.font_size = crate::input::Decimal::new(font_size, 0);
        assert_sound(&study);

        let design = &mut study.parameters.design;
        (design.width, design.font_size) = ("89mm".parse().unwrap(), crate::input::Decimal::new(8, 0));
        prop_assert!(assert_sound(&study).iter().all(|height| height / 72.0 * 25.4 <= 230.0));
    }
}

#[test]
fn every_curve_of_the_papers_study_is_labelled_in_a_column() {
    let study = study(&[("width", "89mm")]);
    for name in ["overlay", "error_profile"] {
        let texts = texts(name, &study);
        let covers = |text: &String, n: u32| {
            let (first, last) = text.split_once('–').unwrap_or((text, text));
            first.parse().is_ok_and(|first: u32| first <= n) && last.parse().is_ok_and(|last: u32| n <= last)
        };
        assert!((4..=20).step_by(2).all(|n| texts.iter().any(|text| covers(text, n))), "{texts:?}");
    }
    // Once in the panel, and once in the close-up.
    assert!(["12", "14"].iter().all(|n| texts("overlay", &study).iter().filter(|text| text == n).count() == 2));
}

#[test]
fn figure1_keeps_one_unit_and_always_has_the_papers_n() {
    for (terms, percentages) in [("2:20", 10), ("2:40", 0), ("1:100", 0)] {
        let texts = texts("figure1", &study(&[("terms", terms)]));
        assert_eq!(texts.iter().filter(|text| text.contains("ε =") && text.contains('%')).count(), percentages);
        assert!(texts.iter().any(|text| text.starts_with("n = 14")));
    }
}

#[test]
fn a_legend_lists_only_what_is_drawn() {
    let lists = |name, settings: &[(&str, &str)], entry: &str| {
        texts(name, &study(settings)).iter().any(|text| text.contains(entry))
    };
    assert!(!lists("error_profile", &[("range", "2.4:2.6"), ("terms", "13:15")], "itself"));
    assert!(lists("max_error", &[("terms", "1:100")], "below the axis") && !lists("max_error", &[], "below the axis"));
    assert!(
        lists("reference_error", &[("range", "0:7")], "not summed") && !lists("reference_error", &[], "not summed")
    );
    assert!(!lists("max_error", &[("terms", "16:20")], "fewest"));
}
