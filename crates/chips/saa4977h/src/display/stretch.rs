//! The display side, a stretch of clocks at a time.

use core::ops::Range;

use featurebox_core::run::{LONGEST, levels};
use pixel_bus::{Reader, Word};
use video_keyer::panels::Windows;

use super::{Display, PIPELINE, luma_advance};
use crate::settings::{Settings, widen};
use crate::{Backend, LengthError, Outputs, Parity, Yuv};

/// The clocks of HDAV that the display remembers.
const HISTORY: usize = u64::BITS as usize;

/// What the controller tells the data path in each clock of a stretch.
pub(crate) struct Gates {
    len: usize,
    /// It starts with the clocks before the stretch.
    hdav: [bool; HISTORY + LONGEST],
    visible: [bool; LONGEST],
    picture: [bool; LONGEST],
}

impl Gates {
    pub(crate) const EMPTY: Self =
        Self { len: 0, hdav: [false; _], visible: [false; _], picture: [true; _] };

    /// Takes HDAV's history at the start of the stretch, and gives that at its end.
    fn exchange_history(&mut self, history: u64) -> u64 {
        for (age, level) in self.hdav[..HISTORY].iter_mut().rev().enumerate() {
            *level = history >> age & 1 == 1;
        }
        self.hdav[self.len..][..HISTORY].iter().fold(0, |bits, &level| bits << 1 | u64::from(level))
    }

    /// HDAV, so many clocks before each one.
    fn available(&self, clocks_ago: usize) -> &[bool] {
        &self.hdav[HISTORY - clocks_ago..][..self.len]
    }
}

impl Display {
    /// The controller's part of a [`step`](Self::step), for up to `most` clocks in which its pulses
    /// stay the same. Adds them to `gates`, and returns how many they are: at least one.
    pub(crate) fn time(
        &mut self,
        settings: &Settings,
        (va, written): (bool, Parity),
        most: usize,
        gates: &mut Gates,
        pins: &mut Outputs,
    ) -> usize {
        let signals = self.pulse(settings, va, written, pins);
        let len = 1 + self.controller.repeat(&settings.timing.read, most - 1);
        let (start, clocks) = (gates.len, signals.clock..signals.clock + len as u16);
        gates.hdav[HISTORY + start..][..len].fill(signals.hdav);
        gates.visible[start..][..len].fill(!signals.hvbda);
        for panel in settings.timing.panels.within(clocks) {
            gates.picture[start..][panel].fill(false);
        }
        gates.len += len;
        len
    }

    /// The rest of a [`step`](Self::step) for each of `outputs`, which get the codes that `dac` held
    /// before it.
    pub(crate) fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        (gates, words): (&mut Gates, Word<&[u8]>),
        dac: &mut Yuv<u16>,
        outputs: &mut [Outputs],
    ) -> Result<(), LengthError> {
        let (len, mut pixels) = (gates.len, Yuv::splat([0; LONGEST]));
        self.available = gates.exchange_history(self.available);
        self.read(backend, settings, gates, words, pixels.each_mut().map(|line| &mut line[..len]))?;
        let (luma, chroma) = pixels.each_ref().split();
        let wide = chroma.map(|line| line.map(widen));

        let mut filtered = Yuv::splat([0; LONGEST]);
        let (y, uv) = filtered.each_mut().map(|line| &mut line[..len]).split();
        self.dcti.run(backend, &settings.dcti, wide.each_ref().map(|line| &line[..len]), uv)?;
        self.peaking.run_early(luma_advance(settings), y, |peaking, y| {
            peaking.run(backend, &settings.peaking, &luma[..len], y)
        })?;

        self.insert(settings, gates, filtered.each_mut().map(|line| &mut line[..len]));
        let codes = |at: usize| filtered.each_ref().map(|line| line[at]);
        outputs[0].dac = core::mem::replace(dac, codes(len - 1));
        for (at, outputs) in outputs[1..].iter_mut().enumerate() {
            outputs.dac = codes(at);
        }
        Ok(())
    }

    /// From the bus to pixels, with the picture's edges repeated.
    fn read(
        &mut self,
        backend: Backend,
        settings: &Settings,
        gates: &Gates,
        words: Word<&[u8]>,
        mut pixels: Yuv<&mut [u8]>,
    ) -> Result<(), LengthError> {
        let mut unpacked = Yuv::splat([0; LONGEST]);
        for (hdav, part) in levels(gates.available(0)) {
            let words = Word { y: &words.y[part.clone()], uv: &words.uv[part.clone()] };
            let lines = unpacked.each_mut().map(|line| &mut line[part.clone()]);
            self.reader.run(backend, &settings.input_bus, hdav, words, lines)?;
        }
        levels(gates.available(Reader::LATENCY)).try_for_each(|(picture, part)| {
            let lines = unpacked.each_ref().map(|line| &line[part.clone()]);
            self.edges.run(picture, lines, pixels.each_mut().map(|line| &mut line[part.clone()]))
        })
    }

    /// Puts black where there was no data, and then the side panels and blanking over that.
    fn insert(&mut self, settings: &Settings, gates: &Gates, mut codes: Yuv<&mut [u16]>) {
        for (_, part) in levels(gates.available(PIPELINE)).filter(|(available, _)| !available) {
            fill(&mut codes, part, settings.black);
        }
        for (visible, outer) in levels(&gates.visible[..gates.len]) {
            for (picture, inner) in levels(&gates.picture[outer.clone()]) {
                let part = outer.start + inner.start..outer.start + inner.end;
                let last = codes.each_ref().map(|line| line[part.end - 1]);
                let level =
                    self.inserter.step(&settings.levels(), Windows { visible, picture }, last);
                if !(visible && picture) {
                    fill(&mut codes, part, level);
                }
            }
        }
    }
}

fn fill(codes: &mut Yuv<&mut [u16]>, part: Range<usize>, level: Yuv<u16>) {
    codes.each_mut().zip(level).map(|(line, code)| line[part.clone()].fill(code));
}
