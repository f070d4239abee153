#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clock;
mod pair;
pub mod render;
mod report;
mod run;
pub mod source;
mod summary;
mod tally;
pub use featurebox_io::timecode;

pub use clock::{Clock, Offset, OffsetError};
pub use line21_slicer::Field;
pub use pair::Pair;
pub use run::{Event, Options, run};
pub use summary::Summary;
pub use tally::Counts;
