//! `Model`, and its subclasses for each kind.

use std::sync::{Mutex, MutexGuard, PoisonError};

use featurebox_models::{self as models, Kind, Rom, UNDRIVEN};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::{IntoPyDict, PyDict, PyType};

use super::describe::{Field, Port};
use super::outputs::Outputs;
use super::pins::{Pin, arguments};
use super::{columns, rows};
use crate::value_error;

type Named<'py> = PyResult<Bound<'py, PyDict>>;
type Clock = fn(&mut models::Model, &[i64], &mut [i64]) -> models::Result<()>;

/// Any block, chip or board, by its name or as "NAME:field=value,...", in its power-up state.
#[pyclass(module = "featurebox", frozen, subclass)]
pub(crate) struct Model(Mutex<models::Model>);

impl Model {
    fn of_kind(
        kinds: &[Kind],
        spec: &str,
        fields: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let entry = models::Entry::find(spec).map_err(value_error)?;
        if !kinds.contains(&entry.kind()) {
            let (name, kind) = (entry.name(), entry.kind());
            return Err(value_error(format!("{name} is a {kind}; use featurebox.{kind:?}")));
        }
        Self::new(spec, fields).map(Into::into)
    }

    fn lock(&self, py: Python<'_>) -> MutexGuard<'_, models::Model> {
        self.0.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner)
    }

    fn one_row<'py>(
        &self,
        py: Python<'py>,
        given: Option<&Bound<'py, PyDict>>,
        clock: Clock,
    ) -> Named<'py> {
        let mut model = self.lock(py);
        let inputs = Pin::all(&model, model.inputs()).zip(arguments(&model, given)?);
        let inputs = inputs.map(|(pin, value)| value.map_or(Ok(UNDRIVEN), |it| pin.read(&it)));
        let inputs = inputs.collect::<PyResult<Vec<_>>>()?;
        let (mut outputs, shown) = (vec![0; model.outputs().len()], PyDict::new(py));
        clock(&mut model, &inputs, &mut outputs).map_err(value_error)?;
        for (pin, level) in Pin::all(&model, model.outputs()).zip(outputs) {
            shown.set_item(pin.port.name, pin.show(py, level)?)?;
        }
        Ok(shown)
    }
}

#[pymethods]
impl Model {
    #[new]
    #[pyo3(signature = (spec, /, **fields))]
    fn new(spec: &str, fields: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let joint = if spec.contains(':') { ',' } else { ':' };
        let model = models::Model::new(&format!("{spec}{joint}{}", field_list(fields)));
        Ok(Self(Mutex::new(model.map_err(value_error)?)))
    }

    /// Runs one clock, and returns what the outputs show just before its edge.
    ///
    /// A chip's input that is left out or None idles for this clock. A floating output is None.
    #[pyo3(signature = (**inputs))]
    fn tick<'py>(&self, py: Python<'py>, inputs: Option<&Bound<'py, PyDict>>) -> Named<'py> {
        self.one_row(py, inputs, models::Model::run)
    }

    /// Runs a clock for each element of the input arrays, and returns an array for each output.
    ///
    /// A number stands for the same value at every clock. If no input is an array, give `clocks`.
    /// After an error no clock has run.
    #[pyo3(signature = (clocks = None, /, **inputs))]
    fn run<'py>(
        &self,
        py: Python<'py>,
        clocks: Option<&Bound<'py, PyAny>>,
        inputs: Option<&Bound<'py, PyDict>>,
    ) -> Named<'py> {
        let hint = |_| PyTypeError::new_err("run takes a number of clocks, and inputs by name");
        let clocks = clocks.map(|it| it.extract().map_err(hint)).transpose()?;
        columns::run(py, &mut self.lock(py), clocks, inputs)
    }

    /// As `run`, on an int64 array with a row for each clock and a column for each input.
    ///
    /// Values are those of the wires, or UNDRIVEN. Nothing is converted or copied, so it is faster.
    #[pyo3(signature = (rows, /, out = None))]
    fn run_rows<'py>(
        &self,
        rows: &Bound<'py, PyAny>,
        out: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        rows::run(&mut self.lock(rows.py()), rows, out).map(Bound::into_any)
    }

    /// Changes fields and keeps the state, as a register write does.
    #[pyo3(signature = (**fields))]
    fn set(&self, py: Python<'_>, fields: Option<&Bound<'_, PyDict>>) -> PyResult<()> {
        let list = field_list(fields);
        self.lock(py).set(&list).map_err(value_error)
    }

    /// The seeded test inputs of `featurebox vectors`, as arguments for `run`.
    #[pyo3(signature = (*, seed = 1, rows = None))]
    fn stimulus<'py>(&self, py: Python<'py>, seed: u64, rows: Option<u64>) -> Named<'py> {
        let model = &mut *self.lock(py);
        let (arrays, rows) = py.detach(move || {
            let mut stimulus = model.stimulus(seed, rows);
            let rows = stimulus.rows().try_into()?;
            let mut arrays = Outputs::new(Pin::all(model, model.inputs()), rows)?;
            while let Some(row) = stimulus.next_row() {
                arrays.take(row);
            }
            PyResult::Ok((arrays, rows))
        })?;
        arrays.into_dict(py, &[rows])
    }

    /// Its name, fields and state, as bytes that may be stored.
    fn save(&self, py: Python<'_>) -> Vec<u8> {
        let model = &mut *self.lock(py);
        py.detach(move || model.save())
    }

    /// Goes back to the fields and state that were saved from a model with this name and these ports.
    #[pyo3(signature = (saved, /))]
    fn restore(&self, py: Python<'_>, saved: &[u8]) -> PyResult<()> {
        let model = &mut *self.lock(py);
        py.detach(|| model.restore(saved)).map_err(value_error)
    }

    /// Its name, and the fields that are not at their defaults.
    #[getter]
    fn spec(&self, py: Python<'_>) -> String {
        self.lock(py).to_string()
    }

    /// The fields of its form, by name.
    #[getter]
    fn fields<'py>(&self, py: Python<'py>) -> Named<'py> {
        self.lock(py).fields().iter().map(|it| (it.name, Field::from(it))).into_py_dict(py)
    }

    /// Its inputs, by name.
    #[getter]
    fn inputs<'py>(&self, py: Python<'py>) -> Named<'py> {
        self.lock(py).inputs().iter().map(|it| (it.name, Port::from(it))).into_py_dict(py)
    }

    /// Its outputs, by name.
    #[getter]
    fn outputs<'py>(&self, py: Python<'py>) -> Named<'py> {
        self.lock(py).outputs().iter().map(|it| (it.name, Port::from(it))).into_py_dict(py)
    }

    /// The clocks from an input to its result. It is 0 for a chip, whose paths differ in length.
    #[getter]
    fn latency(&self, py: Python<'_>) -> usize {
        self.lock(py).latency()
    }

    /// How many of the first clocks depend on what the data registers held at power-up.
    #[getter]
    fn warm_up(&self, py: Python<'_>) -> usize {
        self.lock(py).warm_up()
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        Ok(format!("{}('{}')", this.get_type().name()?, this.get().spec(this.py())))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> (Bound<'py, PyType>, (String,), Vec<u8>) {
        (this.get_type(), (this.get().spec(this.py()),), this.get().save(this.py()))
    }

    #[pyo3(signature = (saved, /))]
    fn __setstate__(&self, py: Python<'_>, saved: &[u8]) -> PyResult<()> {
        self.restore(py, saved)
    }
}

/// One signal job. Its ports carry the whole numbers of `featurebox vectors`.
#[pyclass(module = "featurebox", frozen, subclass, extends = Model)]
pub(crate) struct Block;

#[pymethods]
impl Block {
    #[new]
    #[pyo3(signature = (spec, /, **fields))]
    fn new(spec: &str, fields: Option<&Bound<'_, PyDict>>) -> PyResult<PyClassInitializer<Self>> {
        Ok(Model::of_kind(&[Kind::Block], spec, fields)?.add_subclass(Self))
    }
}

/// A chip or a board at its pins, as in `featurebox sim`. Its analog pins carry volts.
#[pyclass(module = "featurebox", frozen, subclass, extends = Model)]
pub(crate) struct Chip;

#[pymethods]
impl Chip {
    #[new]
    #[pyo3(signature = (spec, /, **fields))]
    fn new(spec: &str, fields: Option<&Bound<'_, PyDict>>) -> PyResult<PyClassInitializer<Self>> {
        Ok(Model::of_kind(&[Kind::Chip, Kind::Board], spec, fields)?.add_subclass(Self))
    }

    /// What a register field holds now, after any bus traffic. Status fields can be read too.
    #[pyo3(signature = (name, /))]
    fn register(this: &Bound<'_, Self>, name: &str) -> PyResult<u16> {
        let model = this.as_super().get().lock(this.py());
        let none =
            || value_error(format!("{} has no register field `{name}`", model.entry().name()));
        model.register(name).ok_or_else(none)
    }

    /// Starts its microcontroller on the contents of a file, in Intel HEX or binary.
    #[pyo3(signature = (image, /))]
    fn load_firmware(this: &Bound<'_, Self>, image: &[u8]) -> PyResult<()> {
        let rom = Rom::parse(image).map_err(value_error)?;
        this.as_super().get().lock(this.py()).load_firmware(rom).map_err(value_error)
    }

    /// As `tick`, while its own clock stands still and only its second clock moves.
    #[pyo3(signature = (**inputs))]
    fn tick_between<'py>(
        this: &Bound<'py, Self>,
        inputs: Option<&Bound<'py, PyDict>>,
    ) -> Named<'py> {
        this.as_super().get().one_row(this.py(), inputs, models::Model::run_between)
    }

    /// The nominal rate of its clock.
    #[getter]
    fn hertz(this: &Bound<'_, Self>) -> u32 {
        this.as_super().get().lock(this.py()).clock().map_or(0, |clock| clock.hertz)
    }
}

/// A chip with the memories and control around it.
#[pyclass(module = "featurebox", frozen, subclass, extends = Chip)]
pub(crate) struct Board;

#[pymethods]
impl Board {
    #[new]
    #[pyo3(signature = (spec, /, **fields))]
    fn new(spec: &str, fields: Option<&Bound<'_, PyDict>>) -> PyResult<PyClassInitializer<Self>> {
        Ok(Model::of_kind(&[Kind::Board], spec, fields)?.add_subclass(Chip).add_subclass(Self))
    }
}

/// Keyword arguments as a `field=value,...` list.
fn field_list(fields: Option<&Bound<'_, PyDict>>) -> String {
    let items = fields.into_iter().flatten().map(|(name, value)| {
        let value = value
            .extract::<bool>()
            .map_or_else(|_| value.to_string(), |it| u8::from(it).to_string());
        format!("{name}={value}").replace(',', "\\,")
    });
    Vec::from_iter(items).join(",")
}
