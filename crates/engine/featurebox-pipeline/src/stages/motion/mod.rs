//! What the motion-compensated stages share.
//!
//! Each takes a picture through two passes, and each pass reads the neighbours' results of the one
//! before. So those results are made on demand, by whichever job needs them first.

mod passes;
mod reducer;
mod reel;
mod tally;

pub(super) use self::reducer::Reducer;
pub(super) use self::reel::{Reel, Shot, WINDOW};
