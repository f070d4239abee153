//! The catalogue's blocks, chips and boards.

mod classes;
mod columns;
mod describe;
mod inputs;
mod outputs;
mod pins;
mod rows;

pub(crate) use classes::{Block, Board, Chip, Model};
pub(crate) use describe::{Entry, Field, Port, catalogue};
