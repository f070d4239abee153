//! The wiring.

use bus_protocols::i2c::{Lines, Target};
use featurebox_core::saved_state;

use crate::acquisition::Acquisition;
use crate::control::Control;
use crate::display::Display;
use crate::{
    ADDRESS, Backend, Colour, Field, Inputs, LengthError, Outputs, Picture, Registers, Scan,
    Screen, SettingError, Volts,
};

/// The line 21 acquisition and display chip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saa5252 {
    bus: Target,
    control: Control,
    acquisition: Acquisition,
    display: Display,
    /// In stand-alone operation, the levels of DR, SCL and SDA that the registers were set from.
    straps: Option<[bool; 3]>,
    /// R, G, B and BLAN, before the polarity and the external OSD, in each half of the clock.
    pixels: [Option<Colour>; 2],
}

saved_state! {
    impl[] Saa5252, "an SAA5252", version 2:
    { bus, control, acquisition, display, straps, pixels }
}

impl Default for Saa5252 {
    fn default() -> Self {
        Self::new()
    }
}

impl Saa5252 {
    /// A chip just after power-up, at [`ADDRESS`].
    pub const fn new() -> Self {
        Self {
            bus: Target::new(),
            control: Control::new(ADDRESS),
            acquisition: Acquisition::new(),
            display: Display::new(),
            straps: None,
            pixels: [None; 2],
        }
    }

    /// The same chip at another 7-bit I2C address.
    pub fn with_address(mut self, address: u8) -> Result<Self, SettingError> {
        self.control.address = SettingError::check("the I2C address", address, 0..=0x7F)?;
        Ok(self)
    }

    /// The 7-bit I2C address.
    pub const fn address(&self) -> u8 {
        self.control.address
    }

    /// One cycle of the 12 MHz clock. The outputs are those just before its edge takes `inputs`; only
    /// the external OSD passes straight through.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        let outputs = self.outputs_with(inputs);
        if inputs.i2c_dc {
            self.straps = None;
        } else {
            self.follow_straps([inputs.dr, inputs.scl, inputs.sda]);
        }
        self.tick_bus(Lines { scl: inputs.scl, sda: inputs.sda });
        if let Some(data) = self.acquisition.step(self.control.registers.wide(), inputs.cvbs) {
            self.control.receive(data);
        }
        self.pixels = self.display.step(&mut self.control, inputs.h, inputs.v);
        outputs
    }

    /// A [`tick`](Self::tick) for each of `inputs`, in the form that the video chips' `run` has.
    ///
    /// Every sample of CVBS may move the sync separator, so no clock goes through a line form. The
    /// back end is not used, and the count of such clocks that it returns is 0.
    ///
    /// # Errors
    /// If there is not one output for each input. No clock has run then.
    pub fn run(
        &mut self,
        _backend: Backend,
        inputs: &[Inputs],
        outputs: &mut [Outputs],
    ) -> Result<usize, LengthError> {
        LengthError::check("the outputs", outputs.len(), inputs.len())?;
        outputs.iter_mut().zip(inputs).for_each(|(outputs, &inputs)| *outputs = self.tick(inputs));
        Ok(0)
    }

    /// The outputs as they are now, which the next tick will return if BLANIN is low.
    #[inline]
    pub fn outputs(&self) -> Outputs {
        self.outputs_with(Inputs { i2c_dc: self.straps.is_none(), ..Inputs::default() })
    }

    /// What the next tick will return for `inputs`, since the external OSD passes through no register.
    #[inline]
    pub fn outputs_with(&self, inputs: Inputs) -> Outputs {
        self.drive(self.pixels[0], inputs)
    }

    /// As [`outputs_with`](Self::outputs_with), half a clock later. They differ only at 2H, where a dot
    /// lasts one clock and a character's rounded corners take half of that.
    #[inline]
    pub fn late_outputs_with(&self, inputs: Inputs) -> Outputs {
        self.drive(self.pixels[1], inputs)
    }

    /// One field without the pins, for a caller that has sliced the data: what `field` carried, with
    /// its parity bits. Call it for both fields in turn, and draw the [`picture`](Self::picture).
    pub fn field(&mut self, field: Field, pair: Option<[u8; 2]>) {
        self.control.page.motion.step();
        self.control.receive((field, pair));
    }

    /// What the chip shows now.
    pub fn picture(&self) -> Picture {
        Picture::of(&self.control)
    }

    /// The displayed page memory, whether or not the mode shows it.
    pub const fn screen(&self) -> &Screen {
        self.control.page.decoder.screen()
    }

    /// The scan that H and V were last found to have.
    pub const fn scan(&self) -> Scan {
        self.display.scan
    }

    /// The level on the BLACK pin: 2.15 V for 0.3 V of sync, whatever the video's DC level.
    pub const fn black(&self) -> Volts {
        self.acquisition.black()
    }

    /// The video's black level ahead of the coupling capacitor, on the scale of [`Inputs::cvbs`].
    pub const fn cvbs_black(&self) -> Volts {
        self.acquisition.cvbs_black()
    }

    /// The registers, without the side effects of a read.
    pub const fn registers(&self) -> Registers {
        self.control.registers
    }

    /// Sets every write register at once. `clear` and `osd` act if they are not 0.
    pub fn set_registers(&mut self, registers: Registers) {
        self.control.set_registers(registers);
        self.straps = None;
    }

    /// Writes one register as the bus would.
    pub fn write_register(&mut self, address: u8, data: u8) {
        self.control.write_register(address, data);
    }

    /// Reads one register as the bus would, side effects included.
    pub fn read_register(&mut self, address: u8) -> u8 {
        self.control.read_register(address)
    }

    #[inline]
    fn drive(&self, pixel: Option<Colour>, inputs: Inputs) -> Outputs {
        let (registers, external) = (&self.control.registers, inputs.blanin);
        let own = pixel.unwrap_or(Colour::Black).primaries().map(|lit| lit != registers.out_neg());
        let [r, g, b] = if external { [inputs.rin, inputs.gin, inputs.bin] } else { own };
        let blan = (external || pixel.is_some()) != registers.out_neg();
        let dr_out = !(inputs.i2c_dc && registers.data_ready());
        Outputs { r, g, b, blan, external, dr_out, sda_out: !inputs.i2c_dc || self.bus.drive().sda }
    }

    /// Clocks the I2C interface alone, and gives what it does to the wires.
    #[inline]
    pub(crate) fn tick_bus(&mut self, lines: Lines) -> Lines {
        if self.straps.is_none() {
            self.bus.step(lines, &mut self.control);
        }
        self.bus.drive()
    }

    /// Table 13.
    #[inline]
    fn follow_straps(&mut self, straps @ [dr, scl, sda]: [bool; 3]) {
        if self.straps.replace(straps) != Some(straps) {
            let registers =
                Registers::RESET.with_ch2(dr).with_m(u8::from(scl) << 1 | u8::from(sda));
            self.control.set_registers(registers.expect("two pins make a mode"));
            self.bus = Target::new();
        }
    }
}
