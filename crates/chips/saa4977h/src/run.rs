//! The blocks, wired a stretch of clocks at a time.

use bus_protocols::i2c::Lines;
use featurebox_core::run::{LONGEST, hold, stretches};
use pixel_bus::Word;

use crate::acquisition::Samples;
use crate::chip::pll_edge;
use crate::display::{self, Gates};
use crate::{Backend, Inputs, LengthError, Outputs, Saa4977h};

/// The chip, and what a board wires between its outputs and its inputs.
///
/// A memory answers RE within a clock, so its words cannot be listed before a run. But no output
/// other than the DAC codes depends on them. So [`Wiring::run`] makes the other outputs of a whole
/// stretch first, lets the board follow those, and then filters the words that it gave.
pub trait Wiring: Sized {
    /// The chip.
    fn chip(&mut self) -> &mut Saa4977h;

    /// The chip's inputs in the next clock, given the board's.
    ///
    /// A board may drive YI, UVI, SDA and SNDA. It may move SDA only within two clocks of a change
    /// on the I2C bus.
    fn drive(&self, inputs: Inputs) -> Inputs;

    /// Takes the chip's pins in one clock, and adds the board's own drive to `outputs`.
    ///
    /// Within a run, the DAC codes are filled in later, and the chip is already at the end of a
    /// stretch in which its registers, port 1 and field parity were still.
    fn follow(&mut self, inputs: &Inputs, outputs: &mut Outputs);

    /// One LLD cycle, in which `tick` clocks the chip.
    #[inline]
    fn tick_with(
        &mut self,
        inputs: Inputs,
        tick: impl FnOnce(&mut Saa4977h, Inputs) -> Outputs,
    ) -> Outputs {
        let inputs = self.drive(inputs);
        let mut outputs = tick(self.chip(), inputs);
        self.follow(&inputs, &mut outputs);
        outputs
    }

    /// As [`Saa4977h::run`], for the whole board.
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        let control = |it: &Inputs| (it.va, it.selclk, it.scl, it.sda, it.p1, it.rst);
        let tick = |board: &mut Self, inputs| board.tick_with(inputs, Saa4977h::tick);
        stretches(self, inputs, outputs, control, tick, |board, inputs, outputs| {
            let pins = board.drive(inputs[0]);
            let len = board.chip().idle_buses(&pins, inputs.len());
            if len > 0 {
                stretch(board, backend, &inputs[..len], &mut outputs[..len])?;
            }
            Ok(len)
        })
    }
}

/// The chip with nothing around it.
impl Wiring for Saa4977h {
    fn chip(&mut self) -> &mut Saa4977h {
        self
    }

    #[inline]
    fn drive(&self, inputs: Inputs) -> Inputs {
        inputs
    }

    #[inline]
    fn follow(&mut self, _: &Inputs, _: &mut Outputs) {}
}

#[inline(never)]
fn stretch(
    board: &mut impl Wiring,
    backend: Backend,
    inputs: &[Inputs],
    outputs: &mut [Outputs],
) -> Result<(), LengthError> {
    let (len, mut gates) = (inputs.len(), Gates::EMPTY);
    board.chip().time(inputs[0].va, &mut gates, outputs);
    board.chip().acquire_stretch(backend, inputs, outputs)?;
    let (mut y, mut uv) = ([0; LONGEST], [0; LONGEST]);
    for ((&inputs, outputs), (y, uv)) in
        inputs.iter().zip(&mut *outputs).zip(y.iter_mut().zip(&mut uv))
    {
        let inputs = board.drive(inputs);
        Word { y: *y, uv: *uv } = display::word(&inputs);
        board.follow(&inputs, outputs);
    }
    let (Saa4977h { control, display, pins, .. }, words) =
        (board.chip(), Word { y: &y[..len], uv: &uv[..len] });
    display.run(backend, &control.settings, (&mut gates, words), &mut pins.dac, outputs)
}

impl Saa4977h {
    /// A [`tick`](Self::tick) for each of `inputs`, with the same outputs and the same state after.
    ///
    /// Stretches in which VA, SELCLK, RST, port 1 and both buses are still go through the line forms.
    /// Returns how many clocks did. For a chip whose input bus follows its outputs, see [`Wiring`].
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    pub fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        Wiring::run(self, backend, inputs, outputs)
    }

    /// Takes the buses and the peripherals through up to `most` clocks in which they do nothing.
    #[inline]
    fn idle_buses(&mut self, pins: &Inputs, most: usize) -> usize {
        let is_idle = !pins.rst && self.i2c.is_settled(Lines { scl: pins.scl, sda: pins.sda });
        if is_idle { self.control.peripherals.idle(most) } else { 0 }
    }

    /// Runs the read side of the memory controller, and fills `outputs` with its pulses.
    fn time(&mut self, va: bool, gates: &mut Gates, outputs: &mut [Outputs]) {
        let (written, mut at) = (self.parity(), 0);
        while at < outputs.len() {
            outputs[at] = self.outputs();
            let (settings, most) = (&self.control.settings, outputs.len() - at);
            let end = at + self.display.time(settings, (va, written), most, gates, &mut self.pins);
            hold(&mut outputs[at + 1..end], self.outputs());
            at = end;
        }
    }

    /// Runs the acquisition side, and puts the output bus into `outputs`.
    fn acquire_stretch(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<(), LengthError> {
        let (mut samples, mut edges) = (Samples::EMPTY, [false; LONGEST]);
        let Inputs { selclk, va, .. } = inputs[0];
        for (inputs, edge) in inputs.iter().zip(&mut edges) {
            let reference = match selclk {
                true => pll_edge(&mut self.pll, inputs.ha),
                false => self.lla_due.then_some(inputs.ha),
            };
            self.lla_due = !self.lla_due;
            if let Some(reference) = reference {
                samples.push(inputs.adc, reference);
                *edge = true;
            }
        }
        let (settings, front) = (&self.control.settings, &mut self.control.acquisition);
        front.filter(backend, settings, va, &mut samples)?;
        let (mut pins, mut taken) = (self.pins, 0);
        for (outputs, edge) in outputs.iter_mut().zip(edges) {
            let Outputs { swc, yo, uvo, we, rstw, .. } = pins;
            (outputs.swc, outputs.yo, outputs.uvo, outputs.we, outputs.rstw) =
                (swc, yo, uvo, we, rstw);
            pins.swc = false;
            if edge {
                front.send(settings, samples.filtered(taken), &mut pins);
                taken += 1;
            }
        }
        self.pins = pins;
        Ok(())
    }
}
