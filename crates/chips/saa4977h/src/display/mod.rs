//! The side that runs on LLD: from the memory's read port to the DACs.

mod stretch;

use featurebox_core::clocked::Delayed;
use pixel_bus::{Reader, Word};
use video_keyer::panels::{EdgeRepeat, Inserter, Windows};
use video_timing::display::{Controller, Signals};

pub(crate) use self::stretch::Gates;
use crate::settings::{Settings, widen};
use crate::{BLACK, DISPLAY_LATENCY, Inputs, Outputs, Parity, Yuv};

type Dcti = dcti::saa4977h::Filter<u16>;
type Peaking = peaking::saa4977h::Filter<u8, u16>;

/// The latency without the output register.
const PIPELINE: usize = DISPLAY_LATENCY - 1;
const EDGE_DELAY: usize = PIPELINE - Reader::LATENCY - Dcti::LATENCY;
const _: () = assert!(EDGE_DELAY >= Dcti::LATENCY, "DCTI looks as far back as ahead");

/// The code of `ydelay_out` that lines Y up with U and V. Lower codes advance it.
const ALIGNED: usize = 7;

/// The raster that the memory controller is programmed for. A set's ROM chooses it to suit its board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Sequence {
    /// Every display field has 312.5 lines, or 262.5, so that each interlaces with the one before.
    #[default]
    Abab,
    /// Display fields have 313, 312.5, 312 and 312.5 lines, or 50 fewer. Each source field and its
    /// repeat lie on the same lines.
    Aabb,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Display {
    pub(crate) sequence: Sequence,
    controller: Controller,
    /// Bit n is HDAV of n clocks ago.
    available: u64,
    reader: Reader,
    edges: EdgeRepeat<Yuv<u8>, EDGE_DELAY>,
    dcti: Dcti,
    peaking: Delayed<Peaking, { Dcti::LATENCY }>,
    inserter: Inserter<Yuv<u16>>,
}

impl Display {
    pub(crate) fn new() -> Self {
        Self {
            sequence: Sequence::default(),
            controller: Controller::new(),
            available: 0,
            reader: Reader::new(),
            edges: EdgeRepeat::new(BLACK),
            dcti: Dcti::new(),
            peaking: Delayed::default(),
            inserter: Inserter::default(),
        }
    }

    /// One clock. `written` is the field that the other side is taking in.
    #[inline]
    pub(crate) fn step(
        &mut self,
        settings: &Settings,
        inputs: &Inputs,
        written: Parity,
        pins: &mut Outputs,
    ) {
        let signals = self.pulse(settings, inputs.va, written, pins);
        self.available = self.available << 1 | u64::from(signals.hdav);
        let available = |clocks_ago: usize| self.available >> clocks_ago & 1 == 1;

        let pixel = self.reader.step(&settings.input_bus, signals.hdav, word(inputs));
        let (y, uv) = self.edges.step(available(Reader::LATENCY), pixel).split();
        let uv = self.dcti.step(&settings.dcti, uv.map(widen));
        let y = self.peaking.step_early(&settings.peaking, luma_advance(settings), y);

        let pixel = if available(PIPELINE) { Yuv::join(y, uv) } else { settings.black };
        let picture = !settings.timing.panels.contains(signals.clock);
        let windows = Windows { visible: !signals.hvbda, picture };
        pins.dac = self.inserter.step(&settings.levels(), windows, pixel);
    }

    /// Steps the controller, and drives its pins.
    #[inline]
    fn pulse(
        &mut self,
        settings: &Settings,
        va: bool,
        written: Parity,
        pins: &mut Outputs,
    ) -> Signals {
        let signals = match self.sequence {
            Sequence::Abab => self.controller.step(&settings.timing.read, va),
            Sequence::Aabb => self.controller.step_aabb(&settings.timing.read, va, written),
        };
        (pins.hrd, pins.re, pins.ie2) = (signals.hrd, signals.re, signals.ie2);
        (pins.blnd, pins.hdfl, pins.vdfl) = (signals.blnd, signals.hdfl, signals.vdfl);
        signals
    }
}

/// The input bus.
#[inline]
pub(crate) const fn word(inputs: &Inputs) -> Word {
    Word { y: inputs.yi, uv: inputs.uvi << 4 }
}

#[inline]
pub(crate) fn luma_advance(settings: &Settings) -> usize {
    ALIGNED - usize::from(settings.registers.ydelay_out())
}
