//! The line form's passes over a strip: stops, steepness, shift and read, post-filter.

use featurebox_simd::lanes::{Lanes, Samples, starts};

use super::{REACH, SIGHT, Settings, stops};
use crate::read::read;
use crate::shift::Shifts;
use crate::strip::{MARGIN, Strip, steps, window};
use crate::{Sample, Uv};

/// Pixels from one that is shifted to where the steepness on each side is taken.
const APART: usize = 2;

/// A store that straddles two cache lines takes twice as long.
#[repr(C, align(64))]
struct Aligned<T>(Strip<T>);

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
    let (Aligned(stops), Aligned(u), Aligned(v)) =
        (&mut Aligned([T::zero(); _]), &mut Aligned([T::zero(); _]), &mut Aligned([T::zero(); _]));
    let work = Uv { u, v };
    stops::mark(simd, settings, strips, skip, reads, [stops, work.u]);

    let noise = Samples::splat(simd, settings.noise::<T>());
    for at in steps::<S, T>(reads + 2 * APART) {
        let u = steepness(simd, settings, window(&strips.u, skip + at));
        let v = steepness(simd, settings, window(&strips.v, skip + at));
        if settings.separate() {
            u.saturating_sub(noise).store(work.u, at);
            v.saturating_sub(noise).store(work.v, at);
        } else {
            u.max(v).saturating_sub(noise).store(work.u, at);
        }
    }

    let full_bend = Samples::splat(simd, settings.law.full_bend::<T>());
    // Reads for the post-filter replace the steepness that they have used, so no step may overlap another.
    for at in
        starts(if settings.post_filter() { reads.next_multiple_of(step) } else { reads }, step)
    {
        let room = stops::room(simd, settings.law.limit, stops, at);
        let mut shifts = Uv::splat(settings.law.shifts(full_bend, sides(simd, work.u, at)));
        if settings.separate() {
            shifts.v = settings.law.shifts(full_bend, sides(simd, work.v, at));
        }
        let u = protected_read(simd, window(&strips.u, skip + at), room.u, shifts.u);
        let v = protected_read(simd, window(&strips.v, skip + at), room.v, shifts.v);
        if settings.post_filter() {
            u.store(work.u, at);
            v.store(work.v, at);
        } else {
            u.store(output.u, at);
            v.store(output.v, at);
        }
    }
    if settings.post_filter() {
        post_filter(simd, work.u, output.u);
        post_filter(simd, work.v, output.v);
    }
}

/// The absolute difference across the pixel [`APART`] before a step's own.
#[inline(always)]
fn steepness<S: Lanes, T: Sample>(simd: S, settings: &Settings, x: &[T]) -> Samples<S, T> {
    const AT: usize = SIGHT - APART;
    let (mut early, mut late) = (Samples::load(simd, x, AT - 2), Samples::load(simd, x, AT + 2));
    if settings.improved() {
        early = early.average(Samples::load(simd, x, AT - 4));
        late = late.average(Samples::load(simd, x, AT + 4));
    }
    late.abs_diff(early)
}

/// The steepness behind and ahead of each pixel of a step.
#[inline(always)]
fn sides<S: Lanes, T: Sample>(simd: S, steepness: &Strip<T>, at: usize) -> [Samples<S, T>; 2] {
    let steepness = window(steepness, at);
    [Samples::load(simd, steepness, 0), Samples::load(simd, steepness, 2 * APART)]
}

#[inline(always)]
fn protected_read<S: Lanes, T: Sample>(
    simd: S,
    x: &[T],
    room: Samples<S, T>,
    mut shifts: Shifts<S, T>,
) -> Samples<S, T> {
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
