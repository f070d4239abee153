//! A picture tube, whose beam follows a model's deflection pulses.

use std::mem;

use featurebox_core::Yuv;

use super::{black_picture, paint};
use crate::video::Picture;

/// The part of a tube's raster that is kept.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Clocks in a line.
    pub(super) line: usize,
    /// Clocks from the rise of H to the first column.
    pub(super) left: usize,
    /// Half lines from the rise of V to the first row.
    pub(super) top: usize,
}

/// Makes a picture of each field.
///
/// A line is drawn as far down as its H is after V, and is two rows high. So interlace, or the lack
/// of it, shows as it would on a screen.
pub(super) struct Tube {
    window: Window,
    /// Clocks before any field is kept.
    warming_up: usize,
    pulses: [bool; 2],
    since_h: usize,
    since_v: usize,
    /// The lower row of the present line.
    row: Option<usize>,
    /// Whether H and V have risen since the pictures were last taken.
    has_pulsed: [bool; 2],
    picture: Option<Picture>,
    shown: Vec<Picture>,
}

impl Tube {
    /// A tube that keeps the fields that start after `warming_up` clocks.
    pub(super) const fn new(window: Window, warming_up: usize) -> Self {
        Self {
            window,
            warming_up,
            pulses: [false; 2],
            since_h: 0,
            since_v: 0,
            row: None,
            has_pulsed: [false; 2],
            picture: None,
            shown: Vec::new(),
        }
    }

    /// Takes one clock of the positive pulses H and V, and of the video.
    #[inline]
    pub(super) fn step(&mut self, pulses @ [h, v]: [bool; 2], pixel: Yuv<u16>) {
        let Window { width, height, line, left, top } = self.window;
        let [was_h, was_v] = mem::replace(&mut self.pulses, pulses);
        if v && !was_v {
            let next = (self.warming_up == 0).then(|| black_picture(width, height));
            self.shown.extend(mem::replace(&mut self.picture, next));
            (self.since_v, self.row, self.has_pulsed[1]) = (0, None, true);
        }
        if h && !was_h {
            let half_lines = (2 * self.since_v + line / 2) / line;
            self.row = (half_lines + 1).checked_sub(top);
            (self.since_h, self.has_pulsed[0]) = (0, true);
        }
        let column = self.since_h.checked_sub(left).filter(|&column| column < width);
        if let (Some(picture), Some(row), Some(column)) = (&mut self.picture, self.row, column) {
            for row in row.saturating_sub(1)..height.min(row + 1) {
                paint(picture, row * width + column, pixel);
            }
        }
        (self.since_h, self.since_v) = (self.since_h + 1, self.since_v + 1);
        self.warming_up = self.warming_up.saturating_sub(1);
    }

    /// The fields that have ended since the last call, or which of the pins `names` gave no pulse.
    pub(super) fn take(&mut self, names: [&str; 2]) -> Result<Vec<Picture>, String> {
        match mem::take(&mut self.has_pulsed).iter().position(|has_pulsed| !has_pulsed) {
            Some(pin) => {
                Err(format!("{} gave no pulse in a frame, so nothing is shown", names[pin]))
            }
            None => Ok(mem::take(&mut self.shown)),
        }
    }
}
