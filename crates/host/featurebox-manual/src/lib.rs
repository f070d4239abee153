//! The workspace's pages that hold Rust code, so that `cargo test` compiles and runs it.

#[cfg(doctest)]
#[doc = include_str!("../../../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../../../docs/tutorial.md")]
mod tutorial {}

#[cfg(doctest)]
#[doc = include_str!("../../../../docs/blocks.md")]
mod blocks {}
