//! A chip's typed inputs and outputs as rows of port values.

use featurebox_boards::Backend;
use featurebox_core::run::SHORTEST;
use featurebox_core::save::Part;
use featurebox_core::{LengthError, Volts};
use featurebox_regmap::RegisterFile;
use saa4977h_mcu::Rom;

use super::Memory;
use crate::design::Design;
use crate::error::{Error, Result};
use crate::fields::Fields;
use crate::machine::Machine;
use crate::port::{Clock, Port, UNDRIVEN};

/// An input, with how its value enters the chip's inputs.
pub(super) type InputPin<I> = (Port, fn(&mut I, i64));

/// An output, with how it is read from the chip's outputs.
pub(super) type OutputPin<O> = (Port, fn(&O) -> i64);

/// A chip with its analog parts, clocked one row at a time.
pub(super) trait Chip: Part + Send + 'static {
    /// The default is every pin idle.
    type Inputs: Copy + Default + 'static;
    type Outputs: 'static;
    type Registers: RegisterFile + PartialEq;

    const CLOCK: Clock;
    const INPUTS: &[InputPin<Self::Inputs>];
    const OUTPUTS: &[OutputPin<Self::Outputs>];
    /// The inputs that a board drives itself.
    const INTERNAL: &[&str] = &[];
    /// A board's fields that are not in a register, and so take a new board.
    const BUILT_IN: &[&str] = &[];
    const RUNS_FIRMWARE: bool = false;

    fn registers(&self) -> Self::Registers;

    fn set_registers(&mut self, registers: Self::Registers);

    /// A register field. A board with a second chip has that chip's too.
    fn register(&self, name: &str) -> Option<u16> {
        self.registers().get(name)
    }

    /// Sets register fields from a list. After an error nothing has changed.
    fn write_registers(&mut self, list: &str) -> Result<()> {
        applied(self.registers(), list).map(|registers| self.set_registers(registers))
    }

    /// The outputs just before the edge that takes `inputs`.
    fn tick(&mut self, inputs: Self::Inputs) -> Self::Outputs;

    /// A [`Self::tick`] for each of `inputs`, whose outputs go to `show`. Only the SAA4977H alone has
    /// pins for a `memory`.
    fn run(
        &mut self,
        _backend: Backend,
        inputs: &[Self::Inputs],
        _memory: Option<&mut Memory>,
        mut show: impl FnMut(&Self::Outputs),
    ) {
        inputs.iter().for_each(|&inputs| show(&self.tick(inputs)));
    }

    /// As [`Self::tick`], while the row's clock stands still. Only a chip with a second clock can.
    fn tick_between(&mut self, _inputs: Self::Inputs) -> Option<Self::Outputs> {
        None
    }

    fn load_firmware(&mut self, _rom: Rom) {}

    /// For a board that uses SIMD in [`Self::tick`] too.
    fn set_backend(&mut self, _backend: Backend) {}
}

/// The outputs that a chip's or a board's `run` gives for `inputs`.
pub(super) fn outputs_of<I, O: Clone + Default>(
    inputs: &[I],
    run: impl FnOnce(&mut [O]) -> Result<usize, LengthError>,
) -> Vec<O> {
    let mut outputs = vec![O::default(); inputs.len()];
    run(&mut outputs).expect("each input has an output");
    outputs
}

/// Declares `chip`, whose fields are its writable register fields.
pub(super) fn declare<C: Chip>(mut chip: C, fields: &mut Fields) -> Result<Design> {
    let registers = fields.registers(chip.registers(), |_| true)?;
    if registers != chip.registers() {
        chip.set_registers(registers);
    }
    let inputs = || C::INPUTS.iter().filter(|(port, _)| !C::INTERNAL.contains(&port.name));
    let place = |(port, _): &InputPin<_>| inputs().position(|(it, _)| it.name == port.name);
    let design = Design::of_machine(
        inputs().map(|(port, _)| port.clone().into()).collect(),
        C::OUTPUTS.iter().map(|(port, _)| port.clone()).collect(),
        Socket {
            chip,
            backend: Backend::detect(),
            width: inputs().count(),
            places: C::INPUTS.iter().map(place).collect(),
        },
    );
    Ok(Design { clock: Some(C::CLOCK), ..design })
}

/// The rows that are turned into pins at once.
const BATCH: usize = 4096;

/// Runs `body` with each index of `table` as a constant, so that the pin's function is inlined.
macro_rules! for_each_pin {
    ($index:ident in $table:expr => $body:expr) => {
        for_each_pin!($index, $table, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23)
    };
    ($index:ident, $table:expr, $body:expr, $($each:literal)+) => {
        const { assert!($table.len() <= [$($each),+].len(), "the list of indexes must grow") };
        $(
            if let Some($index) = Some($each).filter(|index| (0..$table.len()).contains(index)) {
                $body
            }
        )+
    };
}

struct Socket<C: Chip> {
    chip: C,
    backend: Backend,
    /// The values in a row of inputs, and the place there of each of the chip's inputs.
    width: usize,
    places: Vec<Option<usize>>,
}

impl<C: Chip> Socket<C> {
    #[inline]
    fn pins(&self, row: &[i64]) -> C::Inputs {
        let mut pins = C::Inputs::default();
        for_each_pin!(pin in C::INPUTS => {
            if let Some(value) = self.places[pin].map(|at| row[at]).filter(|&it| it != UNDRIVEN) {
                C::INPUTS[pin].1(&mut pins, value);
            }
        });
        pins
    }

    #[inline]
    fn read(pins: &C::Outputs, row: &mut [i64]) {
        for_each_pin!(pin in C::OUTPUTS => row[pin] = C::OUTPUTS[pin].1(pins));
    }

    fn run_batches(
        &mut self,
        mut memory: Option<&mut Memory>,
        inputs: &[i64],
        outputs: &mut [i64],
    ) {
        let mut outputs = outputs.chunks_exact_mut(C::OUTPUTS.len());
        for rows in inputs.chunks(BATCH * self.width) {
            let pins = Vec::from_iter(rows.chunks_exact(self.width).map(|row| self.pins(row)));
            self.chip.run(self.backend, &pins, memory.as_deref_mut(), |pins| {
                Self::read(pins, outputs.next().expect("each input has an output"));
            });
        }
    }
}

impl<C: Chip> Machine for Socket<C> {
    fn run(&mut self, inputs: &[i64], outputs: &mut [i64]) {
        if inputs.len() >= SHORTEST * self.width {
            return self.run_batches(None, inputs, outputs);
        }
        let rows = inputs.chunks_exact(self.width);
        for (input, output) in rows.zip(outputs.chunks_exact_mut(C::OUTPUTS.len())) {
            let pins = self.pins(input);
            Self::read(&self.chip.tick(pins), output);
        }
    }

    fn run_with_memory(&mut self, memory: &mut Memory, inputs: &[i64], outputs: &mut [i64]) {
        self.run_batches(Some(memory), inputs, outputs);
    }

    fn run_between(&mut self, inputs: &[i64], outputs: &mut [i64]) {
        let pins = self.pins(inputs);
        if let Some(pins) = self.chip.tick_between(pins) {
            Self::read(&pins, outputs);
        }
    }

    fn save(&self) -> postcard::Result<Vec<u8>> {
        postcard::to_allocvec(&self.chip)
    }

    fn load(&mut self, state: &[u8]) -> postcard::Result<()> {
        postcard::from_bytes(state).map(|chip| self.chip = chip)
    }

    fn write_registers(&mut self, list: &str) -> Option<Result<()>> {
        let is_built_in =
            |name: &str| C::BUILT_IN.iter().any(|it| it.eq_ignore_ascii_case(name.trim()));
        if list.split(',').filter_map(|item| item.split('=').next()).any(is_built_in) {
            return None;
        }
        Some(self.chip.write_registers(list))
    }

    fn register(&self, name: &str) -> Option<u16> {
        self.chip.register(name)
    }

    fn runs_firmware(&self) -> bool {
        C::RUNS_FIRMWARE
    }

    fn load_firmware(&mut self, rom: Rom) {
        self.chip.load_firmware(rom);
    }

    fn set_backend(&mut self, backend: Backend) {
        self.backend = backend;
        self.chip.set_backend(backend);
    }
}

pub(super) fn applied<R: RegisterFile>(mut registers: R, list: &str) -> Result<R> {
    registers.apply(list).map_err(|cause| Error::Setting(cause.to_string()))?;
    Ok(registers)
}

/// An analog input. Its range is far past any pin's rating, and well within what the models can hold.
pub(super) const fn analog(name: &'static str) -> Port {
    let most = 100 * Volts::ONE.to_bits() as i64;
    Port { range: -most..=most, ..Port::volts(name) }
}
