//! Config files, in TOML.

use super::{Settings, stored};
use crate::input::Invalid;
use crate::input::text::{decode, printable, quote, quote_path, read_file};
use std::path::Path;
use toml::de::{DeTable, DeValue};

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
        let text = decode(bytes).0;
        let outcome = match text.trim_start().starts_with('{') {
            true => stored::parameters_of(&text).map(|parameters| self.parameters = parameters),
            false => self.apply_toml(&text),
        };
        outcome.map_err(|Invalid(cause)| refuse(cause))
    }

    pub(super) fn apply_toml(&mut self, text: &str) -> Result<(), Invalid> {
        let line_at = |offset: usize| {
            text.bytes()
                .take(offset)
                .filter(|&byte| byte == b'\n')
                .count()
        };
        let table = DeTable::parse(text).map_err(|error| {
            let line = line_at(error.span().map_or(0, |span| span.start));
            let source = text.lines().nth(line).unwrap_or_default();
            let remedy =
                in_quotes(source).unwrap_or("expected lines such as range = \"-2.5:2.5\"".into());
            Invalid(format!(
                "line {}, {}, is not TOML: {}; {remedy}",
                line + 1,
                quote(source),
                printable(error.message())
            ))
        })?;
        // In alphabetical order, so `no_plots` wins over `formats`.
        for (key, value) in table.get_ref() {
            let at_line =
                |cause: String| Invalid(format!("line {}: {cause}", line_at(key.span().start) + 1));
            let name = key.get_ref().replace('-', "_");
            if !Self::all_keys().contains(&name.as_str()) {
                let keys = Self::all_keys().join(", ");
                return Err(at_line(format!(
                    "unknown key {}; the keys are {keys}",
                    quote(key.get_ref())
                )));
            }
            let source = text.get(value.span()).unwrap_or_default();
            let spelled = match (name.as_str(), value.get_ref()) {
                ("formats", DeValue::Array(items)) if items.is_empty() => {
                    self.parameters.formats.clear();
                    continue;
                }
                (_, DeValue::Datetime(_)) => {
                    let remedy = in_quotes(&format!("{name} = {source}")).unwrap_or_default();
                    return Err(at_line(format!(
                        "TOML takes {} for a time or a date; {remedy}",
                        quote(source)
                    )));
                }
                ("terms" | "formats" | "figures", DeValue::Array(items)) => {
                    list(items.iter().map(|item| item.get_ref()), ",")
                }
                ("range", DeValue::Array(items)) => {
                    list(items.iter().map(|item| item.get_ref()), ":")
                }
                (_, other) => scalar(other),
            };
            // A value of the wrong shape gets the message that says what this key allows.
            let outcome = self.set(&name, spelled.as_deref().unwrap_or_default());
            outcome.map_err(|cause| {
                at_line(cause.of(&name, spelled.as_deref().unwrap_or(source)).0)
            })?;
        }
        Ok(())
    }
}

/// The advice for a line such as `terms = 2:20`, whose value is text that lacks its quotes.
fn in_quotes(line: &str) -> Option<String> {
    let (key, value) = line.split('#').next()?.split_once('=')?;
    let (key, value) = (key.trim(), value.trim());
    let is_plain = !value.is_empty()
        && value.len() <= 80
        && value
            .chars()
            .all(|c| c.is_ascii_graphic() && !"\"'[\\".contains(c) || c == ' ');
    let mended = format!("{key} = \"{value}\"");
    // A repeated key is an error too, and quotes would not mend it.
    let is_text = !DeTable::parse(line).is_ok_and(|table| {
        table
            .get_ref()
            .values()
            .all(|value| scalar(value.get_ref()).is_some())
    });
    (is_plain && is_text && DeTable::parse(&mended).is_ok())
        .then(|| format!("put the value in quotes: {mended}"))
}

fn list<'a>(items: impl Iterator<Item = &'a DeValue<'a>>, between: &str) -> Option<String> {
    Some(items.map(scalar).collect::<Option<Vec<_>>>()?.join(between))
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
