//! A stimulus as VCD: a row for each rising edge of the clock, or for each period.

use std::num::NonZeroU64;

use featurebox_io::{Result, Text};

use super::options::Options;
use super::stimulus::{Drive, Level, Pins, Stimulus};
use crate::fault::{invalid, quoted};
use crate::vcd::{Kind, Reader, Wires};

/// What a test bench may call the clock, if not after its pin.
const CLOCK_NAMES: [&str; 2] = ["CLK", "clock"];

pub(super) struct Dump {
    reader: Reader,
    /// The source of each input that has one.
    sources: Vec<Option<Source>>,
    timing: Timing,
    rows: u64,
}

enum Timing {
    Edges {
        name: String,
        clock: Wires,
        level: Option<u64>,
    },
    /// `due` is the time of the next row, and `ahead` that of the changes that have been read but
    /// are not yet in force.
    Periodic {
        period: NonZeroU64,
        due: u64,
        ahead: Option<u64>,
    },
}

struct Source {
    name: &'static str,
    drive: Drive,
    wires: Wires,
    level: Level,
    /// How often the level has changed since the last row.
    changes: u32,
}

impl Dump {
    pub(super) fn new(text: Text, pins: &Pins, options: &Options) -> Result<Self> {
        let reader = Reader::new(text)?;
        let sources = pins.inputs.iter().map(|&(name, drive)| Source::find(&reader, name, drive));
        let mut sources = sources.collect::<Result<Vec<_>>>()?;
        if sources.iter().all(Option::is_none) {
            let cause = format!("it has none of this chip's inputs, {}", pins.input_names());
            return Err(invalid(reader.name(), cause));
        }
        let timing = match options.period {
            Some(period) => Timing::Periodic { period, due: 0, ahead: None },
            None => {
                let (name, clock) = find_clock(&reader, pins.clock, options.clock.as_deref())?;
                // A second clock that is the first under another name needs no following.
                for source in &mut sources {
                    source.take_if(|it| it.drive == Drive::Clock && it.wires == clock);
                }
                Timing::Edges { name, clock, level: None }
            }
        };
        Ok(Self { reader, sources, timing, rows: 0 })
    }

    /// Goes to the next row. The sources stay one instant behind the reader, so a change that comes
    /// with an edge is too late for it, as in a simulator.
    fn advance(&mut self) -> Result<bool> {
        loop {
            if let Timing::Periodic { period, due, ahead: Some(ahead) } = &mut self.timing
                && due < ahead
            {
                *due = due.saturating_add(period.get());
                return Ok(true);
            }
            self.sources.iter_mut().flatten().for_each(|source| source.follow(&self.reader));
            let Some(now) = self.reader.advance()? else { return Ok(self.ends_with_a_row()) };
            match &mut self.timing {
                Timing::Edges { clock, level, .. } => {
                    let before = std::mem::replace(level, self.reader.value_of(clock).integer());
                    if (before, *level) == (Some(0), Some(1)) {
                        return Ok(true);
                    }
                }
                Timing::Periodic { due, ahead, .. } => {
                    if ahead.replace(now).is_none() {
                        *due = now;
                    }
                }
            }
        }
    }

    /// A dump's last time usually only closes it, but without a clock it may bring a row's values.
    fn ends_with_a_row(&self) -> bool {
        matches!(self.timing, Timing::Periodic { due, ahead, .. } if ahead == Some(due))
            && self.sources.iter().flatten().any(|source| source.changes > 0)
    }
}

impl Stimulus for Dump {
    fn has(&self, input: usize) -> bool {
        self.sources[input].is_some()
    }

    fn read(&mut self, levels: &mut [Level]) -> Result<bool> {
        if !self.advance()? {
            return match &self.timing {
                Timing::Edges { name, .. } if self.rows == 0 => {
                    let clock = quoted(name);
                    Err(invalid(self.reader.name(), format!("the clock {clock} never rises")))
                }
                _ => Ok(false),
            };
        }
        let row = self.rows;
        for (level, source) in levels.iter_mut().zip(&mut self.sources) {
            if let Some(source) = source {
                *level = source.take(row).map_err(|cause| self.reader.fault(cause))?;
            }
        }
        self.rows += 1;
        Ok(true)
    }
}

fn find_clock(reader: &Reader, pin: &str, named: Option<&str>) -> Result<(String, Wires)> {
    let names = named.map_or_else(|| [&[pin][..], &CLOCK_NAMES].concat(), |name| vec![name]);
    for name in &names {
        if let Some(clock) = reader.wires(name, 1)? {
            return Ok((name.to_string(), clock));
        }
    }
    let cause = format!(
        "it has no clock called {}; name one with --clock, or give the time between rows with --period",
        names[0]
    );
    Err(invalid(reader.name(), cause))
}

impl Source {
    fn find(reader: &Reader, name: &'static str, drive: Drive) -> Result<Option<Self>> {
        let width = if let Kind::Bits(width) = drive.kind() { width } else { 1 };
        let wires = reader.wires(name, width)?;
        Ok(wires.map(|wires| Self { name, drive, wires, level: Level::Unknown, changes: 0 }))
    }

    fn follow(&mut self, reader: &Reader) {
        let value = reader.value_of(&self.wires);
        let level = match value.real() {
            Some(level) => Level::Driven(level),
            None if self.wires.all_float(value) => Level::Idle,
            None => Level::Unknown,
        };
        self.changes = self.changes.saturating_add(u32::from(level != self.level));
        self.level = level;
    }

    fn take(&mut self, row: u64) -> Result<Level, String> {
        let (name, changes) = (self.name, std::mem::take(&mut self.changes));
        match (self.level, changes) {
            // The first row has everything since the start of the dump before it.
            (_, 4..) if self.drive == Drive::Clock && row > 0 => Err(format!(
                "{name} makes more than one cycle in row {row}, which a row cannot hold"
            )),
            // A whole cycle passed between two rows, as when the two clocks have one rate.
            (_, 2..) if self.drive == Drive::Clock => Ok(Level::Idle),
            (Level::Driven(level), _) => {
                let wrong = |cause| format!("{name} is {level} in row {row}, which {cause}");
                self.drive.check(level).map(Level::Driven).map_err(wrong)
            }
            (level, _) => Ok(level),
        }
    }
}
