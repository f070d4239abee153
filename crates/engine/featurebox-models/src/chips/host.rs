//! What the SAA4977H and its boards have in common, so that one table of pins serves them all.

use featurebox_boards::Backend;
use featurebox_core::save::Part;
use featurebox_regmap::RegisterFile;
use saa4977h::{Inputs, Outputs, Saa4977h};

use super::pins::outputs_of;
use crate::error::Result;

/// The chip alone, or a board that carries it.
pub(super) trait Host: Part + Send + 'static {
    /// The inputs that a board drives itself.
    const INTERNAL: &[&str] = &["YI", "UVI"];

    fn chip(&self) -> &Saa4977h;

    fn chip_mut(&mut self) -> &mut Saa4977h;

    fn tick_with(
        &mut self,
        pins: Inputs,
        tick: impl FnOnce(&mut Saa4977h, Inputs) -> Outputs,
    ) -> Outputs;

    fn tick_lla(&mut self, pins: Inputs) -> Outputs;

    fn run(&mut self, backend: Backend, pins: &[Inputs]) -> Vec<Outputs>;

    /// For a board that uses SIMD in [`Self::tick_with`] too.
    fn set_backend(&mut self, _backend: Backend) {}

    /// The registers of another chip on the board.
    fn companion(&self) -> Option<Box<dyn RegisterFile>> {
        None
    }

    /// Sets their fields from a list. After an error nothing has changed.
    fn set_companion_fields(&mut self, _list: &str) -> Result<()> {
        Ok(())
    }
}

impl Host for Saa4977h {
    const INTERNAL: &[&str] = &[];

    fn chip(&self) -> &Saa4977h {
        self
    }

    fn chip_mut(&mut self) -> &mut Saa4977h {
        self
    }

    fn tick_with(
        &mut self,
        pins: Inputs,
        tick: impl FnOnce(&mut Saa4977h, Inputs) -> Outputs,
    ) -> Outputs {
        tick(self, pins)
    }

    fn tick_lla(&mut self, pins: Inputs) -> Outputs {
        self.tick_lla(pins)
    }

    fn run(&mut self, backend: Backend, pins: &[Inputs]) -> Vec<Outputs> {
        outputs_of(pins, |outputs| self.run(backend, pins, outputs))
    }
}
