//! Each chip's columns.

mod saa4977h;
mod saa5252;
mod saa7158;
mod saf7167ahw;

use std::path::Path;

use featurebox_core::Volts;
use featurebox_regmap::RegisterFile;

use super::model::Model;
use super::stimulus::Pins;
use super::{Error, Options, Summary, bench};
use crate::Chip;
use crate::vcd::Value;

/// What can be done with a [`Model`] that is chosen at run time.
pub(super) struct Entry {
    pub(super) pins: fn() -> Pins,
    pub(super) run: fn(&str, &Path, &Path, &Options) -> Result<Summary, Error>,
}

pub(super) fn find(chip: Chip) -> Entry {
    fn entry<M: Model>() -> Entry {
        Entry { pins: Pins::of::<M>, run: bench::run::<M> }
    }
    match chip {
        Chip::Saa7158 => entry::<saa7158::Saa7158>(),
        Chip::Saa4977h => entry::<saa4977h::Saa4977h>(),
        Chip::Saa5252 => entry::<saa5252::Saa5252>(),
        Chip::Saf7167ahw => entry::<saf7167ahw::Saf7167ahw>(),
    }
}

/// `registers`, with the fields of `--set`.
fn with_fields<R: RegisterFile>(mut registers: R, options: &Options) -> Result<R, Error> {
    registers.apply(&options.set).map_err(|cause| Error::Usage(cause.to_string()))?;
    Ok(registers)
}

fn bits(level: impl Into<u64>) -> Value {
    Value::from(level.into())
}

fn volts(level: Volts) -> Value {
    Value::Real(level.to_num())
}
