//! A chip's outputs, row by row, as CSV or VCD.

use std::io;

use featurebox_io::Output;
use featurebox_models::{Port, UNDRIVEN};

use super::options::Format;
use super::stimulus::unit;
use crate::vcd::{Kind, Value};
use crate::{csv, vcd};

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
        let period = period_picoseconds(hertz);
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

pub(super) fn period_picoseconds(hertz: u32) -> u64 {
    (1e12 / f64::from(hertz)).round() as u64
}

pub(super) fn value_of(port: &Port, value: i64) -> Value {
    match value {
        UNDRIVEN => Value::FLOATING,
        _ if port.is_analog() => Value::Real(value as f64 / unit(port)),
        _ => Value::from(value as u64),
    }
}
