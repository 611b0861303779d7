//! Sets a line of text. In a text, `*…*` is italic and `^{…}` is a superscript.

use super::font::{EM, Face, Glyph};

/// From one line of text to the next, in ems.
pub const LEADING: f64 = 1.3;
/// In ems.
const SUPERSCRIPT_RISE: f64 = 0.38;
/// How far letters reach above the baseline and below it, in ems.
const ASCENT: f64 = 0.77;
const DESCENT: f64 = 0.24;

/// Three quarters of the text's size, but 6 points where the text is larger than that: journals
/// accept no less.
fn superscript(size: f64) -> f64 {
    (0.75 * size).max((size - 1.0).min(6.0))
}

/// Characters of one face and size. Lengths are in points.
pub struct Run {
    pub text: String,
    pub face: Face,
    pub size: f64,
    /// From the start of the line, and up from its baseline.
    pub x: f64,
    pub rise: f64,
}

impl Run {
    /// Each glyph, with its distance from the start of the line.
    pub fn glyphs(&self) -> impl Iterator<Item = (&'static Glyph, f64)> {
        self.text.chars().scan(self.x, |x, character| {
            let (glyph, start) = (self.face.glyph(character), *x);
            *x += glyph.advance / EM * self.size;
            Some((glyph, start))
        })
    }
}

pub struct Line {
    pub runs: Vec<Run>,
    pub size: f64,
    pub width: f64,
}

impl Line {
    pub fn set(text: &str, size: f64) -> Self {
        let (mut runs, mut x, mut face, mut raised) = (Vec::new(), 0.0, Face::Upright, false);
        for part in text.split_inclusive(['*', '^', '{', '}']) {
            let letters = part.trim_end_matches(['*', '^', '{', '}']);
            let (size, rise) = if raised {
                (superscript(size), SUPERSCRIPT_RISE * size)
            } else {
                (size, 0.0)
            };
            runs.extend((!letters.is_empty()).then(|| Run {
                text: letters.into(),
                face,
                size,
                x,
                rise,
            }));
            x += letters
                .chars()
                .map(|letter| face.glyph(letter).advance)
                .sum::<f64>()
                / EM
                * size;
            match &part[letters.len()..] {
                "*" => {
                    face = if face == Face::Upright {
                        Face::Italic
                    } else {
                        Face::Upright
                    }
                }
                mark => raised = mark == "{",
            }
        }
        Self {
            runs,
            size,
            width: x,
        }
    }

    /// How far it reaches above its baseline, and below.
    pub fn reach(&self) -> (f64, f64) {
        let descends = self
            .runs
            .iter()
            .any(|run| run.text.contains(|c| "gjpqy(),;[]|/\u{2020}".contains(c)));
        let above = self
            .runs
            .iter()
            .map(|run| run.rise + ASCENT * run.size)
            .fold(0.0, f64::max);
        (above, if descends { DESCENT } else { 0.02 } * self.size)
    }

    /// The text without its italics, with `^` before a superscript.
    pub fn plain(&self) -> String {
        self.runs
            .iter()
            .flat_map(|run| [if run.rise > 0.0 { "^" } else { "" }, &run.text])
            .collect()
    }
}

/// The width in points of the widest line of these texts.
pub fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>, size: f64) -> f64 {
    let width = |text: &str| {
        text.lines()
            .map(|line| Line::set(line, size).width)
            .fold(0.0, f64::max)
    };
    texts
        .into_iter()
        .map(|text| width(text.as_ref()))
        .fold(0.0, f64::max)
}

/// The height in points of a text's lines.
pub fn height(text: &str, size: f64) -> f64 {
    (1.0 + LEADING * text.matches('\n').count() as f64) * size
}

/// Breaks a text at its spaces into lines no wider than `room`. Italics must not span a space.
///
/// A no-break space keeps its neighbours on one line, and becomes an ordinary space.
pub fn wrap(text: &str, size: f64, room: f64) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines
            .last_mut()
            .filter(|line| widest([format!("{line} {word}")], size) <= room)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.join("\n").replace('\u{a0}', " ")
}

/// The words with spaces at which [`wrap`] does not break.
pub fn unbroken(words: &str) -> String {
    words.replace(' ', "\u{a0}")
}

/// Rewrites a number such as `-2.5` or `5.05e-6%` with true minus signs and a power of ten.
pub fn typeset(number: &str) -> String {
    let (number, unit) = number
        .strip_suffix('%')
        .map_or((number, ""), |number| (number, "%"));
    let number = number.replace('-', "\u{2212}");
    match number.split_once('e') {
        Some(("1", power)) => format!("10^{{{power}}}{unit}"),
        Some((mantissa, power)) => format!("{mantissa}\u{d7}10^{{{power}}}{unit}"),
        None => number + unit,
    }
}
