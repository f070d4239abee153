//! The multi-picture display: a field, made smaller, in one tile of memory 2.

use featurebox_core::{LengthError, Parity, Yuv};
use featurebox_simd::Backend;
use line_scaler::{Factor, Siting, downsample, mix};

use super::frame::{Planes, Size};
use crate::memory::{GROUP, Samples, all};

/// One of `count` by `count` tiles, where `count` is 2 or 4.
pub(super) struct Tile {
    count: usize,
    left: usize,
    top: usize,
    size: Size,
}

impl Tile {
    pub(super) fn new(field: Size, count: usize, number: usize) -> Self {
        let size =
            Size { width: field.width / count / GROUP * GROUP, height: field.height / count };
        let (left, top) = (number % count * size.width, number / count % count * size.height);
        Self { count, left, top, size }
    }

    /// Puts the tile's part of `field` into the words of a line of the memory, and leaves the others.
    pub(super) fn paint(
        &self,
        backend: Backend,
        (field, parity): (Planes<'_>, Parity),
        line: usize,
        words: &mut [u16],
    ) -> Result<(), LengthError> {
        let Some(line) = line.checked_sub(self.top).filter(|&line| line < self.size.height) else {
            return Ok(());
        };
        // A bottom field lies half a line lower, so these weights keep the tile from bouncing.
        let weight = if parity == Parity::Top { 3 } else { 1 };
        let shifted = mix::Settings::default().with_weight_code(weight).expect("it is a weight");
        let mixed = |settings: mix::Settings, upper: Yuv<&[u8]>, lower: Yuv<&[u8]>| {
            let mut made = Samples::zeros(self.count * self.size.width);
            all(made.parts_mut().zip(upper.zip(lower)).map(|(made, (upper, lower))| {
                mix::line(backend, &settings, &lower[..made.len()], &upper[..made.len()], made)
            }))
            .map(|()| made)
        };
        let row = |offset: usize| field.map(|plane| plane.row(self.count * line + offset));
        let (mut wide, mut factor) = (mixed(shifted, row(0), row(1))?, Factor::Two);
        if self.count == 4 {
            let lower = mixed(shifted, row(2), row(3))?;
            (wide, factor) =
                (mixed(mix::Settings::default(), wide.parts(), lower.parts())?, Factor::Four);
        }
        let settings =
            downsample::Settings::default().with_factor(factor).with_siting(Siting::Centred);
        let mut small = Samples::zeros(self.size.width);
        all(small
            .parts_mut()
            .zip(wide.parts())
            .map(|(small, wide)| downsample::line(backend, &settings, wide, small)))?;
        small.pack(backend, &mut words[self.left..][..self.size.width])
    }
}
