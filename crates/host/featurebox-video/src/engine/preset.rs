//! Named lists of stages.

use std::str::FromStr;

use featurebox_pipeline as engine;

use super::spec::StageSpec;
use crate::{Error, Result};

/// A named list of stages. The default is `restore`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Preset(engine::Preset);

impl Preset {
    /// Every preset.
    pub const ALL: &[Self] = &{
        let mut all = [Self(engine::Preset::ALL[0]); engine::Preset::ALL.len()];
        let mut index = 0;
        while index < all.len() {
            all[index] = Self(engine::Preset::ALL[index]);
            index += 1;
        }
        all
    };

    /// The name that `--preset` takes.
    pub const fn name(&self) -> &'static str {
        self.0.name()
    }

    /// What it gives, in one line.
    pub const fn summary(&self) -> &'static str {
        self.0.summary()
    }

    /// Its stages, in order.
    pub fn stages(&self) -> Result<Vec<StageSpec>> {
        Ok(self.0.stages()?.into_iter().map(StageSpec).collect())
    }
}

impl FromStr for Preset {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(Self(name.parse()?))
    }
}
