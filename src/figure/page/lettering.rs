//! Sets a line of text. In a text, `*…*` is italic and `^{…}` is a superscript.

use super::font::{EM, Face, Glyph};

/// From one line of text to the next, in ems.
pub const LEADING: f64 = 1.3;
/// In ems.
const SUPERSCRIPT_RISE: f64 = 0.38;
/// How far letters reach above the baseline and below it, in ems.
const ASCENT: f64 = 0.77;
const DESCENT: f64 = 0.24;
/// The characters that reach down so far. Round ones dip by the overshoot.
const DESCENDERS: &str = "gjpqy(),;[]|/†";
const OVERSHOOT: f64 = 0.02;
const MARKUP: [char; 4] = ['*', '^', '{', '}'];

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
            let glyph = self.face.glyph(character);
            let start = *x;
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
        let mut line = Self {
            runs: Vec::new(),
            size,
            width: 0.0,
        };
        let mut face = Face::Upright;
        let mut is_raised = false;
        for part in text.split_inclusive(MARKUP) {
            let letters = part.trim_end_matches(MARKUP);
            if !letters.is_empty() {
                line.append(letters, face, is_raised);
            }
            match &part[letters.len()..] {
                "*" if face == Face::Upright => face = Face::Italic,
                "*" => face = Face::Upright,
                mark => is_raised = mark == "{",
            }
        }
        line
    }

    fn append(&mut self, letters: &str, face: Face, is_raised: bool) {
        let mut run = Run {
            text: letters.into(),
            face,
            size: self.size,
            x: self.width,
            rise: 0.0,
        };
        if is_raised {
            run.size = superscript(self.size);
            run.rise = SUPERSCRIPT_RISE * self.size;
        }
        let advance: f64 = letters
            .chars()
            .map(|letter| face.glyph(letter).advance)
            .sum();
        self.width += advance / EM * run.size;
        self.runs.push(run);
    }

    /// How far it reaches above its baseline.
    pub fn ascent(&self) -> f64 {
        let tops = self.runs.iter().map(|run| run.rise + ASCENT * run.size);
        tops.fold(0.0, f64::max)
    }

    /// How far it reaches below its baseline.
    pub fn descent(&self) -> f64 {
        let descends = |run: &Run| run.text.contains(|c| DESCENDERS.contains(c));
        let ems = if self.runs.iter().any(descends) {
            DESCENT
        } else {
            OVERSHOOT
        };
        ems * self.size
    }

    /// The text without its italics, with `^` before a superscript.
    pub fn plain(&self) -> String {
        let mut text = String::new();
        for run in &self.runs {
            if run.rise > 0.0 {
                text.push('^');
            }
            text += &run.text;
        }
        text
    }
}

/// The width in points of the widest line of these texts.
pub fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>, size: f64) -> f64 {
    let mut widest = 0.0f64;
    for text in texts {
        for line in text.as_ref().lines() {
            widest = widest.max(Line::set(line, size).width);
        }
    }
    widest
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
        let has_room = |line: &str| widest([format!("{line} {word}")], size) <= room;
        match lines.last_mut() {
            Some(line) if has_room(line) => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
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
    let unit = if number.ends_with('%') { "%" } else { "" };
    let number = number.trim_end_matches('%').replace('-', "−");
    match number.split_once('e') {
        Some(("1", power)) => format!("10^{{{power}}}{unit}"),
        Some((mantissa, power)) => format!("{mantissa}×10^{{{power}}}{unit}"),
        None => number + unit,
    }
}
