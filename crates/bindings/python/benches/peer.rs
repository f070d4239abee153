//! The Rust side of `speed.py`. It does one job once for each line that it reads, and prints the
//! seconds that this took.
//!
//! ```text
//! peer model SPEC FILE      (rows of 64-bit values, in the machine's byte order)
//! peer video PRESET FILE    (raw frames of 720x576 4:1:1, top field first)
//! ```

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

use featurebox_models::Model;
use featurebox_pipeline::{Backend, FieldOrder, Format, Frame, Layout, Pipeline, Preset, Scan};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result {
    match &Vec::from_iter(env::args().skip(1))[..] {
        [job, spec, path] if job == "model" => model(Model::new(spec)?, &fs::read(path)?),
        [job, preset, path] if job == "video" => video(preset.parse()?, &fs::read(path)?),
        _ => Err("usage: peer model SPEC FILE, or peer video PRESET FILE".into()),
    }
}

fn time(mut job: impl FnMut() -> Result) -> Result {
    for _ in io::stdin().lines() {
        let start = Instant::now();
        job()?;
        println!("{}", start.elapsed().as_secs_f64());
    }
    Ok(())
}

fn model(mut model: Model, bytes: &[u8]) -> Result {
    let inputs = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(i64::from_ne_bytes));
    let mut outputs = vec![0; inputs.len() / model.inputs().len() * model.outputs().len()];
    time(|| Ok(model.run(&inputs, black_box(&mut outputs))?))
}

fn video(preset: Preset, mut samples: &[u8]) -> Result {
    let scan = Scan::Interlaced(FieldOrder::TopFirst);
    let (format, mut frames) = (Format::new(720, 576, Layout::Yuv411).with_scan(scan), Vec::new());
    while !samples.is_empty() {
        let mut frame = Frame::default();
        frame.fill(format, |plane| io::Read::read(&mut samples, plane))?;
        frames.push(frame);
    }
    time(|| {
        let mut pipeline = Pipeline::new(&preset.stages()?, format, Backend::detect())?;
        for frame in &frames {
            black_box(pipeline.push(frame.clone())?);
        }
        black_box(pipeline.finish()?);
        Ok(())
    })
}
