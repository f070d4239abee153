//! The line form's hill protection. U and V share each lane, which halves the work.

use featurebox_simd::lanes::{Lanes, Samples, fearless_simd::prelude::*};

use super::{REACH, SIGHT, Settings};
use crate::strip::{Strip, steps, window};
use crate::{Sample, Uv};

/// Where a strip of stops has the first pixel that is read for.
const FIRST_STOP: usize = SIGHT - REACH;
/// The bit of a lane that marks a stop, or a rise. The next one marks a fall.
const FLAGS: Uv<i32> = Uv { u: 1, v: 1 << V_SHIFT };
const V_SHIFT: u32 = 4;
const GROUP: usize = (2 * REACH).isqrt();

/// Marks in `stops` the pixels that no shift may pass. `skip` is [`SIGHT`] before the first of the `reads`.
#[inline(always)]
pub(super) fn mark<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    strips: &Uv<Strip<T>>,
    skip: usize,
    reads: usize,
    [stops, spare]: [&mut Strip<T>; 2],
) {
    let count = reads + 2 * FIRST_STOP;
    if settings.super_hill() {
        for at in steps::<S, T>(count) {
            let u = off_slope(simd, window(&strips.u, skip + at)) & Samples::splat(simd, FLAGS.u);
            let v = off_slope(simd, window(&strips.v, skip + at)) & Samples::splat(simd, FLAGS.v);
            (u | v).store(stops, at);
        }
    } else if settings.protection() {
        for at in steps::<S, T>(count + 2 * REACH - 1) {
            let u = slopes(simd, window(&strips.u, skip + at), FLAGS.u);
            (u | slopes(simd, window(&strips.v, skip + at), FLAGS.v)).store(stops, at);
        }
        // The slopes within reach on both sides are four groups of four.
        for at in steps::<S, T>(count + 2 * REACH - GROUP) {
            any::<S, T, 1>(simd, window(stops, at)).store(spare, at);
        }
        for at in steps::<S, T>(count) {
            let (slopes, nearby) = (window(stops, at), any::<S, T, GROUP>(simd, window(spare, at)));
            let shared =
                Samples::load(simd, slopes, REACH - 1) & Samples::load(simd, slopes, REACH);
            let (near_hill, on_slope) = (nearby & down(nearby, 1), shared | down(shared, 1));
            (near_hill & !on_slope & Samples::splat(simd, FLAGS.u | FLAGS.v)).store(stops, at);
        }
    }
}

/// A mask of the pixels that do not lie strictly between their neighbours.
#[inline(always)]
fn off_slope<S: Lanes, T: Sample>(simd: S, x: &[T]) -> Samples<S, T> {
    let (before, after) = (Samples::load(simd, x, REACH - 1), Samples::load(simd, x, REACH + 1));
    let own = Samples::load(simd, x, REACH);
    let inside = own.saturating_sub(before.min(after)).min(before.max(after).saturating_sub(own));
    inside.equals(Samples::splat(simd, 0))
}

/// `flag` where the next pixel is higher, and the bit above it where that is lower.
#[inline(always)]
fn slopes<S: Lanes, T: Sample>(simd: S, x: &[T], flag: i32) -> Samples<S, T> {
    let (own, next) = (Samples::load(simd, x, 0), Samples::load(simd, x, 1));
    let higher = own.max(next);
    !higher.equals(own) & Samples::splat(simd, flag)
        | !higher.equals(next) & Samples::splat(simd, flag << 1)
}

/// The flags that are set in any of a group of pixels, which lie `APART`.
#[inline(always)]
fn any<S: Lanes, T: Sample, const APART: usize>(simd: S, flags: &[T]) -> Samples<S, T> {
    let mut any = Samples::load(simd, flags, 0);
    for index in 1..GROUP {
        any = any | Samples::load(simd, flags, index * APART);
    }
    any
}

/// The distance to the nearest stop, at most `limit`, for the step at `at`.
#[inline(always)]
pub(super) fn room<S: Lanes, T: Sample>(
    simd: S,
    limit: u8,
    stops: &Strip<T>,
    at: usize,
) -> Uv<Samples<S, T>> {
    let stops = window(stops, at);
    let mut stopped = Samples::load(simd, stops, FIRST_STOP);
    // Each distance that holds a stop, or has one nearer, takes a pixel from the limit.
    let mut lost = stopped;
    for distance in 1..usize::from(limit).min(REACH) {
        let behind = Samples::load(simd, stops, FIRST_STOP - distance);
        stopped = stopped | behind | Samples::load(simd, stops, FIRST_STOP + distance);
        lost = lost + stopped;
    }
    let (limit, mask) = (Samples::splat(simd, limit.into()), Samples::splat(simd, FLAGS.v - 1));
    Uv { u: limit - (lost & mask), v: limit - (down(lost, V_SHIFT) & mask) }
}

/// Shifts right. With 8-bit samples, the top bits come from the next lane.
#[inline(always)]
fn down<S: Lanes, T: Sample>(lanes: Samples<S, T>, bits: u32) -> Samples<S, T> {
    Samples::of((lanes.words() >> bits).bitcast())
}
