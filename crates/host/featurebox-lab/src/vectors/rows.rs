//! The rows of a set, one at a time: computed by a model, or read from a folder.

use std::path::Path;

use featurebox_io::{Input, Text};
use featurebox_models::Model;

use super::hex;
use super::manifest::{EXPECTED, Manifest, STIMULUS};
use super::port::Port;
use crate::error::{Error, Result};

/// The wires of each input, and then of each output.
pub(super) type Row = Vec<u64>;
pub(super) type Rows = Box<dyn FnMut() -> Result<Row>>;

/// A model that takes and gives wires.
pub(super) struct Runner {
    model: Model,
    ports: Vec<Port>,
    values: Vec<i64>,
}

impl Runner {
    pub(super) fn new(model: Model) -> Self {
        let ports = [Port::all(model.inputs()), Port::all(model.outputs())].concat();
        Self { values: vec![0; ports.len()], model, ports }
    }

    /// Runs one clock on the inputs whose wires are the low bits of `inputs`.
    pub(super) fn step(&mut self, inputs: impl IntoIterator<Item = u64>) -> Result<Row> {
        for ((value, port), wires) in self.values.iter_mut().zip(&self.ports).zip(inputs) {
            *value = port.number(port.wires(wires as i64)) as i64;
        }
        let (inputs, outputs) = self.values.split_at_mut(self.model.inputs().len());
        self.model.run(inputs, outputs)?;
        Ok(self.ports.iter().zip(&self.values).map(|(port, &value)| port.wires(value)).collect())
    }
}

/// The model's own stimulus, with its answers.
pub(super) fn seeded(model: Model, manifest: &Manifest) -> Rows {
    let (mut stimulus, mut runner) = (manifest.seeded_stimulus(&model), Runner::new(model));
    Box::new(move || {
        let inputs = stimulus.next_row().expect("the manifest has the stimulus's length");
        runner.step(inputs.iter().map(|&value| value as u64))
    })
}

/// A folder's stimulus, with its stored answers.
pub(super) fn stored(folder: &Path, manifest: &Manifest) -> Result<Rows> {
    let mut stimulus = open(&folder.join(STIMULUS), &manifest.inputs)?;
    let mut expected = open(&folder.join(EXPECTED), &manifest.outputs)?;
    Ok(Box::new(move || Ok([whole_row(&mut stimulus)?, whole_row(&mut expected)?].concat())))
}

/// A folder's stimulus, with the model's answers.
pub(super) fn recomputed(folder: &Path, manifest: &Manifest, model: Model) -> Result<Rows> {
    let (mut stimulus, mut runner) =
        (open(&folder.join(STIMULUS), &manifest.inputs)?, Runner::new(model));
    Ok(Box::new(move || runner.step(whole_row(&mut stimulus)?)))
}

pub(super) fn open(path: &Path, ports: &[Port]) -> Result<hex::Reader> {
    Ok(hex::Reader::new(Text::new(Input::open(path)?)?, ports))
}

fn whole_row(reader: &mut hex::Reader) -> Result<Row> {
    let row = reader.next_row()?.and_then(|values| values.into_iter().collect());
    row.ok_or_else(|| {
        Error::invalid(reader.name(), "it lacks rows that the manifest lists, or has x in them")
    })
}
