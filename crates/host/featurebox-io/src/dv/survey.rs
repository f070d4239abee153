//! What most of a tape's frames say, from looks spread over its file.

use std::ops::Range;
use std::path::Path;

use super::blocks::System;
use super::packs;
use super::raw::RawFrames;
use super::sound::{Mode, PAIRS};
use crate::votes::majority;
use crate::{Input, Ratio, Result};

/// Bytes after which a look that has found no frame gives up: more than any container puts between two.
const FARTHEST: u64 = 2 << 20;

/// What holds for a tape as a whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tape {
    pub(crate) system: System,
    pub(super) is_professional: bool,
    /// Whether the part that is read is 16:9, and whether the file's first frame is.
    pub(crate) is_wide: Option<bool>,
    pub(crate) starts_wide: Option<bool>,
    /// When the part that is read was recorded.
    pub(crate) recorded: Option<String>,
}

impl Tape {
    /// Looks through a raw file or a container, which stores its frames whole. `None` unless it
    /// holds DV of 25 Mbit/s. `part` gives the bytes that will be read, for a tape of some system.
    pub(crate) fn of(path: &Path, part: impl FnOnce(System) -> Range<u64>) -> Result<Option<Self>> {
        const LOOKS: u64 = 33;
        let (mut kinds, mut starts_wide) = (Vec::new(), None);
        look(path, 0..u64::MAX, LOOKS, |frames, frame| {
            starts_wide.get_or_insert(packs::is_wide(frame));
            let system =
                System::of(frame).filter(|_| frames.has_second_channel().is_ok_and(|it| !it));
            kinds.push(system.map(|system| (system, packs::is_professional(frame))));
            Ok(())
        })?;
        let Some((system, is_professional)) = majority(kinds).flatten() else { return Ok(None) };
        let (mut shapes, mut recorded) = (Vec::new(), None);
        look(path, part(system), LOOKS, |_, frame| {
            shapes.extend(packs::is_wide(frame));
            recorded = recorded.take().or_else(|| Some(packs::recorded(frame)?.to_string()));
            Ok(())
        })?;
        let (is_wide, starts_wide) = (majority(shapes), starts_wide.flatten());
        Ok(Some(Self { system, is_professional, is_wide, starts_wide, recorded }))
    }

    /// ffmpeg's name for the samples.
    pub(crate) fn pixel_format(&self) -> &'static str {
        if self.system == System::Lines625 && !self.is_professional { "yuv420p" } else { "yuv411p" }
    }

    /// The shape of a pixel in a picture of 16:9 or of 4:3.
    pub(crate) fn aspect(&self, is_wide: bool) -> Ratio {
        let ((width, height), (across, down)) =
            (self.system.size(), if is_wide { (16, 9) } else { (4, 3) });
        Ratio::ONE.times(across * height as u32, down * width as u32)
    }
}

/// The highest rate of each stereo pair in a raw file.
///
/// Tapes often begin with a moment of another mode, which should not set the rate for the rest.
/// A mode counts only where two frames in a row have it, unless no two do.
pub(crate) fn sound_rates(path: &Path) -> Result<[Option<u32>; PAIRS]> {
    const LOOKS: u64 = 256;
    let (mut lasting, mut lone, mut next) = (Vec::new(), Vec::new(), Vec::new());
    look(path, 0..u64::MAX, LOOKS, |frames, frame| {
        let limit = frames.input.position() + FARTHEST;
        let second = frames.next(&mut next, limit)?.and_then(|_| Mode::of(&next));
        let first = Mode::of(frame);
        if first == second { &mut lasting } else { &mut lone }.extend(first);
        Ok(())
    })?;
    let modes = if lasting.is_empty() { lone } else { lasting };
    Ok(std::array::from_fn(|pair| {
        modes.iter().filter(|it| pair < it.pairs()).map(|it| it.rate).max()
    }))
}

/// Shows `see` up to `count` frames, spread evenly over `bytes`.
fn look(
    path: &Path,
    bytes: Range<u64>,
    count: u64,
    mut see: impl FnMut(&mut RawFrames, &[u8]) -> Result<()>,
) -> Result<()> {
    let (mut frames, mut frame) =
        (RawFrames::new(Input::open(path)?, System::Lines525), Vec::new());
    let end = bytes.end.min(frames.input.size().unwrap_or(0));
    for look in 0..count {
        let place = bytes.start + end.saturating_sub(bytes.start) / count * look;
        frames.input.skip(place.saturating_sub(frames.input.position()))?;
        let limit = end.min(frames.input.position() + FARTHEST);
        if frames.next(&mut frame, limit)?.is_some() {
            see(&mut frames, &frame)?;
        }
    }
    Ok(())
}
