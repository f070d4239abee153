//! A chip's outputs, row by row, as CSV or VCD.

use std::io;
use std::path::Path;

use featurebox_io::Output;

use super::Error;
use crate::vcd::{Kind, Value};
use crate::{csv, vcd};

/// How a simulation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The outputs, one row a clock.
    Csv,
    /// A value change dump of the clock, the inputs that were given and the outputs.
    Vcd,
}

impl Format {
    /// The format that an extension names. Streams and names without one are CSV.
    pub(super) fn of(path: &Path) -> Result<Self, Error> {
        match path.extension().filter(|_| !Output::is_stream(path)) {
            None => Ok(Self::Csv),
            Some(it) if it.eq_ignore_ascii_case("csv") => Ok(Self::Csv),
            Some(it) if it.eq_ignore_ascii_case("vcd") => Ok(Self::Vcd),
            Some(_) => {
                let path = path.display();
                Err(Error::Usage(format!("{path} ends in neither .csv nor .vcd; give --format")))
            }
        }
    }
}

pub(super) enum Trace<'a> {
    Csv(csv::Writer<&'a mut Output>),
    Vcd(vcd::Writer<&'a mut Output>),
}

impl<'a> Trace<'a> {
    pub(super) fn new(
        output: &'a mut Output,
        format: Format,
        (chip, clock, hertz): (&str, &str, u32),
        columns: &[(&str, Kind)],
    ) -> io::Result<Self> {
        const PICOSECONDS: f64 = 1e12;
        let period = (PICOSECONDS / f64::from(hertz)).round() as u64;
        Ok(match format {
            Format::Csv => Self::Csv(csv::Writer::new(output, columns.iter().map(|it| it.0))?),
            Format::Vcd => Self::Vcd(vcd::Writer::new(output, chip, (clock, period), columns)?),
        })
    }

    pub(super) fn row(&mut self, values: &[Value]) -> io::Result<()> {
        match self {
            Self::Csv(writer) => writer.row(values),
            Self::Vcd(writer) => writer.row(values),
        }
    }

    /// Notes that the file is valid if it ends here.
    pub(super) fn mark(&mut self) -> featurebox_io::Result<()> {
        match self {
            Self::Csv(writer) => writer.get_mut().mark(),
            Self::Vcd(writer) => writer.get_mut().mark(),
        }
    }

    pub(super) fn finish(self) -> io::Result<()> {
        match self {
            Self::Csv(_) => Ok(()),
            Self::Vcd(writer) => writer.finish(),
        }
    }
}
