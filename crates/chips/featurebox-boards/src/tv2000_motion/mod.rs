//! The SAA4977H with two field memories and a motion-compensating converter on its SNERT bus.
//!
//! The converter stands where a set has the SAA4991WP. It does the same jobs, but is our own design.

mod converter;
mod frame;
mod registers;
mod scanner;
mod sequence;
mod tiles;
mod workspace;

use bus_protocols::serial::{Lines, Protocol, Target};
pub use converter::store_words;
use featurebox_core::{LengthError, Parity, Plane, PlaneMut, Yuv, saved_state};
use featurebox_simd::Backend;
use linemem::FieldMemory;
use pixel_bus::words;
pub use registers::Registers;
use saa4977h::{Inputs, Outputs, Saa4977h, Wiring};
pub use workspace::{Workspace, workspace_words};

use self::converter::{Arrival, Converter};
use self::frame::Size;
use self::registers::Port;
use self::scanner::Scanner;
use crate::memory::{BLACK, WriteBus, reset_writing};
use crate::socket::{Socket, pins};
pub use crate::tv2000::FIELD_WORDS;

/// The words of frame store that take the largest field.
pub const STORE_WORDS: usize = store_words(Size::LARGEST.width, Size::LARGEST.height);

/// The chip, its two memories and the converter, on the [ABAB raster](saa4977h::Sequence::Abab).
///
/// The chip writes memory 1. As RSTW rises, the converter takes the whole field from there, copies it
/// to memory 2 if IE2 is high, and makes the next two display fields, which it sends under RE. The
/// board drives `yi` and `uvi`, so those of the [`Inputs`] are ignored. `snda_out` is what the chip
/// and the converter do together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board<Storage> {
    chip: Saa4977h,
    first: FieldMemory<Storage>,
    converter: Converter<Storage>,
    snert: Target,
    scanner: Scanner,
    bus: WriteBus,
    read: u16,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Board<Storage> where [Storage: Part],
    "the board tv2000-motion", version 1:
    { chip, first, converter, snert, scanner, bus, read }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A board just after power-up, with the chip's `ie2` set.
    ///
    /// The real memories have [`FIELD_WORDS`] each. `store` is the converter's own frame store, of
    /// [`STORE_WORDS`], or of [`store_words`] for smaller fields.
    pub fn new([first, second]: [Storage; 2], store: Storage) -> Result<Self, LengthError> {
        let mut chip = Saa4977h::new();
        chip.set_registers(chip.registers().with_ie2(true));
        Ok(Self {
            chip,
            first: FieldMemory::new(first)?,
            converter: Converter::new(FieldMemory::new(second)?, store),
            snert: Target::new(Protocol::Snert),
            scanner: Scanner::new(),
            bus: WriteBus::default(),
            read: BLACK,
        })
    }

    /// The converter's settings and status.
    pub const fn registers(&self) -> Registers {
        self.converter.registers
    }

    /// Writes all of the converter's settings, which act from the next field. Status fields are ignored.
    pub const fn set_registers(&mut self, registers: Registers) {
        let status = self.converter.registers;
        self.converter.registers = registers.with_film(status.film()).with_unfit(status.unfit());
    }

    /// Takes a field through the board. `shown` gets the top and then the bottom display field that
    /// [`Board::tick`] gives while the next field comes in, with the same bits.
    ///
    /// They show the picture as it was one and a half fields and one field before this one. The planes
    /// are those of [`Saa4977h::field`].
    pub fn field(
        &mut self,
        workspace: &mut Workspace<impl AsMut<[i16]>>,
        picture: Yuv<Plane<'_, u8>>,
        parity: Parity,
        shown: [Yuv<PlaneMut<'_, u16>>; 2],
    ) -> Result<(), LengthError> {
        let (backend, mut size) = (workspace.backend(), Size::default());
        reset_writing(&mut self.first);
        self.chip.write_field(backend, picture, &mut |line| {
            size = Size { width: line.len(), height: size.height + 1 };
            self.first.write_line(line);
        })?;
        let field = Arrival { size, parity, ie2: self.chip.registers().ie2() };
        self.converter.take(workspace, &mut self.first, field)?;
        for (first_row, shown) in shown.into_iter().enumerate() {
            let mut row = first_row;
            let mut load = |words: &mut [u16]| {
                self.converter.row(backend, first_row == 1, row, words);
                row += 2;
            };
            self.chip.read_field(backend, &mut load, shown)?;
        }
        Ok(())
    }

    #[inline]
    fn drive(&self, inputs: Inputs) -> Inputs {
        let ((yi, uvi), snda) = (words::split(self.read), inputs.snda && self.snert.drive());
        Inputs { yi, uvi, snda, ..inputs }
    }

    #[inline]
    fn follow(
        &mut self,
        workspace: &mut Workspace<impl AsMut<[i16]>>,
        inputs: &Inputs,
        pins: &Outputs,
    ) {
        let lines =
            Lines { clock: pins.sncl, data: inputs.snda && pins.snda_out, reset: pins.snrst };
        self.snert.step(lines, &mut Port(&mut self.converter.registers));
        if let Some(field) = self.scanner.arrival(pins, self.chip.parity()) {
            // At the pins, the `unfit` status is all that tells of a size that cannot be taken.
            let _ = self.converter.take(workspace, &mut self.first, field);
        }
        self.write(pins);
        self.read = self.scanner.word(pins, |is_second, row, words| {
            self.converter.row(workspace.backend(), is_second, row, words);
        });
    }

    #[inline]
    fn merge(&self, outputs: &mut Outputs) {
        outputs.snda_out &= self.snert.drive();
    }

    #[inline]
    fn write(&mut self, pins: &Outputs) {
        if let Some(port) = self.bus.port(pins) {
            self.first.write(port);
        }
    }
}

pins!(with workspace: Workspace<impl AsMut<[i16]>>);
