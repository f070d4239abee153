//! Frames and their formats.

mod edit;
mod format;
mod memory;
mod order;
mod planes;
mod pool;
mod preview;
mod ratio;
pub(crate) mod rows;
mod storage;
mod turn;

pub use format::{Format, Layout, Matrix, Range, Scan, Siting};
pub use memory::{OutOfMemory, catch_out_of_memory};
pub use order::OneOrder;
pub use planes::Frame;
pub(crate) use pool::Words;
pub use preview::Preview;
pub use ratio::Ratio;
pub use storage::BorrowedPlane;
pub use turn::Turn;

/// Evaluates `$body` with `$T` as the sample type of `$format`: `u8` at 8 bits, `u16` above.
#[macro_export]
macro_rules! with_sample {
    ($format:expr, $T:ident => $body:expr) => {
        if $format.depth > 8 {
            type $T = u16;
            $body
        } else {
            type $T = u8;
            $body
        }
    };
}
