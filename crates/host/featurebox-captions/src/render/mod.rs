//! From byte pairs to subtitles, text, SCC, screens and XDS. Everything streams.
//!
//! A [`Renderer`] makes one output, [`Files`] puts one or all of them on disk, and a [`Census`] tells
//! which services a stream holds.
//!
//! ```
//! use featurebox_captions::render::{Format, Options, Renderer};
//! use featurebox_captions::{Field, Pair};
//!
//! let words = [(27, [0x94, 0x20]), (28, [0xC8, 0xE9]), (30, [0x94, 0x2F]), (90, [0x94, 0x2C])];
//! let mut renderer = Renderer::new(Options::new(Format::Srt));
//! let mut srt = String::new();
//! for (frame, bytes) in words {
//!     renderer.push(&Pair::new(frame, Field::One, bytes), &mut srt);
//! }
//! renderer.finish(&mut srt);
//! assert_eq!(srt, "1\n00:00:01,001 --> 00:00:03,003\nHi\n\n");
//! ```

mod census;
mod cues;
mod files;
mod markup;
mod options;
mod padding;
mod pairs;
mod renderer;
mod scc;
mod screens;
mod srt;
mod subtitles;
mod vtt;
mod writer;
mod xds;

pub use cc608_decoder::Service;
pub use census::Census;
pub use files::{Files, Written};
pub use options::{Format, Options, Selection, UnknownName};
pub use renderer::Renderer;
pub use writer::Tally;
