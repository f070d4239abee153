//! The SAA7158's mixer of two lines, in quarters.

use featurebox_core::{Codes, coded_settings, saved_settings};
use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, Samples, starts};

use crate::{Backend, LengthError, Sample};

/// A share of the output, in quarters.
pub type Weight = fixed::types::U6F2;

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
    coded_settings! {
        /// The weight of the direct line: 0 to 1, whose code counts quarters. The delayed line has
        /// the rest.
        "weight" in quarters: Weight = Codes::multiples(4, 1);
        weight_code, with_weight_code; weight_share, with_weight_share;
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { weight_code: with_weight_code }
}

/// The clocked form, which has no state and no latency.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
#[inline]
pub fn step<T: Sample>(settings: &Settings, direct: T, delayed: T) -> T {
    let weight = i32::from(settings.quarters);
    T::clipped((weight * direct.code() + (4 - weight) * delayed.code() + 2) >> 2)
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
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
