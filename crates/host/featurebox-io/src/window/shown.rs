//! A window, and the numbers that headers give for it.

use std::io::Read;

use crate::Ratio;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    /// Its first column and row.
    pub(crate) corner: (usize, usize),
    pub(crate) size: (usize, usize),
    /// The shape of a pixel, if the container gives the window a shape.
    pub(crate) aspect: Option<Ratio>,
}

impl Window {
    /// `None` unless the window lies inside the `stored` picture and hides some of it.
    pub(super) fn new(
        stored: (u64, u64),
        (left, top): (u64, u64),
        (width, height): (u64, u64),
        shape: Option<Ratio>,
    ) -> Option<Self> {
        let fits = left.checked_add(width)? <= stored.0 && top.checked_add(height)? <= stored.1;
        (fits && width > 0 && height > 0 && (width, height) != stored).then(|| Self {
            corner: (left as usize, top as usize),
            size: (width as usize, height as usize),
            aspect: shape.map(|shape| shape.times(height as u32, width as u32)),
        })
    }
}

/// The next `width` bytes as a number, from the highest.
pub(super) fn number(file: &mut impl Read, width: u64) -> Option<u64> {
    let mut bytes = [0; 8];
    file.read_exact(&mut bytes[8_u64.checked_sub(width)? as usize..]).ok()?;
    Some(u64::from_be_bytes(bytes))
}
