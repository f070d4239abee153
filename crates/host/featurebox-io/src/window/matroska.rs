//! Matroska's `PixelCrop` elements.

use std::collections::HashMap;
use std::io::{Read, Seek};

use super::shown::{Window, number};
use crate::Ratio;

/// The segment, its tracks and a track.
const ON_THE_WAY: [u64; 3] = [0x1853_8067, 0x1654_AE6B, 0xAE];
const CLUSTER: u64 = 0x1F43_B675;
const VIDEO: u64 = 0xE0;
const PIXEL_SIZE: [u64; 2] = [0xB0, 0xBA];
/// Left, top, right and bottom.
const CROP: [u64; 4] = [0x54CC, 0x54BB, 0x54DD, 0x54AA];
const DISPLAY_SIZE: [u64; 2] = [0x54B0, 0x54BA];

pub(super) fn window(file: &mut (impl Read + Seek), size: (u64, u64)) -> Option<Window> {
    loop {
        match head(file)? {
            (CLUSTER, _) => return None,
            (VIDEO, length) => {
                let values = values(&mut file.take(length));
                let value = |id| values.get(&id).copied();
                if PIXEL_SIZE.map(value) != [Some(size.0), Some(size.1)] {
                    continue;
                }
                let [left, top, right, bottom] = CROP.map(|id| value(id).unwrap_or(0));
                let width = size.0.checked_sub(left)?.checked_sub(right)?;
                let height = size.1.checked_sub(top)?.checked_sub(bottom)?;
                let [across, down] = DISPLAY_SIZE.map(value);
                let shape = across.zip(down).and_then(|(across, down)| Ratio::new(across, down));
                return Window::new(size, (left, top), (width, height), shape);
            }
            (id, _) if ON_THE_WAY.contains(&id) => {}
            (_, length) => file.seek_relative(length.try_into().ok()?).ok()?,
        }
    }
}

/// The numbers among the elements of a track's video.
fn values(video: &mut impl Read) -> HashMap<u64, u64> {
    let mut next = || {
        let (id, length) = head(video)?;
        let mut body = video.take(length);
        let value = number(&mut body, length).unwrap_or(0);
        std::io::copy(&mut body, &mut std::io::sink()).ok().map(|_| (id, value))
    };
    std::iter::from_fn(&mut next).take(256).collect()
}

/// An element's identifier and length. The leading zeros of each give its width.
fn head(file: &mut impl Read) -> Option<(u64, u64)> {
    let mut variable = || {
        let first = number(file, 1).filter(|&byte| byte != 0)?;
        let more = u64::from((first as u8).leading_zeros());
        Some((first << (8 * more) | number(file, more)?, 1 << (7 * (more + 1))))
    };
    let ((id, _), (length, marker)) = (variable()?, variable()?);
    Some((id, length - marker))
}
