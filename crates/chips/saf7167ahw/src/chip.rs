//! The blocks, wired clock by clock.

use bus_protocols::i2c::{Lines, Target};
use featurebox_core::clocked::{Chain, Delayed};
use featurebox_core::{Clocked, saved_state};
use linemem::Delay;
use pixel_bus::{Reader, rgb565};
use video_keyer::key::Keyer;
use video_keyer::overlay::select;

use crate::control::{Control, MATRIX};
use crate::registers::{RGB_LATENCY, YUV_LATENCY};
use crate::{Inputs, Outputs, Registers, Rgb, Word};

/// The clocks of the YUV path that the RGB path bypasses.
const MATRIX_PATH: usize = YUV_LATENCY - RGB_LATENCY;
pub(crate) const BLACK: Rgb<u8> = Rgb::splat(16);

/// One SAF7167AHW, as far as its DAC codes and its key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saf7167ahw {
    pub(crate) control: Control,
    pub(crate) i2c: Target,
    keyer: Keyer,
    pclk: bool,
    /// HREF at the last rising edge of PCLK.
    href: bool,
    /// The re-formatter and the matrix.
    pub(crate) yuv_path: Delayed<Chain<Reader, matrix601::Filter<u8>>, MATRIX_PATH>,
    pub(crate) href_delay: Delay<bool, MATRIX_PATH>,
    /// All but the last register before the DACs.
    pub(crate) dac_delay: Delay<Rgb<u8>, { RGB_LATENCY - 1 }>,
    pub(crate) codes: Rgb<u8>,
}

saved_state! {
    impl[] Saf7167ahw, "an SAF7167AHW", version 1:
    { control, i2c, keyer, pclk, href, yuv_path, href_delay, dac_delay, codes }
}

impl Default for Saf7167ahw {
    fn default() -> Self {
        Self::new()
    }
}

impl Saf7167ahw {
    /// A chip that has been reset, with HREF low for a while.
    pub fn new() -> Self {
        Self {
            control: Control::new(Registers::RESET),
            i2c: Target::new(),
            keyer: Keyer::new(),
            pclk: false,
            href: false,
            yuv_path: Delayed::new(Reader::new().then(matrix601::Filter::new()), BLACK),
            href_delay: Delay::filled(false),
            dac_delay: Delay::filled(BLACK),
            codes: BLACK,
        }
    }

    /// The registers.
    pub const fn registers(&self) -> Registers {
        self.control.registers
    }

    /// Sets the registers at once, without the bus.
    pub fn set_registers(&mut self, registers: Registers) {
        self.control.set(registers);
    }

    /// Writes one register as the bus would. None can be read.
    pub fn write_register(&mut self, address: u8, data: u8) {
        self.control.write_register(address, data);
    }

    /// One VCLK cycle. Returns the outputs just before the rising edge that takes `inputs`.
    #[inline]
    pub fn tick(&mut self, inputs: Inputs) -> Outputs {
        let outputs = self.tick_pclk(inputs);
        let word = Word { y: inputs.yuv, uv: inputs.uv };
        let settings = (self.control.bus.unwrap_or_default(), MATRIX);
        let matrixed = self.yuv_path.step(&settings, (inputs.href, word));
        let matrixed = select(self.href_delay.step(inputs.href), matrixed, BLACK);
        let pixel = match self.control.bus {
            Some(_) => matrixed,
            None => select(inputs.href, rgb565::pixel(word), BLACK),
        };
        self.codes = self.dac_delay.step(pixel);
        outputs
    }

    /// As [`tick`](Self::tick), but VCLK stands still. This lets PCLK be the faster clock.
    #[inline]
    pub fn tick_pclk(&mut self, inputs: Inputs) -> Outputs {
        if !inputs.res_n {
            self.reset();
        }
        let outputs = self.outputs_with(inputs);
        self.follow_pclk(&inputs, |chip| {
            if inputs.res_n {
                chip.i2c.step(Lines { scl: inputs.scl, sda: inputs.sda }, &mut chip.control);
            }
        });
        outputs
    }

    /// The outputs as they are now, which the next tick will return if EXTKEY is low and RES_N high.
    #[inline]
    pub fn outputs(&self) -> Outputs {
        self.outputs_with(Inputs::default())
    }

    /// What the next tick will return for `inputs`, since EXTKEY and RES_N pass through no register.
    #[inline]
    pub fn outputs_with(&self, inputs: Inputs) -> Outputs {
        let (Rgb { r, g, b }, control, reset) = (self.codes, &self.control, !inputs.res_n);
        let key = reset || !control.registers.ken() || self.keyer.key(&control.key, inputs.extkey);
        Outputs { r, g, b, key, sda_out: reset || self.i2c.drive().sda }
    }

    /// Takes the edges of PCLK in one tick. `sample_bus` is called at the rising one.
    #[inline(always)]
    pub(crate) fn follow_pclk(&mut self, inputs: &Inputs, sample_bus: impl FnOnce(&mut Self)) {
        let (rises, falls) = match inputs.pclk {
            Some(level) => (level && !self.pclk, !level && self.pclk),
            None => (true, true),
        };
        self.pclk = inputs.pclk.unwrap_or(false);
        if rises {
            if inputs.href && !self.href {
                self.keyer.restart(&self.control.key);
            }
            self.href = inputs.href;
            self.keyer.rise(&self.control.key, inputs.extkey, inputs.p);
            sample_bus(self);
        }
        if falls {
            self.keyer.fall(&self.control.key, inputs.p);
        }
    }

    #[cold]
    fn reset(&mut self) {
        (self.control, self.i2c) = (Control::new(Registers::RESET), Target::new());
    }
}
