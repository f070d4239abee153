//! A pulse between two positions.

use core::ops::Range;

/// The positions from `start` up to, but not including, `stop`.
///
/// If `stop` is below `start`, the window runs over the end of the line or field and on from its
/// beginning. If they are equal it is empty, as the default is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Window {
    /// The first position inside.
    pub start: u16,
    /// The first position after it that is outside.
    pub stop: u16,
}

impl Window {
    /// The window from `start` to `stop`.
    pub const fn new(start: u16, stop: u16) -> Self {
        Self { start, stop }
    }

    /// Whether `position` is inside.
    #[inline]
    pub const fn contains(self, position: u16) -> bool {
        position.wrapping_sub(self.start) < self.stop.wrapping_sub(self.start)
    }

    /// The window `by` positions later, on a counter that wraps at `period`.
    #[must_use]
    pub const fn delayed(self, by: u16, period: u16) -> Self {
        const fn add(position: u16, by: u16, period: u16) -> u16 {
            match (position as u32 + by as u32).checked_rem(period as u32) {
                Some(wrapped) => wrapped as u16,
                None => position,
            }
        }
        Self::new(add(self.start, by, period), add(self.stop, by, period))
    }

    /// The parts of `span` that are inside, counted from the start of `span`. Either may be empty.
    pub fn within(self, span: Range<u16>) -> [Range<usize>; 2] {
        let clip = |position: u16| usize::from(position.min(span.end).saturating_sub(span.start));
        let (start, stop) = (clip(self.start), clip(self.stop));
        if self.start <= self.stop { [start..stop, 0..0] } else { [0..stop, start..span.len()] }
    }
}

/// How many positions follow `position` before one is an end of any of `windows`.
#[inline]
pub(crate) fn before_edge<const N: usize>(windows: [Window; N], position: u16) -> u16 {
    let edges = windows.into_iter().flat_map(|window| [window.start, window.stop]);
    edges.map(|edge| edge.wrapping_sub(position).wrapping_sub(1)).fold(u16::MAX, u16::min)
}

/// Finds the rising edges of a signal that was low at power-up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Edge(bool);

impl Edge {
    #[inline]
    pub(crate) fn rises(&mut self, level: bool) -> bool {
        !core::mem::replace(&mut self.0, level) && level
    }
}
