#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod tv1994;
pub mod tv2000;
