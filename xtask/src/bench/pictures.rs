//! The same real pictures for every job, at both sizes.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use featurebox_io::{Frame, Source, SourceOptions};

use super::Effort;
use crate::shell::Run;

/// 720x576 4:1:1, top field first.
const SOURCE: &str = "video/bunny_576i_411_tff.y4m";

/// The source, tiled to one size and looped.
pub(super) struct Clip {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) frames: usize,
    /// The Y4M file.
    pub(super) path: PathBuf,
    /// A Y4M file of only three frames.
    pub(super) short: PathBuf,
    /// The source's few frames, as raw planes.
    raw: PathBuf,
}

impl Clip {
    pub(super) fn prepare(shared: &Path, scratch: &Path, effort: Effort) -> Result<[Self; 2]> {
        let mut source = Source::open(&shared.join(SOURCE), &SourceOptions::default())
            .context("the benchmarks need the folder of reference material")?;
        let (mut frames, mut frame) = (Vec::new(), Frame::default());
        while source.read(&mut frame)? {
            frames.push(frame.clone());
        }
        let clip = |width: usize, height: usize, count: usize| -> Result<Self> {
            let file = |extension: &str| scratch.join(format!("{width}x{height}.{extension}"));
            let [path, short, raw] = ["y4m", "short.y4m", "yuv"].map(file);
            let clip = Self { width, height, frames: count, path, short, raw };
            let mut raw = BufWriter::new(File::create(&clip.raw)?);
            frames.iter().try_for_each(|frame| raw.write_all(&clip.tile(frame)))?;
            raw.flush()?;
            clip.write(&clip.path, count)?;
            clip.write(&clip.short, 3)?;
            Ok(clip)
        };
        Ok([clip(720, 576, effort.frames)?, clip(1920, 1080, effort.frames / 5)?])
    }

    /// Such as `720x576`.
    pub(super) fn size(&self) -> String {
        format!("{}x{}", self.width, self.height)
    }

    /// Writes `count` frames as Y4M.
    pub(super) fn write(&self, path: &Path, count: usize) -> Result<()> {
        let Self { width, height, .. } = self;
        let mut file = File::create(path)?;
        writeln!(file, "YUV4MPEG2 W{width} H{height} F25:1 It A1:1 C411")?;
        for frame in fs::read(&self.raw)?.chunks(width * height * 3 / 2).cycle().take(count) {
            file.write_all(b"FRAME\n")?;
            file.write_all(frame)?;
        }
        // Writing back in the middle of a measurement would disturb it.
        Ok(file.sync_data()?)
    }

    fn tile(&self, frame: &Frame) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (index, width) in [self.width, self.width / 4, self.width / 4].into_iter().enumerate() {
            for row in frame.plane::<u8>(index).rows().cycle().take(self.height) {
                bytes.extend(row.iter().cycle().take(width));
            }
        }
        bytes
    }
}

/// The generator's `vhs_typical` clip of 300 frames, looped.
pub(super) fn caption_clip(shared: &Path, scratch: &Path, frames: usize) -> Result<PathBuf> {
    let (once, looped) = (scratch.join("once.y4m"), scratch.join("tape.y4m"));
    let generator = shared.join("captions/line21_stress.py");
    Command::new("python3").arg(generator).args(["1", "vhs_typical"]).arg(&once).succeed()?;
    let bytes = fs::read(once)?;
    let header = bytes.iter().position(|&byte| byte == b'\n').context("no Y4M header")? + 1;
    let mut file = File::create(&looped)?;
    file.write_all(&bytes[..header])?;
    (0..frames / 300).try_for_each(|_| file.write_all(&bytes[header..]))?;
    file.sync_data()?;
    Ok(looped)
}
