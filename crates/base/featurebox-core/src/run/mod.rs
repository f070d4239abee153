//! Many clocks in one call, with the outputs and the state that single steps would give.
//!
//! A filter's `run` gives the middle of its input to its line form, and steps through the two ends
//! that its [`Flush`] marks. A chip's `run` finds the [`stretches`] in which its control pins are
//! still, and gives each to the `run` of its filters.

mod flush;
mod slices;
mod stretches;

pub use flush::Flush;
pub use slices::{hold, levels};
pub use stretches::{LEAD, LONGEST, SHORTEST, stretches};
