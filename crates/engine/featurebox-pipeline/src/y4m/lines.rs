//! The lines of text in a stream, and what can be wrong with them.

use std::io::{self, BufRead, Read};

use super::header::{self, Header, SIGNATURE};
use crate::Format;

/// The line before each frame.
pub const MARKER: &[u8] = b"FRAME\n";

/// The most bytes in the header line of a stream or a frame.
pub const LONGEST_LINE: usize = 64 << 10;

/// Why a stream cannot be read. The messages name neither the stream nor the frame.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// It starts with other bytes than [`SIGNATURE`].
    #[error("it is not Y4M: the {SIGNATURE} signature is absent")]
    Signature,
    /// It is damaged, or past a limit.
    #[error("{0}")]
    Invalid(String),
    /// The reader failed.
    #[error(transparent)]
    Read(#[from] io::Error),
}

/// Reads a stream's first line.
pub fn read_header(input: &mut impl BufRead) -> Result<Header, Fault> {
    let mut line = read_line(input, SIGNATURE.len())?;
    if line.is_empty() {
        return Err(Fault::Invalid(format!("it is empty, with no {SIGNATURE} signature")));
    } else if line != SIGNATURE.as_bytes() {
        return Err(Fault::Signature);
    }
    line = read_rest(input, line.len())?;
    header::parse(&String::from_utf8_lossy(&line)).map_err(Fault::Invalid)
}

/// Reads the line before a frame's planes. False means the end of the stream.
pub fn read_marker(input: &mut impl BufRead) -> Result<bool, Fault> {
    let word = MARKER.trim_ascii_end();
    match &read_line(input, MARKER.len())?[..] {
        [] => Ok(false),
        MARKER => Ok(true),
        start if word.starts_with(start) || start.strip_suffix(b" ") == Some(word) => {
            read_rest(input, start.len()).map(|_| true)
        }
        _ => Err(Fault::Invalid("no FRAME marker where one is due".into())),
    }
}

/// Refuses a frame of `format` whose planes ended after `got` bytes.
pub fn check_length(format: &Format, got: u64) -> Result<(), Fault> {
    match format.frame_bytes() as u64 {
        whole if got >= whole => Ok(()),
        whole => Err(Fault::Invalid(format!("truncated: it has {got} of its {whole} bytes"))),
    }
}

fn read_line(input: &mut impl BufRead, most: usize) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    input.take(most as u64).read_until(b'\n', &mut line)?;
    Ok(line)
}

/// Reads a line of which `begun` bytes have been read.
fn read_rest(input: &mut impl BufRead, begun: usize) -> Result<Vec<u8>, Fault> {
    let rest = read_line(input, LONGEST_LINE - begun)?;
    Err(Fault::Invalid(match begun + rest.len() {
        _ if rest.ends_with(b"\n") => return Ok(rest),
        LONGEST_LINE => format!("the header is longer than the limit of {LONGEST_LINE} bytes"),
        _ => "truncated inside the header".into(),
    }))
}
