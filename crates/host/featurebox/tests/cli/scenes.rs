//! Small moving pictures, and tapes made of their fields.

use std::iter::repeat_n;
use std::ops::Range;

use featurebox_core::SplitMix64;
use featurebox_io::Frame;

use crate::support::{read_y4m, y4m};

const SIZE: &str = "W96 H64";

/// One picture: which scene it shows, and how far that has moved.
pub(crate) type Shot = (usize, usize);

/// A sample of a picture of crossing waves, the finest of which only a whole frame can hold.
pub(crate) fn sample((scene, time): Shot, plane: usize, x: usize, y: usize) -> u16 {
    let (u, seed) = ((x + 2 * time) as f64, (7 * scene + plane) as f64);
    let v = y as f64 * [1.0, -1.3, 0.4][scene % 3];
    let broad = (0.11 * u + 0.05 * v + 2.1 * seed).sin() + (0.04 * u - 0.13 * v + seed).cos();
    let fine = (0.45 * u + seed).sin() * (1.9 * y as f64).cos();
    (128.0 + 38.0 * broad + 9.0 * fine) as u16
}

/// A stream of `fields`, in time order, with up to `noise` codes added to each sample.
pub(crate) fn tape(tags: &str, is_top_first: bool, fields: &[Shot], noise: u16) -> Vec<u8> {
    let scale = if tags.contains("p10") { 4 } else { 1 };
    y4m(&format!("{SIZE} {tags}"), fields.len() / 2, |frame, plane, x, y| {
        let field = 2 * frame + usize::from(y.is_multiple_of(2) != is_top_first);
        let mut random = SplitMix64::new((((field * 3 + plane) * 64 + y) * 96 + x) as u64);
        scale * sample(fields[field], plane, x, y) + random.below(u32::from(noise) + 1) as u16
    })
}

/// Each of `shots` as a whole frame, with no noise.
pub(crate) fn whole_frames(tags: &str, shots: &[Shot]) -> Vec<Frame> {
    let fields: Vec<_> = shots.iter().flat_map(|&shot| [shot; 2]).collect();
    read_y4m(&tape(tags, true, &fields, 0)).1
}

/// The pictures `times` of a scene, each held for the next of `pattern`'s numbers of fields.
pub(crate) fn pulled_down(scene: usize, times: Range<usize>, pattern: &[usize]) -> Vec<Shot> {
    let held = times.zip(pattern.iter().cycle());
    held.flat_map(|(time, &fields)| repeat_n((scene, time), fields)).collect()
}

/// A new picture for every field.
pub(crate) fn video(fields: usize) -> Vec<Shot> {
    pulled_down(0, 0..fields, &[1])
}

/// The samples of frames, without their format.
pub(crate) fn samples(frames: &[Frame]) -> Vec<Vec<u8>> {
    frames.iter().map(|frame| frame.bytes().concat()).collect()
}
