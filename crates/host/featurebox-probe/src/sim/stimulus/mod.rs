//! A chip's inputs, row by row, from CSV or VCD.

mod dump;
mod table;

use std::path::Path;

use featurebox_io::{Input, Result, Text};

use super::Options;
use super::model::{Drive, Model};
use crate::vcd;

/// How much of a file's start decides its format.
const SNIFFED_BYTES: usize = 4096;

/// The names that a stimulus may use.
pub(super) struct Pins {
    pub(super) clock: &'static str,
    pub(super) inputs: Vec<(&'static str, Drive)>,
    pub(super) outputs: Vec<&'static str>,
}

impl Pins {
    pub(super) fn of<M: Model>() -> Self {
        Self {
            clock: M::CLOCK,
            inputs: M::INPUTS.iter().map(|&(name, drive, _)| (name, drive)).collect(),
            outputs: M::OUTPUTS.iter().map(|&(name, ..)| name).collect(),
        }
    }

    pub(super) fn input_names(&self) -> String {
        self.inputs.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
    }
}

/// What a stimulus does to a pin for one row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Level {
    /// It is absent or `z`.
    Idle,
    /// It is `x`, and idles too.
    Unknown,
    Driven(f64),
}

pub(super) trait Stimulus {
    /// Whether the file has this input.
    fn has(&self, input: usize) -> bool;

    /// Reads a row into the `levels` of the inputs that the file has. False means the end.
    fn read(&mut self, levels: &mut [Level]) -> Result<bool>;
}

/// Opens a file of either format, whatever it is called.
pub(super) fn open(path: &Path, pins: &Pins, options: &Options) -> Result<Box<dyn Stimulus>> {
    let mut text = Text::new(Input::open(path)?)?;
    let is_named_vcd = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("vcd"));
    Ok(match is_named_vcd || vcd::is_vcd(text.peek(SNIFFED_BYTES)?) {
        true => Box::new(dump::Dump::new(text, pins, options)?),
        false => Box::new(table::Rows::new(text, pins)?),
    })
}
