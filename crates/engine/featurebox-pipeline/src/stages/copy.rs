//! The `copy` stage.

use super::kind::{Kind, parsed};
use crate::{Plan, Result, Stage};

pub(super) const KIND: Kind =
    Kind { name: "copy", summary: "Pass the samples unchanged", parse: |_| parsed(Unchanged) };

struct Unchanged;

impl Stage for Unchanged {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn plan(&self, _: &mut Plan<'_>) -> Result<()> {
        Ok(())
    }
}
