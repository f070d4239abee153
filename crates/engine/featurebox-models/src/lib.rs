#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod blocks;
mod catalogue;
mod chips;
mod design;
mod error;
mod field;
mod fields;
mod help;
mod line_buffer;
mod machine;
mod model;
mod pattern;
mod pin;
mod port;
mod rigs;
mod saved;
pub mod settings;
mod stimulus;
pub mod video;
mod wires;

pub use catalogue::{CATALOGUE, Entry, Kind};
pub use error::{Error, Result};
pub use featurebox_boards::Backend;
pub use field::{FORM, Field, Values};
pub use fields::Fields;
pub use help::fields_help;
pub use model::Model;
pub use port::{Clock, Component, Port, Tap, UNDRIVEN};
pub use saa4977h_mcu::Rom;
pub use stimulus::Stimulus;
