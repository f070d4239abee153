//! The catalogue, its running models and their test stimulus.

mod catalogue;
mod clamps;
mod running;
mod saved;

use featurebox_models::{CATALOGUE, Entry, Kind, Model};

/// A spec for each form of each block.
fn block_forms() -> impl Iterator<Item = String> {
    CATALOGUE.iter().filter(|entry| entry.kind() == Kind::Block).flat_map(Entry::forms)
}

/// The model's stimulus at seed 1, row after row.
fn stimulus(model: &Model, rows: Option<u64>) -> Vec<i64> {
    let (mut stimulus, mut values) = (model.stimulus(1, rows), Vec::new());
    while let Some(row) = stimulus.next_row() {
        values.extend(row);
    }
    values
}

fn run(model: &mut Model, inputs: &[i64]) -> Vec<i64> {
    let mut outputs = vec![0; inputs.len() / model.inputs().len() * model.outputs().len()];
    model.run(inputs, &mut outputs).unwrap();
    outputs
}

fn model(spec: &str) -> Model {
    Model::new(spec).unwrap()
}
