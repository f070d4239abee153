//! Digital correction of what the clamp leaves of a colour difference's offset.

use fixed::types::I16F16;

use crate::{CENTRE, SettingError, signed};

/// The samples measured in each clamp pulse.
pub const SAMPLES: u16 = 32;

const CORRECTION_BITS: u32 = 3;
const LOWEST: i32 = -(1 << (CORRECTION_BITS - 1));
const HIGHEST: i32 = -LOWEST - 1;

/// The shortest time constant is 2 to this power, in lines.
const FASTEST: u8 = 2;

/// Where the correction comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// From the measured error.
    #[default]
    Auto,
    /// From [`Settings::with_fixed`].
    Fixed,
    /// It stays what it last was.
    Keep,
}

/// One channel's settings. The default is automatic, with a time constant of 4 lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    mode: Mode,
    fixed: i8,
    tau: u8,
}

impl Settings {
    /// Sets the mode.
    #[must_use]
    pub const fn with_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// Sets the fixed correction from a 3-bit two's complement code: -4 to 3 LSB.
    pub fn with_fixed(self, code: u8) -> Result<Self, SettingError> {
        SettingError::check("the fixed correction", code, 0..=(1 << CORRECTION_BITS) - 1)?;
        Ok(Self { fixed: signed(code.into(), CORRECTION_BITS) as i8, ..self })
    }

    /// Sets the time constant: codes 0 to 3 are 4, 8, 16 and 32 lines.
    pub fn with_tau(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { tau: SettingError::check("the clamp error's tau", code, 0..=3)?, ..self })
    }

    /// The mode.
    pub const fn mode(&self) -> Mode {
        self.mode
    }

    /// The fixed correction, in LSB.
    pub const fn fixed(&self) -> i8 {
        self.fixed
    }

    /// The time constant, in lines.
    pub const fn lines(&self) -> u8 {
        1 << (FASTEST + self.tau)
    }
}

/// Measures one channel's clamp error, and takes it away.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Corrector {
    sum: i32,
    measured: u16,
    error: I16F16,
    kept: i8,
}

impl Corrector {
    /// A corrector that has seen no error.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a sample in offset binary and the clamp pulse, and gives the sample corrected.
    ///
    /// The first 32 samples of a pulse are measured. A shorter pulse is ignored.
    #[inline]
    pub fn step(&mut self, settings: &Settings, sample: u8, pulse: bool) -> u8 {
        if !pulse {
            (self.sum, self.measured) = (0, 0);
        } else if self.measured < SAMPLES {
            self.sum += i32::from(sample) - i32::from(CENTRE);
            self.measured += 1;
            if self.measured == SAMPLES {
                let mean = I16F16::from_num(self.sum) / i32::from(SAMPLES);
                self.error += (mean - self.error) >> (FASTEST + settings.tau);
            }
        }
        self.kept = self.correction(settings);
        sample.saturating_add_signed(self.kept)
    }

    /// Corrects a run of samples that lies outside the clamp pulse.
    pub fn correct(&mut self, settings: &Settings, samples: &mut [u8]) {
        self.kept = self.correction(settings);
        let (up, down) = (self.kept.max(0).unsigned_abs(), self.kept.min(0).unsigned_abs());
        for sample in samples {
            *sample = sample.saturating_add(up).saturating_sub(down);
        }
    }

    /// The filtered error, in LSB. It is measured in every mode.
    pub const fn error(&self) -> I16F16 {
        self.error
    }

    /// The filtered error in eighths of an LSB, as far as a byte reaches.
    pub fn error_code(&self) -> i8 {
        (self.error * 8).round().saturating_to_num()
    }

    #[inline]
    fn correction(&self, settings: &Settings) -> i8 {
        match settings.mode {
            Mode::Auto => {
                (I16F16::ONE / 2 - self.error).to_num::<i32>().clamp(LOWEST, HIGHEST) as i8
            }
            Mode::Fixed => settings.fixed,
            Mode::Keep => self.kept,
        }
    }
}
