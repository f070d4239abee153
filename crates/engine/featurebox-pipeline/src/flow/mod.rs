//! How frames pass through a planned pipeline.
//!
//! There are two kinds of processing. A [`Step`] sees the frames in order, and may remember them. A
//! filter turns one frame into one, with no memory. A step can leave its heavy work as a [`Job`], which
//! runs on any thread together with the filters that follow it, so a frame stays in one core's cache.

mod segment;
mod step;
mod window;

pub use segment::Segment;
pub(crate) use segment::{Chain, Stated};
pub use step::{Item, Job, Outbox, Step};
pub(crate) use window::{Gatherer, Sliding};
pub use window::{Reach, Window};
