//! Any file that the user's ffmpeg reads: which kinds of source it could hold, and which it does.

mod c608;
mod data;
mod file;
#[cfg(fuzzing)]
pub mod fuzzing;
mod pictures;

use std::path::Path;

use featurebox_io::Result;
use featurebox_io::recording::Recording;

use self::file::Container;
use super::{Event, Kind, Options, Source, invalid};

/// Opens one kind of source, if the file could hold it.
type Open = fn(&Container<'_>) -> Result<Option<Source>>;

/// Data comes first: it is exact, and compression harms the waveform.
const KINDS: [(Kind, Open); 4] = [
    (Kind::C608, c608::open),
    (Kind::A53, data::a53),
    (Kind::Vaux, data::vaux),
    (Kind::Waveform, pictures::open),
];

pub(super) fn open(path: &Path, options: &Options) -> Result<Source> {
    let recording = Recording::open(path, &options.ffmpeg)?;
    let file = Container { path, name: path.display().to_string(), recording, options };
    let only = options.kind.or(options.rows.map(|_| Kind::Waveform));
    let mut checked = Vec::new();
    for (kind, open) in KINDS.into_iter().filter(|&(kind, _)| only.is_none_or(|only| only == kind))
    {
        let Some(mut source) = open(&file)? else {
            checked.push(format!("{kind} (none)"));
            continue;
        };
        let is_last = only.is_some() || kind == Kind::Waveform || file.summary().video.is_none();
        if !is_last {
            if let Some(reason) = why_empty(source)? {
                checked.push(format!("{kind} ({reason})"));
                continue;
            }
            let Some(again) = open(&file)? else { continue };
            source = again;
        }
        source.about.checked.splice(..0, checked);
        return Ok(source);
    }
    Err(invalid(
        &file.name,
        match only {
            Some(kind) if file.summary().video.is_some() => format!("it has no {kind}"),
            _ => "it has no video and no caption track".into(),
        },
    ))
}

/// Reads up to the first character, or else says what there was instead.
fn why_empty(source: Source) -> Result<Option<&'static str>> {
    let mut reason = "none";
    for event in source {
        match event {
            Ok(Event::Pair(pair)) => match pair.bytes {
                Some([first, _]) if (0x20..0x7F).contains(&(first & 0x7F)) => return Ok(None),
                _ => reason = "only padding",
            },
            Ok(_) => {}
            Err(error @ featurebox_io::Error::Interrupted) => return Err(error),
            Err(_) => return Ok(Some("unreadable")),
        }
    }
    Ok(Some(reason))
}
