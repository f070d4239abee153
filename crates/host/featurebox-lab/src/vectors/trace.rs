//! A design's output, from a hex file, a table or a dump, as one row a clock.

use std::path::Path;
use std::str::FromStr;

use featurebox_io::{Input, Text};
use featurebox_probe::csv::Table;
use featurebox_probe::vcd::{self, is_vcd};

use super::manifest::Manifest;
use super::{CheckOptions, hex};
use crate::models::Port;
use crate::{Error, Result};

/// How a design's output is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Words as in `expected.hex`.
    Hex,
    /// Decimal columns, named as in `expected.csv`.
    Csv,
    /// A value change dump.
    Vcd,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match &*name.to_lowercase() {
            "hex" | "mem" | "memh" => Ok(Self::Hex),
            "csv" | "tsv" => Ok(Self::Csv),
            "vcd" => Ok(Self::Vcd),
            _ => Err(Error::Usage("the formats are hex, csv and vcd".into())),
        }
    }
}

/// What a file shows on a port: a number, or `None` for `x`, `z` or a port that it lacks.
pub(super) type Seen = Option<i128>;

pub(super) struct Trace {
    pub(super) name: String,
    ports: Vec<Port>,
    /// For each input and then each output, its column or signal. Only inputs may be absent.
    places: Vec<Option<usize>>,
    source: Source,
}

enum Source {
    Hex(hex::Reader),
    Table(Table),
    Dump { reader: Box<vcd::Reader>, clock: usize },
}

impl Trace {
    pub(super) fn open(path: &Path, manifest: &Manifest, options: &CheckOptions) -> Result<Self> {
        /// Enough text to tell a dump by.
        const START: usize = 4096;
        let mut text = Text::new(Input::open(path)?)?;
        let (name, ports) =
            (text.name().to_owned(), [&manifest.inputs[..], &manifest.outputs].concat());
        let by_name = path.extension().and_then(|it| it.to_str()?.parse().ok());
        let by_content = is_vcd(text.peek(START)?).then_some(Format::Vcd);
        let only_outputs = (0..ports.len()).map(|port| port.checked_sub(manifest.inputs.len()));
        let (places, source): (Vec<_>, _) = match options.format.or(by_content).or(by_name) {
            Some(Format::Hex) => {
                (only_outputs.collect(), Source::Hex(hex::Reader::new(text, &manifest.outputs)))
            }
            Some(Format::Vcd) => {
                let reader = Box::new(vcd::Reader::new(text)?);
                let places =
                    ports.iter().map(|port| reader.find(&port.name)).collect::<Result<_, _>>()?;
                (
                    places,
                    Source::Dump { clock: find_clock(&reader, options.clock.as_deref())?, reader },
                )
            }
            Some(Format::Csv) | None => {
                let table = Table::new(text)?;
                let unnamed =
                    table.columns().iter().all(String::is_empty).then_some(table.columns().len());
                let places = match unnamed {
                    Some(count) if count == manifest.outputs.len() => only_outputs.collect(),
                    Some(count) if count == ports.len() => (0..count).map(Some).collect(),
                    _ => ports
                        .iter()
                        .map(|port| table.column(&port.name))
                        .collect::<Result<_, _>>()?,
                };
                (places, Source::Table(table))
            }
        };
        let missing =
            ports.iter().zip(&places).skip(manifest.inputs.len()).filter(|(_, at)| at.is_none());
        let missing: Vec<_> = missing.map(|(port, _)| &*port.name).collect();
        if !missing.is_empty() {
            let hint = match source {
                Source::Table(_) => {
                    "; name the columns in a header, or give --format hex for hex words"
                }
                _ => "",
            };
            return Err(Error::invalid(
                name,
                format!("it has no output called {}{hint}", missing.join(", ")),
            ));
        }
        Ok(Self { name, ports, places, source })
    }

    /// Whether the file shows the port with this number.
    pub(super) fn has(&self, port: usize) -> bool {
        self.places[port].is_some()
    }

    pub(super) fn next_row(&mut self) -> Result<Option<Vec<Seen>>> {
        let places = || self.ports.iter().zip(self.places.iter().copied());
        match &mut self.source {
            Source::Hex(reader) => Ok(reader.next_row()?.map(|values| {
                places().map(|(port, at)| Some(port.number(values[at?]?))).collect()
            })),
            Source::Table(table) => {
                let seen = |table: &Table| {
                    places()
                        .map(|(port, at)| at.map_or(Ok(None), |at| cell(table, port, at)))
                        .collect()
                };
                table.advance()?.then(|| seen(table)).transpose()
            }
            Source::Dump { reader, clock } => loop {
                let low = reader.value(*clock).integer() == Some(0);
                let before =
                    low.then(|| places().map(|(port, at)| signal(reader, port, at?)).collect());
                if reader.advance()?.is_none() {
                    return Ok(None);
                } else if low && reader.value(*clock).integer() == Some(1) {
                    return Ok(before);
                }
            },
        }
    }
}

fn find_clock(reader: &vcd::Reader, named: Option<&str>) -> Result<usize> {
    for name in named.map_or(vec!["clk", "clock"], |name| vec![name]) {
        if let Some(clock) = reader.find(name)? {
            return Ok(clock);
        }
    }
    let cause = format!("it has no clock called {}; name one with --clock", named.unwrap_or("clk"));
    Err(Error::invalid(reader.name(), cause))
}

fn cell(table: &Table, port: &Port, column: usize) -> Result<Seen> {
    let text = table.cell(column);
    if !text.is_empty() && text.chars().all(|digit| "xXzZuU".contains(digit)) {
        return Ok(None);
    }
    let value = table.integer(column)?;
    Ok(Some(u64::try_from(value).map_or(value.into(), |wires| port.number(wires))))
}

fn signal(reader: &vcd::Reader, port: &Port, signal: usize) -> Seen {
    // A signed value may have been widened with its sign.
    let bits = reader.signals()[signal].width.clamp(port.bits, u64::BITS);
    Some(Port { bits, name: String::new(), ..*port }.number(reader.value(signal).integer()?))
}
