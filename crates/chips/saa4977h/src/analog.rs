//! The analog pins, kept apart so that `tick` stays fast.

pub use adc_model::clamp;
use adc_model::{Channel, Gain, Quantiser};
use dac_model::Dac;
pub use dac_model::{Kilohms, Load};
use featurebox_core::{Decimal, SplitMix64, saved_state};

use crate::chip::STEPS_PER_TICK;
use crate::{FITS, Outputs, Saa4977h, SettingError, Volts, Yuv};

/// The swing that fills each ADC at 0 dB.
const INPUT_MILLIVOLTS: Yuv<u16> = Yuv { y: 1000, u: 1340, v: 1050 };
const CENTRED: Yuv<bool> = Yuv { y: false, u: true, v: true };

/// The open swing that gives 1.34 V into the nominal load.
const OUTPUT_MILLIVOLTS: i32 = 1374;
const OUTPUT_OHMS: u32 = 50;
const NOMINAL_LOAD_OHMS: u32 = 2000;

/// The datasheet's limits of INL and DNL, in thousandths of an LSB.
const ADC_ERRORS: (u16, u16) = (1000, 750);
const DAC_ERRORS: (u16, u16) = (2000, 1000);

/// The output's own 50 ohms, with a series resistor and a termination outside the chip, in ohms.
pub fn load(series: u32, termination: u32) -> Result<Load, SettingError> {
    Load::new(OUTPUT_OHMS, series, termination)
}

/// As [`load`], in kΩ. A fraction of an ohm is refused, not rounded.
pub fn load_kilohms(series: Kilohms, termination: Kilohms) -> Result<Load, SettingError> {
    Load::from_kilohms(Decimal::MILLI.value(OUTPUT_OHMS), series, termination)
}

/// The datasheet's typical load: 2 kΩ on the pin.
pub fn typical() -> Load {
    load(0, NOMINAL_LOAD_OHMS).expect("these resistances are in range")
}

/// The three input channels and the three DACs. The default is [`Analog::ideal`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analog {
    channels: Yuv<Channel>,
    settings: Yuv<adc_model::Settings>,
    dacs: Yuv<Dac>,
}

saved_state! {
    impl[] Analog, "the SAA4977H's analog pins", version 1:
    { channels, settings, dacs }
}

impl Default for Analog {
    fn default() -> Self {
        Self::ideal()
    }
}

impl Analog {
    /// Converters without errors.
    pub fn ideal() -> Self {
        Self::build(0, (0, 0), (0, 0)).expect("the constants are in range")
    }

    /// The specimen that `seed` picks among those within the datasheet's limits of non-linearity.
    pub fn specimen(seed: u64) -> Self {
        Self::build(seed, ADC_ERRORS, DAC_ERRORS).expect("the constants are in range")
    }

    fn build(seed: u64, adc: (u16, u16), dac: (u16, u16)) -> Result<Self, SettingError> {
        let mut seeds = SplitMix64::new(seed);
        let mut channel = || Quantiser::specimen(seeds.next_u64(), adc.0, adc.1).map(Channel::new);
        let channels = Yuv { y: channel()?, u: channel()?, v: channel()? };
        let input = |(range, centred)| {
            adc_model::Settings::default().with_centred(centred).with_range_millivolts(range)
        };
        let Yuv { y, u, v } = INPUT_MILLIVOLTS.zip(CENTRED).map(input);
        let output = dac_model::Settings::default()
            .with_bits(10)?
            .with_range_millivolts([0, OUTPUT_MILLIVOLTS])?;
        let output = output.with_inl_thousandths(dac.0)?.with_dnl_thousandths(dac.1)?;
        Ok(Self {
            channels,
            settings: Yuv { y: y?, u: u?, v: v? },
            dacs: Yuv::splat(output).map(|output| Dac::new(&output.with_seed(seeds.next_u64()))),
        })
    }

    /// Sets each input's coupling capacitor, leakage and clamp offset.
    #[must_use]
    pub fn with_clamps(self, clamps: Yuv<clamp::Settings>) -> Self {
        let settings =
            self.settings.zip(clamps).map(|(settings, clamp)| settings.with_clamp(clamp));
        Self { settings, ..self }
    }

    /// Each input's coupling capacitor, leakage and clamp offset.
    pub fn clamps(&self) -> Yuv<clamp::Settings> {
        self.settings.map(|settings| settings.clamp())
    }

    /// Runs the inputs for one LLD cycle, and gives [`Inputs::adc`](crate::Inputs::adc) for its tick.
    ///
    /// `sources` are the voltages before the coupling capacitors in each half of the cycle, since the
    /// time base is 64 MHz. The chip supplies the gains, the bypass, standby and the clamp pulse.
    pub fn convert(&mut self, chip: &Saa4977h, sources: [Yuv<Volts>; STEPS_PER_TICK]) -> Yuv<u8> {
        let registers = &chip.control.settings.registers;
        let gains = Yuv { y: registers.agc_y(), ..Yuv::splat(registers.agc_uv()) };
        let inputs = self.channels.each_mut().zip(self.settings.each_mut()).zip(gains);
        inputs.zip(sources[0].zip(sources[1])).map(
            |(((channel, settings), gain), (early, late))| {
                if settings.gain().code() != gain {
                    *settings = settings.with_gain(Gain::from_code(gain).expect(FITS));
                }
                *settings = settings
                    .with_bypass(registers.aaf_bypass())
                    .with_standby(registers.standby_f());
                for source in [early, late] {
                    channel.step(settings, source, chip.control.acquisition.clamp_pulse);
                }
                channel.sample(settings)
            },
        )
    }

    /// YOUT, UOUT and VOUT with no load. A [`Load`] divides them.
    #[inline]
    pub fn volts(&self, outputs: Outputs) -> Yuv<Volts> {
        self.dacs.each_ref().zip(outputs.dac).map(|(dac, code)| dac.volts(code))
    }
}
