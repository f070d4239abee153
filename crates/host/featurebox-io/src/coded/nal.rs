//! What H.264 and HEVC share: NAL units, and the messages in those of SEI.

use memchr::memmem;

use super::picture::Captions;
use super::user_data;

const START_CODE: &[u8] = &[0, 0, 1];
/// Enough of a slice for the start of its header.
pub(super) const SLICE_HEAD: usize = 48;

/// What lies between each start code and the next.
pub(super) fn after_start_codes(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut starts = memmem::find_iter(bytes, START_CODE).peekable();
    std::iter::from_fn(move || {
        let start = starts.next()? + START_CODE.len();
        Some(&bytes[start..starts.peek().copied().unwrap_or(bytes.len())])
    })
}

/// The next unit of `bytes`, which comes after its length in `width` bytes.
pub(super) fn after_length<'a>(bytes: &mut &'a [u8], width: usize) -> Option<&'a [u8]> {
    let digits = bytes.split_off(..width)?;
    let length = digits.iter().fold(0, |length, &byte| length << 8 | usize::from(byte));
    bytes.split_off(..length.min(bytes.len()))
}

/// The units of a packet. MP4 and Matroska store lengths of `width` bytes in place of start codes.
pub(super) fn units(mut packet: &[u8], width: Option<usize>) -> Vec<&[u8]> {
    match width {
        Some(width) => std::iter::from_fn(|| after_length(&mut packet, width)).collect(),
        None => after_start_codes(packet).collect(),
    }
}

/// A unit's payload without the bytes that keep start codes out of it, up to `most` bytes.
pub(super) fn unescaped(payload: &[u8], most: usize) -> Vec<u8> {
    let is_escape = |at: usize| at >= 2 && payload[at - 2..=at] == [0, 0, 3];
    (0..payload.len()).filter(|&at| !is_escape(at)).map(|at| payload[at]).take(most).collect()
}

/// Adds the captions among SEI messages to `captions`, and returns the picture timing message.
pub(super) fn messages<'a>(mut sei: &'a [u8], captions: &mut Captions) -> Option<&'a [u8]> {
    const PICTURE_TIMING: usize = 1;
    const REGISTERED: usize = 4;
    /// The country and provider codes of the ATSC.
    const ATSC: &[u8] = &[0xB5, 0x00, 0x31];
    let number = |sei: &mut &[u8]| {
        let digits = sei.split_off(..=sei.iter().position(|&byte| byte != u8::MAX)?)?;
        Some(digits.iter().map(|&byte| usize::from(byte)).sum::<usize>())
    };
    let mut timing = None;
    while let Some((kind, size)) = number(&mut sei).zip(number(&mut sei)) {
        let message = sei.split_off(..size.min(sei.len())).unwrap_or_default();
        match (kind, message.strip_prefix(ATSC)) {
            (PICTURE_TIMING, _) => timing = Some(message),
            (REGISTERED, Some(data)) => _ = user_data::a53(data, captions),
            _ => {}
        }
    }
    timing
}
