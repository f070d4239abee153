//! Logic captures of I2C, SNERT and UART mode 0, read as named register settings.

mod address;
mod behaviour;
mod chips;
mod i2c;
mod names;
mod options;
mod report;
mod search;
mod serial;
mod timing;
mod transfer;
mod wiring;

use std::io::Write;
use std::path::Path;

use featurebox_io::{Input, Output};

pub use options::{Address, Error, Format, Options, Protocol, Rate};

use crate::capture::{self, Capture, Changes};
use chips::Chips;
use report::Report;
use transfer::Decoder;
use wiring::Wiring;

/// Changes that are held while the bus is looked for.
const WINDOW: usize = 1 << 18;

/// Decodes the capture at `input` to the file `output`. Either may be `-`.
///
/// After a fault in the capture, the transfers before it are kept.
pub fn run(
    input: &Path,
    output: &Path,
    options: &Options,
    notice: &mut dyn FnMut(&str),
) -> Result<(), Error> {
    let (capture, mut output) =
        (Input::open(input)?, Output::create(output, &[input], options.force)?);
    match decode(capture, &mut output, options, notice) {
        Ok(()) => Ok(output.finish()?),
        Err(error) => {
            if let Ok(Some(kept)) = output.keep() {
                notice(&format!("what was decoded is in {}", kept.display()));
            }
            Err(error)
        }
    }
}

/// Decodes a capture in VCD, sigrok's format or CSV. What is no part of the result goes to `notice`.
///
/// ```
/// use featurebox_io::Input;
/// use featurebox_probe::bus::{Format, Options, decode};
///
/// // A START, and a STOP after one pulse of the clock.
/// let capture = Input::from_reader("bench", &b"SCL,SDA\n1,1\n1,0\n0,0\n1,0\n1,1\n"[..]);
/// let (mut options, mut lines) = (Options::default(), Vec::new());
/// options.format = Format::Lines;
/// decode(capture, &mut lines, &options, &mut |_| {})?;
/// assert_eq!(lines, b"S P\n");
/// # Ok::<(), featurebox_probe::bus::Error>(())
/// ```
pub fn decode(
    input: Input,
    output: &mut dyn Write,
    options: &Options,
    notice: &mut dyn FnMut(&str),
) -> Result<(), Error> {
    let name = input.name().to_owned();
    let settings = capture::Settings {
        shortlist: &|channels| names::shortlist(channels, options),
        sample_rate: options.sample_rate.map(|rate| rate.0),
        threshold: options.threshold,
    };
    let mut capture = capture::open(input, &settings)?;
    let mut changes = Changes::new();
    let (wiring, mut more) = find_bus(&mut *capture, &mut changes, options, &name)?;
    changes.mask = wiring.mask();
    wiring.remarks.iter().for_each(|remark| notice(remark));
    if capture.clock().tick.is_none() {
        notice("times are in samples, and timing is not checked; give --sample-rate");
    }

    let mut decoder: Box<dyn Decoder> = match wiring.protocol.serial() {
        Some(protocol) => Box::new(serial::Decoder::new(protocol, &wiring)),
        None => Box::new(i2c::Decoder::new(&wiring)),
    };
    let mut report = Report::start(output, notice, options.format, &wiring, capture.channels())?;
    let (mut chips, mut transfers) = (Chips::new(wiring.protocol, &options.addresses), Vec::new());
    loop {
        decoder.decode(&changes.list, &mut transfers);
        changes.list.clear();
        let is_last = !matches!(more, Ok(true));
        transfers.extend(is_last.then(|| decoder.end()).flatten());
        let clock = capture.clock();
        for transfer in transfers.drain(..) {
            report.transfer(&transfer, &chips.follow(&transfer, &clock), &clock)?;
        }
        if is_last {
            report.finish(&chips.settings())?;
            return Ok(more.map(drop)?);
        }
        more = capture.read(&mut changes);
    }
}

/// Reads on until a bus shows itself. Returns it, and how the last read ended.
fn find_bus(
    capture: &mut dyn Capture,
    changes: &mut Changes,
    options: &Options,
    name: &str,
) -> Result<(Wiring, featurebox_io::Result<bool>), Error> {
    let search = search::Search::new(capture.channels(), options, name)?;
    loop {
        let mut more = Ok(true);
        while matches!(more, Ok(true)) && changes.list.len() < WINDOW {
            more = capture.read(changes);
        }
        match (search.find(&changes.list, !matches!(more, Ok(true))), more) {
            (Some(wiring), more) => return Ok((wiring, more)),
            (None, Err(fault)) => return Err(fault.into()),
            (None, Ok(false)) => return Err(search.failure().into()),
            // A transfer that has only begun lies in the half that stays.
            (None, Ok(true)) => drop(changes.list.drain(..WINDOW / 2)),
        }
    }
}
