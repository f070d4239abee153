//! A chip's typed inputs and outputs as rows of port values.

use featurebox_core::Volts;
use featurebox_core::save::Part;
use featurebox_regmap::RegisterFile;
use saa4977h_mcu::Rom;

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
    type Inputs: Default + 'static;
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

    /// As [`Self::tick`], while the row's clock stands still. Only a chip with a second clock can.
    fn tick_between(&mut self, _inputs: Self::Inputs) -> Option<Self::Outputs> {
        None
    }

    fn load_firmware(&mut self, _rom: Rom) {}
}

/// Declares `chip`, whose fields are its writable register fields.
pub(super) fn declare<C: Chip>(mut chip: C, fields: &mut Fields) -> Result<Design> {
    let registers = fields.registers(chip.registers(), |_| true)?;
    if registers != chip.registers() {
        chip.set_registers(registers);
    }
    let inputs = || C::INPUTS.iter().filter(|(port, _)| !C::INTERNAL.contains(&port.name));
    let design = Design::of_machine(
        inputs().map(|(port, _)| port.clone().into()).collect(),
        C::OUTPUTS.iter().map(|(port, _)| port.clone()).collect(),
        Socket { chip, setters: inputs().map(|&(_, set)| set).collect() },
    );
    Ok(Design { clock: Some(C::CLOCK), ..design })
}

struct Socket<C: Chip> {
    chip: C,
    setters: Vec<fn(&mut C::Inputs, i64)>,
}

impl<C: Chip> Socket<C> {
    #[inline]
    fn pins(&self, row: &[i64]) -> C::Inputs {
        let mut pins = C::Inputs::default();
        for (set, &value) in self.setters.iter().zip(row) {
            if value != UNDRIVEN {
                set(&mut pins, value);
            }
        }
        pins
    }

    #[inline]
    fn read(pins: &C::Outputs, row: &mut [i64]) {
        C::OUTPUTS.iter().zip(row).for_each(|((_, get), value)| *value = get(pins));
    }
}

impl<C: Chip> Machine for Socket<C> {
    fn run(&mut self, inputs: &[i64], outputs: &mut [i64]) {
        let rows = inputs.chunks_exact(self.setters.len());
        for (input, output) in rows.zip(outputs.chunks_exact_mut(C::OUTPUTS.len())) {
            let pins = self.pins(input);
            Self::read(&self.chip.tick(pins), output);
        }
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
