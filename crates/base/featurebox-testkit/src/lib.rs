#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod pinned;
mod property;
mod response;

pub use expect_test::{expect, expect_file};
pub use pinned::{digest, noise, table};
pub use property::{assert_every_backend, check, check_cases, clock_through, line, lines, samples};
pub use proptest;
pub use response::{Response, response};
