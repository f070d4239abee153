//! What a stage states, and how it adds its processing to a pipeline.

mod builder;
mod captions;
mod graphics;
mod input;
mod needs;
mod stage;

pub use builder::Plan;
pub use captions::{CaptionRequest, CaptionSource, OpenCaptions};
pub use graphics::{GraphicsRequest, GraphicsSource, OpenGraphics};
pub use needs::Needs;
pub use stage::Stage;
