//! The converter's registers, and its side of the SNERT bus.

use bus_protocols::serial::Device;
use featurebox_regmap::{RegisterFile, register_map, saved_registers};

use crate::reducer::Reducer;
use crate::tv2000_nr;

register_map! {
    /// The converter's registers, at their SNERT addresses. The converter is this project's own design.
    ///
    /// It reads its settings once a field, as RSTW rises.
    pub struct Registers for "the converter" {
        /// What is shown: 0 compensated motion, 1 memory 2 as it is, 2 four pictures, 3 sixteen.
        show, with_show: u8 = Write 0x60[1:0];
        /// Which of the four or sixteen pictures is live, counted along the rows. It wraps round.
        tile, with_tile: u8 = Write 0x60[7:4];
        /// Vertical zoom by 32 over this code, about the middle; 0 is none.
        zoom, with_zoom: u8 = Write 0x61[4:0];
        /// 1 turns on the reduction of noise and cross colour.
        nr, with_nr: bool = Write 0x62[0];
        /// The gain of its motion detector, in quarters. Lower it for stronger noise.
        nr_gain, with_nr_gain: u8 = Write 0x62[3:1], reset 4;
        /// 1 treats film as video.
        video_only, with_video_only: bool = Write 0x62[4];
        /// 1 while the fields come in pairs, as those of film do.
        film, with_film: bool = Read 0xE0[0];
        /// 1 if the last field's size was one that the converter cannot take, so that it shows black.
        unfit, with_unfit: bool = Read 0xE0[1];
    }
}

saved_registers!(Registers, version 1);

/// What the `show` field picks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Show {
    Motion,
    /// Memory 2, with this many pictures across and down.
    Memory(usize),
}

impl Registers {
    pub(super) fn shown(&self) -> Show {
        [Show::Motion, Show::Memory(1), Show::Memory(2), Show::Memory(4)][usize::from(self.show())]
    }

    pub(super) fn reducer(&self) -> Option<Reducer> {
        let memory = tv2000_nr::Registers::RESET.with_nr_y_gain(self.nr_gain());
        self.nr().then(|| memory.expect("both gains have three bits").reducer())
    }
}

/// The registers, as the bus reaches them.
pub(super) struct Port<'a>(pub(super) &'a mut Registers);

impl Device for Port<'_> {
    fn address(&mut self, address: u8) -> Option<u8> {
        self.0.read(address)
    }

    fn write(&mut self, address: u8, data: u8) {
        self.0.write(address, data);
    }
}
