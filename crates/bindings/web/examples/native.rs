//! Prints what native Rust makes of a model's inputs, for the tests to compare with WebAssembly.
//!
//! It writes a line with the model's spec, then every row of inputs and then every row of outputs,
//! as 64-bit numbers. `native SPEC` uses the seeded stimulus. That is noise to a chip, so
//! `native SPEC card` uses the pins with which the chip's rig sends it the test card.

use std::io::Write;

use anyhow::{Context, Result};
use featurebox_models::Model;
use featurebox_models::video::{self, Bench, Clip};
use featurebox_pipeline::{Backend, Layout, Pipeline};

/// More than a field at the fastest clock, so that the field memories are read as well as written.
const ROWS: usize = 700_000;

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let mut model = Model::new(&arguments.next().context("usage: native SPEC [card]")?)?;
    let mut inputs = Vec::new();
    if arguments.next().is_some() {
        model = record(model, &mut inputs)?;
    } else {
        let mut stimulus = model.stimulus(1, None);
        while let Some(row) = stimulus.next_row() {
            inputs.extend(row);
        }
    }
    let mut out = std::io::stdout().lock();
    writeln!(out, "{model}")?;
    let mut outputs = vec![0; inputs.len() / model.inputs().len() * model.outputs().len()];
    model.run(&inputs, &mut outputs)?;
    [inputs, outputs].iter().try_for_each(|rows| out.write_all(bytemuck::cast_slice(rows)))?;
    Ok(out.flush()?)
}

/// Fills `inputs`, and returns a new model with the rig's settings.
fn record(model: Model, inputs: &mut Vec<i64>) -> Result<Model> {
    let (backend, most) = (Backend::detect(), ROWS * model.inputs().len());
    let card = featurebox_card::with_captions(&featurebox_card::record(backend)?)?.remove(0);
    let format = *card.format();
    let clip = Clip::new(format.width, format.height, format.rate.to_f64());
    let mut bench = Bench::new(model, "", clip)?;
    let model = Model::new(&bench.model().to_string())?;

    let layout = match bench.screen().sampling.pixels() {
        1 => Layout::Yuv444,
        2 => Layout::Yuv422,
        _ => Layout::Yuv411,
    };
    let conversion = Pipeline::new(&[], format, backend)?;
    let frame = conversion.converted_to(format.with_layout(layout)).push(card)?.remove(0);
    bench.play(video::Frame::new(frame.planes()), &mut |edge| {
        if edge.between.is_none() && inputs.len() < most {
            inputs.extend(edge.inputs);
        }
    })?;
    Ok(model)
}
