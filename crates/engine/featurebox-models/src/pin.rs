//! An input, with how the test stimulus drives it.

use std::ops::RangeInclusive;

use featurebox_core::{SplitMix64, Volts};

use crate::port::{Component, Port, Tap};

type Script = Box<dyn FnMut(u64, &mut SplitMix64) -> i64>;

pub(crate) enum Drive {
    /// The test pattern, within this range.
    Pattern(RangeInclusive<i64>),
    /// A function of the row's number.
    Script(Script),
    /// The design's test bench, which drives several inputs together.
    Bench,
}

pub(crate) struct Pin {
    pub(crate) port: Port,
    pub(crate) drive: Drive,
}

/// An input that the test pattern drives. Volts span a video signal, and half a volt more each way.
impl From<Port> for Pin {
    fn from(port: Port) -> Self {
        let half = i64::from(Volts::ONE.to_bits() / 2);
        let range = if port.is_analog() { -half..=3 * half } else { port.range.clone() };
        Self { port, drive: Drive::Pattern(range) }
    }
}

impl Pin {
    pub(crate) fn samples(name: &'static str, bits: u32) -> Self {
        Port::new(name, bits).into()
    }

    pub(crate) fn volts(name: &'static str) -> Self {
        Port::volts(name).into()
    }

    /// Samples, which a picture gives from one of its planes.
    pub(crate) fn plane(name: &'static str, bits: u32, component: Component) -> Self {
        Self::samples(name, bits).tapping(component, 0)
    }

    pub(crate) fn tapping(mut self, component: Component, line: isize) -> Self {
        self.port.tap = Some(Tap { component, line });
        self
    }

    pub(crate) fn held(mut self, rows: usize) -> Self {
        self.port.hold = rows;
        self
    }

    pub(crate) fn bench(port: Port) -> Self {
        Self { port, drive: Drive::Bench }
    }

    pub(crate) fn script(
        name: &'static str,
        bits: u32,
        script: impl FnMut(u64, &mut SplitMix64) -> i64 + 'static,
    ) -> Self {
        Self { port: Port::new(name, bits), drive: Drive::Script(Box::new(script)) }
    }

    /// One wire, high and low in turn for random numbers of rows. It starts with its longest high.
    pub(crate) fn pulses(
        name: &'static str,
        high: RangeInclusive<u32>,
        low: RangeInclusive<u32>,
    ) -> Self {
        let (mut level, mut left) = (true, *high.end());
        Self::script(name, 1, move |_, random| {
            if left == 0 {
                level = !level;
                let lengths = if level { &high } else { &low };
                left = lengths.start() + random.below(lengths.end() - lengths.start() + 1);
            }
            left -= 1;
            level.into()
        })
    }

    /// The same scripted pin, at `level` for its first `rows`.
    pub(crate) fn after(self, rows: usize, level: i64) -> Self {
        let Drive::Script(mut script) = self.drive else { return self };
        Self::script(self.port.name, self.port.bits, move |row, random| {
            if row < rows as u64 { level } else { script(row, random) }
        })
    }
}
