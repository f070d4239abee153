#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
mod field;
mod fields;
mod help;
pub mod settings;

pub use error::{Error, Result};
pub use field::{FORM, Field, Values};
pub use fields::Fields;
pub use help::fields_help;
