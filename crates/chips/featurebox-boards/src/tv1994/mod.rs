//! The feature box around the SAA7158: two field memories, their controller, and the program that
//! makes the sequence for 100 Hz.

mod bank;
mod controller;
mod field;
mod memories;
mod pins;
mod program;
mod run;
mod run_in;
mod sequence;
mod settings;

use featurebox_core::{LengthError, saved_state};
pub use linemem::FIELD_WORDS;
use saa7158::{Registers, Saa7158};

use self::controller::{Controller, MEMORY_LATENCY};
pub use self::controller::{DISPLAY_LEFT, DISPLAY_TOP, SOURCE_TOP};
use self::memories::Memories;
use self::pins::Wires;
pub use self::pins::{Inputs, Outputs};
use self::program::Program;
pub use self::sequence::Mode;
use self::sequence::Sequencer;
pub use self::settings::{MAX_PANEL, Settings};

/// The chip's read addresses for the low and the high byte of the movie phase.
const CORR: [u8; 2] = [0x80, 0x81];

/// The chip, its memories, their controller and its microcontroller.
///
/// Drive a board either at its pins, with [`tick`](Self::tick) or [`run`](Self::run), or a field at a time.
/// Both show the same codes. For the second, [`write`](Self::write) each field, and then
/// [`read`](Self::read) twice. The second read and the next field's first make a frame. After the last
/// field, a third read completes the last frame.
///
/// With the `serde` feature, a board can be saved with any storage. It loads into storage that owns
/// its words, such as a `Vec<u16>` or a `heapless::Vec`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board<Storage> {
    settings: Settings,
    chip: Saa7158,
    memories: Memories<Storage>,
    sequencer: Sequencer,
    controller: Controller,
    program: Program,
    wires: Wires,
}

saved_state! {
    impl[Storage: AsRef<[u16]>] Board<Storage> where [Storage: Part],
    "the board tv1994", version 1:
    { settings, chip, memories, sequencer, controller, program, wires }
}

impl<Storage: AsMut<[u16]>> Board<Storage> {
    /// A board with two memories, each of which must hold a field. [`FIELD_WORDS`] always do.
    pub fn new(settings: &Settings, storage: [Storage; 2]) -> Result<Self, LengthError> {
        Ok(Self {
            settings: *settings,
            chip: Saa7158::new().with_memory_latency(MEMORY_LATENCY).expect("the chip allows it"),
            memories: Memories::new(storage, settings)?,
            sequencer: Sequencer::new(&settings.registers(), settings.film()),
            controller: Controller::new(settings),
            program: Program::new(),
            wires: Wires::default(),
        })
    }

    /// Its settings, with the registers as they were last set.
    pub const fn settings(&self) -> Settings {
        self.settings
    }

    /// Changes the chip's registers, from the next field that is shown.
    ///
    /// The board sets `field1` itself, and at its pins also `re1_d`, `re2_d`, `inv_re1`, `inv_re2` and
    /// `bln_d`, which suit the chip to its memories. A change of `uvbin` or `yuv444` fits only the fields
    /// that are stored after it.
    pub fn set_registers(&mut self, registers: Registers) {
        self.settings = self.settings.with_registers(registers);
    }

    /// The chip, whose registers are those of the field that is being shown.
    pub const fn chip(&self) -> &Saa7158 {
        &self.chip
    }

    /// The sequence that the last field belonged to.
    pub const fn mode(&self) -> Mode {
        self.sequencer.mode()
    }
}
