//! Clocks whole fields through the pins.

use featurebox_core::saved_settings;

use crate::field::check;
use crate::{Inputs, LengthError, Plane, PlaneMut, Rgb, Saf7167ahw, SettingError, Word};

/// The timing around a field's samples. By default HREF is low for 144 clocks a line, as in BT.601.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Raster {
    blanking: usize,
}

impl Default for Raster {
    fn default() -> Self {
        Self { blanking: 144 }
    }
}

impl Raster {
    /// Sets the clocks with HREF low before each line: at least 1.
    pub fn with_blanking(self, clocks: u16) -> Result<Self, SettingError> {
        Ok(Self { blanking: SettingError::check("the blanking", clocks, 1..=u16::MAX)?.into() })
    }

    /// The clocks with HREF low before each line.
    pub const fn blanking(&self) -> u16 {
        self.blanking as u16
    }

    /// The pins for each clock of a field: each line's blanking, and then its words.
    pub fn inputs(self, bus: Word<Plane<'_, u8>>) -> impl Iterator<Item = Inputs> {
        bus.y.rows().zip(bus.uv.rows()).flat_map(move |(yuv, uv)| {
            let active = |(&yuv, &uv)| Inputs { yuv, uv, href: true, ..Inputs::default() };
            core::iter::repeat_n(Inputs::default(), self.blanking)
                .chain(yuv.iter().zip(uv).map(active))
        })
    }

    /// Does what [`Saf7167ahw::field`] does, with [`Saf7167ahw::tick`].
    pub fn field(
        self,
        chip: &mut Saf7167ahw,
        bus: Word<Plane<'_, u8>>,
        mut codes: Rgb<PlaneMut<'_, u8>>,
    ) -> Result<(), LengthError> {
        check(&chip.registers(), bus, &codes)?;
        let latency = chip.registers().latency();
        let clocks = self.inputs(bus).chain(core::iter::repeat_n(Inputs::default(), latency));
        let period = self.blanking + bus.y.width();
        for (clock, outputs) in clocks.map(|inputs| chip.tick(inputs)).skip(latency).enumerate() {
            if let Some(x) = (clock % period).checked_sub(self.blanking) {
                let planes = codes.each_mut().zip(outputs.codes());
                planes.map(|(plane, code)| plane.row_mut(clock / period)[x] = code);
            }
        }
        Ok(())
    }
}

saved_settings! {
    impl[] Raster, version 1:
    { blanking: with_blanking }
}
