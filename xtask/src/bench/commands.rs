//! The command line as a whole process.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::Effort;
use super::ffmpeg::Ffmpeg;
use super::pictures::Clip;
use super::targets::{Comparison, MISSING, NOT_APPLICABLE, Ratio};
use super::timing::{Stopwatch, peak_memory};

/// Our arguments, ffmpeg's filters, and the target.
pub(super) const PIPELINES: [(&str, &str, f64); 2] = [
    ("-s lfr -s dcti -s peaking", "bwdif=1,unsharp,format=yuv444p", 10.0),
    ("--preset restore", "bwdif=1,format=yuv444p", 2.0),
];

const Y4M: &str = "yuv4mpegpipe";

pub(super) struct Bench<'a> {
    pub(super) program: PathBuf,
    pub(super) clips: &'a [Clip; 2],
    /// The one on the search path, and the newer one.
    pub(super) ffmpegs: &'a [Option<Ffmpeg>; 2],
    pub(super) effort: Effort,
    pub(super) stopwatch: Stopwatch,
}

/// One way to run a pipeline.
pub(super) struct Cost {
    pub(super) seconds: f64,
    /// In MiB, if it could be measured.
    pub(super) peak_memory: Option<f64>,
}

/// One pipeline at 720x576, run in four ways, and its peer.
pub(super) struct Scaling {
    pub(super) plain: Cost,
    pub(super) piped_seconds: f64,
    pub(super) two_threads: Cost,
    pub(super) ten_times: Cost,
    pub(super) ffmpeg: Option<Cost>,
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
                self.ratio(
                    self.video(&clip.path, arguments, 1),
                    ffmpeg.command(&clip.path, filters, Y4M),
                )
            })
        };
        PIPELINES.into_iter().map(compare).collect()
    }

    pub(super) fn captions(&self, tape: Option<&Path>) -> Result<Comparison> {
        let peer = "ffmpeg `readeia608`".into();
        self.against_ffmpeg("`captions`", peer, Some(3.0), |ffmpeg, clip| {
            let Some(tape) = tape else { return Ok(Err("numpy is missing")) };
            if clip.path != self.clips[0].path {
                return Ok(Err(NOT_APPLICABLE));
            }
            let mut ours = Command::new(&self.program);
            ours.arg("captions").arg(tape);
            self.ratio(ours, ffmpeg.command(tape, "readeia608", "null"))
        })
    }

    /// `long` is the first clip at ten times the length.
    pub(super) fn scaling(&self, long: &Path) -> Result<Vec<Scaling>> {
        // Memory takes a run more, and does not vary.
        let with_memory = self.stopwatch.round == self.effort.rounds;
        let clip = &self.clips[0].path;
        let cost = |mut command: Command| -> Result<Cost> {
            let seconds = self.stopwatch.best(&mut command)?;
            Ok(Cost { seconds, peak_memory: with_memory.then(|| peak_memory(&command)).flatten() })
        };
        let measure = |(arguments, filters, _): (&str, &str, f64)| {
            let script = format!("cat \"$1\" | \"$0\" video - -o - --threads 1 {arguments} | cat");
            let mut piped = Command::new("sh");
            piped.args(["-c", &script]).args([&self.program, clip]);
            let ffmpeg = self.ffmpegs[0].as_ref().map(|it| it.command(clip, filters, Y4M));
            Ok(Scaling {
                plain: cost(self.video(clip, arguments, 1))?,
                two_threads: cost(self.video(clip, arguments, 2))?,
                piped_seconds: self.stopwatch.best(&mut piped)?,
                ten_times: cost(self.video(long, arguments, 1))?,
                ffmpeg: ffmpeg.map(cost).transpose()?,
            })
        };
        PIPELINES.into_iter().map(measure).collect()
    }

    fn ratio(&self, mut ours: Command, mut theirs: Command) -> Result<Ratio> {
        Ok(Ok(self.stopwatch.best(&mut theirs)? / self.stopwatch.best(&mut ours)?))
    }

    fn video(&self, input: &Path, arguments: &str, threads: usize) -> Command {
        let mut command = Command::new(&self.program);
        command.arg("video").arg(input).args(["-o", "-", "--threads", &threads.to_string()]);
        command.args(arguments.split(' '));
        command
    }
}
