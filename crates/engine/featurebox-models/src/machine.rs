//! The running part of a model, with its types erased.

use std::any::Any;

use featurebox_boards::Backend;
use featurebox_core::save::Part;
use saa4977h_mcu::Rom;

use crate::chips::Memory;
use crate::error::Result;

pub(crate) trait Machine: Any + Send {
    /// Runs whole rows, whose lengths and values have been checked.
    fn run(&mut self, inputs: &[i64], outputs: &mut [i64]);

    /// As [`Self::run`], with `memory` between the output bus and the input bus, if it has those.
    fn run_with_memory(&mut self, _memory: &mut Memory, inputs: &[i64], outputs: &mut [i64]) {
        self.run(inputs, outputs);
    }

    /// Runs one row in which only the second clock moves, if there is such a clock.
    fn run_between(&mut self, _inputs: &[i64], _outputs: &mut [i64]) {}

    fn save(&self) -> postcard::Result<Vec<u8>>;

    /// Takes the state that [`Self::save`] gave in a machine with the same settings.
    fn load(&mut self, state: &[u8]) -> postcard::Result<()>;

    /// Takes over the state of `old`, which has other settings. False means that it does not fit.
    fn adopt(&mut self, _old: &mut dyn Machine) -> bool {
        false
    }

    /// Writes a `field=value` list to the registers, if there are any.
    fn write_registers(&mut self, _list: &str) -> Option<Result<()>> {
        None
    }

    fn register(&self, _name: &str) -> Option<u16> {
        None
    }

    fn runs_firmware(&self) -> bool {
        false
    }

    fn load_firmware(&mut self, _rom: Rom) {}

    fn set_backend(&mut self, _backend: Backend) {}
}

/// A block's state, and a step function that has captured its settings.
pub(crate) struct Stepper<State, Step, const INPUTS: usize, const OUTPUTS: usize> {
    pub(crate) state: State,
    pub(crate) step: Step,
}

impl<State, Step, const INPUTS: usize, const OUTPUTS: usize> Machine
    for Stepper<State, Step, INPUTS, OUTPUTS>
where
    State: Part + Send + 'static,
    Step: Fn(&mut State, [i64; INPUTS]) -> [i64; OUTPUTS] + Send + 'static,
{
    fn run(&mut self, inputs: &[i64], outputs: &mut [i64]) {
        for (input, output) in inputs.as_chunks().0.iter().zip(outputs.as_chunks_mut().0) {
            *output = (self.step)(&mut self.state, *input);
        }
    }

    fn save(&self) -> postcard::Result<Vec<u8>> {
        postcard::to_allocvec(&self.state)
    }

    fn load(&mut self, state: &[u8]) -> postcard::Result<()> {
        postcard::from_bytes(state).map(|state| self.state = state)
    }

    fn adopt(&mut self, old: &mut dyn Machine) -> bool {
        let old = (old as &mut dyn Any).downcast_mut::<Self>();
        old.map(|old| std::mem::swap(&mut self.state, &mut old.state)).is_some()
    }
}
