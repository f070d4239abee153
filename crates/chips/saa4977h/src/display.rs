//! The side that runs on LLD: from the memory's read port to the DACs.

use featurebox_core::clocked::Delayed;
use pixel_bus::{Reader, Word};
use video_keyer::panels::{EdgeRepeat, Inserter, Windows};
use video_timing::display::Controller;

use crate::settings::{Settings, widen};
use crate::{BLACK, DISPLAY_LATENCY, Inputs, Outputs, Yuv};

type Dcti = dcti::saa4977h::Filter<u16>;
type Peaking = peaking::saa4977h::Filter<u8, u16>;

/// The latency without the output register.
const PIPELINE: usize = DISPLAY_LATENCY - 1;
const EDGE_DELAY: usize = PIPELINE - Reader::LATENCY - Dcti::LATENCY;
const _: () = assert!(EDGE_DELAY >= Dcti::LATENCY, "DCTI looks as far back as ahead");

/// The code of `ydelay_out` that lines Y up with U and V. Lower codes advance it.
pub(crate) const ALIGNED: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Display {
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
            controller: Controller::new(),
            available: 0,
            reader: Reader::new(),
            edges: EdgeRepeat::new(BLACK),
            dcti: Dcti::new(),
            peaking: Delayed::default(),
            inserter: Inserter::default(),
        }
    }

    #[inline]
    pub(crate) fn step(&mut self, settings: &Settings, inputs: &Inputs, pins: &mut Outputs) {
        let signals = self.controller.step(&settings.timing.read, inputs.va);
        self.available = self.available << 1 | u64::from(signals.hdav);
        let available = |clocks_ago: usize| self.available >> clocks_ago & 1 == 1;

        let word = Word { y: inputs.yi, uv: inputs.uvi << 4 };
        let pixel = self.reader.step(&settings.input_bus, signals.hdav, word);
        let (y, uv) = self.edges.step(available(Reader::LATENCY), pixel).split();
        let uv = self.dcti.step(&settings.dcti, uv.map(widen));
        let advance = ALIGNED - usize::from(settings.registers.ydelay_out());
        let y = self.peaking.step_early(&settings.peaking, advance, y);

        let pixel = if available(PIPELINE) { Yuv::join(y, uv) } else { settings.black };
        let picture = !settings.timing.panels.contains(signals.clock);
        let windows = Windows { visible: !signals.hvbda, picture };
        pins.dac = self.inserter.step(&settings.levels(), windows, pixel);
        (pins.hrd, pins.re, pins.ie2) = (signals.hrd, signals.re, signals.ie2);
        (pins.blnd, pins.hdfl, pins.vdfl) = (signals.blnd, signals.hdfl, signals.vdfl);
    }
}
