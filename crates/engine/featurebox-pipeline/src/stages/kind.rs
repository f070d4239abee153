//! A stage's entry in the list of built-in stages.

use std::sync::Arc;

use featurebox_models::Fields;

use crate::{Result, Stage};

pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// One line for the help, without a full stop.
    pub(crate) summary: &'static str,
    /// Reads the `field=value` list. The help is made from these reads, so it must read every option
    /// before it rejects a combination of them.
    pub(crate) parse: fn(&mut Fields) -> Parsed,
}

pub(super) type Parsed = Result<Arc<dyn Stage>>;

pub(super) fn parsed(stage: impl Stage) -> Parsed {
    Ok(Arc::new(stage))
}
