//! A VCD file as a capture.

use featurebox_io::Result;

use super::changes::{BATCH, Capture, Change, Changes, Clock, Settings, pick};
use crate::limits;
use crate::vcd::{Reader, Value};

/// Vectors up to this width may be a port with a bus on two of its pins.
const WIDEST_PORT: u32 = 32;

pub(super) struct Dump {
    reader: Reader,
    channels: Vec<String>,
    /// For each net, the channels that it has and the bit that each is.
    taps: Vec<Vec<(usize, u32)>>,
    now: Change,
    clock: Clock,
    threshold: Option<f64>,
}

impl Dump {
    pub(super) fn new(reader: Reader, settings: &Settings<'_>) -> Self {
        let signals = reader.signals();
        let is_wire =
            |width, is_real| if is_real { settings.threshold.is_some() } else { width == 1 };
        let wires = signals.iter().filter(|it| is_wire(it.width, it.is_real));
        let ports = signals.iter().filter(|it| it.is_vector() && it.width <= WIDEST_PORT);
        // Each pin repeats its port's name, so long names leave room for fewer ports.
        let ports = ports.take(BATCH).scan(limits::VCD_NAMES, |room, port| {
            *room = room.checked_sub(port.path.len() * port.width as usize)?;
            Some(port)
        });
        let pins = ports.flat_map(|port| {
            (0..port.width)
                .map(move |bit| (format!("{}[{}]", port.path, port.index_of(bit)), (port.net, bit)))
        });
        let (names, places): (Vec<_>, Vec<_>) =
            wires.map(|wire| (wire.path.clone(), (wire.net, 0))).chain(pins).unzip();
        let mut picked = (settings.shortlist)(&names);
        let mut seen = std::collections::HashSet::new();
        picked.retain(|&index| seen.insert(places[index]));
        let mut taps = Vec::new();
        for (channel, (net, bit)) in pick(&places, &picked).into_iter().enumerate() {
            taps.resize(taps.len().max(net + 1), Vec::new());
            taps[net].push((channel, bit));
        }
        let (tick, rate) = (reader.timescale(), settings.sample_rate.or(reader.sample_rate()));
        let mut clock = Clock::of_samples(rate);
        if let Some(tick) = tick {
            (clock.tick, clock.resolution) =
                (Some(tick), rate.map_or(1.0, |rate| 1.0 / rate / tick));
        }
        let (channels, threshold) = (pick(&names, &picked), settings.threshold);
        Self { reader, channels, taps, now: Change::UNKNOWN, clock, threshold }
    }
}

impl Capture for Dump {
    fn channels(&self) -> &[String] {
        &self.channels
    }

    fn clock(&self) -> Clock {
        self.clock
    }

    fn read(&mut self, changes: &mut Changes) -> Result<bool> {
        for _ in 0..BATCH {
            let time = self.reader.advance_with(|net, value| {
                for &(channel, bit) in self.taps.get(net).into_iter().flatten() {
                    let level = match value {
                        Value::Bits { unknown, .. } if unknown >> bit & 1 == 1 => None,
                        Value::Bits { ones, floating, .. } => {
                            Some((ones | floating) >> bit & 1 == 1)
                        }
                        Value::Real(volts) => self.threshold.map(|threshold| volts > threshold),
                    };
                    self.now.set(channel, level);
                }
            })?;
            let Some(time) = time else { return Ok(false) };
            changes.push(Change { time, ..self.now });
        }
        Ok(true)
    }
}
