//! The Rust side of the browser page: requests in JSON, answered from the catalogue and the pipeline.
//!
//! `page/engine.js` is the other side, and `README.md` is the manual.

// Clippy checks it on every target, since it links nothing.
#[cfg(any(target_arch = "wasm32", clippy))]
#[expect(unsafe_code, reason = "the module's exports and imports")]
mod abi;
mod listing;
mod models;
mod picture;
mod player;
mod session;
mod setup;
mod source;
mod y4m;

pub use session::{Part, Session};
pub use y4m::ReadAt;
