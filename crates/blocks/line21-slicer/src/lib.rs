#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod field;

pub use field::Field;
