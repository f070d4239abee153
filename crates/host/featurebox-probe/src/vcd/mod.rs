//! Value change dumps, as simulators and logic analysers write them.

mod header;
mod reader;
mod value;
mod wires;
mod words;
mod writer;

pub use header::Signal;
pub(crate) use header::{ends_in, seconds_in};
pub use reader::Reader;
pub use value::Value;
pub use wires::Wires;
pub use writer::{Kind, Writer};

/// Whether text that starts like this is a dump.
pub fn is_vcd(start: &[u8]) -> bool {
    let keywords = ["$date", "$version", "$timescale", "$comment", "$scope", "$var"];
    let mut lines = start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_start);
    lines.any(|line| keywords.iter().any(|keyword| line.starts_with(keyword.as_bytes())))
}
