//! A model's ports as Python sees them, one value at a time.

use featurebox_models::{Kind, Model, Port, UNDRIVEN};
use pyo3::exceptions::PyTypeError;
use pyo3::types::PyDict;
use pyo3::{IntoPyObjectExt, prelude::*};

use crate::value_error;

/// A port. A block's carries the whole numbers of `vectors`, and a chip's the values of `sim`.
#[derive(Clone, Copy)]
pub(super) struct Pin<'a> {
    owner: &'static str,
    pub(super) port: &'a Port,
    /// Whether it may be undriven.
    pub(super) is_on_chip: bool,
}

impl<'a> Pin<'a> {
    pub(super) fn all(model: &Model, ports: &'a [Port]) -> impl Iterator<Item = Self> + use<'a> {
        let (owner, is_on_chip) = (model.entry().name(), model.entry().kind() != Kind::Block);
        ports.iter().map(move |port| Self { owner, port, is_on_chip })
    }

    /// The port's value for one volt, if Python sees it in volts.
    pub(super) fn volt(self) -> Option<f64> {
        (self.is_on_chip && self.port.is_analog())
            .then(|| (1_u64 << self.port.fraction_bits) as f64)
    }

    /// The port's value for a Python number.
    pub(super) fn read(self, value: &Bound<'_, PyAny>) -> PyResult<i64> {
        let wrong = |_| self.wrong_type(&format!("is {value:?}"));
        let level = match self.volt() {
            Some(volt) => level_of(value.extract().map_err(wrong)?, volt),
            None => {
                let bit = |_| value.extract::<bool>().map(i128::from);
                value.extract().or_else(bit).map_err(wrong)?.try_into().unwrap_or(i64::MAX)
            }
        };
        let is_valid = self.port.range.contains(&level);
        if is_valid { Ok(level) } else { Err(self.out_of_range(&value.to_string())) }
    }

    /// The Python number for a port's value.
    pub(super) fn show(self, py: Python<'_>, level: i64) -> PyResult<Bound<'_, PyAny>> {
        let driven = (level != UNDRIVEN).then_some(level);
        match self.volt() {
            Some(volt) => driven.map(|level| level as f64 / volt).into_bound_py_any(py),
            None => driven.into_bound_py_any(py),
        }
    }

    pub(super) fn wrong_type(self, found: &str) -> PyErr {
        let wanted = match self.volt() {
            Some(_) => "volts".into(),
            None if self.port.is_analog() => {
                format!("integers, of which {} is a volt", 1_u64 << self.port.fraction_bits)
            }
            None => "integers".into(),
        };
        PyTypeError::new_err(format!(
            "{}: {} {found}, but takes {wanted}",
            self.owner, self.port.name
        ))
    }

    pub(super) fn out_of_range(self, found: &str) -> PyErr {
        let Port { name, bits, range, .. } = self.port;
        let (low, high) = (*range.start(), *range.end());
        let valid = match self.volt() {
            Some(volt) => format!("must be from {} to {} V", low as f64 / volt, high as f64 / volt),
            None => format!("its depth is {bits} bits, and it must be from {low} to {high}"),
        };
        value_error(format!("{}: {name} is {found}, but {valid}", self.owner))
    }
}

/// The nearest value of a port. What is not a number becomes one that no port takes.
pub(super) fn level_of(volts: f64, volt: f64) -> i64 {
    (volts * volt).min(f64::MAX).round_ties_even() as i64
}

/// What the caller gave for each input, in the order of a row. Only a chip's may be left out.
pub(super) fn arguments<'py>(
    model: &Model,
    given: Option<&Bound<'py, PyDict>>,
) -> PyResult<Vec<Option<Bound<'py, PyAny>>>> {
    let (ports, mut values) = (model.inputs(), vec![None; model.inputs().len()]);
    let refuse = |cause: String| {
        let names = Vec::from_iter(ports.iter().map(|port| port.name)).join(", ");
        Err(PyTypeError::new_err(format!(
            "{}: {cause}; the inputs are {names}",
            model.entry().name()
        )))
    };
    for (name, value) in given.into_iter().flatten() {
        let name: &str = name.extract()?;
        let Some(place) = ports.iter().position(|port| port.name.eq_ignore_ascii_case(name)) else {
            return refuse(format!("there is no input `{name}`"));
        };
        if !value.is_none() && values[place].replace(value).is_some() {
            return refuse(format!("{} is given twice", ports[place].name));
        }
    }
    match values.iter().position(Option::is_none) {
        Some(place) if model.entry().kind() == Kind::Block => {
            refuse(format!("{} is missing", ports[place].name))
        }
        _ => Ok(values),
    }
}
