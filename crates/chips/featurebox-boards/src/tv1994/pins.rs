//! The board clock by clock.

use pixel_bus::words;

use super::Board;
use super::bank::Bank;
use super::controller::Strobes;
use super::run_in::RunIn;

/// From RE1_OUT to its word on the feedback bus: one clock in the memory, and four in the chip.
const FEEDBACK_LATENCY: usize = 5;

/// The source's pins in one clock. By default all are low.
///
/// The source runs at half of the board's clock, so each of its samples lasts for two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inputs {
    /// Luma, for memory 1.
    pub y: u8,
    /// Four bits, for memory 1: 4:1:1 chroma in the chip's coding, or the upper half of U in 4:4:4.
    pub uv: u8,
    /// V in 4:4:4, for memory 2.
    pub y2: u8,
    /// Four bits: the lower half of U in 4:4:4, for memory 2.
    pub uv2: u8,
    /// Rises with the first sample of each line, blank lines included.
    pub href: bool,
    /// Rises with HREF for a top field, and half a line later for a bottom one.
    pub va: bool,
}

/// What the board gives in one clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outputs {
    /// The chip's outputs, with the DAC codes.
    pub chip: saa7158::Outputs,
    /// What the memories, the controller and the program put on the chip's inputs.
    pub driven: saa7158::Inputs,
    /// High while the DAC codes are not blanked.
    pub blnd: bool,
    /// The pulse for the line deflection, at twice the source's line rate.
    pub hdfl: bool,
    /// The pulse for the field deflection, at twice the source's field rate.
    pub vdfl: bool,
}

/// The registers between the parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Wires {
    /// Each memory's output, and the words that it has given of its line.
    words: [u16; 2],
    given: [usize; 2],
    /// RE1_OUT and RE2_OUT in the last clocks, with the latest in bit 0.
    reads: [u8; 2],
    /// Whether memory 2 takes the feedback bus in this field, and the words that it has taken of a line.
    feeds_back: bool,
    taken: usize,
    /// Whether the source's field has a word for memory 2.
    is_444: bool,
}

impl Wires {
    /// Whether both read enables have been still for as long as they are remembered, and memory 2 has
    /// only one writer.
    #[inline]
    pub(super) fn is_settled(&self) -> bool {
        self.reads.iter().all(|reads| matches!(*reads, 0 | u8::MAX))
            && !(self.is_444 && self.feeds_back)
    }

    /// Each memory's outputs after the next clocks, if its read enable stays. The last one holds.
    pub(super) fn coming<'a>(&'a self, lines: [&'a [u16]; 2]) -> [&'a [u16]; 2] {
        [0, 1].map(|index| match lines[index].get(self.given[index]..) {
            Some(rest @ [_, ..]) if self.reads[index] & 1 == 1 => rest,
            _ => core::slice::from_ref(&self.words[index]),
        })
    }

    /// Moves over `clocks` of those outputs.
    pub(super) fn pass(&mut self, lines: [&[u16]; 2], clocks: usize) {
        self.words = self.coming(lines).map(|words| words[clocks.min(words.len()) - 1]);
        for index in (0..2).filter(|&index| self.reads[index] & 1 == 1) {
            self.given[index] = lines[index].len().min(self.given[index] + clocks);
        }
    }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// One clock. Returns the outputs just before the rising edge that takes `inputs`.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        let strobes = self.controller.step(&self.settings, inputs.href, inputs.va);
        if strobes.rewinds {
            self.start_writing();
        }
        if let Some(x) = strobes.sample {
            self.acquire(x, inputs);
        }
        if strobes.starts {
            self.program.start();
        }
        if let Some(run_in) = strobes.run_in {
            self.memories.rewind(run_in, self.wires.feeds_back);
        }
        let driven = self.driven(&strobes);
        let chip = self.chip.tick(driven);
        if let Some(corr) = self.program.step(chip.upda_out) {
            self.decide(corr);
        }
        self.follow(chip);
        Outputs { chip, driven, blnd: strobes.lit, hdfl: strobes.hdfl, vdfl: strobes.vdfl }
    }

    /// The chip's inputs in this clock.
    #[inline]
    pub(super) fn driven(&self, strobes: &Strobes) -> saa7158::Inputs {
        let bus = self.program.drive();
        let pins = saa7158::Inputs {
            bln: strobes.bln,
            re1_in: strobes.re,
            re2_in: strobes.re,
            rstr: bus.reset,
            upcl: bus.clock,
            upda: bus.data,
            ..Default::default()
        };
        pins.with_words(self.wires.words)
    }

    #[cold]
    fn start_writing(&mut self) {
        self.wires.is_444 = self.settings.registers().yuv444();
        self.written().iter_mut().for_each(Bank::rewind_writer);
    }

    fn written(&mut self) -> &mut [Bank<Storage>] {
        &mut self.memories.banks[..1 + usize::from(self.wires.is_444)]
    }

    #[inline]
    pub(super) fn acquire(&mut self, x: usize, Inputs { y, uv, y2, uv2, .. }: Inputs) {
        let is_last = x + 1 == self.settings.width();
        for (bank, word) in
            self.written().iter_mut().zip([words::word(y, uv), words::word(y2, uv2)])
        {
            bank.put(x, word);
            if is_last {
                bank.store();
            }
        }
    }

    /// The program has read the last field's movie phase, and sets up the next.
    #[cold]
    fn decide(&mut self, corr: u16) {
        let Self { settings, sequencer, controller, .. } = self;
        sequencer.measured(corr);
        if let Some(parity) = controller.take_fresh() {
            sequencer.field_written(Some(parity == settings.order().fields()[0]));
        }
        let showing = sequencer.next(settings.order(), &settings.registers());
        controller.show(RunIn::new(showing, settings.height()), showing.raster);
        self.program.send(showing.registers);
        self.wires.feeds_back = showing.feedback;
    }

    /// The memories follow the chip's read enables, and memory 2 its feedback bus.
    #[inline]
    fn follow(&mut self, chip: saa7158::Outputs) {
        let (wires, width) = (&mut self.wires, self.settings.width());
        for (index, is_read) in [chip.re1_out, chip.re2_out].into_iter().enumerate() {
            wires.reads[index] = wires.reads[index] << 1 | u8::from(is_read);
            if is_read && wires.given[index] < width {
                wires.words[index] = self.memories.banks[index].line()[wires.given[index]];
                wires.given[index] += 1;
            }
        }
        self.feed_back(&[chip]);
        let wires = &mut self.wires;
        // RE2_OUT is never held back, so its fall ends every line.
        if wires.reads[1] >> FEEDBACK_LATENCY & 3 == 0b10 {
            let (moves, feeds_back) = (self.controller.moves(), wires.feeds_back);
            self.memories.advance([moves[0] && wires.given[0] > 0, moves[1]], |_, second| {
                if feeds_back {
                    second.store();
                }
            });
            (wires.given, wires.taken) = ([0; 2], 0);
        }
    }

    /// Memory 2 takes the feedback bus, in clocks with the same history of RE1_OUT.
    #[inline]
    pub(super) fn feed_back(&mut self, clocks: &[saa7158::Outputs]) {
        let (wires, last) = (&mut self.wires, self.settings.width() - 1);
        if wires.feeds_back && wires.reads[0] >> FEEDBACK_LATENCY & 1 == 1 {
            for (y, uv) in clocks.iter().filter_map(|chip| chip.y0.zip(chip.uv0)) {
                self.memories.banks[1].put(wires.taken.min(last), words::word(y, uv));
                wires.taken += 1;
            }
        }
    }
}
