//! From the even and odd pixels of a step to each layout of bytes.

use featurebox_simd::lanes::*;

use crate::Rgb;

#[inline(always)]
pub(crate) fn planar<S: Lanes>(colours: Rgb<[S::i16s; 2]>, lines: Rgb<&mut [u8]>) {
    store_even_odd::<S, u8>(colours.r, lines.r, 0);
    store_even_odd::<S, u8>(colours.g, lines.g, 0);
    store_even_odd::<S, u8>(colours.b, lines.b, 0);
}

#[inline(always)]
pub(crate) fn rgba<S: Lanes>(simd: S, colours: Rgb<[S::i16s; 2]>, bytes: &mut [u8]) {
    let Rgb { r, g, b } = colours.map(
        #[inline(always)]
        |lanes| pack_even_odd(simd, lanes),
    );
    let (red_blue, green_alpha) = (r.interleave(b), g.interleave(u8::MAX));
    let (first, second) = red_blue.0.interleave(green_alpha.0);
    let (third, fourth) = red_blue.1.interleave(green_alpha.1);
    for (index, quarter) in [(0, first), (1, second), (2, third), (3, fourth)] {
        store::<S, S::u8s>(quarter, bytes, index * S::STEP);
    }
}

/// A run of pixels makes three runs of bytes. Its length is prime to 3, so each place in a run takes
/// each colour exactly once: one shuffle a colour puts every byte in its place, and the three runs
/// only select.
#[inline(always)]
pub(crate) fn rgb24<S: Lanes>(simd: S, colours: Rgb<[S::i16s; 2]>, bytes: &mut [u8]) {
    let run = const { run_length(S::STEP) };
    let tables = Rgb {
        r: &const { sources(S::STEP, 0) },
        g: &const { sources(S::STEP, 1) },
        b: &const { sources(S::STEP, 2) },
    };
    let placed = colours.zip(tables).map(
        #[inline(always)]
        |([even, odd], table)| {
            let (packed, table) =
                (simd.pack_within_blocks(even, odd), load::<S, S::u8s>(simd, table, 0));
            if run == BLOCK {
                packed.swizzle_dyn_within_blocks(table)
            } else {
                packed.swizzle_dyn(table)
            }
        },
    );
    let places: S::u8s = load(simd, &const { places_mod_3(S::STEP) }, 0);
    let runs = [
        select::<S>(placed, places, 0),
        select::<S>(placed, places, 1),
        select::<S>(placed, places, 2),
    ];

    for index in 0..3 * S::STEP / run {
        bytes[index * run..][..run]
            .copy_from_slice(&runs[index % 3].as_slice()[index / 3 * run..][..run]);
    }
}

/// The run of bytes number `index`. Runs of 16 and of 64 both start one colour further each time.
#[inline(always)]
fn select<S: Lanes>(placed: Rgb<S::u8s>, places: S::u8s, index: u8) -> S::u8s {
    let (is_red, is_green) = (places.simd_eq((3 - index) % 3), places.simd_eq((4 - index) % 3));
    is_red.select(placed.r, is_green.select(placed.g, placed.b))
}

const BLOCK: usize = 16;

/// Only AVX-512 shuffles bytes across a whole vector as cheaply as within a block.
const fn run_length(step: usize) -> usize {
    if step == MAX_STEP { step } else { BLOCK }
}

/// For each place in a run, where [`Lanes::pack_within_blocks`] put the pixel whose `colour` goes there.
const fn sources(step: usize, colour: usize) -> [u8; MAX_STEP] {
    let (run, mut table, mut index) = (run_length(step), [0; MAX_STEP], 0);
    while index < MAX_STEP {
        let pixel = index % run;
        let packed = pixel / BLOCK * BLOCK + pixel % 2 * (BLOCK / 2) + pixel % BLOCK / 2;
        table[index - pixel + (3 * pixel + colour) % run] = packed as u8;
        index += 1;
    }
    table
}

const fn places_mod_3(step: usize) -> [u8; MAX_STEP] {
    let (mut table, mut index) = ([0; MAX_STEP], 0);
    while index < MAX_STEP {
        table[index] = (index % run_length(step) % 3) as u8;
        index += 1;
    }
    table
}
