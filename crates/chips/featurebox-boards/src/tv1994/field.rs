//! The board a field at a time, on the chip's line functions.

use featurebox_core::{LengthError, Plane, Yuv};
use featurebox_simd::Backend;
use pixel_bus::words;
use saa7158::{Codes, LINE_WORDS};

use super::bank::Bank;
use super::run_in::RunIn;
use super::{Board, CORR, MAX_PANEL};

const LONGEST_LINE: usize = LINE_WORDS + 2 * MAX_PANEL;

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// Stores the next field: 4:1:1, or 4:4:4 if the chip is set to that. Chroma is in offset binary,
    /// and is stored in the coding that the chip is set to.
    pub fn write(
        &mut self,
        backend: Backend,
        field: Yuv<Plane<'_, u8>>,
    ) -> Result<(), LengthError> {
        let (settings, registers) = (self.settings, self.settings.registers());
        for plane in [field.y, field.u, field.v] {
            let rows = settings.height() / 2..=settings.rows();
            LengthError::check_within("a field's column", plane.height(), rows)?;
        }
        let (mut rooms, banks) = ([[0; LINE_WORDS]; 2], &mut self.memories.banks);
        let [first, second] = rooms.each_mut().map(|room| &mut room[..settings.width()]);
        banks.iter_mut().for_each(Bank::rewind_writer);
        for row in 0..settings.rows() {
            let line = field.map(|plane| plane.row(row));
            if registers.yuv444() {
                words::pack_444(backend, registers.coding(), line, [first, second])?;
                banks[1].write(second);
            } else {
                words::pack(backend, registers.coding(), line, first)?;
            }
            banks[0].write(first);
        }
        self.sequencer.field_written(None);
        Ok(())
    }

    /// Shows one field. `show` gets each line's row in the frame, and its DAC codes.
    pub fn read(
        &mut self,
        backend: Backend,
        mut show: impl FnMut(usize, Codes<&[u16], &[u8]>),
    ) -> Result<(), LengthError> {
        let Self { settings, chip, memories, sequencer, .. } = self;
        let showing = sequencer.next(settings.order(), &settings.registers());
        let run_in = RunIn::new(showing, settings.height());
        let feed_back = |line: &[u16], second: &mut Bank<Storage>| {
            if showing.feedback {
                second.write(line);
            }
        };
        chip.set_registers(showing.registers);
        memories.rewind(run_in, showing.feedback);
        for _ in 0..run_in.hidden {
            let read = chip.blanked_line(memories.lines())?;
            memories.advance([read && run_in.moves[0], run_in.moves[1]], feed_back);
        }

        let mut room = Codes { y: [0; LONGEST_LINE], u: [0; LONGEST_LINE], v: [0; LONGEST_LINE] };
        let len = settings.visible();
        let (y, u, v) = (&mut room.y[..len], &mut room.u[..len], &mut room.v[..len]);
        for row in (showing.raster.first_row()..).step_by(2).take(settings.rows()) {
            let codes = Codes { y: &mut *y, u: &mut *u, v: &mut *v };
            let read = chip.line(backend, memories.lines(), codes)?;
            memories.advance([read, true], feed_back);
            if row < settings.height() {
                show(row, Codes { y, u, v });
            }
        }
        chip.end_field();
        sequencer.measured(u16::from_le_bytes(CORR.map(|at| chip.read_register(at))));
        Ok(())
    }
}
