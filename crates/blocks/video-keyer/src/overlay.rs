//! One picture over another, switched by a key: on-screen text over video.

use featurebox_simd::dispatch;

use crate::{Backend, LengthError, Sample};

/// The clocked form, which has no state: `over` where the key is on, and `under` elsewhere.
#[inline(always)]
pub fn select<P>(key: bool, over: P, under: P) -> P {
    if key { over } else { under }
}

/// The mean level of a pixel that lasts `clocks`, if the key is on for `keyed` of them.
///
/// Halves round up. A pixel of no clocks shows `over`.
#[inline]
pub const fn blend(keyed: u8, clocks: u8, over: u8, under: u8) -> u8 {
    if keyed >= clocks {
        return over;
    }
    let (keyed, clocks) = (keyed as u16, clocks as u16);
    ((keyed * over as u16 + (clocks - keyed) * under as u16 + clocks / 2) / clocks) as u8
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
