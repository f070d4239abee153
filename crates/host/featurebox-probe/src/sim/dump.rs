//! A stimulus as VCD: a row for each rising edge of the clock, or for each period.

use std::collections::VecDeque;
use std::num::NonZeroU64;

use featurebox_io::{Result, Text};

use super::options::Options;
use super::stimulus::{Drive, Level, Pins, Step, Stimulus};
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
    /// The levels at the second clock's edges since the last row, unless they have been given out.
    edges: VecDeque<Vec<Level>>,
    /// Whether that clock has had two edges in a row. Until then, its level in each row tells all.
    is_fast: bool,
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
    /// Whether the level has changed since the last row.
    has_changed: bool,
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
        Ok(Self { reader, sources, timing, rows: 0, edges: VecDeque::new(), is_fast: false })
    }

    /// Goes to the next step. The sources stay one instant behind the reader, so a change that comes
    /// with an edge is too late for it, as in a simulator.
    fn advance(&mut self) -> Result<Option<Step>> {
        loop {
            if self.is_fast && !self.edges.is_empty() {
                return Ok(Some(Step::Between));
            }
            if let Timing::Periodic { period, due, ahead: Some(ahead) } = &mut self.timing
                && due < ahead
            {
                *due = due.saturating_add(period.get());
                return Ok(Some(Step::Row));
            }
            if self.follow()? {
                continue;
            }
            let Some(now) = self.reader.advance()? else {
                return Ok(self.ends_with_a_row().then_some(Step::Row));
            };
            match &mut self.timing {
                Timing::Edges { clock, level, .. } => {
                    let before = std::mem::replace(level, self.reader.value_of(clock).integer());
                    if (before, *level) == (Some(0), Some(1)) {
                        return Ok(Some(Step::Row));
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

    /// Brings the sources up to the reader. Returns whether the second clock had an edge.
    fn follow(&mut self) -> Result<bool> {
        let edge = self.sources.iter().enumerate().find_map(|(input, source)| {
            let source = source.as_ref().filter(|source| source.drive == Drive::Clock)?;
            match (source.level, source.now(&self.reader)) {
                (Level::Driven(before), Level::Driven(now)) if before != now => Some((input, now)),
                _ => None,
            }
        });
        if let Some((clock, level)) = edge {
            let mut levels = vec![Level::Idle; self.sources.len()];
            self.levels(&mut levels)?;
            levels[clock] = Drive::Clock.check(level).map_or(Level::Unknown, Level::Driven);
            self.edges.push_back(levels);
            self.is_fast |= self.edges.len() > 1;
        }
        for source in self.sources.iter_mut().flatten() {
            let level = source.now(&self.reader);
            source.has_changed |= std::mem::replace(&mut source.level, level) != level;
        }
        Ok(edge.is_some())
    }

    fn levels(&self, levels: &mut [Level]) -> Result<()> {
        for (level, source) in levels.iter_mut().zip(&self.sources) {
            if let Some(source) = source {
                *level = source.checked(self.rows).map_err(|cause| self.reader.fault(cause))?;
            }
        }
        Ok(())
    }

    /// A dump's last time usually only closes it, but without a clock it may bring a row's values.
    fn ends_with_a_row(&self) -> bool {
        matches!(self.timing, Timing::Periodic { due, ahead, .. } if ahead == Some(due))
            && self.sources.iter().flatten().any(|source| source.has_changed)
    }
}

impl Stimulus for Dump {
    fn has(&self, input: usize) -> bool {
        self.sources[input].is_some()
    }

    fn read(&mut self, levels: &mut [Level]) -> Result<Option<Step>> {
        let step = self.advance()?;
        match (step, &self.timing) {
            (None, Timing::Edges { name, .. }) if self.rows == 0 => {
                let cause = format!("the clock {} never rises", quoted(name));
                return Err(invalid(self.reader.name(), cause));
            }
            (None, _) => {}
            (Some(Step::Between), _) => {
                levels.copy_from_slice(&self.edges.pop_front().expect("an edge is waiting"));
            }
            (Some(Step::Row), _) => {
                self.levels(levels)?;
                self.edges.clear();
                self.sources.iter_mut().flatten().for_each(|source| source.has_changed = false);
                self.rows += 1;
            }
        }
        Ok(step)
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
        Ok(wires.map(|wires| Self {
            name,
            drive,
            wires,
            level: Level::Unknown,
            has_changed: false,
        }))
    }

    fn now(&self, reader: &Reader) -> Level {
        let value = reader.value_of(&self.wires);
        match value.real() {
            Some(level) => Level::Driven(level),
            None if self.wires.all_float(value) => Level::Idle,
            None => Level::Unknown,
        }
    }

    fn checked(&self, row: u64) -> Result<Level, String> {
        let Level::Driven(level) = self.level else { return Ok(self.level) };
        let wrong = |cause| format!("{} is {level} in row {row}, which {cause}", self.name);
        self.drive.check(level).map(Level::Driven).map_err(wrong)
    }
}
