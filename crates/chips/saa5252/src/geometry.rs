//! Where the display lies: after the pulses on H and V, and in the pictures of a video.

use core::ops::Range;

use cc608_decoder::{COLUMNS, ROWS};
use cc608_display::{CELL_HEIGHT, CELL_WIDTH, HEIGHT, WIDTH};
use line21_slicer::Standard;

use crate::display::{NOMINAL_LEFT, TOP_ROW, left, pixels_a_clock};
use crate::raster::FIELD_1_LINES;
use crate::{CLOCK_HZ, Registers, Scan};

/// The line of each field in which the display starts.
const FIRST_LINE: isize = 43;

/// Rows from the first of the display to the end of a 525-line frame.
const ROWS_TO_END: usize = 441;

/// A rectangle on the screen, as the pins R, G, B and BLAN show it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Area {
    /// The ticks that return it, counted from the one that takes the leading edge of H.
    pub clocks: Range<usize>,
    /// Its lines, counted from the first whose H begins with V or after it.
    pub lines: Range<usize>,
}

impl Area {
    /// The whole display: 15 rows of 32 columns, and the solid space at each side.
    pub fn display(registers: &Registers, scan: Scan) -> Self {
        Self::of(registers, scan, 0..WIDTH, 0..HEIGHT)
    }

    /// One character's cell, if there is such a `row` and `column`. Both count from 0.
    pub fn cell(registers: &Registers, scan: Scan, row: usize, column: usize) -> Option<Self> {
        (row < ROWS && column < COLUMNS).then(|| {
            let (x, y) = ((column + 1) * CELL_WIDTH, row * CELL_HEIGHT);
            Self::of(registers, scan, x..x + CELL_WIDTH, y..y + CELL_HEIGHT)
        })
    }

    fn of(registers: &Registers, scan: Scan, across: Range<usize>, down: Range<usize>) -> Self {
        let rows_a_line = if scan == Scan::Progressive { 1 } else { 2 };
        // The outputs are registered, and so come one clock after the beam.
        let clock = |x| (usize::from(left(registers)) + x) / pixels_a_clock(scan) + 1;
        let line = |y| (TOP_ROW as usize + y) / rows_a_line;
        Self {
            clocks: clock(across.start)..clock(across.end),
            lines: line(down.start)..line(down.end),
        }
    }
}

/// How the rows and columns of a video's pictures lie on the 1H raster.
///
/// The middle of a row is the middle of a display with `h=0`. Pictures of 486 to 525 rows end with the
/// frame, those of 400 to 485 have the display in their middle, and others are scaled as if from 480.
///
/// ```
/// use saa5252::geometry::Framing;
///
/// let framing = Framing::new(720, 486);
/// assert_eq!((framing.display_line(45), framing.raster_line(45)), (Some(0), 43));
/// assert_eq!([1, 2].map(|row| framing.raster_line(row)), [21, 284]);
/// assert_eq!(framing.clock(360), 428);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Framing {
    width: usize,
    height: usize,
}

impl Framing {
    /// The framing of pictures of this size.
    pub const fn new(width: usize, height: usize) -> Self {
        Self { width, height }
    }

    /// The line standard that the height suggests.
    pub const fn standard(&self) -> Standard {
        if self.height > 525 { Standard::Lines625 } else { Standard::Lines525 }
    }

    /// The rate at which a row was likely sampled.
    pub fn sample_rate_hertz(&self) -> u32 {
        self.standard().sample_rate_for(self.width)
    }

    /// The line of the chip's [`Picture`](crate::Picture) that `row` shows, if any.
    pub fn display_line(&self, row: usize) -> Option<usize> {
        usize::try_from(self.below_top(row)).ok().filter(|&line| line < HEIGHT)
    }

    /// The line of a 525-line frame, from 1, that carries `row`.
    pub fn raster_line(&self, row: usize) -> usize {
        let y = self.below_top(row);
        let line = FIRST_LINE + y.div_euclid(2) + y.rem_euclid(2) * FIELD_1_LINES as isize;
        line.clamp(1, 525) as usize
    }

    /// The clock, from the leading edge of H, in which `column` is sent. The pins answer one later.
    pub fn clock(&self, column: usize) -> usize {
        let rate = i128::from(self.sample_rate_hertz().max(1));
        let half_samples = 2 * column as i128 + 1 - self.width as i128;
        let from_middle = (half_samples * i128::from(CLOCK_HZ)).div_euclid(2 * rate);
        (i128::from(NOMINAL_LEFT) + WIDTH as i128 / 2 + from_middle).max(0) as usize
    }

    /// How many lines of the display `row` is below its top.
    fn below_top(&self, row: usize) -> isize {
        const USUAL: usize = 480;
        let row = row.min(self.height);
        let (row, top) = match self.height {
            height @ 486..=525 => (row, height - ROWS_TO_END),
            height @ 400..486 => (row, (height - HEIGHT) / 2),
            height => (row.saturating_mul(USUAL) / height.max(1), (USUAL - HEIGHT) / 2),
        };
        row as isize - top as isize
    }
}
