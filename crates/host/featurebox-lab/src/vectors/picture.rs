//! A picture as a stimulus: one row for each pixel, line after line.

use std::path::Path;

use featurebox_io::{Frame, Layout, Source, SourceOptions, interrupt};
use featurebox_models::{Component, Model, Port, Tap};

use crate::error::{Error, Result};

/// At most `wanted` rows from the first frame, or with `more_frames` from as many as that takes.
pub(super) fn read(path: &Path, model: &Model, wanted: u64, more_frames: bool) -> Result<Vec<u32>> {
    let tap = |port: &Port| {
        port.tap.ok_or_else(|| {
            let name = port.name;
            Error::Usage(format!("a picture cannot drive `{name}` of {model}; use CSV, hex or VCD"))
        })
    };
    let taps = model.inputs().iter().map(tap).collect::<Result<Vec<_>>>()?;
    let mut source = Source::open(path, &SourceOptions::default())?;
    let format = *source.format();
    if format.layout == Layout::Rgb {
        return Err(Error::invalid(path.display(), "it could not be read as Y, U and V"));
    } else if let Some(width) = model.get("width").filter(|it| *it != format.width.to_string()) {
        let (name, needed) = (path.display(), format.width);
        return Err(Error::Usage(format!(
            "the lines of {name} have {needed} pixels, but the block has width={width}; set width={needed}"
        )));
    }

    // Each line starts with a new chroma sample.
    let group = model.inputs().iter().map(|port| port.hold).max().unwrap_or(1);
    let width = format.width.next_multiple_of(group);
    let (mut frame, mut values, mut left) = (Frame::new(format), Vec::new(), wanted as usize);
    while left > 0 && (more_frames || values.is_empty()) && source.read(&mut frame)? {
        interrupt::check()?;
        let pixels = left.min(width * format.height);
        for (x, y) in (0..pixels).map(|pixel| (pixel % width, pixel / width)) {
            let ports = model.inputs().iter().zip(&taps);
            values.extend(ports.map(|(port, &tap)| sample(&frame, port, tap, x, y)));
        }
        left -= pixels;
    }
    Ok(values)
}

/// The picture's own sample for this place, shifted to the port's depth. Its edges repeat.
fn sample(frame: &Frame, port: &Port, tap: Tap, x: usize, y: usize) -> u32 {
    let format = frame.format();
    let x = (x - x % port.hold).min(format.width - 1);
    let y = y.saturating_add_signed(tap.line).min(format.height - 1);
    let (plane, (across, down)) = match (tap.component, format.layout.subsampling()) {
        (Component::Y, _) => (0, (1, 1)),
        (Component::U, Some(subsampling)) => (1, subsampling),
        (Component::V, Some(subsampling)) => (2, subsampling),
        (_, None) => return 1 << (port.bits - 1),
    };
    let code = match format.sample_bytes() {
        1 => u16::from(frame.plane::<u8>(plane).row(y / down)[x / across]),
        _ => frame.plane::<u16>(plane).row(y / down)[x / across],
    };
    format.shifted_to(port.bits, code).into()
}
