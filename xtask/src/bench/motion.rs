//! The motion-compensated presets, which are too slow for the other jobs' clips.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use featurebox_benchkit::{Picture, Size};

use super::commands::{Bench, RESTORE, Y4M, video};
use super::comparison::{MISSING, Ratio};
use super::ffmpeg::Ffmpeg;
use super::pictures::write_y4m;
use super::report::{table, times};
use super::timing::peak_memory;
use crate::shell::Run;

/// Each preset, our arguments, and the most times as long as `bwdif` that it should take.
const PRESETS: [(&str, &str, f64); 2] = [
    ("fine", "--preset fine", 21.0),
    // A given sigma keeps any plane from being passed over as too faint.
    ("clean", "-s deinterlace:method=compensated,denoise=1,sigma=4 -s dcti:form=mild", 30.0),
];
/// QTGMC is timed on two lengths, in frames, so that its start-up can be taken off.
const QTGMC_FRAMES: [usize; 2] = [2, 10];

/// The generated scene without a repeat, at which the filters would see a cut and have less to do.
pub(super) struct Clips {
    frames: usize,
    usual: PathBuf,
    /// The same frames five times over.
    long: PathBuf,
}

pub(super) struct Row {
    /// For each output frame.
    seconds: f64,
    /// Our time over that of the usual ffmpeg and of the newer one, and QTGMC's over ours.
    over_ffmpeg: [Ratio; 2],
    qtgmc: Ratio,
    two_threads: f64,
    /// With one thread, with two, and with one on the long clip.
    memory: [Option<f64>; 3],
}

impl Clips {
    pub(super) fn new(frames: usize, scratch: &Path) -> Result<Self> {
        let picture = Picture::generated(Size::STANDARD, frames);
        let [usual, long] = ["motion.y4m", "motion.long.y4m"].map(|name| scratch.join(name));
        write_y4m(&usual, &picture, frames)?;
        write_y4m(&long, &picture, 5 * frames)?;
        Ok(Self { frames, usual, long })
    }

    pub(super) fn measure(&self, bench: &Bench<'_>, program: &Path) -> Result<Vec<Row>> {
        let Bench { plan, clips, stopwatch } = bench;
        let bwdif = |ffmpeg: &Option<Ffmpeg>| -> Result<Ratio> {
            let Some(ffmpeg) = ffmpeg else { return Ok(Err(MISSING)) };
            let seconds = stopwatch.best(&mut ffmpeg.command(&clips[0].path, RESTORE.1, Y4M))?;
            Ok(Ok(seconds / (2 * clips[0].frames) as f64))
        };
        let (peers, qtgmc) =
            ([bwdif(&plan.ffmpeg)?, bwdif(&plan.newer_ffmpeg)?], self.qtgmc(bench)?);
        let row = |(_, arguments, _): (&str, &str, f64)| {
            let mut commands = [(&self.usual, 1), (&self.usual, 2), (&self.long, 1)]
                .map(|(clip, threads)| video(program, clip, arguments, threads));
            let (one, two) = (stopwatch.best(&mut commands[0])?, stopwatch.best(&mut commands[1])?);
            let (seconds, is_last) =
                (one / (2 * self.frames) as f64, stopwatch.round == plan.effort.rounds);
            Ok(Row {
                seconds,
                over_ffmpeg: peers.map(|peer| Ok(seconds / peer?)),
                qtgmc: qtgmc.map(|peer| peer / seconds),
                two_threads: one / two,
                memory: commands.each_ref().map(|it| is_last.then(|| peak_memory(it)).flatten()),
            })
        };
        PRESETS.into_iter().map(row).collect()
    }

    /// QTGMC's seconds for each output frame. It takes only 4:2:2.
    fn qtgmc(&self, Bench { plan, stopwatch, .. }: &Bench<'_>) -> Result<Ratio> {
        let Some((python, script)) = &plan.qtgmc else { return Ok(Err(MISSING)) };
        let seconds = |frames: usize| {
            let clip = self.usual.with_extension(format!("{frames}.y4m"));
            let mut ffmpeg = crate::shell::ffmpeg();
            ffmpeg.arg("-i").arg(&self.usual).args(["-frames:v", &frames.to_string()]);
            ffmpeg.args(["-pix_fmt", "yuv422p"]).arg(&clip).succeed()?;
            let output = clip.with_extension("out.y4m");
            stopwatch.best(Command::new(python).arg(script).arg("lossless").args([clip, output]))
        };
        let [few, more] = QTGMC_FRAMES;
        Ok(Ok((seconds(more)? - seconds(few)?) / (2 * (more - few)) as f64))
    }
}

pub(super) fn section(rows: &[Row]) -> Option<String> {
    let cell = |ratio: Ratio| ratio.map_or_else(String::from, times);
    let row = |(&(name, _, most), it): (&(&str, &str, f64), &Row)| {
        let verdict = match it.over_ffmpeg[0] {
            Ok(ratio) if ratio <= most => "met",
            Ok(_) => "**missed**",
            Err(_) => "not measured",
        };
        let memory = it.memory.map(|peak| peak.map_or(MISSING.into(), |peak| format!("{peak:.0}")));
        vec![
            format!("`{name}`"),
            format!("{:.1} ms", 1000.0 * it.seconds),
            cell(it.over_ffmpeg[0]),
            format!("{most}x, {verdict}"),
            cell(it.over_ffmpeg[1]),
            cell(it.qtgmc),
            times(it.two_threads),
            memory.join(", "),
        ]
    };
    let head = [
        "Preset",
        "An output frame",
        "Time over `bwdif`'s",
        "Target, at most",
        "Over the newer `bwdif`'s",
        "Speed over QTGMC's",
        "Gain from two threads",
        "MiB: one thread, two, and five times the length",
    ];
    table(&head, PRESETS.iter().zip(rows).map(row))
}
