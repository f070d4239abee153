#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod footage;
mod pinned;
mod property;
mod response;
mod resumed;
pub mod run;
pub mod saved;
mod settings;
mod units;

pub use expect_test::{expect, expect_file};
pub use fixed;
pub use footage::{Texture, drawn, rms_error, with_noise};
pub use pinned::{digest, noise, table};
#[allow(deprecated)]
pub use property::clock_through;
pub use property::{assert_every_backend, check, check_cases, clocked, line, lines, samples};
pub use proptest;
pub use response::{Response, response};
pub use resumed::Resumed;
pub use settings::assert_forms_agree;
pub use units::assert_units_agree;
