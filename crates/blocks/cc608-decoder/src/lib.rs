#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod captions;
mod character;
mod code;
mod cursor;
mod decoder;
mod demux;
mod link;
mod screen;
mod service;
mod settings;
mod step;
mod style;
mod text;
pub mod xds;

pub use character::Character;
pub use code::{has_odd_parity, with_parity};
pub use decoder::Decoder;
pub use screen::{COLUMNS, Cell, ROWS, Row, Screen, Symbol};
pub use service::{Service, UnknownService};
pub use settings::Settings;
pub use step::{Change, Presentation, Step};
pub use style::{Attribute, Background, Colour, Style};
