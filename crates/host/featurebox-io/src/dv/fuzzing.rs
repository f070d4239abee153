//! A way in for `xtask/fuzz` to the parser of DV sound.

use super::Sound;

/// Every stereo sample of a DV frame.
pub fn dv_sound(frame: &[u8]) -> Vec<[i16; 2]> {
    let Some(sound) = Sound::of(frame) else { return Vec::new() };
    (0..sound.pairs()).flat_map(|pair| sound.samples(pair)).collect()
}
