//! The command line as a whole process.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::Effort;
use super::ffmpeg::Ffmpeg;
use super::pictures::Clip;
use super::targets::{Comparison, MISSING, NOT_APPLICABLE, Ratio};
use super::timing::{Cost, best_of};
use crate::shell::Run;

/// Our arguments, ffmpeg's filters, and the target.
pub(super) const PIPELINES: [(&str, &str, f64); 2] = [
    ("-s lfr -s dcti -s peaking", "bwdif=1,unsharp,format=yuv444p", 10.0),
    ("--preset restore", "bwdif=1,format=yuv444p", 2.0),
];

pub(super) struct Bench<'a> {
    pub(super) program: PathBuf,
    pub(super) clips: &'a [Clip; 2],
    /// The one on the search path, and the newer one.
    pub(super) ffmpegs: &'a [Option<Ffmpeg>; 2],
    pub(super) effort: Effort,
}

/// One pipeline at 720x576, run in four ways.
pub(super) struct Scaling {
    pub(super) plain: Cost,
    pub(super) piped: Cost,
    pub(super) two_threads: Cost,
    pub(super) ten_times: Cost,
}

impl Bench<'_> {
    /// Takes `ratio` to the usual ffmpeg at both sizes, and to the newer one at the first.
    pub(super) fn against_ffmpeg(
        &self,
        job: &str,
        peer: String,
        target: Option<f64>,
        ratio: impl Fn(&Ffmpeg, &Clip) -> Result<Ratio>,
    ) -> Result<Comparison> {
        eprintln!("{job} beside {peer}");
        let ([usual, newer], [small, large]) = (self.ffmpegs, self.clips);
        let to = |ffmpeg: &Option<Ffmpeg>, clip| {
            ffmpeg.as_ref().map_or(Ok(Err(MISSING)), |it| ratio(it, clip))
        };
        let ratios = [to(usual, small)?, to(usual, large)?];
        Ok(Comparison { job: job.into(), peer, target, ratios, newer: to(newer, small)? })
    }

    pub(super) fn whole_processes(&self) -> Result<Vec<Comparison>> {
        let compare = |(arguments, filters, target): (&str, &str, f64)| {
            let (job, peer) = (format!("`video {arguments}`"), format!("ffmpeg `{filters}`"));
            self.against_ffmpeg(&job, peer, Some(target), |ffmpeg, clip| {
                let theirs =
                    ffmpeg.seconds(&clip.path, filters, "yuv4mpegpipe", self.effort.runs)?;
                Ok(Ok(theirs / self.video(&clip.path, arguments, 1)?.seconds))
            })
        };
        PIPELINES.into_iter().map(compare).collect()
    }

    pub(super) fn captions(&self, shared: &Path, scratch: &Path) -> Result<Comparison> {
        let tape = caption_clip(shared, scratch, self.effort.caption_frames);
        let tape = tape.inspect_err(|error| eprintln!("no caption clip: {error:#}")).ok();
        self.against_ffmpeg(
            "`captions`",
            "ffmpeg `readeia608`".into(),
            Some(3.0),
            |ffmpeg, clip| {
                let Some(tape) = &tape else { return Ok(Err("numpy is missing")) };
                if clip.path != self.clips[0].path {
                    return Ok(Err(NOT_APPLICABLE));
                }
                let ours = best_of(
                    self.effort.runs,
                    Command::new(&self.program).arg("captions").arg(tape),
                )?;
                Ok(Ok(ffmpeg.seconds(tape, "readeia608", "null", self.effort.runs)? / ours.seconds))
            },
        )
    }

    pub(super) fn scaling(&self) -> Result<Vec<Scaling>> {
        let clip = &self.clips[0];
        let long = clip.path.with_extension("long.y4m");
        clip.write(&long, 10 * clip.frames)?;
        let measure = |(arguments, ..): (&str, &str, f64)| {
            let script = format!("cat \"$1\" | \"$0\" video - -o - --threads 1 {arguments} | cat");
            let mut piped = Command::new("sh");
            piped.args(["-c", &script]).args([&self.program, &clip.path]);
            Ok(Scaling {
                plain: self.video(&clip.path, arguments, 1)?,
                piped: best_of(self.effort.runs, &mut piped)?,
                two_threads: self.video(&clip.path, arguments, 2)?,
                ten_times: self.video(&long, arguments, 1)?,
            })
        };
        PIPELINES.into_iter().map(measure).collect()
    }

    fn video(&self, input: &Path, arguments: &str, threads: usize) -> Result<Cost> {
        let mut command = Command::new(&self.program);
        command.arg("video").arg(input).args(["-o", "-", "--threads", &threads.to_string()]);
        best_of(self.effort.runs, command.args(arguments.split(' ')))
    }
}

/// The generator's `vhs_typical` clip of 300 frames, looped.
fn caption_clip(shared: &Path, scratch: &Path, frames: usize) -> Result<PathBuf> {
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
