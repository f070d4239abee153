//! `featurebox captions`.

use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::RangedI64ValueParser;
use featurebox_captions::render::{Format, Selection};
use featurebox_captions::source::{self, Kind, Rows};
use featurebox_captions::{Event, Field, Offset, Options};
use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_io::{Error, Ratio, interrupt};

use crate::continuation::Continuation;
use crate::progress::Progress;
use crate::{backend, exit};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A capture (Y4M, .tbc, or anything that ffmpeg reads), an SCC, MCC or pairs file, or -
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write; its extension picks the format [default: standard output]
    #[arg(short, long, value_name = "OUT", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// cc1 to cc4, t1 to t4, xds, or all for each one found as OUT.cc1.srt and so on
    #[arg(long, default_value = "cc1")]
    service: Selection,
    /// srt, vtt, scc, txt, pairs or screens [default: by the extension of OUT, or srt]
    #[arg(long)]
    format: Option<Format>,
    /// Shift the times by seconds (-1.5), a time (0:01:30.250) or a time code (-01:00:00;00)
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    offset: Option<Offset>,
    /// Write the summary and every damaged span as JSON, or as a web page if FILE ends in .html
    #[arg(long, value_name = "FILE")]
    report: Vec<PathBuf>,
    /// Leave a byte that fails parity as it was received, even if one of its bits is doubtful
    #[arg(long)]
    no_repair: bool,
    /// The rows to search, counted from 0, such as 1 or 28-29 [default: the top 32]
    #[arg(long)]
    rows: Option<Rows>,
    /// The field of a lone row, of the upper of two rows, or of an SCC file [default: from the data]
    #[arg(long)]
    field: Option<FieldNumber>,
    /// Where in a container to look [default: the first that has text, in this order]
    #[arg(long)]
    source: Option<Source>,
    /// The sample rate of the rows [default: from their width]
    #[arg(long, value_name = "HZ", value_parser = sample_rates())]
    sample_rate: Option<u32>,
    /// The frames a second of an SCC or pairs input [default: 29.97]
    #[arg(long)]
    rate: Option<Rate>,
    /// How an SCC output counts frames [default: as the input does, or drop]
    #[arg(long, value_name = "KIND")]
    timecode: Option<Timecode>,
    /// The first frame to write captions from, counted from 0; times stay those of the whole input
    #[arg(long, value_name = "FRAME", default_value_t = 0)]
    start: u64,
    /// The ffmpeg program or its folder [default: FEATUREBOX_FFMPEG, or the search path]
    #[arg(long, value_name = "PATH")]
    ffmpeg: Option<PathBuf>,
    /// Replace files that exist, once the new ones are complete
    #[arg(long)]
    force: bool,
    /// Print no summary, warnings or progress bar, only errors
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FieldNumber {
    #[value(name = "1")]
    One,
    #[value(name = "2")]
    Two,
}

#[derive(Clone, Copy, ValueEnum)]
enum Source {
    C608,
    A53,
    Vaux,
    Waveform,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rate {
    #[value(name = "25")]
    Pal,
    #[value(name = "29.97", alias = "30000/1001")]
    Ntsc,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Timecode {
    Drop,
    NonDrop,
}

fn sample_rates() -> RangedI64ValueParser<u32> {
    let (least, most) = source::Options::SAMPLE_RATES.into_inner();
    clap::value_parser!(u32).range(i64::from(least)..=i64::from(most))
}

impl Args {
    fn options(&self) -> anyhow::Result<Options> {
        let mut options = Options::default();
        options.format = self.format;
        options.selection = self.service;
        options.offset = self.offset.unwrap_or_default();
        options.drop_frame = self.timecode.map(|kind| kind == Timecode::Drop);
        options.reports.clone_from(&self.report);
        options.force = self.force;
        let source = &mut options.source;
        source.kind = self.source.map(|source| match source {
            Source::C608 => Kind::C608,
            Source::A53 => Kind::A53,
            Source::Vaux => Kind::Vaux,
            Source::Waveform => Kind::Waveform,
        });
        source.rows = self.rows;
        source.field = self.field.map(|field| Field::BOTH[field as usize]);
        source.repair = !self.no_repair;
        source.sample_rate = self.sample_rate;
        source.rate = self.rate.map(|rate| match rate {
            Rate::Pal => Ratio::PAL,
            Rate::Ntsc => Ratio::NTSC,
        });
        source.start = self.start;
        source.ffmpeg = Ffmpeg::new(self.ffmpeg.clone());
        source.backend = backend::chosen()?;
        Ok(options)
    }
}

pub(crate) fn run(args: Args, mut again: Continuation) -> anyhow::Result<()> {
    let options = args.options()?;
    interrupt::watch();
    let mut progress = Progress::hidden();
    let summary =
        featurebox_captions::run(&args.input, &args.output, &options, &mut |event| match event {
            _ if args.quiet => {}
            Event::Started(frames) => progress = Progress::frames(frames),
            Event::Reached(frames) => progress.reach(frames),
            Event::Notice(text) => progress.say(format_args!("warning: {text}")),
            _ => {}
        });
    drop(progress);
    let summary = summary.map_err(|error| match error {
        Error::Unsupported { .. } => exit::usage(error),
        Error::Interrupted => again.after(error),
        _ => error.into(),
    })?;
    if !args.quiet {
        exit::say(&summary);
        summary.warnings().iter().for_each(|text| exit::say(format_args!("warning: {text}")));
    }
    summary.damage.iter().for_each(|damage| exit::say(format_args!("error: {damage}")));
    if let Some(start) = summary.resume {
        again.rename(&["output", "report"]);
        again.set("start", start);
        return Err(again.after(Error::Interrupted));
    }
    summary.fault.map_or(Ok(()), |fault| Err(fault.into()))
}
