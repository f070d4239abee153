#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod cell;
mod font;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod line;
mod motion;
mod settings;

pub use cc608_decoder::{Character, Colour, Screen};
pub use cell::{CELL_HEIGHT, CELL_WIDTH};
pub use font::glyph;
#[cfg(feature = "embedded-graphics")]
pub use graphics::Captions;
pub use line::{HEIGHT, Line, WIDTH, line};
pub use motion::Motion;
pub use settings::{Backdrop, Settings};
