//! A stage as the user names it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use featurebox_models::{Field, Fields};

use crate::{Error, Format, Needs, Plan, Result, Stage, stages};

/// A stage with its settings: a built-in one, parsed from `NAME` or `NAME:field=value,...`, or the
/// caller's own.
#[derive(Clone)]
pub struct StageSpec {
    text: String,
    fields: Arc<[Field]>,
    stage: Arc<dyn Stage>,
}

impl StageSpec {
    /// A stage of the caller's own, to be listed among built-in ones.
    pub fn custom(stage: impl Stage) -> Self {
        Self { text: stage.name().into(), fields: Arc::new([]), stage: Arc::new(stage) }
    }

    /// The stage's name.
    pub fn name(&self) -> &'static str {
        self.stage.name()
    }

    /// Every `field=value` setting of a built-in stage, with its meaning, its range and its value.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }
}

impl Stage for StageSpec {
    fn name(&self) -> &'static str {
        self.stage.name()
    }

    fn needs(&self, offered: Format) -> Needs {
        self.stage.needs(offered)
    }

    fn input_format(&self, offered: Format) -> Format {
        self.stage.input_format(offered)
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        self.stage.plan(plan)
    }
}

impl FromStr for StageSpec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, list) = text.split_once(':').unwrap_or((text, ""));
        let kind = stages::find(name)?;
        Fields::parse(kind.name, list, |fields| {
            let stage = (kind.parse)(fields)?;
            Ok(Self { text: text.into(), fields: fields.declared().into(), stage })
        })
    }
}

/// The text that it was parsed from, or the name of a caller's own stage.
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
