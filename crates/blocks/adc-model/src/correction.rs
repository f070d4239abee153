//! Digital correction of what the clamp leaves of a colour difference's offset.

use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};
use fixed::types::I16F16;

use crate::{CENTRE, SettingError, signed};

/// A signal level, in whole steps of the 8-bit scale.
pub type Level = fixed::types::I8F0;

/// A time, in whole lines.
pub type Lines = fixed::types::U8F0;

/// The samples measured in each clamp pulse.
pub const SAMPLES: u16 = 32;

const CORRECTION_BITS: u32 = 3;
const LOWEST: i32 = -(1 << (CORRECTION_BITS - 1));
const HIGHEST: i32 = -LOWEST - 1;

/// The time constants in lines. Each is a power of two.
const TAUS: [u8; 4] = [4, 8, 16, 32];

/// Where the correction comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Mode {
    /// From the measured error.
    #[default]
    Auto,
    /// From [`Settings::with_fixed_code`] or [`Settings::with_fixed_level`].
    Fixed,
    /// It stays what it last was.
    Keep,
}

/// One channel's settings. The default is automatic, with a time constant of 4 lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    mode: Mode,
    fixed: i8,
    tau: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self { mode: Mode::default(), fixed: 0, tau: TAUS[0] }
    }
}

impl Settings {
    /// Sets the mode.
    #[must_use]
    pub const fn with_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// Sets the fixed correction from a 3-bit two's complement code: -4 to 3 LSB.
    pub fn with_fixed_code(self, code: u8) -> Result<Self, SettingError> {
        SettingError::check("the fixed correction", code, 0..=(1 << CORRECTION_BITS) - 1)?;
        Ok(Self { fixed: signed(code.into(), CORRECTION_BITS) as i8, ..self })
    }

    /// Sets the fixed correction by its value: -4 to 3 LSB.
    pub fn with_fixed_level(self, level: Level) -> Result<Self, SettingError> {
        let valid = Level::from_num(LOWEST)..=Level::from_num(HIGHEST);
        let fixed =
            SettingError::check_fixed("the fixed correction in LSB", level, valid)?.to_bits();
        Ok(Self { fixed, ..self })
    }

    coded_settings! {
        /// The time constant of the measured error: 4, 8, 16 or 32 lines, for codes 0 to 3.
        "the clamp error's tau" in tau: Lines = Codes::listed(&TAUS);
        tau_code, with_tau_code; tau_lines, with_tau_lines;
    }

    /// The mode.
    pub const fn mode(&self) -> Mode {
        self.mode
    }

    /// The fixed correction, as a 3-bit two's complement code.
    pub const fn fixed_code(&self) -> u8 {
        self.fixed.cast_unsigned() % (1 << CORRECTION_BITS)
    }

    /// The fixed correction, in LSB.
    pub const fn fixed_level(&self) -> Level {
        Level::from_bits(self.fixed)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { mode: with_mode, fixed_code: with_fixed_code, tau_code: with_tau_code }
}

/// Measures one channel's clamp error, and takes it away.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Corrector {
    sum: i32,
    measured: u16,
    error: I16F16,
    kept: i8,
}

saved_state! {
    impl[] Corrector, "a clamp corrector", version 1:
    { sum, measured, error, kept }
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
                self.error += (mean - self.error) >> settings.tau.trailing_zeros();
            }
        }
        self.kept = self.correction(settings);
        sample.saturating_add_signed(self.kept)
    }

    /// A [`Corrector::step`] for each sample, in place, with the clamp pulse at one level.
    pub fn run(&mut self, settings: &Settings, samples: &mut [u8], pulse: bool) {
        let measured = if pulse { SAMPLES.into() } else { 1 };
        let (first, rest) = samples.split_at_mut(samples.len().min(measured));
        for sample in first {
            *sample = self.step(settings, *sample, pulse);
        }
        if !rest.is_empty() {
            self.correct(settings, rest);
        }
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
