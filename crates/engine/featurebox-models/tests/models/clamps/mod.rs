//! The sets that a block writes with no options must catch a design that lacks a clamp.

mod mutants;
mod overshoots;

use super::{model, run, stimulus};
use featurebox_models::Model;

/// A model's usual stimulus and its answers, as one column for each port.
struct Set {
    model: Model,
    inputs: Vec<Vec<i64>>,
    outputs: Vec<Vec<i64>>,
}

/// The usual set of `spec`, and its second set if it has one.
fn sets(spec: &str) -> Vec<Set> {
    let specs = [spec.to_owned()].into_iter().chain(model(spec).clamp_spec());
    specs.map(|spec| Set::new(model(&spec))).collect()
}

fn columns(values: &[i64], count: usize) -> Vec<Vec<i64>> {
    (0..count).map(|port| values[port..].iter().step_by(count).copied().collect()).collect()
}

impl Set {
    fn new(mut model: Model) -> Self {
        let inputs = stimulus(&model, None);
        let outputs = columns(&run(&mut model, &inputs), model.outputs().len());
        Self { inputs: columns(&inputs, model.inputs().len()), outputs, model }
    }

    fn rows(&self) -> usize {
        self.inputs[0].len()
    }

    /// An input at a row. Before the first row and after the last, those rows repeat.
    fn at(&self, port: usize, row: i64) -> i64 {
        self.inputs[port][(row.max(0) as usize).min(self.rows() - 1)]
    }

    fn field(&self, name: &str) -> i64 {
        self.model.get(name).unwrap().parse().unwrap()
    }

    /// The value in `table` that a field's code stands for.
    fn decoded(&self, name: &str, table: &[i64]) -> i64 {
        table[self.field(name) as usize]
    }

    /// The first output of the same block with the fields of `list`, on inputs changed by `change`.
    fn probe(&self, list: &str, change: impl Fn(i64) -> i64) -> Vec<i64> {
        let mut other = model(&self.model.to_string());
        other.set(list).unwrap();
        let inputs = Vec::from_iter(stimulus(&self.model, None).into_iter().map(change));
        columns(&run(&mut other, &inputs), other.outputs().len()).swap_remove(0)
    }
}
