//! The trait that every stage implements.

use super::builder::Plan;
use super::needs::Needs;
use crate::{Format, Result};

/// One operation on a video, with its settings. It holds no state, so it can serve many pipelines.
///
/// The planner calls `needs`, `input_format` and `plan` once each, in that order.
pub trait Stage: Send + Sync + 'static {
    /// The name that its errors and notices start with.
    fn name(&self) -> &'static str;

    /// What it needs for frames of the format `offered`, whose scan may not have been checked yet.
    fn needs(&self, _offered: Format) -> Needs {
        Needs::default()
    }

    /// The layout, depth and range that frames of the format `offered` must be converted to for it.
    ///
    /// [`Format::for_blocks`] is the usual answer. The default takes frames as they come.
    fn input_format(&self, offered: Format) -> Format {
        offered
    }

    /// Adds its processing to `plan`, whose frames now meet those needs. A stage that adds nothing
    /// passes the frames unchanged.
    fn plan(&self, plan: &mut Plan<'_>) -> Result<()>;
}
