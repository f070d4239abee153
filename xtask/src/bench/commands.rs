//! The command line as a whole process.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use featurebox_benchkit::Backend;

use super::args::Plan;
use super::comparison::{Comparison, MISSING, Ratio};
use super::ffmpeg::Ffmpeg;
use super::pictures::Clip;
use super::timing::{Stopwatch, peak_memory};
use crate::shell::Run;

/// Our arguments, ffmpeg's filters, and the target.
pub(super) const PIPELINES: [(&str, &str, f64); 2] =
    [("-s lfr -s dcti -s peaking", "bwdif=1,unsharp,format=yuv444p", 10.0), RESTORE];
pub(super) const RESTORE: (&str, &str, f64) = ("--preset restore", "bwdif=1,format=yuv444p", 2.0);

/// How many times as long a run may take through pipes, unless `cat` takes longer still.
pub(super) const PIPES_OVER_FILES: f64 = 1.5;

pub(super) const Y4M: &str = "yuv4mpegpipe";

pub(super) struct Bench<'a> {
    pub(super) plan: &'a Plan,
    pub(super) clips: &'a [Clip],
    pub(super) stopwatch: Stopwatch,
}

/// One way to run a pipeline.
pub(super) struct Cost {
    pub(super) seconds: f64,
    /// In MiB, if it could be measured.
    pub(super) peak_memory: Option<f64>,
}

/// One pipeline at 720x576, run in several ways, and its peers.
pub(super) struct Scaling {
    pub(super) plain: Cost,
    /// On the best back end of this CPU.
    pub(super) widest_seconds: f64,
    pub(super) piped_seconds: f64,
    /// For the bytes of both pipes.
    pub(super) cat_seconds: f64,
    pub(super) two_threads: Cost,
    /// The peak memory on a clip of ten times the length.
    pub(super) long_memory: Option<f64>,
    pub(super) ffmpeg: Option<Cost>,
}

impl Bench<'_> {
    /// Takes `ratio` to the usual ffmpeg on every clip, and to the newer one on the first.
    pub(super) fn against_ffmpeg(
        &self,
        job: &str,
        peer: String,
        target: Option<f64>,
        ratio: impl Fn(&Ffmpeg, &Clip) -> Result<Ratio>,
    ) -> Result<Comparison> {
        eprintln!("{job} beside {peer}");
        let to = |ffmpeg: &Option<Ffmpeg>, clip| {
            ffmpeg.as_ref().map_or(Ok(Err(MISSING)), |it| ratio(it, clip))
        };
        let ratios =
            self.clips.iter().map(|clip| to(&self.plan.ffmpeg, clip)).collect::<Result<_>>()?;
        let newer = to(&self.plan.newer_ffmpeg, &self.clips[0])?;
        let widest = to(&self.plan.widest_ffmpeg(), &self.clips[0])?;
        Ok(Comparison { job: job.into(), peer, target, ratios, newer, widest })
    }

    pub(super) fn whole_processes(&self, program: &Path) -> Result<Vec<Comparison>> {
        let compare = |(arguments, filters, target): (&str, &str, f64)| {
            let (job, peer) = (format!("`video {arguments}`"), format!("ffmpeg `{filters}`"));
            self.against_ffmpeg(&job, peer, Some(target), |ffmpeg, clip| {
                self.ratio(
                    self.on(ffmpeg.backend, video(program, &clip.path, arguments, 1)),
                    ffmpeg.command(&clip.path, filters, Y4M),
                )
            })
        };
        PIPELINES.into_iter().map(compare).collect()
    }

    pub(super) fn captions(&self, program: &Path) -> Result<Comparison> {
        let peer = "ffmpeg `readeia608`".into();
        self.against_ffmpeg("`captions`", peer, Some(3.0), |ffmpeg, clip| match &clip.tape {
            Ok(tape) => {
                let mut ours = Command::new(program);
                ours.arg("captions").arg(tape);
                self.ratio(
                    self.on(ffmpeg.backend, ours),
                    ffmpeg.command(tape, "readeia608", "null"),
                )
            }
            Err(reason) => Ok(Err(reason)),
        })
    }

    pub(super) fn scaling(&self, program: &Path) -> Result<Vec<Scaling>> {
        // Memory takes a run more, and does not vary, so only the last round measures it.
        let with_memory = self.stopwatch.round == self.plan.effort.rounds;
        let memory = |command: &Command| with_memory.then(|| peak_memory(command)).flatten();
        let cost = |mut command: Command| -> Result<Cost> {
            Ok(Cost { seconds: self.stopwatch.best(&mut command)?, peak_memory: memory(&command) })
        };
        let (clip, long) = (&self.clips[0].path, self.clips[0].path.with_extension("long.y4m"));
        if with_memory {
            self.clips[0].write(&long, 10 * self.clips[0].frames)?;
        }
        let measure = |(arguments, filters, _): (&str, &str, f64)| {
            let shell = |script: String| {
                let mut shell = Command::new("sh");
                shell.args(["-c", &script]).args([program, clip]);
                shell
            };
            let piped = format!("cat \"$1\" | \"$0\" video - -o - --threads 1 {arguments}");
            let written: u64 = shell(format!("{piped} | wc -c")).text()?.trim().parse()?;
            let copies = 1.0 + written as f64 / fs::metadata(clip)?.len() as f64;
            let cat = format!("cat{} | cat", " \"$1\"".repeat(copies.round() as usize));
            let mut widest = self.on(Backend::detect(), video(program, clip, arguments, 1));
            let ffmpeg = self.plan.ffmpeg.as_ref().map(|it| it.command(clip, filters, Y4M));
            Ok(Scaling {
                plain: cost(video(program, clip, arguments, 1))?,
                two_threads: cost(video(program, clip, arguments, 2))?,
                widest_seconds: self.stopwatch.best(&mut widest)?,
                piped_seconds: self.stopwatch.best(&mut shell(format!("{piped} | cat")))?,
                cat_seconds: self.stopwatch.best(&mut shell(cat))?,
                long_memory: memory(&video(program, &long, arguments, 1)),
                ffmpeg: ffmpeg.map(cost).transpose()?,
            })
        };
        PIPELINES.into_iter().map(measure).collect()
    }

    /// The run's own back end is inherited, so that the stopwatch knows the command again.
    fn on(&self, backend: Backend, mut ours: Command) -> Command {
        if backend != self.plan.backend {
            ours.env("FEATUREBOX_BACKEND", backend.name());
        }
        ours
    }

    fn ratio(&self, mut ours: Command, mut theirs: Command) -> Result<Ratio> {
        Ok(Ok(self.stopwatch.best(&mut theirs)? / self.stopwatch.best(&mut ours)?))
    }
}

pub(super) fn video(program: &Path, input: &Path, arguments: &str, threads: usize) -> Command {
    let mut command = Command::new(program);
    command.arg("video").arg(input).args(["-o", "-", "--threads", &threads.to_string()]);
    command.args(arguments.split(' '));
    command
}
