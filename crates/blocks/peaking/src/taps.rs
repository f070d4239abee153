//! What the two clocked forms share.

use featurebox_core::run::Flush;
use featurebox_core::saved_state;

use crate::scale::WORKING_BITS;
use crate::{Clocked, LengthError, Sample};

/// The last `N` samples on the 10-bit scale, seen from the middle one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Taps<const N: usize> {
    levels: [i16; N],
}

impl<const N: usize> Taps<N> {
    pub(crate) const ZERO: Self = Self { levels: [0; N] };

    #[inline(always)]
    pub(crate) fn push<In: Sample>(&mut self, sample: In) {
        self.levels.copy_within(1.., 0);
        self.levels[N - 1] = (sample.code() << (WORKING_BITS - In::BITS)) as i16;
    }

    /// The sample `offset` places after the middle one.
    #[inline(always)]
    pub(crate) fn at(&self, offset: isize) -> i32 {
        self.levels[(N / 2).wrapping_add_signed(offset)].into()
    }
}

saved_state! {
    impl[const N: usize] Taps<N>, "a peaking filter's taps", version 1:
    { levels as Array }
}

/// How far `value` lies outside `-limit..=limit`.
#[inline(always)]
pub(crate) fn beyond(value: i32, limit: i16) -> i32 {
    value - value.min(limit.into()).max((-limit).into())
}

/// Takes a filter whose taps reach its latency each way through `input`, with `line` in the middle.
pub(crate) fn run<F: Clocked>(
    filter: &mut F,
    settings: &F::Settings,
    input: &[F::Input],
    output: &mut [F::Output],
    line: impl FnOnce(&[F::Input], &mut [F::Output]) -> Result<(), LengthError>,
) -> Result<(), LengthError> {
    LengthError::check("the output", output.len(), input.len())?;
    let (len, made) = (input.len(), input.len().saturating_sub(F::LATENCY));
    line(&input[..made], &mut output[len - made..])?;
    let step = |at: usize| filter.step(settings, input[at]);
    Flush::new(2 * F::LATENCY + 1).step_ends(len, made, step, |at, code| output[at] = code);
    Ok(())
}
