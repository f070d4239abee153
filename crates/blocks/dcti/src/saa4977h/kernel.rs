//! The line form's passes over a strip: mark the stops, shift and read, post-filter.

use featurebox_simd::lanes::{Lanes, Samples, starts};

use super::{REACH, SIGHT, Settings};
use crate::read::read;
use crate::shift::{Shifts, steepness};
use crate::strip::{MARGIN, Strip, blank, window};
use crate::{Sample, Uv};

/// Where a strip of stops has the first pixel that is read for.
const FIRST_STOP: usize = SIGHT - REACH;

#[inline(always)]
pub(super) fn strip<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    strips: &Uv<Strip<T>>,
    output: Uv<&mut [T]>,
) {
    // A copy cannot change under a store, so it stays in registers.
    let (settings, step) = (&{ *settings }, Samples::<S, T>::LEN);
    // The post-filter needs one more read on each side.
    let extra = usize::from(settings.post_filter());
    let (skip, reads) = (MARGIN - SIGHT - extra, output.u.len() + 2 * extra);
    let mut stops = Uv { u: blank(), v: blank() };
    mark_stops(simd, settings, &strips.u, skip, reads, &mut stops.u);
    mark_stops(simd, settings, &strips.v, skip, reads, &mut stops.v);

    let full_bend = Samples::splat(simd, settings.law.full_bend::<T>());
    // Reads for the post-filter replace the stops that they have used, so no step may overlap another.
    for at in
        starts(if settings.post_filter() { reads.next_multiple_of(step) } else { reads }, step)
    {
        let (u, v) = (window(&strips.u, skip + at), window(&strips.v, skip + at));
        let shifts = shifts(simd, settings, full_bend, Uv { u, v });
        let u = protected_read(simd, settings, u, window(&stops.u, at), shifts.u);
        let v = protected_read(simd, settings, v, window(&stops.v, at), shifts.v);
        if settings.post_filter() {
            u.store(&mut stops.u, at);
            v.store(&mut stops.v, at);
        } else {
            u.store(output.u, at);
            v.store(output.v, at);
        }
    }
    if settings.post_filter() {
        post_filter(simd, &stops.u, output.u);
        post_filter(simd, &stops.v, output.v);
    }
}

/// Writes a mask of the pixels that no shift may pass.
#[inline(always)]
fn mark_stops<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    strip: &Strip<T>,
    skip: usize,
    reads: usize,
    stops: &mut Strip<T>,
) {
    let (step, count) = (Samples::<S, T>::LEN, reads + 2 * FIRST_STOP);
    if settings.super_hill() {
        for at in (0..count).step_by(step) {
            let x = window(strip, skip + at);
            let (before, after) =
                (Samples::load(simd, x, REACH - 1), Samples::load(simd, x, REACH + 1));
            let own = Samples::load(simd, x, REACH);
            let inside =
                own.saturating_sub(before.min(after)).min(before.max(after).saturating_sub(own));
            inside.equals(Samples::splat(simd, 0)).store(stops, at);
        }
    } else if settings.protection() {
        let (rise, fall) = (Samples::splat(simd, 1), Samples::splat(simd, 2));
        for at in (0..count + 2 * REACH - 1).step_by(step) {
            let x = window(strip, skip + at);
            let (own, next) = (Samples::load(simd, x, 0), Samples::load(simd, x, 1));
            let falls = own.saturating_sub(next).min(rise);
            (next.saturating_sub(own).min(rise) + falls + falls).store(stops, at);
        }
        for at in (0..count).step_by(step) {
            let slopes = window(stops, at);
            let shared =
                Samples::load(simd, slopes, REACH - 1) & Samples::load(simd, slopes, REACH);
            let mut nearby = shared;
            for slope in 0..2 * REACH {
                nearby = nearby | Samples::load(simd, slopes, slope);
            }
            (shared.equals(Samples::splat(simd, 0)) & nearby.equals(rise | fall)).store(stops, at);
        }
    }
}

#[inline(always)]
fn shifts<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    full_bend: Samples<S, T>,
    windows: Uv<&[T]>,
) -> Uv<Shifts<S, T>> {
    let (u, v) = if settings.improved() {
        (improved_steepness(simd, windows.u), improved_steepness(simd, windows.v))
    } else {
        (steepness(simd, windows.u, SIGHT, 2), steepness(simd, windows.v, SIGHT, 2))
    };
    let noise = Samples::splat(simd, settings.noise::<T>());
    if settings.separate() {
        let (u, v) = (above(u, noise), above(v, noise));
        Uv { u: settings.law.shifts(full_bend, u), v: settings.law.shifts(full_bend, v) }
    } else {
        let steeper = [u[0].max(v[0]), u[1].max(v[1])];
        Uv::splat(settings.law.shifts(full_bend, above(steeper, noise)))
    }
}

#[inline(always)]
fn above<S: Lanes, T: Sample>(
    sides: [Samples<S, T>; 2],
    noise: Samples<S, T>,
) -> [Samples<S, T>; 2] {
    [sides[0].saturating_sub(noise), sides[1].saturating_sub(noise)]
}

/// As [`steepness`], between means of two pixels.
#[inline(always)]
fn improved_steepness<S: Lanes, T: Sample>(simd: S, x: &[T]) -> [Samples<S, T>; 2] {
    let mut sides = [Samples::splat(simd, 0); 2];
    for (side, at) in sides.iter_mut().zip([SIGHT - 2, SIGHT + 2]) {
        let early = Samples::load(simd, x, at - 4).average(Samples::load(simd, x, at - 2));
        *side =
            Samples::load(simd, x, at + 2).average(Samples::load(simd, x, at + 4)).abs_diff(early);
    }
    sides
}

#[inline(always)]
fn protected_read<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    x: &[T],
    stops: &[T],
    mut shifts: Shifts<S, T>,
) -> Samples<S, T> {
    let limit = usize::from(settings.law.limit).min(REACH);
    let mut stopped = Samples::load(simd, stops, FIRST_STOP);
    // A set mask is -1, so each distance that holds a stop takes a pixel from the limit.
    let mut room = Samples::splat(simd, limit as i32) + stopped;
    for distance in 1..limit {
        let behind = Samples::load(simd, stops, FIRST_STOP - distance);
        stopped = stopped | behind | Samples::load(simd, stops, FIRST_STOP + distance);
        room = room + stopped;
    }
    shifts.size = shifts.size.min(room);
    read(simd, &x[SIGHT - REACH..], shifts.offsets(simd, REACH), 2 * REACH)
}

#[inline(always)]
fn post_filter<S: Lanes, T: Sample>(simd: S, reads: &Strip<T>, output: &mut [T]) {
    for at in starts(output.len(), Samples::<S, T>::LEN) {
        let reads = window(reads, at);
        let (previous, next) = (Samples::load(simd, reads, 0), Samples::load(simd, reads, 2));
        Samples::load(simd, reads, 1).blend(previous, next).store(output, at);
    }
}
