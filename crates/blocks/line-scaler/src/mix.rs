//! The SAA7158's mixer of two lines, in quarters.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, Samples, starts};
use fixed::types::U6F2;

use crate::{Backend, LengthError, Sample, SettingError};

/// The default is the average of the two lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub(crate) quarters: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self { quarters: 2 }
    }
}

impl Settings {
    /// Sets the weight of the direct line, from 0 to 4 quarters. The delayed line has the rest.
    pub fn with_weight(self, quarters: u8) -> Result<Self, SettingError> {
        Ok(Self { quarters: SettingError::check("weight", quarters, 0..=4)? })
    }

    /// The weight of the direct line.
    pub const fn weight(&self) -> U6F2 {
        U6F2::from_bits(self.quarters)
    }
}

/// The clocked form, which has no state and no latency.
#[inline]
pub fn step<T: Sample>(settings: &Settings, direct: T, delayed: T) -> T {
    let weight = i32::from(settings.quarters);
    T::clipped((weight * direct.code() + (4 - weight) * delayed.code() + 2) >> 2)
}

/// The line form.
///
/// # Errors
/// If the lines differ in length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    direct: &[T],
    delayed: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("delayed", delayed.len(), direct.len())?;
    LengthError::check("output", output.len(), direct.len())?;
    let shares = match settings.quarters {
        0 => [delayed, delayed, delayed],
        1 => [delayed, delayed, direct],
        2 => [delayed, direct, direct],
        3 => [direct, delayed, direct],
        _ => [direct, direct, direct],
    };
    dispatch!(backend, simd => kernel(simd, shares, output));
    Ok(())
}

/// Half of the first line, and a quarter of each of the others.
#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, [half, second, third]: [&[T]; 3], output: &mut [T]) {
    for at in starts(output.len(), Samples::<S, T>::LEN) {
        let (second, third) = (Samples::load(simd, second, at), Samples::load(simd, third, at));
        Samples::load(simd, half, at).clip().blend(second.clip(), third.clip()).store(output, at);
    }
}
