//! Logic captures of any format, as a stream of changes.

mod archive;
mod changes;
mod dump;
mod sigrok;
mod table;

pub(crate) use changes::{Capture, Change, Changes, Clock, Settings, hertz};
use featurebox_io::{Input, Result, Text};

use crate::fault::invalid;
use crate::{csv, vcd};

/// Finds the format from the first bytes.
pub(crate) fn open(mut input: Input, settings: &Settings<'_>) -> Result<Box<dyn Capture>> {
    const SNIFFED: usize = 4096;
    if input.peek(archive::SIGNATURE.len())? == archive::SIGNATURE {
        return Ok(Box::new(sigrok::Session::open(input, settings)?));
    }
    let mut text = Text::new(input)?;
    let start = text.peek(SNIFFED)?;
    if vcd::is_vcd(start) {
        Ok(Box::new(dump::Dump::new(vcd::Reader::new(text)?, settings)))
    } else if start.contains(&0) {
        Err(invalid(text.name(), "it is not a capture in VCD, sigrok .sr or CSV"))
    } else {
        Ok(Box::new(table::Rows::new(csv::Table::new(text)?, settings)?))
    }
}
