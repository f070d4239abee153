//! Loads and stores. None of them fails: past a slice's end, a load gives 0 and a store does nothing.

use fearless_simd::prelude::*;

use super::{Lanes, View};
use crate::Sample;

#[cfg(target_endian = "big")]
compile_error!("the kernels take the first byte of a 16-bit lane as its low byte");

/// The vector at `at`.
#[inline(always)]
pub fn load<S: Lanes, V: SimdBase<S>>(simd: S, line: &[V::Element], at: usize) -> V {
    match line.get(at..at.wrapping_add(V::LEN)) {
        Some(whole) => V::from_slice(simd, whole),
        None => load_short(simd, line, at),
    }
}

/// A vector whose first `count` lanes are those at `at`. `count` is a constant, up to the lanes.
#[inline(always)]
pub fn load_first<S: Lanes, V: SimdBase<S>>(
    simd: S,
    line: &[V::Element],
    at: usize,
    count: usize,
) -> V {
    let Some(part) = line.get(at..at.wrapping_add(count)) else {
        return load_short(simd, line, at);
    };
    let mut vector = V::splat(simd, Default::default());
    vector.as_mut_slice()[..count].copy_from_slice(part);
    vector
}

#[inline(always)]
fn load_short<S: Lanes, V: SimdBase<S>>(simd: S, line: &[V::Element], at: usize) -> V {
    let mut vector = V::splat(simd, Default::default());
    copy_part(line, at, vector.as_mut_slice(), 0);
    vector
}

/// Writes a vector at `at`.
#[inline(always)]
pub fn store<S: Lanes, V: SimdBase<S>>(vector: V, line: &mut [V::Element], at: usize) {
    match line.get_mut(at..at.wrapping_add(V::LEN)) {
        Some(whole) => vector.store_slice(whole),
        None => copy_part(vector.to_array().as_ref(), 0, line, at),
    }
}

/// Asks the cache for what a later step needs, given this step's part of a line. Past the line's
/// end, that is most often the next line.
#[inline(always)]
pub fn prefetch<S: Lanes, T>(simd: S, part: &[T]) {
    const CACHE_LINE: usize = 64;
    const STEPS_AHEAD: usize = 16;
    let later = part.as_ptr().wrapping_add(STEPS_AHEAD * part.len()).cast::<i8>();
    for index in 0..size_of_val(part).div_ceil(CACHE_LINE) {
        simd.prefetch(later.wrapping_add(index * CACHE_LINE));
    }
}

#[cold]
#[inline(never)]
fn copy_part<T: Copy>(from: &[T], from_at: usize, to: &mut [T], to_at: usize) {
    for (to, from) in to.iter_mut().skip(to_at).zip(from.iter().skip(from_at)) {
        *to = *from;
    }
}

/// A step of samples: its first half, and its second.
#[inline(always)]
pub fn load_in_order<S: Lanes, T: Sample>(simd: S, line: &[T], at: usize) -> [S::i16s; 2] {
    let (low, high) = match T::view(line) {
        View::Bytes(line) => load::<S, S::u8s>(simd, line, at).widen(),
        View::Words(line) => (
            load::<S, S::u16s>(simd, line, at).min(T::TOP as u16),
            load::<S, S::u16s>(simd, line, at + S::STEP / 2).min(T::TOP as u16),
        ),
    };
    [low.bitcast(), high.bitcast()]
}

/// Clips and writes what [`load_in_order`] reads.
#[inline(always)]
pub fn store_in_order<S: Lanes, T: Sample>(lanes: [S::i16s; 2], line: &mut [T], at: usize) {
    let (low, high) = (clip::<S, T>(lanes[0]), clip::<S, T>(lanes[1]));
    match T::view_mut(line) {
        View::Bytes(line) => store::<S, S::u8s>(low.relaxed_narrow(high), line, at),
        View::Words(line) => {
            store::<S, S::u16s>(low, line, at);
            store::<S, S::u16s>(high, line, at + S::STEP / 2);
        }
    }
}

/// A step of samples: the even ones, and the odd ones.
#[inline(always)]
pub fn load_even_odd<S: Lanes, T: Sample>(simd: S, line: &[T], at: usize) -> [S::i16s; 2] {
    match T::view(line) {
        View::Bytes(line) => {
            let pairs: S::u16s = load::<S, S::u8s>(simd, line, at).bitcast();
            [(pairs & 0xFF).bitcast(), (pairs >> 8).bitcast()]
        }
        View::Words(_) => {
            let [low, high] = load_in_order(simd, line, at);
            low.deinterleave(high).into()
        }
    }
}

/// Clips and writes what [`load_even_odd`] reads.
#[inline(always)]
pub fn store_even_odd<S: Lanes, T: Sample>([even, odd]: [S::i16s; 2], line: &mut [T], at: usize) {
    match T::view_mut(line) {
        View::Bytes(line) => store::<S, S::u8s>(pack_even_odd(even.token(), [even, odd]), line, at),
        View::Words(line) => store_in_order::<S, u16>(even.interleave(odd).into(), line, at),
    }
}

/// A step of samples in the order that costs least, for kernels that treat all lanes alike.
#[inline(always)]
pub fn load_any_order<S: Lanes, T: Sample>(simd: S, line: &[T], at: usize) -> [S::i16s; 2] {
    if T::BITS == 8 { load_even_odd(simd, line, at) } else { load_in_order(simd, line, at) }
}

/// Clips and writes what [`load_any_order`] reads from the same type of sample.
#[inline(always)]
pub fn store_any_order<S: Lanes, T: Sample>(lanes: [S::i16s; 2], line: &mut [T], at: usize) {
    if T::BITS == 8 {
        store_even_odd::<S, T>(lanes, line, at);
    } else {
        store_in_order::<S, T>(lanes, line, at);
    }
}

#[inline(always)]
fn clip<S: Lanes, T: Sample>(lanes: S::i16s) -> S::u16s {
    lanes.max(0).min(T::TOP).bitcast()
}

/// The even and the odd samples of a step as clipped bytes, in order.
#[inline(always)]
pub fn pack_even_odd<S: Lanes>(simd: S, [even, odd]: [S::i16s; 2]) -> S::u8s {
    const ORDER: [u8; 16] = [0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15];
    simd.pack_within_blocks(even, odd)
        .swizzle_dyn_within_blocks(S::u8s::block_splat(ORDER.simd_into(simd)))
}
