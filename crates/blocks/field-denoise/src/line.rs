//! The line form.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Backend, LengthError, REACH, Sample, Settings, WHOLE};

/// A step of samples, with [`REACH`] more on each side.
type Window<T> = [T; MAX_STEP + 2 * REACH];

/// Filters a line, as a [`Filter`](crate::Filter) does with the line's ends repeated.
///
/// `factors` holds each sample's [least](crate::Input::least) K, and is left with the K that was used.
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If the lines differ in length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    new: &[T],
    old: &[T],
    factors: &mut [u8],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("the old line", old.len(), new.len())?;
    LengthError::check("the line of factors", factors.len(), new.len())?;
    LengthError::check("the output", output.len(), new.len())?;
    dispatch!(backend, simd => kernel(simd, *settings, [new, old], factors, output));
    Ok(())
}

/// Gives each chroma sample the largest K of the `group` luma samples that share it.
///
/// # Errors
/// If `group` is 0, or `chroma` does not have one sample for each group that `luma` starts.
#[inline]
pub fn chroma_factors(luma: &[u8], group: usize, chroma: &mut [u8]) -> Result<(), LengthError> {
    LengthError::check_within("a group of pixels", group, 1..=usize::MAX)?;
    LengthError::check("the line of chroma factors", chroma.len(), luma.len().div_ceil(group))?;
    for (shared, factors) in chroma.iter_mut().zip(luma.chunks(group)) {
        *shared = factors.iter().fold(0, |most, &factor| factor.max(most));
    }
    Ok(())
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(
    simd: S,
    settings: Settings,
    [new, old]: [&[T]; 2],
    factors: &mut [u8],
    output: &mut [T],
) {
    let (new, old) = (Padded::new(new, REACH), Padded::new(old, REACH));
    let (thresholds, whole) = (settings.thresholds(), simd.words(WHOLE.into()));
    // The last step may overlap the one before, which is harmless: a K as the least gives itself again.
    for at in starts(output.len(), S::STEP) {
        let (new, old): (&Window<T>, &Window<T>) = (new.window(at), old.window(at));
        let (mut samples, mut used) =
            (load_in_order(simd, new, REACH), load_in_order(simd, factors, at));
        for half in 0..2 {
            let mut d = [whole; 2 * REACH + 1];
            for (tap, d) in d.iter_mut().enumerate() {
                *d = load_in_order(simd, new, tap)[half] - load_in_order(simd, old, tap)[half];
            }
            let low = [smooth::<S>(&d), smooth::<S>(&d[1..]), smooth::<S>(&d[2..])];
            let mut own = simd.words(settings.fixed_code().into());
            if settings.fixed_code() == 0 {
                let sizes = [low[0].max(-low[0]), low[1].max(-low[1]), low[2].max(-low[2])];
                let level = smooth::<S>(&sizes) >> (T::BITS - 8);
                let motion = (level * i16::from(settings.gain_code())) >> 4;
                for threshold in thresholds {
                    own += (motion - (threshold - 1)).max(0).min(1);
                }
                own = (own << 1).max(1);
            }
            used[half] = own.max(used[half].min(whole));

            let change = if settings.low_band() { low[1] << 2 } else { d[REACH] << 4 };
            let share = (whole - used[half]) << 8;
            samples[half] +=
                simd.mul_high((-change).max(0), share) - simd.mul_high(change.max(0), share);
        }
        store_in_order::<S, T>(samples, output, at);
        store_in_order::<S, u8>(used, factors, at);
    }
}

/// The first three taps, weighted 1, 2 and 1.
#[inline(always)]
fn smooth<S: Lanes>(taps: &[S::i16s]) -> S::i16s {
    taps[0] + (taps[1] << 1) + taps[2]
}
