//! The feature box around the SAA7158: two field memories, and the control sequence for 100 Hz.

mod bank;
mod sequence;

use featurebox_core::{FieldOrder, LengthError, Parity, Plane, Yuv, saved_settings, saved_state};
use featurebox_simd::Backend;
pub use linemem::FIELD_WORDS;
use pixel_bus::words;
use saa7158::{Codes, LINE_WORDS, Registers, Saa7158};

use bank::Bank;
pub use sequence::Mode;
use sequence::{Sequencer, Showing, zoom_start};

/// The widest side panel, in clocks.
pub const MAX_PANEL: usize = 256;

/// The chip's read addresses for the low and the high byte of the movie phase.
const CORR: [u8; 2] = [0x80, 0x81];
const LONGEST_LINE: usize = LINE_WORDS + 2 * MAX_PANEL;

/// The picture that a [`Board`] takes, and how the chip treats it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    width: usize,
    height: usize,
    order: FieldOrder,
    registers: Registers,
    panel: usize,
    film: bool,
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
        Ok(Self { width, height, order, registers, panel: 0, film: true })
    }

    /// Adds a side panel at each end of the lines: a multiple of 4 clocks, up to [`MAX_PANEL`].
    pub fn with_panel(self, panel: usize) -> Result<Self, LengthError> {
        LengthError::check_within("a side panel", panel, 0..=MAX_PANEL)?;
        LengthError::check("a side panel, in whole groups,", panel, panel.next_multiple_of(4))?;
        Ok(Self { panel, ..self })
    }

    /// Chooses whether film is looked for.
    #[must_use]
    pub const fn with_film(self, film: bool) -> Self {
        Self { film, ..self }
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
    const fn rows(&self) -> usize {
        self.height.div_ceil(2)
    }
}

saved_settings! {
    impl[] Settings, version 1: { width, height, order, registers, panel, film } =>
    Self::new(width, height, order, registers)
        .and_then(|settings| settings.with_panel(panel))
        .map_err(serde::de::Error::custom)?
        .with_film(film)
}

/// The chip, its memories and its microcontroller, on the chip's field path.
///
/// [`write`](Self::write) each field, and then [`read`](Self::read) twice. The second read and the
/// next field's first make a frame. After the last field, a third read completes the last frame.
///
/// With the `serde` feature, a board can be saved with any storage. It loads into storage that owns
/// its words, such as a `Vec<u16>` or a `heapless::Vec`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board<Storage> {
    settings: Settings,
    chip: Saa7158,
    banks: [Bank<Storage>; 2],
    sequencer: Sequencer,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Board<Storage> where [Storage: Part],
    "the board tv1994", version 1:
    { settings, chip, banks, sequencer }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A board with two memories, each of which must hold a field. [`FIELD_WORDS`] always do.
    pub fn new(settings: &Settings, [first, second]: [Storage; 2]) -> Result<Self, LengthError> {
        let bank = |storage| Bank::new(storage, settings.width, settings.rows());
        Ok(Self {
            settings: *settings,
            chip: Saa7158::new(),
            banks: [bank(first)?, bank(second)?],
            sequencer: Sequencer::new(&settings.registers, settings.film),
        })
    }

    /// The settings that it was made with.
    pub const fn settings(&self) -> Settings {
        self.settings
    }

    /// The sequence that the last read belonged to.
    pub const fn mode(&self) -> Mode {
        self.sequencer.mode()
    }

    /// Stores the next field: 4:1:1, or 4:4:4 if the chip is set to that. Chroma is in offset binary,
    /// and is stored in the coding that the chip is set to.
    pub fn write(
        &mut self,
        backend: Backend,
        field: Yuv<Plane<'_, u8>>,
    ) -> Result<(), LengthError> {
        let Settings { width, height, registers, .. } = self.settings;
        for plane in [field.y, field.u, field.v] {
            LengthError::check_within(
                "a field's column",
                plane.height(),
                height / 2..=self.settings.rows(),
            )?;
        }
        let mut rooms = [[0; LINE_WORDS]; 2];
        let [first, second] = rooms.each_mut().map(|room| &mut room[..width]);
        self.banks.iter_mut().for_each(Bank::rewind_writer);
        for row in 0..self.settings.rows() {
            let line = field.map(|plane| plane.row(row));
            if registers.yuv444() {
                words::pack_444(backend, registers.coding(), line, [first, second])?;
                self.banks[1].write(second);
            } else {
                words::pack(backend, registers.coding(), line, first)?;
            }
            self.banks[0].write(first);
        }
        self.sequencer.field_written();
        Ok(())
    }

    /// Shows one field. `show` gets each line's row in the frame, and its DAC codes.
    pub fn read(
        &mut self,
        backend: Backend,
        mut show: impl FnMut(usize, Codes<&[u16], &[u8]>),
    ) -> Result<(), LengthError> {
        let Settings { width, height, panel, order, registers, .. } = self.settings;
        let showing = self.sequencer.next(order);
        let median = showing.median && registers.median();
        self.chip.set_registers(registers.with_field1(showing.field1).with_median(median));
        self.start(showing)?;

        let mut room = Codes { y: [0; LONGEST_LINE], u: [0; LONGEST_LINE], v: [0; LONGEST_LINE] };
        let len = width + 2 * panel;
        let (y, u, v) = (&mut room.y[..len], &mut room.u[..len], &mut room.v[..len]);
        for row in (showing.raster.first_row()..).step_by(2).take(self.settings.rows()) {
            let codes = Codes { y: &mut *y, u: &mut *u, v: &mut *v };
            let read = self.chip.line(backend, self.banks.each_ref().map(Bank::line), codes)?;
            self.advance([read, true], showing);
            if row < height {
                show(row, Codes { y, u, v });
            }
        }
        self.chip.end_field();
        self.sequencer.measured(u16::from_le_bytes(CORR.map(|at| self.chip.read_register(at))));
        Ok(())
    }

    /// The field blanking: resets the memories, and reads the lines that come before the first one shown.
    fn start(&mut self, showing: Showing) -> Result<(), LengthError> {
        self.banks.iter_mut().for_each(Bank::rewind_reader);
        if self.chip.registers().median() {
            // The median needs the line above. A bottom field's first line must stand in for it.
            self.chip.blanked_line(self.banks.each_ref().map(Bank::line))?;
            if showing.source == Parity::Top {
                self.advance([showing.field1, !showing.field1], showing);
            }
            return Ok(());
        }
        let zoom = self.chip.registers().vertical_zoom().advance().to_bits();
        let (skipped, hidden) = zoom_start(zoom.into(), self.settings.height, showing);
        (0..skipped).for_each(|_| self.advance([true; 2], showing));
        for _ in 0..hidden {
            let read = self.chip.blanked_line(self.banks.each_ref().map(Bank::line))?;
            self.advance([read, true], showing);
        }
        Ok(())
    }

    /// Moves on in the memories that were read. Memory 2 goes first, since the feedback overwrites it.
    fn advance(&mut self, read: [bool; 2], showing: Showing) {
        let [first, second] = &mut self.banks;
        if read[1] {
            second.advance();
        }
        if read[0] {
            if showing.feedback {
                second.write(first.line());
            }
            first.advance();
        }
    }
}
