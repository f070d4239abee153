//! Runs a model from an array for each input to an array for each output.

use featurebox_models::Model;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::inputs::Input;
use super::outputs::Outputs;
use super::pins::{Pin, arguments};
use crate::arrays::shape_text;
use crate::value_error;

/// The values in a tile of input and output rows. So few stay in the first cache while the arrays are
/// turned into rows and back.
const TILE: usize = 3072;
/// The rows that a chip takes at once. Its SIMD forms need several lines.
const CHIP_BATCH: usize = 8192;

pub(super) fn run<'py>(
    py: Python<'py>,
    model: &mut Model,
    clocks: Option<usize>,
    given: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyDict>> {
    let ports = model.inputs().to_vec();
    let pins = Vec::from_iter(Pin::all(model, &ports));
    let inputs = pins.iter().zip(arguments(model, given)?).map(|(&pin, it)| Input::new(pin, it));
    let inputs = inputs.collect::<PyResult<Vec<_>>>()?;
    let shape = common_shape(model, &inputs, clocks)?;
    let (rows, widths) = (shape.iter().product(), (ports.len(), model.outputs().len()));
    let mut outputs = Outputs::new(Pin::all(model, model.outputs()), rows)?;

    let (mut sources, mut row) = (Vec::new(), vec![0; widths.0]);
    for (place, input) in inputs.iter().enumerate() {
        match input {
            Input::Level(level) => row[place] = *level,
            Input::Array { values, .. } => sources.push((place, values.source())),
        }
    }
    py.detach(|| {
        // `Model::run` checks a batch too, but by then the earlier ones have run.
        for (place, source) in &sources {
            if let Some((row, value)) = source.first_outside(&ports[*place].range) {
                return Err(pins[*place].out_of_range(&format!("{value} in row {row}")));
            }
        }
        let tile = TILE.div_ceil(widths.0 + widths.1);
        let batch = if model.clock().is_some() { CHIP_BATCH } else { tile }.min(rows).max(1);
        let (mut taken, mut made) = (row.repeat(batch), vec![0; batch * widths.1]);
        for start in (0..rows).step_by(batch) {
            let count = batch.min(rows - start);
            let (taken, made) = (&mut taken[..count * widths.0], &mut made[..count * widths.1]);
            for (start, rows) in (start..).step_by(tile).zip(taken.chunks_mut(tile * widths.0)) {
                sources.iter().for_each(|(place, it)| it.write(start, rows, *place, widths.0));
            }
            model.run(taken, made).map_err(value_error)?;
            made.chunks(tile * widths.1).for_each(|rows| outputs.take(rows));
        }
        Ok(())
    })?;
    outputs.into_dict(py, &shape)
}

fn common_shape(model: &Model, inputs: &[Input], clocks: Option<usize>) -> PyResult<Vec<usize>> {
    let arrays = model.inputs().iter().zip(inputs).filter_map(|(port, input)| match input {
        Input::Array { shape, .. } => Some((port.name, shape.clone())),
        Input::Level(_) => None,
    });
    let mut shapes = clocks.map(|it| ("the run", vec![it])).into_iter().chain(arrays);
    let owner = model.entry().name();
    let Some((first, shape)) = shapes.next() else {
        let cause = format!("{owner}: no input is an array, so give the clocks, as in run(100)");
        return Err(PyTypeError::new_err(cause));
    };
    match shapes.find(|(_, other)| *other != shape) {
        None => Ok(shape),
        Some((second, other)) => Err(value_error(format!(
            "{owner}: {first} has the shape {}, but {second} has {}",
            shape_text(&shape),
            shape_text(&other)
        ))),
    }
}
