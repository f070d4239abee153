//! How strongly noise is reduced.

use featurebox_models::Fields;
use mc_denoise::{Noise, Scene, U8F8};

use crate::Result;
use crate::stages::kind::overriding;

#[derive(Clone, Copy)]
pub(in crate::stages) struct Reducer {
    /// What the user says of the noise, in place of the measure.
    sigma: Option<U8F8>,
}

impl Reducer {
    pub(in crate::stages) fn read(fields: &mut Fields) -> Result<Self> {
        let meaning = "The noise's standard deviation in 8-bit codes, such as 3.5. \
            Without it, each plane of each picture is measured.";
        Ok(Self { sigma: overriding(fields, "sigma", meaning, U8F8::ZERO..=Noise::STRONGEST)? })
    }

    pub(in crate::stages) const fn is_measured(self) -> bool {
        self.sigma.is_none()
    }

    /// The noise to take out of a plane, unless that is better left alone.
    pub(super) fn noise(self, scene: &mut Scene<'_>, plane: usize) -> Result<Option<Noise>> {
        let measured = mc_denoise::measure(scene, plane)?;
        Ok(match self.sigma {
            Some(sigma) => (sigma > 0).then(|| measured.with_sigma(sigma)),
            None => (!measured.is_faint()).then_some(measured),
        })
    }
}
