//! How the converter follows the chip's timing pins.

use featurebox_core::{Parity, saved_state};
use saa4977h::Outputs;

use super::converter::Arrival;
use super::frame::Size;
use crate::memory::{BLACK, LONGEST_LINE};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Scanner {
    /// RSTW, VDFL and RE in the clock before.
    before: [bool; 3],
    written: Parity,
    /// The length of the last pulse on RE, and the pulses in the last display field that had any.
    size: Size,
    /// The lines that this display field has had, and which rows of the screen they lie on.
    lines: usize,
    raster: Parity,
    /// Whether RE has risen since RSTW, and whether it had when this display field began.
    has_read: bool,
    is_second: bool,
    words: [u16; LONGEST_LINE],
    column: usize,
}

saved_state! {
    impl[] Scanner, "the motion converter's timing", version 1:
    { before, written, size, lines, raster, has_read, is_second, words as Array, column }
}

impl Scanner {
    pub(super) fn new() -> Self {
        Self {
            before: [false; 3],
            written: Parity::Top,
            size: Size::default(),
            lines: 0,
            raster: Parity::Top,
            has_read: false,
            is_second: false,
            words: [BLACK; _],
            column: 0,
        }
    }

    /// The field in memory 1, if RSTW has just ended it. `parity` is that of the field coming in.
    #[inline]
    pub(super) fn arrival(&mut self, pins: &Outputs, parity: Parity) -> Option<Arrival> {
        if pins.we {
            self.written = parity;
        }
        if core::mem::replace(&mut self.before[0], pins.rstw) || !pins.rstw {
            return None;
        }
        self.measure();
        (self.has_read, self.is_second) = (false, false);
        let field = Arrival { size: self.size, parity: self.written, ie2: pins.ie2 };
        (self.size.height > 0).then_some(field)
    }

    /// The word for this clock. When RE rises, `fill` is asked for a row of the first or second frame.
    #[inline]
    pub(super) fn word(
        &mut self,
        pins: &Outputs,
        fill: impl FnOnce(bool, usize, &mut [u16]),
    ) -> u16 {
        let [_, vdfl, re] = self.before;
        [self.before[1], self.before[2]] = [pins.vdfl, pins.re];
        if pins.vdfl && !vdfl {
            self.measure();
            // A field that starts in the middle of a line lies half a line lower.
            (self.lines, self.raster) = (0, Parity::of_row((!pins.hrd).into()));
            self.is_second = self.has_read;
        }
        if !pins.re {
            return BLACK;
        }
        if !re {
            fill(self.is_second, 2 * self.lines + self.raster.first_row(), &mut self.words);
            (self.lines, self.column, self.has_read) =
                ((self.lines + 1).min(LONGEST_LINE), 0, true);
        }
        let word = self.words.get(self.column).copied().unwrap_or(BLACK);
        self.column = (self.column + 1).min(LONGEST_LINE);
        word
    }

    fn measure(&mut self) {
        if self.lines > 0 {
            self.size = Size { width: self.column, height: self.lines };
        }
    }
}
