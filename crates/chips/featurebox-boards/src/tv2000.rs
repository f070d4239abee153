//! The feature box around the SAA4977H: one field memory, which shows each field twice (AABB).

use featurebox_core::{LengthError, Parity, Plane, PlaneMut, Yuv, saved_state};
use featurebox_simd::Backend;
use linemem::{FieldMemory, ReadPort};
use pixel_bus::words;
use saa4977h::{Inputs, Outputs, Saa4977h, Sequence, Wiring};

use crate::memory::{WriteBus, reset_reading, reset_writing};
use crate::socket::{Socket, pins};

/// The 12-bit words in an SAA4955TJ or an SAA4956TJ: enough for 288 lines of 852.
pub const FIELD_WORDS: usize = 245_772;

/// The chip and its memory, on the [AABB raster](Sequence::Aabb). VDFL resets the memory's read pointer.
///
/// The board drives `yi` and `uvi`, so those of the [`Inputs`] given to it are ignored.
///
/// With the `serde` feature, a board can be saved with any storage. It loads into storage that owns
/// its words, such as a `Vec<u16>` or a `heapless::Vec`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board<Storage> {
    chip: Saa4977h,
    memory: FieldMemory<Storage>,
    writing: WriteBus,
    read: u16,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Board<Storage> where [Storage: Part],
    "the board tv2000", version 2:
    { chip, memory, writing, read }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A board just after power-up. The real memory has [`FIELD_WORDS`] of `storage`.
    pub fn new(storage: Storage) -> Result<Self, LengthError> {
        Ok(Self {
            chip: Saa4977h::new().with_sequence(Sequence::Aabb),
            memory: FieldMemory::new(storage)?,
            writing: WriteBus::default(),
            read: 0,
        })
    }

    /// Takes a field through the memory, with the bits that [`Board::tick`] gives for both of its
    /// showings. The planes are those of [`Saa4977h::field`].
    pub fn field(
        &mut self,
        backend: Backend,
        picture: Yuv<Plane<'_, u8>>,
        shown: Yuv<PlaneMut<'_, u16>>,
    ) -> Result<(), LengthError> {
        reset_writing(&mut self.memory);
        self.chip.write_field(backend, picture, &mut |line| self.memory.write_line(line))?;
        reset_reading(&mut self.memory);
        self.chip.read_field(backend, &mut |line| self.memory.read_line(line), shown)
    }

    #[inline]
    fn drive(&self, inputs: Inputs) -> Inputs {
        let (yi, uvi) = words::split(self.read);
        Inputs { yi, uvi, ..inputs }
    }

    #[inline]
    const fn merge(&self, _: &mut Outputs) {}

    #[inline]
    fn follow(&mut self, _: &Inputs, pins: &Outputs) {
        self.write(pins);
        self.read = self.memory.read(ReadPort { reset: pins.vdfl, enable: pins.re });
    }

    #[inline]
    fn write(&mut self, pins: &Outputs) {
        if let Some(port) = self.writing.port(pins) {
            self.memory.write(port);
        }
    }
}

pins!();

/// The field path without a memory: `picture` goes through [`Saa4977h::field`], and its two showings become
/// the two fields of `frame`, which has twice the height.
pub fn field(
    chip: &mut Saa4977h,
    backend: Backend,
    picture: Yuv<Plane<'_, u8>>,
    mut frame: Yuv<PlaneMut<'_, u16>>,
) -> Result<(), LengthError> {
    for plane in [&frame.y, &frame.u, &frame.v] {
        LengthError::check("a column of the frame", plane.height(), 2 * picture.y.height())?;
    }
    chip.field(
        backend,
        picture,
        frame.each_mut().map(|plane| plane.reborrow().field(Parity::Top)),
    )?;
    frame.map(|mut plane| {
        let mut rows = plane.rows_mut();
        while let Some((first, second)) = rows.next().zip(rows.next()) {
            second.copy_from_slice(first);
        }
    });
    Ok(())
}
