//! The chip and its clocks.

use bus_protocols::i2c::{Lines, Target};
use featurebox_core::saved_state;
use video_timing::pll::{self, Pll};

use crate::control::Control;
use crate::display::Display;
use crate::{BLACK, BLANKING, Inputs, Outputs, Parity, Peripherals, Registers, Sequence};

/// The steps of the 64 MHz time base in one LLD cycle.
pub(crate) const STEPS_PER_TICK: usize = 2;

/// The SAA4977H.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saa4977h {
    pub(crate) control: Control,
    pub(crate) i2c: Target,
    pub(crate) display: Display,
    pub(crate) pll: Pll,
    /// Whether the next [`Saa4977h::tick`] has an edge of LLA.
    pub(crate) lla_due: bool,
    pub(crate) pins: Outputs,
}

saved_state! {
    impl[] Saa4977h, "an SAA4977H", version 2:
    { control, i2c, display, pll, lla_due, pins }
}

impl Default for Saa4977h {
    fn default() -> Self {
        Self::new()
    }
}

impl Saa4977h {
    /// LLD cycles from a sample on YI to its DAC code, with `ydelay_out` at its reset value.
    pub const DISPLAY_LATENCY: usize = crate::DISPLAY_LATENCY;

    /// A chip just after its power-up reset, at the start of a display line.
    pub fn new() -> Self {
        let control = Control::new();
        let pins = Outputs { yo: BLACK.y, dac: BLANKING, ..Outputs::default() };
        let (i2c, display, pll) = (Target::new(), Display::new(), Pll::new());
        Self { control, i2c, display, pll, lla_due: true, pins }
    }

    /// The same chip, programmed for another display raster. A reset does not change that.
    #[must_use]
    pub const fn with_sequence(mut self, sequence: Sequence) -> Self {
        self.display.sequence = sequence;
        self
    }

    /// One LLD cycle, with LLA at half that rate: the first tick and every second one clock both sides.
    ///
    /// Returns the outputs just before the edge that takes `inputs`.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        let outputs = self.outputs();
        self.clock_lld(&inputs);
        if self.lla_due && !inputs.selclk {
            self.acquire(&inputs, inputs.ha);
        }
        self.lla_due = !self.lla_due;
        outputs
    }

    /// An edge of LLD alone. It clocks the display side and the buses. With `selclk` high, it also
    /// runs the PLL for 31.25 ns, and with it the acquisition side.
    #[inline]
    pub fn tick_lld(&mut self, inputs: Inputs) -> Outputs {
        let outputs = self.outputs();
        self.clock_lld(&inputs);
        outputs
    }

    /// An edge of LLA alone, which takes `adc`, `ha` and `va`. With `selclk` high, it is ignored.
    #[inline]
    pub fn tick_lla(&mut self, inputs: Inputs) -> Outputs {
        let outputs = self.outputs();
        if !inputs.selclk {
            self.acquire(&inputs, inputs.ha);
        }
        outputs
    }

    /// The outputs as they are now, which the next tick will return.
    #[inline]
    pub fn outputs(&self) -> Outputs {
        self.control.peripherals.drive(self.pins, self.i2c.drive().sda)
    }

    /// The settings and the status.
    pub fn registers(&self) -> Registers {
        self.control.registers()
    }

    /// Writes every register at once. Status fields are ignored.
    pub fn set_registers(&mut self, registers: Registers) {
        self.control.set_registers(registers);
    }

    /// Reads the byte at a subaddress, as I2C and MOVX do. Unused addresses and bits read as 0.
    pub fn read_register(&self, address: u8) -> u8 {
        self.control.read_register(address)
    }

    /// Writes the byte at a subaddress. Those from 00H to 2FH only store it.
    pub fn write_register(&mut self, address: u8, data: u8) {
        self.control.write_register(address, data);
    }

    /// Port 1, the SNERT master and the watchdog.
    #[inline]
    pub const fn peripherals(&self) -> &Peripherals {
        &self.control.peripherals
    }

    /// Port 1, the SNERT master and the watchdog, to work as the microprocessor does.
    pub const fn peripherals_mut(&mut self) -> &mut Peripherals {
        &mut self.control.peripherals
    }

    /// Which field is coming in: the bottom one, if VA last rose in the middle of a line.
    #[inline]
    pub const fn parity(&self) -> Parity {
        self.control.acquisition.controller.parity()
    }

    /// Whether the PLL has locked to HA.
    pub const fn is_locked(&self) -> bool {
        self.pll.is_locked()
    }

    fn clock_lld(&mut self, inputs: &Inputs) {
        self.display.step(&self.control.settings, inputs, self.parity(), &mut self.pins);
        self.pins.swc = false;
        if inputs.selclk
            && let Some(reference) = pll_edge(&mut self.pll, inputs.ha)
        {
            self.acquire(inputs, reference);
        }
        self.i2c.step(Lines { scl: inputs.scl, sda: inputs.sda }, &mut self.control);
        self.control.peripherals.step(inputs);
        if self.control.peripherals.in_reset() {
            self.control.reset();
            self.i2c = Target::new();
        }
    }

    fn acquire(&mut self, inputs: &Inputs, reference: bool) {
        self.control.acquisition.step(&self.control.settings, inputs, reference, &mut self.pins);
    }
}

/// Runs the PLL for one LLD cycle. If its clock has an edge, returns its copy of HA at that time.
///
/// That clock stays far below 32 MHz, so it never has two.
#[inline]
pub(crate) fn pll_edge(pll: &mut Pll, ha: bool) -> Option<bool> {
    let clocks: [_; STEPS_PER_TICK] =
        core::array::from_fn(|_| pll.step(&pll::Settings::default(), ha));
    clocks.into_iter().find(|clocks| clocks.sample).map(|clocks| clocks.href)
}
