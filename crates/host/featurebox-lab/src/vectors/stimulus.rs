//! A user's own stimulus, from a table, hex words, a dump or a picture.

use std::path::Path;

use featurebox_io::{Input, Text, interrupt, y4m};
use featurebox_models::Model;

use super::options::{CheckOptions, Format, StimulusOptions};
use super::picture;
use super::port::Port;
use super::trace::Trace;
use crate::error::{Error, Result};

/// The stimulus is held in memory, at 4 bytes for each value.
const MAX_VALUES: u64 = 1 << 27;

/// The wires of each input, row after row.
pub(super) fn read(path: &Path, model: &Model, options: &StimulusOptions) -> Result<Vec<u32>> {
    let mut input = Input::open(path)?;
    let (name, width) = (input.name().to_owned(), model.inputs().len() as u64);
    let most = MAX_VALUES / width;
    let wanted = options.rows.map_or(most + 1, |rows| rows.min(most + 1));
    let values = match options.format.is_none() && is_picture(path, &mut input)? {
        true if input.size().is_none() || path == Path::new("-") => {
            return Err(Error::invalid(name, "a picture must be a file, not a pipe"));
        }
        true if options.skip > 0 || options.clock.is_some() => {
            return Err(Error::Usage(format!(
                "--skip and --clock are not for a picture, as {name} is"
            )));
        }
        true => picture::read(path, model, wanted, options.rows.is_some())?,
        false => read_text(Text::new(input)?, path, model, wanted, options)?,
    };
    let (rows, warm_up) = (values.len() as u64 / width, model.warm_up());
    let cause = match options.rows {
        _ if rows > most => format!("it is past the limit of {most} rows; take fewer with --rows"),
        Some(asked) if rows < asked => format!("it has {rows} rows, but --rows asks for {asked}"),
        _ if rows == 0 => "it has no rows".into(),
        _ if rows <= warm_up as u64 => {
            format!(
                "it has {rows} rows, but the first {warm_up} are the warm-up, which is not checked"
            )
        }
        _ => return Ok(values),
    };
    Err(Error::invalid(name, cause))
}

/// Whether the file starts as Y4M or Netpbm does, or is binary, and has no text format's extension.
fn is_picture(path: &Path, input: &mut Input) -> Result<bool> {
    const START: usize = 4096;
    Ok(Format::of(path).is_none()
        && match input.peek(START)? {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => false,
            [b'P', b'1'..=b'7', b'\n' | b'\r' | b' ', ..] => true,
            start => start.starts_with(y4m::SIGNATURE.as_bytes()) || start.contains(&0),
        })
}

fn read_text(
    text: Text,
    path: &Path,
    model: &Model,
    wanted: u64,
    options: &StimulusOptions,
) -> Result<Vec<u32>> {
    let ports = Port::all(model.inputs());
    let reading =
        CheckOptions { clock: options.clock.clone(), format: options.format, ..Default::default() };
    let (mut trace, mut values) =
        (Trace::new(text, path, &[], ("input", &ports), &reading)?, Vec::new());
    for number in 0..u64::from(options.skip) + wanted {
        interrupt::check()?;
        let Some(row) = trace.next_row()? else { break };
        if number < u64::from(options.skip) {
            continue;
        }
        for ((seen, port), input) in row.into_iter().zip(&ports).zip(model.inputs()) {
            let hint = if seen.is_none() && values.len() < ports.len() {
                "; --skip N leaves out the first N rows"
            } else {
                ""
            };
            let value = port.check(seen, &input.range).map_err(|it| trace.at_line(it + hint))?;
            values.push(port.wires(value) as u32);
        }
    }
    Ok(values)
}
