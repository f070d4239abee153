//! The `copy` stage.

use super::{Kind, recipe};

pub(super) const KIND: Kind =
    Kind { name: "copy", summary: "Pass the samples unchanged", parse: |_| recipe(|_| Ok(())) };
