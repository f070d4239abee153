//! Descriptions of the models, their ports and their fields.

use featurebox_models::{self as models, CATALOGUE, Values};
use pyo3::prelude::*;

/// One block, chip or board in the catalogue.
#[pyclass(module = "featurebox", frozen, get_all)]
pub(crate) struct Entry {
    name: &'static str,
    /// "block", "chip" or "board".
    kind: String,
    summary: &'static str,
    /// A spec for each of its forms. The first is its bare name.
    forms: Vec<String>,
    /// A table of the fields of each form.
    help: String,
}

#[pymethods]
impl Entry {
    fn __repr__(&self) -> String {
        format!("<{} {}: {}>", self.kind, self.name, self.summary)
    }
}

/// Every block, chip and board.
#[pyfunction]
pub(crate) fn catalogue() -> Vec<Entry> {
    let describe = |entry: &models::Entry| Entry {
        name: entry.name(),
        kind: entry.kind().to_string(),
        summary: entry.summary(),
        forms: entry.forms(),
        help: entry.help(),
    };
    CATALOGUE.iter().map(describe).collect()
}

/// An input or an output: a bundle of wires whose value is one number.
#[pyclass(module = "featurebox", frozen, get_all)]
pub(crate) struct Port {
    name: &'static str,
    bits: u32,
    /// An analog port carries volts with 24 fraction bits, and others have 0.
    fraction_bits: u32,
    /// The lowest value of its wires.
    min: i64,
    /// The highest value of its wires.
    max: i64,
}

impl From<&models::Port> for Port {
    fn from(port: &models::Port) -> Self {
        let models::Port { name, bits, fraction_bits, .. } = *port;
        Self { name, bits, fraction_bits, min: *port.range.start(), max: *port.range.end() }
    }
}

#[pymethods]
impl Port {
    fn __repr__(&self) -> String {
        format!("<port {}: {} to {}>", self.name, self.min, self.max)
    }
}

/// A setting of a model.
#[pyclass(module = "featurebox", frozen, get_all)]
pub(crate) struct Field {
    name: &'static str,
    meaning: String,
    /// The values that it takes, as "0 to 7" or "top|bottom".
    values: String,
    default: Option<Setting>,
    /// What it was last given, or else the default.
    value: Option<Setting>,
}

#[derive(Clone, IntoPyObject, IntoPyObjectRef)]
enum Setting {
    Number(i64),
    Word(String),
}

impl From<&models::Field> for Field {
    fn from(field: &models::Field) -> Self {
        let setting = |text: &String| {
            let number =
                text.strip_prefix("0x").map_or(text.parse(), |it| i64::from_str_radix(it, 16));
            match (number, &field.values) {
                (Ok(number), Values::Range(_) | Values::Choice(_)) => Setting::Number(number),
                _ => Setting::Word(text.clone()),
            }
        };
        Self {
            name: field.name,
            meaning: field.meaning.clone(),
            values: field.values.to_string(),
            default: field.default.as_ref().map(setting),
            value: field.value.as_ref().map(setting),
        }
    }
}

#[pymethods]
impl Field {
    fn __repr__(&self) -> String {
        format!("<field {}, {}: {}>", self.name, self.values, self.meaning)
    }
}
