//! Clocks whole fields through the pins, as the memory controller and two field memories would.

use featurebox_core::saved_settings;

use crate::timing::MAX_MEMORY_LATENCY;
use crate::{Codes, Inputs, LengthError, Outputs, Plane, PlaneMut, Saa7158, SettingError};

/// BLN comes early by `bln_d`, so a line has this many clocks in hand at its start.
const LEAD: usize = 3;
/// Enough for each line to leave the chip before the next one starts.
const SHORTEST_BLANKING: u16 = (LEAD + Saa7158::LATENCY) as u16 + MAX_MEMORY_LATENCY as u16;

/// The timing around a field's words. By default a line has 172 clocks of blanking, which makes
/// 1024 with a full line memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster {
    blanking: usize,
}

impl Default for Raster {
    fn default() -> Self {
        Self { blanking: 172 }
    }
}

impl Raster {
    /// Sets the clocks with BLN low in each line: at least 38.
    pub fn with_blanking(self, clocks: u16) -> Result<Self, SettingError> {
        SettingError::check("the blanking", clocks, SHORTEST_BLANKING..=u16::MAX)?;
        Ok(Self { blanking: clocks.into() })
    }

    /// The clocks with BLN low in each line.
    pub const fn blanking(&self) -> u16 {
        self.blanking as u16
    }

    /// Does what [`Saa7158::field`] does, with [`Saa7158::tick`].
    pub fn field(
        self,
        chip: &mut Saa7158,
        memories: [Plane<'_, u16>; 2],
        codes: Codes<PlaneMut<'_, u16>, PlaneMut<'_, u8>>,
    ) -> Result<(), LengthError> {
        self.traced_field(chip, memories, codes, |_, _| ())
    }

    /// As [`field`](Self::field), and shows `trace` the pins in every clock.
    pub fn traced_field(
        self,
        chip: &mut Saa7158,
        [first, second]: [Plane<'_, u16>; 2],
        mut codes: Codes<PlaneMut<'_, u16>, PlaneMut<'_, u8>>,
        mut trace: impl FnMut(Inputs, Outputs),
    ) -> Result<(), LengthError> {
        let mut next = 0;
        for row in 0..codes.height()? {
            let memories = [first.row(next), second.row(row)];
            next += usize::from(self.line(chip, memories, codes.row_mut(row), &mut trace)?);
        }
        for rstr in [true, false] {
            let inputs = Inputs { rstr, ..Inputs::default() };
            trace(inputs, chip.tick(inputs));
        }
        Ok(())
    }

    /// Returns whether RE1_OUT let the first memory be read.
    fn line(
        self,
        chip: &mut Saa7158,
        memories: [&[u16]; 2],
        codes: Codes<&mut [u16], &mut [u8]>,
        trace: &mut impl FnMut(Inputs, Outputs),
    ) -> Result<bool, LengthError> {
        let (panel, registers) = (codes.panel(memories)?, chip.registers());
        let (width, visible, data_start) =
            (memories[0].len(), codes.y.len(), LEAD + usize::from(chip.timing.memory_latency));
        let mut read = false;
        for clock in 0..visible + self.blanking {
            let place = |start: usize, len: usize| clock.checked_sub(start).filter(|&x| x < len);
            let re = place(LEAD + panel, width).is_some();
            let bln = place(data_start - usize::from(registers.bln_d()), visible).is_some();
            let words = place(data_start + panel, width).map(|x| memories.map(|line| line[x]));
            let inputs = Inputs { bln, re1_in: re, re2_in: re, ..Inputs::default() };
            let inputs = inputs.with_words(words.unwrap_or_default());
            let outputs = chip.tick(inputs);
            trace(inputs, outputs);
            read |= outputs.re1_out != registers.inv_re1();
            if let Some(x) = place(data_start + Saa7158::LATENCY, visible) {
                Codes { y: codes.y[x], u: codes.u[x], v: codes.v[x] } = outputs.codes();
            }
        }
        Ok(read)
    }
}

saved_settings! {
    impl[] Raster, version 1:
    { blanking: with_blanking }
}
