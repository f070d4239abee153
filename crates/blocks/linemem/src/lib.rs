#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod delay;
mod field;
mod line;

pub use delay::Delay;
pub use featurebox_core::{Clocked, LengthError};
pub use field::{FIELD_WORDS, FieldMemory, ReadPort, WritePort};
pub use line::{LINE_WORDS, LineMemory, LinePort};

/// The memories are 12 bits wide: 8 of luma and 4 of multiplexed chroma.
const WORD_MASK: u16 = 0xFFF;
