//! The clean aperture of QuickTime and MP4.

use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use super::shown::{Window, number};

/// From a track down to its sample descriptions.
const PATH: [&[u8; 4]; 4] = [b"mdia", b"minf", b"stbl", b"stsd"];
/// The bytes before the first description, before its size, and before its own atoms.
const FIRST_ENTRY: u64 = 8;
const SIZE_AT: u64 = 24;
const ATOMS_AT: u64 = 78;

pub(super) fn window(file: &mut (impl Read + Seek), size: (u64, u64)) -> Option<Window> {
    let mut movie = find(file, &mut (0..u64::MAX), Some(b"moov"))?;
    while let Some(track) = find(file, &mut movie, Some(b"trak")) {
        if let Some(entry) = description(file, track, size) {
            let aperture = find(file, &mut (entry.start + ATOMS_AT..entry.end), Some(b"clap"))?;
            file.seek(SeekFrom::Start(aperture.start)).ok()?;
            let mut fraction =
                || Some(f64::from(number(file, 4)? as i32) / number(file, 4)? as f64);
            let [width, height] = [fraction()?.round(), fraction()?.round()];
            // The offsets are those of the aperture's centre from the picture's.
            let left = (size.0 as f64 - width) / 2.0 + fraction()?;
            let top = (size.1 as f64 - height) / 2.0 + fraction()?;
            return Window::new(
                size,
                (left as u64, top as u64),
                (width as u64, height as u64),
                None,
            );
        }
    }
    None
}

/// A track's first sample description, if it is of pictures of `size`.
fn description(
    file: &mut (impl Read + Seek),
    track: Range<u64>,
    size: (u64, u64),
) -> Option<Range<u64>> {
    let table =
        PATH.iter().try_fold(track, |mut within, name| find(file, &mut within, Some(name)))?;
    let entry = find(file, &mut (table.start + FIRST_ENTRY..table.end), None)?;
    file.seek(SeekFrom::Start(entry.start + SIZE_AT)).ok()?;
    ((number(file, 2)?, number(file, 2)?) == size).then_some(entry)
}

/// The body of the next atom `within` that has `name`, or any name. `within` moves past it.
fn find(
    file: &mut (impl Read + Seek),
    within: &mut Range<u64>,
    name: Option<&[u8; 4]>,
) -> Option<Range<u64>> {
    while within.end.saturating_sub(within.start) >= 8 {
        file.seek(SeekFrom::Start(within.start)).ok()?;
        let (length, own) = (number(file, 4)?, (number(file, 4)? as u32).to_be_bytes());
        let (length, head) = match length {
            0 => (within.end - within.start, 8),
            1 => (number(file, 8)?, 16),
            _ => (length, 8),
        };
        let body = within.start + head..within.start.checked_add(length.max(head))?;
        within.start = body.end;
        if name.is_none_or(|name| *name == own) {
            return Some(body);
        }
    }
    None
}
