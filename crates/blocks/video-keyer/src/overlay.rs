//! One picture over another, switched by a key: on-screen text over video.

use featurebox_simd::dispatch;

use crate::{Backend, LengthError, Sample};

/// The clocked form, which has no state: `over` where the key is on, and `under` elsewhere.
#[inline(always)]
pub fn select<P>(key: bool, over: P, under: P) -> P {
    if key { over } else { under }
}

/// Puts one component of `over` into `picture`, wherever `key` is on.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    key: &[bool],
    over: &[T],
    picture: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("the key", key.len(), picture.len())?;
    LengthError::check("the overlay", over.len(), picture.len())?;
    dispatch!(backend, _simd => for ((under, &over), &key) in picture.iter_mut().zip(over).zip(key) {
        // Choosing between the two samples themselves compiles to a branch for each.
        *under = *under ^ select(key, over ^ *under, T::zero());
    });
    Ok(())
}
