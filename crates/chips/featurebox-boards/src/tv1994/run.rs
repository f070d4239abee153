//! The board, a stretch of clocks at a time.

use featurebox_core::LengthError;
use featurebox_core::run::{LONGEST, SHORTEST, stretches};
use featurebox_simd::Backend;
use pixel_bus::words;

use super::controller::Strobes;
use super::{Board, Inputs, Outputs};

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A [`tick`](Self::tick) for each of `inputs`, with the same outputs and the same state after.
    ///
    /// Stretches in which HREF, VA, the controller's pulses and the UART are still go to
    /// [`Saa7158::run`](saa7158::Saa7158::run). Returns how many clocks did.
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    pub fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        let control = |pins: &Inputs| [pins.href, pins.va];
        stretches(self, inputs, outputs, control, Self::tick, |board, inputs, outputs| {
            let is_idle = board.program.is_idle() && board.wires.is_settled();
            let len = if is_idle { board.controller.still(&board.settings) } else { 0 };
            if len < SHORTEST {
                return Ok(0);
            }
            let len = len.min(inputs.len());
            board.stretch(backend, &inputs[..len], &mut outputs[..len]).map(|()| len)
        })
    }

    /// Clocks in which the chip's read enables stay as they are, so that its words are known ahead.
    #[inline(never)]
    fn stretch(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<(), LengthError> {
        let strobes = self.controller.pulses(&self.settings, Strobes::default());
        let (len, pins) = (inputs.len(), self.driven(&strobes));
        let (mut driven, mut shown) = (room(pins), room(saa7158::Outputs::default()));
        let (driven, shown) =
            (&mut driven.as_flattened_mut()[..len], &mut shown.as_flattened_mut()[..len]);
        let [first, second] = self.wires.coming(self.memories.lines());
        for (at, pins) in driven[1..].iter_mut().enumerate() {
            (pins.y1, pins.uv1) = words::split(first[at.min(first.len() - 1)]);
            (pins.y2, pins.uv2) = words::split(second[at.min(second.len() - 1)]);
        }
        self.wires.pass(self.memories.lines(), len);
        self.chip.run(backend, driven, shown)?;
        self.feed_back(shown);
        for (at, x) in self.controller.repeat(&self.settings, len) {
            self.acquire(x, inputs[at]);
        }
        for (outputs, (driven, chip)) in outputs.iter_mut().zip(driven.iter().zip(&*shown)) {
            outputs.chip = *chip;
            outputs.driven = *driven;
            (outputs.blnd, outputs.hdfl, outputs.vdfl) = (strobes.lit, strobes.hdfl, strobes.vdfl);
        }
        Ok(())
    }
}

/// `pins` for the longest stretch. Rows of them are copied whole, where one array is filled pin by pin.
fn room<Pins: Copy>(pins: Pins) -> [[Pins; SHORTEST]; LONGEST / SHORTEST] {
    [[pins; _]; _]
}
