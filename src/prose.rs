//! Fills the templates that hold the claims' and the report's sentences.
//!
//! A template is Markdown with mathematics in `$…$`, in the syntax of the upon crate. It is filled
//! once, and then read as Markdown or as plain ASCII. Within mathematics, a value must be an
//! ordinary positive number. TeX needs a space between two closing braces, which would otherwise
//! end a value.

use serde_json::Value;
use std::fmt::Write;
use std::sync::LazyLock;
use upon::Engine;

/// How plain text spells the TeX that the claims use. Braces become parentheses. A command that is
/// missing here keeps its backslash, which a test finds.
const PLAIN_TEX: &[(&str, &str)] = &[
    ("\\lvert ", "|"),
    ("\\rvert", "|"),
    ("\\varphi", "phi"),
    ("\\Phi", "Phi"),
    ("\\pi", "pi"),
    ("\\pm ", "+-"),
    ("\\sqrt", " sqrt"),
    ("\\le ", "<= "),
    ("\\ge ", ">= "),
    ("{", "("),
    ("}", ")"),
];

/// Stands before and after each value of a filled template. No template or value has it.
const VALUE: char = '\0';

/// A template with its values in place.
pub struct Filled(String);

/// `{{ name | verbatim }}` inserts a value that is never typeset.
pub fn fill(template: &str, values: &Value) -> upon::Result<Filled> {
    static ENGINE: LazyLock<Engine<'_>> = LazyLock::new(|| {
        let mut engine = Engine::new();
        engine.add_formatter("verbatim", upon::fmt::default);
        engine.set_default_formatter(&|f, value| match value {
            upon::Value::String(text) => Ok(write!(f, "{VALUE}{text}{VALUE}")?),
            other => upon::fmt::default(f, other),
        });
        engine
    });
    ENGINE
        .compile(template)?
        .render(&ENGINE, values)
        .to_string()
        .map(Filled)
}

/// The text without its marks, and with each part between two of them changed.
fn change_between(text: &str, mark: char, change: impl Fn(&str) -> String) -> String {
    let mut changed = String::new();
    for (i, part) in text.split(mark).enumerate() {
        let is_between_marks = i % 2 == 1;
        if is_between_marks {
            changed += &change(part);
        } else {
            changed += part;
        }
    }
    changed
}

impl Filled {
    /// With the numbers in each value typeset.
    pub fn markdown(&self) -> String {
        change_between(&self.0, VALUE, typeset)
    }

    /// One paragraph of ASCII.
    pub fn plain(&self) -> String {
        let unmarked = self.0.replace(VALUE, "");
        let text = change_between(&unmarked, '$', tex_as_ascii);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

fn tex_as_ascii(tex: &str) -> String {
    let mut text = tex.to_owned();
    for (command, spelling) in PLAIN_TEX {
        text = text.replace(command, spelling);
    }
    text
}

/// Gives numbers true minus signs and powers of ten, and keeps each of them, and each interval, on
/// one line.
fn typeset(text: &str) -> String {
    text.split_inclusive(' ').map(typeset_word).collect()
}

/// The word comes with its punctuation, and with the space after it.
fn typeset_word(word: &str) -> String {
    let bare = word
        .trim_start_matches(['[', '('])
        .trim_end_matches([']', ')', ',', ';', ':', '.', ' ']);
    let mut set = word.to_owned();
    if bare.parse::<f64>().is_ok() {
        set = word.replacen(bare, &typeset_number(bare), 1);
    }
    let opens_interval = word.starts_with('[');
    if opens_interval {
        set.replace(", ", ",\u{a0}")
    } else {
        set
    }
}

fn typeset_number(number: &str) -> String {
    match number.split_once('e') {
        Some(("1", power)) => format!("$10^{{{power}}}$"),
        Some((mantissa, power)) => format!("${mantissa} \\times 10^{{{power}}}$"),
        None => number.replace('-', "\u{2212}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn one_template_gives_both_forms() {
        let template = "On {{ range }},\n$\\lvert \\varphi\\rvert \\ge \\sqrt{2}$ is {{ size }}.";
        let values = json!({"range": "[-2.5, 1e-9]", "size": "the 2.5e-5 of --terms"});
        let filled = fill(template, &values).unwrap();
        assert_eq!(
            filled.plain(),
            "On [-2.5, 1e-9], |phi| >= sqrt(2) is the 2.5e-5 of --terms."
        );
        assert_eq!(
            filled.markdown(),
            "On [−2.5,\u{a0}$10^{-9}$],\n$\\lvert \\varphi\\rvert \\ge \\sqrt{2}$ is the $2.5 \
             \\times 10^{-5}$ of --terms."
        );
    }
}
