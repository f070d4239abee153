//! The picture that a board takes, and the raster around it.

use featurebox_core::{FieldOrder, LengthError, saved_settings};
use linemem::FIELD_WORDS;
use saa7158::{LINE_WORDS, Registers};

use super::controller::{LEAST_BLANKING, SPARE_LINES};

/// The widest side panel, in clocks.
pub const MAX_PANEL: usize = 256;

/// The clocks in a display line of 32 µs, at 32 MHz.
const USUAL_LINE: usize = 1024;
/// The control program needs 6 such lines for its transfers.
const SHORTEST_LINE: usize = 864;
/// The most clocks in a line, and the most lines in a frame.
const LONGEST: usize = u16::MAX as usize;

/// The picture that a [`Board`](super::Board) takes, and how the chip treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    width: usize,
    height: usize,
    order: FieldOrder,
    registers: Registers,
    panel: usize,
    film: bool,
    /// The clocks in a display line and the lines in a frame, unless they are the usual ones.
    raster: Option<[usize; 2]>,
}

impl Settings {
    /// Frames of this size, with no side panels, and with ABAB on film.
    ///
    /// The board sets `field1` itself. `median` allows the median where the sequence has one. Without
    /// `feedback`, and with `zoom` or `yuv444`, there is no second field to use, and the sequence is AABB.
    ///
    /// # Errors
    /// Unless the width is a multiple of 4 up to 852, and each field has a row and fits a memory.
    pub fn new(
        width: usize,
        height: usize,
        order: FieldOrder,
        registers: Registers,
    ) -> Result<Self, LengthError> {
        LengthError::check_within("a row", width, 4..=LINE_WORDS)?;
        LengthError::check("a row, in whole chroma samples,", width, width.next_multiple_of(4))?;
        LengthError::check_within("a column", height, 2..=2 * (FIELD_WORDS / width))?;
        Ok(Self { width, height, order, registers, panel: 0, film: true, raster: None })
    }

    /// Adds a side panel at each end of the lines: a multiple of 4 clocks, up to [`MAX_PANEL`].
    pub fn with_panel(self, panel: usize) -> Result<Self, LengthError> {
        LengthError::check_within("a side panel", panel, 0..=MAX_PANEL)?;
        LengthError::check("a side panel, in whole groups,", panel, panel.next_multiple_of(4))?;
        let wider = Self { panel, ..self };
        self.raster.map_or(Ok(wider), |[clocks, lines]| wider.with_raster(clocks, lines))
    }

    /// Chooses whether film is looked for.
    #[must_use]
    pub const fn with_film(self, film: bool) -> Self {
        Self { film, ..self }
    }

    /// Sets the raster at the pins: the clocks in a display line, which is half of the source's, and the
    /// lines in a source frame. For a clock of 27 MHz at 50 Hz, they are 864 and 625.
    ///
    /// Without this a line has 1024 clocks, and a frame has 625 lines, or 525 for up to 486 rows. Either
    /// grows if the picture needs it.
    ///
    /// # Errors
    /// If a line has under 864 clocks, the lines are not odd, or the picture does not fit.
    pub fn with_raster(self, line_clocks: usize, frame_lines: usize) -> Result<Self, LengthError> {
        let [clocks, lines] = self.least_raster();
        LengthError::check_within(
            "a display line",
            line_clocks,
            clocks.max(SHORTEST_LINE)..=LONGEST,
        )?;
        LengthError::check_within("a frame's raster", frame_lines, lines..=LONGEST)?;
        LengthError::check("a frame's raster, in odd lines,", frame_lines, frame_lines | 1)?;
        Ok(Self { raster: Some([line_clocks, frame_lines]), ..self })
    }

    /// The clocks in a display line.
    pub fn line_clocks(&self) -> usize {
        self.raster.map_or(USUAL_LINE, |[clocks, _]| clocks).max(self.least_raster()[0])
    }

    /// The lines in a source frame, which is also the display lines in a source field.
    pub fn frame_lines(&self) -> usize {
        let least = self.least_raster()[1];
        self.raster.map_or(if least <= 525 { 525 } else { least.max(625) }, |[_, lines]| lines)
    }

    const fn least_raster(&self) -> [usize; 2] {
        [self.visible() + LEAST_BLANKING, 2 * (self.rows() + SPARE_LINES) + 1]
    }

    /// The frames' width, without side panels.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// The frames' height.
    pub const fn height(&self) -> usize {
        self.height
    }

    /// Which field of a frame comes first.
    pub const fn order(&self) -> FieldOrder {
        self.order
    }

    /// The chip's registers.
    pub const fn registers(&self) -> Registers {
        self.registers
    }

    /// The clocks in each side panel.
    pub const fn panel(&self) -> usize {
        self.panel
    }

    /// Whether film is looked for.
    pub const fn film(&self) -> bool {
        self.film
    }

    /// The rows that each memory holds.
    pub(super) const fn rows(&self) -> usize {
        self.height.div_ceil(2)
    }

    /// The clocks of a line that are not blanked.
    pub(super) const fn visible(&self) -> usize {
        self.width + 2 * self.panel
    }

    pub(super) const fn with_registers(self, registers: Registers) -> Self {
        Self { registers, ..self }
    }

    #[cfg(feature = "serde")]
    const fn raster(&self) -> Option<[usize; 2]> {
        self.raster
    }
}

saved_settings! {
    impl[] Settings, version 1: { width, height, order, registers, panel, film, raster } =>
    Self::new(width, height, order, registers)
        .and_then(|settings| settings.with_panel(panel))
        .and_then(|it| Option::map_or(raster, Ok(it), |[a, b]: [_; 2]| it.with_raster(a, b)))
        .map_err(serde::de::Error::custom)?
        .with_film(film)
}
