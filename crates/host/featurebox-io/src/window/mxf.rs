//! The display rectangle in an MXF picture descriptor.

use std::collections::HashMap;
use std::io::{Read, Seek};

use super::shown::{Window, number};
use crate::Ratio;

/// The first half of the key of a set of metadata, and of essence.
const LOCAL_SET: u64 = 0x060E_2B34_0253_0101;
const ESSENCE: u64 = 0x060E_2B34_0102_0101;

const STORED_SIZE: [u64; 2] = [0x3203, 0x3202];
const DISPLAY_SIZE: [u64; 2] = [0x3209, 0x3208];
const SAMPLED_CORNER: [u64; 2] = [0x3206, 0x3207];
const DISPLAY_CORNER: [u64; 2] = [0x320A, 0x320B];
const ASPECT_RATIO: u64 = 0x320E;

pub(super) fn window(file: &mut (impl Read + Seek), size: (u64, u64)) -> Option<Window> {
    loop {
        let (key, _, first) = (number(file, 8)?, number(file, 8)?, number(file, 1)?);
        let length = if first < 0x80 { first } else { number(file, first - 0x80)? };
        match key {
            ESSENCE => return None,
            LOCAL_SET => {
                let items = items(&mut file.take(length));
                if items.contains_key(&STORED_SIZE[1]) {
                    return described(&items, size);
                }
            }
            _ => file.seek_relative(length.try_into().ok()?).ok()?,
        }
    }
}

fn items(set: &mut impl Read) -> HashMap<u64, u64> {
    let mut next = || {
        let (tag, length) = (number(set, 2)?, number(set, 2)?);
        let mut body = set.take(length);
        let value = number(&mut body, length).unwrap_or(0);
        std::io::copy(&mut body, &mut std::io::sink()).ok().map(|_| (tag, value))
    };
    std::iter::from_fn(&mut next).collect()
}

fn described(items: &HashMap<u64, u64>, size: (u64, u64)) -> Option<Window> {
    let value = |tag| items.get(&tag).map(|&value| u64::from(value as u32));
    let stored = [value(STORED_SIZE[0])?, value(STORED_SIZE[1])?];
    // With separate fields, heights are those of one field.
    let rows = [1, 2].into_iter().find(|rows| (stored[0], rows * stored[1]) == size)?;
    let [width, height] = [0, 1].map(|axis| value(DISPLAY_SIZE[axis]).unwrap_or(stored[axis]));
    let [left, top] = [0, 1].map(|axis| {
        [SAMPLED_CORNER[axis], DISPLAY_CORNER[axis]].into_iter().filter_map(value).sum::<u64>()
    });
    let shape =
        items.get(&ASPECT_RATIO).and_then(|&both| Ratio::new(both >> 32, both & 0xFFFF_FFFF));
    Window::new(size, (left, rows * top), (width, rows * height), shape)
}
