//! Config files, in TOML.

use super::{Settings, stored};
use crate::input::Invalid;
use crate::input::text::{decode, line_number, printable, quote, quote_path, read_file};
use std::path::Path;
use toml::de::{DeArray, DeTable, DeValue};

const MAX_BYTES: u64 = 1_000_000;

impl Settings {
    /// Overrides the keys that a config file sets. A results folder's `manifest.json` sets every
    /// parameter.
    pub fn apply_file(&mut self, path: &Path) -> Result<(), Invalid> {
        let refuse = |cause: String| Invalid(format!("--config {}: {cause}", quote_path(path)));
        let bytes = read_file(path, MAX_BYTES)
            .map_err(|error| refuse(format!("expected a readable TOML file: {error}")))?
            .ok_or_else(|| {
                refuse(format!(
                    "a config may have at most 1 MB ({MAX_BYTES} bytes)"
                ))
            })?;
        decode(bytes)
            .and_then(|(text, _)| self.apply_text(&text))
            .map_err(|Invalid(cause)| refuse(cause))
    }

    fn apply_text(&mut self, text: &str) -> Result<(), Invalid> {
        let is_json = text.trim_start().starts_with('{');
        if !is_json {
            return self.apply_toml(text);
        }
        self.parameters = stored::parameters_of(text)?;
        Ok(())
    }

    pub(super) fn apply_toml(&mut self, text: &str) -> Result<(), Invalid> {
        let table = DeTable::parse(text).map_err(|error| syntax_error(text, &error))?;
        // In alphabetical order, so `no_plots` wins over `formats`.
        for (key, value) in table.get_ref() {
            let source = text.get(value.span()).unwrap_or_default();
            let on_its_line = |cause| {
                let line = line_number(text, key.span().start);
                Invalid(format!("line {line}: {cause}"))
            };
            self.apply_value(key.get_ref(), value.get_ref(), source)
                .map_err(on_its_line)?;
        }
        Ok(())
    }

    /// `source` is the value as the file has it, for messages.
    fn apply_value(&mut self, key: &str, value: &DeValue<'_>, source: &str) -> Result<(), Invalid> {
        let name = key.replace('-', "_");
        if !Self::KEYS.contains(&name.as_str()) {
            let keys = Self::KEYS.join(", ");
            return Err(Invalid(format!(
                "unknown key {}; the keys are {keys}",
                quote(key)
            )));
        }
        if scalar(value).is_some_and(|text| text.contains(char::REPLACEMENT_CHARACTER)) {
            let cause = "it has a byte that is not UTF-8; save the file as UTF-8";
            return Err(Invalid(cause.into()).of(&name, source));
        }
        let as_flag = match (name.as_str(), value) {
            ("formats", DeValue::Array(items)) if items.is_empty() => {
                self.parameters.formats.clear();
                return Ok(());
            }
            (_, DeValue::Datetime(_)) => {
                let remedy = in_quotes(&format!("{name} = {source}")).unwrap_or_default();
                return Err(Invalid(format!(
                    "TOML takes {} for a time or a date; {remedy}",
                    quote(source)
                )));
            }
            ("terms" | "formats" | "figures", DeValue::Array(items)) => list(items, ","),
            ("range", DeValue::Array(items)) => list(items, ":"),
            (_, other) => scalar(other),
        };
        // A value of the wrong shape is set as empty, to get the message that says what this key
        // allows.
        let outcome = self.set_typed(&name, as_flag.as_deref().unwrap_or_default());
        outcome.map_err(|cause| cause.of(&name, as_flag.as_deref().unwrap_or(source)))
    }
}

fn syntax_error(text: &str, error: &toml::de::Error) -> Invalid {
    let number = line_number(text, error.span().map_or(0, |span| span.start));
    let line = text.lines().nth(number - 1).unwrap_or_default();
    let remedy = in_quotes(line).unwrap_or("expected lines such as range = \"-2.5:2.5\"".into());
    let cause = printable(error.message());
    Invalid(format!(
        "line {number}, {}, is not TOML: {cause}; {remedy}",
        quote(line)
    ))
}

/// The advice for a line such as `terms = 2:20`, whose value is text that lacks its quotes.
fn in_quotes(line: &str) -> Option<String> {
    const LONGEST: usize = 80;
    let before_comment = line.split('#').next()?;
    let (key, value) = before_comment.split_once('=')?;
    let value = value.trim();
    let needs_no_escape = |c: char| c == ' ' || c.is_ascii_graphic() && !"\"'[\\".contains(c);
    let is_plain = (1..=LONGEST).contains(&value.len()) && value.chars().all(needs_no_escape);
    // A line that is right by itself has a repeated key, which quotes would not mend.
    let is_right_by_itself = DeTable::parse(line).is_ok_and(|table| {
        let mut values = table.get_ref().values();
        values.all(|value| scalar(value.get_ref()).is_some())
    });
    let mended = format!("{} = \"{value}\"", key.trim());
    if !is_plain || is_right_by_itself || DeTable::parse(&mended).is_err() {
        return None;
    }
    Some(format!("put the value in quotes: {mended}"))
}

fn list(items: &DeArray<'_>, between: &str) -> Option<String> {
    let texts: Option<Vec<_>> = items.iter().map(|item| scalar(item.get_ref())).collect();
    Some(texts?.join(between))
}

/// A value as it was typed: a TOML float never passes through a double.
fn scalar(value: &DeValue<'_>) -> Option<String> {
    match value {
        DeValue::String(text) => Some(text.to_string()),
        DeValue::Integer(number) => Some(
            i128::from_str_radix(number.as_str(), number.radix())
                .ok()?
                .to_string(),
        ),
        DeValue::Float(number) => Some(number.as_str().to_owned()),
        DeValue::Boolean(switch) => Some(switch.to_string()),
        _ => None,
    }
}
