//! The array for one port, filled from rows and then given to numpy without a copy.

use featurebox_models::UNDRIVEN;
use numpy::{Element, PyArray1};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::pins::Pin;

trait Sink: Send {
    /// Adds the value at `place` in each of `rows`.
    fn take(&mut self, rows: &[i64], place: usize, width: usize);

    fn into_array(self: Box<Self>, py: Python<'_>) -> Bound<'_, PyAny>;
}

impl<T: Element, Convert: Fn(i64) -> T + Send> Sink for (Vec<T>, Convert) {
    fn take(&mut self, rows: &[i64], place: usize, width: usize) {
        let (values, convert) = self;
        // Outside the loop, this lets the compiler unroll it.
        assert!(place < width);
        match width {
            1 => values.extend(rows.iter().map(|&it| convert(it))),
            _ => values.extend(rows.chunks_exact(width).map(|row| convert(row[place]))),
        }
    }

    fn into_array(self: Box<Self>, py: Python<'_>) -> Bound<'_, PyAny> {
        PyArray1::from_vec(py, self.0).into_any()
    }
}

fn sink<T: Element + 'static>(
    rows: usize,
    convert: impl Fn(i64) -> T + Send + 'static,
) -> PyResult<Box<dyn Sink>> {
    let mut values = Vec::new();
    let lack = |_| PyMemoryError::new_err(format!("there is no memory for {rows} rows"));
    values.try_reserve_exact(rows).map_err(lack)?;
    Ok(Box::new((values, convert)))
}

struct Output {
    name: &'static str,
    values: Box<dyn Sink>,
    /// Which rows float, up to the last batch in which one did.
    mask: Vec<bool>,
}

/// An array for each port, of the narrowest type that holds it.
pub(super) struct Outputs {
    ports: Vec<Output>,
    may_float: bool,
    rows: usize,
}

impl Outputs {
    pub(super) fn new<'a>(pins: impl Iterator<Item = Pin<'a>>, rows: usize) -> PyResult<Self> {
        let mut may_float = false;
        let output = |pin: Pin<'_>| {
            may_float |= pin.is_on_chip;
            let values = match (pin.volt(), pin.port.signed, pin.port.bits) {
                (Some(volt), ..) => sink(rows, move |it| it as f64 * volt.recip()),
                (_, false, ..=8) => sink(rows, |it| it as u8),
                (_, false, ..=16) => sink(rows, |it| it as u16),
                (_, false, _) => sink(rows, |it| it as u32),
                (_, true, ..=8) => sink(rows, |it| it as i8),
                (_, true, ..=16) => sink(rows, |it| it as i16),
                (_, true, _) => sink(rows, |it| it as i32),
            }?;
            Ok(Output { name: pin.port.name, values, mask: Vec::new() })
        };
        Ok(Self { ports: pins.map(output).collect::<PyResult<_>>()?, may_float, rows: 0 })
    }

    pub(super) fn take(&mut self, rows: &[i64]) {
        let width = self.ports.len();
        // Of all that a port carries, only UNDRIVEN has its top bit without the next. SSE2 can test that.
        let has_undriven = || rows.iter().fold(0, |bits, it| bits | (it & !(it << 1))) < 0;
        let any_floats = self.may_float && has_undriven();
        for (place, port) in self.ports.iter_mut().enumerate() {
            port.values.take(rows, place, width);
            let floats = rows.chunks_exact(width).map(|row| row[place] == UNDRIVEN);
            if any_floats && floats.clone().any(|it| it) {
                port.mask.resize(self.rows, false);
                port.mask.extend(floats);
            }
        }
        self.rows += rows.len() / width;
    }

    /// The arrays by name. That of a port which has floated is a masked array.
    pub(super) fn into_dict<'py>(
        self,
        py: Python<'py>,
        shape: &[usize],
    ) -> PyResult<Bound<'py, PyDict>> {
        let arrays = PyDict::new(py);
        for Output { name, values, mut mask, .. } in self.ports {
            let mut array = values.into_array(py);
            if !mask.is_empty() {
                mask.resize(self.rows, false);
                let arguments = (array, PyArray1::from_vec(py, mask));
                array = py.import("numpy.ma")?.call_method1("MaskedArray", arguments)?;
            }
            if shape.len() != 1 {
                array = array.call_method1("reshape", (shape,))?;
            }
            arrays.set_item(name, array)?;
        }
        Ok(arrays)
    }
}
