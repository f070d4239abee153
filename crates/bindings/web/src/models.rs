//! A model's rows, as the bytes of a `BigInt64Array`.

use anyhow::Result;
use featurebox_models::Model;

/// That of `featurebox vectors`.
const SEED: u64 = 1;

pub(crate) fn stimulus(spec: &str) -> Result<Vec<u8>> {
    let (mut stimulus, mut bytes) = (Model::new(spec)?.stimulus(SEED, None), Vec::new());
    while let Some(row) = stimulus.next_row() {
        bytes.extend(row.iter().flat_map(|value| value.to_le_bytes()));
    }
    Ok(bytes)
}

pub(crate) fn run(model: &mut Model, inputs: &[u8]) -> Result<Vec<u8>> {
    let inputs = Vec::from_iter(inputs.as_chunks().0.iter().copied().map(i64::from_le_bytes));
    let mut outputs = vec![0; inputs.len() / model.inputs().len() * model.outputs().len()];
    model.run(&inputs, &mut outputs)?;
    Ok(outputs.into_iter().flat_map(i64::to_le_bytes).collect())
}
