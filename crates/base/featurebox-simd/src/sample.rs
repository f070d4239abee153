//! The two depths of sample.

use core::fmt::Debug;

use num_traits::PrimInt;

/// A sample of a line: `u8` for 8 bits, or `u16` for 10. A `u16` over 1023 counts as 1023, so
/// convert pictures of 12 or 16 bits with [`depth`](crate::depth) first.
pub trait Sample: Stored + PrimInt + Default + Debug + Into<u16> + Send + Sync + 'static {
    /// 8 or 10.
    const BITS: u32;

    /// The highest code: 255 or 1023.
    const TOP: i16 = (1 << Self::BITS) - 1;

    /// The code, from 0 to [`Sample::TOP`].
    #[inline(always)]
    fn code(self) -> i32 {
        i32::from(self.into()).min(Self::TOP.into())
    }

    /// The sample nearest to `code`.
    fn clipped(code: i32) -> Self;
}

/// A slice of samples under its own type.
#[derive(Debug)]
pub enum View<Bytes, Words> {
    /// 8-bit samples.
    Bytes(Bytes),
    /// 10-bit samples.
    Words(Words),
}

/// Seals [`Sample`], and lets a kernel treat the depths differently.
pub trait Stored: Sized {
    /// Code 0, for a constant.
    const BLANK: Self;

    /// The samples under their own type.
    fn view(samples: &[Self]) -> View<&[u8], &[u16]>;

    /// The samples under their own type, to write.
    fn view_mut(samples: &mut [Self]) -> View<&mut [u8], &mut [u16]>;
}

macro_rules! sample {
    ($type:ty, $bits:literal, $view:ident) => {
        impl Sample for $type {
            const BITS: u32 = $bits;

            #[inline(always)]
            fn clipped(code: i32) -> Self {
                code.clamp(0, Self::TOP.into()) as Self
            }
        }

        impl Stored for $type {
            const BLANK: Self = 0;

            #[inline(always)]
            fn view(samples: &[Self]) -> View<&[u8], &[u16]> {
                View::$view(samples)
            }

            #[inline(always)]
            fn view_mut(samples: &mut [Self]) -> View<&mut [u8], &mut [u16]> {
                View::$view(samples)
            }
        }
    };
}

sample!(u8, 8, Bytes);
sample!(u16, 10, Words);
