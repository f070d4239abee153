//! A design's output or a user's stimulus, from a hex file, a table or a dump, as one row a clock.

use std::path::Path;

use featurebox_io::Text;
use featurebox_probe::csv::Table;
use featurebox_probe::vcd::{self, Wires, is_vcd};

use super::hex;
use super::options::{CheckOptions, Format};
use super::port::Port;
use crate::error::{Error, Result};

/// What a file shows on a port: a number, or `None` for `x`, `z` or a port that it lacks.
pub(super) type Seen = Option<i128>;

pub(super) struct Trace {
    pub(super) name: String,
    ports: Vec<Port>,
    /// For each port, its column, or its place among the wires of a dump. Only the optional ones, which come first, may be absent.
    places: Vec<Option<usize>>,
    source: Source,
}

enum Source {
    Hex(hex::Reader),
    Table(Table),
    Dump { reader: Box<vcd::Reader>, clock: Wires, wires: Vec<Wires> },
}

impl Trace {
    /// Finds the `optional` ports and the `needed` ones, which messages call by `noun`.
    pub(super) fn new(
        mut text: Text,
        path: &Path,
        optional: &[Port],
        (noun, needed): (&str, &[Port]),
        options: &CheckOptions,
    ) -> Result<Self> {
        /// Enough text to tell a dump by.
        const START: usize = 4096;
        let (name, ports) = (text.name().to_owned(), [optional, needed].concat());
        let (by_content, by_name) =
            (is_vcd(text.peek(START)?).then_some(Format::Vcd), Format::of(path));
        let only_needed = (0..ports.len()).map(|port| port.checked_sub(optional.len()));
        let (places, source): (Vec<_>, _) = match options.format.or(by_content).or(by_name) {
            Some(Format::Hex) => {
                (only_needed.collect(), Source::Hex(hex::Reader::new(text, needed)))
            }
            Some(Format::Vcd) => {
                let reader = Box::new(vcd::Reader::new(text)?);
                let (mut places, mut wires) = (Vec::new(), Vec::new());
                for port in &ports {
                    let found = reader.wires(&port.name, port.bits)?;
                    places.push(found.is_some().then_some(wires.len()));
                    wires.extend(found);
                }
                let clock = find_clock(&reader, options.clock.as_deref())?;
                (places, Source::Dump { reader, clock, wires })
            }
            Some(Format::Csv) | None => {
                let table = Table::new(text)?;
                let unnamed =
                    table.columns().iter().all(String::is_empty).then_some(table.columns().len());
                let places = match unnamed {
                    Some(count) if count == needed.len() => only_needed.collect(),
                    Some(count) if count == ports.len() => (0..count).map(Some).collect(),
                    _ => ports
                        .iter()
                        .map(|port| table.column(&port.name))
                        .collect::<Result<_, _>>()?,
                };
                (places, Source::Table(table))
            }
        };
        let missing = ports.iter().zip(&places).skip(optional.len()).filter(|(_, at)| at.is_none());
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
                format!("it has no {noun} called {}{hint}", missing.join(", ")),
            ));
        }
        Ok(Self { name, ports, places, source })
    }

    /// Whether the file shows the port with this number.
    pub(super) fn has(&self, port: usize) -> bool {
        self.places[port].is_some()
    }

    /// An error that names the file and the line of the last row.
    pub(super) fn at_line(&self, cause: String) -> Error {
        match &self.source {
            Source::Hex(reader) => reader.at_line(cause),
            Source::Table(table) => table.fault(cause).into(),
            Source::Dump { reader, .. } => reader.fault(cause).into(),
        }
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
            Source::Dump { reader, clock, wires } => loop {
                let low = reader.value_of(clock).integer() == Some(0);
                let before = low.then(|| {
                    places().map(|(port, at)| signal(reader, port, &wires[at?])).collect()
                });
                if reader.advance()?.is_none() {
                    return Ok(None);
                } else if low && reader.value_of(clock).integer() == Some(1) {
                    return Ok(before);
                }
            },
        }
    }
}

fn find_clock(reader: &vcd::Reader, named: Option<&str>) -> Result<Wires> {
    for name in named.map_or(vec!["clk", "clock"], |name| vec![name]) {
        if let Some(clock) = reader.wires(name, 1)? {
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

fn signal(reader: &vcd::Reader, port: &Port, wires: &Wires) -> Seen {
    // A signed value may have been widened with its sign.
    let bits = wires.width().clamp(port.bits, u64::BITS);
    Some(Port { bits, name: String::new(), ..*port }.number(reader.value_of(wires).integer()?))
}
