//! Any block's inputs and outputs against time, on a stretch of its test vectors.

use featurebox_models::{Entry, Fields, Model, Port};

use super::chart::{Chart, Points};
use crate::error::Result;

const MOST_ROWS: u32 = 100_000;

pub(super) fn charts(block: &'static Entry, fields: &mut Fields) -> Result<Vec<Chart>> {
    let mut model = Model::from_fields(block, fields)?;
    let meaning = "The first row to draw, counted from the end of the warm-up.";
    let from = fields.number("from", meaning, 0..=10 * MOST_ROWS, 0)?;
    let rows = fields.number("rows", "How many rows to draw.", 2..=MOST_ROWS, 400)?;
    let first = model.warm_up() as u64 + u64::from(from);
    let mut stimulus = model.stimulus(1, Some(first + u64::from(rows)));

    let ports = [model.inputs(), model.outputs()].concat();
    let (mut outputs, mut traces) =
        (vec![0; model.outputs().len()], vec![Points::new(); ports.len()]);
    let mut number = 0;
    while let Some(inputs) = stimulus.next_row() {
        model.run(inputs, &mut outputs)?;
        if number >= first {
            for ((trace, port), &value) in
                traces.iter_mut().zip(&ports).zip(inputs.iter().chain(&outputs))
            {
                trace.push((number as f64, value as f64 / f64::from(1 << port.fraction_bits)));
            }
        }
        number += 1;
    }
    let chart = |(index, (port, trace)): (usize, (&Port, Points))| {
        let side = if index < model.inputs().len() { "Input" } else { "Output" };
        let unit = if port.is_analog() { "level (V)" } else { "value" };
        Chart::new(format!("{side} {}", port.name), "row", unit).curve("", trace)
    };
    Ok(ports.iter().zip(traces).enumerate().map(chart).collect())
}
