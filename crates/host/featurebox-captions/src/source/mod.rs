//! From a file of any kind to a stream of byte pairs.
//!
//! ```
//! use featurebox_captions::source::{Event, Kind, Options, Source};
//! use featurebox_io::Input;
//!
//! let scc = &b"Scenarist_SCC V1.0\n\n00:00:01;00\t9420 c8e9\n"[..];
//! let source = Source::read(Input::from_reader("hi.scc", scc), &Options::default())?;
//! assert_eq!(source.about().kind, Kind::Scc);
//! for event in source {
//!     if let Event::Pair(pair) = event? {
//!         assert!((30..=31).contains(&pair.frame));
//!     }
//! }
//! # Ok::<(), featurebox_io::Error>(())
//! ```

mod about;
mod cc_data;
mod container;
mod events;
mod open;
mod options;
mod stream;
mod tbc;
mod text;
mod waveform;
mod y4m;

pub use about::{About, Kind};
#[cfg(fuzzing)]
pub use container::fuzzing;
pub use events::Event;
use events::Events;
pub use options::{Options, Rows, RowsError};
pub use stream::Source;
use stream::{Reader, invalid};
pub use tbc::{is_tbc, side_files};
