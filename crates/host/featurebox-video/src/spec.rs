//! A stage as the user names it.

use std::fmt;
use std::str::FromStr;

use crate::fields::Fields;
use crate::stages::{self, Recipe};
use crate::{Error, Result};

/// A stage with its fields checked, parsed from `NAME` or `NAME:field=value,...`.
#[derive(Clone)]
pub struct StageSpec {
    name: &'static str,
    text: String,
    recipe: Recipe,
}

impl StageSpec {
    /// The stage's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.recipe
    }
}

impl FromStr for StageSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let kind = stages::find(name)?;
        let mut fields = Fields::new(kind.name, list);
        let recipe = (kind.parse)(&mut fields)?;
        fields.check_all_taken()?;
        Ok(Self { name: kind.name, text: text.into(), recipe })
    }
}

/// The text that it was parsed from.
impl fmt::Display for StageSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for StageSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StageSpec").field(&self.text).finish()
    }
}
