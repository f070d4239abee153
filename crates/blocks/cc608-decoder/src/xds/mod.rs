//! The extended data services of field 2: programme, channel and time.
//!
//! ```
//! use cc608_decoder::{with_parity, xds};
//!
//! let mut decoder = xds::Decoder::new();
//! let pairs = [[0x05, 0x02], *b"WG", *b"BH", [0x0F, 0x42]];
//! let mut packets = pairs.iter().filter_map(|pair| decoder.step(Some(pair.map(with_parity))));
//! let packet = packets.next().unwrap()?;
//! assert_eq!(packet.info().name(), "call letters");
//! assert_eq!(packet.info().to_string(), "WGBH");
//! # Ok::<(), xds::Error>(())
//! ```

mod assembler;
mod class;
mod detector;
mod genre;
mod info;
mod rating;
mod time;

pub use assembler::{Decoder, Error, Packet};
pub use class::Class;
pub use detector::Detector;
pub use genre::Genres;
pub use info::{Info, Text};
pub use rating::Rating;
pub use time::{Date, Span};
