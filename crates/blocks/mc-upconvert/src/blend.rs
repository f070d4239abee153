//! The mean of eight warped planes.

use featurebox_simd::dispatch;

use crate::Form;

/// Adds an eighth of each of `part` to `mean`.
pub(crate) fn add_eighth(form: Form, mean: &mut [i16], part: &[i16]) {
    #[inline(always)]
    fn plain(mean: &mut [i16], part: &[i16]) {
        for (mean, &part) in mean.iter_mut().zip(part) {
            *mean = mean.wrapping_add(part.wrapping_add(4) >> 3);
        }
    }
    match form {
        Form::Reference => plain(mean, part),
        Form::Simd(backend) => dispatch!(backend, _simd => plain(mean, part)),
    }
}
