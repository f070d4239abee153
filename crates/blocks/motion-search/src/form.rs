//! What differs between the plain form and the fast one.

use featurebox_simd::Form;
use featurebox_simd::lanes::Lanes;

/// Runs a plain loop, which the compiler vectorises for the form's back end.
macro_rules! vectorised {
    ($form:expr, $body:expr) => {
        match $form {
            $crate::Form::Reference => $body,
            $crate::Form::Simd(backend) => featurebox_simd::dispatch!(narrow: backend, _simd => $body),
        }
    };
}
pub(crate) use vectorised;

/// Asks the cache for part `part` of `parts` of each of `bands`, which a later row of blocks will read.
///
/// A block reads a little from each of many rows, which no CPU foresees by itself.
#[inline(always)]
pub(crate) fn fetch<T, const N: usize>(form: Form, bands: [&[T]; N], part: usize, parts: usize) {
    const CACHE_LINE: usize = 64;
    let Form::Simd(backend) = form else { return };
    let lines = (size_of_val(bands[0]) / CACHE_LINE).div_ceil(parts);
    featurebox_simd::dispatch!(narrow: backend, simd => {
        for band in bands {
            for line in part * lines..(part + 1) * lines {
                simd.prefetch(band.as_ptr().cast::<i8>().wrapping_add(line * CACHE_LINE));
            }
        }
    });
}
