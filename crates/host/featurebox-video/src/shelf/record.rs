//! What a shelf remembers of each tape, so that a later run knows whether its outputs are complete.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use featurebox_pipeline::analysis::scan_name;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::tape::write_whole;
use crate::{Options, Result, TapeReport};

const VERSION: u32 = 1;

/// A chapter's number, or `None` for a whole tape. File names follow from it, so none is stored.
pub(super) type Number = Option<u32>;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Record {
    version: u32,
    /// The outputs that were begun, and may have been left under their partial names.
    pub(super) begun: Vec<Number>,
    pub(super) made: Option<Made>,
}

/// The last work on a tape that reached its end.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Made {
    pub(super) input: Fingerprint,
    pub(super) settings: Vec<String>,
    pub(super) is_whole_tape: bool,
    /// Each output, with its length in bytes.
    pub(super) outputs: Vec<(Number, u64)>,
    pub(super) report: TapeReport,
}

/// Tells one input from another, and stays the same when a file is copied or moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Fingerprint {
    bytes: u64,
    crc32: u32,
}

impl Record {
    /// One that is missing or cannot be read vouches for no file.
    pub(super) fn read(path: &Path) -> Self {
        let stored = fs::read(path).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let blank = Self { version: VERSION, ..Self::default() };
        stored.filter(|it: &Self| it.version == VERSION).unwrap_or(blank)
    }

    pub(super) fn write(&self, path: &Path) -> Result<()> {
        write_whole(path, &[], &format!("{:#}", json!(self)))
    }
}

impl Made {
    pub(super) fn length_of(&self, number: Number) -> Option<u64> {
        self.outputs.iter().find(|output| output.0 == number).map(|&(_, bytes)| bytes)
    }
}

impl Fingerprint {
    /// Reads 4 MiB, in blocks that are spread from the file's start to its end.
    pub(super) fn of(path: &Path) -> io::Result<Self> {
        const BLOCKS: u64 = 64;
        const BLOCK: u64 = 64 << 10;
        let (mut file, mut crc) = (File::open(path)?, crc32fast::Hasher::new());
        let bytes = file.metadata()?.len();
        for index in 0..BLOCKS {
            let (place, mut block) =
                (bytes.saturating_sub(BLOCK) * index / (BLOCKS - 1), Vec::new());
            file.seek(SeekFrom::Start(place))?;
            (&mut file).take(BLOCK).read_to_end(&mut block)?;
            crc.update(&block);
        }
        Ok(Self { bytes, crc32: crc.finalize() })
    }
}

/// The options that shape an output. Defaults are left out, so a new option outdates no record.
pub(super) fn settings(options: &Options) -> Vec<String> {
    let Options { source, sink, .. } = options;
    let order = options.scan.map(scan_name).or(options.follows_pictures.then_some("auto"));
    let values = [
        ("field-order", order.map(str::to_owned)),
        ("aspect", options.aspect.map(|it| it.to_string())),
        ("start", (source.start > 0).then(|| source.start.to_string())),
        ("frames", source.frames.map(|it| it.to_string())),
        ("chroma", sink.chroma.map(|it| it.to_string())),
    ];
    let flags = [
        ("--access", sink.access),
        ("--split", options.split),
        ("--compare", options.compare),
        ("--no-crop", source.uncropped),
    ];
    let stages = options.stages.iter().map(|stage| format!("--stage={stage}"));
    stages
        .chain(values.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value?))))
        .chain(flags.into_iter().filter(|&(_, is_set)| is_set).map(|(name, _)| name.into()))
        .chain(sink.encoder.iter().cloned())
        .collect()
}
