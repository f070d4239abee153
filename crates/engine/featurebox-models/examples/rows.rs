//! Writes every form of every model with its inputs and outputs, for a binding's tests to repeat.
//!
//! Each has a line `SPEC ROWS INPUTS OUTPUTS`, then its input rows, then its output rows. The values
//! are 64-bit integers in the machine's byte order.

use std::error::Error;
use std::io::{BufWriter, Write, stdout};

use featurebox_core::SplitMix64;
use featurebox_models::{CATALOGUE, Kind, Model, UNDRIVEN};

fn main() -> Result<(), Box<dyn Error>> {
    let (mut out, mut random) = (BufWriter::new(stdout().lock()), SplitMix64::new(1));
    for spec in CATALOGUE.iter().flat_map(|entry| entry.forms()) {
        let mut model = Model::new(&spec)?;
        let (mut stimulus, mut inputs) = (model.stimulus(1, None), Vec::<i64>::new());
        while let Some(row) = stimulus.next_row() {
            inputs.extend(row);
        }
        if model.entry().kind() != Kind::Block {
            let half = inputs.len() / 2;
            inputs[half..]
                .iter_mut()
                .filter(|_| random.below(4) == 0)
                .for_each(|it| *it = UNDRIVEN);
        }
        let (rows, width) = (stimulus.rows() as usize, model.outputs().len());
        let mut outputs = vec![0; rows * width];
        model.run(&inputs, &mut outputs)?;
        writeln!(out, "{spec} {rows} {} {width}", model.inputs().len())?;
        inputs.iter().chain(&outputs).try_for_each(|value| out.write_all(&value.to_ne_bytes()))?;
    }
    Ok(out.flush()?)
}
