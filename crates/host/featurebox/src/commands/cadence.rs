//! `featurebox cadence`.

use std::io::{self, Write};
use std::path::PathBuf;

use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_io::{SourceOptions, interrupt};
use featurebox_video::Event;

use super::video::failure;
use crate::progress::Progress;
use crate::{backend, exit};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The video to read: Y4M, anything that ffmpeg reads, or - for Y4M on standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// The most frames to read
    #[arg(long, value_name = "COUNT")]
    frames: Option<u64>,
    /// The ffmpeg program or its folder [default: FEATUREBOX_FFMPEG, or the search path]
    #[arg(long, value_name = "PATH")]
    ffmpeg: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let mut options = SourceOptions::default();
    (options.frames, options.ffmpeg) = (args.frames, Ffmpeg::new(args.ffmpeg));
    let backend = backend::chosen()?;
    interrupt::watch();
    let mut progress = Progress::hidden();
    let found =
        featurebox_video::cadence(&args.input, &options, backend, &mut |event| match event {
            Event::Started(frames) => progress = Progress::frames(frames),
            Event::Frame => progress.advance(),
            Event::Notice(text) => progress.say(text),
            _ => {}
        });
    drop(progress);
    let (report, fault) = found.map_err(failure)?;
    writeln!(io::stdout(), "{}", if args.json { report.to_json() } else { report.to_string() })?;
    report.warning().into_iter().for_each(exit::say);
    fault.map_or(Ok(()), |fault| Err(failure(fault)))
}
