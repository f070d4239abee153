//! The pins during a chosen stretch of a video's run, as VCD.

use std::ops::Range;
use std::str::FromStr;

use featurebox_io::{Output, Result};
use featurebox_models::Port;
use featurebox_models::video::{Bench, Edge};

use super::stimulus::Drive;
use super::trace::{period_picoseconds, value_of};
use crate::vcd::{Value, Writer};

/// A time on a chip's clock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Time {
    /// This many cycles.
    Clocks(u64),
    /// This many seconds.
    Seconds(f64),
}

impl Time {
    fn clocks(self, hertz: u32) -> u64 {
        match self {
            Self::Clocks(clocks) => clocks,
            Self::Seconds(seconds) => (seconds * f64::from(hertz)).round() as u64,
        }
    }
}

/// Reads a whole number of clocks, or a number with `s`, `ms`, `us` or `ns` after it.
impl FromStr for Time {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let units = [("ms", 1e-3), ("us", 1e-6), ("µs", 1e-6), ("ns", 1e-9), ("s", 1.0)];
        let seconds = units.into_iter().find_map(|(name, unit)| {
            let count: f64 = text.strip_suffix(name)?.trim().parse().ok()?;
            (count.is_finite() && count >= 0.0).then_some(Self::Seconds(count * unit))
        });
        let time = seconds.or_else(|| text.parse().ok().map(Self::Clocks));
        time.ok_or_else(|| "give a whole number of clocks, or a time such as 20ms or 64us".into())
    }
}

/// The rows from `start` for `length`, at this clock rate.
pub(super) fn rows(start: Time, length: Time, hertz: u32) -> Range<u64> {
    start.clocks(hertz)..start.clocks(hertz).saturating_add(length.clocks(hertz))
}

pub(super) struct Stretch<'a> {
    writer: Writer<&'a mut Output>,
    rows: Range<u64>,
    /// The inputs that the bench drives, each with its place in a row.
    inputs: Vec<(usize, Port)>,
    outputs: Vec<Port>,
    values: Vec<Value>,
    /// A watcher cannot fail, so a failed write waits here for the end of the frame.
    written: std::io::Result<()>,
}

impl<'a> Stretch<'a> {
    pub(super) fn new(output: &'a mut Output, bench: &Bench, rows: Range<u64>) -> Result<Self> {
        let model = bench.model();
        let driven = model.inputs().iter().cloned().enumerate();
        let inputs: Vec<_> = driven.filter(|(place, _)| bench.driven().contains(place)).collect();
        let ports = inputs.iter().map(|(_, port)| port).chain(model.outputs());
        let columns: Vec<_> = ports.map(|port| (port.name, Drive::of(port).kind())).collect();
        let clock = model.clock().expect("a chip or a board has a clock").pin;
        let period = period_picoseconds(bench.screen().hertz);
        let writer = Writer::new(output, model.entry().name(), (clock, period), &columns)?;
        let (writer, outputs) = (writer.starting_at(rows.start), model.outputs().to_vec());
        Ok(Self { writer, rows, inputs, outputs, values: Vec::new(), written: Ok(()) })
    }

    #[inline]
    pub(super) fn take(&mut self, edge: Edge) {
        if !self.rows.contains(&edge.row) || self.written.is_err() {
            return;
        }
        self.values.clear();
        let inputs = self.inputs.iter().map(|(place, port)| (port, &edge.inputs[*place]));
        let pins = inputs.chain(self.outputs.iter().zip(edge.outputs));
        self.values.extend(pins.map(|(port, &value)| value_of(port, value)));
        let second_clock = self.inputs.iter().position(|(_, port)| port.is_clock);
        self.written = match edge.between.zip(second_clock) {
            Some((share, clock)) => self.writer.between(share, clock, &self.values),
            None => self.writer.row(&self.values),
        };
    }

    /// Reports a failed write, or else notes that the file is valid if it ends here.
    pub(super) fn mark(&mut self) -> Result<()> {
        std::mem::replace(&mut self.written, Ok(()))?;
        self.writer.get_mut().mark()
    }

    pub(super) fn finish(self) -> Result<()> {
        Ok(self.writer.finish()?)
    }
}
