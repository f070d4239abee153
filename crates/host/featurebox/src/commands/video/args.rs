//! The arguments of `featurebox video`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueEnum;
use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_io::{FieldOrder, Layout, Ratio, Scan};
use featurebox_video::{Options, Preset, StageSpec};

use crate::backend;

#[derive(clap::Args)]
#[command(after_help = stages_and_where_to_look())]
#[command(override_usage = "\
    featurebox video [OPTIONS] <IN> -o <OUT> [-- <ENCODER OPTIONS>...]\n       \
    featurebox video [OPTIONS] <IN>... -o <FOLDER>/ [-- <ENCODER OPTIONS>...]")]
pub(crate) struct Args {
    /// The videos to read: Y4M, anything that ffmpeg reads, or - for Y4M on standard input
    #[arg(value_name = "IN", required_unless_present = "help_stages")]
    pub(super) inputs: Vec<PathBuf>,
    /// The file to write: .y4m, .mkv, .mp4, .png, .ppm, .rgb and more, - for Y4M, or a folder
    #[arg(short, long, value_name = "OUT", required_unless_present = "help_stages")]
    pub(super) output: Option<PathBuf>,
    /// The extension of the files in a folder [default: mkv, or mp4 with --access]
    #[arg(long, value_name = "EXT")]
    pub(super) ext: Option<String>,
    /// Make a copy to watch: only the picture, with subtitles, stereo, and aspect and colour tags
    #[arg(long)]
    pub(super) access: bool,
    /// The shape of the output's picture, such as 4:3 or 16:9 [default: the input's]
    #[arg(long, value_name = "W:H", value_parser = aspect)]
    aspect: Option<Ratio>,
    /// Write each chapter of a DV tape to a file of its own, as OUT.001.mkv and so on
    #[arg(long)]
    split: bool,
    /// Write each tape's field order, cadence, repairs, notices and damage as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// A named list of stages [default: restore]
    #[arg(long, value_name = "NAME", conflicts_with = "stages")]
    preset: Option<Preset>,
    /// A stage, in place of a preset; repeat it for more, in order
    #[arg(short, long = "stage", value_name = "STAGE[:field=value,...]")]
    stages: Vec<StageSpec>,
    /// How the input is scanned, whatever its flags say; auto reads all its pictures first
    #[arg(long, value_name = "ORDER")]
    field_order: Option<Order>,
    /// Put the input on the left of the result
    #[arg(long)]
    compare: bool,
    /// Keep the rows and columns that the input's container says are not to be shown
    #[arg(long)]
    no_crop: bool,
    /// The first input frame to read, counted from 0
    #[arg(long, value_name = "FRAME", default_value_t = 0)]
    start: u64,
    /// The most input frames to read
    #[arg(long, value_name = "COUNT")]
    frames: Option<u64>,
    /// The number in the first picture's name, where each frame gets a file of its own
    #[arg(long, value_name = "N", default_value_t = 0)]
    first_number: u64,
    /// Frames to work on at once; the output is the same for any number [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// The output's chroma format [default: 420 in .mp4, otherwise what the last stage gives]
    #[arg(long, value_name = "FORMAT")]
    chroma: Option<Chroma>,
    /// The ffmpeg program or its folder [default: FEATUREBOX_FFMPEG, or the search path]
    #[arg(long, value_name = "PATH")]
    ffmpeg: Option<PathBuf>,
    /// Replace OUT if it exists, once the new file is complete
    #[arg(long)]
    pub(super) force: bool,
    /// Print no notices and no progress bar, only errors
    #[arg(short, long)]
    pub(super) quiet: bool,
    /// List the fields of one stage, or of all, with their defaults
    #[arg(long, value_name = "STAGE", exclusive = true)]
    pub(super) help_stages: Option<Option<String>>,
    /// Output options for ffmpeg, which override ours, as in: -- -crf 20
    #[arg(last = true, value_name = "ENCODER OPTIONS")]
    encoder: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Order {
    Tff,
    Bff,
    Progressive,
    Auto,
}

#[derive(Clone, Copy, ValueEnum)]
enum Chroma {
    #[value(name = "411", alias = "4:1:1")]
    Yuv411,
    #[value(name = "420", alias = "4:2:0")]
    Yuv420,
    #[value(name = "422", alias = "4:2:2")]
    Yuv422,
    #[value(name = "444", alias = "4:4:4")]
    Yuv444,
    Mono,
}

/// Reads `16:9`, `16/9`, `1.85:1` or `1.85`.
fn aspect(text: &str) -> Result<Ratio, &'static str> {
    let (across, down) = text.split_once([':', '/']).unwrap_or((text, "1"));
    let term = |text: &str| {
        let value = text.parse::<f64>().ok().filter(|value| (0.0..1e6).contains(value))?;
        Some((value * 1000.0).round() as u64)
    };
    let ratio = term(across).zip(term(down)).and_then(|(across, down)| Ratio::new(across, down));
    let ratio = ratio.filter(|ratio| (0.1..=10.0).contains(&ratio.to_f64()));
    ratio.ok_or("give the picture's width to its height, such as 4:3, from 1:10 to 10:1")
}

fn stages_and_where_to_look() -> String {
    let list = featurebox_video::stage_list();
    format!(
        "{list}\n--help-stages lists each stage's fields. FEATUREBOX_BACKEND forces a SIMD level."
    )
}

impl Args {
    pub(super) fn options(&self) -> anyhow::Result<Options> {
        let mut options = Options::new(match self.stages.is_empty() {
            true => self.preset.unwrap_or_default().stages()?,
            false => self.stages.clone(),
        });
        options.scan = self.field_order.and_then(|order| match order {
            Order::Tff => Some(Scan::Interlaced(FieldOrder::TopFirst)),
            Order::Bff => Some(Scan::Interlaced(FieldOrder::BottomFirst)),
            Order::Progressive => Some(Scan::Progressive),
            Order::Auto => None,
        });
        options.follows_pictures = self.field_order == Some(Order::Auto);
        options.aspect = self.aspect;
        options.split = self.split;
        options.report.clone_from(&self.report);
        options.sink.access = self.access;
        options.compare = self.compare;
        options.threads = self.threads.unwrap_or(options.threads);
        options.backend = backend::chosen()?;
        options.source.start = self.start;
        options.source.uncropped = self.no_crop;
        options.source.frames = self.frames;
        options.source.ffmpeg = Ffmpeg::new(self.ffmpeg.clone());
        options.sink.ffmpeg = options.source.ffmpeg.clone();
        options.sink.first_number = self.first_number;
        options.sink.force = self.force;
        options.sink.encoder.clone_from(&self.encoder);
        options.sink.chroma = self.chroma.map(|chroma| match chroma {
            Chroma::Yuv411 => Layout::Yuv411,
            Chroma::Yuv420 => Layout::Yuv420,
            Chroma::Yuv422 => Layout::Yuv422,
            Chroma::Yuv444 => Layout::Yuv444,
            Chroma::Mono => Layout::Mono,
        });
        Ok(options)
    }
}
