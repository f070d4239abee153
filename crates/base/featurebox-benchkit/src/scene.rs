//! A generated scene with what makes filters work: gradients, texture, hard colour edges, motion and noise.

use featurebox_core::{SplitMix64, Yuv};

use crate::Size;

/// Frames of planar 4:1:1 at the standard size, interlaced with the top field first.
pub(crate) fn frames(count: usize) -> Vec<u8> {
    let Size { width, height } = Size::STANDARD;
    let (mut bytes, mut random) = (Vec::new(), SplitMix64::new(601));
    for frame in 0..count {
        for (plane, step) in [1, 4, 4].into_iter().enumerate() {
            for row in 0..height {
                let field = 2 * frame + row % 2;
                bytes.extend((0..width).step_by(step).map(|column| {
                    let Yuv { y, u, v } = colour(column, row, field);
                    ([y, u, v][plane] + random.below(5) as usize - 2) as u8
                }));
            }
        }
    }
    bytes
}

/// From the top: a still sky, a textured band that pans, and colour bars. A disc crosses all three.
fn colour(x: usize, y: usize, field: usize) -> Yuv<usize> {
    let (across, down) = (x.abs_diff(200 + 7 * field), y.abs_diff(280 + 3 * field));
    if across * across + down * down < 150 * 150 {
        return Yuv { y: 190 - across / 2 - down / 3, u: 90, v: 190 };
    }
    match y {
        ..160 => Yuv { y: 200 - y / 2 + x / 32, u: 160 - y / 8, v: 110 },
        160..440 => {
            let x = x + 3 * field;
            let texture = 3 * triangle(x + y / 2, 19) + 5 * triangle(3 * x + 2 * y, 11);
            Yuv { y: 50 + texture, u: 100 + triangle(x, 37), v: 105 + triangle(x + y, 29) }
        }
        _ => {
            let bar = (x + y / 4) / 45;
            Yuv { y: 40 + bar * 67 % 180, u: 48 + bar * 53 % 160, v: 48 + bar * 101 % 160 }
        }
    }
}

/// A triangle wave between 0 and `peak`.
fn triangle(position: usize, peak: usize) -> usize {
    (position % (2 * peak)).abs_diff(peak)
}
