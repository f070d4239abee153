//! The loads, stores and line ends that SIMD kernels are made of, for writing a block of your own.
//!
//! It exposes `fearless_simd`, so its types follow that crate's version.
//!
//! A kernel is an `#[inline(always)]` function, generic over `S:` [`Lanes`], that
//! [`dispatch!`](crate::dispatch) calls. Every function and closure on the way down to a vector
//! operation needs that attribute too, or it is compiled without the level's instructions. So use
//! `for` loops, not iterator adapters or `array::map`.
//!
//! A kernel goes through a line in steps of [`Lanes::STEP`] samples: one vector of bytes, or two of
//! 16-bit lanes. [`starts`] gives the steps, and [`Padded`] the samples around them.

mod ends;
mod level;
mod memory;
mod samples;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

pub use fearless_simd::{self, prelude::*};

pub use crate::sample::View;
pub use ends::{Padded, starts};
pub use level::{Lanes, MAX_STEP, level};
pub use memory::{
    load, load_any_order, load_even_odd, load_first, load_in_order, pack_even_odd, prefetch, store,
    store_any_order, store_even_odd, store_in_order,
};
pub use samples::Samples;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub use x86::narrowed;

/// Evaluates an expression with a back end's instructions: `dispatch!(backend, simd => kernel(simd))`.
///
/// `dispatch!(narrow: backend, ...)` takes AVX2 in place of AVX-512, for a kernel whose rows are too
/// short to fill 512 bits.
#[macro_export]
macro_rules! dispatch {
    (narrow: $backend:expr, $simd:ident => $body:expr) => {
        $crate::dispatch!(@levels $backend, $simd, $crate::lanes::narrowed($simd), $body)
    };
    ($backend:expr, $simd:ident => $body:expr) => {
        $crate::dispatch!(@levels $backend, $simd, $simd, $body)
    };
    (@levels $backend:expr, $simd:ident, $widest:expr, $body:expr) => {{
        use $crate::lanes::fearless_simd::Level;
        match $crate::lanes::level($backend) {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512($simd) => {
                let $simd = $widest;
                $crate::dispatch!(@with $simd, $body)
            }
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2($simd) => $crate::dispatch!(@with $simd, $body),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse4_2($simd) => $crate::dispatch!(@with $simd, $body),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2($simd) => $crate::dispatch!(@with $simd, $body),
            #[cfg(target_arch = "aarch64")]
            Level::Neon($simd) => $crate::dispatch!(@with $simd, $body),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Level::WasmSimd128($simd) => $crate::dispatch!(@with $simd, $body),
            #[cfg(not(any(
                target_feature = "sse2",
                all(target_arch = "aarch64", target_feature = "neon"),
                target_feature = "simd128"
            )))]
            Level::Fallback($simd) => $crate::dispatch!(@with $simd, $body),
            _ => unreachable!("a Backend holds one of the levels above"),
        }
    }};
    (@with $simd:ident, $body:expr) => {
        $crate::lanes::Simd::vectorize($simd, #[inline(always)] || $body)
    };
}
