//! The field memory that an SAA4977H without a board needs between its two halves.

use featurebox_boards::WriteBus;
use linemem::{FIELD_WORDS, FieldMemory, ReadPort};
use pixel_bus::words;
use saa4977h::{Inputs, Outputs, Saa4977h, Wiring};

/// It belongs to a rig, and not to the model, whose YI and UVI stay inputs.
pub(crate) struct Memory {
    words: FieldMemory<Vec<u16>>,
    bus: WriteBus,
    read: u16,
    /// What it has put on YI and UVI in each clock, until the rig takes that.
    pub(crate) given: Vec<(u8, u8)>,
}

impl Memory {
    pub(crate) fn new() -> Self {
        let words = FieldMemory::new(vec![0; FIELD_WORDS]).expect("the memory has its real size");
        Self { words, bus: WriteBus::default(), read: 0, given: Vec::new() }
    }

    #[inline]
    pub(super) fn drive(&self, inputs: Inputs) -> Inputs {
        let (yi, uvi) = words::split(self.read);
        Inputs { yi, uvi, ..inputs }
    }

    #[inline]
    pub(super) fn follow(&mut self, outputs: &Outputs) {
        self.given.push(words::split(self.read));
        if let Some(port) = self.bus.port(outputs) {
            self.words.write(port);
        }
        self.read = self.words.read(ReadPort { reset: outputs.vdfl, enable: outputs.re });
    }
}

/// A chip with the memory on its pins.
pub(super) struct Wired<'a>(pub(super) &'a mut Saa4977h, pub(super) &'a mut Memory);

impl Wiring for Wired<'_> {
    fn chip(&mut self) -> &mut Saa4977h {
        self.0
    }

    #[inline]
    fn drive(&self, inputs: Inputs) -> Inputs {
        self.1.drive(inputs)
    }

    #[inline]
    fn follow(&mut self, _: &Inputs, outputs: &mut Outputs) {
        self.1.follow(outputs);
    }
}
