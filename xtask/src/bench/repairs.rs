//! The time of the tape repairs, beside that of de-interlacing.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::commands::{Bench, video};
use super::report::{table, times};
use crate::shell::Run;

/// Each tape, and the file of the demo that it is made of.
const TAPES: [(&str, &str); 2] = [("Sound", "testcard.y4m"), ("Worn", "worn.y4m")];
const FRAMES_IN_A_ROUND: usize = 20;
const STAGES: [&str; 2] = ["-s dejitter -s dropouts -s align", "-s deinterlace"];
const MOST: f64 = 5.0;

pub(super) struct Tapes {
    paths: [PathBuf; 2],
    frames: usize,
}

/// The seconds for a frame, of each of [`STAGES`].
pub(super) type Row = [f64; 2];

impl Tapes {
    pub(super) fn new(program: &Path, frames: usize, scratch: &Path) -> Result<Self> {
        let (folder, rounds) = (scratch.join("demo"), frames.div_ceil(FRAMES_IN_A_ROUND));
        Command::new(program).arg("demo").arg(&folder).succeed()?;
        let paths = TAPES.map(|(_, name)| folder.join(name));
        for path in &paths {
            let round = fs::read(path)?;
            let header = round.iter().position(|&byte| byte == b'\n').context("no Y4M header")?;
            fs::write(path, [&round[..=header], &round[header + 1..].repeat(rounds)].concat())?;
        }
        Ok(Self { paths, frames: rounds * FRAMES_IN_A_ROUND })
    }

    pub(super) fn measure(&self, bench: &Bench<'_>, program: &Path) -> Result<Vec<Row>> {
        let row = |path: &PathBuf| {
            let [ours, peer] =
                STAGES.map(|it| bench.stopwatch.best(&mut video(program, path, it, 1)));
            Ok([ours?, peer?].map(|seconds| seconds / self.frames as f64))
        };
        self.paths.iter().map(row).collect()
    }
}

pub(super) fn section(rows: &[Row]) -> Option<String> {
    let row = |((name, _), &[ours, peer]): (&(&str, &str), &Row)| {
        let verdict = if ours / peer <= MOST { "met" } else { "**missed**" };
        let frame = format!("{:.2} ms", 1000.0 * ours);
        vec![(*name).to_owned(), frame, times(ours / peer), format!("{MOST}x, {verdict}")]
    };
    let head = ["Tape", "A frame", "Time over `deinterlace`'s", "Target, at most"];
    table(&head, TAPES.iter().zip(rows).map(row))
}
