//! What a stage states, and how it adds its processing to a pipeline.

mod builder;
mod captions;
mod input;
mod needs;
mod stage;

pub use builder::Plan;
pub use captions::{CaptionRequest, CaptionSource, OpenCaptions};
pub use needs::Needs;
pub use stage::Stage;
