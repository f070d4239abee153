//! Small fields, and a short raster, for the SAA4977H's boards.

use featurebox_boards::{Plane, PlaneMut, Yuv};
use saa4977h::raster::Raster;
use saa4977h::{Inputs, Outputs, RegisterFile, Registers};

pub(crate) type Field = Yuv<Vec<u8>>;
pub(crate) type Codes = Yuv<Vec<u16>>;

/// The width and height of a field.
#[derive(Clone, Copy)]
pub(crate) struct Size(pub(crate) usize, pub(crate) usize);

impl Size {
    /// Windows near the top of the field, video levels, and the fields of `more`.
    pub(crate) fn registers(self, more: &str) -> Registers {
        let mut registers = Registers::RESET.with_picture(self.0 as u16, self.1 as u16).unwrap();
        let end = self.1 + 2;
        let rows = format!("we_top=2,we_bottom={end},re_top=2,re_bottom={end},vbda_start={end}");
        registers.apply(&format!("{rows},vbda_stop=2,vdfl_stop=1,output_range=1,{more}")).unwrap();
        registers
    }

    pub(crate) fn raster(self) -> Raster {
        Raster::new(2 * self.1 as u16 + 9).unwrap()
    }

    pub(crate) fn grey(self, y: Vec<u8>) -> Field {
        Yuv { y, u: vec![128; self.0 * self.1], v: vec![128; self.0 * self.1] }
    }

    pub(crate) fn blank(self) -> Codes {
        Yuv::splat(()).map(|()| vec![0; self.0 * self.1])
    }

    pub(crate) fn planes(self, field: &Field) -> Yuv<Plane<'_, u8>> {
        field.each_ref().map(|samples| Plane::new(samples, self.0, self.1).unwrap())
    }

    pub(crate) fn planes_mut(self, codes: &mut Codes) -> Yuv<PlaneMut<'_, u16>> {
        codes.each_mut().map(|samples| PlaneMut::new(samples, self.0, self.1).unwrap())
    }

    /// Sends a field clock by clock, and gives the two display fields that start meanwhile.
    pub(crate) fn clocked(
        self,
        raster: &mut Raster,
        registers: &Registers,
        field: &Field,
        tick: impl FnMut(Inputs) -> Outputs,
    ) -> [Codes; 2] {
        let mut shown = [self.blank(), self.blank()];
        let planes = shown.each_mut().map(|codes| self.planes_mut(codes));
        raster.field(registers, self.planes(field), planes, tick).unwrap();
        shown
    }
}

/// DAC codes as the 8-bit samples that they came from.
pub(crate) fn samples(codes: &[u16]) -> Vec<u8> {
    codes.iter().map(|code| (code / 4) as u8).collect()
}
