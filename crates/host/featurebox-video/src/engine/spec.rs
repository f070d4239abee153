//! A stage as the user names it.

use std::fmt;
use std::str::FromStr;

use featurebox_pipeline as engine;

use crate::input::captions;
use crate::{Error, Result};

/// A stage with its settings checked, parsed from `NAME` or `NAME:field=value,...`.
#[derive(Clone)]
pub struct StageSpec(pub(crate) engine::StageSpec);

impl StageSpec {
    /// A stage of the caller's own, to be listed among built-in ones.
    pub fn custom(stage: impl engine::Stage) -> Self {
        Self(engine::StageSpec::custom(stage))
    }

    /// The stage's name.
    pub fn name(&self) -> &'static str {
        self.0.name()
    }
}

impl FromStr for StageSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let spec = text.parse()?;
        captions::check_options(&spec)?;
        Ok(Self(spec))
    }
}

/// The text that it was parsed from.
impl fmt::Display for StageSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for StageSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The settings of the stage `name`, or of every stage, with their values, defaults and meanings.
pub fn stage_help(name: Option<&str>) -> Result<String> {
    Ok(engine::stage_help(name)?)
}
