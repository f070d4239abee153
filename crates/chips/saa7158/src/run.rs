//! The blocks, wired a stretch of clocks at a time.

use core::mem::replace;

use featurebox_core::Uv;
use featurebox_core::run::{LONGEST, stretches};
use line_scaler::mix;
use linemem::LinePort;
use median_lfr::{Rows, difference};
use pixel_bus::nibbles::Shifter;
use pixel_bus::words;
use video_keyer::panels::Windows;

use crate::field::GROUP;
use crate::filters::Feed;
use crate::timing::control_pins;
use crate::{Backend, Codes, Inputs, LengthError, Outputs, Saa7158};

impl Saa7158 {
    /// A [`tick`](Self::tick) for each of `inputs`, with the same outputs and the same state after.
    ///
    /// Stretches in which BLN, both read enables, RSTR and μPCL are still go through the line forms.
    /// Returns how many clocks did.
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    pub fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        stretches(self, inputs, outputs, control_pins, Self::tick, |chip, inputs, outputs| {
            let is_aligned =
                chip.control.registers.yuv444() || chip.reformatters[0].is_between_groups();
            if !(chip.timing.is_settled(inputs[0]) && is_aligned) {
                return Ok(0);
            }
            let len = inputs.len() / GROUP * GROUP;
            chip.stretch(backend, &inputs[..len], &mut outputs[..len]).map(|()| len)
        })
    }

    /// Whole groups of clocks, in which the timing stands still.
    #[inline(never)]
    fn stretch(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<(), LengthError> {
        let (len, visible) = (inputs.len(), self.timing.visible.before(0));
        let (enable, mut feed) = (self.timing.picture.before(0), Feed::EMPTY);
        let [mut first, mut second, mut fed_back] = [[0; LONGEST]; 3];
        for (pins, (first, second)) in inputs.iter().zip(first.iter_mut().zip(&mut second)) {
            [*first, *second] = pins.words();
        }
        self.feedback.line(&first[..len], &mut fed_back[..len])?;
        if self.control.registers.yuv444() {
            let (luma, chroma) = feed.parts(len);
            for (at, &pins) in inputs.iter().enumerate() {
                let rows = self.select(pins, visible, enable);
                (luma.above[at], luma.below[at], luma.other[at]) =
                    (rows.above, rows.below, rows.other);
                (chroma.u[at], chroma.v[at]) = (self.chroma.u, self.chroma.v);
            }
        } else {
            self.select_411(backend, [&first[..len], &second[..len]], visible, enable, &mut feed)?;
        }

        // Each line starts with the code that the DAC's register holds.
        let Codes { y, u, v } = self.codes;
        let (mut y, mut u, mut v) = ([y; 1 + LONGEST], [u; 1 + LONGEST], [v; 1 + LONGEST]);
        if enable {
            let codes = Codes { y: &mut y[1..=len], u: &mut u[1..=len], v: &mut v[1..=len] };
            self.filters.run(backend, &self.control, &mut feed, codes)?;
        }
        let (windows, last) = (
            Windows { visible, picture: visible && enable },
            Codes { y: y[len], u: u[len], v: v[len] },
        );
        self.codes = self.inserter.step(&self.control.panels, windows, last);
        if !windows.picture {
            y[1..].fill(self.codes.y);
            u[1..].fill(self.codes.u);
            v[1..].fill(self.codes.v);
        }
        let rstr = inputs[0].rstr;
        for (at, outputs) in outputs.iter_mut().enumerate() {
            *outputs = self.drive(Codes { y: y[at], u: u[at], v: v[at] }, fed_back[at], rstr);
        }
        Ok(())
    }

    /// [`select`](Self::select) for each clock, from the start of a group of nibbles.
    fn select_411(
        &mut self,
        backend: Backend,
        [first, second]: [&[u16]; 2],
        visible: bool,
        enable: bool,
        feed: &mut Feed,
    ) -> Result<(), LengthError> {
        let (len, switches) = (first.len(), self.timing.switches);
        let (own, other) =
            if self.control.registers.field1() { (first, second) } else { (second, first) };
        let delayed = &mut [0; LONGEST][..len];
        match enable {
            true => self.line_memory.run(!switches.read, own, delayed)?,
            false => delayed.fill(self.line_memory.step(LinePort::default())),
        }
        let lines = [if switches.read { own } else { &*delayed }, &*delayed];

        let (luma, chroma) = feed.parts(len);
        words::luma(backend, lines[0], luma.below)?;
        words::luma(backend, lines[1], luma.above)?;
        words::luma(backend, other, luma.other)?;
        if visible && enable && switches.read {
            let measure = difference::Settings::MOVIE_PHASE;
            self.movie.add(difference::line(backend, &measure, luma.below, luma.other)?);
        }
        if !switches.median {
            let Rows { above, below, other } = luma;
            mix::line(backend, &switches.mix, below, above, other)?;
            above.copy_from_slice(other);
            below.copy_from_slice(other);
        }
        self.mix_chroma(backend, lines, chroma)
    }

    /// The re-formatters and the chroma mixer. `held` gets the mixer's last sample in each clock.
    fn mix_chroma(
        &mut self,
        backend: Backend,
        lines: [&[u16]; 2],
        held: Uv<&mut [u8]>,
    ) -> Result<(), LengthError> {
        let (groups, weights) = (held.u.len() / GROUP, self.timing.switches.mix);
        let mut samples = [Uv::splat([0; LONGEST / GROUP]); 2];
        for ((line, samples), shifter) in lines.iter().zip(&mut samples).zip(&mut self.reformatters)
        {
            let samples = samples.each_mut().map(|room| &mut room[..groups]);
            words::chroma(backend, self.control.input_coding, line, samples)?;
            for &word in &line[line.len() - GROUP..] {
                shifter.step(words::split(word).1);
            }
        }
        let channels = samples[0].each_ref().zip(samples[1].each_ref());
        let Uv { u, v } = channels.zip(held.zip(self.chroma.each_mut())).map(
            |((direct, delayed), (held, last))| {
                let mixed = &mut [0; LONGEST / GROUP][..groups];
                mix::line(backend, &weights, &direct[..groups], &delayed[..groups], mixed)?;
                pixel_bus::repeat(backend, mixed, held)?;
                held.copy_within(..held.len() - Shifter::LATENCY, Shifter::LATENCY);
                held[..Shifter::LATENCY].fill(replace(last, mixed[groups - 1]));
                Ok(())
            },
        );
        u.and(v)
    }
}
