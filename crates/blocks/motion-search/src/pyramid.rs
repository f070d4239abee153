//! The 8-bit luma that blocks are matched in: at every half pixel, and halved three times.

use crate::canvas::{self, MARGIN, repeat_edges};
use crate::form::vectorised;
use crate::patch::Patch;
use crate::{Canvas, Form};

/// The full size, and three halvings.
pub(crate) const LEVELS: usize = 4;
/// How far outside the picture a window may lie. The filters need the rest of the margin.
const OUTSIDE: i32 = 24;
/// Whole pixels, then half a pixel to the right, down, and both.
const PHASES: usize = 4;

/// Symmetric filters in steps of 1/32, from the middle outward.
type Taps = [i16; 3];
/// Onto the row itself, whose own tap counts twice, and half way to the next row.
const SHARP: [Taps; 2] = [[16, 0, 0], [20, -5, 1]];
/// The same after [1 2 1] / 4, which hides the errors of a rough de-interlacer.
const SOFT: [Taps; 2] = [[8, 8, 0], [14, 3, -1]];

const fn level_size(size: [usize; 2], level: usize) -> [usize; 2] {
    [size[0].div_ceil(1 << level), size[1].div_ceil(1 << level)]
}

/// Where a level starts, in bytes. Each of its phases is laid out as a canvas is.
const fn start(size: [usize; 2], level: usize) -> usize {
    match level {
        0 => 0,
        1 => PHASES * canvas::len(size),
        _ => start(size, level - 1) + canvas::len(level_size(size, level - 1)),
    }
}

/// Its storage, in words.
pub(crate) const fn len(size: [usize; 2]) -> usize {
    start(size, LEVELS) / 2
}

pub(crate) fn build(form: Form, luma: Canvas<&[i16]>, is_soft: bool, storage: &mut [i16]) {
    let (size, stride, bytes) = (luma.size(), luma.stride(), bytemuck::cast_slice_mut(storage));
    let (samples, plane) = (luma.samples(), canvas::len(size));
    for (down, phases) in bytes.chunks_exact_mut(2 * plane).take(2).enumerate() {
        let (whole, half) = phases.split_at_mut(plane);
        let taps = if is_soft { SOFT[down] } else { SHARP[down] };
        let rows = [2, 1, 0, 2 + down, 3 + down, 4 + down].map(|row| &samples[row * stride..]);
        vectorised!(form, filter_down(rows, taps, &mut whole[2 * stride..plane - 3 * stride]));
        vectorised!(form, filter_across(whole, &mut half[2..plane - 3]));
    }
    for level in 1..LEVELS {
        let (larger, smaller) = bytes.split_at_mut(start(size, level));
        let (larger, from) = (&larger[start(size, level - 1)..], level_size(size, level - 1));
        halve(form, larger, canvas::stride(from[0]), smaller, level_size(size, level));
    }
}

#[inline(always)]
fn filter_down(rows: [&[i16]; 6], taps: Taps, output: &mut [u8]) {
    let [a, b, c, d, e, f] = rows;
    let len = output.len();
    let (a, b, c, d, e, f) = (&a[..len], &b[..len], &c[..len], &d[..len], &e[..len], &f[..len]);
    // Ten bits of each pair's sum leave room for its tap.
    let term = |one: i16, other: i16, tap: i16| (one.wrapping_add(other) >> 5).wrapping_mul(tap);
    for x in 0..len {
        let near = term(a[x], d[x], taps[0]).wrapping_add(term(b[x], e[x], taps[1]));
        let sum = near.wrapping_add(term(c[x], f[x], taps[2]));
        output[x] = (sum.wrapping_add(32) >> 6).clamp(0, 255) as u8;
    }
}

#[inline(always)]
fn filter_across(row: &[u8], output: &mut [u8]) {
    let len = output.len();
    let [a, b, c, d, e, f] = [&row[2..], &row[1..], row, &row[3..], &row[4..], &row[5..]];
    let (a, b, c, d, e, f) = (&a[..len], &b[..len], &c[..len], &d[..len], &e[..len], &f[..len]);
    let term = |one: u8, other: u8, tap: i16| (i16::from(one) + i16::from(other)) * tap;
    let taps = SHARP[1];
    for x in 0..len {
        let sum = term(a[x], d[x], taps[0]) + term(b[x], e[x], taps[1]) + term(c[x], f[x], taps[2]);
        output[x] = ((sum + 16) >> 5).clamp(0, 255) as u8;
    }
}

fn halve(form: Form, larger: &[u8], pitch: usize, smaller: &mut [u8], size: [usize; 2]) {
    #[inline(always)]
    fn means(upper: &[u8], lower: &[u8], output: &mut [u8]) {
        let squares = upper.as_chunks().0.iter().zip(lower.as_chunks().0);
        for (mean, (&[a, b], &[c, d])) in output.iter_mut().zip(squares) {
            *mean = ((u16::from(a) + u16::from(b) + u16::from(c) + u16::from(d) + 2) >> 2) as u8;
        }
    }
    let stride = canvas::stride(size[0]);
    for y in 0..size[1] {
        let upper = &larger[(MARGIN + 2 * y) * pitch + MARGIN..];
        let output = &mut smaller[(MARGIN + y) * stride + MARGIN..][..size[0]];
        vectorised!(form, means(upper, &upper[pitch..], output));
    }
    repeat_edges(smaller, size, stride, MARGIN);
}

/// One size of a picture.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    bytes: &'a [u8],
    size: [i32; 2],
    pub(crate) stride: usize,
    /// From one phase to the next.
    plane: usize,
}

impl<'a> Level<'a> {
    pub(crate) fn new(storage: &'a [i16], size: [usize; 2], level: usize) -> Self {
        let bytes = &bytemuck::cast_slice(storage)[start(size, level)..];
        let size = level_size(size, level);
        let (stride, plane) = (canvas::stride(size[0]), canvas::len(size));
        Self { bytes, size: size.map(|side| side as i32), stride, plane }
    }

    /// The square window at `corner`, in quarter pixels, interpolated as in H.264. Only the full size
    /// has the phases between whole pixels.
    #[inline(always)]
    pub(crate) fn patch<const SIDE: usize, const ROWS: usize>(
        &self,
        corner: [i32; 2],
    ) -> Patch<'a, SIDE, ROWS> {
        let inside = |axis: usize| {
            corner[axis].max(-4 * OUTSIDE).min(4 * (self.size[axis] + OUTSIDE - SIDE as i32))
        };
        let (x, y) = (inside(0), inside(1));
        // On a diagonal, these are the two that need only one filter each.
        let turn = x & y & !((x ^ y) >> 1) & 1;
        let sources = [
            self.at_half(x >> 1, (y >> 1) + turn),
            self.at_half((x + 1) >> 1, ((y + 1) >> 1) - turn),
        ];
        Patch { sources, pitch: (self.stride * (SIDE / ROWS)) as u16 }
    }

    /// Some rows of each phase of the full size, or the nearest that there are.
    pub(crate) fn band(&self, top: i32, rows: usize) -> [&'a [u8]; PHASES] {
        let top = top.min(self.size[1] + MARGIN as i32 - rows as i32).max(-(MARGIN as i32));
        let start = (top + MARGIN as i32) as usize * self.stride;
        [0, 1, 2, 3].map(|phase| &self.bytes[phase * self.plane + start..][..rows * self.stride])
    }

    /// The samples from a place on, in half pixels.
    #[inline(always)]
    pub(crate) fn at_half(&self, x: i32, y: i32) -> &'a [u8] {
        let phase = ((x & 1) + 2 * (y & 1)) as usize;
        let (x, y) = ((MARGIN as i32 + (x >> 1)) as usize, (MARGIN as i32 + (y >> 1)) as usize);
        &self.bytes[phase * self.plane + y * self.stride + x..]
    }
}
