//! [`tv2000`](crate::tv2000) with a noise-reducing memory, in the manner of the SAA4956TJ.

mod memory;
mod registers;

use bus_protocols::i2c::{Lines, Target};
use featurebox_core::{LengthError, Plane, PlaneMut, Yuv, saved_state};
use featurebox_simd::Backend;
use linemem::{FieldMemory, ReadPort};
use pixel_bus::words;
pub use registers::{ADDRESS, Registers};
use saa4977h::{Inputs, Outputs, Saa4977h, Sequence, Wiring};

use self::memory::Memory;
use self::registers::Control;
use crate::memory::{WriteBus, reset_reading, reset_writing};
use crate::reducer::Reducer;
use crate::socket::{Socket, pins};
pub use crate::tv2000::FIELD_WORDS;

/// The pin of port 1 that drives the memory's NREN.
const NREN: u8 = 1 << 1;

/// The chip and its memory, on the [AABB raster](Sequence::Aabb).
///
/// The memory shares the chip's I2C bus, at [`ADDRESS`]. It reduces noise while P1.1 is high, as that
/// is after a reset. `sda_out` is what the two do together. The board drives `yi` and `uvi`, so
/// those of the [`Inputs`] are ignored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board<Storage> {
    chip: Saa4977h,
    memory: Memory<Storage>,
    i2c: Target,
    control: Control,
    bus: WriteBus,
    read: u16,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Board<Storage> where [Storage: Part],
    "the board tv2000-nr", version 1:
    { chip, memory, i2c, control, bus, read }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A board just after power-up. The real memory has [`FIELD_WORDS`] of `storage`.
    pub fn new(storage: Storage) -> Result<Self, LengthError> {
        Ok(Self {
            chip: Saa4977h::new().with_sequence(Sequence::Aabb),
            memory: Memory::new(FieldMemory::new(storage)?),
            i2c: Target::new(),
            control: Control::default(),
            bus: WriteBus::default(),
            read: 0,
        })
    }

    /// The memory's registers.
    pub const fn registers(&self) -> Registers {
        self.control.registers
    }

    /// Writes all of the memory's registers. They act from the next line that it stores.
    pub const fn set_registers(&mut self, registers: Registers) {
        self.control.registers = registers;
    }

    /// Takes a field through the memory, with the bits that [`Board::tick`] gives for both of its
    /// showings. The planes are those of [`Saa4977h::field`].
    pub fn field(
        &mut self,
        backend: Backend,
        picture: Yuv<Plane<'_, u8>>,
        shown: Yuv<PlaneMut<'_, u16>>,
    ) -> Result<(), LengthError> {
        let (reducer, memory) = (reducer(&self.chip, &self.control), &mut self.memory);
        reset_writing(&mut memory.words);
        self.chip
            .write_field(backend, picture, &mut |line| memory.write_line(backend, reducer, line))?;
        reset_reading(&mut memory.words);
        self.chip.read_field(backend, &mut |line| memory.words.read_line(line), shown)
    }

    #[inline]
    fn drive(&self, inputs: Inputs) -> Inputs {
        let ((yi, uvi), sda) = (words::split(self.read), inputs.sda && self.i2c.drive().sda);
        Inputs { yi, uvi, sda, ..inputs }
    }

    #[inline]
    fn follow(&mut self, inputs: &Inputs, pins: &Outputs) {
        let lines = Lines { scl: inputs.scl && pins.scl_out, sda: inputs.sda && pins.sda_out };
        self.i2c.step(lines, &mut self.control);
        self.write(pins);
        self.read = self.memory.words.read(ReadPort { reset: pins.vdfl, enable: pins.re });
    }

    #[inline]
    fn merge(&self, outputs: &mut Outputs) {
        outputs.sda_out &= self.i2c.drive().sda;
    }

    #[inline]
    fn write(&mut self, pins: &Outputs) {
        if let Some(port) = self.bus.port(pins) {
            self.memory.write(port, || reducer(&self.chip, &self.control));
        }
    }
}

pins!();

fn reducer(chip: &Saa4977h, control: &Control) -> Option<Reducer> {
    (chip.peripherals().p1_pins() & NREN != 0).then(|| control.registers.reducer())
}
